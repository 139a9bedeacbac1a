"""The sheets of stepped multipliers, and of itemised variations and unit prices."""

from itertools import groupby
from typing import NamedTuple

from projections.calculation.arithmetic import ONE
from projections.calculation.pricing.redeterminations import Level, Revision, Step, factor_of
from projections.calculation.pricing.variation import Variation
from projections.reports.workbook.grid import Book, Formula, Input, Ref, Row, cents, to_places
from projections.reports.workbook.works import WorkSheets
from projections.texts import Text

UNIT = Ref("1", ONE)
_HEAD = {"number": "whole", "period": "month", "date": "day", "admissible": "whole"}


class StepSheets:
    def __init__(self, book: Book, works: WorkSheets) -> None:
        self.works, self.stated = works, works.stated
        self.sheet = book.sheet(
            "redeterminations",
            _HEAD
            | {"factor": "factor", "variation": "factor", "frozen": "factor", "multiplier": "factor!"}
            | {"remaining": "money", "remaining_updated": "money!"},
        )
        self.rows: dict[Step, Row] = {}
        for step in works.calculation.method.approved():
            if isinstance(step, Step):
                self.rows[step] = self._step(step)

    def _factor(self, step: Step | None) -> Ref:
        return self.works.factors.factor(step.fri) if step and step.fri else UNIT

    def _step(self, step: Step) -> Row:
        head = {
            "number": step.number,
            "period": step.period,
            "date": step.entry.fact.date,
            "admissible": step.admissible,
        }
        approval = self.works.calculation.approvals[step.number]
        if step.fri is None:
            return self.sheet.add(**head)
        change = Formula(
            f"{{factor}}/{self._factor(step.previous)}-1", factor_of(step) / (factor_of(step.previous) or ONE) - 1
        )
        if step.multiplier is None or approval.remaining is None or approval.remaining_updated is None:
            return self.sheet.add(**head, factor=self._factor(step), variation=change)
        share, state, issued = (
            self.stated["advance_share"],
            self.works.states[step.entry.position],
            self.works.certificates,
        )
        earlier = f"({issued.span('period', 0, state.issued)}<{{period}})*{issued.span('gross', 0, state.issued)}"
        return self.sheet.add(
            **head,
            factor=self._factor(step),
            variation=change,
            frozen=self._factor(step.frozen[0].at),
            multiplier=Formula(f"{share}*{{frozen}}+(1-{share})*{{factor}}", step.multiplier),
            remaining=Formula(cents(f"{state.contract_amount}-SUMPRODUCT({earlier})"), approval.remaining),
            remaining_updated=Formula(cents("{remaining}*{multiplier}"), approval.remaining_updated),
        )

    def multiplier(self, step: Step | None) -> Ref:
        return self.rows[step]["multiplier"] if step else UNIT


class Prices(NamedTuple):
    factor: Ref
    costs: list[Ref]
    unit_prices: dict[str, Ref]


