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
from ..workspaces.common.figures import drawn
from ..workspaces.frame import WORKSPACES, workspace_regions
from ..workspaces.translators.groups_page import way_of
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
    work = session.state.patternwork
    choices = Choices(
        term=session.selected_words.word,
        all_forms=session.wordwork.all_forms,
        by=way_of(session) if name == "groups" and session.study.versions else "",
        terms=work.axes if work.subject == "documents" else (),
        k=work.k,
        w=work.w,
        suppress=work.suppression,
        hierarchy=work.hierarchy,
        marked=session.display.marked,
        references=True,
    )
    return choices.export(study, name)


def _answer(session: Session, name: str, content: bytes, warnings: list[str]) -> Message:
    answer = download(safe_name(f"{session.corpus.title[:50]} {name}"), content)
    return answer | ({"problem": " ".join(warnings)} if warnings else {})


def of_view(session: Session, name: str) -> Message:
    table, workspace = name.partition(".")[0], session.display.workspace
    study = session.word_study if workspace == "words" else session.study
    if build := WORKSPACES[workspace].tables.get(table):
        asked = workspace == "words" and table != "weights"
        export = Export(
            study, table, build(session), {"term": session.selected_words.word} if asked else {}
        )
    else:
        export = _export(session, study, table)
    return _answer(session, name, writer_for(table, name)(export), export.warnings)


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
        try:
            exports.append(_export(session, study, table))
        except HexaplaError as error:
            left_out.append((f"No sheet of {table}", str(error)))
    content = workbook(exports, left_out)
    return _answer(session, name, content, [one for export in exports for one in export.warnings])


def of_figure(session: Session, asked: list[str]) -> Message:
    region, suffix, palette = asked
    found = drawn(session, workspace_regions(session), region)
    return download(
        safe_name(f"{found.title}.{suffix}"), found.file(grey=palette == "grey").encode()
    )


DOWNLOADS = {"download": of_view, "download-table": of_menu, "download-figure": of_figure}
