"""Banco Nación's 30-day lending rate, in percent, by ranges of days."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby

from ledger import limits
from ledger.errors import Refused
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Typed
from ledger.intake.reading.sheets import TableFile
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.single import read_table
from ledger.intake.tables.table import Row, Table
from ledger.values import WIDE

SERIES = "bna:activa"
_DAY = timedelta(days=1)


def _percent(cell: Cell) -> Decimal:
    """No monthly rate reaches a thousand, so its one mark is the decimal one."""
    found = cells.number(cell)
    if not isinstance(found, Typed):
        return found
    return found._replace(percent=False).value(found.mark or ("," if "," in found.digits else "."))


LAYOUT = Layout(
    ("tasa",),
    ("value", "from", "to"),
    {
        "value": (_percent, "Valor"),
        "from": (cells.day, "Desde"),
        "to": (cells.day, "Hasta"),
        "year": (cells.text, "Año"),
        "month": (cells.text, "Mes"),
    },
)


def annual(percent: Decimal) -> Decimal:
    return WIDE.divide(WIDE.multiply(percent, 365), 3000).quantize(Decimal("0.0001"), ROUND_HALF_UP, WIDE)


def read(file: TableFile, intake: Intake) -> Table:
    """A row for each day on which the file states one rate. Every other day is reported."""
    table = read_table(file, LAYOUT, intake)
    claims: dict[date, list[Row]] = {}
    days = 0
    for row in _usable(table):
        length = (row.values["to"] - row.values["from"]).days + 1
        if (days := days + length) > limits.ROWS:
            raise Refused(f"the ranges are past the limit of {limits.ROWS:,} days", "Check them.", table.place)
        for offset in range(length):
            claims.setdefault(row.values["from"] + offset * _DAY, []).append(row)
    table.rows = []
    span = [min(claims) + offset * _DAY for offset in range((max(claims) - min(claims)).days + 1)] if claims else []
    for _, group in groupby(span, lambda day: [row.number for row in claims.get(day, ())]):
        run = list(group)
        rows = claims.get(run[0], [])
        when = str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}"
        left = "no rate was stored, so the one before holds until you import the right one"
        if not rows:
            intake.note(table.place, f"gap: no row covers {when}; {left}")
        elif len({row.values["value"] for row in rows}) > 1:
            stated = " and ".join(f"{row.values['value']} (row {row.number})" for row in rows)
            intake.note(table.place, f"overlap: {stated} disagree on {when}; {left}")
        else:
            rate = {"series": SERIES, "value": annual(rows[0].values["value"]), "status": "definitive"}
            table.rows += (Row(rows[0].number, rate | {"period": day}) for day in run)
    return table


def _usable(table: Table) -> Iterator[Row]:
    for row in (row for row in table.rows if row.sound):
        values, where = row.values, table.locate(row.number)
        if blank := [table.headers[name][1] for name in LAYOUT.required if name not in values]:
            table.intake.note(where, f"blank {' and '.join(blank)}; the row was skipped")
        elif values["to"] < values["from"]:
            table.intake.note(where, f"reversed range, {values['from']} to {values['to']}; the row was skipped")
        elif not 0 < values["value"] < 1000:
            table.refuse(row, "value", f"{values['value']} is not a monthly rate in percent", "Correct it.")
        else:
            yield row
