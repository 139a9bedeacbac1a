"""The sheets that price each certificate and the advance, provisionally and definitively."""

from decimal import Decimal

from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.prices import Price, Pricing, Source, StatedFactor
from projections.calculation.pricing.redeterminations import Level
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.work.works import Work
from projections.explain.pricings import decision_of
from projections.reports.workbook.factors import FactorSheets
from projections.reports.workbook.grid import UNIT, Book, Cell, Formula, Input, Ref, cents, checked, net, times
from projections.reports.workbook.levels import LevelSheets
from projections.reports.workbook.redeterminations import Redeterminations, StepSheets
from projections.reports.workbook.works import WorkSheets


def _redeterminations(book: Book, works: WorkSheets, factors: FactorSheets) -> Redeterminations | None:
    """The sheets on which the contract's method moves its prices, if it has redeterminations."""
    match method := works.calculation.method:
        case Itemised():
            return LevelSheets(book, works, factors, method)
        case Stepped():
            return StepSheets(book, works, factors, method)
    return None


class AdjustmentSheets:
    def __init__(self, book: Book, works: WorkSheets, factors: FactorSheets) -> None:
        self.works, self.factors, self.terms, self.calculation = works, factors, works.terms, works.calculation
        rules = self.calculation.rules
        self.moves = _redeterminations(book, works, factors)
        named = {"certificate": "whole", "stage": "code"}
        applied = {} if self.moves else {"applied_factor": "factor"}
        self.slices = book.sheet(
            "slices", named | {"month": "month", "work": "money", "factor": "factor", **applied, "whole": "money"}
        )
        self.lines = book.sheet(
            "priced_lines",
            named | {"month": "month", "item": "code", "quantity": "number", "price": "money", "amount": "money"},
        )
        deducted = {"deducted": "money"} if rules.adjusts == "gross-less-advance" else {}
        self.sheet = book.sheet(
            "adjustments",
            named | {"known": "day", "basis": "money", "priced": "money", **deducted, "adjustment": "money!"},
        )
        self.differences = book.sheet(
            "differences",
            {"number": "whole", "certificate": "whole", "before": "money", "after": "money", "difference": "money!"},
        )
        self.certificates = {one.work: one for one in self.calculation.adjustables}
        self._made: dict[tuple[Work, Decimal, tuple[object, ...]], Ref] = {}

    def name(self, work: Work) -> Cell:
        number = self.certificates[work].number
        return Text("Advance") if number is None else number

    def gross(self, work: Work) -> Ref:
        return (
            self.works.rows[work]["gross"]
            if work in self.works.rows
            else self.works.amounts[self.calculation.works.advance]
        )

    def basis(self, work: Work) -> Ref:
        is_net = self.calculation.rules.adjusts == "net" and work in self.works.rows
        return self.works.rows[work]["net"] if is_net else self.gross(work)

    def factor(self, source: Source) -> Ref:
        """The cell behind a price: an FRi, a stated factor, a stepped multiplier or an itemised factor."""
        if isinstance(source, Factor):
            return self.factors.factor(source)
        if isinstance(source, StatedFactor):
            return self.factors.cell_of(source)
        return self.moves.multiplier(decision_of(source)) if self.moves else UNIT

    def multiplier(self, source: Source, value: Decimal) -> Ref:
        """M, of the updated amount."""
        factor = self.factor(source)
        if self.moves or source is None or self.calculation.rules.factors == "applied":
            return factor
        return Ref(f"(1+(1-{self.terms['fixed_share']})*({factor}-1))", value)

    def adjustment(self, pricing: Pricing) -> Ref:
        """One that is priced again from the same factors keeps its row."""
        sources = tuple((price.month, price.source) for price in pricing.prices())
        key = (pricing.work, pricing.adjustment, (pricing.occasion.definitive, len(pricing.slices), *sources))
        if key not in self._made:
            self._made[key] = self._adjustment(pricing)
        return self._made[key]

    def _adjustment(self, pricing: Pricing) -> Ref:
        work, definitive, start = pricing.work, pricing.occasion.definitive, len(self.slices.rows)
        named = {"certificate": self.name(work), "stage": Text("Definitive") if definitive else Text("Provisional")}
        stated = pricing.own.source
        if isinstance(stated, StatedFactor):
            self.factors.stated(stated, self.gross(work))
        is_ratio = isinstance(stated, StatedFactor) and stated.repriced is not None
        for part, price in pricing.slices or [(work.gross, pricing.own)]:
            applied = self.calculation.method.applied(price.factor, definitive=definitive, unrounded=is_ratio)
            sliced = self.slices.add(
                **named,
                month=price.source.month if isinstance(price.source, Factor) else price.month,
                work=Input(part) if pricing.slices else self.gross(work),
                factor=self.factor(price.source),
                applied_factor=None
                if self.moves
                else Formula(self.terms.applied("{factor}", definitive=definitive, unrounded=is_ratio), applied),
                whole=Formula(self._whole(pricing, price, named), price.value),
            )
        if pricing.slices:
            spans = f"{self.slices.span('work', start)},{self.slices.span('whole', start)}"
            total = cents(f"SUMPRODUCT({spans})/{self.gross(work)}")
        elif definitive and self.calculation.method.lists_items:
            total = cents(sliced["whole"])
        elif is_ratio:
            # A share of a difference in cents is often a tie, which the ratio's binary noise would break.
            total = cents(f"ROUND({sliced['whole']},{14 - max(pricing.priced.adjusted(), 8)})")
        else:
            total = times(self.basis(work), sliced["factor" if self.moves else "applied_factor"])
        priced = Formula(total, pricing.priced)
        row = self.sheet.add(**named, known=pricing.day, basis=self.basis(work), priced=priced)
        taken = [row["basis"]]
        if pricing.deductions:
            parts = (
                cents(f"ROUND({{priced}}-{{basis}},2)*{self.works.shares[one.advance]}") for one in pricing.deductions
            )
            taken.append(
                row.set("deducted", Formula("+".join(parts), sum((one.amount for one in pricing.deductions), ZERO)))
            )
        return row.set("adjustment", checked(net([row["priced"]], taken), pricing.adjustment))

    def _whole(self, pricing: Pricing, price: Price, named: dict[str, Cell]) -> str:
        work, level = pricing.work, price.source
        if not (pricing.occasion.definitive and isinstance(level, Level)):
            return f"{self.basis(work)}*" + ("{factor}" if self.moves else "{applied_factor}")
        prices, rows = (
            self.works.analyses.prices[level.price_list].unit_prices,
            self.works.quantities[work.entry.position],
        )
        if price is pricing.own and rows:
            # Beside the quantities, as a large work has tens of thousands of them.
            if "definitive_price" not in self.works.lines.kinds:
                self.works.lines.column("definitive_price", "money")
                self.works.lines.column("definitive_amount", "money")
            for line, row in zip(work.lines, rows, strict=True):
                amount = Formula("ROUND({quantity}*{definitive_price},2)", level.price_list.amount(line))
                row.cells |= {"definitive_price": prices[line.item], "definitive_amount": amount}
            return f"SUM({self.works.lines.between('definitive_amount', rows)})"
        start = len(self.lines.rows)
        for line, row in zip(work.lines, rows, strict=True):
            amount = Formula("ROUND({quantity}*{price},2)", level.price_list.amount(line))
            cells = {"quantity": row["quantity"], "price": prices[line.item]}
            self.lines.add(**named, **cells, item=line.item, month=price.month, amount=amount)
        return f"SUM({self.lines.span('amount', start)})"

    def add_differences(self) -> dict[tuple[int, Work], Ref]:
        """What each redetermination changed in each certificate."""
        cells = {}
        for number, approval in self.calculation.approvals.items():
            start = len(self.differences.rows)
            for one, old, new in approval.repriced:
                change = Formula(cents("{after}-{before}"), new.adjustment - old.adjustment)
                sides = {"before": self.adjustment(old), "after": self.adjustment(new)}
                row = self.differences.add(number=number, certificate=one.number, **sides, difference=change)
                cells[number, one.work] = row["difference"]
            if len(approval.repriced) > 1:
                summed = Formula(
                    cents(f"SUM({self.differences.span('difference', start)})"), approval.difference or ZERO
                )
                self.differences.add(number=number, certificate=Text("Total"), difference=summed)
        return cells
