"""Whether the factor that a document prints is the one due."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.margins import last_unit
from projections.calculation.pricing.prices import Pricing, StatedFactor
from projections.calculation.pricing.redeterminations import Redetermination
from projections.calculation.standing.documents import FactorStatement
from projections.calculation.standing.other_days import prices_on_other_days
from projections.calculation.standing.state import State


def _prints(stated: Decimal, due: Decimal, margin: Decimal, source: object) -> bool:
    """Within the margin, or the same figure rounded or cut at another place."""
    unrounded = source.unrounded if isinstance(source, Factor) and source.value == due else due
    return abs(stated - due) <= margin or min(abs(stated - due), abs(stated - unrounded)) < last_unit(stated)


def of_pricing(
    state: State,
    entry: Entry[Fact],
    stated: Decimal | None,
    pricing: Pricing,
    rests_on: Sequence[Entry[Fact] | None],
    certificate: int | None,
) -> FactorStatement:
    def gives_it(one: Pricing, stated: Decimal) -> bool:
        price = one.own
        if isinstance(price.source, StatedFactor) and price.source.repriced is not None:
            return abs(stated - price.factor) <= last_unit(stated)
        return _prints(stated, price.factor, price.leeway.of_factor(price.factor, state.rules), price.source)

    agrees = (
        stated is None
        or pricing.doubt is not None
        or gives_it(pricing, stated)
        or any(gives_it(one, stated) for one in prices_on_other_days(state, pricing))
    )
    return FactorStatement(entry, stated, pricing.own.factor, rests_on, certificate, agrees=agrees)


def of_redetermination(state: State, decision: Redetermination, earlier: int) -> Iterator[FactorStatement]:
    entry, fact = decision.entry, decision.entry.fact
    rests_on = [decision.request]
    if decision.factor is not None:
        agrees = fact.factor is None or any(
            one.factor is not None and _prints(fact.factor, one.factor, _margin(state, one, one.factor), one.fri)
            for one in _on_possible_days(state, decision, earlier)
        )
        yield FactorStatement(entry, fact.factor, decision.factor, rests_on, agrees=agrees)
    if variations := decision.variations():
        agrees = fact.variation is None or any(
            _prints(1 + fact.variation, 1 + due, _margin(state, one, 1 + due), one.fri)
            for one in _on_possible_days(state, decision, earlier)
            for due in one.variations()
        )
        due = fact.variation if fact.variation in variations else None
        yield FactorStatement(entry, fact.variation, due or variations[0], rests_on, is_variation=True, agrees=agrees)


def _on_possible_days(state: State, decision: Redetermination, earlier: int) -> Iterator[Redetermination]:
    yield decision
    yield from (method.approved(earlier + 1)[-1] for method in state.method.on_other_days())


def _margin(state: State, decision: Redetermination, factor: Decimal) -> Decimal:
    return decision.leeway.of_factor(factor, state.rules)
