"""Seeded random contracts: the portfolio's, and the varied ones of every regime, each on its own indices."""

from decimal import Decimal
from functools import cache
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from msgspec.structs import replace

from ledger import open_ledger
from ledger.domain.regimes import regime_names
from projections.calculation.arithmetic import Unworkable
from projections.calculation.indices.book import IndexBook
from scenarios import market
from scenarios.contracts import REGIMES, draft
from scenarios.portfolio import calculated, write_table
from scenarios.varied import faults, gaps, lives, terms

VARIED_INDICES = terms.publications(Random(1))


def book_of(rows):
    ledger = open_ledger()
    with TemporaryDirectory() as scratch:
        write_table(Path(scratch, "indices.csv"), rows)
        ledger.import_indices(Path(scratch, "indices.csv"), decimal="point")
    return IndexBook(ledger.known_at())


@cache
def book():
    return book_of(market.publications(Random(1)))


@cache
def varied_book(flat=False):
    return book_of([row | {"value": Decimal("0.41")} for row in VARIED_INDICES] if flat else VARIED_INDICES)


def random_contract(seed, regime=None):
    return draft(Random(seed), "obra", regime or REGIMES[seed % len(REGIMES)])


def seeds(request, quick, stress, rare=()):
    """The `rare` ones are cases that only the full size would meet."""
    return sorted({*range(stress if request.config.getoption("--stress") else quick), *rare})


def day_of(event, contract):
    """An assumed day that is before the signing gives way to it."""
    return max(event.date, contract.terms.date)


def orderly(seed):
    """Consecutive seeds take the regimes in turn."""
    regimes = regime_names()
    return lives.life(Random(seed), f"obra-{seed}", regimes[seed % len(regimes)])


def careless(seed):
    """In good order, with wrong amounts and any payments."""
    random = Random(f"careless/{seed}")
    return faults.with_payments(random, faults.with_amounts(random, orderly(seed), varied_book(), wrong=0.3))


def disorderly(seed):
    """Out of order too, and some are partial or have blank dates."""
    random = Random(f"disorderly/{seed}")
    return gaps.with_gaps(random, faults.in_disorder(random, careless(seed)))


def without(contract, unwanted):
    return replace(contract, events=[event for event in contract.events if not unwanted(event)])


def in_the_model(contract):
    """The model of the rules knows no replaced series."""
    return without(contract, lambda event: event.TOPIC == "index-replaced")


def workable(contract, day=market.LAST_DAY, indices=None):
    """Its calculation, unless absurd factors leave it with a clear error instead."""
    try:
        return calculated(contract, indices or varied_book(), day)
    except Unworkable:
        return None
