"""Codes outlast every change, and every merge."""

import random
import shutil
from contextlib import suppress
from dataclasses import replace

import pytest
from coders import coded, with_procedures
from support import state_of, write

from hexapla.apps import table
from hexapla.corpus import HexaplaError, import_corpus, load, save
from hexapla.corpus.align.all_versions import Options
from hexapla.corpus.coding.applying import with_revised
from hexapla.corpus.coding.carrying_codes import with_codings_carried
from hexapla.corpus.coding.codebooks import code_named, with_changed_code, without_code
from hexapla.corpus.coding.merging import merged
from hexapla.corpus.editing import blocks, links, segments, whole_versions
from hexapla.corpus.editing.cut_points import words_of
from hexapla.corpus.importing.adding import add_batch
from hexapla.corpus.importing.intake import Batch
from hexapla.corpus.model import Annotation, Block, Role, Span
from hexapla.corpus.project.history import Step, open_project
from hexapla.corpus.runtime.progress import quietly
from hexapla.corpus.spans import start_of

FILES = {
    "a.txt": "Anna woke at dawn.\n\nBruno rowed the boat, and Clara sang.\n\nDavid slept on.",
    "b.txt": "At dawn Anna woke.\n\nBruno took the oars, and the pions Clara sang.\n\nDavid slept.",
}


@pytest.fixture(scope="module")
def tiny(tmp_path_factory):
    return with_procedures(import_corpus(write(tmp_path_factory.mktemp("tiny"), FILES), base="a"))


def rows(corpus, *columns):
    return table(corpus, "codes")[list(columns)].astype(object).fillna("").values.tolist()


def mended(corpus, text, block=1):
    whole = Span(block, 0, len(corpus.version("b").blocks[block].text))
    return with_codings_carried(corpus, blocks.mend(corpus, "b", whole, text))


@pytest.mark.parametrize(
    ("words", "text", "expected"),
    [
        ("pions", "Bruno took the oars, and the very pious Clara sang.", ["pious", "in place"]),
        ("pions", "Bruno took the oars, and the pi ons Clara sang.", ["pi ons", "in place"]),
        ("pions", "Bruno took the oars, and Clara sang.", ["pions", "words gone"]),
        ("pions", "Bruno took the oars, and the tired Clara sang.", ["pions", "words gone"]),
        ("the oars", "So Bruno took the long oars, and sang.", ["the long oars", "in place"]),
        ("the", "Bruno took oars, and the pions Clara sang.", ["the", "words gone"]),
        (None, "Quite another line.", ["Quite another line.", "in place"]),
    ],
)
def test_a_code_follows_a_mend_or_is_listed(tiny, words, text, expected):
    corpus = mended(coded(tiny, "b", 1, "Calque", words=words), text)
    assert rows(corpus, "words", "standing") == [expected]


def test_codes_come_back_with_their_version_and_with_text_that_was_set_aside(tiny):
    corpus = coded(coded(tiny, "b", 1, "Calque", words="oars"), "b", 2, "Modulation")
    aside = with_codings_carried(corpus, blocks.change_role(corpus, "b", [1], Role.NOTE))
    assert rows(aside, "words", "standing")[1] == ["oars", "set aside"]
    back = with_codings_carried(aside, blocks.change_role(aside, "b", [1], Role.TEXT))
    assert rows(back, "words", "standing")[0] == ["oars", "in an addition"]
    less = with_codings_carried(corpus, whole_versions.without_version(corpus, "b"))
    assert rows(less, "standing") == [["version removed"]] * 2
    again = add_batch(less, Batch([corpus.version("b")]), Options(), quietly)
    assert with_codings_carried(less, again).codings == corpus.codings


def test_the_code_of_an_omitted_passage_stays_with_the_words_of_the_base(tiny):
    corpus = coded(links.omit(tiny, "b", 2), "b", 2, "Adaptation")
    joined = with_codings_carried(corpus, segments.join_segments(corpus, 0))
    assert joined.passage(joined.segment_numbers[joined.codings[0].segment], "a")[:5] == "David"
    aside = with_codings_carried(corpus, blocks.change_role(corpus, "a", [2], Role.BACK))
    assert rows(aside, "code", "standing") == [["Adaptation", "words gone"]]


