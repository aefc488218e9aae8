"""Each format is read back by a reader that is not ours, and imported again by ours."""

import csv
import io
import json
import shutil
import subprocess
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import lxml.html
import openpyxl
import pytest
from prerequisites import Need, missing
from python_calamine import CalamineWorkbook
from support import hexapla, write

from hexapla.apps import table
from hexapla.apps.exports import safe_name, writer_for
from hexapla.apps.exports.choices import Choices
from hexapla.corpus import import_corpus
from hexapla.textproc.study.study import Studies
from hexapla.textproc.tables.built_in_tables import TABLES

TRAPS = ["=1+1", "+SUM(A1)", "-a", "@b", "<b>x</b> & y", "<r>x</r>", "one\ntwo", "_x000A_ 1.10"]
BELL = "bell \x07 rings"
TEI, WORD = (
    "{http://www.tei-c.org/ns/1.0}",
    "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}",
)


def exported(corpus, name, suffix, **options):
    choices = Choices(**options)
    export = choices.export(choices.study(Studies(corpus)), name)
    return writer_for(name, suffix)(export), export


def with_texts(folder, texts):
    """The second version holds exactly these."""
    rows = "".join(
        f"{at},The line number {at} here,Its text {at} too\n" for at in range(1, len(texts) + 1)
    )
    corpus = import_corpus(write(folder, {"t.csv": f"key,a,b\n{rows}"}))
    a, b = corpus.versions
    blocks = tuple(block._replace(text=text) for block, text in zip(b.blocks, texts, strict=True))
    links = tuple(
        link._replace(spans=(link.spans[0]._replace(end=len(text)),))
        for link, text in zip(corpus.alignments["b"].links, texts, strict=True)
    )
    alignments = {**corpus.alignments, "b": replace(corpus.alignments["b"], links=links)}
    return replace(corpus, versions=(a, replace(b, blocks=blocks)), alignments=alignments)


def document_of(content):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml"))


def with_breaks(element, mark):
    return "".join(
        ("\n" * (one.tag == mark)) + (one.text or "") + (one.tail or "") * (one is not element)
        for one in element.iter()
    )


def of_docx(content):
    cells = (row.findall(f"{WORD}tc")[-1] for row in document_of(content).iter(f"{WORD}tr"))
    return [
        "".join(one.text or "\n" for one in cell.iter() if one.tag in (f"{WORD}t", f"{WORD}br"))
        for cell in cells
    ][1:]


LAST_COLUMN = {
    ".json": lambda content: [row["b"] for row in json.loads(content)],
    ".xlsx": lambda content: [
        row[-1]
        for row in CalamineWorkbook.from_filelike(io.BytesIO(content))
        .get_sheet_by_index(0)
        .to_python()[1:]
    ],
    ".docx": of_docx,
    ".html": lambda content: [
        one.text_content() for one in lxml.html.fromstring(content).xpath("//td[last()]")
    ],
    ".tmx": lambda content: [
        unit[-1].findtext("seg") for unit in ElementTree.fromstring(content).iter("tu")
    ],
    ".xml": lambda content: [
        with_breaks(one, f"{TEI}lb")
        for one in ElementTree.fromstring(content).find(f".//{TEI}text[@n='b']").iter(f"{TEI}ab")
    ],
}


@pytest.mark.parametrize("suffix", LAST_COLUMN)
def test_text_stays_text(tmp_path, suffix):
    content, export = exported(with_texts(tmp_path, [*TRAPS, BELL]), "parallel", suffix)
    exact = suffix in (".json", ".xlsx")
    assert LAST_COLUMN[suffix](content) == [*TRAPS, BELL if exact else "bell   rings"]
    assert bool(export.warnings) != exact


