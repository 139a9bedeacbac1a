"""The itemised method: a request moves the cost of each input, and so each item's unit price."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from ledger.months import add_months, last_day, months_between
from ledger.terms import LABOUR, Input
from projections.calculation.arithmetic import ONE, ZERO, r2, r4, rounded
from projections.calculation.indices.baskets import Baskets
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.calendar import Calendar
from projections.calculation.indices.ratios import Ratio, all_missing
from projections.calculation.pricing.late_work import Price, Pricing, price
from projections.calculation.pricing.method import Method, Redetermination
from projections.calculation.pricing.unit_prices import UnitPrice, unit_price
from projections.calculation.reading import Reading
from projections.calculation.works import Certificate, Works

MONTHS_APART = 3
LABOUR_WORKING_DAYS = 15

# Inputs that follow a series share its reference, except that labour can move by itself.
References = dict[tuple[bool, str], Ratio]


@dataclass(slots=True, eq=False)
class Level:
    """The prices in force after a redetermination, or at base."""

    factor: Decimal
    prices: dict[str, UnitPrice]
    references: References
    last_general: str
    source: "Revision | None" = None


class Weighed(NamedTuple):
    """One input in a variation. It has no ratios when the request does not move it."""

    item: str
    input: Input
    quantity: Decimal
    cost: Decimal
    ratios: list[Ratio]
    ratio: Decimal


class Variation(NamedTuple):
    value: Decimal
    inputs: list[Weighed]
    before: Decimal
    after: Decimal
    references: References


@dataclass(eq=False)
class Revision(Redetermination):
    # None for the owner's own redetermination.
    request: Entry[ev.Request] | None = None
    kind: str = "general"
    previous: Level | None = None
    variation: Variation | None = None
    recognised: Decimal | None = None
    level: Level | None = None


def labour_deadline(calendar: Calendar, month: str) -> date:
    return calendar.working_days_after(last_day(month), LABOUR_WORKING_DAYS)


class Itemised(Method):
    def __init__(self, works: Works, book: IndexBook, reading: Reading, baskets: Baskets) -> None:
        super().__init__(works, book, reading, baskets)
        self.base = Level(ONE, works.base_prices, {}, reading.base_month)
        self.levels: list[Level] = []
        # The last filing of each number; none can follow its decision.
        self.requests = {entry.fact.number: entry for entry in works.all(ev.Request)}
        certificates = (entry.fact for entry in works.all(ev.Certificate))
        self._certified = [(one.period, one.date, [(x.item, x.quantity) for x in one.lines]) for one in certificates]

    @property
    def current(self) -> Level:
        return self.levels[-1] if self.levels else self.base

    def level_in(self, month: str) -> Level:
        for level in reversed(self.levels):
            if level.source and level.source.period <= month:
                return level
        return self.base

    def provisional(self, certificate: Certificate, day: date) -> Pricing | Missing:
        def at(month: str) -> Price:
            level = self.level_in(month)
            return Price(month, certificate.gross * level.factor, level.factor, level)

        return price(certificate, certificate.gross, self.rules, day, at)

    def definitive(self, certificate: Certificate, day: date) -> Pricing | Missing:
        def at(month: str) -> Price:
            level = self.level_in(month)
            return Price(month, sum(line_amounts(certificate, level), ZERO), level.factor, level)

        return price(certificate, certificate.gross, self.rules, day, at)

    def advance_adjustment(self, certificate: Certificate, pricing: Pricing) -> Decimal:
        return r2(certificate.recovered * (pricing.own.factor - 1))

    def _quantities_left(self, month: str, day: date) -> dict[str, Decimal]:
        left = {code: entry.fact.quantity for code, entry in self.works.items.items()}
        for enmienda in self.works.all(ev.Enmienda):
            for line in enmienda.fact.lines if enmienda.fact.date <= day else ():
                left[line.item] += line.quantity
        for period, issued, lines in self._certified:
            if period < month and issued <= day:
                for item, quantity in lines:
                    left[item] -= quantity
        return left

    def variation(self, level: Level, month: str, day: date, kind: str = "general") -> Variation | Missing:
        """How much the cost of the work left has moved since a level, with what was known on a day."""
        index_month = add_months(month, self.reading.index_shift)
        used: References = {}
        inputs, missing = [], []
        before = after = ZERO
        for code, quantity in self._quantities_left(month, day).items():
            for line, cost in zip(self.works.items[code].fact.inputs, level.prices[code].costs, strict=True):
                is_labour = line.group == LABOUR
                ratios = []
                for series in line.series if is_labour or kind != LABOUR else ():
                    key = (is_labour, series)
                    found = used.get(key) or self.ratios.ratio(series, index_month, day, level.references.get(key))
                    if isinstance(found, Missing):
                        missing.append(found)
                    else:
                        used[key] = found
                        ratios.append(found)
                inputs.append(Weighed(code, line, quantity, cost, ratios, ratio := self._mean(ratios)))
                before += quantity * cost
                after += quantity * cost * ratio
        if missing:
            return all_missing(missing)
        value = rounded((after - before) / before if before > 0 else ZERO, 4)
        return Variation(value, inputs, before, after, level.references | used)

    def _mean(self, ratios: list[Ratio]) -> Decimal:
        if len(ratios) == 1:
            return ratios[0].value
        mean = sum([ratio.value for ratio in ratios], Decimal(0)) / len(ratios) if ratios else ONE
        return r4(mean) if self.ratios.rounds else mean

    def redetermine(self, entry: Entry[ev.Redetermination]) -> Revision:
        fact, request = entry.fact, self.requests.get(entry.fact.number)
        filed, kind = (request.fact.date, request.fact.kind) if request else (fact.date, "general")
        revision = Revision(entry, fact.number, fact.period, request=request, kind=kind, previous=self.current)
        self.redeterminations[fact.number] = revision
        variation = self.variation(self.current, fact.period, filed, kind)
        if isinstance(variation, Missing):
            revision.missing = variation
            return revision
        revision.variation = variation
        if fact.number not in self.reading.admitted:
            revision.objection = self.objection(self.current, variation, fact.period, filed, kind)
        revision.admissible = revision.objection is None
        if revision.admissible:
            self._move_prices(revision, variation)
        return revision

    def objection(self, level: Level, variation: Variation, month: str, filed: date, kind: str) -> str | None:
        if kind == LABOUR:
            return "late-request" if filed > labour_deadline(self.book.calendar, month) else None
        if abs(variation.value) <= self.rules.threshold:
            return "threshold"
        return "too-soon" if months_between(level.last_general, month) < MONTHS_APART else None

    def recognised(self, variation: Decimal, request: ev.Request | None) -> Decimal:
        if self.rules.recognises == "excess" and (request is None or request.kind != LABOUR):
            variation -= self.rules.threshold.copy_sign(variation)
        return variation if request is None or request.variation is None else min(variation, request.variation)

    def _move_prices(self, revision: Revision, variation: Variation) -> None:
        recognised = self.recognised(variation.value, revision.request.fact if revision.request else None)
        costs: dict[str, list[Decimal]] = {}
        for one in variation.inputs:
            moved = one.cost * (variation.value + recognised * (one.ratio - 1))
            costs.setdefault(one.item, []).append(rounded(moved / variation.value, 4) if variation.value else one.cost)
        level = Level(
            rounded(self.current.factor * (1 + recognised), self.rules.factor_decimals),
            {code: unit_price(item_costs, self.works.terms.markups) for code, item_costs in costs.items()},
            variation.references,
            self.current.last_general if revision.kind == LABOUR else revision.period,
            revision,
        )
        revision.recognised, revision.factor, revision.level = recognised, level.factor, level
        with self.repricing(revision):
            self.levels.append(level)
        self.multiplier, self.multiplier_source = level.factor, level


def line_amounts(certificate: Certificate, level: Level) -> list[Decimal]:
    return [r2(line.quantity * level.prices[line.item].price) for line in certificate.entry.fact.lines]
