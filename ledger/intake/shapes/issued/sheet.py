"""Finding the certificates in a sheet, and reading one."""

from decimal import Decimal
from typing import Any

from msgspec import Struct, field
from msgspec.structs import replace

from ledger.errors import excerpt
from ledger.intake.places import legible
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import rounded, total
from ledger.intake.reading.sheets import HEADER_WITHIN
from ledger.intake.report import Claim, Intake
from ledger.intake.shapes.issued.columns import TENSES, Form, form_at
from ledger.intake.shapes.issued.rows import Line, read_lines
from ledger.intake.shapes.issued.sums import Sums, add_up
from ledger.intake.shapes.issued.titles import Titles, number_at, read_titles
from ledger.intake.shapes.issued.words import says
from ledger.intake.shapes.issued.work import understand
from ledger.intake.shapes.shape import Page
from ledger.intake.tables.agreement import PESO
from ledger.intake.tables.body import titles_in
from ledger.intake.tables.columns import scale_in
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import holds_only_words, is_words
from ledger.intake.tables.phrases import words_of
from ledger.intake.tables.questions import ask, ask_currency
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.vocabulary import gives_currency, mentions
from ledger.intake.tables.words import Named
from ledger.wording import tr

_ZERO = Decimal(0)
# Three figures, each rounded to two decimals.
_ROUNDING = Decimal("0.015")


def forms_in(page: Page) -> list[tuple[Page, Form]]:
    """A header starts another certificate if the titles over it give another number."""
    sheet, number = page.sheet, None
    forms: list[Form] = []
    after = 0
    for anchor, row in enumerate(sheet.rows):
        if not forms and anchor >= HEADER_WITHIN:
            break
        if anchor < after or sum(map(is_words, row)) < 2 or not (form := form_at(page, anchor)):
            continue
        start = _start_of_titles(page, forms[-1], range(after, form.top)) if forms else 0
        form.above, after = range(start, form.top), form.last + 1
        own = read_titles(sheet, form.above, []).number
        if not forms or own not in (None, number):
            forms.append(form)
            number = own
        else:
            forms[-1].repeats |= set(range(start, after))
            if form.columns != forms[-1].columns and len(form.columns) >= len(forms[-1].columns):
                forms[-1].changes_at = form.top
    stops = [*(form.above.start for form in forms[1:]), len(sheet.rows)]
    return [(replace(page, span=range(form.top, stop)), form) for form, stop in zip(forms, stops, strict=False)]


def _start_of_titles(page: Page, before: Form, rows: range) -> int:
    sheet = page.sheet
    figures = [n for n in rows if any(_is_number(sheet.cell(n, triple.present)) for triple in before.triples)]
    rest = range(figures[-1] + 1 if figures else rows.start, rows.stop)
    start = next((n for n in rest if number_at(sheet, n) is not None and not _is_foot(sheet.rows[n])), rows.stop)
    while (
        start - 1 in rest and start < rows.stop and any(sheet.rows[start - 1]) and not _is_foot(sheet.rows[start - 1])
    ):
        start -= 1
    return start


def _is_number(cell: object) -> bool:
    return isinstance(cell, Decimal) or (type(cell) is str and cell != "" and not is_words(cell) and "/" not in cell)


def _is_foot(row: list[Cell]) -> bool:
    return any(says(cell, "total", "gross", "net", "payable", "advance", "retention") for cell in row)


class Issued(Struct):
    """One certificate's sheet. It has an intake of its own, since it may be left for another."""

    page: Page
    form: Form
    table: Table
    titles: Titles
    is_foreign: bool = False
    sums: Sums | None = None
    drafts: list[Draft] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)

    @property
    def intake(self) -> Intake:
        return self.table.intake

    @property
    def gross(self) -> Decimal:
        return self.sums.gross if self.sums else _ZERO

    def refuse(self, cause: str, remedy: str) -> None:
        self.intake.refuse(cause, remedy, self.table.place)


