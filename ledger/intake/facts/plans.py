"""A plan's months, in pesos or percent and monthly or cumulative, as whole plans."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal, localcontext
from itertools import accumulate, pairwise
from typing import NamedTuple

from ledger.domain import events as ev
from ledger.domain.months import add_months, month_of
from ledger.domain.terms import Plan, Terms
from ledger.domain.values import WIDE
from ledger.intake.reading.numbers import rounded, total
from ledger.intake.report import Stated
from ledger.intake.tables.agreement import compare
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.questions import ask
from ledger.wording import tr

# Of the columns that a plan has, the first of the fullest is the one read.
_MEASURES = ("amount", "cumulative", "share", "cumulative_share")
_TOLERANCE, _ROUNDING = Decimal("0.01"), Decimal("0.001")
_ZERO, _HUNDRED = Decimal(0), Decimal(100)
# What heads a column for the advance, before the first month.
_OPENING = 0


class _Contract(NamedTuple):
    amount: Decimal
    advance: Decimal


class _Curve(NamedTuple):
    """One of a plan's measures, as each month's pesos."""

    measure: str
    months: dict[str, Draft]
    amounts: dict[str, Decimal]
    in_percent: bool
    # The running total before the first month.
    opening: Decimal

    @property
    def total(self) -> Decimal:
        return total(self.amounts.values())


def read_plans(drafts: Sequence[Draft], terms: Terms | None, events: Sequence[Stated]) -> list[Stated]:
    plans = []
    for approved, rows in _by_approval(drafts, terms).items():
        if approved and terms and all(draft.row.sound for draft in rows):
            with localcontext(WIDE):
                contract = _Contract(_contract_amount(terms, events, approved), terms.amount * terms.advance_share)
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


def _near(figure: Decimal, aim: Decimal) -> bool:
    return abs(figure - aim) <= abs(aim) * _TOLERANCE


def _rises_to(figures: list[Decimal], aim: Decimal) -> bool:
    rising = all(earlier <= later for earlier, later in pairwise(figures))
    return rising and _near(figures[-1], aim) and not _near(total(figures), aim)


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

    curve = _curve(approved, rows, max(_MEASURES, key=filled), contract.amount)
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


def _curve(approved: date, rows: list[Draft], measure: str, contract: Decimal) -> _Curve | None:
    months = _months(approved, [draft for draft in rows if draft.values["period"] != _OPENING], measure)
    if not months or not all(draft.row.sound for draft in rows):
        return None
    before = [draft for draft in rows if draft.values["period"] == _OPENING and draft.values.get(measure)]
    drafts = [*before, *months.values()]
    figures = [draft.values[measure] for draft in drafts]
    cumulative, in_percent = measure.startswith("cumulative"), _in_percent(drafts, measure, contract)
    if in_percent:
        figures, cumulative = _of_contract(drafts, measure, figures, cumulative, contract)
    if cumulative:
        figures = [later - earlier for earlier, later in pairwise([_ZERO, *figures])]
    amounts = dict(zip(months, figures[len(before) :], strict=True))
    return _Curve(measure, months, amounts, in_percent, total(figures[: len(before)]))


def _work(approved: date, rows: list[Draft], curve: _Curve, contract: _Contract) -> dict[str, Decimal]:
    """The months' work, where the figures may be net of the advance, or may count some rows twice."""
    first, opening = rows[0], curve.opening + _check_running(curve)
    shares = None if curve.in_percent else _shares_beside(approved, rows, contract.amount)
    if shares and _near(shares.total, contract.amount) and not shares.opening:
        return _by_shares(first, curve, shares, contract, opening)
    is_net = opening or any("net" in draft.values for draft in rows)
    if is_net and curve.total > 0 and (advance := opening or contract.advance):
        if abs(curve.total + advance - contract.amount) <= contract.amount * _ROUNDING:
            first.note("", tr("the plan is net of an advance of {advance:,}, which was added back", advance=advance))
            return _scaled(curve.amounts, contract.amount)
    if opening and curve.opening:
        cause = tr("the plan has {amount:,} before its first month. Is that work, or the advance?", amount=opening)
        first.refuse("", cause, tr("Put work in a month of its own, or clear the column."))
    return _without_sums(curve, contract.amount)


