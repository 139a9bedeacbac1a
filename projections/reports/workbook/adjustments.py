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
from projections.reports.workbook.by_item import NAMED, PortionSheet, PricedLines
from projections.reports.workbook.factors import FactorSheets
from projections.reports.workbook.grid import (
    UNIT,
    Book,
    Cell,
    Formula,
    Input,
    Ref,
    Row,
    cents,
    checked,
    net,
    quotient_in_cents,
    times,
)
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
        applied = {} if self.moves else {"applied_factor": "factor"}
        self.slices = book.sheet(
            "slices", NAMED | {"month": "month", "work": "money", "factor": "factor", **applied, "whole": "money"}
        )
        self.lines = PricedLines(book, works)
        self.portions = PortionSheet(book, self.moves, self.lines) if isinstance(self.moves, StepSheets) else None
        deducted = {"deducted": "money"} if rules.adjusts == "gross-less-advance" else {}
        is_updated = any(one.definitive and one.definitive.update for one in self.calculation.certificates)
        updated = {"nominal_balance": "money", "balance_update": "money"} if is_updated else {}
        self.sheet = book.sheet(
            "adjustments",
            NAMED
            | {"known": "day", "basis": "money", "priced": "money", **deducted, **updated, "adjustment": "money!"},
        )
        self.differences = book.sheet(
            "differences",
            {"number": "whole", "certificate": "whole", "before": "money", "after": "money", "difference": "money!"},
        )
        self.certificates = {one.work: one for one in self.calculation.adjustables}
        self._slices: dict[Ref, list[Row]] = {}
        self._made: dict[tuple[Work, Decimal, tuple[object, ...]], Ref] = {}

    def basis(self, work: Work) -> Ref:
        is_net = self.calculation.rules.adjusts == "net" and work in self.works.rows
        return self.works.rows[work]["net"] if is_net else self.works.gross(work)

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
        sources = [(price.month, price.source) for price in pricing.prices()]
        key = (
            pricing.work,
            pricing.adjustment,
            (pricing.occasion.definitive, len(pricing.slices), pricing.update, *sources),
        )
        if key not in self._made:
            start = len(self.slices.rows)
            self._made[key] = self._adjustment(pricing)
            self._slices[self._made[key]] = self.slices.rows[start:]
        return self._made[key]

    def slices_of(self, pricing: Pricing) -> list[tuple[Price, Row]]:
        prices = [price for _, price in pricing.slices] or [pricing.own]
        return list(zip(prices, self._slices[self.adjustment(pricing)], strict=False))

    def _adjustment(self, pricing: Pricing) -> Ref:
        work, stage = pricing.work, Text("Definitive") if pricing.occasion.definitive else Text("Provisional")
        named: dict[str, Cell] = {"certificate": self.works.name(work), "stage": stage}
        priced = Formula(self._priced(pricing, named), pricing.priced)
        row = self.sheet.add(**named, known=pricing.day, basis=self.basis(work), priced=priced)
        added, taken = [row["priced"]], [row["basis"]]
        if pricing.deductions:
            parts = (
                cents(f"ROUND({{priced}}-{{basis}},2)*{self.works.shares[one.advance]}") for one in pricing.deductions
            )
            taken.append(
                row.set("deducted", Formula("+".join(parts), sum((one.amount for one in pricing.deductions), ZERO)))
            )
        if pricing.update:
            added.append(self._update(pricing, row, net(added, taken)))
        return row.set("adjustment", checked(net(added, taken), pricing.adjustment))

    def _priced(self, pricing: Pricing, named: dict[str, Cell]) -> str:
        work, definitive, start = pricing.work, pricing.occasion.definitive, len(self.slices.rows)
        gross, stated = self.works.gross(work), pricing.own.source
        if isinstance(stated, StatedFactor):
            self.factors.stated(stated, gross)
        is_ratio = isinstance(stated, StatedFactor) and stated.repriced is not None
        for part, price in pricing.slices or [(work.gross, pricing.own)]:
            applied = self.calculation.method.applied(price.factor, definitive=definitive, unrounded=is_ratio)
            sliced = self.slices.add(
                **named,
                month=price.source.month if isinstance(price.source, Factor) else price.month,
                work=Input(part) if pricing.slices else gross,
                factor=None if self._goes_by_portions(pricing) else self.factor(price.source),
                applied_factor=None
                if self.moves
                else Formula(self.terms.applied("{factor}", definitive=definitive, unrounded=is_ratio), applied),
                whole=Formula(self._whole(pricing, price, named), price.value),
            )
        if pricing.slices:
            spans = f"{self.slices.span('work', start)},{self.slices.span('whole', start)}"
            exact = sum((part * price.value for part, price in pricing.slices), ZERO) / work.gross
            return quotient_in_cents(f"SUMPRODUCT({spans})/{gross}", exact)
        if is_ratio or self._goes_by_portions(pricing) or (definitive and self.moves):
            return quotient_in_cents(sliced["whole"], pricing.own.value)
        return times(self.basis(work), sliced["factor" if self.moves else "applied_factor"])

    def _goes_by_portions(self, pricing: Pricing) -> bool:
        is_uneven = pricing.occasion.definitive or self.calculation.rules.advance_frozen == "repaid"
        return self.portions is not None and is_uneven

    def _whole(self, pricing: Pricing, price: Price, named: dict[str, Cell]) -> str:
        work, level, is_own = pricing.work, price.source, price is pricing.own
        if self.portions and self._goes_by_portions(pricing):
            return self.portions.whole(work, price, named, is_own=is_own)
        if pricing.occasion.definitive and isinstance(level, Level) and isinstance(self.moves, LevelSheets):
            prices = self.moves.prices[level.price_list]
            return self.lines.total(work, prices, price.month, "definitive" if is_own else None)
        return f"{self.basis(work)}*" + ("{factor}" if self.moves else "{applied_factor}")

    def _update(self, pricing: Pricing, row: Row, nominal: Ref) -> Ref:
        """What a definitive balance gains by being settled at the last redetermination's values."""
        provisional, steps = self.certificates[pricing.work].provisional, self.moves
        assert isinstance(steps, StepSheets)
        balance = row.set("nominal_balance", net([nominal], [self.adjustment(provisional)] if provisional else []))
        last, own = (
            steps.cell(steps.method.step_in(month, pricing.occasion.approvals), "factor")
            for month in (None, pricing.work.period)
        )
        updated = quotient_in_cents(f"{balance}*{last}/{own}", balance.value * last.value / own.value)
        return row.set("balance_update", Formula(cents(f"{updated}-{balance}"), pricing.update))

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
