"""A plan's months, in pesos or percent and monthly or cumulative, as whole plans."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal, localcontext
from itertools import accumulate, pairwise

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.months import add_months, month_of
from ledger.domain.terms import Plan, Terms
from ledger.domain.values import WIDE
from ledger.intake.facts.plan_curves import Curve, check_running, curve_of, near, rises_to
from ledger.intake.reading.numbers import rounded, total
from ledger.intake.report import Stated
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.questions import ask
from ledger.wording import tr

# Of the columns that a plan has, the first of the fullest is the one read.
_MEASURES = ("amount", "cumulative", "share", "cumulative_share")
_ROUNDING = Decimal("0.001")
_ZERO = Decimal(0)


class _Contract(Struct, frozen=True):
    amount: Decimal
    advance: Decimal


def read_plans(drafts: Sequence[Draft], terms: Terms | None, events: Sequence[Stated]) -> list[Stated]:
    plans = []
    for approved, rows in _by_approval(drafts, terms).items():
        if approved and terms and all(draft.row.sound for draft in rows):
            with localcontext(WIDE):
                contract = _Contract(
                    _contract_amount(terms, events, approved), rounded(terms.amount * terms.advance_share)
                )
                plan = _plan(approved, rows, contract) if _name_months(rows, events) else None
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


def _name_months(rows: list[Draft], events: Sequence[Stated]) -> bool:
    """Mes 1 is the month of the start: the event's, or else the one that the plan's title gives."""
    counted = [draft for draft in rows if isinstance(draft.values["period"], int) and draft.values["period"]]
    starts = [one.fact.date for one in events if isinstance(one.fact, ev.Start)]
    starts += [draft.values["start"] for draft in rows if "start" in draft.values]
    if counted and not starts:
        cause = tr("the plan counts its months, and nothing says when the work started. Which month is Mes 1?")
        counted[0].refuse("period", cause, tr("Add the acta de inicio to the events, or name the months, as 03/2025."))
        return False
    if counted:
        first = month_of(starts[0])
        counted[0].note("period", tr("Mes 1 was taken for {month}, when the work started", month=first))
        for draft in counted:
            draft.values["period"] = add_months(first, draft.values["period"] - 1)
    return True


def _plan(approved: date, rows: list[Draft], contract: _Contract) -> Plan | None:
    def filled(name: str) -> int:
        return sum(name in draft.values or name in draft.row.dashes for draft in rows)

    curve = curve_of(approved, rows, max(_MEASURES, key=filled), contract.amount)
    if curve is None:
        return None
    first = rows[0]
    amounts = _work(approved, rows, curve, contract)
    if not all(draft.row.sound for draft in rows):
        return None
    ref = next((draft.values["ref"] for draft in rows if "ref" in draft.values), None)
    try:
        plan = Plan(date=approved, ref=ref, months=amounts)
    except ValueError:
        # Again month by month, to name the row.
        for month, amount in amounts.items():
            draft = curve.months.get(month, first)
            draft.build(Plan, {"date": approved, "months": {month: amount}}, months=draft.column(curve.measure))
        return None
    _check(first, plan, contract.amount)
    return plan


def _work(approved: date, rows: list[Draft], curve: Curve, contract: _Contract) -> dict[str, Decimal]:
    """The months' work, where the figures may be net of the advance, or may count some rows twice."""
    first, opening = rows[0], curve.opening + check_running(curve)
    shares = None if curve.in_percent else _shares_beside(approved, rows, contract.amount)
    if shares and near(shares.total, contract.amount) and not shares.opening:
        return _by_shares(first, curve, shares, contract, opening)
    is_net = opening or any("net" in draft.values for draft in rows)
    advance = opening or contract.advance
    completes = abs(curve.total + advance - contract.amount) <= contract.amount * _ROUNDING
    if is_net and advance and completes and curve.total > 0:
        first.note("", tr("the plan is net of an advance of {advance:,}, which was added back", advance=advance))
        return _scaled(curve.amounts, contract.amount)
    if opening and curve.opening:
        cause = tr("the plan has {amount:,} before its first month. Is that work, or the advance?", amount=opening)
        first.refuse("", cause, tr("Put work in a month of its own, or clear the column."))
    return _without_sums(curve, contract.amount)


def _scaled(amounts: dict[str, Decimal], whole: Decimal) -> dict[str, Decimal]:
    running = [rounded(whole * one / total(amounts.values())) for one in accumulate(amounts.values())]
    return dict(zip(amounts, (later - earlier for earlier, later in pairwise([_ZERO, *running])), strict=True))


