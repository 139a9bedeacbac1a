"""The mistakes that offices are known to make in the calculation, each as another reading of the contract."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from ledger import events as ev
from ledger.formula import unbalanced
from ledger.months import add_months
from ledger.rules import applies as bears_on
from projections.calculation.arithmetic import ONE
from projections.calculation.fold import Calculation
from projections.calculation.reading import Reading
from projections.texts import Text

_PROVISIONAL_SHARES = (Decimal("0.80"), Decimal("0.90"), Decimal("0.95"))
_ADVANCE_SHARES = tuple(Decimal(percent).scaleb(-2) for percent in range(5, 55, 5))


class Mistake(NamedTuple):
    cause: str
    sentence: Text
    made_in: Callable[[Reading], Reading]


def _mistake(cause: str, variant: str, made_in: Callable[[Reading], Reading], **said: object) -> Mistake:
    return Mistake(cause, Text(f"cause.{cause}{variant}", **said), made_in)


def _base_month(month: str, base: str) -> Mistake:
    return _mistake("wrong-base-month", "", lambda one: one._replace(base_month=month), used=month, base=base)


def _index_month(shift: int, *, with_rate: bool) -> Mistake:
    variant = (".earlier" if shift < 0 else ".later") + ".rate" * with_rate
    return _mistake(
        "wrong-index-month", variant, lambda one: one._replace(index_shift=shift, rate_shift=shift * with_rate)
    )


def _advance_share(share: Decimal, own: Decimal) -> Mistake:
    return _mistake("wrong-advance-share", "", lambda one: one._replace(advance_share=share), used=share, share=own)


def known_mistakes(calculation: Calculation) -> list[Mistake]:
    """In the order in which they are tried, less those that cannot change this contract's figures."""
    terms, rules, base = calculation.terms, calculation.rules, calculation.reading.base_month
    vintage = "latest" if rules.vintage == "first" else "first"
    rounding = "factor-only" if rules.rounding == "components" else "components"
    indices, financed = rules.uses_indices, rules.uses_indices and terms.financial_cost is not None
    advanced = bool(terms.advance_share or calculation.works.stockpiles)
    possible = [
        (
            indices and rules.late_work != "execution-month" and bool(calculation.events.all(ev.Delay)),
            _mistake(
                "late-work-ignored", "", lambda one: one._replace(rules=one.rules._replace(late_work="execution-month"))
            ),
        ),
        (
            indices,
            _mistake(
                "revised-index", f".{vintage}", lambda one: one._replace(rules=one.rules._replace(vintage=vintage))
            ),
        ),
        (indices, _base_month(add_months(base, -1), base)),
        (indices, _base_month(add_months(base, 1), base)),
        (indices, _index_month(-1, with_rate=False)),
        (financed, _index_month(-1, with_rate=True)),
        (indices, _index_month(1, with_rate=False)),
        (financed, _index_month(1, with_rate=True)),
        (
            rules.provisional_share != 1,
            _mistake("full-share", "", lambda one: one._replace(provisional_share=ONE), share=rules.provisional_share),
        ),
        (
            advanced and (rules.adjusts != "gross" or rules.method == "stepped"),
            _mistake(
                "gross-amount",
                "",
                lambda one: one._replace(rules=one.rules._replace(adjusts="gross"), advance_frozen=False),
            ),
        ),
        (financed, _mistake("no-financial-cost", "", lambda one: one._replace(financial_cost=False))),
        (
            indices,
            _mistake(
                "other-rounding", f".{rounding}", lambda one: one._replace(rules=one.rules._replace(rounding=rounding))
            ),
        ),
        (
            indices and rules.unbalanced_weights != "normalise" and bool(unbalanced(terms.formula or {})),
            _mistake(
                "weights-normalised",
                "",
                lambda one: one._replace(rules=one.rules._replace(unbalanced_weights="normalise")),
            ),
        ),
        (rules.method == "stepped", _mistake("compounded", "", lambda one: one._replace(compounded=True))),
    ]
    return [mistake for applies, mistake in possible if applies]


def _provisional_share(share: Decimal, own: Decimal) -> Mistake:
    return _mistake("other-share", "", lambda one: one._replace(provisional_share=share), used=share, share=own)


def other_shares(calculation: Calculation) -> list[Mistake]:
    """The provisional shares of other texts, and each multiple of 5 % as the advance. They are tried only alone."""
    rules, own = calculation.rules, calculation.terms.advance_share
    provisional = _PROVISIONAL_SHARES if bears_on("provisional_share", rules.method) else ()
    found = [_provisional_share(one, rules.provisional_share) for one in provisional if one != rules.provisional_share]
    return found + [_advance_share(share, own) for share in _ADVANCE_SHARES if own and share != own]
