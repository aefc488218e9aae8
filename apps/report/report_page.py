"""One self-contained page: the corpus, the main findings, figures, the texts and the methods."""

from contextlib import suppress

import numpy as np

from ...corpus.errors import HexaplaError
from ...textproc.study.study import Study
from ...textproc.tables.built_in_tables import notes, parallel
from ..exports.export import Export
from ..exports.methods import CITATION, methods
from ..projects.summary import sentence, summary
from ..templating import render
from ..workspaces.common.figures import Drawn
from ..workspaces.named_views import figure_of

_FIGURES = (
    "overview",
    "heat map",
    "similarity",
    "dendrogram",
    "timeline",
    "borrowing",
    "groups",
    "speakers",
)
_DISPUTED, _TICKED = 10, 6


def _figures(study: Study) -> list[Drawn]:
    """Those that this corpus can have."""
    found = []
    for name in _FIGURES:
        with suppress(HexaplaError):
            found.append(figure_of(study, name))
    return found


def _findings(study: Study) -> list[str]:
    names, said = [version.label for version in study.versions], []
    if len(names) < 3 or not len(study.ranking):
        return said
    one, other = np.unravel_index(
        np.nanargmax(np.triu(study.similarity, 1)), study.similarity.shape
    )
    alike, eddy = study.similarity[one, other], study.variation.mean_eddy
    most, least = np.nanargmax(eddy), np.nanargmin(eddy)
    said.append(f"The two most alike are {names[one]} and {names[other]} (similarity {alike:.2f}).")
    said.append(
        f"{names[most]} goes its own way most (mean Eddy {eddy[most]:.2f}), "
        f"and {names[least]} least ({eddy[least]:.2f})."
    )
    if not study.settings.terms.spelling:
        said[-1] += " Old spelling counts as a difference here."
    return said


def report_of(study: Study) -> bytes:
    corpus, figures, table = study.corpus, _figures(study), parallel(study)
    edition = Export(study, "parallel", table)
    versions = edition.versions
    measured = [version for version in study.versions if version is not corpus.base]
    disputed = [
        (
            corpus.segments[study.segments[row]].id,
            study.sure_viv[row],
            corpus.passage(int(study.segments[row]), corpus.base_id),
        )
        for row in study.ranking[:_DISPUTED].tolist()
    ]
    page = render(
        "report/report.html",
        corpus=corpus,
        study=study,
        facts=summary(study.studies)["versions"],
        warnings=[sentence(corpus, notice) for notice in study.studies.notices if notice.warning],
        findings=[*_findings(study), *filter(None, (one.finding for one in figures))],
        disputed=disputed,
        figures=figures,
        versions=versions,
        ticked=[corpus.base, *measured[:: -(-len(measured) // _TICKED) or 1]]
        if len(versions) > 2 * _TICKED
        else versions,
        edition=edition,
        notes=notes(study).rows,
        lines=methods(study, {"borrowing": {}, "groups": {}})[:-1],
        citation=CITATION,
    )
    return page.encode()
