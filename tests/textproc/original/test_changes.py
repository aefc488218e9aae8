from dataclasses import replace

import known_changes as known
import numpy as np
import pytest
from scipy.stats import kendalltau
from support import GREEK, keyed, story, told, write

from hexapla.apps import figure, table
from hexapla.corpus import import_corpus
from hexapla.corpus.editing.segments import join_segments
from hexapla.corpus.editing.word_rules import with_ruling, with_word_link
from hexapla.corpus.model import Role
from hexapla.textproc.original import changes as finding
from hexapla.textproc.original.changes import changes_of, weight
from hexapla.textproc.original.closeness import closeness_of
from hexapla.textproc.original.paired.pairings import pairings_of
from hexapla.textproc.original.paired.usual_lengths import UsualLengths, looseness_of
from hexapla.textproc.original.rulings import ruling_on
from hexapla.textproc.study.study import Studies

CUT, GROWN, MOVED, SWAPPED, MISSING, REORDERED, SHARED, NEW = range(20, 180, 20)
# Words from the middle of the ranks, which have content and are yet well known.
CLAUSES = [list(range(first, first + 7)) for first in range(30, 100, 7)]
TOLD = ("ann", "ben", "cat", "dan")


def tale():
    verses = story(400)
    for at in range(CUT, NEW + 1, 20):
        verses[at] = [*CLAUSES[:3]]
    return verses


def said(clause, **options):
    return told([[clause]], freedom=0, **options)[0].lower().strip(".")


def imported(folder, texts, **options):
    rows = "".join(f"{name}.tsv,{'el,yes' if name == 'base' else 'sw,'}\n" for name in texts)
    files = {f"{name}.tsv": text for name, text in texts.items()}
    write(folder, files | {"metadata.csv": "file,language,base\n" + rows})
    return import_corpus(folder, keep_keys=True, **options)


@pytest.fixture(scope="module")
def texts():
    """Ann makes one change of each kind. All but Dan follow a longer text in one verse."""
    found = {"base": keyed(told(tale(), 1, GREEK, freedom=0))}
    first, second, third, fourth = CLAUSES[:4]
    for seed, name in enumerate(TOLD):
        verses = tale()
        if name != "dan":
            verses[SHARED] = [first, second, third, CLAUSES[5]]
        if name == "ann":
            verses[CUT], verses[GROWN] = [first, third], [first, fourth, second, third]
            verses[MOVED], verses[MOVED + 1] = [first, second], [third, *verses[MOVED + 1]]
            verses[SWAPPED], verses[REORDERED] = [first, fourth, third], [third, second, first]
        lines = told(verses, seed=seed, freedom=0.2)
        for at in range(CUT, NEW + 1, 20):
            lines[at] = told([verses[at]], freedom=0)[0]
        if name == "ann":
            lines[MISSING] = ""
        found[name] = keyed(lines)
    return found


@pytest.fixture(scope="module")
def studies(texts, tmp_path_factory):
    return Studies(imported(tmp_path_factory.mktemp("tale"), texts))


def at(studies, segment, version="ann"):
    return [one for one in changes_of(studies, version) if one.segment == segment]


def in_base(clause):
    return said(clause, tongue=1, letters=GREEK)


def test_a_clause_that_is_cut_or_put_in_is_found_with_its_words(studies):
    (cut,), (grown,) = at(studies, CUT), at(studies, GROWN)
    assert (cut.kind, cut.words, cut.size) == ("omitted", in_base(CLAUSES[1]), 7)
    assert (grown.kind, grown.words, grown.shared_with) == ("added", said(CLAUSES[3]), ())
    assert not at(studies, CUT, "ben") and not changes_of(studies, "base")


def test_words_in_the_next_passage_or_in_another_order_are_no_change(studies):
    assert not [one for place in (MOVED, REORDERED) for one in at(studies, place)]
    assert not [one for one in at(studies, MOVED + 1) if one.size > 3]


def test_one_clause_in_place_of_another_is_a_substitution(studies):
    omitted, added = at(studies, SWAPPED)
    assert (omitted.instead, added.instead) == (added.words, omitted.words)
    assert omitted.words in in_base(CLAUSES[1]) and added.words in said(CLAUSES[3])


def test_what_many_independent_versions_add_points_to_another_edition(studies):
    (added,) = at(studies, SHARED)
    assert added.shared_with == ("ben", "cat") and added.other_edition


def test_a_missing_passage_is_one_change_and_has_no_closeness(studies):
    (missing,) = at(studies, MISSING)
    assert missing.whole and missing.words == studies.corpus.passage(MISSING, "base")
    assert weight(missing) > weight(at(studies, CUT)[0])
    assert np.isnan(closeness_of(studies, "ann").closeness[MISSING])


