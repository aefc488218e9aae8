"""Mending a work's ends, sections and speakers by hand."""

from dataclasses import replace

import pytest
from books import ORIGINAL, TRANSLATION, chapters, laid, other_matter, version
from support import assert_nothing_lost, read_one, state_of

from hexapla.corpus import HexaplaError, load, save
from hexapla.corpus.editing import blocks, links, sections
from hexapla.corpus.editing.keeping_corrections import with_corrections
from hexapla.corpus.editing.start_and_end import set_bound
from hexapla.corpus.model import Annotation, Block, Role, Span, Status
from hexapla.corpus.passages.references import references_of
from hexapla.corpus.project.history import Step, open_project
from hexapla.corpus.review.verdicts import assess
from hexapla.corpus.runtime.progress import quietly
from hexapla.corpus.spans import Point

BOOK = laid(chapters(ORIGINAL[:30]), b=TRANSLATION[:30])


def section_names(corpus):
    assert_nothing_lost(corpus)
    return [".".join(path) for path in corpus.sections]


def ids(corpus):
    return [segment.id for segment in corpus.segments]


def bounded(corpus, name, block, offset=0, *, end=False):
    result = set_bound(corpus, name, Point(block, offset), quietly, end=end)
    assert_nothing_lost(result)
    return result


def saved(tmp_path, before, after):
    """As the project has it after a restart. It can be undone exactly."""
    save(before, tmp_path / "a.hexapla")
    first = state_of(load(tmp_path / "a.hexapla"))
    open_project(tmp_path / "a.hexapla").changed(after, Step("Change"))
    result = load(tmp_path / "a.hexapla")
    assert state_of(open_project(tmp_path / "a.hexapla").undo().corpus) == first
    return result


def test_a_section_is_made_renamed_and_removed():
    made = sections.make_section(BOOK, "base", Point(6, 0), "The Storm")
    assert (section_names(made), ids(made)) == (["1", "The Storm", "2", "3"], ids(BOOK))
    assert list(made.passages("b")) == TRANSLATION[:30]
    assert references_of(made)[5].startswith("The Storm")
    renamed = sections.rename_section(made, "base", 6, "7")
    assert section_names(renamed) == ["1", "7", "2", "3"]
    assert state_of(sections.remove_sections(renamed, "base", [6])) == state_of(BOOK)


def test_the_files_own_heading_stays_when_its_section_goes():
    joined = sections.remove_sections(BOOK, "base", [11])
    assert (section_names(joined), joined.base.blocks[11].text) == (["1", "3"], "Chapter 2")
    assert section_names(sections.make_section(joined, "base", Point(11, 0), "")) == ["1", "2", "3"]


def test_renumbering_keeps_to_its_own_level_and_passes_over_titles():
    def heading(name, level):
        return Block(name, Role.HEADING, name, level)

    names = [("1", 1), ("1", 2), ("4", 2), ("Song", 2), ("9", 2), ("2", 1), ("1", 2)]
    text = [one for at, pair in enumerate(names) for one in (heading(*pair), ORIGINAL[at])]
    corpus = sections.renumber_sections(laid(text), "base", 4, 2)
    assert section_names(corpus) == ["1", "1.1", "1.2", "1.Song", "1.3", "2", "2.1"]
    assert section_names(sections.set_level(corpus, "base", [6], 1))[3:5] == ["Song", "Song.3"]


def test_marking_headings_makes_sections_of_those_alone():
    titles = [f"Voyage: Canto {number}" for number in ("I", "II", "III")]
    text = [one for at, title in enumerate(titles) for one in (title, ORIGINAL[at], "Alas!")]
    corpus = laid(text, b=TRANSLATION[:3])
    like = blocks.reached(corpus.base, 0, "after", Role.HEADING)
    assert like == [0, 3, 6]
    marked = blocks.change_role(corpus, "base", like, Role.HEADING)
    assert (section_names(marked), ids(marked)) == (["1", "2", "3"], list("235689"))
    assert section_names(blocks.change_role(marked, "base", [3], Role.TEXT)) == ["1", "3"]


def speeches(*pairs):
    return [one for name, text in pairs for one in (Block(name, Role.SPEAKER), text)]


def test_a_section_inside_a_speech_keeps_its_speaker_and_a_confirmed_link():
    text = speeches(("Anna", "Row on. The night is over."), ("Otto", "Not yet."))
    given = {"Row on. The night is over.": ["Rudere. Die Nacht ist um."]}
    corpus = links.confirm(laid(text, unit="speech", given=given, b=given[text[1]]), "b", 0)
    made = sections.make_section(corpus, "base", Point(1, 8), "2")
    assert list(made.segments) == [("1", (), "Anna"), ("1b", ("2",), "Anna"), ("2", ("2",), "Otto")]
    assert list(made.passages("base")) == ["Row on.", "The night is over.", "Not yet."]
    assert made.link(0, "b") == corpus.link(0, "b")


def test_keys_that_name_sections_are_not_overruled(sample):
    with pytest.raises(HexaplaError, match="name its sections"):
        sections.make_section(sample, "stage", Point(1, 0), "3")


def test_two_speakers_merge(tmp_path):
    text = speeches(("Anna", "Row."), ("Ann", "Faster."), ("Otto", "No."), ("Ann", "Yes."))
    corpus = laid(text, unit="speech")
    merged = saved(tmp_path, corpus, sections.merge_speakers(corpus, "base", "Ann", "Anna"))
    assert [one.speaker for one in merged.segments] == ["Anna", "Anna", "Otto", "Anna"]
    assert ids(merged) == ids(corpus)


