"""How much was checked: each stated amount with its verdict, their sums, and what to bring for the rest."""

from datetime import date
from decimal import Decimal
from typing import Annotated, TypedDict

from ledger.domain import events as ev
from ledger.wording import Text
from projections.answers.columns import NO_COLUMN, NUMBER, ContractId
from projections.auditing import evidence
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import NEEDS, all_missing
from projections.calculation.standing.grounds import Increase
from projections.calculation.standing.verdicts import VERDICTS, Check, Verdict

_GRAVITY = ("exact", "close", "unchecked", "wrong")


class CheckRow(TypedDict):
    contract: ContractId
    event: Annotated[str, "The kind of document"]
    position: Annotated[int, "The event's position"]
    date: Annotated[date, "Its day"]
    certificate: Annotated[int | None, "The certificate concerned"]
    ref: Annotated[str | None, "The source document"]
    recorded: Annotated[Decimal | None, "The amount that it states"]
    due: Annotated[Decimal | None, "What the rules give"]
    margin: Annotated[Decimal | None, NUMBER, "How far it may lie from what is due, and be close"]
    verdict: Annotated[Verdict, "exact, close, wrong or unchecked"]
    why: Annotated[str | None, "Why it is close: rounding, day-assumed, factor-rounded, revision or units"]
    needs: Annotated[str | None, "What would check it: index, factor, base, items, rate or work-left"]
    number: Annotated[int | None, "Its own number"]
    difference: Annotated[Decimal | None, "Recorded less due"]


class Coverage(TypedDict):
    exact: Annotated[Decimal, "The stated amounts that are exact, added without their signs"]
    close: Annotated[Decimal, "Those that are close"]
    wrong: Annotated[Decimal, "Those that are wrong"]
    unchecked: Annotated[Decimal, "Those that could not be checked"]
    close_by: Annotated[Decimal, "Recorded less due, over the close ones"]
    counts: Annotated[dict[Verdict, int], NO_COLUMN]
    close_by_revision: Annotated[int, "How many are close only because an index may have been revised"]


def check_row(check: Check, contract: str) -> CheckRow:
    fact = check.entry.fact
    # A correction is due what the rules give, less what it takes back.
    due = check.worked_out + check.disputed if check.corrects else check.due
    return {
        "contract": contract,
        "event": fact.TOPIC,
        "position": check.entry.position,
        "date": fact.date,
        "certificate": check.statement.certificate,
        "ref": fact.ref,
        "recorded": check.stated,
        "due": due,
        "margin": None if due is None else check.margin,
        "verdict": check.verdict,
        "why": check.why,
        "needs": check.missing.needs if check.missing else None,
        "number": fact.number if isinstance(fact, ev.Numbered) else None,
        "difference": None if due is None or check.stated is None else check.stated - due,
    }


@exact
def checks(calculation: Calculation) -> list[CheckRow]:
    in_order = sorted(calculation.checks, key=lambda check: check.entry.fact.date)
    return [check_row(check, calculation.terms.id) for check in in_order]


def _counted_once(found: list[Check]) -> list[Check]:
    """A redetermination and its enmienda state one amount, which takes the graver of their verdicts."""
    kept: dict[object, Check] = {}
    for check in found:
        grounds = check.statement.grounds
        same = grounds.decision if isinstance(grounds, Increase) else check
        if same not in kept or _GRAVITY.index(check.verdict) > _GRAVITY.index(kept[same].verdict):
            kept[same] = check
    return list(kept.values())


@exact
def coverage(calculation: Calculation) -> Coverage:
    sums, counts = dict.fromkeys(VERDICTS, ZERO), dict.fromkeys(VERDICTS, 0)
    counted = _counted_once(calculation.checks)
    for check in counted:
        sums[check.verdict] += abs(check.stated or ZERO)
        counts[check.verdict] += 1
    return {
        "exact": sums["exact"],
        "close": sums["close"],
        "wrong": sums["wrong"],
        "unchecked": sums["unchecked"],
        "close_by": sum((check.tolerated for check in counted if check.verdict == "close"), ZERO),
        "counts": counts,
        "close_by_revision": sum(check.why == "revision" for check in counted),
    }


@exact
def to_bring(calculation: Calculation) -> list[Text]:
    found, said = calculation.checks, []
    for need in NEEDS:
        if lacking := [check.missing for check in found if check.missing and check.missing.needs == need]:
            said.append(_indices(all_missing(lacking).wanted) if need == "index" else evidence.to_bring(need))
    if any(check.why == "revision" for check in found) and (values := evidence.stand_ins_used(calculation)):
        said.append(Text("To check to the cent, import {editions}.", editions=evidence.editions(values)))
    return said


def _indices(wanted: tuple[tuple[str, str], ...]) -> Text:
    months = sorted({period[:7] for _, period in wanted})
    if len(months) > 1:
        return Text(
            "Import the missing index values ({count}), from {first:period} to {last:period}: `ledger indices "
            "missing` lists them.",
            count=len(wanted),
            first=months[0],
            last=months[-1],
        )
    return Text(
        "Import the missing index values ({count}) of {first:period}: `ledger indices missing` lists them.",
        count=len(wanted),
        first=months[0],
    )
