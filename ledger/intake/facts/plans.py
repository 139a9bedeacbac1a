"""A plan's months, in pesos or percent and monthly or cumulative, as whole plans."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal, localcontext
from itertools import accumulate, pairwise

from ledger.domain import events as ev
from ledger.domain.terms import Plan, Terms
from ledger.domain.values import WIDE
from ledger.intake.reading.numbers import rounded, total
from ledger.intake.report import Stated
from ledger.intake.tables.drafts import Draft
from ledger.wording import tr

# Of the columns that a plan has, the first of the fullest is the one read.
_MEASURES = ("amount", "cumulative", "share", "cumulative_share")
_TOLERANCE = Decimal("0.01")
_ZERO, _HUNDRED = Decimal(0), Decimal(100)


def read_plans(drafts: Sequence[Draft], terms: Terms | None, events: Sequence[Stated]) -> list[Stated]:
    plans = []
    for approved, rows in _by_approval(drafts, terms).items():
        if approved and terms and all(draft.row.sound for draft in rows):
            with localcontext(WIDE):
                plan = _plan(approved, rows, _contract_amount(terms, events, approved))
            plans += [rows[0].stated(plan)] if plan else []
    return plans


def _by_approval(drafts: Sequence[Draft], terms: Terms | None) -> dict[date | None, list[Draft]]:
    """A row with no day belongs with the row above and, if there is none, to the plan that was signed."""
    groups: dict[date | None, list[Draft]] = {}
    above, approved = None, None
    for draft in drafts:
        if draft.table is not above:
            above, approved = draft.table, terms.date if terms else None
            if "approved" not in draft.values and draft.row.sound and approved:
                draft.note("", tr("the plan has no day of approval, and took that of signing, {day}", day=approved))
        approved = draft.values.get("approved", approved)
        draft.require("period")
        groups.setdefault(approved, []).append(draft)
    return groups


def _contract_amount(terms: Terms, events: Sequence[Stated], day: date) -> Decimal:
    """With the enmiendas that state an amount at base prices; the audit's `plan-total` weighs the others too."""
    facts = (stated.fact for stated in events)
    added = (one.amount for one in facts if isinstance(one, ev.Enmienda) and one.kind is None and one.date <= day)
    return total((terms.amount, *filter(None, added)))


def _near(figure: Decimal, aim: Decimal) -> bool:
    return abs(figure - aim) <= abs(aim) * _TOLERANCE


def _rises_to(figures: list[Decimal], aim: Decimal) -> bool:
    rising = all(earlier <= later for earlier, later in pairwise(figures))
    return rising and _near(figures[-1], aim) and not _near(total(figures), aim)


def _plan(approved: date, rows: list[Draft], contract: Decimal) -> Plan | None:
    measure = max(_MEASURES, key=lambda name: sum(name in draft.values or name in draft.row.dashes for draft in rows))
    months = _months(approved, rows, measure)
    if not months or not all(draft.row.sound for draft in rows):
        return None
    first, figures = rows[0], [draft.values[measure] for draft in months.values()]
    cumulative, in_percent = measure.startswith("cumulative"), _in_percent(list(months.values()), measure, contract)
    if not first.row.sound:
        return None
    if in_percent:
        figures, cumulative = _of_contract(list(months.values()), measure, figures, cumulative, contract)
    if cumulative:
        figures = [later - earlier for earlier, later in pairwise([_ZERO, *figures])]
    amounts = dict(zip(months, figures, strict=True))
    ref = next((draft.values["ref"] for draft in rows if "ref" in draft.values), None)
    try:
        plan = Plan(date=approved, ref=ref, months=amounts)
    except ValueError:
        # Again month by month, to name the row.
        for month, draft in months.items():
            draft.build(Plan, {"date": approved, "months": {month: amounts[month]}}, months=draft.column(measure))
        return None
    _check(first, plan, contract)
    if measure == "amount" and not in_percent:
        _check_running(months, plan)
    return plan


