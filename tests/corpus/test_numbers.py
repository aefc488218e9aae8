import io

import numpy as np
import openpyxl
import pytest

from hexapla.corpus import HexaplaError
from hexapla.corpus.readers.numbers import read_numbers
from hexapla.corpus.readers.reading import InputFile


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
    ],
    ids=["plain", "thousands", "German", "French", "Excel"],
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
