"""A price formula: a tree of components whose leaves are index series."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter

from ledger import limits
from ledger.errors import excerpt, suggestion
from ledger.values import SERIES_PATTERN, WIDE, Frozen, NotNegative, Words

ROOT = "FR"
_SERIES = re.compile(SERIES_PATTERN)


class Term(Frozen):
    of: Words
    weight: NotNegative | None = None
    label: Words | None = None


Formula = Mapping[str, Sequence[Term]]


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
    """The component, cause and remedy for each thing that makes the formula unusable."""
    if ROOT not in formula:
        yield ROOT, "the formula has no root", "Under [formula], list the terms of FR."
        return
    if sum(map(len, formula.values())) > limits.FORMULA_TERMS:
        yield ROOT, f"the formula is past the limit of {limits.FORMULA_TERMS:,} terms", "Group its inputs."
        return
    for name, terms in formula.items():
        for cause, remedy in _component_flaws(name, terms, formula, unbalanced_weights):
            yield name, cause, remedy
    yield from _shape_flaws(formula)


def _component_flaws(
    name: str, terms: Sequence[Term], formula: Formula, unbalanced_weights: str
) -> Iterator[tuple[str, str]]:
    if ":" in name:
        yield "a component's name cannot hold ':', which marks a series", "Rename it."
    for term in terms:
        if term.of not in formula and not _SERIES.fullmatch(term.of):
            yield (
                f"{excerpt(term.of)} is neither a component nor a series",
                suggestion(term.of, formula) + "Define it, or write a series as source:code, in lower case.",
            )
    if not terms:
        yield "the component has no terms", "List its terms, or remove it."
    elif len({term.weight is None for term in terms}) > 1:
        yield "some terms have a weight and others have none", "Weigh all of them, or none for a plain mean."
    elif (total := weight_sum(terms)) == 0:
        yield "every weight is zero", "State the weights."
    elif total not in (None, 1) and unbalanced_weights == "refuse":
        yield (
            f"the weights of {name} add up to {total}, not 1",
            'Correct them, or under [rules] set unbalanced_weights to "as-written" or "normalise".',
        )


def _shape_flaws(formula: Formula) -> Iterator[tuple[str, str, str]]:
    try:
        order = bottom_up(formula)
    except CycleError as error:
        cycle = error.args[1][::-1]
        yield cycle[0], f"the formula has a cycle: {' → '.join(cycle)}", "A component cannot contain itself."
        return
    depth: dict[str, int] = {}
    for name in order:
        depth[name] = 1 + max((depth.get(term.of, 0) for term in formula[name]), default=0)
    if depth[ROOT] > limits.FORMULA_DEPTH:
        yield ROOT, f"the formula's depth is past the limit of {limits.FORMULA_DEPTH} levels", "Flatten it."
    used = {ROOT} | {term.of for terms in formula.values() for term in terms}
    for name in formula:
        if name not in used:
            yield name, f"nothing uses the component {excerpt(name)}", "Name it in a term, or remove it."