def numbered(folder):
    """Each word of a version is unlike every other, so a plain search says where it is."""
    chance = random.Random(0)

    def text():
        def word():
            return "".join(chance.choices("bcdfghjklmnpqrstvwxz", k=9))

        def sentence(at):
            return f"Name{at} {' '.join(word() for _ in range(3 + at % 4))}."

        return "\n\n".join(f"{sentence(at)} {sentence(at + 1)}" for at in range(0, 12, 2))

    files = {f"{name}.txt": text() for name in "abc"}
    files["metadata.csv"] = "file,language\na.txt,en\nb.txt,en\nc.txt,en\n"
    return with_procedures(import_corpus(write(folder, files), base="a"))


def edited(corpus, first, chance):
    version = chance.choice(corpus.versions)
    name, segment = version.id, chance.randrange(len(corpus.segments))
    block = chance.choice(version.compared_blocks)
    whole = Span(block, 0, len(version.blocks[block].text))
    word = chance.choice(words_of(version, whole))
    own = version.blocks[block].text[word.start : word.end]
    cuts = [
        one
        for span in corpus.link(segment, corpus.base_id).spans
        for one in words_of(corpus.base, span)
    ]
    missing = [one for one in first.versions if one.id not in corpus.alignments]
    edits = [
        lambda: blocks.mend(corpus, name, word, f"aeiou {own}"),
        lambda: blocks.mend(corpus, name, word, "aeiou"),
        lambda: blocks.split_block(corpus, name, start_of(word))[0],
        lambda: blocks.insert_block(corpus, name, block, Block("Part", Role.NOTE)),
        lambda: blocks.change_role(corpus, name, [block], Role.NOTE),
        lambda: blocks.change_role(corpus, name, range(len(version.blocks)), Role.TEXT),
        lambda: segments.join_segments(corpus, segment),
        lambda: segments.split_segment(corpus, segment, start_of(chance.choice(cuts or [word]))),
        lambda: chance.choice([links.unlink, links.merge, links.omit])(corpus, name, segment),
        lambda: whole_versions.realigned(corpus, [corpus.base_first()[-1].id], quietly),
        lambda: whole_versions.with_base(corpus, name, quietly),
        lambda: whole_versions.without_version(corpus, name if len(corpus.versions) > 2 else ""),
        lambda: add_batch(corpus, Batch(missing), Options(), quietly) if missing else corpus,
    ]
    return chance.choice(edits)()


def assert_each_word_is_where_a_search_finds_it(corpus, words):
    found = table(corpus, "codes")
    assert len(found) == len(corpus.codings)
    for row in found[found.kind == "words"].itertuples():
        name, word = row.version, words[row.memo]
        assert row.words == word
        if name not in corpus.alignments:
            assert row.standing == "version removed"
            continue
        roles = [one.role for one in corpus.version(name).blocks if word in one.text]
        assert (row.standing == "words gone") == (not roles)
        assert (row.standing == "set aside") == (roles == [Role.NOTE])
        if any(word in passage for passage in corpus.passages(name)):
            passage = corpus.passage(corpus.segment_numbers[row.segment], name)
            assert passage[int(row.start) : int(row.end)] == word


