"""A certificate's quantities at a month's unit prices, and the portions into which the stepped method cuts it."""

from collections.abc import Hashable

from ledger.wording import Text
from projections.calculation.pricing.item_prices import ItemPrices
from projections.calculation.pricing.prices import Portion, Price
from projections.calculation.work.works import Work
from projections.reports.naming import advance_name
from projections.reports.workbook.analyses import Prices
from projections.reports.workbook.grid import NOTHING, Book, Cell, Formula, Ref, cents
from projections.reports.workbook.redeterminations import StepSheets
from projections.reports.workbook.works import WorkSheets

NAMED = {"certificate": "whole", "stage": "code"}


class PricedLines:
    def __init__(self, book: Book, works: WorkSheets) -> None:
        self.works = works
        self.sheet = book.sheet(
            "priced_lines",
            {"certificate": "whole", "month": "month", "item": "code", "quantity": "number"}
            | {"price": "money", "amount": "money"},
        )
        self._sums: dict[tuple[Work, Prices], str] = {}

    def total(self, work: Work, prices: Prices, month: str, beside: str | None) -> str:
        """`beside` names columns next to the quantities to use if they are free: a large work has tens of thousands."""
        if (work, prices) not in self._sums:
            rows = self.works.quantities[work.entry.position]
            if beside and rows and f"{beside}_price" not in rows[0].cells:
                self._sums[work, prices] = self._beside(work, prices, beside)
            else:
                self._sums[work, prices] = self._apart(work, prices, month)
        return self._sums[work, prices]

    def _beside(self, work: Work, prices: Prices, name: str) -> str:
        sheet, rows = self.works.lines, self.works.quantities[work.entry.position]
        price, amount = f"{name}_price", f"{name}_amount"
        if price not in sheet.kinds:
            sheet.column(price, "money")
            sheet.column(amount, "money")
        formula = cents(f"{{quantity}}*{{{price}}}")
        for line, row in zip(work.lines, rows, strict=True):
            row.cells |= {
                price: prices.unit_prices[line.item],
                amount: Formula(formula, prices.price_list.amount(line)),
            }
        return f"SUM({sheet.between(amount, rows)})"

    def _apart(self, work: Work, prices: Prices, month: str) -> str:
        start = len(self.sheet.rows)
        for line, row in zip(work.lines, self.works.quantities[work.entry.position], strict=True):
            self.sheet.add(
                certificate=self.works.name(work),
                month=month,
                item=line.item,
                quantity=row["quantity"],
                price=prices.unit_prices[line.item],
                amount=Formula("ROUND({quantity}*{price},2)", prices.price_list.amount(line)),
            )
        return f"SUM({self.sheet.span('amount', start)})"


class PortionSheet:
    """Where one multiplier will not do: by item, or with what each certificate really repays frozen."""

    def __init__(self, book: Book, steps: StepSheets, lines: PricedLines) -> None:
        self.steps, self.lines, self.works = steps, lines, steps.works
        by_item = {"at_item_prices": "money!"} if steps.calculation.method.has_definitive else {}
        self.sheet = book.sheet(
            "portions",
            NAMED
            | {"month": "month", "portion": "name", "at_base": "money", "prices_of": "month"}
            | by_item
            | {"applied_factor": "factor"},
        )
        self._prices: dict[Hashable, Prices] = {}

    def whole(self, work: Work, price: Price, named: dict[str, Cell], *, is_own: bool) -> str:
        start, frozen = len(self.sheet.rows), list[Ref]()
        for portion in price.portions:
            row = self.sheet.add(
                **named,
                month=price.month,
                portion=advance_name(portion.advance) if portion.advance else Text("Not advanced"),
                prices_of=portion.step.period if portion.step else None,
            )
            frozen.append(row.set("at_base", Formula(self._amount(work, portion, frozen), portion.amount)))
            if portion.item_prices is None or portion.at_item_prices is None:
                row.set("applied_factor", self.steps.cell(portion.step, "applied_factor"))
                continue
            prices, beside = self._item_prices(portion.item_prices), self._columns(portion, price) if is_own else None
            total = self.lines.total(work, prices, portion.item_prices.month, beside)
            row.set("at_item_prices", Formula(cents(total), portion.at_item_prices))
            row.set("applied_factor", Formula(self._by_item(work), portion.applied))
        return f"SUMPRODUCT({self.sheet.span('at_base', start)},{self.sheet.span('applied_factor', start)})"

    @staticmethod
    def _columns(portion: Portion, price: Price) -> str:
        return "definitive" if portion.step is price.source else "frozen"

    def _by_item(self, work: Work) -> str:
        moving = f"(1-{self.works.terms['fixed_share']})"
        if not work.gross:
            return f"{moving}*{{at_item_prices}}"
        return f"1+{moving}*({{at_item_prices}}/{self.works.gross(work)}-1)"

    def _amount(self, work: Work, portion: Portion, frozen: list[Ref]) -> str:
        gross = self.works.gross(work)
        if portion.item_prices and not work.gross:
            # Its items cancel out at base prices, and its factor is then their whole rise.
            return str(portion.amount)
        if portion.advance is None:
            return "-".join(map(str, [gross, *frozen]))
        if self.works.calculation.rules.advance_frozen == "repaid":
            return self.works.repaid.get((work, portion.advance), NOTHING).text
        return f"{gross}*{self.works.shares[portion.advance]}"

    def _item_prices(self, found: ItemPrices) -> Prices:
        """On the sheets of the price analyses. Those worked out on different days from the same values are one."""
        key = (found.month, *found.followed.values())
        if key not in self._prices:
            analyses, drivers = self.works.analyses, self.works.works.analyses.drivers
            name = Text("prices of {month:period}", month=found.month)
            means = [
                self.steps.factors.mean(driver.among(found.followed), mean, 4)
                for driver, mean in zip(drivers, found.means, strict=True)
            ]
            ratios = analyses.add_ratios(Text("Ratio: {prices}", prices=name), means)
            formula = f"ROUND({{{analyses.base.costs}}}*{{{ratios}}},4)"
            self._prices[key] = analyses.add_costs(Text("Cost: {prices}", prices=name), formula, name, found.price_list)
        return self._prices[key]