def test_the_offsets_lie_in_the_cells_of_parallel(tmp_path):
    """An addition of running text is a row of its own there."""
    verses = tale()[:150]
    write(tmp_path, {"base.tsv": keyed(told(verses, 1, GREEK, freedom=0))})
    verses[CUT] = [CLAUSES[0], CLAUSES[2]]
    lines = told(verses)
    write(tmp_path, {"ann.tsv": keyed(lines) + f"Tale 9:1\t{told([CLAUSES[4:7]])[0]}\n"})
    corpus = import_corpus(tmp_path, base="base.tsv", keep_keys=True)
    changes, cells = table(corpus, "changes"), table(corpus, "parallel").set_index("segment")
    assert "Tale 9:1" in set(changes[changes.whole == "yes"].segment)
    assert {"omitted", "added"} == set(changes.kind)
    for row in changes.itertuples():
        cell = cells.loc[row.segment, "base" if row.kind == "omitted" else row.version]
        assert cell[row.start : row.end] == row.words


def test_a_selection_and_a_doubtful_passage_show_no_change(studies):
    corpus = studies.corpus
    links = list(corpus.alignments["ann"].links)
    links[CUT] = links[CUT]._replace(confidence=0.4)
    links[240:360] = [link._replace(spans=()) for link in links[240:360]]
    alignments = {**corpus.alignments, "ann": replace(corpus.alignments["ann"], links=tuple(links))}
    changed = Studies(replace(corpus, alignments=alignments))
    assert not [one for one in changes_of(changed, "ann") if 240 <= one.segment < 360]
    assert not at(changed, CUT) and at(changed, MISSING)


def test_words_in_brackets_are_not_added_where_the_base_has_a_stage_direction(texts, tmp_path):
    aside = said(CLAUSES[3])
    corpus = imported(tmp_path, texts | {"ann": texts["ann"].replace(f"{aside},", f"({aside})")})
    assert at(Studies(corpus), GROWN)
    blocks = list(corpus.base.blocks)
    before = corpus.link(GROWN - 1, "base").spans[0].block
    blocks[before] = blocks[before]._replace(role=Role.STAGE)
    versions = [replace(corpus.base, blocks=tuple(blocks)), *corpus.base_first()[1:]]
    assert not at(Studies(replace(corpus, versions=tuple(versions))), GROWN)


def test_a_version_that_cannot_be_linked_has_no_sure_changes(texts, tmp_path):
    lines = told(story(400, seed=7))
    corpus = imported(tmp_path, {"base": texts["base"], "other": keyed(lines)})
    assert len(table(corpus, "changes")) <= 4


def test_a_ruling_outlasts_new_segments_and_can_be_taken_back(studies):
    (cut,) = at(studies, CUT)
    corpus = with_ruling(studies.corpus, ruling_on(studies, cut, "dismissed"))
    assert corpus.segments[CUT].id not in set(table(corpus, "changes").segment)
    joined = Studies(join_segments(corpus, CUT - 1))
    (again,) = (one for one in at(joined, CUT - 1) if one.ruling)
    assert (again.words, again.ruling, weight(again)) == (cut.words, "dismissed", 0)
    assert not with_ruling(joined.corpus, ruling_on(joined, again, "")).rulings


def test_a_ruling_holds_though_the_edges_differ_or_nothing_is_found(studies):
    (cut,) = at(studies, CUT)
    shorter = cut._replace(start=cut.start + cut.words.index(" ") + 1)
    corpus = with_ruling(studies.corpus, ruling_on(studies, shorter, "dismissed"))
    corpus = with_ruling(corpus, ruling_on(studies, cut._replace(version="ben"), "confirmed"))
    ruled = Studies(corpus, studies)
    assert [one.ruling for one in at(ruled, CUT)] == ["dismissed"]
    (confirmed,) = at(ruled, CUT, "ben")
    assert (confirmed.words, confirmed.confidence, confirmed.shared_with) == (cut.words, 1, ())


def test_corrected_links_count_and_only_their_passage_is_worked_out_again(studies, monkeypatch):
    before, corpus = changes_of(studies, "ann"), studies.corpus
    for place in range(7, 14):
        link = studies.counterparts("sw").correction("ann", SWAPPED, place, [place])
        corpus = with_word_link(corpus, link)
    sizes, judged = [], finding.judged
    monkeypatch.setattr(
        finding, "judged", lambda part: sizes.append(len(part.base.segments)) or judged(part)
    )
    monkeypatch.setattr(finding, "_found", lambda *_: pytest.fail("All was worked out again."))
    mended = Studies(corpus, studies)
    assert list(changes_of(mended, "ann")) == [one for one in before if one.segment != SWAPPED]
    assert len(sizes) == 1 and sizes[0] < 20
    assert closeness_of(mended, "ann").kept[SWAPPED] > 0.95
    assert closeness_of(studies, "ann").kept[SWAPPED] < 0.8


