"""The month's gross, checked by the sheet's rubros, totals and foot."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import accumulate, pairwise

from msgspec import Struct, field

from ledger.errors import excerpt
from ledger.intake.reading.numbers import rounded, total
from ledger.intake.shapes.issued.rows import Line
from ledger.intake.shapes.issued.words import says
from ledger.intake.shapes.issued.work import Work
from ledger.intake.tables.agreement import PESO, compare
from ledger.intake.tables.questions import ask
from ledger.intake.tables.table import Table
from ledger.intake.tables.vocabulary import mentions, sum_named
from ledger.wording import tr

_NOT_THE_MONTH = ("previous", "cumulative", "to_date", "balance")
# Ten years, in days.
_MOST_COUNTED = 3653


class Sums(Struct):
    table: Table
    work: Work
    lines: list[Line]
    # The items that count, each with -1 if it is an economía written as a positive figure.
    items: list[tuple[Line, int]] = field(default_factory=list)
    gross: Decimal = field(default_factory=Decimal)
    # What the foot takes off, as recovered, retention or fine, and what it leaves.
    taken: dict[str, Line] = field(default_factory=dict)
    nets: list[Line] = field(default_factory=list)

    def stated(self, line: Line) -> Decimal | None:
        """The pesos that a row which is no item states for the month."""
        values = line.row.values
        if (column := self.work.column("present", "pesos")) in values:
            return None if says(line.label, *_NOT_THE_MONTH) else line.figure(column)
        if says(line.label, *_NOT_THE_MONTH, "contracted") or self.work.column("previous", "pesos") in values:
            return None
        # A bare total's only figure belongs to the column that it stands in.
        is_the_months = line.role == "foot" or says(line.label, "gross", "present") or values.keys() == {"foot"}
        return values.get("foot") if is_the_months else None

    def amount(self, line: Line) -> Decimal:
        return abs(self.stated(line) or Decimal(0))


def add_up(table: Table, work: Work, lines: list[Line], *, prices_known: bool) -> Sums:
    sums = Sums(table, work, lines)
    for line in lines:
        line.pesos = rounded(work.pesos(line) or Decimal(0)) if line.role == "item" else Decimal(0)
    for position, line in enumerate(lines):
        if line.role == "rubro":
            _settle_rubro(sums, position)
    _take_signs(sums)
    sums.gross = total(line.pesos * sign for line, sign in sums.items)
    if prices_known:
        _check_totals(sums)
    return sums


def _runs(lines: list[Line]) -> Iterator[Decimal]:
    """What the items add up to, from the first line to each heading or total, and to the end."""
    sums = list(accumulate((line.pesos for line in lines), initial=Decimal(0)))
    return (sums[n] for n in range(1, len(sums)) if n == len(lines) or lines[n].role != "item" or lines[n].code == "")


def _settle_rubro(sums: Sums, position: int) -> None:
    """A rubro's figure is its items' sum. One that has no items under it is an item, as a lump sum often is."""
    table, line, below = sums.table, sums.lines[position], sums.lines[position + 1 :]
    own = [one for one in below if line.code and one.code.startswith(line.code + ".") and one.part == line.part]
    stated = sums.work.pesos(line) if line.is_priced else sums.stated(line)
    if not stated and line.code and not own and not (below and below[0].role == "item" and not below[0].code):
        stated = sums.work.pesos(line)
    if not stated:
        return
    read = [total(one.pesos for one in own)] if own else list(_runs(below)) or [Decimal(0)]
    nearest, where = min(read, key=lambda one: abs(one - stated)), table.where(line.row)
    if abs(nearest - stated) <= PESO or (own and not line.is_priced):
        compare(table, where, line.label or line.code, rounded(stated), nearest, asks=True)
    elif _counts(table, line, rounded(stated)):
        line.role, line.pesos = "item", rounded(stated)
        line.row.values["item"] = line.code


def _counts(table: Table, line: Line, stated: Decimal) -> bool:
    doubt = tr(
        "{words} states {stated:,} for the month, and is neither an item nor the sum of those next to it",
        words=excerpt(line.label or line.code),
        stated=stated,
    )
    return ask(table, table.where(line.row), line.label or line.code, doubt, ("count", "skip")) == "count"


def _take_signs(sums: Sums) -> None:
    table, items = sums.table, [line for line in sums.lines if line.role == "item"]
    savings = [line for line in items if line.section == "saving"]
    signs = {
        (line.pesos or sums.work.quantity(line) or 0) > 0 for line in savings if line.pesos or sums.work.quantity(line)
    }
    turned = signs == {True}
    if len(signs) > 1:
        doubt = tr("these economías have figures of both signs")
        turned = ask(table, table.where(savings[0].row), "economías", doubt, ("count", "subtract")) == "subtract"
    elif turned:
        table.intake.note(table.where(savings[0].row), tr("the economías were taken off the certificate"))
    sums.items = [(line, -1 if turned and line.section == "saving" else 1) for line in items]


def _check_totals(sums: Sums) -> None:
    signs = {id(line): sign for line, sign in sums.items}
    last = max((n for n, line in enumerate(sums.lines) if line.role == "item"), default=0)
    # What the items add up to where each rubro starts, and where each section does.
    rubros, sections = [Decimal(0)], [Decimal(0)]
    running, part, is_past_gross = Decimal(0), 0, False
    for position, line in enumerate(sums.lines):
        if line.part != part:
            part = line.part
            sections.append(running)
        running += line.pesos * signs.get(id(line), 0)
        if line.role in ("total", "foot") and (stated := sums.stated(line)) is not None:
            read = [running - start for start in (sections if _is_bare(line) else rubros)]
            if position > last + 1 and not _is_bare(line):
                # A summary in the foot gives each section again.
                read += [end - start for start, end in pairwise(sections)]
            if line.section == "saving" or says(line.label, "saving"):
                read += [-one for one in read]
            if position > last and _is_whole(sums, position):
                read = [running]
            is_past_gross |= _check(sums, line, stated, read, in_foot=position > last, is_past_gross=is_past_gross)
            # Nothing, unless the user has said that this row counts.
            running += line.pesos
        if line.role != "item" and running != rubros[-1]:
            rubros.append(running)


def _is_bare(line: Line) -> bool:
    """A TOTAL that names no rubro."""
    return sum_named(line.label) == "total" and mentions(line.label)[0].is_plain and not re.search(r"\d", line.label)


def _is_whole(sums: Sums, position: int) -> bool:
    """Whether a total claims to be the certificate's: by its words, or by following its last section's own."""
    line, above = sums.lines[position], sums.lines[position - 1]
    if says(line.label, "saving", "increase", "subtotal") or line.role != "total":
        return False
    return says(line.label, "gross") or (_is_bare(line) and above.role == "total" and above.part != line.part)


def _check(sums: Sums, line: Line, stated: Decimal, read: list[Decimal], *, in_foot: bool, is_past_gross: bool) -> bool:
    """True once the foot has begun to take from the gross, or add to it."""
    table, where, label = sums.table, sums.table.where(line.row), line.label
    nearest = min(read, key=lambda one: abs(one - stated))
    agrees = abs(nearest - stated) <= PESO
    taken = _taken_by(label) if in_foot else None
    # Beside its deduction, a bare Anticipo only recalls what was advanced.
    if taken == "recovered" and taken in sums.taken:
        sums.taken |= {taken: line} if says(label, "deducted", "returned") else {}
    elif taken and taken not in sums.taken:
        sums.taken[taken] = line
    elif in_foot and not taken and (says(label, "payable", "net") or (is_past_gross and line.role == "total")):
        sums.nets.append(line)
    elif line.role == "total" or (agrees and stated):
        if agrees and in_foot and abs(stated - sums.gross) <= PESO:
            # The sheet adds up decimals that it does not show, and its total is the document's figure.
            sums.gross = rounded(stated)
        compare(table, where, label or "total", rounded(stated), nearest, asks=True)
        return False
    elif in_foot and says(label, "counted") and 0 < stated < _MOST_COUNTED and stated == int(stated):
        return False
    elif stated:
        return _other_figure(sums, line, stated, in_foot=in_foot)
    return in_foot


def _taken_by(label: str) -> str | None:
    if says(label, "payable", "net") or (says(label, "returned") and not says(label, "advance")):
        return None
    senses = {"retention": "retention", "fine": "fine", "advance": "recovered"}
    return next((name for sense, name in senses.items() if says(label, sense)), None)


def _other_figure(sums: Sums, line: Line, stated: Decimal, *, in_foot: bool) -> bool:
    """A rubro with no code states its items' sum. Anything else may be part of the gross, or not."""
    below = sums.lines[next(n for n, one in enumerate(sums.lines) if one is line) + 1 :]
    if any(abs(one - stated) <= PESO for one in _runs(below)):
        return False
    if _counts(sums.table, line, rounded(stated)):
        line.pesos = rounded(stated)
        sums.items.append((line, 1))
        sums.gross += line.pesos
        return False
    return in_foot