def read_sheet(page: Page, form: Form, outer: Intake, *, has_items: bool) -> Issued:
    sheet, file = page.sheet, page.file
    intake = Intake(outer.decimal, answers=outer.answers)
    table = Table(intake, file.place(sheet), file.source(sheet), delimiter=sheet.delimiter)
    table.headers = {name: (column, form.titles[column]) for name, column in form.columns.items()}
    names = [sheet.name, legible(file.path.stem)]
    issued = Issued(page, form, table, read_titles(sheet, form.above, names))
    above = [words for _, words in titles_in(sheet, form.above)]
    remarks = _remarks(page, form)
    own = [*names, issued.titles.heading, *filter(_speaks_of_it, above), *filter(_marks_it, remarks)]
    if not _is_work_in_pesos(issued, own, [*above, *remarks]):
        return issued
    lines = read_lines(page, form, table, has_items=has_items)
    for currency, where in table.currencies.items():
        issued.is_foreign |= not ask_currency(table, where, currency)
    items = [line for line in lines if line.role == "item"]
    presents = [f"present_{n}" for n in range(1, len(form.triples) + 1)]
    if form.changes_at is not None:
        cause = tr("the columns change under this header")
        intake.refuse(cause, tr("Give every section the same columns."), table.locate(form.changes_at + 1))
    is_nil = not any(line.figure(name) for line in lines for name in presents)
    if is_nil and not intake.problems and (moved := next((line for line in items if _has_moved(line, form)), None)):
        table.refuse(moved.row, "", tr("Actual is blank, and Acumulado is not Anterior"), tr("Fill it in."))
    if intake.problems or is_nil:
        return issued
    if work := understand(table, form, lines):
        priced = all(work.pesos(line) is not None for line in items)
        issued.sums = add_up(table, work, lines, prices_known=priced)
        _check_items(issued.sums)
        _draft(issued, issued.sums, has_items=has_items, priced=priced)
    return issued


def _has_moved(line: Line, form: Form) -> bool:
    whole = (n for n, triple in enumerate(form.triples, 1) if len(triple.columns) == len(TENSES))
    return any(line.figure(f"previous_{n}") != line.figure(f"cumulative_{n}") for n in whole)


def _remarks(page: Page, form: Form) -> list[str]:
    """The rows of words alone, under the last that has a figure for the month."""
    sheet, rows = page.sheet, range(form.last + 1, page.span.stop)
    last = next((n for n in rows[::-1] if any(_is_number(sheet.cell(n, one.present)) for one in form.triples)), 0)
    below = [sheet.rows[n] for n in rows if n > last and holds_only_words(sheet.rows[n])]
    return [" ".join(str(cell) for cell in row if cell != "") for row in below]


def _is_unfit(words: str) -> bool:
    return says(words, "unfit") and not says(words, "of_contract")


def _marks_it(remark: str) -> bool:
    is_cancelled = any(one.sense == "cancelled" and one.is_plain for one in mentions(remark))
    return is_cancelled or gives_currency(remark) or _is_unfit(remark)


def _speaks_of_it(title: str) -> bool:
    """Unlike the work's name, or a line of the contract's data such as its advance."""
    if words_of(title)[:1] in (words_of("certificado"), words_of("moneda")) or gives_currency(title):
        return True
    return _is_unfit(title) or any(
        one.leads and one.sense in ("cancelled", "forecast", "foreign") for one in mentions(title)
    )


def _is_work_in_pesos(issued: Issued, own: list[str], above: list[str]) -> bool:
    """`own` are the names and titles that speak of the certificate itself."""
    table, form = issued.table, issued.form
    foreign = [
        words for words in own if gives_currency(words) or (says(words, "foreign") and not says(words, "exchange"))
    ]
    issued.is_foreign = bool(foreign) or all(triple.measure == "foreign" for triple in form.triples)
    if issued.is_foreign:
        issued.refuse(tr("this certificate is not in pesos"), tr("Give it in pesos, or put _ before its name."))
    elif scaled := next((words for words in (*above, *form.titles) if scale_in(words)), None):
        cause = tr("{words} says thousands or millions, and a certificate needs its cents", words=excerpt(scaled))
        issued.refuse(cause, tr("Give it in pesos, or put _ before its name."))
    for words in own if not issued.is_foreign else ():
        if _is_unfit(words) or says(words, "cancelled", "doubtful", "forecast", "repriced", "advance", "other_purpose"):
            doubt = tr("{words} may not be a certificate of work done, at base prices", words=excerpt(words))
            if ask(table, table.place, words, doubt, ("count", "skip")) != "count":
                return False
    return not issued.intake.problems


def _check_items(sums: Sums) -> None:
    table, work = sums.table, sums.work
    for line, _ in sums.items:
        if line.role == "item" and (worths := work.disagrees(line)) and table.is_first("measures"):
            said = tr(
                "this item's month is worth {least:,} by one of its columns, and {most:,} by another",
                least=rounded(worths[0]),
                most=rounded(worths[1]),
            )
            table.intake.note(table.where(line.row), said)
        for measure in work.triples:
            previous, present, cumulative = (work.stated(line, measure, tense) for tense in TENSES)
            within = {"pesos": Decimal(1), "quantity": _ROUNDING}.get(measure, _ROUNDING / 100)
            column = work.column("cumulative", measure)
            is_stated = column in line.row.values and work.column("previous", measure) in table.headers
            if is_stated and abs(previous + present - cumulative) > within:
                said = tr(
                    "Anterior and Actual add up to {ours:,}, and Acumulado is {stated:,}; Actual was read",
                    ours=previous + present,
                    stated=cumulative,
                )
                table.intake.note(table.where(line.row, column), said)
                break


