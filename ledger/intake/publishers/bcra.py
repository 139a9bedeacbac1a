"""The Banco Central's UVI, as a day and a value in each row."""

import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from ledger.domain.formula import UVI
from ledger.domain.plausibility import same_value
from ledger.errors import Refused
from ledger.intake.reading import cells
from ledger.intake.reading.sheets import TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.single import header_row, read_table
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

LAYOUT = Layout(
    ("uvi",),
    ("period", "value"),
    {"period": (cells.day, "fecha, día, date, day"), "value": (cells.index_value, "valor, UVI, valor UVI, cotización")},
)
FIRST_DAY = date(2016, 3, 31)
_THE_UVI = re.compile(r"\buvis?\b|unidad(es)? de vivienda")
_ANOTHER = re.compile(r"\b(uvas?|cer|icl|provincia\w*|pba|ivba|instituto|ipv|variacion\w*)\b")
# As the bank published them. The UVA starts on the same day at the same value, and a province quotes its own UVI.
_KNOWN: Mapping[date, Decimal] = {
    date(year, 12, 31): Decimal(value)
    for year, value in enumerate(
        ("18.12", "22.08", "30.71", "42.68", "61.04", "99.84", "171.93", "399.38", "965.49", "1261.39"), 2016
    )
}


def read(file: TableFile, intake: Intake) -> list[Table]:
    """Empty unless the file is that one table, and says that it is the UVI."""
    sheets = [sheet for sheet in file.sheets if any(cell != "" for row in sheet.rows for cell in row)]
    if len(sheets) != 1 or (top := header_row(sheets[0], LAYOUT)) is None:
        return []
    above = [str(cell) for row in sheets[0].rows[: top + 1] for cell in row]
    said = re.sub(r"[\W\d_]+", " ", " ".join(map(fold, (file.path.stem, sheets[0].name, *above))))
    # A label with a series' id names it by itself.
    has_id = any(":" in str(cell) for cell in sheets[0].rows[top])
    if has_id or not _THE_UVI.search(said) or _ANOTHER.search(said):
        return []
    table = read_table(file, LAYOUT, intake)
    if not intake.problems and not any("value" in row.values for row in table.rows):
        raise Refused(tr("no value could be read in the file"), tr("Download or save it again."), table.place)
    for row in table.rows:
        _check_known(table, row)
        row.values["series"] = UVI
        if "period" in row.values:
            row.values["published"] = row.values["period"]
    return [table]


def known_otherwise(day: date, value: Decimal) -> Decimal | None:
    """What the bank published for a day, if we know it and it is not this value."""
    return _KNOWN[day] if day in _KNOWN and not same_value(value, _KNOWN[day]) else None


def _check_known(table: Table, row: Row) -> None:
    if not row.sound or "period" not in row.values or "value" not in row.values:
        return
    day, value = row.values["period"], row.values["value"]
    if known := known_otherwise(day, value):
        cause = tr(
            "the Banco Central's UVI was {known:exact} on {day}, and this file has {value:exact}",
            known=known,
            day=day,
            value=value,
        )
        remedy = tr(
            'If it is another series, name it, as in --series "{label}=pba:uvi".', label=table.headers["value"][1]
        )
        raise Refused(cause, remedy, table.locate(row.number, "value"))
