"""What is too large is refused, and a stray cell is not what makes a file large."""

import io
import struct
import zipfile

import pytest
from odf.table import TableCell

from corewise.cores.core import MAX_CORES
from corewise.errors import InputError
from corewise.reading import read_cores
from tests.lab_files import ods, ods_row, xls, xlsx

SHEETS = {"S": [["core", "fc", "d", "h"], ["K1", 41.3, 100, 200], ["K2", 34.0, 100, 200]]}


def values(data):
    return [core.tested for core in read_cores(data).cores]


def test_the_largest_number_of_cores_is_read_and_one_more_refused():
    data = b"fc\n" + b"41.3\n" * MAX_CORES
    assert len(read_cores(data, "cube").cores) == MAX_CORES
    with pytest.raises(InputError, match="20,000 cores"):
        read_cores(data + b"41.3\n", "cube")


@pytest.mark.parametrize(
    "data",
    [b"41.3\n" * 10**6, b"41.3 " * 10**6, b"41.3;" * 10**6, b"A;B;C\n" + b"41.3;42;43\n" * 10**4],
    ids=["column", "line with spaces", "line with semicolons", "column per region"],
)
def test_too_many_cores_in_any_shape(data):
    with pytest.raises(InputError, match="20,000 cores"):
        read_cores(data, "cube")


def test_a_large_file_is_refused_unread(tmp_path):
    path = tmp_path / "cores.csv"
    path.write_bytes(b"fc\n41.3" + b"\n" * 10**7)
    with pytest.raises(InputError, match="10 MB"):
        read_cores(path, "cube")


def test_a_workbook_that_unpacks_too_far():
    buffer = io.BytesIO(xlsx(SHEETS))
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/padding.xml", b" " * 101_000_000)
    with pytest.raises(InputError, match="100 MB"):
        read_cores(buffer.getvalue())


@pytest.mark.parametrize("cell", ["A1048576", "H1048576", "XFD1048576", "XFD2"])
def test_a_stray_cell_in_xlsx(cell):
    def stray(book):
        book["S"][cell] = "x"

    assert values(xlsx(SHEETS, stray)) == [41.3, 34.0]


@pytest.mark.parametrize("column", [0, 7, pytest.param(255, marks=pytest.mark.slow)])
def test_a_stray_cell_in_xls(column):
    data = xls(SHEETS, lambda book: book.get_sheet(0).write(65535, column, "x"))
    assert values(data) == [41.3, 34.0]


def test_a_stray_cell_in_ods():
    def stray(sheet):
        sheet.addElement(ods_row([""], numberrowsrepeated=1_048_572))
        last = ods_row(["x"])
        last.insertBefore(TableCell(numbercolumnsrepeated=16_383), last.firstChild)
        sheet.addElement(last)

    assert values(ods(SHEETS, stray)) == [41.3, 34.0]


def test_a_core_far_below_the_others_is_kept():
    def far(book):
        for column, value in zip("ABCD", ["K3", 27.2, 100, 200], strict=True):
            book["S"][f"{column}900000"] = value

    assert values(xlsx(SHEETS, far)) == [41.3, 34.0, 27.2]


def test_a_row_repeated_a_million_times_in_ods():
    def repeat(sheet):
        sheet.addElement(ods_row(["K", 41.3, 100, 200], numberrowsrepeated=10**6))

    with pytest.raises(InputError, match="20,000 cores"):
        read_cores(ods(SHEETS, repeat))


def test_a_large_sheet_beside_the_cores_can_be_left_out():
    data = xls(SHEETS | {"Press curve": [[1.0]] * 31_000})
    with pytest.raises(InputError, match=r'"Press curve".*--sheet'):
        read_cores(data)
    assert len(read_cores(data, sheet="S").cores) == 2


def test_a_false_size_in_xls_does_not_end_the_process():
    dimensions = struct.pack("<HHII", 0x200, 14, 0, 3)
    data = xls(SHEETS)
    assert dimensions in data
    try:
        found = values(data.replace(dimensions, struct.pack("<HHII", 0x200, 14, 0, 2**32 - 1)))
    except InputError as error:
        assert "damaged" in str(error)
    else:
        assert found == [41.3, 34.0]
