"""What the three methods have in common. A method holds no running figure: it prices whatever it is asked."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import ClassVar, Generic, Self, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from projections.calculation.arithmetic import ONE, ZERO, r2, rounded, to_places
from projections.calculation.indices.baskets import Baskets
from projections.calculation.indices.book import NOT_ON_RECORD, IndexBook, Missing, any_missing
from projections.calculation.indices.factor import Factor, Factors
from projections.calculation.indices.publications import Lookup
from projections.calculation.indices.ratios import Ratios
from projections.calculation.memo import Memo
from projections.calculation.pricing.late_work import late_slices
from projections.calculation.pricing.margins import CERTAIN, Leeway
from projections.calculation.pricing.prices import Deduction, Occasion, Price, Pricing, Source
from projections.calculation.pricing.redeterminations import Redetermination, Step
from projections.calculation.publication_days import EARLIEST_OUT, POSSIBLY_OUT, Lag
from projections.calculation.reading import Reading
from projections.calculation.work.advances import part_of
from projections.calculation.work.analyses import PriceList
from projections.calculation.work.works import Work, Works

R = TypeVar("R", bound=Redetermination)


class Inputs(Struct, frozen=True):
    """What every reading of one contract shares."""

    works: Works
    book: IndexBook
    baskets: Baskets
    memo: Memo


class Method(ABC):
    # Whether a certificate has its adjustment from the start, with no `adjustment` event.
    prices_on_issue: ClassVar[bool] = False
    # Whether what was advanced is repaid at the prices in force, or keeps those of the day it was given.
    updates_advance: ClassVar[bool] = False
    freezes_advance: ClassVar[bool] = False
    # Whether a definitive's balance may be stated at the last redetermination's values.
    updates_balance: ClassVar[bool] = False

    def __init__(self, inputs: Inputs, reading: Reading) -> None:
        self.inputs, self.reading, self.rules = inputs, reading, reading.rules
        self.works, self.events, self.terms = inputs.works, inputs.works.events, inputs.works.terms
        lookup = Lookup(self.rules.vintage == "latest", reading.stand_ins_out)
        rounds = self.rules.rounding == "components"
        replacements = tuple(self.events.all(ev.IndexReplaced))
        self.ratios = Ratios(inputs.book, replacements, reading.base_month, lookup, rounds, self.terms.base_day)
        cost = self.terms.financial_cost if reading.financial_cost else None
        self.factors = Factors(inputs.baskets, self.ratios, cost, reading)

    def under(self, reading: Reading, keeping: int = 0) -> Self:
        """The same method read another way, but for the first so many redeterminations."""
        return type(self)(self.inputs, reading)

    @property
    def has_definitive(self) -> bool:
        """Whether it can work out a definitive."""
        return True

    @property
    def projects_definitive(self) -> bool:
        """Whether it can before there is one. A factor that is yet to be stated cannot be foreseen."""
        return self.has_definitive and self.rules.uses_indices

    @property
    def lists_items(self) -> bool:
        return bool(self.works.items)

    def prices_in_force(self) -> PriceList:
        return self.works.analyses.base

    def in_force(self, approvals: int) -> tuple[Decimal, Source]:
        """What multiplies the work left after so many redeterminations, and where that comes from."""
        return ONE, None

    def frozen_at(self, day: date) -> Step | None:
        """The redetermination whose prices an advance given on a day keeps."""
        return None

    def standing(self) -> Sequence[Redetermination]:
        """Those approved, each as it now stands."""
        return self.approved()

    def stated_factors(self) -> dict[str, Decimal | None]:
        """By month, those that its redeterminations add to the FRi history."""
        return {}

    @property
    def falls_back(self) -> bool:
        """Whether a month that is not out is priced with an earlier one, so that the day it came out matters."""
        return self.rules.index_fallback

    def possible_lags(self) -> Sequence[Lag]:
        """The other days on which a month may have come out, if it was fetched or stood in for, and that matters."""
        if not self.rules.uses_indices:
            return ()
        if self.inputs.book.has_late_values and self.falls_back:
            return POSSIBLY_OUT
        return (EARLIEST_OUT,) if self.inputs.book.has_fetched_months else ()

    def on_other_days(self) -> list[Self]:
        return [
            self.inputs.memo(self.under, replace(self.admitting(), stand_ins_out=lag)) for lag in self.possible_lags()
        ]

    def admitting(self) -> Reading:
        """This reading, to be varied: what it admits stays admissible in any other that is made from it."""
        return replace(self.reading, admitted=frozenset(one.number for one in self.approved() if one.admissible))

    def approved(self, count: int | None = None) -> Sequence[Redetermination]:
        """The first so many redeterminations, in the order approved; by default, all up to the as-of day."""
        return ()

    def doubt(self, month: str | None, approvals: int | None = None) -> Missing | None:
        """What is lacking to work out a redetermination that may bear on a month's prices, or on the latest."""
        return None

    def doubt_on(self, decision: Redetermination, earlier_approvals: int) -> Missing | None:
        """What is lacking to be sure of a redetermination's own figures."""
        return None

    def basis(self, work: Work) -> Decimal:
        if self.rules.adjusts != "net":
            return work.gross
        share = self.reading.advance_share
        if share == self.terms.advance_share or not work.recovered:
            return work.net
        return work.net + work.recovered - r2(work.gross * share)

    def applied(self, factor: Decimal, *, definitive: bool = False, unrounded: bool = False) -> Decimal:
        """A(F): what a factor does to a price."""
        rules, mistaken = self.rules, self.reading.provisional_share
        if rules.factors == "applied":
            if mistaken is None or definitive:
                return factor
            return 1 + (factor - 1) * mistaken / (rules.provisional_share or ONE)
        share = ONE if definitive else mistaken or rules.provisional_share
        moved = (1 - rules.fixed_share) * share * (factor - 1)
        return 1 + (moved if unrounded else to_places(moved, rules.applied_decimals))

    @abstractmethod
    def price_at(self, month: str, work: Work, occasion: Occasion) -> Price | Missing:
        """X(month)."""

    def price(self, work: Work, occasion: Occasion) -> Pricing | Missing:
        own = self.price_at(work.period, work, occasion)
        if isinstance(own, Missing):
            return own
        slices = []
        for month, late in work.earlier_instalments or late_slices(work, self.rules, self.events, occasion.day):
            earlier = self.price_at(month, work, occasion)
            if isinstance(earlier, Missing):
                return earlier
            slices.append((late, earlier))
        if slices and (on_time := work.gross - sum(part for part, _ in slices)):
            slices.append((on_time, own))
        priced = rounded(sum(part * price.value for part, price in slices) / work.gross if slices else own.value, 2)
        basis, doubt, leeway = self.basis(work), own.doubt, own.leeway
        for _, price in slices:
            doubt, leeway = doubt or price.doubt, leeway.widened(price.leeway)
        if work.is_unsure:
            doubt = doubt or NOT_ON_RECORD
        deductions = self._deductions(work, priced - basis) if self.rules.adjusts == "gross-less-advance" else []
        adjustment = priced - basis - sum([one.amount for one in deductions])
        update = self.balance_update(adjustment, own, occasion)
        adjustment = (adjustment + update) or ZERO
        return Pricing(
            work, occasion, basis, own, slices, priced or ZERO, deductions, adjustment, doubt, leeway, update
        )

    def balance_update(self, adjustment: Decimal, own: Price, occasion: Occasion) -> Decimal:
        """What a definitive balance gains by being settled at the last redetermination's values."""
        return ZERO

    def factors_leeway(self, factor: Factor) -> Leeway:
        unit = self.factors.unit_value(factor)
        return Leeway(ZERO, bool(factor.stand_ins), unit or ZERO) if unit or factor.stand_ins else CERTAIN

    def _deductions(self, work: Work, difference: Decimal) -> list[Deduction]:
        shares = ((one, one.share if one.stockpile else self.reading.advance_share) for one, _ in work.repayments)
        return [Deduction(advance, share, part_of(difference, share)) for advance, share in shares]


