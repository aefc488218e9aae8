"""Each format, with the traps that it is known for."""

import datetime
import io
import re
import textwrap

import openpyxl
import pytest
from PIL import Image
from rapidfuzz import fuzz, utils
from specimens import PARAGRAPHS, converted, flat_document, tagged, written
from support import read_one, story, told, with_role, write, zipped

from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.languages.words import fold, splitter_for
from hexapla.corpus.model import Layout, Role
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file
from hexapla.corpus.readers.format_table import FORMATS

WORDS = re.findall(r"\w+", " ".join(PARAGRAPHS).casefold())
CHANGE = "<office:change-info><dc:creator>A</dc:creator></office:change-info>"
REVISED = f"""<text:tracked-changes>
<text:changed-region text:id="in"><text:insertion>{CHANGE}</text:insertion></text:changed-region>
<text:changed-region text:id="out"><text:deletion>{CHANGE}<text:p>rotten</text:p></text:deletion>
</text:changed-region></text:tracked-changes><text:h text:outline-level="1">Chapter 1</text:h>
<text:p>The <text:change text:change-id="out"/><text:change-start
 text:change-id="in"/>old<text:change-end text:change-id="in"/> boat<text:note
 text:note-class="footnote"><text:note-citation>1</text:note-citation>
<text:note-body><text:p>A skiff.</text:p></text:note-body></text:note> lay by <text:a
 xlink:href="#river">the ποταμός</text:a> 𠀀.</text:p>"""
ROWS = [
    ["Line", "One 1891", "Two"],
    ["1", "The river is high tonight.", "Tonight the river runs high."],
    ["2", "Get into the boat, then.", "Then step into the boat."],
]
TABLE = (
    '<table:table><table:table-column table:number-columns-repeated="3"/>{}</table:table>'.format(
        "".join(
            "<table:table-row>"
            + "".join(
                f"<table:table-cell><text:p>{cell}</text:p></table:table-cell>" for cell in row
            )
            + "</table:table-row>"
            for row in ROWS
        )
    )
)
STANZAS = [
    "The river runs,\nThe boat is old,\nThe night is long.",
    "The oars are cold,\nThe rope is strong.",
]
NOVEL = [" ".join(told(story(12, seed))) for seed in range(24)]
PAGES = """<office:automatic-styles><style:page-layout style:name="p"><style:page-layout-properties
 fo:page-width="13cm" fo:page-height="20cm" fo:margin="1.5cm"/>
<style:header-style><style:header-footer-properties fo:min-height="1cm"/></style:header-style>
<style:footer-style><style:header-footer-properties fo:min-height="1cm" fo:margin-top="5mm"/>
</style:footer-style></style:page-layout></office:automatic-styles>
<office:master-styles><style:master-page style:name="Standard" style:page-layout-name="p">
<style:header><text:p>THE FERRY</text:p></style:header>
<style:footer><text:p><text:page-number/></text:p></style:footer></style:master-page></office:master-styles>"""


def terms(version):
    return [fold(word) for text in with_role(version) for word in splitter_for("de").words(text)]


def versions_of(name, content):
    content = content.encode() if isinstance(content, str) else content
    return {
        version.id: [(one.key, one.text) for one in version.blocks if one.role is Role.TEXT]
        for version in read_file(InputFile(name, content)).versions
    }


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    # Soft hyphens let LibreOffice divide words at the ends of lines.
    divisible = [re.sub(r"(\w{4})(\w{4})", "\\1\u00ad\\2", one) for one in NOVEL]
    files = {
        "revised.fodt": flat_document(REVISED),
        "table.fodt": flat_document("<text:p>My table</text:p>" + TABLE),
        "poem.fodt": flat_document(tagged("text:p", "\n\n".join(STANZAS).split("\n"))),
        "novel.fodt": flat_document(tagged("text:p", divisible), PAGES),
        "hebrew.fodt": flat_document(tagged("text:p", ["הנהר גבוה והסירה ישנה מאוד הלילה"] * 3)),
    }
    return converted(tmp_path_factory.mktemp("office") / "in", files, "docx", "odt", "rtf", "pdf")


def test_one_text_gives_the_same_terms_in_every_format_whatever_its_name(specimens):
    read_as = set()
    for name, content in specimens.items():
        for given in (name, "a.txt", "a.doc", "a") if name != "a.md" else (name,):
            version = read_one(given, content)
            assert terms(version) == WORDS, (name, given)
            read_as.add(version.sources[0].format)
    assert read_as == set(FORMATS) - {"table"}


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp1250", "mac_roman", "gb18030"]
)
def test_and_in_every_encoding(encoding):
    for name, content in written(PARAGRAPHS).items():
        if not content.startswith(b"PK"):
            saved = content.decode().replace("\n", "\r\n").encode(encoding)
            named = encoding * (encoding == "gb18030")
            (version,) = read_file(InputFile(name, saved, named)).versions
            assert terms(version) == WORDS, name


