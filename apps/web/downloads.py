"""Tables, figures and the report as the visitor downloads them."""

from dataclasses import replace

from ...corpus.errors import HexaplaError
from ...textproc.study import Settings, Study
from ...textproc.tables import TABLES
from ..choices import Choices
from ..exports import Export, safe_name, writer_for
from ..exports.workbook import workbook
from .figures import drawn
from .frame import WORKSPACES, workspace_regions
from .scene import Scene
from .translators.testing import way_of
from .visit import Message, download


def _in_scope(scene: Scene) -> Study:
    """For the Tables menu."""
    settings, selection, corpus = scene.study.settings, scene.selection, scene.corpus
    if scene.display.scope == "all":
        return scene.desk.study(
            replace(settings, versions=Settings().versions, passages=Settings().passages)
        )
    if scene.display.scope != "selection":
        return scene.study
    others = (
        frozenset(corpus.alignments.keys() - selection.versions)
        if selection.versions
        else settings.versions.hidden
    )
    segments = [*selection.pinned, scene.segment] if selection.pinned else []
    if selection.picked is not None:
        rows = selection.picked.rows
        text_rows = rows.text_rows(selection.picked.numbers)
        segments += rows.study.matrix.tokens.row_segments[text_rows].tolist()
    passages = replace(
        settings.passages, segments=frozenset(corpus.segments[at].id for at in segments)
    )
    return scene.desk.study(
        replace(settings, versions=replace(settings.versions, hidden=others), passages=passages)
    )


def _export(scene: Scene, study: Study, name: str) -> Export:
    work = scene.state.patternwork
    choices = Choices(
        term=scene.inquiry.word,
        all_forms=scene.wordwork.all_forms,
        by=way_of(scene) if name == "groups" and scene.study.versions else "",
        terms=work.axes if work.subject == "documents" else (),
        k=work.k,
        w=work.w,
        suppress=work.suppression,
        hierarchy=work.hierarchy,
        marked=scene.display.marked,
        references=True,
    )
    return choices.export(study, name)


def _answer(scene: Scene, name: str, content: bytes, warnings: list[str]) -> Message:
    answer = download(safe_name(f"{scene.corpus.title[:50]} {name}"), content)
    return answer | ({"problem": " ".join(warnings)} if warnings else {})


def of_view(scene: Scene, name: str) -> Message:
    table, workspace = name.partition(".")[0], scene.display.workspace
    study = scene.word_study if workspace == "words" else scene.study
    if build := WORKSPACES[workspace].tables.get(table):
        asked = workspace == "words" and table != "weights"
        export = Export(study, table, build(scene), {"term": scene.inquiry.word} if asked else {})
    else:
        export = _export(scene, study, table)
    return _answer(scene, name, writer_for(table, name)(export), export.warnings)


def of_menu(scene: Scene, name: str) -> Message:
    table, study = name.partition(".")[0], _in_scope(scene)
    if table == "report":
        from ..report import report_of

        return _answer(scene, name, report_of(study), [])
    if table != "tables":
        export = _export(scene, study, table)
        return _answer(scene, name, writer_for(table, name)(export), export.warnings)
    exports, left_out = [], []
    for table in TABLES:
        try:
            exports.append(_export(scene, study, table))
        except HexaplaError as error:
            left_out.append((f"No sheet of {table}", str(error)))
    content = workbook(exports, left_out)
    return _answer(scene, name, content, [one for export in exports for one in export.warnings])


def of_figure(scene: Scene, asked: list[str]) -> Message:
    region, suffix, palette = asked
    found = drawn(scene, workspace_regions(scene), region)
    return download(
        safe_name(f"{found.title}.{suffix}"), found.file(grey=palette == "grey").encode()
    )


DOWNLOADS = {"download": of_view, "download-table": of_menu, "download-figure": of_figure}
