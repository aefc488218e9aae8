"""The numbers that headings spell out."""

import pytest

from hexapla.corpus.structure.numerals import RANKS, read_heading, read_last_heading


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("CHANT DIXIÈME", 10),
        ("CHANT DIXIÈME. PREMIER JOUR", 10),
        ("CHANT DIX-SEPTIÈME", 17),
        ("Chapitre vingt et unième", 21),
        ("CHAPITRE QUARANTE-DEUXIÈME", 42),
        ("LIBER SECVNDVS", 2),
        ("LIBER QVARTVS", 4),
        ("LIBER OCTAVVS", 8),
        ("LIBER DVODECIMVS", 12),
        ("Liber tertius decimus", 13),
        ("CANTO DECIMO", 10),
        ("CANTO DECIMONONO", 19),
        ("Capítulo vigésimo primero", 21),
        ("Chapter Twenty-One", 21),
    ],
)
def test_an_ordinal_is_read(text, number):
    heading = read_heading(text, RANKS)
    assert heading is not None
    assert heading.number == number


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("SCÈNE DERNIÈRE.--ANNE, PAUL.", "scene"),
        ("Letzter Auftritt", "auftritt"),
        ("ЯВЛЕНИЕ ПОСЛЕДНЕЕ", "явление"),
        ("Chapter the Last", "chapter"),
        ("The last boat", None),
        ("The last letter came on Monday.", None),
    ],
)
def test_a_division_may_be_called_the_last(text, word):
    heading = read_last_heading(text, RANKS)
    assert (heading and heading.word) == word
