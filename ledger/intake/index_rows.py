"""The rows of an indices table as publications, and as the names of their series."""

from collections.abc import Collection
from datetime import date

from ledger.domain import plausibility
from ledger.domain.formula import is_quotation
from ledger.domain.months import month_of
from ledger.domain.shared_facts import IndexValue, SeriesDescribed
from ledger.intake.reading.dates import stands_for_month
from ledger.intake.report import Stated
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

BANK = "bna:"
# A name is shown beside its code, so a paragraph is cut short.
_NAME_LENGTH = 200


def read_index_rows(table: Table, published: date | None = None, rates: Collection[str] = ()) -> list[Stated]:
    """Empties the table as it goes, so that a large one is not held twice."""
    daily = _daily_series(table, rates)
    found = []
    names: dict[str, Stated] = {}
    rows, table.rows = table.rows[::-1], []
    while rows:
        row = rows.pop()
        description = (row.values.pop("description", None) or "").strip()
        if not table.require(row, ("series", "period")):
            continue
        if value := _publication(table, row, published, by_day=row.values["series"] in daily):
            found.append(table.stated(value, row))
            if description and value.series not in names:
                said = " ".join(description.split())[:_NAME_LENGTH]
                name = SeriesDescribed(date=value.date, series=value.series, description=said)
                names[value.series] = table.stated(name, row)
    return [*found, *names.values()]


def _publication(table: Table, row: Row, published: date | None, *, by_day: bool) -> IndexValue | None:
    values = row.values
    series, period = values["series"], values["period"]
    if "value" not in values:
        table.intake.note(
            table.locate(row.number), tr("{series} has no value for {period}", series=series, period=period)
        )
        return None
    if isinstance(period, date):
        values["period"] = period.isoformat() if by_day else month_of(period)
    values["date"] = values.pop("published", period if by_day and isinstance(period, date) else published)
    is_rate = by_day and not is_quotation(series)
    if values["date"] is None:
        remedy = tr("Fill it in, or give `ledger indices import` the day with --published.")
        table.refuse(row, "published", tr("the day of publication is missing"), remedy)
    elif is_rate and values["value"] > plausibility.HIGH_RATE_REFUSED:
        cause = tr(
            "{series} is dated by day, so it is a rate, and {value:exact} is too high for one",
            series=series,
            value=values["value"],
        )
        table.refuse(
            row,
            "value",
            cause,
            tr("Write a rate as 0.4110 or 41.10 %, and date an index by its month, as 03/2025; days come first."),
        )
    elif not is_rate and "value" in row.percent and not series.startswith(BANK):
        cause = tr("{series} is dated by month, so it is an index, and this is a percentage", series=series)
        table.refuse(row, "value", cause, tr("State the index itself, not its variation; date a rate by its day."))
    else:
        return table.build(IndexValue, row, values, date="published")
    return None


def _daily_series(table: Table, rates: Collection[str]) -> set[str]:
    """A spreadsheet stores a month as one of its days, so a full date alone does not make a rate."""
    daily = set(rates)
    for row in table.rows:
        series, period = row.values.get("series", ""), row.values.get("period")
        if series not in daily and isinstance(period, date):
            same_day = period.day == 1 and row.values.get("published") == period
            quoted = is_quotation(series) and row.values.get("published", period) == period
            if series.startswith(BANK) or same_day or quoted or not stands_for_month(period):
                daily.add(series)
    return daily
