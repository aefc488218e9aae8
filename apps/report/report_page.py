"""One self-contained page: the corpus, the main findings, figures, the texts and the methods."""

from contextlib import suppress

from ...corpus.errors import HexaplaError
from ...textproc.study.study import Study
from ...textproc.tables.text_tables import notes, parallel
from ..exports.export import Export
from ..exports.methods import CITATION, methods
from ..projects.summary import sentence, summary
from ..templating import render
from ..views.context import ViewContext
from ..views.page_layout import WORKSPACE_NAMES
from ..views.printout import Printout
from ..workspaces.all_views import VIEWS

_DISPUTED, _TICKED = 10, 6


def _figures(study: Study) -> list[Printout]:
    """Those that this corpus can have, in the order of the app."""
    views, found = [view for view in VIEWS.values() if view.in_report], []
    for view in sorted(views, key=lambda view: WORKSPACE_NAMES.index(view.workspace)):
        with suppress(HexaplaError):
            context = ViewContext(study, width=view.usual_width)
            found.append(Printout.of(view, context, view.options()))
    return found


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
        findings=dict.fromkeys(one.result.finding for one in figures if one.result.finding),
        disputed=disputed,
        figures=[one for one in figures if one.result.figure],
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
