import zipfile

import openpyxl
import pytest

from rstar.core.errors import InputError
from rstar.data.tables import files
from rstar.data.tables.grid import Book

DEEP = b"<a>" * 101 + b"</a>" * 101


def test_a_huge_file_is_refused_unread(tmp_path):
    with (path := tmp_path / "huge.csv").open("wb") as file:
        file.truncate(files.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 200 MB"):
        Book(path)


def test_an_archive_is_judged_by_its_unzipped_size(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_UNZIPPED_BYTES", 10**6)
    with zipfile.ZipFile(path := tmp_path / "small.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", bytes(10**6 + 1))
    with pytest.raises(InputError, match="unzips to more than the limit of 1 MB"):
        files.read_workbook(path)


def test_a_damaged_member_is_reported(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "data.zip", "w") as archive:
        archive.writestr("data.txt", "1234")
    path.write_bytes(path.read_bytes().replace(b"1234", b"1235"))
    with pytest.raises(InputError, match=r"data\.zip cannot be unzipped"):
        files.open_zip(path).read("data.txt")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (DEEP, "100 levels"),
        (b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities"),
        (b"<a><b>", "cut short"),
    ],
)
def test_bad_xml_alone_or_in_a_workbook(tmp_path, content, message):
    (tmp_path / "model.xml").write_bytes(content)
    with pytest.raises(InputError, match=message):
        files.parse_xml(tmp_path / "model.xml")
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as archive:
        archive.writestr("xl/workbook.xml", content)
    with pytest.raises(InputError, match=message):
        files.read_workbook(tmp_path / "book.xlsx")


def test_xml_at_the_limit_is_read(tmp_path):
    (tmp_path / "model.xml").write_bytes(DEEP[3:-4])
    assert len(list(files.parse_xml(tmp_path / "model.xml").iter())) == 100


def test_cells_are_counted_as_stored_not_by_extent(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD2000"] = 1, 2
    book.save(path := tmp_path / "stray.xlsx")
    assert files.read_workbook(path)["Sheet"][0] == [1]
    monkeypatch.setattr(files, "MAX_CELLS", 1000)
    with pytest.raises(InputError, match="1,000 cells"):
        files.read_workbook(path)["Sheet"]
