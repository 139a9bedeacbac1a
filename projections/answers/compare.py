"""What other readings of a contract would change, in pesos."""

from decimal import Decimal
from typing import TypedDict

from ledger.domain import events as ev
from ledger.domain.formula import unbalanced
from ledger.domain.rules import Overrides, Value, applies
from ledger.domain.terms import Plan
from ledger.errors import Problem, Refused
from ledger.wording import tr
from projections.answers import certificates
from projections.answers.headings import ContractHeading, heading
from projections.answers.prices import MissingValue, missing
from projections.answers.units import base_unit
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.calculation.reading import reading_of

# The rules that texts leave open, or that offices apply differently.
_CHOICES: dict[str, tuple[str | int, ...]] = {
    "unbalanced_weights": ("as-written", "normalise"),
    "vintage": ("first", "latest"),
    "rounding": ("components", "factor-only"),
    "applied_decimals": ("none",),
    "late_work": ("due-month", "execution-month", "plan-share"),
    "adjusts": ("net", "gross"),
    "readjusts": (False, True),
    "redetermines_advance": (False, True),
    "jumps": ("from-base", "chained"),
    "recognises": ("full", "excess"),
    "updated_amount": ("gross", "advance-frozen"),
    "advance_frozen": ("share", "repaid"),
    "chain_decimals": (4, "none"),
}


class ReadingTotals(TypedDict):
    provisional: Decimal | None
    definitive: Decimal | None
    updated_amount: Decimal | None
    guarantee_required: Decimal | None
    due: Decimal | None


class ReadingChange(ReadingTotals):
    """What a reading adds to each total."""

    reading: str
    rules: dict[str, Value]
    missing_indices: list[MissingValue]


class Comparison(ContractHeading):
    totals: ReadingTotals
    changes: list[ReadingChange]


def other_readings(calculation: Calculation) -> list[Overrides]:
    """Less those that can change nothing in this contract."""
    rules, indices, advanced = (
        calculation.rules,
        calculation.rules.uses_indices,
        calculation.terms.advance_share or calculation.works.stockpiles,
    )
    # The share of the plan is the rule of the law on contracts in UVI, and needs no delay on record.
    may_go_by_plan = rules.late_work == "plan-share" or (rules.method == "monthly" and base_unit(calculation))
    delays, plans = calculation.events.all(ev.Delay), calculation.events.all(Plan)
    bears = {
        "unbalanced_weights": indices and unbalanced(calculation.terms.formula or {}),
        "vintage": indices,
        "rounding": indices,
        "applied_decimals": rules.applied_decimals is not None and rules.factors != "applied",
        "late_work": indices and (delays or (may_go_by_plan and plans)),
        "adjusts": advanced,
        "readjusts": any(len(one.adjustments) > 1 for one in calculation.certificates),
        "redetermines_advance": calculation.redetermined,
        "jumps": indices and len(calculation.approvals) > 1,
        "recognises": True,
        "updated_amount": advanced,
        "advance_frozen": advanced and calculation.approvals,
        "chain_decimals": rules.jumps == "chained" and calculation.approvals,
    }
    return [
        Overrides.model_validate({rule: choice})
        for rule, choices in _CHOICES.items()
        for choice in choices
        if applies(rule, rules.method)
        and bears[rule]
        and (None if choice == "none" else choice) != getattr(rules, rule)
        if choice != "plan-share" or may_go_by_plan
    ]


def totals(calculation: Calculation) -> ReadingTotals:
    definitive, balance = certificates.definitive(calculation), calculation.balance
    return {
        "provisional": balance.adjustments_due,
        "definitive": definitive["adjustments"] if definitive else None,
        "updated_amount": balance.updated_amount,
        "guarantee_required": balance.required,
        "due": calculation.account.sides.due,
    }


def _under(calculation: Calculation, changes: Overrides) -> Calculation:
    if changes.method not in (None, calculation.rules.method):
        raise Refused(
            tr("a contract's events belong to its method, so no other can be compared"),
            tr("Name another rule."),
            "method",
        )
    terms = calculation.terms.with_rules(changes)
    flaws = [Problem(cause, remedy, key) for key, cause, remedy in terms.flaws()]
    if changes.factors == "indices" and not all(driver.series for driver in calculation.works.analyses.drivers):
        flaws.append(Problem(tr("an input has no series"), tr("Name the index that its cost follows."), "factors"))
    if flaws:
        raise Refused(flaws)
    return Calculation(calculation.history, calculation.book, calculation.as_of, reading_of(terms))


def _unpriced(calculation: Calculation) -> set[object]:
    unworked = {
        (check.entry, check.statement.certificate) for check in calculation.documents.checks if check.due is None
    }
    return unworked | {one.number for one in calculation.certificates if one.awaits}


def _change(calculation: Calculation, base: ReadingTotals, changes: Overrides) -> ReadingChange:
    other, rules = _under(calculation, changes), changes.stated()
    whole, changed = _unpriced(other) <= _unpriced(calculation), totals(other)

    def added(before: Decimal | None, after: Decimal | None) -> Decimal | None:
        return after - before if whole and before is not None and after is not None else None

    return {
        "reading": ", ".join(f"{name}={str(value).lower()}" for name, value in rules.items()),
        "rules": rules,
        "provisional": added(base["provisional"], changed["provisional"]),
        "definitive": added(base["definitive"], changed["definitive"]),
        "updated_amount": added(base["updated_amount"], changed["updated_amount"]),
        "guarantee_required": added(base["guarantee_required"], changed["guarantee_required"]),
        "due": added(base["due"], changed["due"]),
        "missing_indices": [] if whole else missing(other),
    }


@exact
def compare(calculation: Calculation, readings: list[Overrides] | None = None) -> Comparison:
    """A reading that needs indices which the ledger lacks has null changes, never a total with a hole in it."""
    base = totals(calculation)
    rows = [_change(calculation, base, changes) for changes in readings or other_readings(calculation)]
    return {**heading(calculation), "totals": base, "changes": rows}
