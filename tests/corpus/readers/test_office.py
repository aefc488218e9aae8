"""What a person sees on opening an office document or a workbook is what is read."""

import io

import openpyxl
import pytest
from specimens import converted
from support import assert_nothing_lost, read_one, with_role, write, zipped

from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.model import Role
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file
from hexapla.corpus.readers.number_tables import read_numbers

OLD = ["The lamp went out at ten.", "Nobody spoke a word.", "Then the bell rang.", "We went home."]
NEW = ["At ten the light failed.", "Not one of us spoke.", "A bell sounded then.", "Home we went."]
REST = " and nobody in the long low room under the roof could find a match to light it again" * 3
_OFFICE = "http://schemas.openxmlformats.org"
_WORD = f'xmlns:w="{_OFFICE}/wordprocessingml/2006/main"'
_OPEN = " ".join(
    f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for short, name in {
        "o": "office",
        "t": "text",
        "b": "table",
        "s": "style",
        "d": "drawing",
    }.items()
)


def docx(body, styles="", footnotes=""):
    def links(kind, target):
        link = f'Id="a" Type="{_OFFICE}/officeDocument/2006/relationships/{kind}" Target="{target}"'
        space = f"{_OFFICE}/package/2006/relationships"
        return f'<Relationships xmlns="{space}"><Relationship {link}/></Relationships>'

    kind = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    return zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{_OFFICE}/package/2006/content-types">'
            f'<Override PartName="/word/document.xml" ContentType="{kind}"/></Types>',
            "_rels/.rels": links("officeDocument", "word/document.xml"),
            "word/_rels/document.xml.rels": links("styles", "styles.xml"),
            "word/document.xml": f"<w:document {_WORD}><w:body>{body}</w:body></w:document>",
            "word/styles.xml": f"<w:styles {_WORD}>{styles}</w:styles>",
            "word/footnotes.xml": f"<w:footnotes {_WORD}>{footnotes}</w:footnotes>",
        }
    )


def open_document(body, kind="text"):
    hidden = '<s:style s:name="Unseen"><s:text-properties t:display="none"/></s:style>'
    styles = f"<o:styles>{hidden}</o:styles>"
    heir = '<s:style s:name="H" s:parent-style-name="Unseen"/>'
    content = f"<o:automatic-styles>{heir}</o:automatic-styles>"
    content += f"<o:body><o:{kind}>{body}</o:{kind}></o:body>"
    return zipped(
        {
            "mimetype": f"application/vnd.oasis.opendocument.{kind}",
            "content.xml": f"<o:document-content {_OPEN}>{content}</o:document-content>",
            "styles.xml": f"<o:document-styles {_OPEN}>{styles}</o:document-styles>",
        }
    )


def run(text, look=""):
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*runs, look=""):
    return f"<w:p><w:pPr>{look}</w:pPr>{''.join(runs)}</w:p>"


def row(*cells, look=""):
    """A cell is its text, or that and its properties."""
    pairs = (cell if isinstance(cell, tuple) else (cell, "") for cell in cells)
    inner = (f"<w:tc><w:tcPr>{own}</w:tcPr>{paragraph(run(text))}</w:tc>" for text, own in pairs)
    return f"<w:tr><w:trPr>{look}</w:trPr>{''.join(inner)}</w:tr>"


def table(widths, *rows):
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return f"<w:tbl><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl><w:p/>"


def field(*parts):
    """Its steps, and between them its instruction and what it shows."""
    steps = {
        step: f'<w:r><w:fldChar w:fldCharType="{step}"/></w:r>'
        for step in ("begin", "separate", "end")
    }
    return "".join(
        steps.get(part)
        or (part if part[0] == "<" else f"<w:r><w:instrText>{part}</w:instrText></w:r>")
        for part in parts
    )


def workbook(rows, merges=(), change=lambda sheet: None):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for cells in rows:
        book.active.append(cells)
    for area in merges:
        book.active.merge_cells(area)
    change(book.active)
    book.save(saved)
    return saved.getvalue()


