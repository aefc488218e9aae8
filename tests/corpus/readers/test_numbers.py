import io

import numpy as np
import openpyxl
import pytest

from hexapla.corpus import HexaplaError
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.number_tables import read_numbers


def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["name", "a", "b"], ["x", 1234.5, -2], ["y", None, 0.125]):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        b"name,a,b\nx,1234.5,-2\ny,,0.125\n",
        b'name,a,b\r\nx,"1,234.5",-2\r\ny,NA,1.25e-1\r\n',
        "name;a;b\nx;1.234,5;−2\ny;#N/A;0,125\n".encode("utf-8-sig"),
        "name\ta\tb\nx\t1 234,5\t-2\ny\t\t,125\n".encode("utf-16"),
        workbook(),
        "name,a,b\nx,１２３４．５,－２\ny,,０．１２５\n".encode(),
    ],
    ids=["plain", "thousands", "German", "French", "Excel", "full width"],
)
def test_one_table_however_it_was_saved(content):
    table = read_numbers(InputFile("t.csv", content))
    assert (list(table.columns), table.names) == (["a", "b"], ["x", "y"])
    np.testing.assert_array_equal([*table.columns.values()], [[1234.5, np.nan], [-2, 0.125]])


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"a,b\n1,2\n3,4\n5,six\n", "“six” in row 3 under “b”"), (b"Just words.", "fewer than two")],
)
def test_a_bad_table_is_refused(content, cause):
    with pytest.raises(HexaplaError, match=f"t.csv: .*{cause}"):
        read_numbers(InputFile("t.csv", content))


BODY = "x,1,5\ny,2,6\nz,4,8\n"


@pytest.mark.parametrize(
    ("text", "headings", "left_out"),
    [
        (f"name,a,b\n{BODY}", "ab", ""),
        (f",a,b\n{BODY}", "ab", ""),
        (f"Counts of 1901,,\n,,\nname,a,b\n{BODY}", "ab", "above the headings"),
        (f"# From: a\n# To: b\nname,a,b\n{BODY}", "ab", "above the headings"),
        (f"Who,Values,\nname,a,b\n{BODY}", "ab", "above the headings"),
        (f"By year,,\nname,1900,1950\n{BODY}", ["1900", "1950"], "above the headings"),
        (f"name,a,b\n,words,%\n{BODY}", "ab", "units"),
        (f"name,a,b\n{BODY}Insgesamt,7,19\n", "ab", "sums"),
        (f"name,a,b\n{BODY}Source: a census\n", "ab", "“Source: a census”"),
    ],
)
def test_what_surrounds_a_table_is_left_out_and_named(text, headings, left_out):
    table = read_numbers(InputFile("t.csv", text.encode()))
    assert (list(table.columns), table.names) == (list(headings), ["x", "y", "z"])
    np.testing.assert_array_equal([*table.columns.values()], [[1, 2, 4], [5, 6, 8]])
    assert [left_out in one for one in table.left_out] == ([True] if left_out else [])


@pytest.mark.parametrize("text", [f"name,a,b\n{BODY}total,7,3\n", f"name,a,b\nw,NA,\n{BODY}"])
def test_a_row_that_only_resembles_totals_or_units_stays(text):
    table = read_numbers(InputFile("t.csv", text.encode()))
    assert (len(table.names), table.left_out) == (4, ())
