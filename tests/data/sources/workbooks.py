"""Workbooks in memory, as the publishers' programs write them."""

import io
import re
import zipfile

import openpyxl


def workbook(sheets):
    book, saved = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def with_sas_stamp(content):
    """SAS pads the hour with a space."""
    stamped = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as book, zipfile.ZipFile(stamped, "w") as copy:
        for name in book.namelist():
            part = book.read(name)
            copy.writestr(name, re.sub(rb"T\d\d:", b"T 9:", part) if name == "docProps/core.xml" else part)
    return stamped.getvalue()
