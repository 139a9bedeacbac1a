"""Decimal arithmetic, rounding ties away from zero (redondeo simétrico)."""

from collections.abc import Callable, Iterable
from decimal import ROUND_HALF_UP, Context, Decimal, DecimalException, localcontext
from functools import wraps
from itertools import repeat
from typing import ParamSpec, TypeVar

from ledger.errors import LedgerError
from ledger.wording import tr

P = ParamSpec("P")
T = TypeVar("T")

# Wide enough for every sum and product of inputs to be exact.
_CONTEXT = Context(prec=110, rounding=ROUND_HALF_UP)
_RELIABLE = Context(prec=90, rounding=ROUND_HALF_UP)
_STEPS = [Decimal(1).scaleb(-places) for places in range(17)]
_CENT, _FOURTH = _STEPS[2], _STEPS[4]

ZERO = Decimal("0.00")
ONE = Decimal(1)


_LARGEST_FACTOR = Decimal("1e12")


class Unworkable(LedgerError, ArithmeticError):
    """Every input is within its limit, and yet together they give no figure."""

    def __init__(self) -> None:
        cause = tr("the figures cannot be worked out: a factor is zero, or past the limit of 12 whole digits")
        super().__init__(cause, tr("Check the index values, the weights, and the factors that documents state."))


def bounded(factor: Decimal) -> Decimal:
    if abs(factor) >= _LARGEST_FACTOR:
        raise Unworkable
    return factor


def exact(function: Callable[P, T]) -> Callable[P, T]:
    """Runs in our own decimal context, whatever the caller's is."""

    @wraps(function)
    def inside(*args: P.args, **kwargs: P.kwargs) -> T:
        with localcontext(_CONTEXT):
            try:
                return function(*args, **kwargs)
            except DecimalException as error:
                raise Unworkable from error

    return inside


def r2(number: Decimal) -> Decimal:
    return number.quantize(_CENT, ROUND_HALF_UP) or ZERO


def r4(number: Decimal) -> Decimal:
    return number.quantize(_FOURTH, ROUND_HALF_UP)


def rounded(number: Decimal, places: int) -> Decimal:
    """For what is built on unrounded quotients, whose last digits would turn 1/3 + 2/3 into 0.999… and lose a tie."""
    return _RELIABLE.plus(number).quantize(_STEPS[places], ROUND_HALF_UP)


def to_places(number: Decimal, places: int | None) -> Decimal:
    """For a rule that may say not to round."""
    return number if places is None else rounded(number, places)


def rounded_products(numbers: Iterable[Decimal], factors: Iterable[Decimal], places: int) -> list[Decimal]:
    """Each number times its factor, `rounded`."""
    return list(map(_CONTEXT.quantize, map(_RELIABLE.multiply, numbers, factors), repeat(_STEPS[places])))


def padded(factor: Decimal, places: int = 4) -> Decimal:
    """The same number, written with at least so many places."""
    longer = factor.quantize(_STEPS[places], None, _CONTEXT)
    return longer if longer == factor else factor.normalize(_CONTEXT)
