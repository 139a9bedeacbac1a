"""Drafts as events. A certificate or an enmienda may take a row an item, and a definitive a row a certificate."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from types import MappingProxyType
from typing import Any

from msgspec import Struct, field

from ledger.domain import events as ev
from ledger.intake.facts.days import assume_days, note_assumed_days
from ledger.intake.facts.fitting import fit_all
from ledger.intake.facts.obeying import obey
from ledger.intake.facts.repeats import Made, once_each
from ledger.intake.reading import cells
from ledger.intake.reading.numbers import Unreadable, total
from ledger.intake.report import Claim, Stated
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.words import Named
from ledger.wording import tr

_IN_ROWS = {kind: kind.ROWS for kind in ev.EVENTS.values() if kind.ROWS}
# What makes a row one part of its event, and not the whole.
_MARKS = {"lines": {"item", "quantity"}, "factors": {"certificate", "kind", "factor", "repriced"}}


class Events(Struct, eq=False):
    """What a folder's tables of events state."""

    stated: list[Stated] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)
    # The numbers of rows that failed, so that the rows which name them are not blamed as well. None is any number.
    unread_numbers: set[int | None] = field(default_factory=set)
    # The certificates whose rows say that they do not count.
    left_out: set[int | None] = field(default_factory=set)


def read_events(
    drafts: Sequence[Draft],
    items: Mapping[str, Decimal] = MappingProxyType({}),
    *,
    by_amount: bool = False,
    stored_days: Callable[[], Mapping[int, date]] = dict,
) -> Events:
    """`items` are the contracted quantities. `by_amount` says that the contract prices no items, so that a certificate
    is the sum of its rows.

    `stored_days` gives the day of each certificate that the ledger holds, for the events that state none.
    """
    stated, drafts = drafts, obey(drafts)
    fit_all(drafts, items)
    groups: dict[object, list[Draft]] = {}
    for draft in drafts:
        kind = draft.values.get("event")
        in_parts = kind is ev.Definitive or (kind in _IN_ROWS and "item" in draft.table.headers)
        groups.setdefault((id(draft.table), kind, draft.values.get("number")) if in_parts else draft, []).append(draft)
    if any("date" not in draft.values for draft in drafts):
        assume_days(list(groups.values()), stored_days(), _unread_numbers(drafts))
    found = Events(left_out=_certificates(stated) - _certificates(drafts) if len(drafts) < len(stated) else set())
    made = [
        Made(rows[0], event)
        for rows in groups.values()
        if all(draft.row.sound for draft in rows) and (event := _event(rows, found.claims, by_amount))
    ]
    kept = once_each(made)
    note_assumed_days([one.draft for one in kept])
    found.stated = [one.draft.stated(one.event) for one in kept]
    found.unread_numbers = _unread_numbers(drafts)
    return found


def _certificates(drafts: Sequence[Draft]) -> set[int | None]:
    return {_number(draft) for draft in drafts if _kind_of(draft) is ev.Certificate}


def _kind_of(draft: Draft) -> type[ev.Event]:
    kind = draft.values.get("event", ev.Numbered)
    return ev.EVENTS[kind.event] if isinstance(kind, Named) else kind


def _unread_numbers(drafts: Sequence[Draft]) -> set[int | None]:
    return {_number(draft) for draft in drafts if not draft.row.sound and issubclass(_kind_of(draft), ev.Numbered)}


def _number(draft: Draft) -> int | None:
    with suppress(Unreadable):
        return cells.serial(str(draft.values.get("number", draft.values.get("certificate", ""))))
    return None


def _event(rows: list[Draft], claims: list[Claim], by_amount: bool) -> ev.Event | None:
    values = dict(rows[0].values)
    kind: type[ev.Event] = values.pop("event")
    if kind is ev.Definitive:
        total_stated = _total_beside_rows(rows)
        values = _joined(rows, kind) | total_stated
    elif kind in _IN_ROWS and (len(rows) > 1 or values.keys() & _MARKS["lines"]):
        stated = _beside_items(rows) if kind is ev.Certificate else None
        values = _joined(rows, kind)
        if stated and by_amount:
            values = {name: value for name, value in values.items() if name != "lines"} | {"amount": stated.stated}
            rows[0].note("amount", tr("each certificate was read as the sum of its items' amounts"), once="summed")
        elif stated:
            claims.append(stated)
    if rows[0].date_assumed:
        values["day_assumed"] = True
    return rows[0].build(kind, values) if all(draft.row.sound for draft in rows) else None


