import json
import shutil
import socket

import pytest
from support import SAMPLE, hexapla, read_table, state_of, write

from hexapla.corpus import import_corpus, load, save
from hexapla.corpus.editing.links import omit
from hexapla.corpus.project.history import Step, open_project

ENGLISH = ["Literal", "Plain", "Verse", "stage", "story"]


@pytest.fixture
def export(sample_project, tmp_path):
    def run(table, *options, project=sample_project):
        result = hexapla("export", project, table, "-o", tmp_path / "out.json", *options)
        assert result.returncode == 0, result.stderr
        return json.loads((tmp_path / "out.json").read_text("utf-8"))

    return run


def test_import_and_info(tmp_path):
    result = hexapla("import", SAMPLE, "-o", tmp_path / "a.hexapla", "--base", "Plain")
    assert (result.returncode, result.stdout) == (0, "")
    facts = json.loads(hexapla("info", tmp_path / "a.hexapla", "--json").stdout)
    assert (facts["base"], facts["segments"], len(facts["versions"])) == ("Plain", 12, 6)
    assert "keyed text" in hexapla("info", tmp_path / "a.hexapla").stdout


@pytest.mark.parametrize(
    ("table", "columns", "rows"),
    [
        ("parallel", ["segment", "section", "speaker", "Original", *ENGLISH], 12),
        ("versions", ["version", "language", "year", "words"], 6),
        ("eddy", ["segment", "version", "eddy"], 60),
        ("viv", ["segment", "viv", "versions"], 12),
        ("links", ["segment", "version", "confidence", "status"], 60),
        ("similarity", ["version", *ENGLISH], 5),
    ],
)
def test_tables(export, table, columns, rows):
    records = export(table)
    assert (list(records[0])[: len(columns)], len(records)) == (columns, rows)


def test_terms(export):
    counts = {row["term"]: row for row in export("terms")}
    assert [counts["thalers"][name] for name in ENGLISH] == [2, 1, 1, 2, 2]
    weights = {row["term"]: row for row in export("terms", "--weighting", "tfidf")}
    assert weights["thalers"]["Literal"] == 0
    assert weights["cloak"]["Verse"] == pytest.approx(2 * 1.6094379)


def test_filters(export):
    options = ("--section", "2", "--speaker", "reisende", "--where", "form=prose")
    rows = export("eddy", *options, "--without", "stage")
    assert {row["segment"] for row in rows} == {"2:1", "2:3", "2:5"}
    assert {row["version"] for row in rows} == {"Literal", "Plain", "story"}


@pytest.mark.parametrize(("suffix", "delimiter"), [("csv", ","), ("tsv", "\t")])
def test_text_stays_text_in_a_spreadsheet_and_comes_back(tmp_path, suffix, delimiter):
    cells = ["=SUM(A1)", '- "Well," he said', "@home", "'=twice", "+1"]
    files = {
        f"{name}.tsv": "".join(f"1.{at + 8}\t{cell} {name}\n" for at, cell in enumerate(cells))
        for name in ("one", "two")
    }
    files["one.tsv"] = files["one.tsv"].replace("'=twice", "plain")
    project, table = tmp_path / "a.hexapla", tmp_path / f"out.{suffix}"
    hexapla("import", write(tmp_path / "in", files), "-o", project, "--keep-keys")
    hexapla("export", project, "parallel", "-o", table)
    rows = read_table(table, delimiter)
    assert table.read_bytes().startswith(b"\xef\xbb\xbf")
    assert (rows[0]["one"], rows[2]["segment"]) == ("'=SUM(A1) one", "1.10")
    before, after = load(project), import_corpus(table)
    assert after.segments == before.segments
    assert list(after.passages("two")) == list(before.passages("two"))


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("import nowhere -o new.hexapla", "nowhere: there is no such file"),
        ("import empty.txt -o new.hexapla", "empty.txt: the file is empty"),
        ("import essay.txt -o ferry.hexapla", "ferry.hexapla: this project exists already"),
        ("import essay.txt -o essay.txt --force", "not a project"),
        ("import essay.txt -o nowhere/new.hexapla", "there is no folder"),
        ("info essay.txt", "essay.txt: this is not a Hexapla project"),
        ("serve empty.txt", "empty.txt: the file is empty"),
        ("serve gone.hexapla", "gone.hexapla: there is no such file"),
        ("export ferry.hexapla viv -o essay.txt", "End the name with"),
        ("export ferry.hexapla nothing -o a.csv", "Choose from: parallel"),
        ("export ferry.hexapla viv -o a.csv --method magic", "Choose from: standard"),
        ("export ferry.hexapla viv -o a.csv --language de", "2 or more versions"),
        ("export ferry.hexapla viv -o a.csv --words many", "Write it like"),
    ],
)
def test_a_failure_is_a_message_and_changes_nothing(sample_project, tmp_path, command, message):
    files = {"empty.txt": b"", "essay.txt": b"Mine.", "ferry.hexapla": sample_project.read_bytes()}
    result = hexapla(*command.split(), cwd=write(tmp_path, files))
    assert result.returncode == 1
    assert message in result.stderr
    assert "Traceback" not in result.stderr
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files


def test_align_prints_a_link_a_line(tmp_path):
    files = {"a": "Anna rows.\nOtto sings a long song, 12 verses.\nClara sleeps.\n"}
    files["b"] = "Anna rudert.\nOtto singt ein Lied.\nEs hat 12 Verse.\nClara schläft.\n"
    result = hexapla("align", "a", "b", cwd=write(tmp_path, files))
    assert result.stdout == "[0]:[0]\n[1]:[1, 2]\n[2]:[3]\n"


def test_adding_a_version_keeps_all_earlier_work(tmp_path):
    folder = shutil.copytree(SAMPLE, tmp_path / "in", ignore=shutil.ignore_patterns("story.txt"))
    path = tmp_path / "a.hexapla"
    save(import_corpus(folder), path)
    project = open_project(path)
    before = project.changed(omit(project.corpus, "stage", 3), Step("Omit")).corpus
    result = hexapla("add", path, SAMPLE)
    assert "Added story" in result.stderr
    after = load(path)
    assert after.passage(3, "story") == "What use is a coat to a man who lies on the river bed?"
    assert dict(after.alignments) == {**before.alignments, "story": after.alignments["story"]}
    assert "has all of these already" in hexapla("add", path, SAMPLE).stderr
    assert state_of(open_project(path).undo().corpus) == state_of(before)


def test_a_port_in_use():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = hexapla("serve", "--port", port, "--no-browser")
    assert result.returncode == 1
    assert f"Port {port} is in use" in result.stderr
    assert "Traceback" not in result.stderr
