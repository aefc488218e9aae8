from dataclasses import replace

import numpy as np
import pytest
from families import family, strangers
from support import hexapla, keyed, read_table, write

from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.translators.borrowing import borrowing

KNOWN = {
    "en": "tyndale geneva, geneva kjv, kjv webster, kjv asv, webster rwebster, asv web, web nheb, "
    "tcnt oeb, drc cpdv",
    "de": "luther1545 luther1912, elberfelder1871 elberfelder1905",
}


def test_shares_by_hand(tmp_path):
    texts = {
        "a1600": "red fox ran far off",
        "b1700": "red fox ran to ground",
        "c1800": "red fox ran far away now",
        "undated": "red fox ran far away now",
    }
    write(
        tmp_path / "in", {f"{name}.tsv": keyed([text, "the end"]) for name, text in texts.items()}
    )
    assert not hexapla("import", "in", "-o", "a.hexapla", "--keep-keys", cwd=tmp_path).returncode
    assert not hexapla("export", "a.hexapla", "borrowing", "-o", "a.csv", cwd=tmp_path).returncode
    rows = read_table(tmp_path / "a.csv")
    assert {(row["version"], row["source"]): float(row["share"]) for row in rows} == pytest.approx(
        {("b1700", "a1600"): 1 / 3, ("c1800", "a1600"): 1.5 / 4, ("c1800", "b1700"): 0.5 / 4}
    )
    assert {row["significant"] for row in rows} == {"0"}


@pytest.mark.parametrize("language", KNOWN)
def test_the_known_history_of_a_gospel(real, language):
    study = Studies(real("mark")).study(Settings(language))
    found = borrowing(study)
    for pair in KNOWN[language].split(", "):
        source, heir = (study.columns[f"{language}-{name}"] for name in pair.split())
        assert found.ranked_sources(heir)[0] == source, pair
        assert found.significant[heir, source] or pair == "asv web"


def test_simulated_families_are_found_and_siblings_are_not(tmp_path):
    true = found = wrong = 0
    for seed in range(4):
        study, links = family(tmp_path / str(seed), seed, drift=seed % 2, chain=seed == 3)
        called = {*map(tuple, np.argwhere(borrowing(study).significant).tolist())}
        true, found, wrong = (
            true + len(links),
            found + len(called & links),
            wrong + len(called - links),
        )
    assert found >= 0.9 * true
    assert wrong <= 0.05 * (4 * 45 - true)


@pytest.mark.parametrize("drift", [0, 1])
def test_strangers_are_not_called_borrowers(tmp_path, drift):
    studies = (strangers(tmp_path / str(seed), seed, drift=drift) for seed in range(3))
    assert sum(borrowing(study).significant.sum() for study in studies) <= 0.05 * 3 * 45


def test_a_twin_does_not_hide_its_source(tmp_path):
    corpus = family(tmp_path, 0, count=6, chain=True)[0].corpus
    source = corpus.versions[2]
    twin = replace(source, id="twin", year=source.year + 1)
    alignments = {**corpus.alignments, "twin": corpus.alignments[source.id]}
    versions = (*corpus.versions[:3], twin, *corpus.versions[3:])
    found = borrowing(
        Studies(replace(corpus, versions=versions, alignments=alignments)).study(Settings())
    )
    assert found.significant[4, 2]