def test_any_run_of_edits_keeps_every_code_and_is_undone_exactly(tmp_path):
    corpus = numbered(tmp_path / "texts")
    for name in "abc":
        for segment, passage in enumerate(corpus.passages(name)):
            for word in passage.split()[1:3]:
                corpus = coded(corpus, name, segment, "Calque", words=word.strip("."))
            corpus = coded(corpus, name, segment, "Modulation")
    corpus = replace(corpus, codings=tuple(one._replace(memo=one.id) for one in corpus.codings))
    words = {one.memo: one.words for one in corpus.codings}
    save(corpus, tmp_path / "first.hexapla")
    for seed in range(12):
        chance, path = random.Random(seed), tmp_path / f"{seed}.hexapla"
        project = open_project(shutil.copy(tmp_path / "first.hexapla", path))
        removed = corpus
        for _ in range(8):
            before = after = project.corpus
            with suppress(HexaplaError):
                after = edited(before, removed, chance)
            project = project.changed(after, Step("Edit"))
            after = project.corpus
            if len(after.versions) < len(before.versions):
                removed = before
            assert_each_word_is_where_a_search_finds_it(after, words)
        assert state_of(load(path)) == state_of(project.corpus)
        # A colleague's codes, made before all these edits, land where ours have gone.
        theirs = replace(
            corpus,
            codings=tuple(one._replace(id=f"B{one.id}", coder="B") for one in corpus.codings),
        )
        if len(project.corpus.versions) == len(corpus.versions):
            once = merged(project.corpus, theirs, "b.hexapla").corpus
            assert_each_word_is_where_a_search_finds_it(once, words)
            assert state_of(merged(once, theirs, "b.hexapla").corpus) == state_of(once)
        project = open_project(path)
        while project.last:
            project = project.undo()
        assert project.corpus.codings == corpus.codings


def test_a_merge_takes_codes_tags_and_later_changes_and_never_doubles(tiny):
    ours = coded(tiny, "b", 0, "Calque", words="dawn")
    theirs = coded(ours, "b", 1, "Modulation", "B", "pions")
    theirs = replace(theirs, notes=(Annotation(theirs.segments[2].id, tags=("sleep",)),))
    # Meanwhile we take our code off, mend the text and rename a code.
    ours = with_revised(ours, [ours.codings[0]._replace(withdrawn=True)])
    ours = mended(ours, "So Bruno took the oars, and the pious Clara sang.")
    ours = with_changed_code(ours, code_named(ours.codebook, "Modulation")._replace(name="Shift"))
    once, report = merged(ours, theirs, "b.hexapla")
    assert rows(once, "words", "code", "coder") == [["pious", "Shift", "B"], ["", "sleep", ""]]
    assert "1 coding by B, 1 note" in report and "“Modulation” is your “Shift”" in report
    twice, report = merged(once, theirs, "b.hexapla")
    assert (state_of(twice), "nothing" in report) == (state_of(once), True)

    later = with_revised(theirs, [theirs.codings[1]._replace(memo="Irony?")])
    assert rows(merged(once, later, "b").corpus, "words", "memo")[0] == ["pious", "Irony?"]
    deleted = without_code(once, code_named(once.codebook, "Shift"))
    assert state_of(merged(deleted, theirs, "b").corpus) == state_of(deleted)


def test_a_copy_that_does_not_fit_is_refused_with_the_cause(tiny, sample):
    theirs = coded(tiny, "b", 1, "Calque", "B")
    other_text = tiny
    for block in range(3):
        other_text = mended(other_text, "Nothing like it", block)
    for ours, copy, cause in (
        (sample, theirs, "other texts.*Send your colleague a copy"),
        (whole_versions.without_version(tiny, "b"), theirs, "lacks.*from its file b.txt"),
        (other_text, theirs, "another text than yours"),
        (tiny, tiny, "no codings"),
    ):
        with pytest.raises(HexaplaError, match=cause):
            merged(ours, copy, "b.hexapla")


@pytest.mark.parametrize(
    "damage",
    [
        lambda corpus: {"codebook": corpus.codebook[::-1]},
        lambda corpus: {"codebook": corpus.codebook[:1]},
        lambda corpus: {"codebook": tuple(one._replace(colour="red}") for one in corpus.codebook)},
        lambda corpus: {"codings": (corpus.codings[0]._replace(spans=(Span(9, 0, 1),)),)},
    ],
)
def test_unsound_codes_are_never_saved(tiny, tmp_path, damage):
    corpus = coded(tiny, "b", 0, "Calque")
    with pytest.raises(HexaplaError, match="nothing was saved"):
        save(replace(corpus, **damage(corpus)), tmp_path / "a.hexapla")