def _scaled(amounts: dict[str, Decimal], whole: Decimal) -> dict[str, Decimal]:
    running = [rounded(whole * one / total(amounts.values())) for one in accumulate(amounts.values())]
    return dict(zip(amounts, (later - earlier for earlier, later in pairwise([_ZERO, *running])), strict=True))


def _shares_beside(approved: date, rows: list[Draft], contract: Decimal) -> _Curve | None:
    for measure in ("share", "cumulative_share"):
        if stated := [draft for draft in rows if measure in draft.values]:
            return _curve(approved, stated, measure, contract)
    return None


def _follows(amounts: dict[str, Decimal], shares: _Curve, whole: Decimal, months: Iterable[str]) -> bool:
    """As nearly as percentages with no decimals can."""
    aims = _scaled(shares.amounts, whole)
    return all(abs(amounts.get(month, _ZERO) - aims.get(month, _ZERO)) <= abs(whole) / 199 for month in months)


def _by_shares(
    first: Draft, pesos: _Curve, shares: _Curve, contract: _Contract, opening: Decimal
) -> dict[str, Decimal]:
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


def _settle_difference(pesos: _Curve, shares: _Curve, contract: Decimal, months: list[str]) -> str | None:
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
    if _near(pesos.total, contract) or (
        pesos.total > contract and _follows(pesos.amounts, shares, pesos.total, months)
    ):
        answer: str | None = "pesos"
    else:
        answer = ask(draft.table, draft.where(pesos.measure), draft.table.names[0], said, ("percent", "pesos"))
    if answer:
        draft.note(pesos.measure, said)
    draft.row.sound = answer is not None
    return answer


def _without_sums(curve: _Curve, contract: Decimal) -> dict[str, Decimal]:
    """A row that equals its neighbours' sum may do so by chance, so the contract amount decides."""
    sums = {month: draft.values.get("sums", _ZERO) for month, draft in curve.months.items()}
    if not any(sums.values()) or curve.total < contract or _near(curve.total, contract):
        return curve.amounts
    first = next(iter(curve.months.values()))
    rest = {month: draft.values[curve.measure] - sums[month] for month, draft in curve.months.items()}
    whole = total(draft.values[curve.measure] for draft in curve.months.values())
    if _near(left := rounded(curve.total * total(rest.values()) / whole), contract):
        first.table.intake.note(first.table.place, tr("rows that are the sum of their neighbours were counted once"))
        return _scaled(rest, left)
    if not _near(curve.total, contract * 2):
        return curve.amounts
    cause = tr("the plan's rows add up to twice the contract amount. Which of them are rubros?")
    first.refuse("", cause, tr("Add a row named Total, with each month's amount or percentage."))
    return curve.amounts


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
    adds_up = any(_near(total(figures), whole) or _rises_to(figures, whole) for whole in (Decimal(1), _HUNDRED))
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


def _check_running(curve: _Curve) -> Decimal:
    """Sets the table's running total against its months. Gives what that total starts at, if it always is ahead."""
    running = {"amount": "cumulative", "share": "cumulative_share"}.get(curve.measure, "")
    drafts = list(curve.months.values())
    sums = zip(drafts, accumulate(draft.values[curve.measure] for draft in drafts), strict=True)
    pairs = [
        (draft, stated, ours)
        for draft, ours in sums
        if (stated := draft.values.get(running)) is not None
        and stated.is_finite()
        and (running in draft.row.percent) == (curve.measure in draft.row.percent)
    ]
    if not pairs:
        return _ZERO
    # Each percentage may be off by half of its last digit.
    within = abs(pairs[-1][2]) * _TOLERANCE if curve.in_percent else Decimal(1)
    ahead = pairs[0][1] - pairs[0][2]
    steady = len(pairs) > 1 and all(abs(stated - ours - ahead) <= within for _, stated, ours in pairs)
    if steady and ahead > within and not curve.in_percent:
        said = tr("the plan's running total starts at {amount:,}, before any month", amount=ahead)
        pairs[0][0].note(running, said)
        return ahead - curve.opening
    draft, stated, ours = next((pair for pair in pairs if abs(pair[1] - pair[2]) > within), pairs[-1])
    compare(draft.table, draft.where(running), tr("cumulative"), stated, ours, within=within)
    return _ZERO
