"""A price formula: a tree of components whose leaves are index series."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from typing import Annotated

from ledger.domain import limits
from ledger.domain.values import SERIES_PATTERN, WIDE, Frozen, NotNegative, Words, whole
from ledger.errors import excerpt, suggestion
from ledger.wording import tr

ROOT = "FR"
UVI = "bcra:uvi"
# Known to be dated by day, before the ledger holds any of their values.
DAILY_SERIES = frozenset({UVI})
_SERIES = re.compile(SERIES_PATTERN)


class Term(Frozen):
    of: Words
    weight: NotNegative | None = None
    label: Words | None = None
    # Its series is taken this many months earlier; later, if negative.
    lag: Annotated[int, whole(ge=-limits.LAG_MONTHS, le=limits.LAG_MONTHS, strict=True)] | None = None
    # Of a series dated by day: the day that prices a month, in place of its last.
    day: Annotated[int, whole(ge=1, le=31, strict=True)] | None = None

    @property
    def states_timing(self) -> bool:
        return self.lag is not None or self.day is not None

    @property
    def key(self) -> str:
        """Tells apart the ways of taking one series: `ripte:general (m-1)`, `bcra:uvi (m+1, d15)`."""
        timing = []
        if self.lag:
            timing.append(f"m{-self.lag:+}")
        if self.day:
            timing.append(f"d{self.day}")
        return f"{self.of} ({', '.join(timing)})" if timing else self.of


Formula = Mapping[str, Sequence[Term]]


def is_quotation(series: str) -> bool:
    """A unit's daily value in pesos: the UVI, whoever quotes it. Any other series dated by day is a rate."""
    return series in DAILY_SERIES or series.endswith(":uvi")


def bottom_up(formula: Formula) -> list[str]:
    """The components, each after those that it uses."""
    uses = ((name, tuple([term.of for term in terms if term.of in formula])) for name, terms in formula.items())
    return list(_sorted(tuple(uses)))


@lru_cache(maxsize=256)
def _sorted(uses: tuple[tuple[str, tuple[str, ...]], ...]) -> tuple[str, ...]:
    return tuple(TopologicalSorter(dict(uses)).static_order())


def series_of(formula: Formula) -> list[str]:
    return list(dict.fromkeys(term.of for terms in formula.values() for term in terms if term.of not in formula))


def weight_sum(terms: Sequence[Term]) -> Decimal | None:
    """None for a plain mean."""
    if terms[0].weight is None:
        return None
    with localcontext(WIDE):
        return sum((term.weight for term in terms if term.weight), Decimal(0))


def unbalanced(formula: Formula) -> dict[str, Decimal]:
    sums = {name: weight_sum(terms) for name, terms in formula.items() if terms}
    return {name: total for name, total in sums.items() if total is not None and total != 1}


def flaws(formula: Formula, unbalanced_weights: str) -> Iterator[tuple[str, str, str]]:
    """Where (FR, or its term FR[2]), the cause and the remedy of each thing that makes the formula unusable."""
    if ROOT not in formula:
        remedy = tr(
            'Under [formula], list the terms of FR. With only the acts at hand, set the rule factors = "stated".'
        )
        yield ROOT, tr("the formula has no root"), remedy
        return
    if sum(map(len, formula.values())) > limits.FORMULA_TERMS:
        cause = tr("the formula is past the limit of {limit:,} terms", limit=limits.FORMULA_TERMS)
        yield ROOT, cause, tr("Group its inputs.")
        return
    for name, terms in formula.items():
        yield from _term_flaws(name, terms, formula)
        for cause, remedy in _component_flaws(name, terms, unbalanced_weights):
            yield name, cause, remedy
    yield from _shape_flaws(formula)


def _term_flaws(name: str, terms: Sequence[Term], formula: Formula) -> Iterator[tuple[str, str, str]]:
    weighed = [term.weight is not None for term in terms]
    if len(set(weighed)) > 1:
        cause = tr("some terms have a weight and others have none")
        yield f"{name}[{weighed.index(False) + 1}]", cause, tr("Weigh all of them, or none for a plain mean.")
    for number, term in enumerate(terms, 1):
        if term.of not in formula and not _SERIES.fullmatch(term.of):
            yield (
                f"{name}[{number}]",
                tr("{name} is neither a component nor a series", name=excerpt(term.of)),
                suggestion(term.of, formula) + tr("Define it, or write a series as source:code, in lower case."),
            )
        if term.of in formula and term.states_timing:
            yield (
                f"{name}[{number}]",
                tr("{name} is a component, and only a series takes a lag or a day", name=excerpt(term.of)),
                tr("State it on each of that component's series."),
            )


def _component_flaws(name: str, terms: Sequence[Term], unbalanced_weights: str) -> Iterator[tuple[str, str]]:
    if ":" in name:
        yield tr("a component's name cannot hold ':', which marks a series"), tr("Rename it.")
    if not terms:
        yield tr("the component has no terms"), tr("List its terms, or remove it.")
    elif len({term.weight is None for term in terms}) > 1:
        return
    elif (total := weight_sum(terms)) == 0:
        yield tr("every weight is zero"), tr("State the weights.")
    elif total not in (None, 1) and unbalanced_weights == "refuse":
        yield (
            tr("the weights of {component} add up to {total:exact}, not 1", component=name, total=total),
            tr('Correct them, or under [rules] set unbalanced_weights to "as-written" or "normalise".'),
        )


def _shape_flaws(formula: Formula) -> Iterator[tuple[str, str, str]]:
    try:
        order = bottom_up(formula)
    except CycleError as error:
        cycle = error.args[1][::-1]
        cause = tr("the formula has a cycle: {cycle}", cycle=" → ".join(cycle))
        yield cycle[0], cause, tr("A component cannot contain itself.")
        return
    depth: dict[str, int] = {}
    for name in order:
        depth[name] = 1 + max((depth.get(term.of, 0) for term in formula[name]), default=0)
    if depth[ROOT] > limits.FORMULA_DEPTH:
        cause = tr("the formula's depth is past the limit of {limit} levels", limit=limits.FORMULA_DEPTH)
        yield ROOT, cause, tr("Flatten it.")
    used = {ROOT} | {term.of for terms in formula.values() for term in terms}
    for name in formula:
        if name not in used:
            cause = tr("nothing uses the component {name}", name=excerpt(name))
            yield name, cause, tr("Name it in a term, or remove it.")
