"""The review names what failed, and slanders nothing that did not."""

import json
from dataclasses import replace

import pytest
from books import ORIGINAL, TRANSLATION, chapters, laid, other_matter

from hexapla.apps.cli.info import info
from hexapla.corpus import save
from hexapla.corpus.editing.links import confirm, with_links
from hexapla.corpus.model import Block, Notice, Role
from hexapla.corpus.review.notices import all_notices, wants_review
from hexapla.corpus.review.own_divisions import Division, described
from hexapla.corpus.review.phrasing import percent
from hexapla.corpus.review.stretches import stretches_of, whole_stretches
from hexapla.corpus.review.verdicts import assess
from hexapla.corpus.spans import Point

BASE = chapters(ORIGINAL)


def as_role(role, paragraphs):
    return [Block(text, role) for text in paragraphs]


def size(paragraphs):
    return sum(map(len, paragraphs))


def warnings(corpus):
    return [notice.message for notice in all_notices(corpus) if notice.warning]


def test_a_whole_translation_is_aligned_and_needs_no_look():
    corpus = laid(BASE, b=TRANSLATION)
    assert assess(corpus, "b")[:2] == ("aligned", [])
    assert (all_notices(corpus), wants_review(corpus)) == ([], False)


def test_a_volume_that_is_spread_over_the_work():
    others = other_matter(300)
    given = {ORIGINAL[90 + at]: others[30 * at : 30 * at + 30] for at in range(10)}
    corpus = laid(BASE, given=given, b=TRANSLATION[:90] + others)
    found = assess(corpus, "b")
    assert found.verdict == "aligned in part"
    assert found.shares.unmatched == size(others) / size(TRANSLATION[:90] + others)
    (message,) = warnings(corpus)
    assert "crammed into 10 passages (10)" in message
    assert "other works" in message


def test_a_long_passage_that_the_scholar_confirmed_is_no_fault():
    others = other_matter(40)
    corpus = laid(BASE, given={ORIGINAL[99]: others}, b=TRANSLATION[:99] + others)
    assert assess(corpus, "b").verdict == "aligned in part"
    assert assess(confirm(corpus, "b", 99), "b").verdict == "aligned"


def test_an_introduction_that_counts_as_text():
    corpus = laid(BASE, b=other_matter(60) + TRANSLATION)
    found = assess(corpus, "b")
    (finding,) = found.findings
    assert found.verdict == "aligned in part"
    assert "preface" in finding.message
    assert finding.remedies[-1] == ("start", "b", Point(59, len(other_matter(60)[-1])))


def test_an_introduction_in_the_base_is_the_bases_fault():
    corpus = laid(ORIGINAL + other_matter(40), b=TRANSLATION, c=TRANSLATION)
    assert [assess(corpus, name).verdict for name in "bc"] == ["aligned"] * 2
    (finding,) = assess(corpus, "base").findings
    assert finding.remedies[-1] == ("end", "base", Point(100, 0))


def test_a_chapter_that_failed_is_named():
    corpus = laid(BASE, b=TRANSLATION[:40] + other_matter(10) + TRANSLATION[50:])
    (message,) = warnings(corpus)
    assert "aligned only in part. The alignment failed at 5:" in message


def test_a_run_of_doubts_is_named():
    corpus = laid(BASE, b=TRANSLATION)
    links = list(corpus.alignments["b"].links)
    links[20:40] = [link._replace(confidence=0.2) for link in links[20:40]]
    found = assess(with_links(corpus, corpus.version("b"), links), "b")
    assert found.verdict == "aligned in part"
    assert "at 3 to 4 are doubtful" in found.findings[0].message


def test_the_start_of_the_work_that_was_set_aside():
    corpus = laid(BASE, b=as_role(Role.FRONT, TRANSLATION[:30]) + TRANSLATION[30:])
    assert assess(corpus, "b").verdict == "aligned in part"
    message = warnings(corpus)[-1]
    assert "no text for 1 to 3, and a long stretch of its file is set aside" in message
    corpus = laid(as_role(Role.FRONT, ORIGINAL[:30]) + ORIGINAL[30:], b=TRANSLATION)
    assert "set aside in “base”" in warnings(corpus)[0]