def test_each_part_of_closeness_answers_to_its_own_change(studies):
    own, faithful = closeness_of(studies, "ann"), closeness_of(studies, "dan")
    assert own.kept[CUT] < 0.75 < 0.95 < own.kept[GROWN]
    assert own.added[CUT] < 0.05 < 0.2 < own.added[GROWN]
    assert own.length[[CUT, GROWN]] == pytest.approx([14 / 21, 28 / 21])
    tau = kendalltau(range(21), [*range(14, 21), *range(7, 14), *range(7)]).statistic
    assert own.order[REORDERED] == pytest.approx((tau + 1) / 2, abs=0.05)
    changed = [CUT, GROWN, SWAPPED, REORDERED]
    assert (own.closeness[changed] < faithful.closeness[changed] - 0.05).all()
    assert (closeness_of(studies, "base").closeness == 1).all()


def test_copies_of_one_version_hardly_move_any_score(studies, texts, tmp_path):
    copies = {f"copy-{number}": texts["ann"] for number in range(4)}
    crowded = Studies(imported(tmp_path, texts | copies))
    for name in TOLD:
        moved = closeness_of(crowded, name).closeness - closeness_of(studies, name).closeness
        assert np.nanmean(abs(moved)) < 0.01
    (cut,) = at(crowded, CUT)
    assert len(cut.shared_with) == 4 and not cut.other_edition


def test_a_word_that_a_version_always_spells_out_is_no_surplus(studies):
    base = pairings_of(studies, "sw").by_version["dan"].base
    usual = base.by_row(base.bulk + 3 * (base.keys == np.bincount(base.keys).argmax()))
    bulks = usual.copy()
    bulks[CUT] -= 7
    expected = UsualLengths(base).of(bulks)
    assert abs(expected - usual).mean() < 0.2 * abs(base.by_row(base.bulk) - usual).mean()
    assert expected[CUT] == pytest.approx(usual[CUT], abs=1)


def test_a_free_stretch_is_loose_and_a_single_cut_is_not():
    expected = np.full(100, 20.0)
    bulks = expected + np.resize([1, -1], 100)
    bulks[20], bulks[50:60] = 10, 30
    looseness = looseness_of(bulks, expected)
    assert (looseness[:45] == 1).all() and (looseness[50:60] > 5).all()


def test_a_long_passage_that_the_base_lacks_points_to_another_edition(tmp_path):
    verses = tale()[:150]
    write(tmp_path, {"base.tsv": keyed(told(verses, 1, GREEK, freedom=0))})
    write(tmp_path, {"ann.tsv": keyed(told(verses)) + f"Tale 9:1\t{told([CLAUSES])[0]}\n"})
    corpus = import_corpus(tmp_path, base="base.tsv", keep_keys=True)
    finding = figure(corpus, "ranked changes").finding
    assert "(70 words) that this original lacks, probably from another edition" in finding
    assert "70 added words are in long passages" in figure(corpus, "change map").finding


def test_a_faithful_translation_has_few_sure_changes_and_its_finding_says_so(testdata):
    found = figure(import_corpus(testdata / "corpora" / "dollshouse"), "ranked changes")
    assert 1 <= (found.table.confidence >= 0.8).sum() <= 8 and len(found.table) < 150
    assert "the evidence is weak" in found.finding


@pytest.mark.parametrize("version", ["Ka lo.", "…"])
def test_the_shortest_texts_have_their_tables(version, tmp_path):
    corpus = imported(tmp_path, {"base": keyed(["Πα κε.", "Τι."]), "ann": keyed([version, "Mi."])})
    assert len(table(corpus, "closeness")) == 4
    assert set(table(corpus, "changes").whole) <= {"yes"}


def test_in_mark_cuts_and_longer_readings_are_found_and_the_literal_are_close(testdata, tmp_path):
    literal, free = ["en-ylt", "en-asv", "en-darby"], ["en-weymouth", "en-oeb", "en-bbe"]
    names = [*literal, *free, "en-kjv", "en-acv", "en-tyndale"]
    folder = known.marks_in(testdata, tmp_path / "mark", names)
    cut = known.cut_clauses(folder / "en-acv.tsv")
    corpus = import_corpus(folder)
    changes = table(corpus, "changes")
    found, others = known.cuts_found(corpus, changes, "en-acv", cut)
    assert found >= 0.9 and others <= 0.03
    readings, share = known.longer_readings(corpus, changes)
    assert readings == list(known.LONGER_READINGS) and share <= 0.04
    (sodom,) = (one for one in changes_of(Studies(corpus), "en-tyndale") if "Zodom" in one.words)
    assert "en-kjv" in sodom.shared_with
    means = table(corpus, "closeness").groupby("version").closeness.mean()
    assert means[literal].min() > means[free].max()


@pytest.mark.parametrize(
    ("read", "part", "floor"),
    [(known.divergent_sentences, "closeness", 0.83), (known.omitting_sentences, "kept", 0.69)],
)
def test_closeness_agrees_with_people(testdata, read, part, floor):
    corpus, labels = read(testdata)
    assert known.area_under_curve(corpus, known.closeness_by_passage(corpus)[part], labels) > floor
