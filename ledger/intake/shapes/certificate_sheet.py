"""A row for each certificate, with its adjustment, retention and payment in the columns beside it."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import product
from typing import Any

from msgspec.structs import replace

from ledger.intake.reading import cells
from ledger.intake.reading.numbers import Unreadable, total
from ledger.intake.report import Claim, Intake
from ledger.intake.shapes.certificate_columns import BESIDE, DEDUCTIONS, LAYOUT, OWN, Beside
from ledger.intake.shapes.shape import Page, Reading, Shape
from ledger.intake.tables.agreement import compare
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import Header
from ledger.intake.tables.phrases import phrase
from ledger.intake.tables.questions import ask_currency
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.words import Named, event_in
from ledger.wording import tr

_BIS = re.compile(r"(.*[0-9]) ?(bis|ter)", re.IGNORECASE)
_ZERO = Decimal(0)
# Between Anterior and Acumulado, Actual is the amount.
_TENSES = {
    "previous": (cells.money, "anterior, monto anterior, acumulado anterior"),
    "amount": (cells.money, "actual, monto actual, presente"),
}
_TENSED = replace(LAYOUT, columns=LAYOUT.columns | _TENSES)


def _find(page: Page, top: int) -> Header | None:
    header = page.header(top, LAYOUT) if page.about in (None, "events", "certificate") else None
    if header is None and page.about == "certificate":
        header = page.header(top, _TENSED)
        return header if header and header.columns.keys() >= {"previous", "cumulative"} else None
    if header is None or page.about == "certificate" or "date" in header.columns:
        return header
    # With no name and no day, a month and an amount might as well be a plan's or a payment's.
    amount = header.titles[header.columns["amount"]] if "amount" in header.columns else ""
    return header if phrase(amount) - phrase("monto amount total valor") else None


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    table = page.table(header, intake)
    for name in DEDUCTIONS:
        _make_positive(table, name)
    if "previous" in header.columns:
        _check_tenses(table)
    sheet = _Sheet(table, page.subject.kind if page.subject else None)
    for row in table.rows:
        sheet.add(row)
    return Reading(table, sheet.drafts, sheet.claims)


def _check_tenses(table: Table) -> None:
    rows = [row for row in table.rows if row.sound and row.values.keys() >= {"previous", "amount", "cumulative"}]
    for row in rows:
        reached = total((row.values["previous"], row.values["amount"]))
        compare(table, table.where(row, "cumulative"), tr("cumulative"), row.values["cumulative"], reached)
    # Figures so small may be percentages of progress.
    if table.rows and all(row.values.get("amount", _ZERO) <= 100 for row in table.rows):
        ask_currency(table, table.where(table.rows[0], "amount"), table.headers["amount"][1])


def _make_positive(table: Table, column: str) -> None:
    """Some sheets show what is taken off as negative."""
    filled = [row.values for row in table.rows if row.values.get(column)]
    if all(values[column].is_signed() != values.get("amount", _ZERO).is_signed() for values in filled):
        for values in filled:
            values[column] = values[column].copy_negate()


class _Sheet:
    def __init__(self, table: Table, kind: str | None) -> None:
        self.table, self.kind = table, kind
        self.drafts: list[Draft] = []
        self.claims: list[Claim] = []
        # The certificate, or the advance, that the rows being read are about, and what was read beside it.
        self.head: Draft | None = None
        self.beside: list[dict[str, Any]] = []

    def add(self, row: Row) -> None:
        values = row.values
        # A zero with no date is a formula that waits for its month.
        is_nil = "amount" in values or "amount" in row.dashes
        is_own = bool(values.get("amount")) or "item" in values or (is_nil and "date" in values)
        if not row.sound:
            self.head = Draft(self.table, row, values | {"event": Named("certificate")})
            self.drafts.append(self.head)
        elif not is_own and not self._has_figures(row):
            self.table.intake.note(self.table.where(row), tr("this row has no amount, and was not read"))
        elif is_own or not self._continues(values):
            self._add_own(row)
        else:
            self._add_beside(row, repeated=False)

    def _has_figures(self, row: Row) -> bool:
        figures = ("amount", "factor", "repriced")
        return any(row.values.get(side.columns.get(name, "")) for side in BESIDE for name in figures)

    def _continues(self, values: dict[str, Any]) -> bool:
        """A second payment, or a bis, in a row under its certificate's."""
        if self.head is None or "number" not in values:
            return self.head is not None and values.get("period") in (None, self.head.values.get("period"))
        bis = _BIS.fullmatch(values["number"])
        return _serial(bis[1] if bis else values["number"]) == _serial(self.head.values.get("number", ""))

    def _add_own(self, row: Row) -> None:
        values = {name: row.values[name] for name in OWN if name in row.values}
        repeated = self.head is not None and (
            values.get("number") == self.head.values.get("number") if "number" in values else "item" in values
        )
        if repeated and self.head:
            values = {name: self.head.values[name] for name in OWN[:3] if name in self.head.values} | values
        else:
            self.beside = []
        named = event_in(values.get("number", ""))
        if named and named.event in ("advance", "stockpile"):
            own = Draft(
                self.table, row, {name: values[name] for name in ("date", "amount", "ref", "note") if name in values}
            )
            own.values["event"] = Named(named.event)
        else:
            own = Draft(self.table, row, values | {"event": Named("certificate", self.kind)})
        self.head = own
        self.drafts.append(own)
        is_certificate = own.values["event"].event == "certificate"
        if own.require("period" if is_certificate and "period" in values else "date", *["number"] * is_certificate):
            self._add_beside(row, repeated=repeated)
            self.claims += self._claims(row) if not repeated else ()

    def _add_beside(self, row: Row, *, repeated: bool) -> None:
        assert self.head
        if not self.head.row.sound:
            return
        if any(name in row.merged for side in BESIDE for name in side.columns.values()) and self.head.row is row:
            if not repeated:
                cause = tr("one amount is merged over several certificates")
                remedy = tr("Give each its part, or list the amount in a table of its own, with no certificate.")
                self.table.refuse(row, row.merged[-1], cause, remedy)
            return
        self._take_payable(row)
        for side in BESIDE:
            values = {name: row.values[column] for name, column in side.columns.items() if column in row.values}
            wanted = self._states(side, row, values)
            values |= self._about(side.event, row)
            # A row for each item, or each payment, may restate the certificate's other columns.
            if wanted and not (repeated and values in self.beside):
                self.beside.append(dict(values))
                self.drafts.append(self._dated(side, row, values))

    def _dated(self, side: Beside, row: Row, values: dict[str, Any]) -> Draft:
        """With no date of its own it takes its row's, which is assumed if that is only the certificate's."""
        assert self.head
        draft = Draft(self.table, row, values, side.columns, beside=True)
        if "date" not in values:
            heads_day = self.head.values.get("date")
            day = row.values.get("date", heads_day)
            draft.date_borrowed, draft.date_assumed = True, day == heads_day
            values |= {"date": day} if day else {}
        return draft

    def _states(self, side: Beside, row: Row, values: dict[str, Any]) -> bool:
        """A zero or a dash says that there was none. A delay or an adjustment needs no amount."""
        if side.event == "delay":
            return bool(row.values.get("delay", "date" in values))
        if "amount" in values or side.columns["amount"] in (*row.dashes, *row.merged):
            return bool(values.get("amount"))
        if values and side.event != "adjustment":
            said = tr("'{event}' has no amount in this row, and was not read", event=side.event)
            self.table.intake.note(self.table.where(row, side.columns[next(iter(values))]), said)
        return side.event == "adjustment" and ("date" in values or "factor" in values or bool(values.get("repriced")))

    def _about(self, event: str, row: Row) -> dict[str, Any]:
        assert self.head
        head = self.head.values["event"].event
        if head == "certificate":
            return {"event": Named(event), "certificate": self.head.values["number"]}
        if event == "adjustment" and head == "advance":
            period = {"period": row.values["period"]} if "period" in row.values else {}
            return {"event": Named("advance-redetermination"), **period}
        return {"event": Named(event, head if event == "payment" else None)}

    def _take_payable(self, row: Row) -> None:
        if "payment" not in self.table.headers and row.values.keys() >= {"payment_date", "payable"}:
            row.values["payment"] = row.values["payable"]
            if self.table.is_first("payable"):
                said = tr("no column says what was paid, so where there is a day of payment this amount was taken")
                self.table.intake.note(self.table.where(row, "payable"), said)

    def _claims(self, row: Row) -> Iterator[Claim]:
        values, number = row.values, _serial(row.values.get("number", ""))
        if not isinstance(number, int):
            return
        adjustment = total(values.get(name, _ZERO) for name in ("adjustment", "second_adjustment"))
        taken_off = [values.get(name, _ZERO).copy_negate() for name in ("retention", "fine")]
        parts = [adjustment, values.get("interest", _ZERO), *taken_off]
        either_way = tuple(dict.fromkeys(map(total, product(*((_ZERO, part) for part in parts)))))
        for column in ("recovered", "net", "payable", "cumulative"):
            if column in values:
                where = self.table.where(row, column)
                if column == "recovered" or column == "cumulative":
                    yield Claim(number, column, values[column], where)
                else:
                    yield Claim(number, "net", values[column], where, either_way)
        self._check_updated(row, adjustment)

    def _check_updated(self, row: Row, adjustment: Decimal) -> None:
        """The amount with its adjustment, which one office starts from the gross and another from the net."""
        values = row.values
        if "updated" not in values or "amount" not in values:
            return
        if "adjustment" not in self.table.headers and values["updated"] != values["amount"]:
            if self.table.is_first("updated"):
                cause = tr("this column does not tell the adjustment: it may start from the gross or from the net")
                remedy = tr("Add a column Adecuación with the adjustment alone, or under [columns] give it 'ignore'.")
                remedy += " " + tr("If it is the gross at the new prices, give it 'repriced'.")
                self.table.refuse(row, "updated", cause, remedy)
            return
        gross = total((values["amount"], adjustment))
        if values["updated"] not in (gross, gross - values.get("recovered", _ZERO)):
            said = tr(
                "the table states {stated:exact}, and the amount with its adjustment is {ours:exact}",
                stated=values["updated"],
                ours=gross,
            )
            self.table.intake.note(self.table.where(row, "updated"), said)


def _serial(words: str) -> int | str:
    try:
        return cells.serial(words)
    except Unreadable:
        return words


CERTIFICATE_SHEET = Shape("certificate-sheet", "events", _find, _read)
