"""The sheets from index values up to FRi."""

from collections.abc import Hashable, Sequence
from decimal import Decimal

from ledger.domain.formula import ROOT
from projections.calculation.arithmetic import ONE
from projections.calculation.indices.baskets import Basket
from projections.calculation.indices.factor import Factor, Rate
from projections.calculation.indices.publications import Publication
from projections.calculation.indices.ratios import Ratio
from projections.calculation.pricing.prices import StatedFactor
from projections.reports.workbook.grid import UNIT, Book, Cell, Formula, Input, Ref, to_places
from projections.reports.workbook.terms import TermsSheet
from projections.texts.labels import STATUSES


class FactorSheets:
    def __init__(self, book: Book, stated: TermsSheet) -> None:
        self.calculation, self.terms = stated.calculation, stated
        terms, self.places = self.calculation.terms, 4 if stated.rules.rounding == "components" else None
        self.taken = book.sheet("stated", {"position": "whole", "date": "day", "month": "month", "factor": "factor"})
        self.weights = book.sheet(
            "formula", {"component": "code", "term": "code", "description": "text", "weight": "factor"}
        )
        self.indices = book.sheet(
            "indices",
            {
                "series": "code",
                "description": "prose",
                "period": "month",
                "value": "number",
                "published": "day",
                "status": "code",
                "position": "whole",
            },
        )
        self.ratios = book.sheet(
            "ratios",
            {"month": "month"}
            | ({"component": "code", "term": "code", "weight": "factor"} if terms.formula else {"term": "code"})
            | {"reference": "number", "current": "number", "ratio": "factor!"},
        )
        self.components = book.sheet("components", {"month": "month", "component": "code", "value": "factor!"})
        financing = ("base_rate", "rate", "base_cost", "month_cost", "variation") if terms.financial_cost else ()
        self.factors = book.sheet(
            "factors",
            {
                "month": "month",
                "index_month": "month",
                "sum": "factor",
                **dict.fromkeys(financing, "factor"),
                "factor": "factor!",
            },
        )
        self._made: dict[Hashable, Ref] = {}
        self._weights = {
            name: [
                self.weights.add(
                    component=name,
                    term=one.key,
                    description=one.label or self.calculation.book.catalogue.name(one.of),
                    weight=None if one.weight is None else Input(one.weight),
                )
                for one in component
            ]
            for name, component in (terms.formula or {}).items()
        }

    def stated(self, one: StatedFactor, gross: Ref) -> Ref:
        if one not in self._made:
            row = self.taken.add(position=one.entry.position, date=one.entry.fact.date, month=one.month)
            if one.repriced is None:
                self._made[one] = row.set("factor", Input(one.value))
            else:
                if "at_new_prices" not in self.taken.kinds:
                    self.taken.column("at_new_prices", "money")
                repriced = row.set("at_new_prices", Input(one.repriced))
                self._made[one] = row.set("factor", Formula(f"{repriced}/{gross}", one.value))
        return self._made[one]

    def cell_of(self, one: StatedFactor) -> Ref:
        """Of one that has priced something already."""
        return self._made[one]

    def index(self, one: Publication) -> Ref:
        if one not in self._made:
            if one.is_late and "stands_in" not in self.indices.kinds:
                self.indices.column("stands_in", "day")
            row = self.indices.add(
                series=one.series,
                description=self.calculation.book.catalogue.name(one.series),
                period=one.period,
                value=Input(one.value),
                published=one.published,
                status=one.status and STATUSES[one.status],
                position=one.position,
            )
            if one.is_late:
                row.set("stands_in", one.counts_from)
            self._made[one] = row["value"]
        return self._made[one]

    def _taken(self, cell: object, places: int | None) -> str:
        """Where ratios are not rounded, the indices are."""
        return str(cell) if places else f"ROUND({cell},4)"

    def mean(self, ratios: Sequence[Ratio], value: Decimal, places: int | None) -> Formula:
        """What moves an input of a price analysis: the mean of its series' ratios."""
        for ratio in ratios:
            if (ratio, places) not in self._made:
                labels: dict[str, Cell] = {"month": ratio.current.period, "term": ratio.current.series}
                self._made[ratio, places] = self._ratio(ratio, places, labels)
        cells = [self._made[ratio, places].text for ratio in ratios] or [UNIT.text]
        return Formula(to_places(f"AVERAGE({','.join(cells)})", places) if len(cells) > 1 else cells[0], value)

    def _ratio(self, ratio: Ratio, places: int | None, labels: dict[str, Cell]) -> Ref:
        above = [*(self.index(link.old) for link in ratio.links), "{current}"]
        below = ["{reference}", *(self.index(link.new) for link in ratio.links)]
        quotient = "/".join(
            ["*".join(self._taken(one, places) for one in above), *(self._taken(one, places) for one in below)]
        )
        return self.ratios.add(
            **labels,
            reference=self.index(ratio.reference),
            current=self.index(ratio.current),
            ratio=Formula(f"ROUND({quotient},4)" if places else quotient, ratio.value),
        )["ratio"]

    def _basket(self, basket: Basket) -> Ref:
        # Baskets worked out on different days from the same publications are one basket.
        key = (basket.month, *basket.ratios.values())
        if key not in self._made:
            cells: dict[str, Ref] = {}
            for component in self.calculation.method.inputs.baskets.formula.components:
                name, terms, weights, _ = component
                divisor = component.divisor(self.calculation.method.factors.normalise)
                start = len(self.ratios.rows)
                for term, row in zip(terms, self._weights[name], strict=True):
                    labels: dict[str, Cell] = {
                        "month": basket.month,
                        "component": name,
                        "term": term,
                        "weight": row["weight"] if weights else None,
                    }
                    if term in cells:
                        self.ratios.add(**labels, ratio=cells[term])
                    else:
                        self._ratio(basket.ratios[term], self.places, labels)
                values, shares = self.ratios.span("ratio", start), self.ratios.span("weight", start)
                total = f"SUMPRODUCT({shares},{values})" if weights else f"AVERAGE({values})"
                total += f"/SUM({shares})" if weights and divisor != ONE else ""
                value = Formula(to_places(total, None if name == ROOT else self.places), basket.values[name])
                cells[name] = self.components.add(month=basket.month, component=name, value=value)["value"]
            self._made[key] = cells[ROOT]
        return self._made[key]

    def _rate(self, rate: Rate) -> Formula:
        if rate.publication is None:
            return Formula(str(self.terms["base_rate"]), rate.value)
        return Formula(self._taken(self.index(rate.publication), self.places), rate.value)

    def _cost(self, column: str, rate: Rate) -> Formula:
        return Formula(to_places(f"(1+{{{column}}}/12)^({self.terms['days']}/30)-1", self.places), rate.cost)

    def factor(self, factor: Factor) -> Ref:
        total, financing = self._basket(factor.basket), factor.financing
        key = (factor.month, total, financing)
        if key not in self._made:
            cells: dict[str, Cell] = {"month": factor.month, "index_month": factor.basket.month, "sum": total}
            product = "{sum}"
            if financing:
                change = to_places("({month_cost}-{base_cost})/{base_cost}", self.places)
                cells |= {"base_rate": self._rate(financing.base), "base_cost": self._cost("base_rate", financing.base)}
                cells |= {"rate": self._rate(financing.current), "month_cost": self._cost("rate", financing.current)}
                cells["variation"] = Formula(change, financing.variation)
                product += f"*(1+{self.terms['k']}*{{variation}})"
            rounded = Formula(to_places(product, self.calculation.rules.factor_decimals), factor.value)
            self._made[key] = self.factors.add(**cells, factor=rounded)["factor"]
        return self._made[key]
