"""Which words of a TEI file are its text, where it records more than one reading."""

from ...common.markup import Element, flat_text, tag_of

_PREFERRED = ("corr", "reg", "expan", "lem", "rdg")
_WHOLE_UNITS = ("l", "lg", "p", "sp")
# An editor's brackets round this many words are a doubt about a passage, and not a correction.
_LEAST_DOUBTED_WORDS = 5


def chosen_reading(element: Element) -> Element | None:
    """Of a `choice` or an `app`. The readings of another one inside it do not compete."""
    offered = _offered(element)
    preferred = (one for name in _PREFERRED for one in offered if tag_of(one) == name)
    return next(preferred, offered[0] if offered else None)


def _offered(element: Element) -> list[Element]:
    readings = []
    for child in element:
        if tag_of(child) == "rdgGrp":
            readings += _offered(child)
        elif tag_of(child) not in ("note", "wit", "witDetail"):
            readings.append(child)
    return readings


def is_only_doubted(deletion: Element) -> bool:
    """Whether a `del` holds what an editor doubts and translators render, as a whole line is."""
    parent, after = deletion.getparent(), deletion.getnext()
    if parent is None or tag_of(parent) == "subst":
        return False
    replaced = after is not None and tag_of(after) == "add" and not (deletion.tail or "").strip()
    if replaced or deletion.get("hand") or "strik" in deletion.get("rend", ""):
        return False
    if any(tag_of(inner) in _WHOLE_UNITS for inner in deletion.iter()):
        return True
    if tag_of(parent) in _WHOLE_UNITS and not _has_other_words(parent):
        return True
    return len(flat_text(deletion).split()) >= _LEAST_DOUBTED_WORDS


def _has_other_words(line: Element) -> bool:
    texts = [line.text or "", *(child.tail or "" for child in line)]
    texts += [flat_text(child) for child in line if tag_of(child) not in ("del", "note", "stage")]
    return any(letter.isalpha() for text in texts for letter in text)
