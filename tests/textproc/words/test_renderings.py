"""Word links, and the renderings that are made of them."""

from collections import Counter
from functools import cache

import pytest
from support import GREEK, hexapla, keyed, read_table, story, told, write

from hexapla.corpus import import_corpus, load, save
from hexapla.corpus.editing.word_rules import with_word_link
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.words.occurrences import occurrences
from hexapla.textproc.words.renderings import renderings


@cache
def study_of(corpus):
    return Studies(corpus).study(Settings())


def commonest(found, version):
    return found.counts[version].most_common(1)[0][0].lower()


def test_an_invented_language_is_linked_word_for_word(tmp_path):
    verses = story(300)
    turned = [[clause[2:] + clause[:2] for clause in verse] for verse in verses]
    files = {
        "source.tsv": keyed(told(verses, 1, GREEK, freedom=0)),
        "turned.tsv": keyed(told(turned, 2, freedom=0)),
    }
    corpus = import_corpus(write(tmp_path, files), base="source")
    links = Studies(corpus).counterparts(corpus.version("turned").language)
    uses = Counter(word for verse in verses for clause in verse for word in clause)
    verdicts = []
    for segment, (ours, theirs) in enumerate(zip(verses, turned, strict=True)):
        words = [word for clause in theirs for word in clause]
        sources = [word for clause in ours for word in clause]
        for word, link in zip(sources, links.of_passage("turned", segment), strict=True):
            if uses[word] >= 4:
                verdicts.append([words[at] for at in link.places] == [word])
    assert sum(verdicts) / len(verdicts) > 0.9


def test_ship_and_boat(real):
    found = renderings(study_of(real("mark")), "πλοῖον", ("en",))
    assert (commonest(found, "en-kjv"), commonest(found, "en-web")) == ("ship", "boat")


def test_a_rendering_may_be_a_phrase(real):
    found = renderings(study_of(real("mark")), "εὐαγγέλιον", ("en",))
    assert (commonest(found, "en-kjv"), commonest(found, "en-oeb")) == ("gospel", "good news")


def test_half_of_a_compound_is_not_rendered_by_the_article(real):
    study = study_of(real("tao"))
    counts = renderings(study, "天", ("en",)).counts["Chalmers 1868"]
    assert {label.lower() for label, _ in counts.most_common(2)} == {"world", "heaven"}
    assert commonest(renderings(study, "聖人", ("en",)), "Carus 1898") == "holy man"


def test_who_varies_a_word(real):
    found = renderings(study_of(real("mark")), "εὐθὺς", ("en",))
    assert {"straightway", "immediately", "forthwith"} <= set(found.counts["en-kjv"])
    assert found.consistency("en-kjv") < 0.6 < 0.85 < found.consistency("en-asv")


def test_what_lies_behind_a_word(real):
    found = renderings(study_of(real("mark")), "gospel", ("en",), reverse=True)
    assert commonest(found, "en-kjv").startswith("εὐαγγ")


def test_honest_in_three_languages(real):
    found = renderings(study_of(real("othello")), "honest", ("de", "fr", "fi"))
    usual = {one: found.commonest(one)[0].lower() for one in ("de", "fr", "fi")}
    assert usual["de"].startswith("ehrlich")
    assert usual["fr"].startswith("honnête")
    assert usual["fi"].startswith(("rehel", "kunno", "kelpo"))


@pytest.mark.parametrize(
    ("name", "written", "typed"),
    [
        ("mark", "εὐθὺς", ["εὐθύς", "ευθυς", "ΕΥΘΥΣ"]),
        ("ruth", "נָעֳמִי", ["נעמי"]),
    ],
)
def test_typing_is_forgiving(real, name, written, typed):
    corpus = real(name)
    tokens = study_of(corpus).studies.tokens(corpus.base.language)
    expected = occurrences(tokens, written).starts.tolist()
    assert len(expected) > 10
    assert all(occurrences(tokens, one).starts.tolist() == expected for one in typed)


def test_a_correction_is_saved_and_wins(sample, tmp_path):
    links = Studies(sample).counterparts("en")
    wrong = links.of_passage("Plain", 0)[0].places
    assert wrong != (3, 4)
    save(with_word_link(sample, links.correction("Plain", 0, 0, [3, 4])), tmp_path / "a.hexapla")
    passage = Studies(load(tmp_path / "a.hexapla")).counterparts("en").of_passage("Plain", 0)
    assert (passage[0].places, passage[0].corrected) == ((3, 4), True)
    assert not [link for link in passage[1:] if {3, 4} & set(link.places)]


def test_export(real, tmp_path):
    save(real("ruth"), tmp_path / "ruth.hexapla")
    command = ["export", "ruth.hexapla", "renderings", "-o", "out.csv", "--term"]
    assert hexapla(*command, "בעז", cwd=tmp_path).returncode == 0
    rows = read_table(tmp_path / "out.csv")
    assert next(row["rendering"] for row in rows if row["version"] == "en-kjv") == "Boaz"
    assert len({row["language"] for row in rows}) > 1
    refused = hexapla(*command, "zebra", cwd=tmp_path)
    assert refused.returncode == 1
    assert "no “zebra”" in refused.stderr