LICENCE = as_role(Role.BACK, ["End of the Project Gutenberg text", *other_matter(70)])
INNOCENT = {
    "excerpt": (TRANSLATION[:30] + LICENCE, "an excerpt, with 1 to 3"),
    "selection": (
        TRANSLATION[70:80] + other_matter(3) + TRANSLATION[10:30] + TRANSLATION[50:60],
        "a selection, with 4 of the base’s 10 sections",
    ),
    "cut": (TRANSLATION[:40] + TRANSLATION[50:], ""),
    "free": (
        [
            other_matter(1, seed=at)[0] if at % 5 == 2 else text
            for at, text in enumerate(TRANSLATION)
        ],
        "",
    ),
}


@pytest.mark.parametrize("kind", INNOCENT)
def test_what_only_lacks_or_adds_is_aligned(kind):
    blocks, extent = INNOCENT[kind]
    corpus = laid(BASE, b=blocks)
    found = assess(corpus, "b")
    assert (found.verdict, found.extent) == ("aligned", extent)
    assert "not aligned" not in {notice.kind for notice in all_notices(corpus)}


def test_what_a_selection_lacks_is_no_omission():
    corpus = laid(BASE, b=TRANSLATION[10:15] + TRANSLATION[16:30] + TRANSLATION[50:60])
    (omitted,) = [notice for notice in all_notices(corpus) if notice.kind == "omitted"]
    assert omitted.segments == ("2.6",)


@pytest.mark.parametrize(("letters", "mentioned"), [(95, False), (125, True)])
def test_more_than_a_tenth_is_always_mentioned(letters, mentioned):
    text = "x" * 900
    blocks = [Block("y" * letters, Role.FRONT), text]
    corpus = laid(["z" * 900], given={"z" * 900: [text]}, b=blocks)
    expected = ["Of its file, 12% is set aside (front matter 12%)."] * mentioned
    assert [notice.message for notice in all_notices(corpus)] == expected
    assert wants_review(corpus) is mentioned


def test_a_guessed_base_calls_for_the_review():
    corpus = laid(BASE, b=TRANSLATION)
    for guessed in (True, False):
        told = replace(corpus, notices=(Notice("base", "base", "Taken.", warning=guessed),))
        assert wants_review(told) is guessed


def test_the_stretches_follow_the_file_and_add_up():
    front, loose, back = other_matter(20, 1), other_matter(10, 2), other_matter(30, 3)
    text = [*TRANSLATION[:50], Block("Anna", Role.SPEAKER), *loose, *TRANSLATION[50:]]
    corpus = laid(BASE, b=as_role(Role.FRONT, front) + text + as_role(Role.BACK, back))
    found = whole_stretches(stretches_of(corpus.version("b"), assess(corpus, "b").unmatched))
    assert [(one.kind, one.start.block, one.sizes.total()) for one in found] == [
        ("set aside", 0, size(front)),
        ("text", 20, size(TRANSLATION[:50]) + 4),
        ("unmatched", 71, size(loose)),
        ("text", 81, size(TRANSLATION[50:])),
        ("set aside", 131, size(back)),
    ]


def test_a_gap_in_the_numbers_shows():
    found = [Division(0, 1, name) for name in ("1", "2", "3", "5", "Epilogue")]
    assert described([*found, Division(0, 2, "1")]) == "5 (1 to 3, 5, Epilogue), divided into 1"


def test_only_all_is_a_hundred_percent():
    assert [percent(share) for share in (0, 0.001, 0.999, 1)] == ["0%", "under 1%", "99%", "100%"]


def test_info_says_the_same(tmp_path, capsys):
    blocks = [Block("P" * size(TRANSLATION), Role.FRONT), *TRANSLATION]
    save(laid(BASE, b=blocks), tmp_path / "a.hexapla")
    info(tmp_path / "a.hexapla")
    printed = capsys.readouterr().out
    assert f"[{'.' * 25}{'#' * 25}] text 50%, set aside 50%, unmatched 0%" in printed
    assert "Divisions: 10 (1 to 10)." in printed
    assert "b: Of its file, 50% is set aside" in printed
    info(tmp_path / "a.hexapla", as_json=True)
    base, own = json.loads(capsys.readouterr().out)["versions"]
    assert [(one["kind"], one["share"]) for one in own["stretches"]] == [
        ("set aside", 0.5),
        ("text", 0.5),
    ]
    assert own["first_words"][:20] == TRANSLATION[0][:20]
    assert own["last_words"][-20:] == TRANSLATION[-1][-20:]
    assert base["divisions"][-1] == {"level": 1, "name": "10"}
