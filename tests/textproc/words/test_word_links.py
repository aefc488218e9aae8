"""The table of word links: its places, its corrections, and its accuracy by people's links."""

from functools import cache
from itertools import product

import numpy as np
import pytest
from peoples_links import SETS, PeoplesLinks, by_confidence
from support import GREEK, keyed, story, told, write

from hexapla.apps import table
from hexapla.corpus import import_corpus
from hexapla.corpus.editing.word_rules import with_word_link
from hexapla.textproc.study.study import Studies
from hexapla.textproc.word_links.near_copies import votes
from hexapla.textproc.word_links.reuse import parts
from hexapla.textproc.word_links.word_order import in_order, usual_jumps

# The least share of words right, and the highest alignment error rate.
FLOORS = {
    "en-en": (0.89, 0.22),
    "en-it": (0.86, 0.23),
    "en-ru": (0.86, 0.185),
    "grc-en": (0.64, 0.475),
    "grc-la": (0.81, 0.305),
    "mark": (0.915, 0.145),
    "ruth": (0.84, 0.24),
}


@pytest.fixture(scope="module")
def judged(testdata):
    @cache
    def links_of(name):
        people = PeoplesLinks(testdata, name)
        return people, people.found_in(people.corpus())

    return links_of


@pytest.mark.parametrize("name", SETS)
def test_the_links_are_peoples(judged, name):
    people, found = judged(name)
    assert people.words_right(found) >= FLOORS[name][0]
    assert people.error_rate(found) <= FLOORS[name][1]


def test_confidence_is_the_chance_of_being_right(judged):
    verdicts = [one for people, found in map(judged, SETS) for one in people.verdicts(found)]
    fifths = by_confidence(verdicts)
    assert len(fifths) == 5
    assert all(abs(said - right) < 0.1 for _, said, right in fifths)


@pytest.mark.parametrize("name", SETS)
def test_confidence_holds_roughly_in_each_set(judged, name):
    people, found = judged(name)
    fifths = by_confidence(people.verdicts(found))
    assert all(abs(said - right) < 0.15 for count, said, right in fifths if count >= 100)


def test_further_versions_do_their_part(testdata, judged, tmp_path):
    people, alone = judged("mark")
    found = people.found_in(people.among_english_marks(tmp_path / "marks"))
    assert people.words_right(found) >= max(0.93, people.words_right(alone))
    assert people.error_rate(found) <= 0.18


def test_offsets_cut_the_words_out_of_the_parallel_table(sample):
    texts = table(sample, "parallel").set_index("segment")
    links = table(sample, "word-links")
    assert set(links.version) == {one.id for one in sample.versions} - {sample.base_id}
    for row in links.itertuples():
        assert texts.at[row.segment, sample.base_id][row.base_start : row.base_end] == row.base_word
        assert texts.at[row.segment, row.version][row.start : row.end] == row.word
    assert links.confidence.between(0, 1).all()
    assert not links.duplicated(["segment", "version", "base_start", "start"]).any()


def test_filters_choose_rows_and_change_no_link(sample):
    every = table(sample, "word-links").query("version == 'Plain' and segment == '1:2'")
    chosen = table(sample, "word-links", only="Plain", segment="1:2")
    assert len(chosen) > 3
    assert chosen.values.tolist() == every.values.tolist()


def test_a_correction_holds_in_the_table(sample):
    links = Studies(sample).counterparts("en")
    corrected = with_word_link(sample, links.correction("Literal", 0, 0, [1, 2]))
    corrected = with_word_link(corrected, links.correction("Literal", 0, 1, []))
    rows = table(corrected, "word-links", only="Literal", segment="1:1")
    second = Studies(sample).tokens("de").words(sample.base_id, 0)[1]
    own = rows[(rows.base_start == 0) | rows.word.isin(["wake", "up"])]
    assert own[["base_word", "word", "confidence"]].values.tolist() == [
        ["Fährmann", "wake", 1],
        ["Fährmann", "up", 1],
    ]
    assert second not in set(rows.base_word)


def pair_of(folder, base, version):
    files = {
        "base.tsv": "".join(f"{at}\t{line}\n" for at, line in enumerate(base, 1)),
        "version.tsv": "".join(f"{at}\t{line}\n" for at, line in enumerate(version, 1)),
        "metadata.csv": "file,language,base\nbase.tsv,la,yes\nversion.tsv,en,\n",
    }
    return import_corpus(write(folder, files), keep_keys=True)


def test_a_correction_teaches_the_other_occurrences(tmp_path):
    base = ["nauta aquam portat", "puellam videt nauta"]
    corpus = pair_of(tmp_path, base, ["sailor carries water", "sailors see girl"])
    links = Studies(corpus).counterparts("en")
    assert links.of_passage("version", 1)[2].places != (0,)
    taught = with_word_link(corpus, links.correction("version", 0, 0, [0]))
    rows = table(taught, "word-links", segment="2")
    assert rows[rows.word == "sailors"].base_word.tolist() == ["nauta"]
    found = Studies(taught).counterparts("en").of_passage("version", 1)[2]
    assert (found.places, found.corrected) == ((0,), False)


