"""Importing small index files, and seeing what a ledger then holds."""

from datetime import date
from pathlib import Path

from ledger.domain.entries import series_names
from projections.answers.index_listings import publications

MARCH = date(2025, 3, 18)


def held(ledger, series, *keys):
    rows = publications(ledger.known_at(), series, date.max)
    return [tuple(str(row[key]) for key in keys or ("period", "value")) for row in rows]


def everything(ledger):
    """Each series' latest value by period."""
    return {series: dict(held(ledger, series)) for series in series_names(ledger.known_at())}


def import_text(ledger, text, name="table.csv", **options):
    Path(name).write_text(text, "utf-8")
    return ledger.import_indices(name, **{"published": MARCH} | options)


def said(report):
    return "\n".join(report.notes)
