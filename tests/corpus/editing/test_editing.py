"""Each correction on a case small enough to read, and then any run of them."""

import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_nothing_lost, keyed, state_of, story, told, write

from hexapla.corpus import HexaplaError, import_corpus, load, save
from hexapla.corpus.align.realigning import realign
from hexapla.corpus.editing import blocks, links, sections, segments
from hexapla.corpus.editing.cut_points import words_of
from hexapla.corpus.editing.start_and_end import set_bound
from hexapla.corpus.model import Link, Role, Span, Status
from hexapla.corpus.project.history import Step, open_project
from hexapla.corpus.runtime.progress import quietly
from hexapla.corpus.spans import Point, start_of

FILES = {
    "a.txt": "Anna woke at dawn. Bruno rowed the boat, and Clara sang. David slept on.",
    "b.txt": "At dawn Anna woke. Bruno took the oars, and Clara sang. David went on sleeping.",
}
ONE, TWO, THREE = (
    "At dawn Anna woke.",
    "Bruno took the oars, and Clara sang.",
    "David went on sleeping.",
)


@pytest.fixture(scope="module")
def tiny(tmp_path_factory):
    return import_corpus(write(tmp_path_factory.mktemp("tiny"), FILES), base="a")


def texts(corpus, name="b"):
    assert_nothing_lost(corpus)
    return list(corpus.passages(name))


@pytest.mark.parametrize(
    ("end", "forward", "by_clause", "expected"),
    [
        (True, True, False, [ONE, f"{TWO} David", "went on sleeping."]),
        (True, False, True, [ONE, "Bruno took the oars,", f"and Clara sang. {THREE}"]),
        (False, False, False, ["At dawn Anna", f"woke. {TWO}", THREE]),
        (False, True, False, [f"{ONE} Bruno", "took the oars, and Clara sang.", THREE]),
    ],
)
def test_a_boundary_moves(tiny, end, forward, by_clause, expected):
    moved = links.step_edge(tiny, "b", 1, end=end, forward=forward, by_clause=by_clause)
    assert texts(moved) == expected
    assert moved.link(1, "b").status is Status.CONFIRMED


def test_merging_and_splitting(tiny):
    merged = links.merge(tiny, "b", 0)
    assert texts(merged) == [f"{ONE} {TWO}", f"{ONE} {TWO}", THREE]
    assert merged.alignments["b"].shared == {0, 1}
    assert texts(links.split(merged, "b", 0)) == [ONE, TWO, THREE]


def test_text_that_is_let_go_is_an_addition_and_can_be_linked_elsewhere(tiny):
    omitted = links.omit(tiny, "b", 0)
    assert omitted.link(0, "b") == Link((), 1.0, Status.CONFIRMED)
    assert links.unlink(tiny, "b", 0).link(0, "b").status is Status.AUTOMATIC
    ((after, spans),) = omitted.alignments["b"].additions
    assert (after, omitted.version("b").text(spans)) == (-1, ONE)
    assert texts(links.link(omitted, "b", 2, spans)) == ["", TWO, f"{ONE} {THREE}"]


def test_mending_moves_the_later_links_along(tiny):
    mended = blocks.mend(tiny, "b", tiny.link(0, "b").spans[0], "Anna awoke.")
    assert texts(mended) == ["Anna awoke.", TWO, THREE]
    assert mended.version("b").sources[0].content.decode() == FILES["b.txt"]


def test_segments_split_and_join(tiny):
    parted = segments.split_segment(tiny, 1, Point(0, FILES["a.txt"].index("and Clara")))
    assert [segment.id for segment in parted.segments] == ["1", "2", "2b", "3"]
    assert texts(parted) == [ONE, "Bruno took the oars,", "and Clara sang.", THREE]
    whole = segments.join_segments(parted, 1)
    assert (whole.segments, texts(whole)) == (tiny.segments, [ONE, TWO, THREE])


def test_a_change_of_role_in_the_base_takes_its_segments_out_and_in(tmp_path):
    files = {name: text.replace(". ", ".\n\n") for name, text in FILES.items()}
    corpus = import_corpus(write(tmp_path, files), base="a")
    noted = blocks.change_role(corpus, "a", range(1, 2), Role.NOTE)
    assert texts(noted) == [ONE, THREE]
    back = blocks.change_role(noted, "a", range(1, 2), Role.TEXT)
    assert texts(back) == [ONE, "", THREE]
    again = links.with_links(back, back.version("b"), realign(back, "b", range(3)))
    assert texts(again) == [ONE, TWO, THREE]


def test_one_correction_mends_its_neighbours(tmp_path):
    """A refrain is sung twice in the base and once in the version. Only the scholar knows which."""
    tale = story(80)
    tale[50:56] = tale[44:50]
    true = told(tale[:50] + tale[56:], tongue=1)
    files = {"a.tsv": keyed(told(tale, freedom=0)), "b.txt": " ".join(true)}
    corpus = import_corpus(write(tmp_path, files), base="a")
    sung = true[44:50]
    for first in (44, 50):
        at = files["b.txt"].index(sung[0]), files["b.txt"].index(sung[-1])
        corrected = corpus
        for segment, start, verse in ((first, at[0], sung[0]), (first + 5, at[1], sung[-1])):
            corrected = links.omit(corrected, "b", segment)
            corrected = links.link(
                corrected, "b", segment, [Span(0, start, start + len(verse) + 1)]
            )
        found = realign(corrected, "b", range(30, 70))
        assert found[first] == corrected.link(first, "b")
        realigned = links.with_links(corrected, corrected.version("b"), found)
        assert texts(realigned)[first : first + 6] == sung


