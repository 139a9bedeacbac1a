"""What the three methods have in common. A method holds no running figure: it prices whatever it is asked."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from decimal import Decimal
from typing import ClassVar, Generic, NamedTuple, Self, TypeVar

from ledger import events as ev
from ledger.entries import Entry
from projections.calculation.arithmetic import ONE, ZERO, r2, rounded
from projections.calculation.indices.baskets import Baskets
from projections.calculation.indices.book import IndexBook, Missing, all_missing
from projections.calculation.indices.factor import Factors
from projections.calculation.indices.ratios import Ratios
from projections.calculation.memo import Memo
from projections.calculation.pricing.late_work import late_slices
from projections.calculation.pricing.prices import Deduction, Occasion, Price, Pricing
from projections.calculation.pricing.redeterminations import Redetermination
from projections.calculation.reading import Reading
from projections.calculation.work.advances import part_of
from projections.calculation.work.works import Work, Works

R = TypeVar("R", bound=Redetermination)


class Inputs(NamedTuple):
    """What every reading of one contract shares."""

    works: Works
    book: IndexBook
    baskets: Baskets
    memo: Memo


class Method(ABC):
    # Whether a certificate has its adjustment from the start, with no `adjustment` event.
    prices_on_issue: ClassVar[bool] = False

    def __init__(self, inputs: Inputs, reading: Reading) -> None:
        self.inputs, self.reading, self.rules = inputs, reading, reading.rules
        self.works, self.events, self.terms = inputs.works, inputs.works.events, inputs.works.terms
        latest, rounds = self.rules.vintage == "latest", self.rules.rounding == "components"
        self.ratios = Ratios(inputs.book, tuple(self.events.all(ev.IndexReplaced)), reading.base_month, latest, rounds)
        cost = self.terms.financial_cost if reading.financial_cost else None
        self.factors = Factors(inputs.baskets, self.ratios, cost, reading)

    def under(self, reading: Reading, keeping: int = 0) -> Self:
        """The same method read another way, but for the first so many redeterminations."""
        return type(self)(self.inputs, reading)

    def admitting(self) -> Reading:
        """This reading, to be varied: what it admits stays admissible in any other that is made from it."""
        return self.reading._replace(admitted=frozenset(one.number for one in self.approved() if one.admissible))

    def approved(self, count: int | None = None) -> Sequence[Redetermination]:
        """The first so many redeterminations, in the order approved; by default, all up to the as-of day."""
        return ()

    def doubt(self, month: str | None, approvals: int | None = None) -> Missing | None:
        """What is lacking to work out a redetermination that may bear on a month's prices, or on the latest."""
        unknown = [one.doubt for one in self.unresolved(month, approvals) if one.doubt]
        return all_missing(unknown) if unknown else None

    def unresolved(self, month: str | None, approvals: int | None) -> Sequence[Redetermination]:
        return ()

    def doubt_on(self, decision: Redetermination, earlier_approvals: int) -> Missing | None:
        return decision.doubt or self.doubt(decision.period, earlier_approvals)

    def basis(self, work: Work) -> Decimal:
        if self.rules.adjusts != "net":
            return work.gross
        share = self.reading.advance_share
        if share == self.terms.advance_share or not work.recovered:
            return work.net
        return work.net + work.recovered - r2(work.gross * share)

    def applied(self, factor: Decimal, *, definitive: bool = False) -> Decimal:
        """A(F): what a factor does to a price."""
        rules, in_full = self.rules, self.reading.full_share
        if rules.factors == "applied":
            return 1 + (factor - 1) / (rules.provisional_share or ONE) if in_full and not definitive else factor
        moved = (1 - rules.fixed_share) * (ONE if definitive or in_full else rules.provisional_share) * (factor - 1)
        return 1 + (moved if rules.applied_decimals is None else rounded(moved, rules.applied_decimals))

    @abstractmethod
    def price_at(self, month: str, work: Work, occasion: Occasion) -> Price | Missing:
        """X(month)."""

    def price(self, work: Work, occasion: Occasion) -> Pricing | Missing:
        own = self.price_at(work.period, work, occasion)
        if isinstance(own, Missing):
            return own
        slices = []
        for month, late in late_slices(work, self.rules, occasion.day):
            earlier = self.price_at(month, work, occasion)
            if isinstance(earlier, Missing):
                return earlier
            slices.append((late, earlier))
        if slices and (on_time := work.gross - sum(part for part, _ in slices)):
            slices.append((on_time, own))
        priced = rounded(sum(part * price.value for part, price in slices) / work.gross if slices else own.value, 2)
        basis, doubt = self.basis(work), next((price.doubt for _, price in slices if price.doubt), own.doubt)
        deductions = self._deductions(work, priced - basis) if self.rules.adjusts == "gross-less-advance" else []
        adjustment = priced - basis - sum([one.amount for one in deductions])
        return Pricing(work, occasion, basis, own, slices, priced or ZERO, deductions, adjustment or ZERO, doubt)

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
        return self.reading._replace(rules=self.rules._replace(late_work=""))

    def approved(self, count: int | None = None) -> list[R]:
        for entry in self.events.all(ev.Redetermination)[len(self._decided) : count]:
            self._decided.append(self.decide(entry, self._decided))
        return self._decided[:count]

    def unresolved(self, month: str | None, approvals: int | None) -> list[R]:
        """Those that could not be worked out, unless their month was approved again."""
        approved = self.approved(approvals)
        if not any(one.missing or one.stale for one in approved):
            return []
        last = {one.period: one for one in approved if one.period <= (month or one.period)}
        return [one for one in last.values() if one.doubt]

    @abstractmethod
    def decide(self, entry: Entry[ev.Redetermination], earlier: Sequence[R]) -> R: ...
