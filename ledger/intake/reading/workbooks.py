"""xlsx, ods and xls files as sheets of cells."""

import io
from datetime import date, datetime
from typing import Any
from zipfile import ZipFile

from ledger import limits
from ledger.errors import Refused
from ledger.intake.reading.cells import Cell, Fault
from ledger.intake.reading.numbers import from_float
from ledger.intake.reading.sheets import Sheet, check_extent
from ledger.intake.reading.text import tidy
from ledger.intake.reading.workbook_faults import error_cell, survey


def read_workbook(content: bytes, where: str) -> list[Sheet]:
    try:
        return _zipped(content, where) if content.startswith(b"PK") else _binary(content, where)
    except (Refused, KeyboardInterrupt, SystemExit):
        raise
    # The libraries fail in many ways on a damaged file, and calamine's panics are no Exception.
    except BaseException:
        cause = "the workbook cannot be read: it is damaged, protected by a password, or not a spreadsheet"
        raise Refused(cause, "Open it and save it again as xlsx or csv, with no password.", where) from None


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return tidy(value).replace("\0", "").strip()
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, date):
        return value
    return from_float(value) if type(value) in (int, float) else str(value)


def _zipped(content: bytes, where: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    with ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            cause = f"the workbook's unpacked size is past the limit of {limits.UNPACKED_BYTES // 2**20} MB"
            raise Refused(cause, "Save the table by itself in a new workbook.", where)
        # Reading each part to its end proves the sizes declared above.
        if archive.testzip():
            raise ValueError(where)
        faults = survey(archive, where)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for found in workbook.sheets_metadata:
        if found.typ == SheetTypeEnum.WorkSheet:
            marked = faults[found.name]
            values = workbook.get_sheet_by_name(found.name).to_python(skip_empty_area=False)
            rows = [[_cell(value) for value in row] for row in values]
            for (row, column), fault in marked.items():
                _put(rows, row, column, fault)
            sheets.append(Sheet(found.name, rows))
    return sheets


def _put(rows: list[list[Cell]], row: int, column: int, fault: Fault) -> None:
    rows.extend([] for _ in range(row + 1 - len(rows)))
    rows[row].extend([""] * (column + 1 - len(rows[row])))
    rows[row][column] = fault


def _binary(content: bytes, where: str) -> list[Sheet]:
    # calamine reads an xls error cell as an empty one; xlrd tells them apart.
    import xlrd

    def cell(found: Any) -> Cell:
        if found.ctype == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(found.value, "#N/A"))
        if found.ctype == xlrd.XL_CELL_DATE and 0 < found.value < 2_000_000:
            return _cell(xlrd.xldate_as_datetime(found.value, workbook.datemode))
        return _cell(bool(found.value) if found.ctype == xlrd.XL_CELL_BOOLEAN else found.value)

    workbook = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
    sheets = []
    for sheet in workbook.sheets():
        check_extent(sheet.nrows, sheet.ncols, where)
        sheets.append(Sheet(sheet.name, [[cell(found) for found in row] for row in sheet.get_rows()]))
    return sheets
