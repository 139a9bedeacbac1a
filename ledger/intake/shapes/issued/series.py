"""A contract's issued certificates together: one sheet for each number, each checked by the one before."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

from ledger.intake.reading import cells
from ledger.intake.reading.numbers import Unreadable, rounded, total
from ledger.intake.report import Claim, ColumnReading, Intake, SheetReading
from ledger.intake.shapes.issued.columns import Form
from ledger.intake.shapes.issued.rows import Line
from ledger.intake.shapes.issued.sheet import Issued, read_sheet
from ledger.intake.shapes.issued.sums import Sums
from ledger.intake.shapes.shape import Page, Reading
from ledger.intake.tables.agreement import PESO
from ledger.intake.tables.columns import readings
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import Header
from ledger.intake.tables.table import Row
from ledger.intake.tables.words import Named
from ledger.wording import tr

_ZERO = Decimal(0)


def read_issued(
    found: Sequence[tuple[Page, Header]], others: Sequence[Reading], intake: Intake, *, has_items: bool
) -> list[Reading]:
    """`others` are the contract's other tables of events, which may list the same certificates."""
    sheets = [read_sheet(page, form, intake, has_items=has_items) for page, form in found if isinstance(form, Form)]
    listed, kept = _listed(others), []
    chosen: dict[int | None, Issued] = {}
    for one in sorted(sheets, key=_preference):
        if reason := _why_left(one, chosen, listed):
            intake.sheets.append(SheetReading(one.page.file.place(one.page.sheet), reason=reason))
            intake.note(one.table.place, tr("not read: {reason}", reason=reason))
        else:
            chosen.setdefault(one.titles.number, one)
            kept.append(one)
    for one in kept:
        if (number := one.titles.number) is not None and one.sums and not one.intake.problems:
            _check_earlier(one, one.sums, number, chosen.get(number - 1))
            _set_beside(one, number, listed.get(number, []), others)
    return [_reading(one, intake) for one in sorted(kept, key=lambda one: one.titles.number or 0)]


def _preference(one: Issued) -> tuple[object, ...]:
    is_blank = not one.sums and not one.intake.problems
    return one.titles.number is None, one.is_foreign, is_blank, -one.titles.revision, len(one.intake.problems)


def _listed(others: Sequence[Reading]) -> dict[int, list[Draft]]:
    listed: dict[int, list[Draft]] = defaultdict(list)
    for draft in (draft for reading in others for draft in reading.drafts):
        named = draft.values.get("event")
        if isinstance(named, Named) and named.event == "certificate":
            with suppress(Unreadable):
                number = draft.values.get("number") or draft.values.get("certificate") or named.number
                listed[cells.serial(str(number))].append(draft)
    return listed


def _is_standard(drafts: list[Draft]) -> bool:
    return any("event" in draft.table.headers for draft in drafts)


def _why_left(one: Issued, chosen: dict[int | None, Issued], listed: dict[int, list[Draft]]) -> str | None:
    number, other = one.titles.number, chosen.get(one.titles.number)
    if not one.sums and not one.intake.problems:
        return tr("it certifies nothing for the month, or you said to leave it out")
    if one.is_foreign and (other or number in listed or (number is None and chosen)):
        return tr("it is not in pesos, and another table has the certificate")
    if number is None:
        grosses = [known.gross for known in chosen.values() if known.titles.number is not None]
        if one.sums and grosses and any(abs(one.gross - gross) <= PESO for gross in (*grosses, total(grosses))):
            return tr("it has no number, and repeats the figures of the others")
    elif other and other.titles.revision > one.titles.revision:
        return tr("{place} is a later revision of it", place=other.table.place)
    elif other and _content(other) == _content(one):
        return tr("it repeats {place}", place=other.table.place)
    elif other and not one.intake.problems:
        cause = tr("this and {place} are both certificate {number}, and differ", place=other.table.place, number=number)
        one.refuse(cause, tr("Put _ before the name of one, or end the later one's name in R1."))
    beside = listed.get(number, []) if number is not None else [draft for some in listed.values() for draft in some]
    return one.intake.problems[0].cause if one.intake.problems and _is_standard(beside) else None


def _content(one: Issued) -> object:
    own = [draft.values for draft in one.drafts if not draft.beside]
    return one.gross, [[values.get(name) for name in ("period", "item", "quantity")] for values in own]


