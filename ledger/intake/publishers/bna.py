"""A rate in percent, by ranges of days: Banco Nación's lending rate, or another that --series names."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby

from msgspec.structs import replace

from ledger.domain import limits
from ledger.domain.plausibility import BANK_RATE_PERCENT
from ledger.domain.values import WIDE
from ledger.errors import Refused
from ledger.intake.index_tables.headings import words
from ledger.intake.index_tables.naming import Naming, unnamed
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Typed
from ledger.intake.reading.sheets import TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.single import header_row, read_table
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

SERIES = "bna:activa"
_DAY = timedelta(days=1)
_OWN_HEADER = ["valor", "desde", "hasta", "ano", "mes"]
_THE_BANK = re.compile(r"\bbna\b|banco (de la )?nacion")
_OTHER_RATE = re.compile(r"\b(pasiva|badlar|bcra|cer|uva|dolar(es)?|provincia|bapro|banco(?! (de la )?nacion))\b")
_ANNUAL = re.compile(r"\b(tna|anual|annual)\b")
_MONTHLY = re.compile(r"\b(te?m|tnm|mensual|monthly|30 dias|30 day)\b")
_EFFECTIVE = re.compile(r"\b(tea|efectiva anual)\b")


def _percent(cell: Cell) -> Decimal:
    """No monthly rate reaches a thousand, so its one mark is the decimal one."""
    found = cells.number(cell)
    if not isinstance(found, Typed):
        return found.scaleb(2, WIDE) if cells.is_percent(found) else found
    return replace(found, percent=False).value(found.mark or ("," if "," in found.digits else "."))


LAYOUT = Layout(
    ("tasa",),
    ("value", "from", "to"),
    {
        "value": (_percent, "Valor, Tasa, TNA, TEM, Tasa activa, Tasa mensual, Tasa anual, Valor %, Tasa %, TNA %"),
        "from": (cells.day, "Desde"),
        "to": (cells.day, "Hasta"),
        # These repeat what the days say.
        **{name: (cells.text, name) for name in ("Año", "Mes")},
    },
)


def read(file: TableFile, intake: Intake, naming: Naming) -> list[Table]:
    """Empty when the file is no table of ranges."""
    found = [(sheet, top) for sheet in file.sheets if (top := header_row(sheet, LAYOUT)) is not None]
    if not found:
        return []
    table = read_table(file, LAYOUT, intake)
    sheet, top = next((pair for pair in found if file.place(pair[0]) == table.place), found[0])
    title = [words(cell) for row in sheet.rows[:top] for cell in row if cell != ""]
    header = [fold(str(cell)) for cell in sheet.rows[top] if cell != ""]
    label = table.headers["value"][1]
    said = " ".join(map(fold, (*title, sheet.name, file.path.stem, label)))
    named = _THE_BANK.search(said) or header == _OWN_HEADER or (header == _OWN_HEADER[:3] and not title)
    series = naming.given([label]) or (SERIES if named and not _OTHER_RATE.search(said) else None)
    if series is None:
        naming.finish()
        raise unnamed([label], table.place)
    rows = list(_usable(table))
    table.rows = list(_days(table, rows, series, monthly=_is_monthly(table, rows, series, said)))
    return [table]


def _usable(table: Table) -> Iterator[Row]:
    for row in (row for row in table.rows if row.sound):
        values, where = row.values, table.locate(row.number)
        if blank := [table.headers[name][1] for name in LAYOUT.required if name not in values]:
            table.intake.note(where, tr("blank {columns}; the row was skipped", columns=", ".join(blank)))
        elif values["to"] < values["from"]:
            span = {"first": values["from"], "last": values["to"]}
            table.intake.note(where, tr("reversed range, {first} to {last}; the row was skipped", **span))
        else:
            yield row


def _is_monthly(table: Table, rows: list[Row], series: str, said: str) -> bool:
    """The title gives the unit, and the size of Banco Nación's rate must bear it out."""
    if _EFFECTIVE.search(said):
        cause = tr("this is an effective annual rate, and the formula takes the nominal one")
        raise Refused(cause, tr("Use the table of the nominal annual rate (TNA), or of the 30-day rate."), table.place)
    annual, monthly = bool(_ANNUAL.search(said)), bool(_MONTHLY.search(said))
    remedy = tr("Write TNA or mensual in a title above the header, and every rate in percent and in that unit.")
    if series != SERIES:
        if annual == monthly:
            raise Refused(tr("nothing says whether the rate is annual or monthly"), remedy, table.place)
        return monthly
    least, between, most = BANK_RATE_PERCENT
    # The bank's own name for it, "nominal anual vencida a 30 días", says both.
    monthly = not annual or (monthly and all(row.values["value"] < between for row in rows[:1]))
    for row in rows:
        value, where = row.values["value"], table.locate(row.number, "value")
        if not least <= value < most:
            raise Refused(tr("{value:exact} is not this bank's rate in percent", value=value), remedy, where)
        if monthly and value >= between:
            raise Refused(
                tr("{value:exact} % can only be an annual rate, not the 30-day one", value=value), remedy, where
            )
        if not monthly and value < between:
            raise Refused(
                tr("{value:exact} % can only be a 30-day rate, not the annual one", value=value), remedy, where
            )
    return monthly


def _coefficient(percent: Decimal, *, monthly: bool) -> Decimal:
    if not monthly:
        return percent.scaleb(-2, WIDE)
    return WIDE.divide(WIDE.multiply(percent, 365), 3000).quantize(Decimal("0.0001"), ROUND_HALF_UP, WIDE)


def _claims(table: Table, rows: list[Row]) -> dict[date, list[Row]]:
    claims: dict[date, list[Row]] = {}
    days = 0
    for row in rows:
        length = (row.values["to"] - row.values["from"]).days + 1
        if (days := days + length) > limits.ROWS:
            cause = tr("the ranges are past the limit of {limit:,} days", limit=limits.ROWS)
            raise Refused(cause, tr("Check them."), table.place)
        for offset in range(length):
            claims.setdefault(row.values["from"] + offset * _DAY, []).append(row)
    return claims


def _days(table: Table, ranges: list[Row], series: str, *, monthly: bool) -> Iterator[Row]:
    """A row for each day on which the file states one rate. Every other day is reported."""
    claims = _claims(table, ranges)
    span = [min(claims) + offset * _DAY for offset in range((max(claims) - min(claims)).days + 1)] if claims else []
    for _, group in groupby(span, lambda day: [row.number for row in claims.get(day, ())]):
        run = list(group)
        rows = claims.get(run[0], [])
        when = str(run[0]) if len(run) == 1 else tr("{first} to {last}", first=run[0], last=run[-1])
        left = tr("no rate was stored, so the one before holds until you import the right one")
        if not rows:
            table.intake.note(table.place, tr("gap: no row covers {when}; {outcome}", when=when, outcome=left))
        elif len({row.values["value"] for row in rows}) > 1:
            stated = ", ".join(
                tr("{value:exact} (row {row})", value=row.values["value"], row=row.number) for row in rows
            )
            said = tr("overlap: {values} disagree on {when}; {outcome}", values=stated, when=when, outcome=left)
            table.intake.note(table.place, said)
        else:
            value = _coefficient(rows[0].values["value"], monthly=monthly)
            rate = {"series": series, "value": value, "status": "definitive"}
            yield from (Row(rows[0].number, rate | {"period": day, "published": day}) for day in run)
