"""A binary xls file as sheets. calamine reads its error cells as empty ones; xlrd tells them apart."""

import io
from collections.abc import Iterator

import xlrd

from ledger.intake.reading.cells import Fault
from ledger.intake.reading.looks import PLAIN, Survey, look_of
from ledger.intake.reading.sheets import Extent, Range, Sheet


def read(content: bytes, extent: Extent) -> Iterator[Sheet]:
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True, formatting_info=True)
    formats = {key: look_of(one.format_str or "") for key, one in book.format_map.items()}
    struck = {index for index, font in enumerate(book.font_list) if font.struck_out}
    for sheet in book.sheets():
        extent.next_sheet()
        found = Survey(Sheet(sheet.name, [], hidden=bool(sheet.visibility)), from_1904=bool(book.datemode))
        found.sheet.hidden_rows = {index for index, row in sheet.rowinfo_map.items() if row.hidden}
        found.sheet.hidden_columns = {index for index, column in sheet.colinfo_map.items() if column.hidden}
        found.merged = [Range(top, left, end - 1, edge - 1) for top, end, left, edge in sheet.merged_cells]
        values: list[list[object]] = []
        for index, row in enumerate(sheet.get_rows()):
            while row and row[-1].value == "":
                row.pop()
            extent.reach(index + 1 if row else 0, len(row))
            extent.hold(sum(len(cell.value) for cell in row if cell.ctype == xlrd.XL_CELL_TEXT))
            values.append([_value(cell, book.datemode) for cell in row])
            for column, cell in enumerate(row):
                style = book.xf_list[cell.xf_index]
                found.looks[index, column] = formats.get(style.format_key, PLAIN)
                if style.font_index in struck:
                    found.sheet.struck.add((index, column))
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    found.faults[index, column] = Fault(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        yield found.filled(values)


def _value(cell: xlrd.sheet.Cell, date_system: int) -> object:
    if cell.ctype == xlrd.XL_CELL_DATE and 0 < cell.value < 2_000_000:
        return xlrd.xldate_as_datetime(cell.value, date_system)
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