def _head(issued: Issued) -> dict[str, Any] | None:
    titles = issued.titles
    for error in titles.unreadable:
        issued.refuse(*error.args)
    if titles.number is None or titles.is_bis:
        cause = tr("nothing gives this certificate a number of its own")
        issued.refuse(
            cause, tr("Write it above the table, as Certificado Nº 3. To leave it out, put _ before its name.")
        )
    elif len(titles.months) != 1:
        cause = tr("which month is this certificate for? Its titles and its name give none, or more than one")
        issued.refuse(cause, tr("Write it above the table, as Mes: marzo 2025."))
    else:
        if titles.named not in (None, titles.number):
            said = tr(
                "the title says certificate {number}, which was read, and the name says {other}",
                number=titles.number,
                other=titles.named,
            )
            issued.intake.note(issued.table.place, said)
        kind = "additional" if "adicional" in titles.heading else None
        head = {"event": Named("certificate", kind), "number": str(titles.number), "period": min(titles.months)}
        return head | ({"date": titles.day} if titles.day else {})
    return None


def _draft(issued: Issued, sums: Sums, *, has_items: bool, priced: bool) -> None:
    table, head = issued.table, _head(issued)
    if head is None:
        return
    number, where = int(head["number"]), table.locate(issued.form.top + 1)
    if has_items:
        issued.drafts = _by_item(sums, head)
        issued.claims += [Claim(number, "gross", sums.gross, where)] if priced else []
    elif priced:
        issued.drafts = [Draft(table, Row(issued.form.top + 1, {}), head | {"amount": sums.gross})]
    else:
        issued.refuse(tr("nothing gives this certificate's pesos"), tr("Add the unit prices, or the month's amounts."))
    doubted = [name for name in sums.taken if name != "recovered" and _may_not_be_taken(sums, name)]
    for name, line in sums.taken.items():
        if name == "recovered":
            issued.claims.append(Claim(number, "recovered", sums.amount(line), table.where(line.row)))
        elif sums.amount(line) and (name not in doubted or _was_taken(table, line)):
            values = {"event": Named(name), "certificate": head["number"], "amount": rounded(sums.amount(line))}
            issued.drafts.append(Draft(table, line.row, values, beside=True))
    issued.claims += [_net(sums, number, line, doubted) for line in sums.nets]


def _may_not_be_taken(sums: Sums, name: str) -> bool:
    """By its words, or because the sum to pay comes out without it."""
    line = sums.taken[name]
    rest = sums.gross - total(sums.amount(one) for one in sums.taken.values() if one is not line)
    last = [
        net for net in sums.nets[-1:] if says(net.label, "payable") and (net.row.number or 0) > (line.row.number or 0)
    ]
    is_left_in = any(abs(sums.amount(net) - rest) <= PESO for net in last)
    return is_left_in or says(line.label, "waived", "freed", "swapped", "released", "given_back", "cancelled")


def _was_taken(table: Table, line: Line) -> bool:
    doubt = tr("{words} may not have been taken off this certificate", words=excerpt(line.label))
    return ask(table, table.where(line.row), line.label, doubt, ("skip", "count")) == "count"


def _net(sums: Sums, number: int, net: Line, doubted: list[str]) -> Claim:
    """Our net has the advance taken off and nothing else. The foot's has whatever stands above it."""
    above = {name for name, line in sums.taken.items() if (line.row.number or 0) < (net.row.number or 0)}
    offset = -total(sums.amount(sums.taken[name]) for name in above - {"recovered"})
    if "recovered" in sums.taken.keys() - above:
        offset += sums.amount(sums.taken["recovered"])
    without = offset + total(sums.amount(sums.taken[name]) for name in above.intersection(doubted))
    return Claim(number, "net", sums.stated(net) or _ZERO, sums.table.where(net.row), (offset, without))


def _by_item(sums: Sums, head: dict[str, Any]) -> list[Draft]:
    """Demasías and economías repeat the codes of the contract's items, and are added to them."""
    table, drafts = sums.table, []
    first: dict[str, tuple[Draft, set[int]]] = {}
    for line, sign in sums.items:
        quantity, code = sums.work.quantity(line), line.row.values.get("item")
        if quantity is None or (line.pesos and not quantity):
            table.refuse(line.row, "", tr("nothing gives this item's quantity for the month"), tr("Fill it in."))
        elif not quantity:
            continue
        elif not code:
            table.lacks(line.row, "item")
        elif code in first and line.part not in first[code][1]:
            first[code][0].values["quantity"] += quantity * sign
            first[code][1].add(line.part)
        else:
            drafts.append(Draft(table, line.row, head | {"item": code, "quantity": quantity * sign}))
            first[code] = drafts[-1], {line.part}
    return drafts
