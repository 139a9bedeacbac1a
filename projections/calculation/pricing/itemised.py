"""The itemised method: a request moves the cost of each input, and so each item's unit price."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import add_months, last_day, month_range, months_between
from ledger.domain.terms import LABOUR
from projections.calculation.arithmetic import ONE, ZERO, bounded, to_places
from projections.calculation.indices.book import UNSTATED, Missing
from projections.calculation.indices.calendar import Calendar
from projections.calculation.indices.publications import stand_ins
from projections.calculation.pricing.margins import Leeway, last_unit
from projections.calculation.pricing.method import Inputs, Redetermining
from projections.calculation.pricing.prices import Occasion, Price
from projections.calculation.pricing.redeterminations import Level, Objection, Revision, leeway_of
from projections.calculation.pricing.variation import Followed, Variation, followed_ratios, means_of
from projections.calculation.publication_days import is_overdue
from projections.calculation.reading import Reading
from projections.calculation.work.analyses import PriceList
from projections.calculation.work.works import Work

LABOUR_WORKING_DAYS = 15


def labour_deadline(calendar: Calendar, month: str) -> date:
    return calendar.working_days_after(last_day(month), LABOUR_WORKING_DAYS)


def _level_after(chain: Sequence[Revision]) -> Level | None:
    return chain[-1].level if chain else None


class Itemised(Redetermining[Revision]):
    updates_advance = True

    def __init__(self, inputs: Inputs, reading: Reading) -> None:
        super().__init__(inputs, reading)
        self.analyses = self.works.analyses
        self.base = Level(ONE, self.analyses.base, {}, reading.base_month)
        # The last filing of each number; none can follow its decision.
        self.requests = {entry.fact.number: entry for entry in self.events.all(ev.Request)}

    @property
    def projects_definitive(self) -> bool:
        return True

    def prices_in_force(self) -> PriceList:
        return self.level_in(None).price_list

    def in_force(self, approvals: int) -> tuple[Decimal, Level]:
        level = self.level_in(None, approvals)
        return level.factor, level

    def decides_by(self) -> Reading:
        return replace(super().decides_by(), advance_share=ZERO)

    def level_in(self, month: str | None, approvals: int | None = None) -> Level:
        """That of the latest month not after one; with no month, the last of all."""
        revisions = self.approved(approvals)
        chain = revisions[-1].chain if revisions else ()
        return _level_after([one for one in chain if not month or one.period <= month]) or self.base

    def standing(self) -> list[Revision]:
        revisions = self.approved()
        reworked = {one.number: one for one in revisions[-1].chain} if revisions else {}
        return [reworked.get(one.number, one) for one in revisions]

    def price_at(self, month: str, work: Work, occasion: Occasion) -> Price:
        level = self.level_in(month, occasion.approvals)
        value = self.inputs.memo(work.at, level.price_list) if occasion.definitive else work.gross * level.factor
        return Price(month, value, level.factor, level, self.doubt(month, occasion.approvals), leeway_of(level.source))

    def variation(
        self, level: Level, month: str, day: date, kind: str = "general", *, fallback: bool = False, early: bool = False
    ) -> Variation | Missing:
        """Since a level, with what was known on a day."""
        index_month = self._last_published(level, month, day, kind) if fallback else month
        index_month = add_months(index_month, self.reading.index_shift)
        ratios = self._ratios(level, index_month, day, kind, early=early)
        if isinstance(ratios, Missing):
            return ratios
        values = tuple((key, ratio.value) for key, ratio in ratios.items())
        means = self.inputs.memo(means_of, self.analyses, values, self.ratios.rounds)
        return self._weighed(level, month, day, index_month, means, ratios)

    def _weighed(
        self, level: Level, month: str, day: date, index_month: str, means: list[Decimal], ratios: Followed
    ) -> Variation:
        left = self.inputs.memo(self.analyses.left, month, day)
        return Variation(index_month, self.analyses, level.price_list, left, means, ratios)

    def _last_published(self, level: Level, month: str, day: date, kind: str) -> str:
        months = reversed(month_range(self.reading.base_month, month))
        return next((one for one in months if not isinstance(self._ratios(level, one, day, kind), Missing)), month)

    def _stated(self, level: Level, fact: ev.Redetermination, day: date) -> Variation | Missing:
        if fact.variation is None:
            return UNSTATED
        means = [1 + fact.variation] * len(self.analyses.drivers)
        return self._weighed(level, fact.period, day, fact.period, means, {})

    def _ratios(self, level: Level, month: str, day: date, kind: str, *, early: bool = False) -> Followed | Missing:
        """Of the series that a request moves, each since its reference."""
        ratios = self.ratios.early() if early else self.ratios
        return followed_ratios(self.analyses, ratios, level.references, month, day, only_labour=kind == LABOUR)

    def decide(self, entry: Entry[ev.Redetermination], earlier: Sequence[Revision]) -> Revision:
        """Prices follow months: it goes in before those for later ones, which are worked out again on its prices."""
        chain, month = earlier[-1].chain if earlier else (), entry.fact.period
        kept = [one for one in chain if one.period <= month]
        revision = self._worked_out(entry, _level_after(kept) or self.base, entry.fact.number in self.reading.admitted)
        if revision.admissible:
            kept.append(revision)
            for later in (one for one in chain if one.period > month):
                again = self._worked_out(later.entry, _level_after(kept) or self.base, True)
                kept.append(again if again.level else later)
        revision.chain = kept if revision.admissible else chain
        return revision

    def _worked_out(self, entry: Entry[ev.Redetermination], level: Level, is_admitted: bool) -> Revision:
        fact, request = entry.fact, self.requests.get(entry.fact.number)
        filed, kind = (request.fact.date, request.fact.kind) if request else (fact.date, "general")
        revision = Revision(entry, fact.number, fact.period, request=request, kind=kind, previous=level)
        variation = self._read(revision, level, filed)
        if isinstance(variation, Missing):
            revision.missing = variation
            return revision
        revision.variation = variation
        if variation.month < fact.period and is_overdue(skipped := add_months(variation.month, 1), filed):
            held = self._ratios(level, skipped, self.events.as_of, kind)
            revision.stale = held if isinstance(held, Missing) else None
        own = self._leeway(fact, variation, filed)
        if not is_admitted:
            is_under = kind != LABOUR and abs(variation.value) <= self.rules.threshold
            revision.is_borderline = is_under and self._may_cross(revision, level, variation, own, filed)
            is_refused = is_under and not revision.is_borderline
            revision.objection = "threshold" if is_refused else self._untimely(level, fact.period, filed, kind)
        revision.admissible = revision.objection is None
        if revision.admissible:
            self._move_prices(revision, level, variation)
            places = self.rules.factor_decimals
            revision.leeway = leeway_of(level.source).chained(own, level.factor, 1 + variation.value, places)
        return revision

    def _read(self, revision: Revision, level: Level, filed: date) -> Variation | Missing:
        if not self.rules.uses_indices:
            return self._stated(level, revision.entry.fact, filed)
        found = self.variation(level, revision.period, filed, revision.kind, fallback=self.falls_back)
        if isinstance(found, Missing) and not self.falls_back:
            found = self.variation(level, revision.period, filed, revision.kind, early=True)
            revision.is_early = isinstance(found, Variation)
        return found

    def _leeway(self, fact: ev.Redetermination, variation: Variation, filed: date) -> Leeway:
        if fact.variation is not None and not self.rules.uses_indices:
            return Leeway(last_unit(fact.variation))
        late = self.ratios.late_values(variation.followed.values())
        return Leeway(stands_in=bool(stand_ins(late, filed, self.ratios.lookup)))

    def _may_cross(self, revision: Revision, level: Level, variation: Variation, own: Leeway, filed: date) -> bool:
        """Within its margin, or had its months come out on another possible day."""
        found: list[Variation | Missing] = [variation]
        for lag in self.possible_lags():
            other = Itemised(self.inputs, replace(self.reading, stand_ins_out=lag))
            found.append(other.variation(level, revision.period, filed, revision.kind, fallback=self.falls_back))
        margin = own.of_factor(1 + variation.value, self.rules)
        short = min(self.rules.threshold - abs(one.value) for one in found if isinstance(one, Variation))
        return short < 0 or (margin > 0 and short <= margin)

    def _untimely(self, level: Level, month: str, filed: date, kind: str) -> Objection | None:
        if kind == LABOUR:
            return "late-request" if filed > labour_deadline(self.inputs.book.calendar, month) else None
        return "too-soon" if months_between(level.last_general, month) < self.rules.months_apart else None

    def recognised(self, variation: Decimal, request: ev.Request | None) -> Decimal:
        if self.rules.recognises == "excess" and (request is None or request.kind != LABOUR):
            # A borderline one, which misses the threshold, has no excess.
            variation -= min(self.rules.threshold, abs(variation)).copy_sign(variation)
        return variation if request is None or request.variation is None else min(variation, request.variation)

    def _move_prices(self, revision: Revision, level: Level, variation: Variation) -> None:
        recognised = self.recognised(variation.value, revision.request.fact if revision.request else None)
        factor = to_places(bounded(level.factor * (1 + recognised)), self.rules.factor_decimals)
        revision.recognised, revision.factor, revision.multiplier = recognised, factor, factor
        revision.level = Level(
            factor,
            level.price_list.with_costs(variation.new_costs(recognised)),
            level.references | {key: ratio.current for key, ratio in variation.followed.items()},
            level.last_general if revision.kind == LABOUR else revision.period,
            revision,
        )
