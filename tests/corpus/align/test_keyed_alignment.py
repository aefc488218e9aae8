import pytest
from support import GREEK, assert_nothing_lost, keyed, story, told, write

from hexapla.corpus import import_corpus
from hexapla.corpus.model import Status

TALE = story(160)
BASE = told(TALE, tongue=1, letters=GREEK, freedom=0)
TRUE = told(TALE, tongue=2)
KEYS = [line.partition("\t")[0] for line in keyed(BASE).splitlines()]


@pytest.fixture
def aligned(tmp_path):
    def align(text, **options):
        files = {"base.tsv": keyed(BASE), "other.tsv": text}
        corpus = import_corpus(write(tmp_path, files), base="base", **options)
        assert_nothing_lost(corpus)
        notices = {one.kind: one.segments for one in corpus.notices if one.warning}
        return corpus, list(corpus.passages("other")), notices

    return align


def test_sound_keys_are_left_alone_in_any_order_and_spelling(aligned):
    lines = keyed(TRUE).replace("Tale ", "Tl. ").replace(":", ",").splitlines(keepends=True)
    corpus, passages, notices = aligned("".join(sorted(lines)))
    assert (passages, notices, corpus.alignments["other"].moved) == (TRUE, {}, set())


def test_a_shifted_numbering_is_realigned_and_reported(aligned):
    shifted = [*KEYS[:40], "Tale 1:41", *KEYS[40:79], *KEYS[80:]]
    corpus, passages, notices = aligned(keyed(TRUE, shifted))
    assert passages == TRUE
    assert [segment.id for segment in corpus.segments] == KEYS
    assert set(notices["shifted"]) >= set(KEYS[40:80])
    _, passages, _ = aligned(keyed(TRUE, shifted), keep_keys=True)
    assert passages[40:79] == TRUE[41:80]


def test_verses_run_into_one_are_cut_apart(aligned):
    _, passages, notices = aligned(keyed([*TRUE[:20], " ".join(TRUE[20:23]), "", "", *TRUE[23:]]))
    assert passages == TRUE
    assert notices == {"recut": tuple(KEYS[20:23])}


def test_an_omitted_verse_stays_omitted(aligned):
    gapped = [*TRUE[:50], "", *TRUE[51:]]
    assert aligned(keyed(gapped))[1:] == (gapped, {})


def test_a_key_that_the_base_lacks_is_an_addition(aligned):
    (extra,) = told(story(1, seed=9), tongue=2)
    corpus, passages, notices = aligned(
        keyed([*TRUE[:80], extra, *TRUE[80:]], [*KEYS[:80], "Tale 2:41", *KEYS[80:]])
    )
    ((after, spans),) = corpus.alignments["other"].additions
    assert (passages, after, corpus.version("other").text(spans)) == (TRUE, 79, extra)
    assert notices == {"unmatched key": ("Tale 2:41",)}


def test_a_repeated_key_is_reported(aligned):
    _, passages, notices = aligned(keyed(TRUE) + f"{KEYS[-1]}\tAmen.\n")
    assert passages[-1] == f"{TRUE[-1]} Amen."
    assert notices == {"repeated key": (KEYS[-1],)}


def test_a_range_of_keys_that_is_kept_is_shared(aligned):
    text = keyed(TRUE[2:], KEYS[2:]) + f"Tale 1:1-2\t{TRUE[0]} {TRUE[1]}\n"
    corpus, passages, _ = aligned(text, keep_keys=True)
    assert passages[0] == passages[1] == f"{TRUE[0]} {TRUE[1]}"
    assert corpus.alignments["other"].shared == {0, 1}


def test_the_rows_of_a_table_are_flagged_and_never_changed(tmp_path):
    cells = [*TRUE[:60], *TRUE[61:80], "[NONE]", *TRUE[80:]]
    rows = ["key\tbase\tother", *map("\t".join, zip(KEYS, BASE, cells, strict=True))]
    corpus = import_corpus(write(tmp_path, {"t.tsv": "\n".join(rows)}), base="base")
    links = corpus.alignments["other"].links
    assert list(corpus.passages("other")) == cells
    assert {link.status for link in links} == {Status.CONFIRMED}
    doubted = {number for number, link in enumerate(links) if link.doubtful}
    assert set(range(60, 80)) <= doubted <= set(range(59, 81))
