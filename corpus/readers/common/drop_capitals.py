"""Joining a drop capital to the rest of its word, in any format."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import regex

from ...structure.drafts import PLACEHOLDER, Draft

_FIRST_WORD = regex.compile(r"(\s*)(['’]?[\p{L}\p{M}]*)")
# Letters that are a word by themselves in some widely printed language.
_ALSO_WORDS = "AÀÁEÉÈIOÓÔUYVWZАВИКОСУЯΗΟ"


@dataclass(eq=False)
class Initial(Draft):
    """Stands aside until the rest of its word has been read."""

    pictured: bool = False
    boxed: bool = False  # whether the markup leaves open if a space follows it


def restore_initials(draft: Draft, spellings: Callable[[], Counter[str]]) -> None:
    """`spellings` counts the words of the whole text, in lower case."""
    for found in reversed(list(PLACEHOLDER.finditer(draft.text))):
        initial = draft.asides[int(found[1])]
        if not isinstance(initial, Initial):
            restore_initials(initial, spellings)
            continue
        before, after = draft.text[: found.start()], draft.text[found.end() :]
        if PLACEHOLDER.sub("", before.rpartition("\n")[2]).strip(" “‘„«\"'—"):
            draft.text = before + initial.text + after
        else:
            draft.text = before + (_opening(initial, after, spellings()) or found[0] + after)


def _opening(initial: Initial, after: str, spellings: Counter[str]) -> str:
    """The letter with what follows it. Empty for a picture that is merely labelled by a letter."""
    found = _FIRST_WORD.match(after)
    gap, word = found.groups() if found else ("", "")
    letter, rest = initial.text.lstrip("“‘„«»\"'¿¡—([ "), after.lstrip()
    if initial.pictured and letter.isupper() and rest.lstrip("“‘„«\"'").startswith(letter):
        return rest  # the text has the letter too, and the picture covers it
    if letter.islower() and (gap or initial.boxed):
        return ""  # a bullet
    if letter in _ALSO_WORDS and (gap or initial.boxed) and word[:1].isalpha():
        # This very place is among those counted.
        apart, joined = spellings[word.lower()] - 1, spellings[(letter + word).lower()]
        if word.istitle() or apart > joined or (apart == joined and not initial.boxed):
            return f"{initial.text} {rest}"
    if initial.pictured and (not rest or (word[1:].islower() and word[0].isupper())):
        return ""
    return initial.text + rest