class LevelSheets:
    def __init__(self, book: Book, works: WorkSheets, base: Level) -> None:
        self.works, self.factors = works, works.factors
        self.sheet = book.sheet(
            "redeterminations",
            _HEAD | {"variation": "factor!", "claimed": "factor", "recognised": "factor!", "factor": "factor!"},
        )
        self.weighed = book.sheet(
            "variations",
            {"number": "whole", "period": "month", "filed": "day", "item": "code", "input": "text"}
            | {"left": "number", "cost": "number", "ratio": "factor!"},
        )
        self.costs = book.sheet("costs", {"number": "whole", "item": "code", "input": "text", "cost": "number!"})
        base_costs = [row["cost"] for rows in works.inputs.values() for row in rows]
        self.levels = {base: Prices(UNIT, base_costs, works.base_prices)}
        for revision in works.calculation.method.approved():
            if isinstance(revision, Revision):
                self._revision(revision)

    def _left(self, item: str) -> str:
        added, done = self.works.added, self.works.lines
        text = str(self.works.inputs[item][0]["quantity"])
        for sign, sheet, earlier in (("+", added, ""), ("-", done, f"*({done.span('period')}<{{period}})")):
            if sheet.rows:
                known = f"EXACT({sheet.span('item')},{{item}})*({sheet.span('date')}<={{filed}}){earlier}"
                text += f"{sign}SUMPRODUCT({known}*{sheet.span('quantity')})"
        return text

    def _weigh(self, revision: Revision, variation: Variation, before: Prices) -> list[Row]:
        rows, ratios = [], self.factors.ratios
        for one, cost in zip(variation.inputs(), before.costs, strict=True):
            start = len(ratios.rows)
            for ratio in one.ratios:
                self.factors.ratio(
                    ratio, month=revision.period, component=f"{one.item} · {one.input.input}", term=ratio.current.series
                )
            mean = to_places(f"AVERAGE({ratios.span('ratio', start)})", self.factors.places) if one.ratios else "1"
            named = {"number": revision.number, "period": revision.period, "item": one.item, "input": one.input.input}
            filed, left = ((revision.request or revision.entry).fact.date, Formula(self._left(one.item), one.quantity))
            rows.append(self.weighed.add(**named, filed=filed, left=left, cost=cost, ratio=Formula(mean, one.ratio)))
        return rows

    def _revision(self, one: Revision) -> None:
        head = {"number": one.number, "period": one.period, "date": one.entry.fact.date, "admissible": one.admissible}
        if one.variation is None or one.previous is None:
            self.sheet.add(**head)
            return
        before, start, rules = self.levels[one.previous], len(self.weighed.rows), self.works.calculation.rules
        weighed = self._weigh(one, one.variation, before)
        left, cost, ratio = (self.weighed.span(column, start) for column in ("left", "cost", "ratio"))
        moved = to_places(f"SUMPRODUCT({left},{cost},{ratio})/SUMPRODUCT({left},{cost})-1", 4)
        variation = Formula(f"IF(SUMPRODUCT({left},{cost})>0,{moved},0)", one.variation.value)
        if one.level is None or one.recognised is None:
            self.sheet.add(**head, variation=variation)
            return
        granted, claimed = "{variation}", one.request.fact.variation if one.request else None
        if rules.recognises == "excess" and one.kind != "labour":
            granted += f"-SIGN({{variation}})*{self.works.stated['threshold']}"
        row = self.sheet.add(
            **head,
            variation=variation,
            claimed=None if claimed is None else Input(claimed),
            recognised=Formula(granted if claimed is None else f"MIN({granted},{{claimed}})", one.recognised),
            factor=Formula(to_places(f"{before.factor}*(1+{{recognised}})", rules.factor_decimals), one.level.factor),
        )
        self.levels[one.level] = self._prices(one.level, row, weighed)

    def _prices(self, level: Level, revision: Row, weighed: list[Row]) -> Prices:
        prices, number = Prices(revision["factor"], [], {}), revision["number"].value
        for item, rows in groupby(weighed, lambda row: row["item"].value):
            start = len(self.costs.rows)
            for row, cost in zip(rows, level.price_list.prices[item].costs, strict=True):
                moved = f"{row['cost']}*(1+{revision['recognised']}*({row['ratio']}-1)/{revision['variation']})"
                formula = Formula(f"IF({revision['variation']}=0,{row['cost']},ROUND({moved},4))", cost)
                prices.costs.append(
                    self.costs.add(number=number, item=item, input=row["input"].value, cost=formula)["cost"]
                )
            label = Text("prices.after", number=number)
            prices.unit_prices[item] = self.works.unit_price(
                item, label, self.costs.span("cost", start), level.price_list.prices[item]
            )
        return prices

    def multiplier(self, level: Level | None) -> Ref:
        return self.levels[level].factor if level else UNIT
