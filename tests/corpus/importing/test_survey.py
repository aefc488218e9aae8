"""What the versions show each other about where the work lies and how it is divided."""

import random

import pytest
from support import GREEK, assert_nothing_lost, keyed, story, told, with_role, write

from hexapla.corpus import import_corpus
from hexapla.corpus.align.all_versions import Options
from hexapla.corpus.importing.adding import add_batch
from hexapla.corpus.importing.intake import read_versions
from hexapla.corpus.model import Role
from hexapla.corpus.passages.places import places
from hexapla.corpus.passages.selections import not_selected
from hexapla.corpus.review.verdicts import Verdict, assess
from hexapla.corpus.runtime.progress import quietly

TALE = story(320)
ORIGINAL, TRANSLATION = told(TALE, freedom=0), told(TALE, tongue=1)
OTHER = told(story(320, seed=9), tongue=1)
TITLES = ["Ebb", "The Bar", "Flood", "Slack Water", "Neap", "The Quay", "Spring Tide", "Calm"]


def pieces(sentences):
    """Eight, each of ten paragraphs."""
    paragraphs = [" ".join(sentences[at : at + 4]) for at in range(0, len(sentences), 4)]
    return ["\n\n".join(paragraphs[at : at + 10]) for at in range(0, len(paragraphs), 10)]


def chapters(sentences, titles=None, order=range(8), gap="\n\n\n"):
    titles, texts = titles or [f"Chapter {at + 1}" for at in range(8)], pieces(sentences)
    return gap.join(f"{titles[at]}\n\n{texts[at]}" for at in order)


def imported(folder, base, other):
    corpus = import_corpus(write(folder, {"a.txt": base, "b.txt": other}), base="a")
    assert_nothing_lost(corpus)
    return corpus


def share_right(corpus, truth=TRANSLATION):
    passages = list(corpus.passages("b"))
    return sum(ours == true for ours, true in zip(passages, truth, strict=True)) / len(truth)


def compared(corpus, name):
    return " ".join(with_role(corpus.version(name)))


@pytest.mark.parametrize(
    "layout",
    [
        "{other}\n\n\n{work}",
        "{work}\n\n\n{other}",
        "ANOTHER TALE\n\n{other}\n\n\nTHIS TALE\n\n{work}",
        "{essay}\n\n\n{work}\n\n{essay}",
    ],
)
def test_what_is_bound_with_a_work_is_set_aside(tmp_path, layout):
    essay = "\n\n".join(pieces(OTHER)[:3])
    text = layout.format(work=chapters(TRANSLATION), other=chapters(OTHER), essay=essay)
    corpus = imported(tmp_path, chapters(ORIGINAL), text)
    assert compared(corpus, "b") == " ".join(TRANSLATION)
    assert share_right(corpus) > 0.97
    assert assess(corpus, "b").verdict is Verdict.ALIGNED


def test_the_base_too_may_be_bound_with_another_work(tmp_path):
    other = chapters(told(story(320, seed=9), freedom=0))
    corpus = imported(tmp_path, f"{other}\n\n\n{chapters(ORIGINAL)}", chapters(TRANSLATION))
    assert compared(corpus, "a") == " ".join(ORIGINAL)
    assert [one.version for one in corpus.notices if one.kind == "set aside"] == ["a"]


def test_a_version_that_is_added_later_is_surveyed_too(tmp_path):
    files = {"a.txt": chapters(ORIGINAL), "b.txt": f"{chapters(OTHER)}\n\n{chapters(TRANSLATION)}"}
    write(tmp_path, files)
    batch = read_versions([tmp_path / "b.txt"], None, quietly)
    corpus = add_batch(import_corpus(tmp_path / "a.txt"), batch, Options(), quietly)
    assert compared(corpus, "b") == " ".join(TRANSLATION)


def test_a_dedication_that_was_translated_is_text(tmp_path):
    titles = ["DEDICATION", *(f"Chapter {at}" for at in range(1, 8))]
    preface = "PREFACE\n\n" + pieces(OTHER)[0]
    translation = f"{preface}\n\n\n{chapters(TRANSLATION, titles)}"
    base = chapters(told(TALE, 3, GREEK, freedom=0), ["", *titles[1:]])
    corpus = imported(tmp_path, base, translation)
    assert compared(corpus, "b") == " ".join(TRANSLATION)
    assert OTHER[0] in " ".join(with_role(corpus.version("b"), Role.FRONT))


def test_an_excerpt_takes_nothing_from_a_numbered_base(tmp_path):
    corpus = imported(tmp_path, chapters(ORIGINAL), chapters(TRANSLATION, order=range(3, 6)))
    assert compared(corpus, "a") == " ".join(ORIGINAL)


