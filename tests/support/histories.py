"""Seeded random contracts of all four regimes, on the generator's indices."""

from decimal import Decimal
from functools import cache
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from ledger import open_ledger
from projections.calculation.indices.book import IndexBook
from scenarios import market
from scenarios.contracts import REGIMES, draft
from scenarios.portfolio import write_table


@cache
def book(flat=False):
    rows = market.publications(Random(1))
    if flat:
        rows = [row | {"value": Decimal("0.4")} for row in rows]
    ledger = open_ledger()
    with TemporaryDirectory() as scratch:
        write_table(Path(scratch, "indices.csv"), rows)
        ledger.import_indices(Path(scratch, "indices.csv"))
    return IndexBook(ledger.known_at())


def random_contract(seed, regime=None):
    return draft(Random(seed), "obra", regime or REGIMES[seed % len(REGIMES)])