def _check_earlier(one: Issued, sums: Sums, number: int, before: Issued | None) -> None:
    """Anterior is checked item by item against the sheet before. With none at hand, its sum goes to the ledger."""
    table, work = one.table, sums.work
    if not any(name.startswith("previous") for name in table.headers):
        return
    if before is None or before.sums is None:
        earlier = [work.pesos(line, "previous") for line, _ in sums.items]
        if None not in earlier:
            stated = total((pesos or _ZERO) * sign for pesos, (_, sign) in zip(earlier, sums.items, strict=True))
            where = table.locate(one.form.top + 1, work.column("previous", next(iter(work.triples))))
            one.claims.append(Claim(number, "cumulative", rounded(stated + sums.gross), where))
        return
    reached: dict[object, Decimal] = defaultdict(Decimal)
    for line, _ in before.sums.items:
        reached[_key(line)] += (before.sums.work.pesos(line, "previous") or _ZERO) + line.pesos
    brought: dict[object, Decimal] = defaultdict(Decimal)
    for line, _ in sums.items:
        brought[_key(line)] += work.pesos(line, "previous") or _ZERO
    for key, line in {_key(line): line for line, _ in sums.items}.items():
        if key in reached and abs(brought[key] - reached[key]) > PESO:
            said = tr(
                "Anterior comes to {stated:,} for this item, and certificate {number} left it at {ours:,}",
                stated=rounded(brought[key]),
                number=number - 1,
                ours=rounded(reached[key]),
            )
            table.intake.note(table.where(line.row), said)


def _key(line: Line) -> tuple[str, str | None]:
    return line.code or line.label, line.section


def _set_beside(one: Issued, number: int, listed: list[Draft], others: Sequence[Reading]) -> None:
    """Where another table lists the certificate too, it counts once."""
    own = [draft for draft in one.drafts if not draft.beside]
    if not listed or not own:
        return
    table, first, by_item = one.table, listed[0], "item" in own[0].values
    if _is_standard(listed) or any("item" in draft.values for draft in listed):
        one.drafts = [draft for draft in one.drafts if draft.beside and not _is_standard(listed)]
        one.claims += [] if by_item else [Claim(number, "gross", one.gross, table.place)]
        table.intake.note(
            table.place, tr("{place} has this certificate, which this sheet checks", place=first.table.place)
        )
        return
    amount, month = first.values.get("amount", one.gross), first.values.get("period", own[0].values["period"])
    if month != own[0].values["period"] or (not by_item and abs(amount - one.gross) > PESO):
        cause = tr(
            "certificate {number} is {ours:,} for {own} here, and {stated:,} for {other} in {place}",
            number=number,
            ours=one.gross,
            own=own[0].values["period"],
            stated=amount,
            other=month,
            place=first.table.place,
        )
        one.refuse(cause, tr("Make them agree."))
    elif by_item:
        # The summary has no quantities, so it gives only its day, its reference and a check.
        one.claims += [Claim(number, "gross", amount, first.where("amount"))] if "amount" in first.values else []
        for draft in own:
            draft.values |= {name: first.values[name] for name in ("date", "ref", "note") if name in first.values}
        for reading in others:
            reading.drafts = [draft for draft in reading.drafts if draft is not first]
    else:
        first.values |= {"date": own[0].values["date"]} if "date" in own[0].values.keys() - first.values.keys() else {}
        one.drafts = [draft for draft in one.drafts if draft.beside]


def _reading(one: Issued, intake: Intake) -> Reading:
    table, own, form = one.table, one.intake, one.form
    intake.problems += own.problems
    intake.notes += own.notes
    intake.roundings += own.roundings
    intake.agreements += own.agreements
    intake.questions += own.questions
    table.intake = intake
    place, rows = one.page.file.place(one.page.sheet), len(one.sums.items) if one.sums else 0
    intake.sheets.append(SheetReading(place, "issued-certificate", "certificate", form.top + 1, rows, _columns(one)))
    if not own.problems:
        return Reading(table, one.drafts, one.claims)
    # So that the rows which name it are not blamed as well.
    failed = {"event": Named("certificate"), "number": str(one.titles.number or "")}
    return Reading(table, [Draft(table, Row(None, {}, sound=False), failed)])


def _columns(one: Issued) -> tuple[ColumnReading, ...]:
    """Only the month's figures are read. The others are its controls."""
    triples = one.sums.work.triples if one.sums else {}
    fields = {f"present_{n}": {"pesos": "amount", "quantity": "quantity"}.get(m, "share") for m, n in triples.items()}
    fields["item"] = "item"
    return tuple(
        column._replace(field=column.field and fields.get(column.field, "control")) for column in readings(one.form)
    )