def test_a_work_is_cut_out_of_a_volume_and_aligned_again():
    before, after = other_matter(30, 1), other_matter(200, 2)
    volume = before + TRANSLATION + after
    spread = {ORIGINAL[at]: volume[33 * at // 10 : 33 * (at + 1) // 10] for at in range(100)}
    corpus = laid(chapters(ORIGINAL), given=spread, b=volume)
    corpus = bounded(bounded(corpus, "b", 130, end=True), "b", 30)
    assert assess(corpus, "b").verdict == "aligned"
    assert sum(a == b for a, b in zip(corpus.passages("b"), TRANSLATION, strict=True)) > 95
    roles = [block.role for block in corpus.version("b").blocks]
    assert roles == [Role.FRONT] * 30 + [Role.TEXT] * 100 + [Role.BACK] * 200


def test_the_start_of_the_base_is_taken_back_with_its_headings(tmp_path):
    whole = chapters(ORIGINAL)
    lost = [Block(block.text, Role.FRONT) for block in whole[:22]]
    corpus = links.omit(
        laid([Block("A Tale", Role.FRONT), *lost, *whole[22:]], b=TRANSLATION), "b", 5
    )
    corpus = replace(corpus, notes=(Annotation("4.2", tags=("sea",)),))
    result = saved(tmp_path, corpus, bounded(corpus, "base", 1))
    assert section_names(result) == [str(number) for number in range(1, 11)]
    assert (ids(result)[20:], result.notes) == (ids(corpus), corpus.notes)
    assert list(result.passages("b"))[:20] == TRANSLATION[:20]
    assert result.link(25, "b") == ((), 1.0, Status.CONFIRMED)
    assert result.base.blocks[0].role is Role.FRONT


def test_notes_on_passages_that_are_set_aside_are_kept_and_told_of(tmp_path):
    notes = (Annotation("1.2", "b", tags=("sea",), text="Odd"), Annotation("3.1", text="Fine"))
    corpus = replace(BOOK, notes=notes)
    result = saved(tmp_path, corpus, bounded(corpus, "base", 11))
    assert (ids(result), section_names(result)) == (ids(BOOK)[10:], ["2", "3"])
    assert result.notes == (notes[0]._replace(segment="2.1"), notes[1])
    assert [notice.segments for notice in result.notices if "“Odd”" in notice.message] == [("2.1",)]


def test_the_work_starts_inside_a_paragraph():
    opening = "Printed for the author. "
    note = Block("A gloss", Role.NOTE, anchor=len(opening) + 4)
    text = [opening + TRANSLATION[0], note, *TRANSLATION[1:30]]
    corpus = laid(chapters(ORIGINAL[:30]), given={ORIGINAL[0]: text[:1]}, b=text)
    result = bounded(links.confirm(corpus, "b", 0), "b", 0, len(opening))
    assert [(one.text, one.role, one.anchor) for one in result.version("b").blocks[:3]] == [
        (opening.strip(), Role.FRONT, -1),
        (TRANSLATION[0], Role.TEXT, -1),
        ("A gloss", Role.NOTE, 4),
    ]
    assert result.link(0, "b") == ((Span(1, 0, len(TRANSLATION[0])),), 1.0, Status.CONFIRMED)


def test_speakers_and_directions_come_back_with_their_text():
    turns = enumerate(TRANSLATION[:12])
    text = "".join(f"{('ANNA', 'OTTO')[at % 2]}. {one} [_Aside._] Yes.\n\n" for at, one in turns)
    play = replace(read_one("base.txt", text), language="en")
    corpus = laid(play.blocks, unit="speech")
    corpus = replace(corpus, versions=(play,))
    last = play.compared_blocks[-1]
    shortened = bounded(corpus, "base", play.compared_blocks[1], 10**6, end=True)
    assert len(shortened.segments) == 2
    again = bounded(shortened, "base", last, len(play.blocks[last].text), end=True)
    assert [one[:5] for one in again.base.blocks[: last + 1]] == [
        one[:5] for one in play.blocks[: last + 1]
    ]
    assert again.segments == corpus.segments


@pytest.mark.parametrize(
    ("block", "end", "message"), [(0, False, "starts here already"), (0, True, "no text")]
)
def test_a_bound_that_changes_nothing_or_leaves_nothing_is_refused(block, end, message):
    with pytest.raises(HexaplaError, match=message):
        bounded(BOOK, "b", block, end=end)


def test_sections_outlast_a_new_file():
    made = sections.make_section(BOOK, "base", Point(6, 0), "The Storm")
    old = sections.rename_section(made, "base", 12, "Calm").base
    new, lost = with_corrections(version("base", ["A motto.", *chapters(ORIGINAL[:30])]), old)
    headings = [(at, block.key) for at, block in enumerate(new.blocks) if block.level]
    assert (headings, lost) == ([(1, "1"), (7, "The Storm"), (13, "Calm"), (24, "3")], [])


def test_two_sections_of_one_name_are_told_of_until_one_is_renamed():
    twins = sections.rename_section(BOOK, "base", 11, "3")
    (notice,) = twins.notices
    assert "more than one section called “3”" in notice.message
    assert sections.rename_section(twins, "base", 22, "4").notices == ()
    assert sections.set_level(twins, "base", [22], 2).notices == ()
