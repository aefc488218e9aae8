"""People's names as title pages and catalogues write them."""

import re

from .words import fold

_AND = re.compile(r"\s+(?:and|und|et|en|og|och|ja|и|&)\s+|\s*;\s*", re.I)
_TITLES = re.compile(
    r"^(?:(?:the|late|sir|lord|lady|dame|rev|reverend|dr|prof|professor|mr|mrs|miss|mme|mlle"
    r"|madame|monsieur|herrn?|l['’]abbé)\.?\s+)+",
    re.I,
)
_DEGREE = re.compile(
    r"(?i:esq|jr|sr|jun|bart|ph\.? ?d|ll\.? ?[bd]|litt\.? ?d|d\.? ?litt)\.?"
    r"|(?:[BDFM]\. ?)(?:[A-Z]\.? ?)+"
)
_DATES = re.compile(r"\s*\([^)]*\)|,?\s*\d{3,4}\??\s*[-–]\s*(?:\d{2,4}\??)?")
PARTICLES = frozenset(
    {"von", "van", "der", "den", "de", "du", "des", "la", "le", "di", "da", "del", "della", "dos"}
    | {"zu", "ten", "ter", "af", "al", "el", "ibn", "ben", "y", "of"}
)
_BODIES = re.compile(
    r"(?i)\b(society|committee|company|press|church|council|institute|academy|university|team"
    r"|project|bibles?|others|translate|translators?|société|\w*gesellschaft|\w*verlag)\b"
)
_NOBODY = re.compile(r"(?i)\W*(anon|anonym\w*|unknown|various|unbekannt|inconnu|n\.? ?n|n/a)?\W*")


def is_nobody(name: str) -> bool:
    return _NOBODY.fullmatch(name) is not None


def persons(names: str) -> list[str]:
    """Each person that is named, forenames first, without degrees or dates."""
    found: list[str] = []
    for group in _AND.split(_DATES.sub("", names)):
        pieces = [piece.strip() for piece in group.split(",") if piece.strip()]
        pieces[1:] = [piece for piece in pieces[1:] if not _DEGREE.fullmatch(piece)]
        pieces[1:] = [piece for piece in pieces[1:] if not _is_epithet(piece)]
        inverted = len(pieces) == 2 and len(_without_particles(pieces[0])) == 1
        found += [f"{pieces[1]} {pieces[0]}"] if inverted and not _is_a_list(names) else pieces
    return [without_titles(name) for name in found]


def without_titles(name: str) -> str:
    return _TITLES.sub("", name)


def _is_epithet(piece: str) -> bool:
    return re.search(r"(?i)\bof\b|^(?:baron|comte|graf|freiherr)\b", piece) is not None


def _is_a_list(names: str) -> bool:
    """As in “Smith, Jones and Brown”, where no comma turns a name round."""
    groups = _AND.split(names)
    return len(groups) > 1 and "," not in groups[-1]


def _without_particles(name: str) -> list[str]:
    return [word for word in name.split() if word.casefold() not in PARTICLES]


def surname(person: str) -> str:
    words = re.sub(r"(?<=\.)(?=\w\w)", " ", person).split()
    while len(words) > 1 and _DEGREE.fullmatch(words[-1]):
        words.pop()
    start = len(words) - 1
    # A particle with a capital is a part of the surname: Le Guin, but Goethe.
    while start > 1 and words[start - 1].istitle() and words[start - 1].casefold() in PARTICLES:
        start -= 1
    if start == 1 and words[0] in ("La", "Le", "De", "Du", "Van"):
        start = 0
    return " ".join(words[start:])


def surnames(names: str) -> str:
    """`Voss`, `Butcher and Lang` or `Lang et al.` The name of a body stays whole."""
    if _BODIES.search(names):
        return names
    named = persons(names)
    # In “Louise and Aylmer Maude”, the first is only a forename.
    if len(named) == 2 and " " not in named[0] and re.match(r"\w{3,} \w", named[1]):
        named = named[1:]
    found = list(dict.fromkeys(filter(None, map(surname, named))))
    return f"{found[0]} et al." if len(found) > 2 else " and ".join(found)


def same_person(one: str, other: str) -> bool:
    """Whether a word of one name begins as a word of the other does: Virgil and Virgilius."""
    stems = [
        {fold(word, accents=False)[:5] for word in re.findall(r"\w{3,}", name)} - PARTICLES
        for name in (one, other)
    ]
    last = [fold(surnames(name), accents=False)[:5] for name in (one, other)]
    return last[0] in stems[1] or last[1] in stems[0]


def in_usual_case(name: str) -> str:
    """A name that the title page has in capitals."""

    def cased(word: str) -> str:
        if not word.isupper():
            return word
        if word.casefold() in PARTICLES or _AND.fullmatch(f" {word} "):
            return word.lower()
        return re.sub(r"^Mc(\w)", lambda match: f"Mc{match[1].upper()}", word.title())

    return " ".join(map(cased, name.split()))
