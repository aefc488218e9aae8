"""What some tests need besides the project, and the warning that pytest ends with without it."""

import os
from collections import Counter
from enum import Enum
from pathlib import Path

import pytest


class Need(Enum):
    """Which tests it concerns, and how to run them."""

    REAL_TEXTS = (
        "on real texts",
        "Set HEXAPLA_TESTDATA to the folder that holds corpora/ and gold/.",
    )
    BROWSER = ("in a browser", "Install Chromium or Chrome, or set HEXAPLA_BROWSER to one.")
    LIBREOFFICE = ("on office files", "Install LibreOffice, so that soffice is on the PATH.")
    DEMO = ("on the demo", 'Install it with: pip install -e ".[demo]"')
    ENCODER = ("with the sentence encoder", 'Install it with: pip install -e ".[semantic]"')

    def __init__(self, tests, remedy):
        self.tests, self.remedy = tests, remedy


def missing(need):
    """Skip, except in the full check, where everything must run."""
    if os.environ.get("HEXAPLA_FULL_CHECK"):
        pytest.fail(f"The full check needs the tests {need.tests}. {need.remedy}", pytrace=False)
    pytest.skip(need.remedy)


def folder_of_real_texts():
    if not (named := os.environ.get("HEXAPLA_TESTDATA")):
        missing(Need.REAL_TEXTS)
    if not (Path(named) / "corpora").is_dir():
        pytest.fail(f"There is no corpora/ in {named}. {Need.REAL_TEXTS.remedy}", pytrace=False)
    return Path(named)


# The outermost wrapper writes last, below the list of skipped tests.
@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_terminal_summary(terminalreporter):
    yield
    counts = Counter(
        need
        for report in terminalreporter.stats.get("skipped", [])
        for need in Need
        if report.longrepr[2].endswith(need.remedy)
    )
    if counts:
        terminalreporter.write_sep("!", "SOME TESTS DID NOT RUN", red=True, bold=True)
    for need, count in counts.most_common():
        tests = "1 test" if count == 1 else f"{count} tests"
        terminalreporter.write_line(f"{tests} {need.tests} did not run. {need.remedy}", red=True)