def _total_beside_rows(rows: list[Draft]) -> dict[str, Decimal]:
    """Takes away a definitive's only amount where it is the total: merged over its rows, or beside bare factors."""
    parts = [draft for draft in rows if draft.values.keys() & _MARKS["factors"]]
    priced = [draft for draft in parts if "amount" in draft.values]
    amounts = {draft.values["amount"] for draft in rows if "amount" in draft.values}
    merged = [draft for draft in parts if draft.column("amount") in draft.row.merged]
    bare = all("factor" in draft.values and "repriced" not in draft.values for draft in parts)
    if merged and len(amounts) != 1:
        merged[0].refuse("amount", tr("one amount is merged over several events"), tr("Give each row its own amount."))
    if not priced or len(amounts) != 1 or not (merged or bare):
        return {}
    if len(priced) == len(parts) > 1 or (len(parts) == len(rows) > 1 and not merged):
        said = tr("this definitive's only amount was read as its total; if it is a row's own, add a row for the total")
        priced[0].note("amount", said)
    for draft in priced:
        del draft.values["amount"]
    return {"amount": amounts.pop()}


def _beside_items(rows: list[Draft]) -> Claim | None:
    """Takes away the amounts that stand beside a certificate's quantities: those follow from the base prices."""
    lines = [draft for draft in rows if "item" in draft.values]
    priced = [draft for draft in rows if lines and "amount" in draft.values]
    if not priced or "number" not in rows[0].values:
        return None
    whole = [draft for draft in priced if "item" not in draft.values]
    amounts = {draft: draft.values.pop("amount") for draft in priced}
    unpriced = [draft for draft in lines if draft not in amounts and draft.values.get("quantity")]
    if not whole and unpriced and not all(draft.row.merged for draft in unpriced):
        priced[0].note("amount", tr("some items of this certificate have no amount, so the others' were not checked"))
        return None
    counted = whole[:1] or priced
    stated = total(amounts[draft] for draft in counted)
    # Equal amounts may be the certificate's total, repeated in each of its rows.
    repeated = [stated - amounts[priced[0]]] * (len(counted) > 1 and len(set(amounts.values())) == 1)
    return Claim(rows[0].values["number"], "gross", stated, counted[0].where("amount"), (Decimal(0), *repeated))


def _joined(rows: list[Draft], kind: type[ev.Event]) -> dict[str, Any]:
    gathered, part = _IN_ROWS[kind]
    shared: dict[str, Any] = {}
    parts: dict[str | int, ev.Line | ev.SettledFactor] = {}
    texts: dict[str, dict[str, None]] = {"ref": {}, "note": {}}
    for draft in rows:
        values = {name: value for name, value in draft.values.items() if name != "event"}
        if values.keys() & _MARKS[gathered]:
            _add_part(draft, part, {name: values.pop(name) for name in part.model_fields if name in values}, parts)
        for name, value in values.items():
            if name in texts:
                texts[name][value] = None
            elif shared.setdefault(name, value) != value:
                cause = tr(
                    "{here:exact} here, and {there:exact} in another row with the same number",
                    here=value,
                    there=shared[name],
                )
                draft.refuse(name, cause, tr("Make the rows agree, or correct the number."))
    joined = {name: "; ".join(found) for name, found in texts.items() if found}
    return shared | joined | ({gathered: tuple(parts[key] for key in sorted(parts))} if parts else {})


def _place_of(row: ev.SettledFactor) -> int:
    """The advance comes first, then the stockpile, then the certificates."""
    if row.certificate is not None:
        return row.certificate
    return -2 if row.kind == "advance" else -1


def _add_part(
    draft: Draft,
    model: type[ev.Line] | type[ev.SettledFactor],
    values: dict[str, Any],
    parts: dict[str | int, ev.Line | ev.SettledFactor],
) -> None:
    if issubclass(model, ev.Line):
        if (line := draft.build(model, values)) and parts.setdefault(line.item, line) is not line:
            cause = tr("item {item} stands twice under this number", item=line.item)
            draft.refuse("item", cause, tr("Keep one row for it."))
    elif ("certificate" in values) == ("kind" in values):
        cause = tr("a definitive's row is for one certificate, or for the advance")
        draft.refuse("certificate", cause, tr("Give the row a certificate, or the kind advance."))
    elif (row := draft.build(model, values)) and parts.setdefault(_place_of(row), row) is not row:
        column = "factor" if "factor" in values else "certificate"
        draft.refuse(column, tr("this definitive has two rows for the same thing"), tr("Keep one row for it."))
