"""The rows of an indices table as publications."""

from collections.abc import Collection
from datetime import date

from ledger.intake.reading.dates import stands_for_month
from ledger.intake.report import Stated
from ledger.intake.tables.table import Table
from ledger.months import month_of
from ledger.shared_facts import IndexValue

# 1,000 % a year: above it, the value was surely typed in percent.
_HIGHEST_RATE = 10


def read_index_rows(table: Table, published: date | None = None, rates: Collection[str] = ()) -> list[Stated]:
    daily = _daily_series(table, rates)
    found = []
    for row in table.rows:
        values = row.values
        if not table.require(row, ("series", "period")):
            continue
        if "value" not in values:
            table.intake.note(table.locate(row.number), f"{values['series']} has no value for {values['period']}")
            continue
        is_rate = values["series"] in daily
        if isinstance(period := values["period"], date):
            values["period"] = period.isoformat() if is_rate else month_of(period)
        values["date"] = values.pop("published", period if is_rate and isinstance(period, date) else published)
        if values["date"] is None:
            remedy = "Fill it in, or give `ledger indices import` the day with --published."
            table.refuse(row, "published", "the day of publication is missing", remedy)
        elif is_rate and values["value"] > _HIGHEST_RATE:
            cause = f"{values['series']} is dated by day, so it is a rate, and {values['value']} is too high for one"
            table.refuse(row, "value", cause, "Write a rate as 0.4110 or 41.10 %, and date an index by its month.")
        elif value := table.build(IndexValue, row, values, date="published"):
            found.append(table.stated(value, row))
    return found


def _daily_series(table: Table, rates: Collection[str]) -> set[str]:
    """A spreadsheet stores a month as one of its days, so a full date alone does not make a rate."""
    daily = set(rates)
    for row in table.rows:
        series, period = row.values.get("series", ""), row.values.get("period")
        if series not in daily and isinstance(period, date):
            same_day = period.day == 1 and row.values.get("published") == period
            if series.startswith("bna:") or same_day or not stands_for_month(period):
                daily.add(series)
    return daily