def _none_yet(_: Reading) -> list[R]:
    return []


class Redetermining(Method, Generic[R]):
    """A method whose prices move only at redeterminations, each decided on those before it."""

    prices_on_issue = True

    def __init__(self, inputs: Inputs, reading: Reading) -> None:
        super().__init__(inputs, reading)
        self._decided: list[R] = []

    def under(self, reading: Reading, keeping: int = 0) -> Self:
        other = super().under(reading)
        other._decided = self.approved(keeping) if keeping else self.inputs.memo(_none_yet, other.decides_by())
        return other

    def decides_by(self) -> Reading:
        """The reading, less what bears on no redetermination. Those that agree on it decide each one once."""
        return replace(self.reading, rules=replace(self.rules, late_work=""))

    def approved(self, count: int | None = None) -> list[R]:
        for entry in self.events.all(ev.Redetermination)[len(self._decided) : count]:
            self._decided.append(self.decide(entry, self._decided))
        return self._decided[:count]

    def doubt(self, month: str | None, approvals: int | None = None) -> Missing | None:
        unworked = any_missing(one.doubt for one in self.unresolved(month, approvals))
        return unworked or (NOT_ON_RECORD if self._may_lack_one(month, approvals) else None)

    def doubt_on(self, decision: Redetermination, earlier_approvals: int) -> Missing | None:
        unworked = any_missing(one.doubt for one in self.unresolved(decision.period, earlier_approvals))
        skipped = self.events.skipped_decisions
        is_after_a_gap = bool(skipped) and self.is_chained and skipped[0].start < decision.number
        return decision.doubt or unworked or (NOT_ON_RECORD if is_after_a_gap else None)

    @property
    def is_chained(self) -> bool:
        """Whether each redetermination's prices are built on the last one's."""
        return True

    def _may_lack_one(self, month: str | None, approvals: int | None) -> bool:
        """Whether a partial file skips the number of a redetermination that may bear on a month's prices."""
        if not (skipped := self.events.skipped_decisions):
            return False
        in_force = max((one.number for one in self.approved(approvals) if not month or one.period <= month), default=0)
        later = [one.fact.number for one in self.events.all(ev.Redetermination) if month and one.fact.period > month]
        before_the_next = [gap for gap in skipped if all(gap.start < number for number in later)]
        return any(self.is_chained or gap.start > in_force for gap in before_the_next)

    def unresolved(self, month: str | None, approvals: int | None) -> list[R]:
        """Those that could not be worked out, unless their month was approved again."""
        approved = self.approved(approvals)
        if not any(one.missing or one.stale for one in approved):
            return []
        last = {one.period: one for one in approved if one.period <= (month or one.period)}
        return [one for one in last.values() if one.doubt]

    @abstractmethod
    def decide(self, entry: Entry[ev.Redetermination], earlier: Sequence[R]) -> R: ...
