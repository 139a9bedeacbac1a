"""An event that two tables state counts once."""

from collections import Counter, defaultdict
from typing import Any

from msgspec import Struct

from ledger.domain import events as ev
from ledger.intake.reading.numbers import total
from ledger.intake.report import listed
from ledger.intake.tables.drafts import Draft
from ledger.wording import tr


class Made(Struct, frozen=True):
    draft: Draft
    event: ev.Event


def once_each(made: list[Made]) -> list[Made]:
    """Of two statements the fuller stands: a row of its own over a column, and a date over one that was assumed."""
    if len({id(one.draft.table) for one in made}) < 2:
        return made
    kept: dict[tuple[Any, ...], list[Made]] = defaultdict(list)
    matched: set[tuple[int, Draft]] = set()
    twins: dict[Draft, Draft] = {}
    for one in sorted(made, key=lambda one: (one.draft.beside, one.draft.date_borrowed)):
        alike, table = kept[_key(one.event)], id(one.draft.table)
        others = (o for o in alike if o.draft.table is not one.draft.table and (table, o.draft) not in matched)
        if twin := next((other for other in others if _same(one, other)), None):
            matched.add((table, twin.draft))
            twins[one.draft] = twin.draft
        else:
            alike.append(one)
    twins |= _sums([one for one in made if one.draft not in twins])
    _report(made, twins)
    return [one for one in made if one.draft not in twins]


def _key(event: ev.Event) -> tuple[Any, ...]:
    return (event.TOPIC, getattr(event, "number", None), getattr(event, "amount", None))


def _same(one: Made, other: Made) -> bool:
    """`other` is the fuller. What one of them leaves blank is no difference."""
    first, second = (made.event.model_dump(exclude={"ref", "note"}, exclude_none=True) for made in (one, other))
    same_certificate = first.get("certificate", first.get("number", 0)) == second.get(
        "certificate", second.get("number")
    )
    if one.draft.date_borrowed and same_certificate:
        del first["date"]
    return all(second.get(name, value) == value for name, value in first.items())


def _sums(made: list[Made]) -> dict[Draft, Draft]:
    """A column beside a certificate may hold the sum of what another table lists for it."""
    rows: dict[tuple[str, int | None], list[Made]] = defaultdict(list)
    for one in made:
        if not one.draft.beside:
            rows[one.event.TOPIC, getattr(one.event, "certificate", None)].append(one)
    twins = {}
    for one in (one for one in made if one.draft.beside):
        number, amount = getattr(one.event, "certificate", None), getattr(one.event, "amount", None)
        others = [o for o in rows[one.event.TOPIC, number] if o.draft.table is not one.draft.table] if number else []
        listed_sum = total(filter(None, (getattr(other.event, "amount", None) for other in others)))
        if others and amount in (listed_sum, None):
            twins[one.draft] = others[0].draft
        elif others:
            cause = tr(
                "this column states {stated:exact} for certificate {number}, and {place} lists {listed:exact} for it",
                stated=amount,
                number=number,
                place=others[0].draft.table.place,
                listed=listed_sum,
            )
            one.draft.refuse("amount", cause, tr("Make them agree, or under [columns] give this column 'ignore'."))
    return twins


def _report(made: list[Made], twins: dict[Draft, Draft]) -> None:
    pairs: dict[tuple[int, int], list[Draft]] = defaultdict(list)
    for draft, twin in twins.items():
        pairs[id(draft.table), id(twin.table)].append(draft)
    sizes = Counter((id(one.draft.table), one.draft.beside) for one in made)
    for (own, other), drafts in pairs.items():
        table, place = drafts[0].table, twins[drafts[0]].table.place
        rows = sorted({draft.row.number or 0 for draft in drafts})
        table.intake.note(
            table.place, tr("rows {rows} repeat events of {place}, which count once", rows=listed(rows), place=place)
        )
        smaller = min(sizes[own, False], sizes[other, False])
        # Much in common, and yet each has what the other lacks: a row edited in one of them would count twice.
        if not sizes[own, True] + sizes[other, True] and smaller / 2 <= len(drafts) < smaller and len(drafts) > 1:
            cause = tr("this table and {place} look like two versions of one", place=place)
            table.intake.refuse(cause, tr("Keep one, or put _ before the name of the other."), table.place)