def test_a_selection_in_another_order_is_matched_piece_by_piece(tmp_path):
    order = random.Random(3).sample(range(8), 5)
    corpus = imported(tmp_path, chapters(ORIGINAL, TITLES), chapters(TRANSLATION, TITLES, order))
    truth = [text if at // 40 in order else "" for at, text in enumerate(TRANSLATION)]
    assert share_right(corpus, truth) > 0.97
    assert not_selected(corpus, "b") == {at for at, text in enumerate(truth) if not text}


def test_pieces_that_the_base_lacks_are_named_and_are_no_failure(tmp_path):
    base = chapters(ORIGINAL, TITLES, [0, 1, 2, 4, 5, 6, 7])
    corpus = imported(tmp_path, base, chapters(TRANSLATION, TITLES, [0, 3, 4, 7]))
    assessment = assess(corpus, "b")
    assert assessment.verdict is Verdict.ALIGNED
    assert "“Slack Water”" in assessment.findings[0].message


def test_short_chapters_are_all_matched_where_the_chunks_are_large(tmp_path, monkeypatch):
    monkeypatch.setattr("hexapla.corpus.importing.survey.matching._MOST_CELLS", 1500)
    tale = story(1200)
    sizes = [50] * 8 + [2] * 200 + [50] * 8
    keys = [f"{at + 1}:{verse + 1}" for at, size in enumerate(sizes) for verse in range(size)]
    truth = told(tale, seed=2)
    files = {"a.tsv": keyed(told(tale, freedom=0), keys), "b.txt": " ".join(truth)}
    assert share_right(import_corpus(write(tmp_path, files), base="a"), truth) > 0.99


def test_a_division_that_is_clear_in_one_version_is_found_in_the_other(tmp_path):
    titles = [f"Of {title.lower()}." for title in TITLES]
    corpus = imported(tmp_path, chapters(ORIGINAL, titles, gap="\n\n"), chapters(TRANSLATION))
    found = dict.fromkeys(place.section for place in places(corpus.base))
    assert list(found) == [(title[:-1],) for title in titles]


def test_an_unrelated_text_changes_nothing_in_the_base(tmp_path):
    corpus = imported(tmp_path, chapters(ORIGINAL), chapters(OTHER))
    assert compared(corpus, "a") == " ".join(ORIGINAL)
    assert assess(corpus, "b").verdict is Verdict.FAILED


def sections(version):
    return [".".join(one) for one in dict.fromkeys(place.section for place in places(version))]


@pytest.mark.parametrize("place", [3, 7])
@pytest.mark.parametrize("title", ["NOTES", "THE END"])
def test_what_passed_for_notes_is_text_if_another_version_has_it(tmp_path, title, place):
    titles = [one.upper() for one in TITLES]
    titles[place] = title
    corpus = imported(tmp_path, chapters(ORIGINAL), chapters(TRANSLATION, titles))
    assert compared(corpus, "b") == " ".join(TRANSLATION)
    assert len(sections(corpus.version("b"))) == 8


def test_notes_without_labels_stay_notes_if_no_other_version_has_them(tmp_path):
    notes = "NOTES\n\n" + "\n\n".join(pieces(OTHER)[0].split("\n\n")[:3])
    titles = [f"{notes}\n\n\n" * (at in (2, 5)) + f"Chapter {at + 1}" for at in range(8)]
    corpus = imported(tmp_path, chapters(ORIGINAL), chapters(TRANSLATION, titles))
    assert compared(corpus, "b") == " ".join(TRANSLATION)


@pytest.mark.parametrize("free", [0, 7])
def test_where_the_numbers_agree_no_division_is_left_out(tmp_path, free):
    unlike = [*TRANSLATION[: 40 * free], *OTHER[:40], *TRANSLATION[40 * free + 40 :]]
    corpus = imported(tmp_path, chapters(ORIGINAL), chapters(unlike))
    assert sections(corpus.version("b")) == [*"12345678"]
    assert not not_selected(corpus, "b")


def test_a_shown_heading_takes_its_place_among_the_numbered_ones(tmp_path):
    titles = [f"BOOK {at + 1}" for at in range(8)]
    titles[1], titles[5] = "BOOK THE NEXT", "BOOK OF STORMS"
    corpus = imported(tmp_path, chapters(ORIGINAL, titles), chapters(TRANSLATION))
    assert sections(corpus.base) == [*"12345678"]


def test_of_two_lines_at_a_division_the_first_is_the_title(tmp_path):
    titles = [f"{title}\n\nAnna and the pilot {at}" for at, title in enumerate(TITLES)]
    titles = [title.replace("\n\n", ".\n\n") + "." for title in titles]
    corpus = imported(tmp_path, chapters(ORIGINAL, titles, gap="\n\n"), chapters(TRANSLATION))
    assert sections(corpus.base) == TITLES


def test_a_cast_between_an_introduction_and_the_work_is_no_text(tmp_path):
    introduction = "\n\n".join(f"BOOK {at + 1}\n\n{pieces(OTHER)[at]}" for at in range(3))
    cast = "THE TALE\n\n\nPERSONS OF THE TALE\n\nAnna, who tells it.\n\nThe scene is a quay."
    work = chapters(TRANSLATION, [f"BOOK {at + 1}" for at in range(8)])
    corpus = imported(tmp_path, chapters(ORIGINAL), f"{introduction}\n\n\n\n{cast}\n\n\n{work}")
    assert compared(corpus, "b") == " ".join(TRANSLATION)
