"""The sheet of the redeterminations, and its stepped multipliers."""

from collections.abc import Mapping

from projections.calculation.pricing.redeterminations import Redetermination, Step, factor_of
from projections.calculation.pricing.stepped import Stepped
from projections.reports.workbook.factors import FactorSheets
from projections.reports.workbook.grid import UNIT, Book, Formula, Input, Ref, Row, cents, times, to_places
from projections.reports.workbook.works import WorkSheets


class Redeterminations:
    """What both methods show of one: when it was approved, and the work that it left."""

    def __init__(self, book: Book, works: WorkSheets, columns: Mapping[str, str]) -> None:
        self.works, self.terms, self.calculation = works, works.terms, works.calculation
        head = {"number": "whole", "period": "month", "date": "day", "admissible": "whole"}
        self.sheet = book.sheet(
            "redeterminations",
            {**head, **columns, "remaining": "money", "remaining_updated": "money!"},
        )
        self.rows: dict[Redetermination, Row] = {}
        self.multipliers: dict[Redetermination, Ref] = {}

    def multiplier(self, one: Redetermination | None) -> Ref:
        return self.multipliers[one] if one else UNIT

    def _row(self, one: Redetermination) -> Row:
        day = one.entry.fact.date
        self.rows[one] = self.sheet.add(number=one.number, period=one.period, date=day, admissible=one.admissible)
        return self.rows[one]

    def _moves_prices(self, one: Redetermination, multiplier: Ref) -> None:
        self.multipliers[one] = multiplier
        approval, state = self.calculation.approvals[one.number], self.works.states[one.entry.position]
        periods, amounts = (self.works.certificates.span(column, 0, state.issued) for column in ("period", "gross"))
        earlier = f"-SUMPRODUCT(({periods}<{{period}})*{amounts})" if state.issued else ""
        if approval.decision is one and approval.remaining is not None and approval.remaining_updated is not None:
            row = self.rows[one]
            left = row.set("remaining", Formula(cents(f"{state.contract_amount}{earlier}"), approval.remaining))
            row.set("remaining_updated", Formula(times(left, multiplier), approval.remaining_updated))


class StepSheets(Redeterminations):
    def __init__(self, book: Book, works: WorkSheets, factors: FactorSheets, method: Stepped) -> None:
        figures = ("variation", "factor", "applied_factor", "frozen")
        super().__init__(book, works, dict.fromkeys(figures, "factor") | {"multiplier": "factor!"})
        self.factors, self.method = factors, method
        for step in method.approved():
            row = self._row(step)
            if not step.missing:
                self._multiplier(step, row, self._factor(step, row))

    def cell(self, step: Step | None, column: str) -> Ref:
        return self.rows[step][column] if step else UNIT

    def _factor(self, step: Step, row: Row) -> str:
        """Returns the formula of its applied factor."""
        fri, before = step.fri and self.factors.factor(step.fri), self.cell(step.previous, "factor")
        if step.variation is None:
            row.set("factor", fri or Input(factor_of(step)))
            if before.value:
                row.set("variation", Formula(f"{{factor}}/{before}-1", factor_of(step) / before.value - 1))
            return self.terms.applied("{factor}")
        places = self.calculation.rules.chain_decimals
        row.set("variation", Formula(f"{fri}-1", step.variation) if fri else Input(step.variation))
        row.set("factor", Formula(to_places(f"{before}*(1+{{variation}})", places), factor_of(step)))
        jump = self.terms.applied("(1+{variation})")
        return to_places(f"{self.cell(step.previous, 'applied_factor')}*({jump})", places)

    def _multiplier(self, step: Step, row: Row, applied: str) -> None:
        if step.applied is None or step.multiplier is None:
            return
        row.set("applied_factor", Formula(applied, step.applied))
        kept = [(self.works.shares[one.advance], self.cell(one.at, "applied_factor")) for one in step.frozen]
        kept[0] = kept[0][0], row.set("frozen", kept[0][1])
        frozen, shares = "+".join(f"{share}*{at}" for share, at in kept), "-".join(str(share) for share, _ in kept)
        multiplier = Formula(f"{frozen}+(1-{shares})*{{applied_factor}}", step.multiplier)
        self._moves_prices(step, row.set("multiplier", multiplier))