@pytest.mark.parametrize("name", ["a.csv", "a.html", "a.xml", "a.docx"])
def test_prose_under_another_name(name):
    assert with_role(read_one(name, "\n\n".join(PARAGRAPHS))) == PARAGRAPHS


def test_what_cannot_be_seen_changes_no_term():
    text = "\n\n".join(textwrap.fill(one, 66) for one in PARAGRAPHS).replace("\n", "\r\n")
    for plain, odd in (
        ("ff", "ﬀ"),
        ("Fähr", "Fähr\u00ad"),
        ("ein ", "ein\u00a0"),
        ("Tür", "\u200eTür"),
    ):
        text = text.replace(plain, odd)
    version = read_one("a.txt", text)
    assert (terms(version), len(with_role(version))) == (WORDS, 3)


@pytest.mark.parametrize("suffix", ["docx", "odt", "rtf"])
def test_a_word_processor_file(office, suffix):
    revised, poem = (read_one("a", office[f"{name}.{suffix}"]) for name in ("revised", "poem"))
    assert with_role(revised) == ["The old boat lay by the ποταμός 𠀀."]
    assert with_role(revised, Role.HEADING) == ["Chapter 1"]
    assert [(one.text, one.anchor) for one in revised.blocks if one.role is Role.NOTE] == [
        ("A skiff.", 12)
    ]
    assert with_role(poem) == STANZAS
    assert versions_of("a", office[f"table.{suffix}"]) == {
        ROWS[0][at]: [(row[0], row[at]) for row in ROWS[1:]] for at in (1, 2)
    }


def test_a_pdf_loses_its_running_heads_and_its_hyphens(office):
    version = read_one("a.pdf", office["novel.pdf"])
    assert " ".join(with_role(version)).split() == " ".join(NOVEL).split()
    assert with_role(version, Role.MARK)[:4] == ["THE FERRY", "1", "THE FERRY", "2"]
    assert with_role(read_one("a.pdf", office["poem.pdf"])) == STANZAS


def test_the_footnote_of_a_pdf(office):
    version = read_one("a.pdf", office["revised.pdf"])
    assert "boat lay" in with_role(version)[0]
    assert with_role(version, Role.NOTE) == ["A skiff."]


def test_a_scan_is_refused_and_right_to_left_is_warned_of(office):
    scan = io.BytesIO()
    Image.new("L", (60, 80)).save(scan, "PDF")
    with pytest.raises(HexaplaError, match=r"a\.pdf.*scan.*OCR"):
        read_one("a.pdf", scan.getvalue())
    (notice,) = read_file(InputFile("a.pdf", office["hebrew.pdf"])).notices
    assert "right to left" in notice.message


def test_the_cells_of_a_workbook_are_read_as_they_are_shown(tmp_path):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    rows = [
        ["My table"],
        [],
        ["LINE", "Legge 1891", "Two"],
        [1.1, "None", "NA"],
        [datetime.time(2, 3), 12, "x"],
    ]
    for row in rows:
        book.active.append(row)
    book.active["A4"].number_format = "0.00"
    book.active["A5"].number_format = "h:mm"
    book.create_sheet("Notes").append(["Not a translation."])
    book.save(saved)
    files = {"a.xlsx": saved.getvalue()}
    for name, content in (files | converted(tmp_path / "in", files, "ods")).items():
        assert versions_of(name, content) == {
            "Legge 1891": [("1.10", "None"), ("2:3", "12")],
            "Two": [("1.10", "NA"), ("2:3", "x")],
        }


def test_a_long_table(tmp_path):
    lines = [
        f"{row[0]};{name};{year};{row[at]}"
        for at, name, year in ((1, "A", 1801), (2, "B", 1902))
        for row in ROWS[1:]
    ]
    corpus = import_corpus(
        write(tmp_path, {"t.csv": "\n".join(["Segment;Version;Year;Text", *lines])})
    )
    assert [(one.id, one.year) for one in corpus.versions] == [("A", 1801), ("B", 1902)]
    assert list(corpus.passages("B")) == [row[2] for row in ROWS[1:]]


def test_a_table_with_no_header_loses_no_row():
    found = versions_of("t.tsv", "\n".join("\t".join(row[1:]) for row in ROWS[1:]))
    assert found["t 2"] == [("1", ROWS[1][2]), ("2", ROWS[2][2])]


