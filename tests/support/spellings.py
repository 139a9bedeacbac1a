"""A clean table, saved again as people and their spreadsheets save it."""

import csv
import shutil
from datetime import date
from decimal import Decimal

import openpyxl
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

HEADERS = {
    **{"date": "Fecha", "event": "EVENTO", "number": "Número", "certificate": "Certificado", "period": "Periodo"},
    **{"amount": "Importe", "factor": "Factor", "variation": "Variación", "kind": "Clase", "item": "Ítem"},
    **{"quantity": "Cantidad", "ref": "Referencia", "note": "Nota", "series": "Serie", "value": "Valor"},
    **{"published": "Publicado", "status": "Estado", "approved": "Aprobado", "cost": "Costo", "group": "Rubro"},
}
EVENTS = {
    **{"advance": "Anticipo", "certificate": "CERTIFICADO", "delay": "mora", "adjustment": "Adecuacion"},
    **{"guarantee": "Póliza", "payment": "Pago", "reception": "Recepción provisoria", "request": "Solicitud"},
    **{"definitive-filed": "presentacion definitiva", "definitive": "REDETERMINACIÓN DEFINITIVA"},
}
MONTHS = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre".split()  # noqa: SIM905
NUMBERS = ("amount", "factor", "variation", "quantity", "value", "cost")
DAYS = ("date", "published", "approved")
MONTH_STYLES = {
    "short": lambda year, month: f"{'sept' if month == 9 else MONTHS[month - 1][:3]}-{year % 100}",
    "long": lambda year, month: f"{MONTHS[month - 1].upper()} DE {year}",
    "figures": lambda year, month: f"{month:02}/{year}",
}


def typed(name, cell, months):
    """As an Argentine types it."""
    if cell and name in NUMBERS:
        number = format(abs(Decimal(cell)), ",f").translate(str.maketrans(",.", ".,"))
        number = f"$ {number}" if name == "amount" else number
        return f"({number})" if cell[0] == "-" else number
    if cell and name in (*DAYS, "period"):
        year, month, *day = map(int, cell.split("-"))
        return f"{day[0]}/{month}/{year}" if day else MONTH_STYLES[months](year, month)
    return EVENTS.get(cell, cell) if name == "event" else cell


def native(name, cell):
    """As a spreadsheet holds it."""
    if cell and name in (*NUMBERS, "number", "certificate"):
        return float(cell)
    return date.fromisoformat(f"{cell}-01"[:10]) if cell and name in (*DAYS, "period") else cell


def write_text(path, rows, encoding="utf-8", delimiter=";"):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)


def write_workbook(path, sheets):
    """`sheets` maps each name to its rows."""
    {".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}[path.suffix](path, sheets)
    return path


def _xlsx(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save(path)


def _xls(path, sheets):
    book, as_day = xlwt.Workbook(), xlwt.easyxf(num_format_str="dd/mm/yyyy")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            for place, cell in enumerate(row):
                if cell == "#REF!":
                    sheet.row(number).set_cell_error(place, cell)
                elif cell != "":
                    sheet.write(number, place, cell, *[as_day] * isinstance(cell, date))
    book.save(path)


def _ods_cell(cell):
    if isinstance(cell, date):
        return TableCell(valuetype="date", datevalue=cell.isoformat())
    if isinstance(cell, float | int):
        return TableCell(valuetype="float", value=repr(cell))
    made = TableCell(valuetype="string") if cell else TableCell()
    if cell:
        made.addElement(P(text=cell))
    return made


def _ods(path, sheets):
    book = OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(table := Table(name=name))
        for row in rows:
            table.addElement(line := TableRow())
            for cell in row or [""]:
                line.addElement(_ods_cell(cell))
    book.save(str(path))


def respelled(source, folder, ending, months=None, **text_options):
    """A folder with Spanish headers under a title, an empty row and a total. With `months`, cells are typed."""
    shutil.copytree(source, folder)
    for path in sorted(folder.glob("*.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            names, *body = csv.reader(file)
        cells = [
            [typed(*pair, months) if months else native(*pair) for pair in zip(names, row, strict=True)] for row in body
        ]
        rows = [["Planilla de la obra"], [], [HEADERS.get(name, name) for name in names], *cells[:3], [], *cells[3:]]
        rows.append(["TOTAL", *("1" if name == "amount" else "" for name in names[1:])])
        path.unlink()
        if ending in (".csv", ".tsv"):
            write_text(path.with_suffix(ending), rows, **text_options)
        else:
            write_workbook(path.with_suffix(ending), {"Hoja1": rows})
    return folder


def fill_sheet(path, name, text):
    """Types rows, parted by semicolons, into a sheet that `ledger new` made, each cell under its header."""
    book = openpyxl.load_workbook(path)
    sheet = book[name]
    columns = {cell.value: cell.column for cell in sheet[2]}
    headers, *rows = (line.strip().split(";") for line in text.strip().splitlines())
    labels = {cell.value: cell.row for cell in sheet["A"]} if headers[0] in ("Dato", "Regla") else None
    first = max(cell.row for row in sheet.iter_rows() for cell in row if cell.value is not None) + 1
    for number, row in enumerate(rows, first):
        for header, value in zip(headers, row, strict=True):
            sheet.cell(labels[row[0]] if labels else number, columns[header]).value = value or None
    book.save(path)
