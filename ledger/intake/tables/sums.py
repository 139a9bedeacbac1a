"""Reads a table's own sums, and tells a row that sums others from an event."""

from collections.abc import Collection, Mapping
from decimal import Decimal
from itertools import pairwise

from msgspec.structs import replace

from ledger.errors import excerpt
from ledger.intake.reading import cells
from ledger.intake.reading.numbers import total
from ledger.intake.reading.sheets import Sheet
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.agreement import PESO
from ledger.intake.tables.headers import Header
from ledger.intake.tables.questions import ask
from ledger.intake.tables.sayings import unread_columns
from ledger.intake.tables.table import Row, Sum, Table
from ledger.intake.tables.vocabulary import (
    is_running,
    mentions,
    only_names,
    paper_in,
    says,
    says_done,
    senses_in,
    sum_named,
)
from ledger.wording import tr

_NAMES = ("number", "certificate", "ref")
_TURNS = ("returned", "released", "given_back", "freed", "swapped", "deducted", "saving")


def money_columns(header: Header) -> dict[str, int]:
    readers = header.layout.columns
    money = (cells.money, cells.money_or_share)
    return {name: column for name, column in header.columns.items() if readers[name][0] in money}


def figures_in(
    table: Table, sheet: Sheet, header: Header, columns: Mapping[str, int], rows: Collection[int]
) -> dict[int, dict[str, Decimal]]:
    """Of some rows, from 0, that only check the others: so a cell that cannot be read refuses nothing."""
    aside = Table(Intake(table.intake.decimal), delimiter=table.delimiter, scales=table.scales)
    for index in rows:
        filled = [(name, cell) for name, column in columns.items() if (cell := sheet.cell(index, column)) != ""]
        aside.add_row(index + 1, filled, header.layout)
    aside.settle_numbers()
    return {
        index: {name: value for name, value in row.values.items() if value.is_finite()}
        for index, row in zip(rows, aside.rows, strict=True)
    }


def gather_sums(table: Table, sheet: Sheet, header: Header, span: range) -> None:
    """In a table of events. One that names each row's event has no sum among those rows."""
    if "amount" not in header.columns or "event" in header.columns:
        return
    _take_dated_sums(table, sheet, header)
    event, rows = header.layout.names[0], [(row.number or 1) - 1 for row in table.rows]
    for column in (one for one in unread_columns(header) if _sums_the_rows(header.titles[one], event)):
        figures = figures_in(table, sheet, header, {"amount": column}, rows)
        table.running += [Sum(n + 1, header.titles[column], "cumulative", found) for n, found in figures.items()]
        if any(figures.values()) and table.running[0].label == header.titles[column]:
            table.heeded[column] = "cumulative"
    for index in range(span.start, header.top):
        # A label and its figure, in two cells or in one.
        parts = [part for cell in sheet.rows[index] for part in (cell.split(":") if type(cell) is str else [cell])]
        filled = [part.strip() if type(part) is str else part for part in parts if str(part).strip()]
        for label, figure in pairwise(filled):
            if sum_named(label) == "total" and _is_own_total(str(label), event):
                figures = figures_in(table, replace(sheet, rows=[[figure]]), header, {"amount": 0}, [0])
                table.sums.append(Sum(index + 1, str(label), "total", figures[0]))


def _sums_the_rows(title: str, event: str) -> bool:
    """The fund's balance is its running sum. Any other list's is what is left of something else."""
    if paper_in(title) not in (None, event) or says(title, "percent", "forecast"):
        return False
    if "previous" in senses_in("certificate", title) or (says(title, "paid") and event == "certificate"):
        return False
    if says(title, "balance"):
        return event == "retention" and (mentions(title)[0].is_plain or says(title, "retention", "cumulative"))
    return is_running(title)


def _is_own_total(label: str, event: str) -> bool:
    """Above the header, "Monto total" and "Total de la obra" are the contract's."""
    words = fold(label).split()
    rest = " ".join(word for word in words if not sum_named(word))
    if paper := paper_in(label):
        return paper == event and "contracted" not in senses_in("certificate", label)
    if says(label, "paid") or says_done(rest, "payment"):
        return event == "payment"
    return not rest or (event == "retention" and "retention" in senses_in("own", rest))