def test_the_correction_of_a_word_of_grammar_teaches_nothing(tmp_path):
    corpus = pair_of(tmp_path, ["et nauta", "puella et"], ["storm sailor", "storm girl"])
    link = Studies(corpus).counterparts("en").correction("version", 0, 0, [0])
    before, after = (
        table(one, "word-links", segment="2") for one in (corpus, with_word_link(corpus, link))
    )
    assert len(before)
    assert before.equals(after)


def test_names_are_linked_by_their_spelling_wherever_they_stand(tmp_path):
    corpus = pair_of(tmp_path, ["Σωκράτης Ἀλκιβιάδην φιλεῖ"], ["beloved Alcibiades Socrates"])
    rows = table(corpus, "word-links")
    found = set(zip(rows.base_word, rows.word, strict=True))
    assert found >= {("Σωκράτης", "Socrates"), ("Ἀλκιβιάδην", "Alcibiades")}


def test_passages_of_one_word(tmp_path):
    rows = table(pair_of(tmp_path, ["Roma"], ["Rome"]), "word-links")
    assert rows[["base_word", "word"]].values.tolist() == [["Roma", "Rome"]]


@pytest.mark.parametrize("pattern", ["zu {}", "{} zu"])
def test_a_word_of_grammar_goes_to_the_side_that_the_text_shows(tmp_path, pattern):
    verses = story(200)
    wordy = [
        [" ".join(pattern.format(f"w{word}x") for word in clause) for clause in verse]
        for verse in verses
    ]
    files = {
        "source.tsv": keyed(told(verses, 1, GREEK, freedom=0)),
        "wordy.tsv": keyed([", ".join(verse) + "." for verse in wordy]),
    }
    corpus = import_corpus(write(tmp_path, files), base="source")
    links = Studies(corpus).counterparts(corpus.version("wordy").language)
    particle = pattern.split().index("zu")
    verdicts = [
        base_place == place // 2
        for segment in range(len(verses))
        for base_place, place in links.pairs("wordy", segment)
        if place % 2 == particle
    ]
    assert len(verdicts) > 0.7 * sum(len(clause) for verse in verses for clause in verse)
    assert np.mean(verdicts) > 0.9


def test_the_order_of_the_files_changes_nothing(tmp_path, monkeypatch):
    verses = story(40)
    files = {f"v{seed}.tsv": keyed(told(verses, seed)) for seed in (2, 3, 4)}
    folder = write(tmp_path, files | {"source.tsv": keyed(told(verses, 1, GREEK))})
    paths = sorted(folder.glob("*.tsv"))

    def links(order, cache):
        monkeypatch.setenv("HEXAPLA_HOME", str(tmp_path / cache))
        return sorted(table(import_corpus(order, base="source"), "word-links").values.tolist())

    one, other = links(paths, "one"), links(paths[::-1], "other")
    assert len(one) > 500
    assert one == other


def test_a_long_work_is_learnt_in_parts(tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "_CELLS_AT_ONCE", 40_000)
    verses = story(300)
    files = {
        "source.tsv": keyed(told(verses, 1, GREEK, freedom=0)),
        "close.tsv": keyed(told(verses, 2, freedom=0)),
    }
    corpus = import_corpus(write(tmp_path, files), base="source")
    studies, language = Studies(corpus), corpus.version("close").language
    sides = studies.tokens(corpus.base.language), "source", studies.tokens(language)
    assert len(list(parts.parts(*sides))) > 1
    links = studies.counterparts(language)
    pairs = [pair for segment in range(len(verses)) for pair in links.pairs("close", segment)]
    words = sum(len(clause) for verse in verses for clause in verse)
    assert sum(one == other for one, other in pairs) > 0.95 * max(words, len(pairs))


def test_copies_share_one_vote():
    passages = [[0, 1, 2], [0, 1, 2], [0, 1, 2], [3, 1, 4], [0, 1, 2]]
    segments, starts = np.array([0, 0, 0, 0, 1]), np.arange(0, 16, 3)
    found = votes(segments, starts, np.array(passages, np.int32).ravel())
    assert found == pytest.approx([1 / 3, 1 / 3, 1 / 3, 1, 1])


def test_the_model_of_order_sums_over_every_path():
    chance, jumps = np.random.default_rng(5), usual_jumps()
    odds = chance.uniform(0.1, 5, (3, 8)).astype(np.float32)
    alone = np.array([0.1, 0.4, 0.2], np.float32)
    expected, total = np.zeros(odds.shape), 0
    for path in product([None, *range(8)], repeat=3):
        weight, at = 1.0, -1
        for word, place in enumerate(path):
            if place is None:
                weight *= alone[word]
            else:
                near = jumps[0, place - at + 5] if abs(place - at) <= 5 else 0
                weight *= (1 - alone[word]) * (near + jumps[0, -1] / 8) * odds[word, place]
                at = place
        total += weight
        for word, place in enumerate(path):
            if place is not None:
                expected[word, place] += weight
    found = in_order(odds, alone, np.zeros(3, np.int8), jumps)
    assert found == pytest.approx(expected / total, abs=1e-5)
