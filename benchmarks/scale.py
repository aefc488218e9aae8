"""Whole Bibles and hundreds of versions, each beside a tenth. Name parts to run only those."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import large
from app import READY, clicking, opened, timed
from measuring import by_turns, empty_cache, is_asked, report, seconds
from playwright.sync_api import Browser, sync_playwright

from hexapla.corpus import load

from driving import Visitor, launch, serving  # isort: skip
from gold_verses import outcome  # isort: skip


def peak_of(process: int) -> float:
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) / 1024


def command(*arguments: object) -> tuple[float, float]:
    """Seconds, and the peak in MB. It is sampled, as a child's own count starts from ours."""
    start, peak = time.perf_counter(), 0.0
    line = [sys.executable, "-m", "hexapla.apps.cli", *map(str, arguments)]
    with subprocess.Popen(line, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(StopIteration, OSError):
                peak = peak_of(process.pid)
            time.sleep(0.05)
    assert not process.returncode
    return time.perf_counter() - start, peak


def every_page(browser: Browser, project: Path) -> tuple[float, float]:
    with serving(project, log=project.with_suffix(".log")) as (address, server):
        start, page = time.perf_counter(), browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_default_timeout(300_000)
        page.goto(address)
        app, slow = Visitor(page).ready(), []
        for workspace in app.texts(".top nav button"):
            taken = {workspace: seconds(lambda one=workspace: app.click(f".top nav >> text={one}"))}
            for name in app.pages()[1:]:
                taken[name] = seconds(lambda one=name: app.turn_to(one))
            slow += [f"{name} {one:.0f} s" for name, one in taken.items() if one > 3]
        assert len(project.with_suffix(".log").read_text().splitlines()) == 1
        report("Pages over 3 s", ", ".join(slow) or "none")
        page.close()
        return time.perf_counter() - start, peak_of(server.pid)


def first_page(browser: Browser, project: Path) -> float:
    start = time.perf_counter()
    with serving(project, log=project.with_suffix(".log")) as (address, _):
        page, taken = opened(browser, address, READY), time.perf_counter() - start
        page.close()
    return taken


def beside_a_tenth(name: str, whole: tuple[float, float], tenth: tuple[float, float]) -> None:
    times = (f"{whole[0]:.1f} s", f"{tenth[0]:.1f} s", f"{whole[0] / tenth[0]:.1f} times as long")
    report(name, *times, f"{whole[1]:.0f} MB")


def imported(name: str, folders: list[Path]) -> list[Path]:
    projects = [folder.with_suffix(".hexapla") for folder in folders]
    taken = [
        command("import", one, "-o", own, "--force")
        for one, own in zip(folders, projects, strict=True)
    ]
    beside_a_tenth(f"{name}: import", *taken)
    return projects


def keyed(folder: Path, browser: Browser) -> None:
    folders = [folder / "bibles", folder / "bibles-tenth"]
    for place, share in zip(folders, (1, 0.1), strict=True):
        large.keyed_bibles(place, share)
    projects = imported("Six Bibles", folders)
    eddy = (command("export", one, "eddy", "-o", folder / "eddy.csv") for one in projects)
    beside_a_tenth("Six Bibles: Eddy", *eddy)
    beside_a_tenth("Six Bibles: every page", *(every_page(browser, one) for one in projects))
    (reopening,) = by_turns(lambda: first_page(browser, projects[0]), rounds=5)
    report("Reopen, from the command to the first page", f"{reopening:.1f} s")
    with serving(projects[0], log=folder / "app.log") as (address, _):
        click = clicking(opened(browser, address, READY), ".listed button", ".passage h3")
        timed("Click a passage", *by_turns(click, rounds=21))
    report("Reopen, the file alone", f"{seconds(lambda: load(projects[0])):.1f} s")


def unkeyed(folder: Path, browser: Browser) -> None:
    folders = [folder / "running", folder / "running-tenth"]
    verses = [
        large.running_bibles(place, share) for place, share in zip(folders, (1, 0.1), strict=True)
    ]
    found = outcome(load(imported("Two Bibles as running text", folders)[0]), "web", verses[0])
    report("Words in their own verse", f"{found.right / found.words:.2%}")


def many(folder: Path, browser: Browser) -> None:
    folders = [folder / "marks", folder / "marks-tenth"]
    for place, count in zip(folders, (400, 40), strict=True):
        large.synthetic_marks(place, count)
    projects = imported("400 synthetic Marks", folders)
    beside_a_tenth(
        "400 synthetic Marks: every page", *(every_page(browser, one) for one in projects)
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright, empty_cache():
        for part in (keyed, unkeyed, many):
            if is_asked(part.__name__):
                part(Path(os.environ.get("HEXAPLA_KEEP_IN", name)), launch(playwright))
