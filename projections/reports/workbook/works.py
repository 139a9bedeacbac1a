"""The sheets of the work at base prices: items, certificates and enmiendas."""

from collections.abc import Sequence
from typing import Any, NamedTuple, cast

from ledger import events as ev
from ledger.entries import Entry
from projections.calculation.arithmetic import ZERO
from projections.calculation.standing.records import Balance
from projections.calculation.work.unit_prices import UnitPrice
from projections.reports.workbook.factors import FactorSheets
from projections.reports.workbook.grid import Book, Formula, Input, Ref, Row, Sheet, cents
from projections.texts import Text


class State(NamedTuple):
    """The cells that hold the running figures just after an event."""

    contract_amount: Ref
    certified: Ref
    outstanding: Ref
    issued: int


class WorkSheets:
    def __init__(self, book: Book, factors: FactorSheets) -> None:
        self.factors, self.calculation, self.stated = factors, factors.calculation, factors.stated
        self.works = self.calculation.works
        self.analyses = book.sheet(
            "analyses",
            {"item": "code", "description": "text", "quantity": "number", "input": "text", "group": "code"}
            | {"series": "text", "cost": "number"},
        )
        self.unit_prices = book.sheet(
            "unit_prices", {"item": "code", "prices": "code", "figure": "code", "amount": "money", "price": "money!"}
        )
        lines = {"number": "whole", "date": "day", "period": "month", "item": "code", "quantity": "number"}
        self.lines = book.sheet("lines", lines | {"price": "money", "amount": "money"})
        self.added = book.sheet("added", lines | {"amount": "money"})
        self.enmiendas = book.sheet(
            "enmiendas", {"number": "whole", "date": "day", "amount": "money", "contract_amount": "money!"}
        )
        self.certificates = book.sheet(
            "certificates",
            {"number": "whole", "period": "month", "date": "day", "gross": "money", "certified": "money"}
            | {"advance_recovered": "money!", "net": "money!", "advance_outstanding": "money"},
        )
        self._markups = [
            [factors.terms_sheet.add(figure=name, value=Input(rate, "factor"))["value"] for name, rate in step.items()]
            for step in self.calculation.terms.markups
        ]
        self.inputs: dict[str, list[Row]] = {}
        self.base_prices = {code: self._item(code) for code in self.works.items}
        self.rows: dict[int | None, Row] = {}
        self.quantities: dict[int | None, list[Ref]] = {}
        self.states: dict[int, State] = {}
        self._walk()

    def _item(self, code: str) -> Ref:
        item, start = self.works.items[code].fact, len(self.analyses.rows)
        self.inputs[code] = [
            self.analyses.add(
                item=code,
                description=None if place else item.description,
                quantity=None if place else Input(item.quantity),
                input=line.input,
                group=Text(f"kind.{line.group}")
                if line.group in ("labour", "materials", "equipment", "fuel")
                else line.group,
                series=" ".join(line.series),
                cost=Input(line.cost),
            )
            for place, line in enumerate(item.inputs)
        ]
        return self.unit_price(
            code, Text("prices.base"), self.analyses.span("cost", start), self.works.analyses.base.prices[code]
        )

    def unit_price(self, item: str, prices: Text, costs: str, worked: UnitPrice) -> Ref:
        direct = Formula(cents(f"SUM({costs})"), worked.direct)
        price = self.unit_prices.add(item=item, prices=prices, figure=Text("step.direct"), price=direct)["price"]
        markups = iter(worked.markups)
        for step in self._markups:
            on = price
            for rate, markup in zip(step, markups, strict=False):
                amount = Formula(cents(f"{on}*{rate}"), markup.amount)
                running = Formula(cents(f"{price}+{{amount}}"), price.value + markup.amount)
                price = self.unit_prices.add(
                    item=item, prices=prices, figure=markup.name, amount=amount, price=running
                )["price"]
        return price

    def _walk(self) -> None:
        advance = Formula(cents(f"{self.stated['amount']}*{self.stated['advance_share']}"), self.works.advance.amount)
        outstanding = self.factors.terms_sheet.add(figure=Text("term.advance"), value=advance)["value"]
        state = State(self.stated["amount"], Ref("0", ZERO), outstanding, 0)
        for entry, due, balance in self.calculation.moments:
            if type(entry.fact) is ev.Certificate:
                row = self.rows[entry.fact.number] = self._certificate(
                    cast("Entry[ev.Certificate]", entry), state, balance
                )
                state = State(state.contract_amount, row["certified"], row["advance_outstanding"], state.issued + 1)
            elif type(entry.fact) is ev.Enmienda and (entry.fact.amount or entry.fact.lines):
                fact, start = entry.fact, len(self.added.rows)
                self._lines(self.added, entry, fact.lines)
                if fact.amount and fact.lines:
                    self.added.add(number=fact.number, date=fact.date, amount=Input(fact.amount))
                amount = (
                    Formula(f"SUM({self.added.span('amount', start)})", due or ZERO)
                    if fact.lines
                    else Input(due or ZERO)
                )
                total = Formula(cents(f"{state.contract_amount}+{{amount}}"), balance.contract_amount)
                row = self.enmiendas.add(number=fact.number, date=fact.date, amount=amount, contract_amount=total)
                state = state._replace(contract_amount=row["contract_amount"])
            self.states[entry.position] = state

    def _lines(self, sheet: Sheet, entry: Entry[Any], lines: Sequence[ev.Line]) -> list[Ref]:
        quantities = []
        for line in lines:
            price, stated = self.base_prices[line.item], getattr(line, "amount", None)
            amount = Formula(cents(f"{{quantity}}*{price}"), self.works.analyses.base.amount(line))
            row = sheet.add(
                **{name: getattr(entry.fact, name) for name in ("number", "date", "period")},
                **({"price": price} if "price" in sheet.kinds else {}),
                item=line.item,
                quantity=Input(line.quantity),
                amount=amount if stated is None else Input(stated),
            )
            quantities.append(row["quantity"])
        return quantities

    def _certificate(self, entry: Entry[ev.Certificate], state: State, balance: Balance) -> Row:
        one, start = self.calculation.numbered[entry.fact.number], len(self.lines.rows)
        self.quantities[one.number] = self._lines(self.lines, entry, entry.fact.lines)
        gross = (
            Formula(cents(f"SUM({self.lines.span('amount', start)})"), one.work.gross)
            if entry.fact.lines
            else Input(one.work.gross)
        )
        share = f"MIN({cents('{gross}*' + str(self.stated['advance_share']))},{state.outstanding})"
        if self.works.items:
            recovered = str(state.outstanding) if one.work.completes else share
        else:
            recovered = f"IF({{certified}}>={state.contract_amount},{state.outstanding},{share})"
        return self.certificates.add(
            number=one.number,
            period=one.period,
            date=entry.fact.date,
            gross=gross,
            certified=Formula(cents(f"{state.certified}+{{gross}}"), balance.certified),
            advance_recovered=Formula(recovered, one.work.recovered),
            net=Formula(cents("{gross}-{advance_recovered}"), one.work.net),
            advance_outstanding=Formula(
                cents(f"{state.outstanding}-{{advance_recovered}}"), balance.advance_outstanding
            ),
        )