def _months(approved: date, rows: list[Draft], measure: str) -> dict[str, Draft]:
    months: dict[str, Draft] = {}
    for draft in rows:
        month, column = draft.values["period"], draft.column(measure)
        if column in draft.row.merged:
            draft.refuse(measure, tr("one amount is merged over several months"), tr("Give each month its own."))
        elif measure not in draft.values:
            if column not in draft.row.dashes:
                draft.note(measure, tr("nothing is planned for {month}", month=month))
        elif not draft.values[measure].is_finite():
            draft.refuse(measure, tr("{value:exact} is not a number", value=draft.values[measure]), tr("Correct it."))
        elif months.setdefault(month, draft) is not draft and draft.table.is_first("twice", approved):
            cause = tr("the plan of {day} has {month} twice", day=approved, month=month)
            draft.refuse("period", cause, tr("Keep one row for it, or give each plan its own day of approval."))
    return dict(sorted(months.items()))


def _in_percent(months: list[Draft], measure: str, contract: Decimal) -> bool:
    first = months[0]
    if measure.endswith("share") or first.table.scales.get(first.column(measure), 0) < 0:
        return True
    marked = [draft.column(measure) in draft.row.percent for draft in months if draft.values[measure]]
    if any(marked) and not all(marked):
        first.refuse(measure, tr("the plan mixes percentages and pesos"), tr("Write all its months the same way."))
    figures = [draft.values[measure] for draft in months]
    adds_up = any(_near(figure, whole) for figure in (total(figures), figures[-1]) for whole in (Decimal(1), _HUNDRED))
    if adds_up and not any(marked) and contract > 100 * _HUNDRED:
        first.note(measure, tr("the plan's figures make up a whole, so they were read as shares of the contract"))
        return True
    return any(marked)


def _of_contract(
    months: list[Draft], measure: str, shares: list[Decimal], cumulative: bool, contract: Decimal
) -> tuple[list[Decimal], bool]:
    """Cumulative pesos, rounded as they run, so that 100 % is the contract amount to the cent."""
    first = months[0]
    # With no per cent sign in its cells, the whole may be written 1 or 100, whatever the header says.
    bare = not any(draft.column(measure) in draft.row.percent for draft in months)
    wholes = [Decimal(1), *[_HUNDRED, _TOLERANCE] * bare]
    if not cumulative and any(_rises_to(shares, whole) for whole in wholes):
        first.note(measure, tr("the plan's percentages rise to 100, so they were read as cumulative"))
        cumulative = True
    running = shares if cumulative else list(accumulate(shares))
    whole = next(
        (one for one in wholes if _near(running[-1], one)), _HUNDRED if bare and running[-1] > 2 else Decimal(1)
    )
    return [rounded(contract * share / whole) for share in running], True


def _check(first: Draft, plan: Plan, contract: Decimal) -> None:
    amounts = list(plan.months.values())
    if _rises_to(amounts, contract):
        said = tr(
            "the plan of {day} looks cumulative: it rises to the contract amount, and was read month by month; "
            "if it is cumulative, head its column Acumulado",
            day=plan.date,
        )
        first.table.intake.note(first.table.place, said)
    elif not _near(total(amounts), contract):
        said = tr(
            "the plan of {day} adds up to {total:exact}, and the contract amount is {amount:exact}",
            day=plan.date,
            total=total(amounts),
            amount=contract,
        )
        first.table.intake.note(first.table.place, said)


def _check_running(months: dict[str, Draft], plan: Plan) -> None:
    for draft, running in zip(months.values(), accumulate(plan.months.values()), strict=True):
        stated = draft.values.get("cumulative", running)
        if "cumulative" not in draft.row.percent and stated.is_finite() and abs(stated - running) > 1:
            said = tr(
                "the table states {stated:exact}, and the months add up to {ours:exact}", stated=stated, ours=running
            )
            draft.note("cumulative", said)
            return
