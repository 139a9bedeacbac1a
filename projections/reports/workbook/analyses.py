"""The sheets of the items: each input's cost, at base and after each redetermination, and the unit prices."""

from collections.abc import Sequence

from msgspec import Struct

from ledger.wording import Text
from projections.calculation.work.analyses import PriceList
from projections.reports.workbook.grid import Book, Formula, Input, Ref, Row, cents
from projections.reports.workbook.terms import TermsSheet
from projections.texts.settings import markup

_GROUPS = {
    "labour": Text("labour"),
    "materials": Text("materials"),
    "equipment": Text("equipment"),
    "fuel": Text("fuel"),
}


class Prices(Struct, frozen=True, eq=False):
    """The column that holds the inputs' costs, and each item's unit price."""

    price_list: PriceList
    costs: str
    unit_prices: dict[str, Ref]


class AnalysisSheets:
    def __init__(self, book: Book, terms: TermsSheet) -> None:
        works, steps = terms.calculation.works, terms.calculation.terms.markups
        self.sheet = book.sheet(
            "analyses",
            {"item": "code", "description": "text", "quantity": "number", "input": "name", "group": "code"}
            | {"series": "code", "cost": "number"},
        )
        self.unit_prices = book.sheet("unit_prices", {"item": "code", "prices": "code", "direct": "money"})
        # For each markup, its column and its formula; each step is on all the columns before it.
        self._markups: list[tuple[str, str]] = []
        last = "direct"
        for step in steps:
            on = cents(f"SUM({{direct}}:{{{last}}})") if self._markups else "{direct}"
            for name, rate in step.items():
                last = self.unit_prices.column(f"markup{len(self._markups)}", "money", markup(name))
                self._markups.append((last, cents(f"{on}*{terms.add(markup(name), Input(rate, 'factor'))}")))
        self._price = cents(f"SUM({{direct}}:{{{last}}})")
        self.unit_prices.column("price", "money!")
        self._driven_by = works.analyses.driven_by
        self.inputs: dict[str, list[Row]] = {}
        self._starts: dict[str, int] = {}
        for code, entry in works.items.items():
            self._starts[code], item = len(self.sheet.rows), entry.fact
            self.inputs[code] = [
                self.sheet.add(
                    item=code,
                    description=None if place else item.description,
                    quantity=None if place else Input(item.quantity),
                    input=line.input,
                    group=_GROUPS.get(line.group, line.group),
                    series=" ".join(line.series),
                    cost=Input(line.cost),
                )
                for place, line in enumerate(item.inputs)
            ]
        self.base = self._priced("cost", Text("base"), works.analyses.base)

    def span(self, item: str, column: str) -> str:
        """One item's inputs."""
        return self.sheet.span(column, self._starts[item], self._starts[item] + len(self.inputs[item]))

    def add_ratios(self, header: Text, of_drivers: Sequence[Formula]) -> str:
        """Returns the column that has each input's ratio."""
        column = self.sheet.column(f"ratio{len(self.sheet.kinds)}", "factor", header)
        for item, inputs in self.inputs.items():
            for line, driver in zip(inputs, self._driven_by[item], strict=True):
                line.cells[column] = of_drivers[driver]
        return column

    def add_costs(self, header: Text, formula: str, name: Text, price_list: PriceList) -> Prices:
        """A column with each input's new cost, and the unit prices that follow."""
        column = self.sheet.column(f"cost{len(self.sheet.kinds)}", "number", header)
        for item, inputs in self.inputs.items():
            for line, cost in zip(inputs, price_list.costs[item], strict=True):
                line.cells[column] = Formula(formula, cost)
        return self._priced(column, name, price_list)

    def _priced(self, costs: str, name: Text, price_list: PriceList) -> Prices:
        cells = {}
        for item, worked in price_list.prices.items():
            direct = Formula(cents(f"SUM({self.span(item, costs)})"), worked.direct)
            row = self.unit_prices.add(item=item, prices=name, direct=direct)
            for (column, formula), added in zip(self._markups, worked.markups, strict=True):
                row.cells[column] = Formula(formula, added.amount)
            cells[item] = row.set("price", Formula(self._price, worked.price))
        return Prices(price_list, costs, cells)