def passages_of(name, content):
    return {
        version.id: [(one.key, one.text) for one in version.blocks if one.role is Role.TEXT]
        for version in read_file(InputFile(name, content)).versions
    }


RAISED, HIDDEN = '<w:vertAlign w:val="superscript"/>', "<w:vanish/>"
DROPPED = (
    '<w:framePr w:dropCap="drop" w:lines="3" w:wrap="around" w:vAnchor="text" w:hAnchor="text"/>'
)
TWO, THREE = (f'<w:gridSpan w:val="{count}"/>' for count in (2, 3))
DOCUMENTS = {
    "prose.docx": docx(
        paragraph(run("T"), look=DROPPED)
        + paragraph(run(f"he lamp went out{REST}."))
        + paragraph(
            *(run("We "), run("never ", HIDDEN), run("ever ", '<w:rStyle w:val="Gloss"/>')),
            *(run("sat"), run("1", RAISED), run("2", RAISED), run(" on 4 m"), run("2", RAISED)),
            *(run(" of floor."), run("*", RAISED), run(" On the 3"), run("rd", RAISED)),
            run(f" night it failed{REST}."),
        ),
        '<w:style w:type="character" w:styleId="Gloss"><w:name w:val="Gloss"/>'
        f"<w:rPr>{HIDDEN}</w:rPr></w:style>",
    ),
    "table.docx": docx(
        table(
            (1000, 4000, 4000),
            row("Line", "Old", "New"),
            row(("Night", THREE)),
            row("1", OLD[0], (NEW[0], '<w:vMerge w:val="restart"/>')),
            row("2", OLD[1], ("", "<w:vMerge/>")),
            row("3", (OLD[2], TWO)),
            row(NEW[3], look='<w:gridBefore w:val="2"/>'),
        )
    ),
}


def hide(sheet):
    sheet.row_dimensions[3].hidden = True
    sheet.column_dimensions["C"].hidden = True
    draft = sheet.parent.create_sheet("draft", 0)
    draft.sheet_state, sheet.parent.active = "hidden", 1
    for cells in (["verse", "Old", "New"], ["1:1", "A first try.", "Another."]):
        draft.append(cells)