def test_csv_keeps_a_spreadsheet_from_running_text(tmp_path):
    content, _ = exported(with_texts(tmp_path, TRAPS), "parallel", ".csv")
    cells = [row["b"] for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig")))]
    assert cells == [f"'{one}" for one in TRAPS[:4]] + TRAPS[4:]


def test_a_text_too_long_for_excel_goes_on_below(tmp_path):
    long = " ".join(f"w{at}𐌰" for at in range(9000))
    content, export = exported(with_texts(tmp_path, [long, "end"]), "parallel", ".xlsx")
    *parts, last = LAST_COLUMN[".xlsx"](content)
    assert ("".join(parts), last) == (long, "end")
    assert max(len(part.encode("utf-16-le")) for part in parts) <= 2 * 32_767
    assert "too long" in export.warnings[0]


def test_a_workbook_is_ready_to_use(sample):
    book = openpyxl.load_workbook(io.BytesIO(exported(sample, "eddy", ".xlsx", method="ngrams")[0]))
    cells = sorted(
        (row[2] for row in book["eddy"].iter_rows(min_row=2) if row[2].value),
        key=lambda one: one.value,
    )
    assert book["eddy"].freeze_panes == "B2"
    assert cells[0].alignment.wrap_text
    assert cells[0].fill.fgColor.rgb > cells[-1].fill.fgColor.rgb
    assert dict(book["Methods"].values)["Distance"].startswith("Character trigrams")


def test_an_edition_is_landscape_with_repeated_headers_and_marks(tmp_path):
    corpus = with_texts(tmp_path, ["The row number 1", "וַיְהִי בִּימֵי שְׁפֹט"])
    corpus = replace(corpus, versions=tuple(replace(one, language="en") for one in corpus.versions))
    document = document_of(exported(corpus, "parallel", ".docx", marked=True)[0])
    assert document.find(f".//{WORD}pgSz").get(f"{WORD}orient") == "landscape"
    assert [len(document.findall(f".//{WORD}{tag}")) for tag in ("tblHeader", "bidi")] == [1, 1]
    page = lxml.html.fromstring(exported(corpus, "parallel", ".html", marked=True)[0])
    assert page.xpath("//mark/text()")[0] == "row"
    assert len(page.xpath("//td[@dir='rtl']")) == 1


@pytest.mark.parametrize(("suffix", "into"), [(".xlsx", "csv"), (".docx", "txt")])
def test_libreoffice_opens_it(tmp_path, suffix, into):
    if not shutil.which("soffice"):
        missing(Need.LIBREOFFICE)
    (tmp_path / f"out{suffix}").write_bytes(
        exported(with_texts(tmp_path / "in", TRAPS), "parallel", suffix)[0]
    )
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", into, f"out{suffix}"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120)
    shown = (tmp_path / f"out.{into}").read_text("utf-8", errors="replace")
    assert not [trap for trap in TRAPS if trap not in shown]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".tmx", ".xml"])
@pytest.mark.parametrize("name", ["sample", "othello"])
def test_an_export_imports_with_the_same_text_and_links(request, tmp_path, name, suffix):
    corpus = (
        request.getfixturevalue("sample")
        if name == "sample"
        else request.getfixturevalue("real")(name)
    )
    (tmp_path / f"out{suffix}").write_bytes(exported(corpus, "parallel", suffix)[0])
    again = import_corpus(tmp_path / f"out{suffix}", base=corpus.base_id)
    before, after = (table(one, "parallel") for one in (corpus, again))
    assert after[before.columns].fillna("").values.tolist() == before.fillna("").values.tolist()
    for version in corpus.versions:
        shared = {
            at
            for at in corpus.alignments[version.id].shared
            if len(corpus.passage(at, version.id)) > 15
        }
        assert again.alignments[version.id].shared == shared


def test_a_download_has_a_safe_name():
    assert safe_name('../"A"\r\nb: <c>?.csv') == "A b c.csv"


def test_a_failed_export_leaves_the_old_file(sample_project, tmp_path):
    (tmp_path / "old.xlsx").write_text("mine")
    assert hexapla(
        "export", sample_project, "phc", "--k", 99, "-o", "old.xlsx", cwd=tmp_path
    ).returncode
    assert (
        "End the name with"
        in hexapla("export", sample_project, "viv", "-o", "a.tmx", cwd=tmp_path).stderr
    )
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("old.xlsx", "mine")]


@pytest.fixture(scope="module")
def dated(sample):
    return replace(
        sample,
        versions=tuple(replace(one, year=1800 + 30 * at) for at, one in enumerate(sample.versions)),
    )


@pytest.mark.parametrize("name", TABLES)
def test_each_table_is_a_data_frame_and_a_sheet(dated, name):
    frame = table(dated, name, term="Fährmann")
    content, _ = exported(dated, name, ".xlsx", term="Fährmann")
    header, *rows = (
        CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(name).to_python()
    )
    assert (header, [row[0] for row in rows]) == (
        list(frame.columns),
        frame.iloc[:, 0].fillna("").tolist(),
    )
