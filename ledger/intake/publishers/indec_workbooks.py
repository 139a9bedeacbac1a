"""INDEC's SIPM and public-works workbooks: series by month, found by content."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ledger.domain.plausibility import same_value
from ledger.errors import excerpt
from ledger.intake.index_tables.grid import Slot, read_slots
from ledger.intake.index_tables.headings import Heading, is_number, is_year_row, month_across, month_down, words
from ledger.intake.index_tables.naming import Naming, description_in
from ledger.intake.index_tables.wide import speaks_of_variations, title_of
from ledger.intake.publishers.codes import CPC, code_id, name_id, short_name
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import Sheet, TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

_INCISO = re.compile(r"(?:inciso\s*([a-z])\b\)?|\(?([a-z])\s*\))", re.IGNORECASE)
_HEADERS = ("codigo", "inciso", "nota", "insumo", "descripcion", "ciiu")
_SIPM = {
    "ipim": "precios internos al por mayor",
    "ipib": "precios internos basicos al por mayor",
    "ipp": "precios basicos del productor",
}
# As in "2 y 3 IPIB apertura" and "11 y 12Cap. Mat.".
_SHEET_NAME = re.compile(r"[0-9]{1,2}( y [0-9]{1,2})? ?(ipib|icc|servicios|equipos|cap (m obra|gtos|mat))\b")
_IPIB = re.compile(r"\bipib\b|al por mayor|mayoristas")
_ICC = re.compile(r"\bicc\b|costo de la construccion|capitulo (materiales|mano de obra)")
_OWN_TITLE = re.compile(r"construccion en el gran buenos aires|internos basicos al por mayor|decreto 1 ?295")


def read(file: TableFile, intake: Intake, naming: Naming) -> list[Table]:
    """Empty unless some sheet bears INDEC's marks."""
    tables, others = [], []
    for sheet in file.sheets:
        table = Table(intake, file.place(sheet), file.source(sheet))
        source = _source_of(sheet)
        slots = (list(_across(sheet, source, table, naming)) or list(_down(sheet, source, naming))) if source else []
        if slots:
            read_slots(table, sheet, slots, unstarred="definitive")
            tables.append(table)
        elif any(isinstance(cell, Decimal) for row in sheet.rows for cell in row):
            others.append(table.place)
    for place in others if tables else ():
        intake.note(place, tr("no table of indices was recognised in this sheet"))
    drop_disputed(tables)
    return tables


def _source_of(sheet: Sheet) -> str | None:
    """The prefix of the sheet's series, if its name or its title proves it INDEC's table of index numbers."""
    said = title_of(sheet)
    if any(map(speaks_of_variations, said)):
        return None
    name, title = fold(sheet.name), " ".join(map(fold, said))
    if any(row and row[0] == "NG" for row in sheet.rows):
        found = [index for index, full in _SIPM.items() if index in title.split() or full in title]
        return f"sipm-{name if name in _SIPM else found[0]}" if found else None
    if name in _SIPM and _SIPM[name] in title and "1295" not in title.replace(" ", ""):
        return f"sipm-{name}"
    if own := _SHEET_NAME.match(name):
        return "ipib" if own[2] == "ipib" else "icc"
    texts = (cell for row in sheet.rows for cell in row[:3] if type(cell) is str)
    credited = any(fold(text).startswith("fuente indec") for text in texts)
    if (credited or _OWN_TITLE.search(title)) and bool(_IPIB.search(title)) != bool(_ICC.search(title)):
        return "ipib" if _IPIB.search(title) else "icc"
    return None


