"""The layout of an interlinear passage, and its glosses."""

from dataclasses import replace

import pytest
from support import write

from hexapla.corpus import import_corpus
from hexapla.corpus.editing.word_rules import with_word_link
from hexapla.textproc.original.glosses import glosses
from hexapla.textproc.original.interlinear import interlinear, shown_links, wording
from hexapla.textproc.study.study import Studies
from hexapla.viz.original.interlinear_lines import Sizes, base_wording, wrapped


def translations(corpus):
    return tuple(one for one in corpus.versions if one is not corpus.base)


def columns_of(passage):
    return [column for line in passage.lines for column in line.columns]


def by_hand(corpus, segment, links, version="Literal"):
    """The corpus with all of one passage's links given."""
    learnt = Studies(corpus).counterparts(corpus.version(version).language)
    for source, places in enumerate(links):
        corpus = with_word_link(corpus, learnt.correction(version, segment, source, places))
    return corpus


@pytest.mark.parametrize("name", ["sample", "ruth", "tao"])
def test_no_word_or_sign_is_lost(request, name):
    corpus = request.getfixturevalue("sample" if name == "sample" else "real")
    corpus = corpus if name == "sample" else corpus(name)
    studies = Studies(corpus)
    versions = [one for one in translations(corpus) if one.language == "en"]
    for segment in range(12):
        passage = interlinear(studies, tuple(versions), segment)
        columns = [
            one for line in wrapped(passage, (), 400, Sizes(15, 11, 12)) for one in line.columns
        ]
        shown = "".join(base_wording(passage, column) for column in columns)
        assert "".join(shown.split()) == "".join(corpus.passage(segment, corpus.base_id).split())
        assert {row.version for row in (*passage.rows, *passage.apart)} == set(versions)
        for at, row in enumerate(passage.rows):
            words = sorted(word for column in columns for word in column.cells[at].words)
            text = row.opening + "".join(word.text + word.gap for word in words)
            assert text == corpus.passage(segment, row.version.id)


def test_words_stand_under_what_they_render_and_the_others_keep_a_place(sample):
    # Hast du nie Sehnsucht nach einem anderen Leben gehabt?
    # Have you never had longing for another life?
    corpus = by_hand(sample, 8, [[0, 3], [], [2], [], [], [], [], [7], [3]])
    passage = interlinear(Studies(corpus), (corpus.version("Literal"),), 8)
    columns = columns_of(passage)
    assert [(base_wording(passage, one), wording(one.cells[0].words)) for one in columns] == [
        ("Hast", "Have … had"),
        ("du", ""),
        ("nie", "you never"),
        ("Sehnsucht", ""),
        ("nach", ""),
        ("einem", ""),
        ("anderen", ""),
        ("", "longing for another"),
        ("Leben", "life"),
        ("gehabt?", ""),
    ]
    assert [word.standing for word in columns[2].cells[0].words] == ["unlinked", "corrected"]
    assert columns[-1].cells[0].shared.text == "had"


def test_verse_keeps_its_lines_and_their_numbers(real):
    corpus = real("antigone")
    speech = next(
        at
        for at in range(len(corpus.segments))
        if "κηρύξας τάδε" in corpus.passage(at, corpus.base_id)
    )
    passage = interlinear(Studies(corpus), translations(corpus), speech, linked=False)
    assert [line.number for line in passage.lines] == list(range(450, 471))
    assert [base_wording(passage, one) for one in passage.lines[0].columns][-1] == "τάδε,"


def test_a_missing_passage_is_set_apart(sample):
    alignment = sample.alignments["Plain"]
    links = (alignment.links[0]._replace(spans=()), *alignment.links[1:])
    corpus = replace(
        sample, alignments={**sample.alignments, "Plain": replace(alignment, links=links)}
    )
    passage = interlinear(Studies(corpus), translations(corpus), 0)
    assert [(row.version.id, row.words) for row in passage.apart] == [("Plain", ())]


def test_the_gloss_is_the_commonest_rendering_and_not_this_passage_s(tmp_path):
    nouns = {"puella": "girl", "agricola": "farmer", "regina": "queen", "poeta": "poet"}
    rows = [(f"{one} videt navem", f"{own} sees ship") for one, own in nouns.items()]
    rows += [(f"{one} amat navem", f"{own} loves ship") for one, own in nouns.items()]
    rows += [
        (f"{one} {verb}", f"{own} {does}")
        for one, own in nouns.items()
        for verb, does in (("videt", "sees"), ("amat", "loves"))
    ]
    rows.append(("regina amat navem", "queen loves galley"))
    table = "line\tA\tB\n" + "".join(f"{at}\t{a}\t{b}\n" for at, (a, b) in enumerate(rows, 1))
    files = {"t.tsv": table, "metadata.csv": "file,language,base\nA,la,yes\nB,en,\n"}
    corpus = import_corpus(write(tmp_path, files), keep_keys=True)
    found = glosses(Studies(corpus), "en", len(rows) - 1)
    assert [one.text for one in found] == ["queen", "loves", "ship"]
    unusual = interlinear(Studies(corpus), translations(corpus), len(rows) - 1)
    assert wording(columns_of(unusual)[-1].cells[0].words) == "galley"


def test_a_chance_link_does_not_tear_an_addition_in_two(sample, monkeypatch):
    studies = Studies(sample)
    # What use is a coat to him who lies on the bottom?
    pairs = {(0, 0): 0.9, (4, 6): 0.5, (9, 11): 0.5, (1, 1): 0.2}
    monkeypatch.setattr(studies.counterparts("en"), "pairs", lambda *passage: pairs)
    assert shown_links(studies, sample.version("Literal"), 3).keys() == {(0, 0), (9, 11)}
    pairs[4, 6] = 0.9
    assert (4, 6) in shown_links(studies, sample.version("Literal"), 3)
