"""One measure of a plan, in pesos or percent and monthly or cumulative, as each month's pesos."""

from datetime import date
from decimal import Decimal
from itertools import accumulate, pairwise

from msgspec import Struct

from ledger.intake.reading.numbers import rounded, total
from ledger.intake.tables.agreement import compare
from ledger.intake.tables.drafts import Draft
from ledger.wording import tr

_TOLERANCE = Decimal("0.01")
_ZERO, _HUNDRED = Decimal(0), Decimal(100)
# What heads a column for the advance, before the first month.
_OPENING = 0


class Curve(Struct, frozen=True):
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


def near(figure: Decimal, aim: Decimal) -> bool:
    return abs(figure - aim) <= abs(aim) * _TOLERANCE


def rises_to(figures: list[Decimal], aim: Decimal) -> bool:
    rising = all(earlier <= later for earlier, later in pairwise(figures))
    return rising and near(figures[-1], aim) and not near(total(figures), aim)


def curve_of(approved: date, rows: list[Draft], measure: str, contract: Decimal) -> Curve | None:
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
    return Curve(measure, months, amounts, in_percent, total(figures[: len(before)]))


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
    adds_up = any(near(total(figures), whole) or rises_to(figures, whole) for whole in (Decimal(1), _HUNDRED))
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
    if not cumulative and any(rises_to(shares, whole) for whole in wholes):
        first.note(measure, tr("the plan's percentages rise to 100, so they were read as cumulative"))
        cumulative = True
    running = shares if cumulative else list(accumulate(shares))
    whole = next(
        (one for one in wholes if near(running[-1], one)), _HUNDRED if bare and running[-1] > 2 else Decimal(1)
    )
    return [rounded(contract * share / whole) for share in running], True


def check_running(curve: Curve) -> Decimal:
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
    ahead: Decimal = pairs[0][1] - pairs[0][2]
    steady = len(pairs) > 1 and all(abs(stated - ours - ahead) <= within for _, stated, ours in pairs)
    if steady and ahead > within and not curve.in_percent:
        said = tr("the plan's running total starts at {amount:,}, before any month", amount=ahead)
        pairs[0][0].note(running, said)
        return ahead - curve.opening
    draft, stated, ours = next((pair for pair in pairs if abs(pair[1] - pair[2]) > within), pairs[-1])
    compare(draft.table, draft.where(running), tr("cumulative"), stated, ours, within=within)
    return _ZERO
