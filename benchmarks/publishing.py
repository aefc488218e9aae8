"""The `workbook` beside plain XlsxWriter, and the time that the `report` takes to load."""

import io
import tempfile
from pathlib import Path

from app import opening
from measuring import against, by_turns, is_asked, marks, report
from playwright.sync_api import sync_playwright
from python_calamine import CalamineWorkbook
from xlsxwriter import Workbook

from hexapla.apps.exports.choices import Choices
from hexapla.apps.exports.export import Export
from hexapla.apps.exports.workbook import workbook
from hexapla.apps.report.report_page import report_of
from hexapla.textproc.study.study import Studies

from driving import launch  # isort: skip


def plain_workbook(export: Export) -> bytes:
    """The same cells, without colours, heights of rows, or the sheet of methods."""
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([export.table.columns, *export.table.rows]):
            for column, cell in enumerate(row):
                if cell:
                    sheet.write_string(at, column, cell)
    return file.getvalue()


def cells_of(content: bytes) -> list[list[object]]:
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()


def writing(export: Export) -> None:
    assert cells_of(workbook([export])) == cells_of(plain_workbook(export))
    against("The workbook", lambda: workbook([export]), lambda: plain_workbook(export), rounds=7)


def loading(content: bytes) -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        path, browser = Path(name) / "report.html", launch(playwright)
        path.write_bytes(content)
        (taken,) = by_turns(lambda: opening(browser, path.as_uri(), "h1"), rounds=5)
    report("Load the report", f"{len(content) / 1e6:.1f} MB", f"{taken:.0f} ms")


if __name__ == "__main__":
    study = Choices().study(Studies(marks()))
    if is_asked("workbook"):
        writing(Choices().export(study, "parallel"))
    if is_asked("report"):
        loading(report_of(study))
