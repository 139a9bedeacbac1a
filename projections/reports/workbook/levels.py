"""The sheets of the itemised method's variations. Each adds its ratios and new costs to the price analyses."""

from ledger.domain import events as ev
from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.ratios import Ratio
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.redeterminations import Level, Revision
from projections.calculation.pricing.variation import Move, Variation
from projections.reports.workbook.factors import FactorSheets
from projections.reports.workbook.grid import UNIT, Book, Formula, Input, Ref, Row, to_places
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
        self._ratios: dict[Ratio, Ref] = {}
        # Each item's quantity left at the last variation, and the events that that took in, with their signs.
        self._left = {item: rows[0]["quantity"] for item, rows in self.analyses.inputs.items()}
        self._counted: dict[int, int] = {}
        for revision in method.approved():
            row = self._row(revision)
            if revision.variation and revision.previous:
                self._revision(revision, row, revision.variation, revision.previous)

    def _revision(self, one: Revision, row: Row, variation: Variation, previous: Level) -> None:
        if self.calculation.rules.uses_indices:
            row.set("index_month", variation.month)
        elif one.entry.fact.variation is not None:
            row.set("recorded_variation", Input(one.entry.fact.variation))
        costs, ratios = self.analyses.prices[previous.price_list].costs, self._add_ratios(one, row, variation)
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
        self._add_costs(one.number, one.level, row, costs, ratios)

    def _ratio(self, ratio: Ratio) -> Ref:
        if ratio not in self._ratios:
            series = ratio.current.series
            self._ratios[ratio] = self.factors.ratio(ratio, month=ratio.current.period, term=series)
        return self._ratios[ratio]

    def _move(self, move: Move, row: Row) -> Formula:
        cells = [str(self._ratio(ratio)) for ratio in move.ratios]
        if len(cells) > 1:
            return Formula(to_places(f"AVERAGE({','.join(cells)})", self.factors.places), move.ratio)
        if not self.calculation.rules.uses_indices:
            return Formula(f"1+{row['recorded_variation']}", move.ratio)
        return Formula(cells[0] if cells else UNIT.text, move.ratio)

    def _add_ratios(self, one: Revision, row: Row, variation: Variation) -> str:
        column = self.analyses.sheet.column(
            f"ratio{one.number}", "factor", Text("Ratio in redet. {number}", number=one.number)
        )
        moves = [self._move(move, row) for move in variation.moves]
        for item, inputs in self.analyses.inputs.items():
            for line, driver in zip(inputs, variation.analyses.driven_by[item], strict=True):
                line.cells[column] = moves[driver]
        return column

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

    def _add_costs(self, number: int, level: Level, row: Row, costs: str, ratios: str) -> None:
        column = self.analyses.sheet.column(
            f"cost{number}", "number", Text("Cost after redet. {number}", number=number)
        )
        variation, recognised = row["variation"].value, row["recognised"].value
        part = Formula("IF({variation}=0,0,{recognised}/{variation})", recognised / variation if variation else ZERO)
        formula = f"ROUND({{{costs}}}*(1+{row.set('part', part)}*({{{ratios}}}-1)),4)"
        for item, inputs in self.analyses.inputs.items():
            for line, cost in zip(inputs, level.price_list.costs[item], strict=True):
                line.cells[column] = Formula(formula, cost)
        self.analyses.priced(
            column, Text("redetermination {number}", context="column", number=number), level.price_list
        )
