"""A real scheduler and two workers, on loopback."""

import json
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest
from support import GREEK, hexapla, keyed, story, told, write

from hexapla.corpus import import_corpus, load, save

NO_DASK = """
import sys
sys.modules.update(dask=None, distributed=None)
from hexapla.apps.cli import main
main()
"""


@pytest.fixture
def folder(tmp_path):
    verses = story(150)
    files = {f"v{at}.txt": " ".join(told(verses, 2, seed=at)) for at in range(4)}
    files |= {
        "base.tsv": keyed(told(verses, 1, GREEK)),
        "keyed.tsv": keyed(told(verses, 2, seed=9)),
    }
    return write(tmp_path / "in", files)


@pytest.fixture
def cluster(tmp_path):
    """The scheduler's address, and the workers' processes."""
    with ExitStack() as stack:

        def start(kind, *options):
            command = [sys.executable, "-m", f"distributed.cli.dask_{kind}", "--host", "127.0.0.1"]
            command += [
                "--no-dashboard",
                "--dashboard-address",
                "127.0.0.1:0",
                "--scheduler-file",
                "s.json",
                *options,
            ]
            process = stack.enter_context(
                subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL)
            )
            stack.callback(process.kill)
            return process

        scheduler, file = start("scheduler", "--port", "0"), tmp_path / "s.json"
        while not (file.exists() and file.read_text().strip().endswith("}")):
            assert scheduler.poll() is None
            time.sleep(0.1)
        workers = [start("worker", "--nthreads", "1", "--no-nanny") for _ in range(2)]
        yield json.loads(file.read_text())["address"], workers


def test_the_links_equal_the_local_ones_though_a_worker_is_killed(folder, cluster, tmp_path):
    from distributed import Client

    address, workers = cluster

    def progress(task, done, total):
        if task == "Aligning" and done == total // 2:
            workers[0].kill()

    with Client(address, set_as_default=False) as client:
        client.wait_for_workers(2)
        began = client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks)
        remote = import_corpus(folder, base="base", scheduler=address, progress=progress)
        assert client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks) - began >= 18
    assert workers[0].wait(10)
    local = import_corpus(folder, base="base")
    assert remote.alignments == local.alignments
    more = write(tmp_path / "more", {"late.txt": " ".join(told(story(150), 2, seed=7))})
    for name, options in (("here", []), ("there", ["--scheduler", address])):
        save(local, tmp_path / f"{name}.hexapla")
        assert not hexapla("add", tmp_path / f"{name}.hexapla", more, *options).returncode
    assert load(tmp_path / "here.hexapla").alignments == load(tmp_path / "there.hexapla").alignments


def test_dask_is_needed_only_with_the_flag(folder, tmp_path):
    command = [
        sys.executable,
        "-c",
        NO_DASK,
        "import",
        folder / "base.tsv",
        folder / "keyed.tsv",
        "--force",
        "-o",
        tmp_path / "a.hexapla",
    ]
    assert not subprocess.run(command, capture_output=True).returncode
    refused = subprocess.run(
        [*command, "--scheduler", "127.0.0.1:1"], capture_output=True, text=True
    )
    assert "[cluster]" in refused.stderr
