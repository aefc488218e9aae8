"""Tables, figures and the report as the visitor downloads them."""

from dataclasses import replace

from ...corpus.errors import HexaplaError
from ...textproc.study.study import Settings, Study
from ...textproc.tables.built_in_tables import TABLES
from ..exports import Export, safe_name, writer_for
from ..exports.choices import Choices
from ..exports.workbook import workbook
from ..session.requests import Message
from ..session.session import Session
from ..views.printout import Printout
from ..views.view import View
from ..workspaces.all_views import VIEWS
from ..workspaces.common.panels import view_in
from ..workspaces.dashboard.dashboard_print import printed
from ..workspaces.translators.groups_page import way_of
from ..workspaces.words.concordance.search_options import QueryOptions, one_version
from .visit import download


def _in_scope(session: Session) -> Study:
    """For the Tables menu."""
    settings, selection, corpus = session.study.settings, session.selection, session.corpus
    if session.display.scope == "all":
        return session.studies.study(
            replace(settings, versions=Settings().versions, passages=Settings().passages)
        )
    if session.display.scope != "selection":
        return session.study
    others = (
        frozenset(corpus.alignments.keys() - selection.versions)
        if selection.versions
        else settings.versions.hidden
    )
    segments = [*selection.pinned, session.segment] if selection.pinned else []
    if selection.picked is not None:
        rows = selection.picked.rows
        text_rows = rows.text_rows(selection.picked.numbers)
        segments += rows.study.matrix.tokens.row_segments[text_rows].tolist()
    passages = replace(
        settings.passages, segments=frozenset(corpus.segments[at].id for at in segments)
    )
    return session.studies.study(
        replace(settings, versions=replace(settings.versions, hidden=others), passages=passages)
    )


def _export(session: Session, study: Study, name: str) -> Export:
    patterns, words = session.state.patterns, session.state.words
    by, measure = session.state.translators.by, session.state.translators.measure
    is_grouped = name == "groups" and session.study.versions
    choices = Choices(
        term=session.selected_words.word,
        all_forms=words.all_forms,
        regex=words.regex,
        within=_searched(session) if name == "concordance" else "",
        has=words.has,
        lacks=words.lacks,
        by=way_of(session.study, by, measure) if is_grouped else "",
        measure=measure if measure == "closeness" else "",
        terms=patterns.axes if patterns.subject == "documents" else (),
        k=patterns.k,
        w=patterns.w,
        suppress=patterns.suppression,
        hierarchy=patterns.hierarchy,
        marked=session.display.marked,
        references=True,
    )
    return choices.export(study, name)


def _searched(session: Session) -> str:
    """The table of hits is of one version: the one that has the selected word."""
    if not session.selection.words:
        return ""
    return one_version(replace(session.context, wait=True), session.options(QueryOptions))[0].id


def _answer(session: Session, name: str, content: bytes, warnings: list[str]) -> Message:
    answer = download(safe_name(f"{session.corpus.title[:50]} {name}"), content)
    return answer | ({"problem": " ".join(warnings)} if warnings else {})


def _printout(session: Session, view: View) -> Printout:
    """The page's own result, though here any slow work is waited for."""
    options = session.options(view.options, view.name)
    return Printout.of(view, replace(session.context, wait=True), options)


def of_view(session: Session, asked: str) -> Message:
    view, _, suffix = asked.rpartition(".")
    export = _printout(session, VIEWS[view]).export()
    name = f"{export.name}.{suffix}"
    return _answer(session, name, writer_for(export.name, name)(export), export.warnings)


def of_menu(session: Session, name: str) -> Message:
    table, study = name.partition(".")[0], _in_scope(session)
    if table == "report":
        from ..report.report_page import report_of

        return _answer(session, name, report_of(study), [])
    if table != "tables":
        export = _export(session, study, table)
        return _answer(session, name, writer_for(table, name)(export), export.warnings)
    exports, left_out = [], []
    for table in TABLES:
        if TABLES[table].bulky:
            left_out.append((f"No sheet of {table}", "It is very long. Download it by itself."))
            continue
        try:
            exports.append(_export(session, study, table))
        except HexaplaError as error:
            left_out.append((f"No sheet of {table}", str(error)))
    content = workbook(exports, left_out)
    return _answer(session, name, content, [one for export in exports for one in export.warnings])


def of_figure(session: Session, asked: list[str]) -> Message:
    region, suffix, palette = asked
    found = _printout(session, view_in(region))
    return download(
        safe_name(f"{found.title}.{suffix}"), found.file(grey=palette == "grey").encode()
    )


def of_dashboard(session: Session, asked: str) -> Message:
    suffix, palette = asked.split()
    content = printed(session, grey=palette == "grey").encode()
    return _answer(session, f"{session.state.dashboard.name}.{suffix}", content, [])


DOWNLOADS = {
    "download": of_view,
    "download-table": of_menu,
    "download-figure": of_figure,
    "download-dashboard": of_dashboard,
}
