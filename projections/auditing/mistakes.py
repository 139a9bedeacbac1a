"""The mistakes that offices are known to make in the calculation, each as another reading of the contract."""

from collections.abc import Callable
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.formula import unbalanced
from ledger.domain.months import add_months
from ledger.domain.rules import applies as bears_on
from ledger.wording import Text
from projections.calculation.arithmetic import ONE
from projections.calculation.fold import Calculation
from projections.calculation.reading import Reading

_PROVISIONAL_SHARES = (Decimal("0.80"), Decimal("0.90"), Decimal("0.95"))
_ADVANCE_SHARES = tuple(Decimal(percent).scaleb(-2) for percent in range(5, 55, 5))
_VINTAGES = {
    "latest": Text("revised index values are used instead of the first ones published"),
    "first": Text("the first index values published are used instead of the latest"),
}
_ROUNDINGS = {
    "factor-only": Text("only the factor is rounded, and not its components"),
    "components": Text("the components are rounded as well as the factor"),
}


class Mistake(Struct, frozen=True):
    cause: str
    sentence: Text
    made_in: Callable[[Reading], Reading]


def _base_month(month: str, base: str) -> Mistake:
    return Mistake(
        "wrong-base-month",
        Text("{used:period} is taken as the base month instead of {base:period}", used=month, base=base),
        lambda one: replace(one, base_month=month),
    )


def _index_month(shift: int, *, with_rate: bool) -> Mistake:
    if shift < 0:
        sentence = (
            Text("the indices and the rate of the month before are used")
            if with_rate
            else Text("the indices of the month before are used")
        )
    else:
        sentence = (
            Text("the indices and the rate of the month after are used")
            if with_rate
            else Text("the indices of the month after are used")
        )
    rate_shift = shift if with_rate else 0
    return Mistake("wrong-index-month", sentence, lambda one: replace(one, index_shift=shift, rate_shift=rate_shift))


def _advance_share(share: Decimal, own: Decimal) -> Mistake:
    return Mistake(
        "wrong-advance-share",
        Text("the advance is taken as {used:percent} instead of {share:percent}", used=share, share=own),
        lambda one: replace(one, advance_share=share),
    )


def known_mistakes(calculation: Calculation) -> list[Mistake]:
    """In the order in which they are tried, less those that cannot change this contract's figures."""
    terms, rules, base = calculation.terms, calculation.rules, calculation.reading.base_month
    vintage = "latest" if rules.vintage == "first" else "first"
    rounding = "factor-only" if rules.rounding == "components" else "components"
    indices, financed = rules.uses_indices, rules.uses_indices and terms.financial_cost is not None
    advanced = bool(terms.advance_share or calculation.works.stockpiles)
    is_blamed = rules.late_work != "execution-month" and bool(calculation.events.all(ev.Delay))
    may_be_late = is_blamed or rules.late_work == "plan-share"
    possible = [
        (
            indices and may_be_late,
            Mistake(
                "late-work-ignored",
                Text("late work is priced at the month it was done instead of the month it was due"),
                lambda one: replace(one, rules=replace(one.rules, late_work="execution-month")),
            ),
        ),
        (
            indices,
            Mistake(
                "revised-index", _VINTAGES[vintage], lambda one: replace(one, rules=replace(one.rules, vintage=vintage))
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
            Mistake(
                "full-share",
                Text(
                    "the whole variation is paid instead of the provisional {share:percent}",
                    share=rules.provisional_share,
                ),
                lambda one: replace(one, provisional_share=ONE),
            ),
        ),
        (
            advanced and (rules.adjusts != "gross" or calculation.method.freezes_advance),
            Mistake(
                "gross-amount",
                Text("the advance is adjusted too, instead of being left out"),
                lambda one: replace(one, rules=replace(one.rules, adjusts="gross"), freezes_advance=False),
            ),
        ),
        (
            financed,
            Mistake(
                "no-financial-cost",
                Text("the financial cost is left out of the factor"),
                lambda one: replace(one, financial_cost=False),
            ),
        ),
        (
            indices,
            Mistake(
                "other-rounding",
                _ROUNDINGS[rounding],
                lambda one: replace(one, rules=replace(one.rules, rounding=rounding)),
            ),
        ),
        (
            indices and rules.unbalanced_weights != "normalise" and bool(unbalanced(terms.formula or {})),
            Mistake(
                "weights-normalised",
                Text("the weights are scaled to add up to 1 instead of being taken as written"),
                lambda one: replace(one, rules=replace(one.rules, unbalanced_weights="normalise")),
            ),
        ),
        (
            bears_on("jumps", rules.method),
            Mistake(
                "compounded",
                Text("the factor is applied to prices already redetermined instead of base prices"),
                lambda one: replace(one, compounded=True),
            ),
        ),
    ]
    return [mistake for applies, mistake in possible if applies]


def _provisional_share(share: Decimal, own: Decimal) -> Mistake:
    return Mistake(
        "other-share",
        Text("{used:percent} of the variation is paid provisionally instead of {share:percent}", used=share, share=own),
        lambda one: replace(one, provisional_share=share),
    )


def other_shares(calculation: Calculation) -> list[Mistake]:
    """The provisional shares of other texts, and each multiple of 5 % as the advance. They are tried only alone."""
    rules, own = calculation.rules, calculation.terms.advance_share
    provisional = _PROVISIONAL_SHARES if bears_on("provisional_share", rules.method) else ()
    found = [_provisional_share(one, rules.provisional_share) for one in provisional if one != rules.provisional_share]
    return found + [_advance_share(share, own) for share in _ADVANCE_SHARES if own and share != own]
