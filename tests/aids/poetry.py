"""Small works in verse, in invented languages, whose lines are known."""

from support import GREEK, LATIN, story, told, write

from hexapla.corpus import import_corpus

LINES_IN_A_STANZA = 20


def lines_in(seed, letters=LATIN):
    """120 lines, which every version has in the same order."""
    clauses = [[verse[0][:5]] for verse in story(120)]
    return told(clauses, tongue=int(letters is GREEK), letters=letters, seed=seed)


def poem(lines, books=(1, 2, 3, 4, 5, 6), stanzas=1):
    size = stanzas * LINES_IN_A_STANZA
    parts = []
    for book in books:
        own = lines[(book - 1) * size : book * size]
        starts = range(0, size, LINES_IN_A_STANZA)
        parts += [f"Book {book}", *("\n".join(own[at : at + LINES_IN_A_STANZA]) for at in starts)]
    return "\n\n".join(parts) + "\n"


def epic(folder, translators=("Ames", "Byrne")):
    """Two books of sixty lines, with a passage for each stanza."""
    texts = {"original": lines_in(0, GREEK)}
    texts |= {f"file-{at}": lines_in(at) for at in range(1, len(translators) + 1)}
    files = {f"{name}.txt": poem(lines, (1, 2), stanzas=3) for name, lines in texts.items()}
    rows = (f"file-{at}.txt,en,{name},{1890 + at}\n" for at, name in enumerate(translators, 1))
    files["metadata.csv"] = "file,language,translator,year\noriginal.txt,el,,\n" + "".join(rows)
    return import_corpus(write(folder, files), base="original", unit="stanza", title="Tides")