WORKBOOKS = {
    "hidden.xlsx": workbook(
        [
            ["verse", "Old", "Draft", "New"],
            *([f"1:{at + 1}", OLD[at], "A first try.", NEW[at]] for at in range(3)),
        ],
        change=hide,
    ),
    "merged.xlsx": workbook(
        [
            ["A tale of one night"],
            [None, "chapter", "verse", "speaker", "English", None],
            [None, None, None, None, "Old", "New"],
            [None, 1, 1, "Ann", OLD[0], NEW[0]],
            [None, None, 2, None, OLD[1], f"{NEW[1]} {NEW[2]}"],
            [None, 2, 1, "Ben", OLD[2], None],
            [None, None, 2, "Ann", "We went", NEW[3]],
            [None, None, None, None, "home.", None],
        ],
        ["A1:F1", "B2:B3", "C2:C3", "D2:D3", "E2:F2", "B4:B5", "B6:B8", "D4:D5", "F5:F6", "C7:C8"],
    ),
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """The files above, also as LibreOffice saves them."""
    folder = tmp_path_factory.mktemp("seen")
    documents = converted(folder / "documents", DOCUMENTS, "odt", "rtf", "pdf")
    return DOCUMENTS | WORKBOOKS | documents | converted(folder / "sheets", WORKBOOKS, "ods")


@pytest.mark.parametrize("suffix", ["docx", "odt", "rtf", "pdf"])
def test_drop_capitals_hidden_text_and_raised_marks(saved, suffix):
    version = read_one("a", saved[f"prose.{suffix}"])
    assert (
        " ".join(with_role(version)).split()
        == (
            f"The lamp went out{REST}. We sat on 4 m² of floor. On the 3rd night it failed{REST}."
        ).split()
    )
    assert with_role(version, Role.MARK) == ["12", "*"]
    assert with_role(version, Role.NOTE) == ["never ever"] * (suffix != "pdf")


@pytest.mark.parametrize("suffix", ["docx", "odt", "rtf"])
def test_merged_cells_and_late_rows_in_a_document(saved, suffix):
    assert passages_of("a", saved[f"table.{suffix}"]) == {
        "Old": [("1", OLD[0]), ("2", OLD[1]), ("3", OLD[2])],
        "New": [("1-2", NEW[0]), ("3", OLD[2]), ("3+1", NEW[3])],
    }
    for version in read_file(InputFile("a", saved[f"table.{suffix}"])).versions:
        assert with_role(version, Role.HEADING) == ["Night"]


def test_a_border_that_was_dragged_makes_no_new_column():
    rows = row(("Old", TWO), "New"), row(OLD[0], (NEW[0], TWO)), row((OLD[1], TWO), NEW[1])
    assert passages_of("a", docx(table((3900, 100, 4000), *rows))) == {
        "Old": [("1", OLD[0]), ("2", OLD[1])],
        "New": [("1", NEW[0]), ("2", NEW[1])],
    }


def test_an_rtf_row_that_starts_late_or_is_merged_across():
    both = r"\trowd\cellx3000\cellx6000\intbl {}\cell {}\cell\row "
    rows = both.format("Old", "New") + both.format(OLD[0], NEW[0])
    rows += rf"\trowd\trleft3000\cellx6000\intbl {NEW[1]}\cell\row "
    rows += rf"\trowd\clmgf\cellx3000\clmrg\cellx6000\intbl {OLD[2]}\cell\cell\row"
    assert passages_of("a", rf"{{\rtf1 {rows}}}".encode()) == {
        "Old": [("1", OLD[0]), ("3", OLD[2])],
        "New": [("1", NEW[0]), ("2", NEW[1]), ("3", OLD[2])],
    }


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_what_a_workbook_hides_is_passed_over_with_a_notice(saved, suffix):
    content = saved[f"hidden.{suffix}"]
    assert passages_of("a", content) == {
        "Old": [("1:1", OLD[0]), ("1:3", OLD[2])],
        "New": [("1:1", NEW[0]), ("1:3", NEW[2])],
    }
    sheet, lines = (notice.message for notice in read_file(InputFile("a", content)).notices)
    assert "hidden sheet “draft”" in sheet
    assert "1 hidden row and 1 hidden column" in lines


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_merged_cells_in_a_workbook(saved, suffix, tmp_path):
    corpus = import_corpus(write(tmp_path, {f"a.{suffix}": saved[f"merged.{suffix}"]}), base="Old")
    assert [(one.id, one.speaker) for one in corpus.segments] == [
        ("1:1", "Ann"),
        ("1:2", "Ann"),
        ("2:1", "Ben"),
        ("2:2", "Ann"),
    ]
    assert list(corpus.passages("Old")) == [*OLD[:3], "We went\nhome."]
    assert list(corpus.passages("New")) == [NEW[0], *[f"{NEW[1]} {NEW[2]}"] * 2, NEW[3]]
    assert corpus.alignments["New"].shared == {1, 2}
    assert_nothing_lost(corpus)


@pytest.mark.parametrize(
    ("rows", "merges", "expected"),
    [
        (
            [["1:1", OLD[0]], ["1:2"], ["Later"], ["1:3", "We went"], [None, "home."]],
            "B1:B2 A3:B3 A4:A5",
            {"a": [("1:1-2", OLD[0]), ("1:3", "We went\nhome.")]},
        ),
        (
            [["chapter", "Old", "New"], [7, OLD[0], NEW[0]], [None, OLD[1], NEW[1]]],
            "A2:A3",
            {"Old": [("7:1", OLD[0]), ("7:2", OLD[1])], "New": [("7:1", NEW[0]), ("7:2", NEW[1])]},
        ),
        (
            [
                ["version", "line", "text"],
                ["Old", 1, OLD[0]],
                [None, 2, OLD[1]],
                ["New", 1, NEW[0]],
                [None, 2],
            ],
            "A2:A3 A4:A5 C4:C5",
            {"Old": [("1", OLD[0]), ("2", OLD[1])], "New": [("1-2", NEW[0])]},
        ),
    ],
    ids=["keyed text", "chapters", "long table"],
)
def test_merged_cells_in_other_layouts(rows, merges, expected):
    assert passages_of("a.xlsx", workbook(rows, merges.split())) == expected


def test_far_cells_cost_nothing_and_an_unsolved_formula_is_mentioned(monkeypatch):
    def format_far_cells(sheet):
        for number in range(1, 300):
            sheet.cell(number * 3000, 16384).number_format = "0.0"

    rows = [["verse", "Old", "New"], ["1:1", OLD[0], NEW[0]], ["1:2", OLD[1], "=B3"]]
    monkeypatch.setenv("HEXAPLA_MAX_UNPACKED_MB", "1")
    reading = read_file(InputFile("a", workbook(rows, change=format_far_cells)))
    assert [with_role(version) for version in reading.versions] == [OLD[:2], NEW[:1]]
    assert "1 formula saved without a result" in reading.notices[0].message


def test_a_sheet_about_the_work_is_no_version():
    def explain(sheet):
        sheet.parent.create_sheet("Read me", 0).append(["Typed from the first edition."])

    assert list(passages_of("a.xlsx", workbook([["1:1", OLD[0]]], change=explain))) == ["a"]


def test_a_table_of_numbers_leaves_out_what_is_hidden_too():
    rows = [["name", "a", "b", "c"], ["x", 1, 2, 3], ["y", 4, 5, 6], ["z", 7, 8, 9]]
    numbers = read_numbers(InputFile("a.xlsx", workbook(rows, change=hide)))
    assert (list(numbers.columns), numbers.names) == (["a", "c"], ["x", "z"])
    assert numbers.left_out == ("1 hidden row", "1 hidden column")


BOX = "<d:frame><d:text-box><t:p>{}</t:p></d:text-box></d:frame>"
RUBY = r"EQ \* jc2 \o\ad(\s\up 9(ramp),lamp)"


@pytest.mark.parametrize(
    ("body", "notes"),
    [
        ('<t:p>The <t:span t:style-name="H">old<t:s/></t:span>lamp.</t:p>', ["old"]),
        ('<t:p t:style-name="H">Old.</t:p><t:p>The lamp.</t:p>', ["Old."]),
        ('<t:section t:display="none"><t:p>Old.</t:p></t:section><t:p>The lamp.</t:p>', ["Old."]),
        ('<t:p><t:hidden-paragraph t:is-hidden="true"/>Old.</t:p><t:p>The lamp.</t:p>', ["Old."]),
        ('<t:p>The <t:hidden-text t:is-hidden="true">old </t:hidden-text>lamp.</t:p>', ["old"]),
        ("<t:p><d:g><d:ellipse><t:p>Old.</t:p></d:ellipse></d:g>The lamp.</t:p>", ["Old."]),
        (BOX.format("Old.") + "<t:p>The lamp.</t:p>", ["Old."]),
        (BOX.format("The lamp."), []),
        (f"<t:p>{BOX.format('T')}he lamp.</t:p>", []),
        ("<t:p><d:frame><d:image/><d:desc>T</d:desc></d:frame>he lamp.</t:p>", []),
        ("<t:p>The <t:date>lamp</t:date>.</t:p>", []),
        (
            "<t:p>The <t:ruby><t:ruby-base>lamp</t:ruby-base>"
            "<t:ruby-text>x</t:ruby-text></t:ruby>.</t:p>",
            [],
        ),
    ],
)
def test_the_ways_of_odt(body, notes):
    version = read_one("a", open_document(body))
    assert (with_role(version), with_role(version, Role.NOTE)) == (["The lamp."], notes)


@pytest.mark.parametrize(
    ("body", "notes"),
    [
        (paragraph(run("The "), field("begin", RUBY, "end"), run(".")), []),
        (
            paragraph(
                field(
                    "begin",
                    "IF",
                    "begin",
                    "PAGE",
                    "separate",
                    run("7"),
                    "end",
                    "separate",
                    run("The lamp."),
                    "end",
                )
            ),
            [],
        ),
        (paragraph(run("The "), look=f"<w:rPr>{HIDDEN}</w:rPr>") + paragraph(run("lamp.")), []),
        (
            paragraph(run("Old."), look='<w:pStyle w:val="Heir"/>') + paragraph(run("The lamp.")),
            ["Old."],
        ),
        (
            paragraph(run("The lamp.", '<w:vanish w:val="off"/>'), look='<w:pStyle w:val="Heir"/>'),
            [],
        ),
        (
            paragraph(
                run("The lamp."),
                '<w:r><w:footnoteReference w:customMarkFollows="1" w:id="2"/><w:t>*</w:t></w:r>',
            ),
            ["Of tin."],
        ),
        (
            paragraph(run("The lamp."), run("7", RAISED))
            + paragraph(run("7", RAISED), run(" Of oil.")),
            ["Of oil."],
        ),
        (paragraph('<w:r><w:drawing><w:docPr descr="T"/></w:drawing></w:r>', run("he lamp.")), []),
    ],
    ids=[
        "ruby",
        "field in a field",
        "hidden mark",
        "hidden style",
        "shown again",
        "own mark",
        "typed note",
        "pictured initial",
    ],
)
def test_the_ways_of_docx(body, notes):
    styles = f'<w:style w:styleId="Unseen"><w:rPr>{HIDDEN}</w:rPr></w:style>'
    styles += '<w:style w:styleId="Heir"><w:basedOn w:val="Unseen"/></w:style>'
    footnote = f'<w:footnote w:id="2">{paragraph(run("Of tin."))}</w:footnote>'
    version = read_one("a", docx(body, styles, footnote))
    assert (with_role(version), with_role(version, Role.NOTE)) == (["The lamp."], notes)


@pytest.mark.parametrize(
    ("body", "text", "notes"),
    [
        (r"\pard\dropcapli3\dropcapt1 T\par\pard he lamp.", "The lamp.", []),
        (r"The \v old \v0 lamp{\up6 4}.", "The lamp.", ["old"]),
        (
            r"The {\shp{\*\shpinst{\sp{\sn a}{\sv 1}}{\shptxt Old.\par}}{\shprslt Old.}}lamp.",
            "The lamp.",
            ["Old."],
        ),
        (
            r"The {\field{\*\fldinst RUBY}{\fldrslt}}.".replace("RUBY", RUBY.replace("\\", "\\\\")),
            "The lamp.",
            [],
        ),
        (r"The {\object{\*\objdata 01}{\result lamp}}.", "The lamp.", []),
        (r"{\upr{?}{\*\ud{\u955?}}}\u8212\emdash a\zwnj b", "λ—a\u200cb", []),
        (r"\deff1{\fonttbl{\f1\fcharset204 A;}{\f2 B;}}\'e4\f2\'e4\plain\'e0", "дäа", []),
    ],
)
def test_the_ways_of_rtf(body, text, notes):
    version = read_one("a", rf"{{\rtf1{body if body[0] == chr(92) else ' ' + body}}}")
    assert (with_role(version), with_role(version, Role.NOTE)) == ([text], notes)


def test_an_outline_level_makes_a_heading_of_a_short_paragraph_only():
    level = '<w:outlineLvl w:val="0"/>'
    body = paragraph(run("Chapter 1"), look=level) + paragraph(run(f"We sat{REST}."), look=level)
    version = read_one("a", docx(body))
    assert with_role(version, Role.HEADING) == ["Chapter 1"]
    assert with_role(version) == [f"We sat{REST}."]


def test_a_letter_of_the_symbol_font():
    body = paragraph(run("The letter "), '<w:r><w:sym w:font="Symbol" w:char="F06C"/></w:r>')
    assert with_role(read_one("a", docx(body))) == ["The letter λ"]


def pdf(*runs):
    """Each run is its place, size and text, and then any operators that precede it."""
    stream = "".join(
        f"q BT {' '.join(more)} /F {size} Tf {left} {up} Td ({text}) Tj ET Q\n"
        for left, up, size, text, *more in runs
    )
    font = "<</Type/Font/Subtype/Type1/BaseFont/Courier>>"
    return (
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        "2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n3 0 obj<</Type/Page/Parent 2 0 R"
        f"/MediaBox[0 0 400 400]/Contents 4 0 R/Resources<</Font<</F{font}>>>>>>endobj\n"
        f"4 0 obj<</Length {len(stream)}>>stream\n{stream}endstream endobj\ntrailer<</Root 1 0 R>>"
    )


LINES = [
    (72, 300, 10, "he lamp went out at ten, and we sat"),
    (72, 288, 10, "in the dark for an hour or so until"),
    (50, 276, 10, "the bell rang."),
]


@pytest.mark.parametrize(
    "runs",
    [
        [(50, 288, 32, "T"), *LINES],
        [*LINES, (50, 288, 32, "T")],
        [(50, 288, 32, "T"), *LINES, (50, 200, 10, "Unseen.", "3 Tr"), (500, 200, 10, "Outside.")],
        [(50, 288, 32, "T"), *LINES, (134, 280, 6, "a")],
        [(50, 288, 32, "T"), (90, 309, 5, "ramp"), *LINES],
    ],
    ids=["initial first", "initial last", "unseen", "raised letter", "ruby"],
)
def test_the_ways_of_pdf(runs):
    assert with_role(read_one("a", pdf(*runs))) == [
        "The lamp went out at ten, and we sat in the dark for an hour or so until the bell rang."
    ]


def test_the_invisible_words_of_a_recognised_scan_are_its_text():
    assert with_role(read_one("a", pdf((50, 300, 10, OLD[0], "3 Tr")))) == OLD[:1]


CELL = '<b:table-cell b:number-columns-repeated="{}"><t:p>a</t:p></b:table-cell>'
REPEATED = '<b:table><b:table-row b:number-rows-repeated="{}">{}</b:table-row></b:table>'
UNFOLDING = {
    "docx": lambda: docx("<w:p/>" * 600_000),
    "docx runs": lambda: docx(paragraph("<w:r/>" * 4_100_000)),
    "odt": lambda: open_document("<t:p/>" * 600_000),
    "odt cells": lambda: open_document(REPEATED.format(10**6, CELL.format(2))),
    "ods": lambda: open_document("<b:table-cell/>" * 600_000, "spreadsheet"),
    "ods rows": lambda: open_document(REPEATED.format(10**6, CELL.format(2)), "spreadsheet"),
    "ods cells": lambda: open_document(REPEATED.format(1, CELL.format(10**8)), "spreadsheet"),
    "rtf": lambda: b"{\\rtf1" + b"\\par" * 600_000 + b"}",
    "xlsx": lambda: workbook(
        [], change=lambda one: [one.cell(at, at, "a") for at in range(1, 3300)]
    ),
}


@pytest.mark.parametrize("kind", UNFOLDING)
def test_a_small_file_that_unfolds_is_refused(kind):
    with pytest.raises(HexaplaError, match=r"given: it unfolds into too many.*UNPACKED"):
        read_one("given", UNFOLDING[kind]())