def _across(sheet: Sheet, source: str, table: Table, naming: Naming) -> Iterator[Slot]:
    """Tables with a series in each row. A sheet may hold several, each under its own header."""
    imported = variations = False
    headings: dict[int, Heading] = {}
    for index, row in enumerate(sheet.rows):
        if found := month_across(sheet.rows, index, table):
            headings = found
            continue
        labels = [words(cell) for cell in (row[: min(headings)] if headings else row) if cell != ""]
        values = [row[column] for column in headings if column < len(row)]
        said = fold(" ".join(labels))
        if not labels or (said.startswith(_HEADERS) and not _INCISO.match(labels[0])):
            continue
        if not any(map(_is_value, values)) or said.startswith("cuadro "):
            if re.fullmatch(r"(productos )?(nacionales|importados)( [0-9]+)?", said):
                imported = "importados" in said
            elif said.startswith(("cuadro ", "variaci")):
                imported, variations = "importados" in said and "nacionales" not in said, speaks_of_variations(said)
            continue
        if is_year_row(sheet.rows, index, values):
            continue
        code, description = _code(labels, source)
        section = "-imp" if imported and source == "ipib" and not any(map(_is_inciso, labels)) else ""
        own = code and f"{source}{section}:{code}"
        if (series := naming.given([*filter(None, [own, description]), *labels]) or own) and not variations:
            yield from (Slot(series, description, heading, index, column) for column, heading in headings.items())
        elif any(map(is_number, values)):
            skipped = tr("{label} is not a series of indices, and was skipped", label=excerpt(" ".join(labels)))
            table.intake.note(table.locate(index + 1), skipped)


def _is_value(cell: Cell) -> bool:
    return cell != "" and not (type(cell) is str and sum(map(str.isalpha, cell)) > 2 and cell[0] != "#")


def _is_inciso(label: str) -> bool:
    """A bracketed letter is a footnote."""
    return not label.startswith("(") and _INCISO.match(label) is not None


def _code(labels: list[str], source: str) -> tuple[str | None, str | None]:
    """A row's code and description. A row with no code goes by its description."""
    if source.startswith("sipm"):
        coded = re.fullmatch(r"[A-Za-z]{1,2}|[0-9]{1,5}", labels[0])
        return labels[0].lower() if coded else None, description_in(labels[1:])
    # The codes stand before the description, which is the first label made of words.
    before = []
    description = None
    for place, label in enumerate(labels):
        if _is_inciso(label) and (inciso := _INCISO.match(label)):
            rest = [label[inciso.end() :].strip(), *labels[place + 1 :]]
            return (inciso[1] or inciso[2]).lower(), next((short_name(text) for text in rest if text), None)
        if sum(map(str.isalpha, label)) > 2:
            description = short_name(label)
            break
        before.append(label)
    parts = re.sub(r"\s*([-–/])\s*", r"\1", " ".join(before)).replace("–", "-").split()
    codes = [part.rstrip("-") for part in parts if not part.startswith("(")]
    if codes and re.fullmatch(f"{CPC}|[0-9]{{2}}|T", codes[-1]) and (len(codes[-1]) != 2 or parts[-1].endswith("-")):
        return code_id(codes[-1]), description
    return (description and name_id(description)) if not any(len(code) > 2 for code in codes) else None, description


def _down(sheet: Sheet, source: str, naming: Naming) -> Iterator[Slot]:
    """Tables with a month in each row, under a row of incisos."""
    columns: dict[int, tuple[str, str | None]] = {}
    year = None
    for index, row in enumerate(sheet.rows):
        incisos = {column: _INCISO.search(cell) for column, cell in enumerate(row) if column and type(cell) is str}
        found = {column: one for column, one in incisos.items() if one and not one.string[: one.start()][-1:].isalpha()}
        if found:
            columns = {}
            for column, one in found.items():
                series = f"{source}:{(one[1] or one[2]).lower()}"
                description = description_in([one.string[one.end() :]])
                columns[column] = naming.given([series, one.string]) or series, description
        elif columns:
            year, heading = month_down(row[: min(columns)], year)
            if heading:
                month = Heading(heading.month, heading.provisional)
                yield from (Slot(*named, month, index, column) for column, named in columns.items())


def drop_disputed(tables: list[Table]) -> None:
    """One code with two sets of values cannot be told apart, so neither is stored."""
    first: dict[tuple[str, str], Row] = {}
    disputed: set[str] = set()
    for table in tables:
        for row in (row for row in table.rows if row.sound):
            series = row.values["series"]
            other = first.setdefault((series, row.values["period"]), row)
            if not same_value(other.values["value"], row.values["value"]) and series not in disputed:
                disputed.add(series)
                said = tr("{series} stands twice with different values; skipped", series=series)
                table.intake.note(table.locate(row.number), said)
    for table in tables:
        table.rows = [
            row
            for row in table.rows
            if row.sound
            and row.values["series"] not in disputed
            and first[row.values["series"], row.values["period"]] is row
        ]
