"""The sheets that price each certificate, provisionally and definitively."""

from decimal import Decimal
from typing import Any

from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.prices import Price, Pricing
from projections.calculation.pricing.redeterminations import Level
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.standing.certificate import Certificate
from projections.reports.workbook.grid import Book, Formula, Input, Ref, cents
from projections.reports.workbook.redeterminations import UNIT, LevelSheets, StepSheets
from projections.reports.workbook.works import WorkSheets
from projections.texts import Text


class AdjustmentSheets:
    def __init__(self, book: Book, works: WorkSheets) -> None:
        self.works, self.stated, self.calculation = works, works.stated, works.calculation
        method = self.calculation.method
        self.moves: StepSheets | LevelSheets | None = None
        if isinstance(method, Itemised):
            self.moves = LevelSheets(book, works, method.base)
        elif isinstance(method, Stepped):
            self.moves = StepSheets(book, works)
        named = {"certificate": "whole", "stage": "code"}
        self.slices = book.sheet(
            "slices", named | {"month": "month", "work": "money", "factor": "factor", "whole": "money"}
        )
        self.lines = book.sheet(
            "priced_lines",
            named | {"month": "month", "item": "code", "quantity": "number", "price": "money", "amount": "money"},
        )
        self.sheet = book.sheet(
            "adjustments", named | {"known": "day", "basis": "money", "priced": "money", "adjustment": "money!"}
        )
        self.differences = book.sheet(
            "differences",
            {"number": "whole", "certificate": "whole", "before": "money", "after": "money", "difference": "money!"},
        )
        self._made: dict[Pricing, Ref] = {}

    def basis(self, certificate: Certificate) -> Ref:
        return self.works.rows[certificate.number][self.calculation.rules.adjusts]

    def multiplier(self, source: Any) -> Ref:
        """The cell behind a price or an updated amount: an FRi, a stepped multiplier or an itemised factor."""
        if isinstance(source, Factor):
            return self.works.factors.factor(source)
        return self.moves.multiplier(source) if self.moves else UNIT

    def moved(self, factor: object, *, provisional: bool = False) -> str:
        """What a base price is multiplied by."""
        if self.moves:
            return str(factor)
        share = f"*{self.stated['provisional_share']}" if provisional else ""
        return f"(1+(1-{self.stated['fixed_share']}){share}*({factor}-1))"

    def adjustment(self, certificate: Certificate, pricing: Pricing) -> Ref:
        if pricing not in self._made:
            definitive, gross = (pricing is certificate.definitive, self.works.rows[certificate.number]["gross"])
            named = {
                "certificate": certificate.number,
                "stage": Text("key.definitive" if definitive else "key.provisional"),
            }
            start = len(self.slices.rows)
            for work, price in pricing.slices or [(certificate.work.gross, pricing.own)]:
                whole = self._whole(certificate, price, named, definitive)
                share = Input(work) if pricing.slices else gross
                row = self.slices.add(
                    **named, month=price.month, work=share, factor=self.multiplier(price.source), whole=whole
                )
            spans = f"{self.slices.span('work', start)},{self.slices.span('whole', start)}"
            priced = Formula(cents(f"SUMPRODUCT({spans})/{gross}" if pricing.slices else row["whole"]), pricing.priced)
            adjustment = Formula(cents("{priced}-{basis}"), pricing.adjustment)
            row = self.sheet.add(
                **named, known=pricing.day, basis=self.basis(certificate), priced=priced, adjustment=adjustment
            )
            self._made[pricing] = row["adjustment"]
        return self._made[pricing]

    def _whole(self, certificate: Certificate, price: Price, named: dict[str, Any], definitive: bool) -> Formula:
        if not (definitive and isinstance(self.moves, LevelSheets) and isinstance(price.source, Level)):
            return Formula(
                f"{self.basis(certificate)}*{self.moved('{factor}', provisional=not definitive)}", price.value
            )
        start, prices = len(self.lines.rows), self.moves.levels[price.source].unit_prices
        lines = (
            certificate.work.lines,
            self.works.quantities[certificate.number],
            map(price.source.price_list.amount, certificate.work.lines),
        )
        for line, quantity, amount in zip(*lines, strict=True):
            cells = {"item": line.item, "quantity": quantity, "price": prices[line.item]}
            self.lines.add(**named, **cells, month=price.month, amount=Formula(cents("{quantity}*{price}"), amount))
        return Formula(f"SUM({self.lines.span('amount', start)})", price.value)

    def add_differences(self) -> None:
        for step in self.calculation.approvals.values() if isinstance(self.calculation.method, Stepped) else ():
            start, total = len(self.differences.rows), step.difference or ZERO
            for one, old, new in step.repriced:
                change: Decimal = new.adjustment - old.adjustment
                sides = {"before": self.adjustment(one, old), "after": self.adjustment(one, new)}
                self.differences.add(
                    number=step.decision.number,
                    certificate=one.number,
                    **sides,
                    difference=Formula(cents("{after}-{before}"), change),
                )
            if len(step.repriced) > 1:
                summed = Formula(cents(f"SUM({self.differences.span('difference', start)})"), total)
                self.differences.add(number=step.decision.number, certificate=Text("total"), difference=summed)
