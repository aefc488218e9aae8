"""The workbook beside pandas, and the report beside an empty Panel page."""

import io
import sys
import tempfile
from pathlib import Path

import pandas as pd
from app import HERE, compared, opening
from measuring import by_turns, report, seconds, testdata
from playwright.sync_api import sync_playwright

from hexapla.apps.exports.choices import Choices
from hexapla.apps.exports.workbook import workbook
from hexapla.apps.report.report_page import report_of
from hexapla.corpus import import_corpus
from hexapla.textproc.study.study import Studies

from driving import launch, running  # isort: skip


def main(folder: Path) -> None:
    studies = Studies(import_corpus(testdata() / "corpora" / "mark"))
    tenth = Choices(segment=[segment.id for segment in studies.corpus.segments[::10]])
    whole, part = (one.export(one.study(studies), "parallel") for one in (Choices(), tenth))
    frame = pd.DataFrame(whole.table.rows, columns=whole.table.columns)
    own, peer, little = by_turns(
        lambda: seconds(lambda: workbook([whole])),
        lambda: seconds(lambda: frame.to_excel(io.BytesIO(), index=False, engine="xlsxwriter")),
        lambda: seconds(lambda: workbook([part])),
        rounds=5,
    )
    compared("The parallel workbook, and pandas", 1000 * own, 1000 * peer)
    compared("The same, and a tenth of its rows", 1000 * own, 1000 * little)
    report("The report", f"{(folder / 'a.html').write_bytes(report_of(whole.study)) / 1e6:.1f} MB")
    with (
        sync_playwright() as playwright,
        running([sys.executable, HERE / "bare_panel.py"], folder / "log") as (bare, _),
    ):
        browser = launch(playwright)
        times = by_turns(
            lambda: opening(browser, (folder / "a.html").as_uri(), "h1"),
            lambda: opening(browser, bare + "empty", "b"),
            rounds=5,
        )
        compared("Loading it", *times)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
