"""How far an index value may stray before it is called out or refused. docs/indices.md states each limit."""

from decimal import ROUND_HALF_UP, Decimal

from ledger.domain.values import WIDE

# A value against the one that it revises, as the ratio of the greater to the lesser.
REVISION_CALLED_OUT = Decimal("1.05")
REVISION_REFUSED = Decimal(3)

# A value against its series' neighbouring months. Regulated tariffs have really risen ninefold in a month.
SPIKE_CALLED_OUT = Decimal("1.5")
STEP_CALLED_OUT = Decimal(3)
STEP_REFUSED = Decimal(50)
# What each month between two values adds to the rise that those limits allow.
MONTHLY_RISE = Decimal("1.25")

# A series under this throughout, in a table that speaks of variations, is a series of percentages.
HIGHEST_VARIATION = Decimal(50)

# An annual rate, as a coefficient.
LOW_RATE_CALLED_OUT = Decimal("0.10")
HIGH_RATE_CALLED_OUT = Decimal(2)
HIGH_RATE_REFUSED = Decimal(10)

# Banco Nación's rate in percent: 30-day from the first limit to the second, and annual from there to the third.
BANK_RATE_PERCENT = (Decimal(1), Decimal(15), Decimal(1000))

# An annex's row is left out when more months than this contradict those held, or this many are a column off.
ANNEX_MONTHS_IN_DOUBT = 1
ANNEX_MONTHS_SHIFTED = 3
# INDEC has revised three provisional months of one row by 5 to 10 %.
ANNEX_PROVISIONAL_IN_DOUBT = Decimal("1.25")


def apart(one: Decimal, other: Decimal) -> Decimal:
    return WIDE.divide(max(one, other), min(one, other))


def same_value(one: Decimal, other: Decimal) -> bool:
    """Whether one is the other to more decimals.

    A spreadsheet drops trailing zeros, so an index counts as having at least one decimal, and a rate four.
    """
    if one == other:
        return True
    coarse, fine = sorted((one, other), key=_places)
    return fine.quantize(_last_unit(coarse), ROUND_HALF_UP, WIDE) == coarse


def may_be_same_value(one: Decimal, other: Decimal) -> bool:
    """Also when the finer was rounded up to a tie: 10977.64996 is 10977.6 in one source and 10977.6500 in another."""
    return WIDE.multiply(WIDE.subtract(one, other).copy_abs(), 2) <= _last_unit(min(one, other, key=_places))


def _last_unit(value: Decimal) -> Decimal:
    return Decimal(1).scaleb(-max(_places(value), 1 if value >= HIGH_RATE_REFUSED else 4))


def _places(value: Decimal) -> int:
    return -int(value.as_tuple().exponent)