def _shares_beside(approved: date, rows: list[Draft], contract: Decimal) -> Curve | None:
    for measure in ("share", "cumulative_share"):
        if stated := [draft for draft in rows if measure in draft.values]:
            return curve_of(approved, stated, measure, contract)
    return None


def _follows(amounts: dict[str, Decimal], shares: Curve, whole: Decimal, months: Iterable[str]) -> bool:
    """As nearly as percentages with no decimals can."""
    aims = _scaled(shares.amounts, whole)
    return all(abs(amounts.get(month, _ZERO) - aims.get(month, _ZERO)) <= abs(whole) / 199 for month in months)


def _by_shares(first: Draft, pesos: Curve, shares: Curve, contract: _Contract, opening: Decimal) -> dict[str, Decimal]:
    """Pesos have more digits than percentages, and are kept unless they are net of the advance."""
    months = sorted(pesos.amounts | shares.amounts)
    if not _follows(pesos.amounts, shares, contract.amount, months):
        # The first month may have the advance in it.
        later = total(shares.amounts.get(month, _ZERO) for month in months[1:])
        for advance in filter(None, (contract.advance, opening)):
            if later and _follows(pesos.amounts, shares, contract.amount - advance, months[1:]):
                first.note("", tr("the plan's pesos are net of the advance, so its percentages were read"))
                return shares.amounts
        if _settle_difference(pesos, shares, contract.amount, months) == "percent":
            return shares.amounts
    return pesos.amounts


def _settle_difference(pesos: Curve, shares: Curve, contract: Decimal, months: list[str]) -> str | None:
    """Names it, and says which is to be read: the pesos, if they add up, or else what the user answers."""
    month = max(months, key=lambda one: abs(pesos.amounts.get(one, _ZERO) - shares.amounts.get(one, _ZERO)))
    draft = pesos.months.get(month) or shares.months[month]
    said = tr(
        "for {month} the plan's pesos give {pesos:,}, and its percentage {share:,}",
        month=month,
        pesos=pesos.amounts.get(month, _ZERO),
        share=shares.amounts.get(month, _ZERO),
    )
    # Above the contract amount and in step, they may count an enmienda that is not on record.
    if near(pesos.total, contract) or (pesos.total > contract and _follows(pesos.amounts, shares, pesos.total, months)):
        answer: str | None = "pesos"
    else:
        answer = ask(draft.table, draft.where(pesos.measure), draft.table.names[0], said, ("percent", "pesos"))
    if answer:
        draft.note(pesos.measure, said)
    draft.row.sound = answer is not None
    return answer


def _without_sums(curve: Curve, contract: Decimal) -> dict[str, Decimal]:
    """A row that equals its neighbours' sum may do so by chance, so the contract amount decides."""
    sums = {month: draft.values.get("sums", _ZERO) for month, draft in curve.months.items()}
    if not any(sums.values()) or curve.total < contract or near(curve.total, contract):
        return curve.amounts
    first = next(iter(curve.months.values()))
    rest = {month: draft.values[curve.measure] - sums[month] for month, draft in curve.months.items()}
    whole = total(draft.values[curve.measure] for draft in curve.months.values())
    if near(left := rounded(curve.total * total(rest.values()) / whole), contract):
        first.table.intake.note(first.table.place, tr("rows that are the sum of their neighbours were counted once"))
        return _scaled(rest, left)
    if not near(curve.total, contract * 2):
        return curve.amounts
    cause = tr("the plan's rows add up to twice the contract amount. Which of them are rubros?")
    first.refuse("", cause, tr("Add a row named Total, with each month's amount or percentage."))
    return curve.amounts


def _check(first: Draft, plan: Plan, contract: Decimal) -> None:
    amounts = list(plan.months.values())
    if rises_to(amounts, contract):
        said = tr(
            "the plan of {day} looks cumulative: it rises to the contract amount, and was read month by month; "
            "if it is cumulative, head its column Acumulado",
            day=plan.date,
        )
        first.table.intake.note(first.table.place, said)
    elif not near(total(amounts), contract):
        said = tr(
            "the plan of {day} adds up to {total:exact}, and the contract amount is {amount:exact}",
            day=plan.date,
            total=total(amounts),
            amount=contract,
        )
        first.table.intake.note(first.table.place, said)
