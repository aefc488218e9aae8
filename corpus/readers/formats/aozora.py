"""Japanese text as Aozora Bunko gives it out, with readings in 《》 and notes in ［＃…］."""

import re
from itertools import groupby

import regex

from ...credits.record import Credits
from ...model import Notice, Role
from ...structure.drafts import Draft, sound_text
from ..common.reading import InputFile, Reading
from .aozora_characters import described_character, with_own_characters

# Chinese has titles in the same brackets, but not in kana.
_KANA_READING = regex.compile(r"[\p{Han}々]《[\p{Hiragana}\p{Katakana}ー]+》")
_KEY = re.compile(r"(?m)^-{10,}\s*\n(?=.*(?:記号について|《》|［＃］))(?s:.*?)\n-{10,}[ \t]*$")
_COLOPHON = re.compile(r"(?m)^(?:(?:翻訳の)?底本(?:・初出)?[：:]|［＃本文終わり］)")
_NOTE = r"［＃(?:[^［］\n]|［[^［］\n]*+］)*+］"
_SIGNS = regex.compile(rf"(※?{_NOTE}|《(?:{_NOTE}|[^《》\n])*+》|｜(?=[^｜《\n]*+《))")
_HEADING = re.compile(r"(ここから|ここで|「.*」は)?(同行|窓)?([大中小])見出し(終わり)?")
_GLOSS = re.compile(r"(?:ここから|ここで)?(?:割り注|キャプション)(終わり)?")
_EDITORIAL = re.compile("底本|ママ|注記|誤")
_LEVELS = {"大": 1, "中": 2, "小": 3}
_MISSING = "〓"
_MOST_TITLE_LINES = 8
_LONGEST_VERSE = 40


def recognise(file: InputFile) -> bool:
    start = file.text[:50_000]
    marked = _KANA_READING.search(start) or re.search(_NOTE, start)
    closed = "底本" in file.text and "入力" in file.text and _COLOPHON.search(file.text)
    return bool(marked or closed) and not file.rows


def read(file: InputFile) -> Reading:
    opening, key, body, back = _parts(sound_text(file.text))
    walk = _Walk()
    for line in opening.split("\n"):
        walk.line(line)
    titles = [one.plain for one in walk.drafts if one.plain]
    walk.drafts = [Draft(one, Role.FRONT) for one in (*titles, key) if one]
    for line in body.split("\n"):
        walk.line(line)
    reading = Reading(drafts=[*_in_stanzas(walk.drafts), Draft(back, Role.BACK)])
    translators = [one.removesuffix("訳").strip() for one in titles[1:] if one.endswith("訳")]
    reading.credits = Credits(title="".join(titles[:1]), translator=" and ".join(translators))
    if walk.missing:
        message = (
            f"{file.name} describes {walk.missing} of its characters by their shape alone. "
            f"Each was read as {_MISSING}, with the description as a note."
        )
        reading.notices.append(Notice("characters", "", message, warning=False))
    return reading


def _parts(text: str) -> tuple[str, str, str, str]:
    """The title lines, the key to the signs, the work and the colophon."""
    colophon = _COLOPHON.search(text)
    text, back = (text[: colophon.start()], text[colophon.start() :]) if colophon else (text, "")
    if key := _KEY.search(text, 0, 10_000):
        return text[: key.start()], key[0], text[key.end() :], back
    titles, _, rest = text.lstrip("\n").partition("\n\n")
    is_title = titles.count("\n") < _MOST_TITLE_LINES and not re.search("。|見出し", titles)
    return (titles, "", rest, back) if back and is_title and rest.strip() else ("", "", text, back)


class _Walk:
    """Each line is a paragraph. A blank one leaves an empty draft."""

    def __init__(self) -> None:
        self.drafts: list[Draft] = []
        self.missing = 0
        self._open = Draft("")
        self._level = 0  # of a heading that has begun
        self._gloss: Draft | None = None

    def line(self, line: str) -> None:
        for at, piece in enumerate(_SIGNS.split(line)):
            if not at % 2:
                self._add(with_own_characters(piece))
            elif piece.startswith("※"):
                self._character(piece[3:-1])
            elif piece.startswith("［"):
                self._instruction(piece[2:-1])
        self._gloss = None
        if self._level and self._open.text:
            self._open.text += "\n"
        else:
            self._end_paragraph()

    def _add(self, text: str) -> None:
        (self._gloss or self._open).text += text

    def _note(self, text: str) -> None:
        if self._gloss is None:
            self._open.text += self._open.aside(Draft(text, Role.NOTE))

    def _character(self, description: str) -> None:
        character = described_character(description)
        self._add(character or _MISSING)
        if not character:
            self.missing += 1
            self._note(description)

    def _instruction(self, words: str) -> None:
        """Most say only how the page was set."""
        if heading := _HEADING.fullmatch(words):
            level = _LEVELS[heading[3]]
            if heading[4] or (heading[1] or "").endswith("は"):
                self._level = level
                self._end_paragraph()
            else:
                self._end_paragraph()
                self._level = level
        elif gloss := _GLOSS.fullmatch(words):
            self._gloss = None if gloss[1] else Draft("", Role.NOTE)
            self._open.text += self._open.aside(self._gloss) if self._gloss else ""
        elif words.endswith("はキャプション"):
            self._open.role = Role.NOTE
        elif _EDITORIAL.search(words.rpartition("」に")[2]):
            self._note(words)

    def _end_paragraph(self) -> None:
        draft, self._open = self._open, Draft("")
        draft.text = draft.text.strip()
        if self._level and draft.text:
            draft.role, draft.level, self._level = Role.HEADING, self._level, 0
        self.drafts.append(draft)


def _in_stanzas(drafts: list[Draft]) -> list[Draft]:
    """Short lines that mostly end no sentence, with no blank line between them, are verse."""
    kept = []
    for is_text, run in groupby(drafts, key=lambda one: one.role is Role.TEXT and bool(one.text)):
        first, *rest = lines = list(run)
        ended = sum(one.plain.endswith(tuple("。」』）！？")) for one in lines)
        short = all(len(one.plain) <= _LONGEST_VERSE for one in lines)
        if is_text and short and ended <= (len(lines) - 1) / 2:
            first.absorb(rest, "\n")
            lines = [first]
        kept += [one for one in lines if one.text]
    return kept
