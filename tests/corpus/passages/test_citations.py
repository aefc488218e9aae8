"""Citations as people type them. The references are given, so that each form stands alone."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hexapla.corpus import HexaplaError
from hexapla.corpus.model import Alignment, Block, Corpus, Layout, Link, Segment, Span, Version
from hexapla.corpus.passages import passage_names, reference_index
from hexapla.corpus.passages.citation_forms import ends_of
from hexapla.corpus.passages.citation_search import Certainty, look_up
from hexapla.corpus.passages.quoting import named_segments

# Each passage is its reference, its section and its id.
WORKS = {
    "play": [
        ("1-449", "Prologue", "1"),
        ("450-470", "Episode 2", "2"),
        ("471", "Episode 2", "3"),
        ("480-490", "Episode 3", "450"),
    ],
    "epic": [
        ("1.1-60", "1", "1.1"),
        ("2.1-48", "2", "2.1"),
        ("2.49-53", "2", "2.2"),
        ("5.1-102", "5", "5.1"),
        ("5.103-105", "5", "5.2"),
    ],
    "acts": [("1.1", "1.1", "a"), ("3.1", "3.1", "b"), ("3.2", "3.2", "c"), ("3.2", "3.2", "d")],
    "prose": [
        ("4.2.1", "4.2", "a"),
        ("4.3.1", "4.3", "b"),
        ("4.3.2", "4.3", "c"),
        ("23", "23", "d"),
    ],
    "pages": [("25e", "", "a"), ("26a-c", "", "b"), ("26d", "", "c"), ("26e-27a", "", "d")],
    "poems": [
        ("Le Héron, 1-12", "Le Héron", "a"),
        ("Le Héron, 13-16", "Le Héron", "b"),
        ("L'Écluse, 1-14", "L'Écluse", "c"),
        ("Brume, 1-8", "Brume", "d"),
        ("La Nuit du passeur, 1-8", "La Nuit du passeur", "e"),
        ("Brume, 1-4", "Brume", "f"),
    ],
    "letters": [
        ("May 4, 1771", "May 4, 1771", "a"),
        ("Am 10. Mai", "Am 10. Mai", "b"),
        ("12 June 1771", "12 June 1771", "c"),
        ("1772-01-08", "1772-01-08", "d"),
    ],
    "stanzas": [
        (f"{section}.1-8", section, f"s{section}") for section in ("1.2", "2.1", "2.3", "3.1")
    ],
    "lettered": [
        (f"{section}.1-9", section, f"s{section}")
        for section in ("1.pr", "1.2", "1.2a", "1.2b", "2.1", "3.1")
    ],
    "undivided": [(f"speech {number}", "", str(number)) for number in (1, 2, 3)],
    "keys": [(key, "", key) for key in ("Tale 9:1", "Tale 9:2-3", "2 Songs 9:1", "Psalm 9:1")],
}
VERSE = ("play", "epic", "poems", "stanzas", "lettered")


@pytest.fixture
def work(monkeypatch):
    def build(name):
        references, sections, ids = zip(*WORKS[name], strict=True)
        text = "a line\nand another" if name in VERSE else "Prose. " * 20
        layout = Layout.KEYED if name == "keys" else Layout.RUNNING
        base = Version("base", tuple(Block(text) for _ in ids), layout)
        links = tuple(Link((Span(at, 0, len(text)),)) for at in range(len(ids)))
        segments = tuple(
            Segment(one, (section,) if section else ())
            for one, section in zip(ids, sections, strict=True)
        )
        for module in (reference_index, passage_names):
            monkeypatch.setattr(module, "references_of", lambda corpus: references)
        return Corpus(
            "The Crossing", (base,), "base", "speech", segments, {"base": Alignment(links)}
        )

    return build


FOUND = {
    "play": {
        (1,): "450|l. 450|v. 450|line 460|vv. 450-455|450–55|Soph. Ant. 450|450 ff.|Crossing 470",
        (1, 2): "Episode 2|episode ii|ll. 470-471",
        (0,): "2|Prologue",
    },
    "epic": {
        (4,): "V.103|v.103|5.103|5, 103|5:104|Inf. 5, 103|Dante, Inferno V 103|canto 5, l. 105",
        (3, 4): "Book 5|canto V|V|5|5.100-103|Bk. 5|book five|Fünfter Gesang",
        (2,): "2.49|Aen. II, 49|Verg. Aen. 2.50|The Crossing 2.49–53",
        (0, 1): "1.60-2.3",
    },
    "acts": {
        (2, 3): "III.ii|iii.ii|act 3 scene 2|Act III, Sc. ii|3.2|Oth. 3.2",
        (1, 2, 3): "III|act 3|Acte III",
        (3,): "3.2 (2)|d",
    },
    "prose": {(1, 2): "4.3|IV, 3|M. Aur. Med. 4.3", (2,): "4.3.2", (3,): "23|ch. 23|chapter XXIII"},
    "pages": {
        (2,): "26d|26 d|26D|Pl. Ap. 26d|1.26d",
        (1, 2, 3): "26|p. 26",
        (3,): "27a|27|26e",
        (2, 3): "26d-e|26d-27a",
        (1,): "26b",
    },
    "poems": {
        (1,): "Héron 13|le heron, 16|Le Héron, 13-16|LE HÉRON v. 14|Crossing, Le Héron 13",
        (2,): "l'écluse|L’Ecluse|lecluse|ecluse 3|l ecluse",
        (3, 5): "Brume|brume 2",
        (3,): "Brume 7",
        (4,): "passeur 3|nuit du passeur",
    },
    "letters": {
        (0,): "May 4, 1771|4 May|may 4th|4 May 1771",
        (1,): "10. Mai|Mai 10|am 10. mai",
        (2,): "June 12|12 Jun. 1771|June 1771",
        (3,): "1772-01-08",
    },
    "stanzas": {(2,): "2, st. 3|Canto II, stanza 3|II.iii.4|c. 2, ott. 3, v. 5|Liv. 2.3"},
    "lettered": {
        (0,): "1.pr.3|1.pr|I praef. 3",
        (2,): "1.2a|1.2a.5",
        (3,): "1.2b|Cat. 1.2B",
    },
    "undivided": {(1,): "2|speech 2|Speech 2", (1, 2): "2-3"},
    "keys": {
        (0,): "Tale 9:1|tale 9.1|Tl 9,1",
        (1,): "Tale 9:3|9:2",
        (2,): "2 Songs 9:1|2 So 9:1",
        (3,): "Psalm 9:1|Ps. 9.1|psalm 9",
    },
}


@pytest.mark.parametrize("name", FOUND)
def test_a_citation_names_its_passages(work, name):
    corpus = work(name)
    wanted = {query: own for own, queries in FOUND[name].items() for query in queries.split("|")}
    assert {query: look_up(corpus, query).segments for query in wanted} == wanted


@pytest.mark.parametrize(
    ("name", "query", "said"),
    [
        ("play", "9000", "run from 1 to 490"),
        ("play", "475", "run from 1 to 490"),
        ("play", "Book 2", "run from 1 to 490"),
        ("epic", "2.900", "there run from 2.1 to 2.53"),
        ("epic", "Book 7", "run from 1"),
        ("epic", "l. 2", "run from 1.1 to 5.105"),
        ("stanzas", "Canto II, huitain 3.1", "run from 1.2.1 to 3.1.8"),
        ("lettered", "2.pr.3", "run from 1.pr.1 to 3.1.9"),
        ("lettered", "3.2b", "3.1"),
        ("undivided", "chapter 2", "run from speech 1 to speech 3"),
        ("pages", "40a", "run from 25e to 27a"),
        ("poems", "Héron 40", "from Le Héron, 1 to Le Héron, 16"),
        ("acts", "3.2 (7)", "has 2 passages"),
        ("keys", "Luke 9:1", "run from Tale 9:1 to Psalm 9:1"),
    ],
)
def test_a_citation_that_names_nothing_gives_the_range(work, name, query, said):
    found = look_up(work(name), query)
    assert not found.segments
    assert query in found.problem
    assert said in found.problem


@pytest.mark.parametrize(
    ("name", "queries"),
    [
        (
            "acts",
            ["I", "i", "vi", "civil", "act", "act one", "the book I", '"3"', "3*", "Henry III"],
        ),
        ("poems", ["la", "nuit", "le", "l", "passeur", "du"]),
        ("letters", ["may", "am"]),
    ],
)
def test_words_are_not_taken_for_citations(work, name, queries):
    corpus = work(name)
    found = {query: look_up(corpus, query) for query in queries}
    assert not [query for query, one in found.items() if one.problem or one.certainty]


def test_a_title_may_be_a_word_too(work):
    found = look_up(work("poems"), "brume")
    assert (found.certainty, found.places) == (Certainty.LIKELY, (3, 5))


def test_a_line_or_scene_alone_is_sought_where_the_reader_is(work):
    epic = work("epic")
    assert [look_up(epic, "l. 50", near).segments for near in (0, 1, 4)] == [(0,), (2,), (3,)]
    assert look_up(epic, "vv. 50-52", 1).lines == range(50, 53)
    assert look_up(epic, "l. 2", 4).segments == (3,)
    assert look_up(work("stanzas"), "st. 3", 1).segments == (2,)
    assert look_up(work("acts"), "scene 1", 2).segments == (1,)
    assert look_up(epic, "104").segments == (4,)
    assert look_up(work("acts"), "scene 2", 1).segments == (2, 3)


def test_an_id_keeps_its_meaning_for_programs(work):
    play = work("play")
    assert [named_segments(play, name) for name in ("450", "451", "l. 450")] == [(3,), (1,), (1,)]
    with pytest.raises(HexaplaError, match="run from 1 to 490"):
        named_segments(play, "9000")
    with pytest.raises(HexaplaError, match="Choose from: 1-449, 450-470"):
        named_segments(play, "nothing")


@pytest.mark.parametrize("name", WORKS)
def test_each_passage_is_found_by_its_own_name(work, name):
    corpus = work(name)
    corpus = replace(
        corpus, segments=tuple(one._replace(id=f"#{one.id}") for one in corpus.segments)
    )
    names = passage_names.passage_names(corpus)
    assert len(set(names)) == len(names)
    assert not [own for at, own in enumerate(names) if at not in look_up(corpus, own).segments]


@pytest.mark.parametrize(
    ("reference", "ends"),
    [
        ("5.103-105", ("5.103", "5.105")),
        ("26d-e", ("26d", "26e")),
        ("26e-27a", ("26e", "27a")),
        ("Saint-Jean, 3-4", ("Saint-Jean, 3", "Saint-Jean, 4")),
        ("1772-01-08", ("1772-01-08", "1772-01-08")),
    ],
)
def test_the_ends_of_a_range(reference, ends):
    assert ends_of(reference) == ends


PIECES = st.sampled_from([*"0159IVvlcd.,:-–()' ²٣ʼ\u0301", "act ", "Brume ", "base ", "1" * 30])


@pytest.mark.parametrize("name", ["epic", "poems", "keys"])
def test_whatever_is_typed_names_passages_or_nothing(work, name):
    corpus = work(name)

    @given(st.lists(PIECES, max_size=8).map("".join))
    def check(query):
        found = look_up(corpus, query, 1)
        assert set(found.segments) <= set(range(len(corpus.segments)))
        assert not (found.segments and found.problem)

    check()
