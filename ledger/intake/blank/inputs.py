"""The table in which the user gives each input its series."""

from io import BytesIO
from pathlib import Path

import xlsxwriter

from ledger.errors import Refused
from ledger.intake.blank.making import cannot_make, write_new
from ledger.intake.folder import read_folder
from ledger.intake.places import whole_file
from ledger.intake.reading.numbers import decimal_mark
from ledger.intake.report import Intake
from ledger.intake.shapes.input_series import INPUT_SERIES
from ledger.wording import tr


def write_inputs(contract: Path, out: Path, decimal: str | None = None) -> int:
    """How many inputs lack a series. With none, nothing is written."""
    intake = Intake(decimal_mark(decimal))
    unassigned = read_folder(contract, intake).unassigned
    if not unassigned:
        intake.finish()
        return 0
    if out.suffix.lower() != ".xlsx":
        raise Refused(tr("a new workbook is an .xlsx file"), tr("Give it that ending."), whole_file(out))
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, bold = book.add_worksheet("Insumos"), book.add_format({"bold": True})
        sheet.set_column(0, 2, 36, book.add_format({"num_format": "@"}))
        sheet.freeze_panes(1, 0)
        for column, name in enumerate(("group", "input", "series")):
            sheet.write_string(0, column, INPUT_SERIES.spanish(name).capitalize(), bold)
        for row, (group, name) in enumerate(sorted(unassigned), 1):
            sheet.write_string(row, 0, group)
            sheet.write_string(row, 1, name)
    try:
        write_new(out, content.getvalue())
    except OSError as error:
        raise cannot_make(out, error) from None
    return len(unassigned)
