"""The slips that a table's file may hold, looked for before its rows are read."""

from ledger.intake.reading.sheets import Sheet, TableFile
from ledger.intake.report import Intake
from ledger.intake.shapes.recognition import Found
from ledger.intake.slips.commas import check_commas
from ledger.intake.tables.table import Table


def check_sheet(file: TableFile, sheet: Sheet, intake: Intake) -> None:
    if sheet.delimiter is None:
        from ledger.intake.slips.english import check_months

        check_months(Table(intake, file.place(sheet), file.source(sheet)), sheet)


def check_table(found: Found, intake: Intake) -> None:
    file, sheet, header = found.page.file, found.page.sheet, found.header
    rows = range(header.last + 1, found.page.span.stop)
    table = Table(intake, file.place(sheet), file.source(sheet))
    table.headers = {name: (column, header.titles[column]) for name, column in header.columns.items()}
    if sheet.delimiter == ",":
        check_commas(table, sheet, header, rows)
    elif sheet.delimiter is None:
        from ledger.intake.slips.english import check_days

        days = [name for name in header.columns if name.endswith("date") or name in ("approved", "published")]
        check_days(table, sheet, rows, days)