def edited(corpus, kind, which, where, detail):
    version = corpus.versions[which % len(corpus.versions)]
    name, segment = version.id, where % len(corpus.segments)
    block = version.compared_blocks[detail % len(version.compared_blocks)]
    words = words_of(version, Span(block, 0, len(version.blocks[block].text)))
    own = corpus.link(segment, name).spans
    if kind == "step":
        end, forward, by_clause = (bool(detail & bit) for bit in (1, 2, 4))
        return links.step_edge(corpus, name, segment, end=end, forward=forward, by_clause=by_clause)
    if kind == "edge":
        point = start_of(words[detail % len(words)])
        return links.move_edge(corpus, name, segment, point, end=bool(detail % 2))
    if kind == "link":
        return links.link(corpus, name, segment, [words[detail % len(words)]])
    if kind == "mend":
        return blocks.mend(corpus, name, own[0], "Mended, " * (1 + detail % 3)) if own else corpus
    if kind == "role":
        number = where % len(version.blocks)
        role = (Role.TEXT, Role.NOTE, Role.SPEAKER, Role.HEADING)[detail % 4]
        return blocks.change_role(corpus, name, range(number, number + 1), role)
    if kind in ("section", "start", "end"):
        number = where % len(version.blocks)
        words = words_of(version, Span(number, 0, len(version.blocks[number].text)))
        point = start_of(words[detail % len(words)])
        if kind == "section":
            return sections.make_section(corpus, name, point, str(detail))
        return set_bound(corpus, name, point, quietly, end=kind == "end")
    if kind == "unsection":
        headings = [at for at, block in enumerate(version.blocks) if block.level]
        return sections.remove_sections(corpus, name, headings[detail % 2 :: 2])
    if kind == "cut":
        spans = corpus.link(segment, corpus.base_id).spans
        words = [word for span in spans for word in words_of(corpus.base, span)]
        return segments.split_segment(corpus, segment, start_of(words[detail % len(words)]))
    if kind == "join":
        return segments.join_segments(corpus, segment)
    if kind == "realign":
        found = realign(corpus, name, range(len(corpus.segments)))
        for old, new in zip(corpus.alignments[name].links, found, strict=True):
            assert old.status is Status.AUTOMATIC or old == new
        return corpus if version is corpus.base else links.with_links(corpus, version, found)
    return getattr(links, kind)(corpus, name, segment)


KINDS = "step edge link mend role cut join realign confirm merge split unlink omit"
KINDS += " section unsection start end"
EDITS = st.tuples(st.sampled_from(KINDS.split()), *[st.integers(0, 40)] * 3)


@pytest.fixture(scope="module")
def play(tmp_path_factory):
    def scene(seed):
        speeches = enumerate(told(story(8), seed=seed))
        return "".join(
            f"{('ANNA', 'OTTO')[at % 2]}. {one} [_Aside._] Yes.\n\n" for at, one in speeches
        )

    folder = write(tmp_path_factory.mktemp("play"), {f"v{at}.txt": scene(at) for at in range(3)})
    save(import_corpus(folder), folder / "play.hexapla")
    return folder / "play.hexapla"


@pytest.mark.parametrize("source", ["play", "sample_project"])
def test_any_run_of_edits_loses_nothing_and_is_undone_exactly(request, source):
    original = request.getfixturevalue(source)

    @settings(max_examples=60)
    @given(st.lists(EDITS, min_size=4, max_size=16))
    def run(edits):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(shutil.copy(original, folder))
            projects = [open_project(path)]
            for edit in edits:
                with suppress(HexaplaError):
                    project = projects[-1].changed(edited(projects[-1].corpus, *edit), Step("edit"))
                    assert_nothing_lost(project.corpus)
                    projects += [project] * (project is not projects[-1])
            states = [state_of(project.corpus) for project in projects]
            for state in reversed(states[:-1]):
                open_project(path).undo()
                assert state_of(load(path)) == state
            project = open_project(path)
            assert project.last is None
            for state in states[1:]:
                project = project.redo()
                assert state_of(project.corpus) == state
            assert state_of(load(path)) == states[-1]

    run()


def test_a_change_to_an_old_state_is_refused(tiny, tmp_path):
    save(tiny, tmp_path / "a.hexapla")
    one, other = open_project(tmp_path / "a.hexapla"), open_project(tmp_path / "a.hexapla")
    one.changed(links.omit(tiny, "b", 0), Step("first"))
    with pytest.raises(HexaplaError, match="changed it meanwhile"):
        other.changed(links.omit(tiny, "b", 1), Step("second"))
    assert texts(load(tmp_path / "a.hexapla")) == ["", TWO, THREE]