def test_markdown():
    text = "---\ntitle: Unread\n---\n# Chapter 1\n\n"
    text += "The **river**[^a] ~~or~~ and [the boat](x.html).\n\n[^a]: In flood.\n"
    version = read_one("a.md", text + "\n# Chapter 2\n\n" + STANZAS[0])
    assert with_role(version) == ["The river and the boat.", STANZAS[0]]
    assert with_role(version, Role.NOTE) == ["In flood."]


def test_tmx():
    text = """<?xml version="1.0"?><!DOCTYPE tmx SYSTEM "tmx14.dtd">
    <tmx><header srclang="de"/><body><tu tuid="907">
    <tuv xml:lang="en-GB"><seg>The <bpt>&lt;b></bpt>boat<ept>&lt;/b></ept>.</seg></tuv>
    <tuv xml:lang="de"><seg>Das Boot.</seg></tuv></tu>
    <tu><tuv lang="DE"><seg>Ja.</seg></tuv></tu></body></tmx>"""
    assert list(versions_of("a.tmx", text).items()) == [
        ("de", [("1", "Das Boot."), ("2", "Ja.")]),
        ("en-GB", [("1", "The boat.")]),
    ]


def test_usfm():
    text = r"""\id MRK A test \h Mark \mt1 Mark \ip About it.
    \c 1 \s1 The start \p \v 1 The \w river|strong="G1"\w* is \add very\add* high.\f +
    \fr 1:1 \ft Or: wide.\f*
    \v 2-3 He said: \q1 Get in, \s1 A title \q2 and \nd sit\nd*."""
    assert versions_of("a.sfm", text) == {
        "a": [
            ("Mark 1:1", "The river is very high."),
            ("Mark 1:2-3", "He said:\nGet in,\nand sit."),
        ]
    }
    assert with_role(read_one("a.sfm", text), Role.NOTE) == ["1:1 Or: wide."]


CHAPTERS = {f"chapter {at}.txt": f"This is the text of part {at}, in full." for at in range(1, 12)}
BOOKS = {f"{code}.usfm": f"\\id {code}\n\\c 1\n\\v 1 The river is high." for code in ("LUK", "MRK")}
LITTER = {
    "__MACOSX/._a.txt": b"\0\5",
    ".DS_Store": b"\0\1",
    "~$a.docx": b"\1",
    ".~lock.a.odt#": "me",
}


def inside(folder, files):
    return {f"{folder}/{name}": content for name, content in files.items()}


@pytest.mark.parametrize("packed", [False, True])
def test_one_translation_in_many_files(tmp_path, packed):
    files = inside("old", CHAPTERS) | inside("bible", BOOKS) | LITTER
    files |= {
        "whole.txt": " ".join(CHAPTERS.values()),
        "metadata.csv": "file,year,base\nold,1700,yes",
    }
    corpus = import_corpus(
        write(tmp_path, {"a.zip": zipped(inside("a", files))} if packed else files)
    )
    assert [(one.id, one.year) for one in corpus.versions] == [
        ("old", 1700),
        ("bible", None),
        ("whole", None),
    ]
    assert list(corpus.passages("old")) == list(corpus.passages("whole")) == list(CHAPTERS.values())
    assert corpus.segments[9].section == ("10",)
    bible = corpus.version("bible")
    assert (bible.layout, [one.key for one in bible.blocks]) == (
        Layout.KEYED,
        ["Mark 1:1", "Luke 1:1"],
    )
    assert not [notice for notice in corpus.notices if notice.kind == "unread"]


def test_a_folder_of_translations_is_not_taken_for_one(tmp_path):
    files = inside("german", {"early.txt": PARAGRAPHS[0], "late.txt": PARAGRAPHS[0]}) | {
        "base.txt": PARAGRAPHS[0]
    }
    assert [one.id for one in import_corpus(write(tmp_path, files)).versions] == [
        "base",
        "early",
        "late",
    ]


def test_the_same_texts_in_other_revisions_and_formats(testdata):
    folder = testdata / "corpora"
    for extra in sorted(
        set((folder / "othello-extra").iterdir()) - {folder / "othello-extra/en-de-links.xml"}
    ):
        (twin,) = (folder / "othello").glob(f"{re.split('[-.]', extra.name)[0]}.*")
        corpus = import_corpus([twin, extra], base=twin.name)
        pairs = zip(*(corpus.passages(one.id) for one in corpus.versions), strict=True)
        alike = [fuzz.ratio(*pair, processor=utils.default_process) > 85 for pair in pairs]
        assert sum(alike) > 0.95 * len(alike), extra.name
