"""The sheets of the itemised method's variations. Each adds its ratios and new costs to the price analyses."""

from ledger.domain import events as ev
from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.redeterminations import Level, Revision
from projections.calculation.pricing.variation import Move, Variation
from projections.reports.workbook.factors import FactorSheets
from projections.reports.workbook.grid import Book, Formula, Input, Row, to_places
from projections.reports.workbook.redeterminations import Redeterminations
from projections.reports.workbook.works import WorkSheets


class LevelSheets(Redeterminations):
    def __init__(self, book: Book, works: WorkSheets, factors: FactorSheets, method: Itemised) -> None:
        stated = {"index_month": "month"} if method.rules.uses_indices else {"recorded_variation": "factor"}
        figures = {"variation": "factor!", "claimed": "factor", "recognised": "factor!", "part": "factor"}
        super().__init__(book, works, stated | figures | {"factor": "factor!"})
        self.factors, self.analyses = factors, works.analyses
        self.weighed = book.sheet(
            "variations",
            {"number": "whole", "item": "code", "left": "number", "cost_before": "money", "cost_after": "money"},
        )
        self.prices = {method.base.price_list: self.analyses.base}
        # Each item's quantity left at the last variation, and the events that that took in, with their signs.
        self._left = {item: rows[0]["quantity"] for item, rows in self.analyses.inputs.items()}
        self._counted: dict[int, int] = {}
        for approved in method.approved():
            self._revision(
                approved,
                self._row(approved),
                Text("redetermination {number}", context="column", number=approved.number),
            )
            for later in approved.chain:
                if later not in self.rows:
                    self._again(later, approved)

    def _again(self, later: Revision, approved: Revision) -> None:
        """One for a later month, worked out on the prices of one that was approved after it."""
        if "again_after" not in self.sheet.kinds:
            self.sheet.column("again_after", "whole")
        row = self._row(later)
        row.set("again_after", approved.number)
        self._revision(
            later,
            row,
            Text("redetermination {number}, again after {other}", number=later.number, other=approved.number),
        )

    def _revision(self, one: Revision, row: Row, name: Text) -> None:
        variation, previous = one.variation, one.previous
        if not (variation and previous):
            return
        if self.calculation.rules.uses_indices:
            row.set("index_month", variation.month)
        elif one.entry.fact.variation is not None:
            row.set("recorded_variation", Input(one.entry.fact.variation))
        costs, moves = self.prices[previous.price_list].costs, [self._move(move, row) for move in variation.moves]
        ratios = self.analyses.add_ratios(Text("Ratio: {prices}", prices=name), moves)
        row.set("variation", Formula(self._weigh(one, variation, costs, ratios), variation.value))
        if one.level is None or one.recognised is None:
            return
        rules, granted = self.calculation.rules, "{variation}"
        claimed = one.request.fact.variation if one.request else None
        if rules.recognises == "excess" and one.kind != "labour":
            granted += f"-SIGN({{variation}})*{self.terms['threshold']}"
        if claimed is not None:
            granted = f"MIN({granted},{row.set('claimed', Input(claimed))})"
        row.set("recognised", Formula(granted, one.recognised))
        factor = to_places(f"{self.multiplier(one.before)}*(1+{{recognised}})", rules.factor_decimals)
        self._moves_prices(one, row.set("factor", Formula(factor, one.level.factor)))
        self._add_costs(name, one.level, row, costs, ratios)

    def _move(self, move: Move, row: Row) -> Formula:
        if self.calculation.rules.uses_indices:
            return self.factors.mean(move.ratios, move.ratio, self.factors.places)
        return Formula(f"1+{row['recorded_variation']}", move.ratio)

    def _left_now(self, one: Revision) -> dict[str, str]:
        """Each item's quantity left: as at the last variation, with the lines that came or went since."""
        events, filed = self.calculation.events, one.filing.fact.date
        counted = {entry.position: 1 for entry in events.all(ev.Enmienda) if entry.fact.date <= filed}
        issued = (entry for entry in events.all(ev.Certificate) if entry.fact.date <= filed)
        counted |= {entry.position: -1 for entry in issued if entry.fact.period < one.period}
        left = {item: cell.text for item, cell in self._left.items()}
        for position in counted | self._counted:
            if change := counted.get(position, 0) - self._counted.get(position, 0):
                for row in self.works.quantities.get(position, ()):
                    left[str(row.cells["item"])] += f"{'+' if change > 0 else '-'}{row['quantity']}"
        self._counted = counted
        return left

    def _weigh(self, one: Revision, variation: Variation, costs: str, ratios: str) -> str:
        start, span = len(self.weighed.rows), self.analyses.span
        for item, formula in self._left_now(one).items():
            inputs, left = list(variation.inputs(item)), variation.left[item]
            before, after = sum(line.cost for line in inputs), sum(line.cost * line.ratio for line in inputs)
            self._left[item] = self.weighed.add(
                number=one.number,
                item=item,
                left=Formula(f"ROUND({formula},10)", left),
                cost_before=Formula(f"{{left}}*SUM({span(item, costs)})", left * before),
                cost_after=Formula(f"{{left}}*SUMPRODUCT({span(item, costs)},{span(item, ratios)})", left * after),
            )["left"]
        old, new = (f"SUM({self.weighed.span(column, start)})" for column in ("cost_before", "cost_after"))
        return f"IF({old}>0,{to_places(f'{new}/{old}-1', 4)},0)"

    def _add_costs(self, name: Text, level: Level, row: Row, costs: str, ratios: str) -> None:
        variation, recognised = row["variation"].value, row["recognised"].value
        part = Formula("IF({variation}=0,0,{recognised}/{variation})", recognised / variation if variation else ZERO)
        formula = f"ROUND({{{costs}}}*(1+{row.set('part', part)}*({{{ratios}}}-1)),4)"
        header = Text("Cost: {prices}", prices=name)
        self.prices[level.price_list] = self.analyses.add_costs(header, formula, name, level.price_list)
