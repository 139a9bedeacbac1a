"""The sheets of the work at base prices: certificates, enmiendas, and the advances that certificates repay."""

from collections.abc import Sequence
from typing import NamedTuple

from ledger.domain import events as ev
from ledger.domain.entries import Entry, of_kind
from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.standing.records import Balance
from projections.calculation.work.advances import Advance
from projections.calculation.work.works import Work
from projections.reports.naming import advance_name
from projections.reports.workbook.analyses import AnalysisSheets
from projections.reports.workbook.grid import NOTHING, Book, Formula, Input, Ref, Row, Sheet, cents, checked, net
from projections.reports.workbook.terms import TermsSheet


class State(NamedTuple):
    """The cells that hold the running figures just after an event."""

    contract_amount: Ref
    certified: Ref
    outstanding: dict[Advance, Ref]
    issued: int


class WorkSheets:
    def __init__(self, book: Book, terms: TermsSheet) -> None:
        self.terms, self.calculation, self.works = terms, terms.calculation, terms.calculation.works
        self.analyses = AnalysisSheets(book, terms)
        lines = {"item": "code", "quantity": "number", "price": "money", "amount": "money"}
        self.lines = book.sheet("lines", {"certificate": "whole"} | lines)
        self.added = book.sheet("added", {"number": "whole"} | lines)
        self.enmiendas = book.sheet(
            "enmiendas",
            {"number": "whole", "date": "day", "recorded": "money", "at_base": "money", "contract_amount": "money!"},
        )
        self.certificates = book.sheet(
            "certificates",
            {"number": "whole", "period": "month", "date": "day", "gross": "money", "certified": "money"}
            | {"advance_recovered": "money!"}
            | ({"stockpile_recovered": "money!"} if self.works.stockpiles else {})
            | {"net": "money!", "advance_outstanding": "money"},
        )
        self.stockpiles = book.sheet(
            "stockpiles", {"stockpile": "day", "certificate": "whole", "recovered": "money!", "outstanding": "money"}
        )
        self.amounts: dict[Advance, Ref] = {}
        self.shares: dict[Advance, Ref] = {}
        self._advances()
        self.rows: dict[Work, Row] = {}
        self.repaid: dict[tuple[Work, Advance], Ref] = {}
        # By the position of a certificate or an enmienda: a row for each of its lines.
        self.quantities: dict[int, list[Row]] = {}
        self.amended: dict[Entry[ev.Enmienda], Row] = {}
        self.states: dict[int, State] = {}
        self.last = self._walk()

    def name(self, work: Work) -> Text | int:
        if work.advance:
            return advance_name(work.advance)
        assert isinstance(work.entry.fact, ev.Certificate)
        return work.entry.fact.number

    def gross(self, work: Work) -> Ref:
        return self.amounts[work.advance] if work.advance else self.rows[work]["gross"]

    def _advances(self) -> None:
        terms, advance = self.terms, self.works.advance
        whole = Formula(cents(f"{terms['amount']}*{terms['advance_share']}"), advance.amount)
        self.amounts[advance], self.shares[advance] = terms.add(advance_name(advance), whole), terms["advance_share"]
        for one in self.works.stockpiles.values():
            self.amounts[one] = terms.add(advance_name(one), Input(one.amount))
            self.shares[one] = Ref(f"({self.amounts[one]}/{terms['amount']})", one.share)

    def _walk(self) -> State:
        advance, issued = self.works.advance, {work.entry.position: work for work in self.works.issued}
        state = State(self.terms["amount"], NOTHING, {advance: self.amounts[advance]}, 0)
        stockpiles = {entry.position: one for entry, one in self.works.stockpiles.items()}
        for entry, _, balance in self.calculation.moments:
            if work := issued.get(entry.position):
                state = self._certificate(work, state, balance)
            elif given := stockpiles.get(entry.position):
                state = state._replace(outstanding=state.outstanding | {given: self.amounts[given]})
            for enmienda in of_kind(ev.Enmienda, [entry]):
                state = self._enmienda(enmienda, state, balance)
            self.states[entry.position] = state
        return state

    def _lines(self, sheet: Sheet, position: int, number: int, lines: Sequence[ev.Line]) -> str:
        """Returns their sum."""
        start, named = len(sheet.rows), {next(iter(sheet.kinds)): number}
        base = self.works.analyses.base
        prices = self.analyses.base.unit_prices
        self.quantities[position] = [
            sheet.add(
                **named,
                item=line.item,
                quantity=Input(line.quantity),
                price=prices[line.item],
                amount=Formula("ROUND({quantity}*{price},2)", base.amount(line)),
            )
            for line in lines
        ]
        return cents(f"SUM({sheet.span('amount', start)})")

    def _enmienda(self, entry: Entry[ev.Enmienda], state: State, balance: Balance) -> State:
        fact, added = entry.fact, self.calculation.documents.enmiendas.get(entry)
        if added is None or not (fact.amount or fact.lines):
            return state
        lines = self._lines(self.added, entry.position, fact.number, fact.lines)
        for line, row in zip(fact.lines, self.quantities[entry.position], strict=True):
            if line.amount is not None and not fact.kind:
                row.cells |= {"price": None, "amount": Input(line.amount)}
        parts = ["{recorded}"] if fact.amount else []
        if fact.lines:
            parts.append(lines)
        row = self.amended[entry] = self.enmiendas.add(
            number=fact.number,
            date=fact.date,
            recorded=None if fact.amount is None else Input(fact.amount),
            at_base=Formula("+".join(parts), added),
            contract_amount=Formula(cents(f"{state.contract_amount}+{{at_base}}"), balance.contract_amount),
        )
        return state._replace(contract_amount=row["contract_amount"])

    def deflate(self, entry: Entry[ev.Enmienda], multiplier: Ref) -> None:
        """An amount at current prices, once the multiplier of its day has its cell."""
        row = self.amended[entry]
        if isinstance(added := row.cells["at_base"], Formula):
            row.set(
                "at_base", added._replace(text=added.text.replace("{recorded}", cents(f"{{recorded}}/({multiplier})")))
            )

    def _certificate(self, work: Work, state: State, balance: Balance) -> State:
        number = self.calculation.events.all(ev.Certificate)[state.issued].fact.number
        lines = self._lines(self.lines, work.entry.position, number, work.lines)
        row = self.rows[work] = self.certificates.add(
            number=number,
            period=work.period,
            date=work.entry.fact.date,
            gross=Formula(lines, work.gross) if work.lines else Input(work.gross),
            certified=Formula(cents(f"{state.certified}+{{gross}}"), balance.certified),
        )
        repaid, outstanding = dict(work.repayments), dict(state.outstanding)
        for advance, left in state.outstanding.items():
            amount = Formula(self._repayment(work, advance, state), repaid.get(advance, ZERO))
            if advance.stockpile is None:
                cell = self.repaid[work, advance] = row.set("advance_recovered", amount)
                outstanding[advance] = row.set("advance_outstanding", net([left], [cell]))
            else:
                own = self.stockpiles.add(stockpile=advance.stockpile.fact.date, certificate=number, recovered=amount)
                cell = self.repaid[work, advance] = own["recovered"]
                outstanding[advance] = own.set("outstanding", net([left], [cell]))
        cells = [self.repaid[work, advance] for advance in state.outstanding]
        if self.works.stockpiles:
            row.set("stockpile_recovered", checked(net(cells[1:]), work.stockpile_recovered))
        row.set("net", checked(net([row["gross"]], cells), work.net))
        return State(state.contract_amount, row["certified"], outstanding, state.issued + 1)

    def _repayment(self, work: Work, advance: Advance, state: State) -> str:
        if work.is_additional or (advance.stockpile and advance.stockpile.fact.date >= work.entry.fact.date):
            return "0"
        row, left = self.rows[work], state.outstanding[advance]
        part = "MIN({},{})".format(cents(f"{row['gross']}*{self.shares[advance]}"), left)
        if self.works.items:
            return str(left) if work.completes else part
        return f"IF({row['certified']}>={state.contract_amount},{left},{part})"