def _take_dated_sums(table: Table, sheet: Sheet, header: Header) -> None:
    events: list[Row] = []
    # The sum of all the events so far, and of those since the last sum.
    whole, recent, count = Decimal(0), Decimal(0), 0
    # What they leave, once those that go the other way are taken off.
    left = Decimal(0)
    after_sums = {one.number + 1 for one in table.sums}
    for row in table.rows:
        amount, number = row.values.get("amount"), row.number or 0
        if number in after_sums:
            recent, count = Decimal(0), 0
        if not row.sound or amount is None or not amount.is_finite():
            events.append(row)
            continue
        label = next((str(cell) for cell in sheet.rows[number - 1] if sum_named(cell)), "")
        summed = max(len(events) * (abs(whole - amount) <= PESO), count * (abs(recent - amount) <= PESO))
        is_left = left != whole and abs(left - amount) <= PESO
        if label:
            is_sum = _is_sum(table, row, label, summed, events)
        else:
            is_sum = bool(summed or is_left) and _is_sum_by_its_figure(
                table, row, len(events) if is_left else summed, events
            )
        if is_sum:
            table.intake.note(table.where(row), tr("this is a total, and was not read"))
            figures = {name: row.values[name] for name in money_columns(header) if name in row.values}
            table.sums.append(Sum(number, label, sum_named(label) or "total", figures))
            recent, count = Decimal(0), 0
        else:
            events.append(row)
            whole, recent, count = total((whole, amount)), total((recent, amount)), count + 1
            left = total((left, -abs(amount) if says(row.values.get("concept"), *_TURNS) else amount))
    table.rows = events


def _is_sum_by_its_figure(table: Table, row: Row, summed: int, above: list[Row]) -> bool:
    """Its amount is the sum or the balance of `summed` rows above. That is chance, if it is named as they are."""
    concept = row.values.get("concept", "")
    is_numbered = paper_in(concept) is not None and any(map(str.isdigit, concept))
    if is_numbered or not row.values.keys().isdisjoint(_NAMES) or says(concept, *_TURNS):
        return False
    if (
        summed > 1
        and says(concept, "balance")
        and paper_in(concept) is None
        and not says(concept, "advance", "retention")
    ):
        return True
    if "date" in table.headers and "date" not in row.values:
        doubtful = bool(concept)
    elif concept:
        is_usual = only_names(concept) or any(_start(concept) == _start(one.values.get("concept", "")) for one in above)
        doubtful = summed > 1 and not is_usual
    else:
        # It lacks what tells each of the others apart.
        doubtful = summed > 1 and any(all(name in one.values for one in above) for name in (*_NAMES, "concept"))
    return doubtful and _may_be_sum(table, row, concept or f"{row.values['amount']:f}")


def _start(concept: str) -> list[str]:
    return fold(concept).split()[:1]


def _may_be_sum(table: Table, row: Row, label: str) -> bool:
    doubt = tr("this row, {words}, may be a total of others and no event", words=excerpt(label))
    return ask(table, table.where(row), label, doubt, ("skip", "count")) != "count"


def _is_sum(table: Table, row: Row, label: str, summed: int, above: list[Row]) -> bool:
    """`summed` is how many of the rows above add up to its amount."""
    is_named = any(name in row.values and not sum_named(row.values[name]) for name in _NAMES)
    is_sure = bool(senses_in("dated", label))
    in_note = label == row.values.get("note")
    # "Total certificado 3" may be that certificate paid in full.
    names_a_paper = paper_in(label) is not None and any(map(str.isdigit, label))
    if is_named and (in_note or "period" in row.values):
        return False
    if (is_sure and (summed or not in_note)) or (summed > 1 and not is_named and not names_a_paper):
        return True
    is_usual = any(sum_named(value) for other in above[-1:] for value in other.values.values())
    # "Transporte de áridos" carries no sum.
    is_carried = sum_named(label) == "carried" and mentions(label)[0].ends
    says_more = is_carried or sum_named(label) == "cumulative" or (says(label, "paid") and not names_a_paper)
    doubtful = summed > 1 or (not (is_usual or is_named or names_a_paper) and (summed == 1 or says_more))
    return doubtful and _may_be_sum(table, row, label)
