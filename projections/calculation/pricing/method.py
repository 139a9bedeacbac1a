"""What the three methods have in common. A method holds no running figure: it prices whatever it is asked."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from decimal import Decimal
from typing import ClassVar, Generic, NamedTuple, Self, TypeVar

from ledger import events as ev
from ledger.entries import Entry
from projections.calculation.arithmetic import r2
from projections.calculation.indices.baskets import Baskets
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.factor import Factors
from projections.calculation.indices.ratios import Ratios
from projections.calculation.memo import Memo
from projections.calculation.pricing.late_work import late_slices
from projections.calculation.pricing.prices import Occasion, Price, Pricing
from projections.calculation.pricing.redeterminations import Redetermination
from projections.calculation.reading import Reading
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

    def approved(self, count: int | None = None) -> Sequence[Redetermination]:
        """The first so many redeterminations, in the order approved; by default, all up to the as-of day."""
        return ()

    def basis(self, work: Work) -> Decimal:
        return work.net if self.rules.adjusts == "net" else work.gross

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
        priced = r2(sum(part * price.value for part, price in slices) / work.gross if slices else own.value)
        basis = self.basis(work)
        return Pricing(work, occasion, basis, own, slices, priced, priced - basis)


class Redetermining(Method, Generic[R]):
    """A method whose prices move only at redeterminations, each decided on those before it."""

    prices_on_issue = True

    def __init__(self, inputs: Inputs, reading: Reading) -> None:
        super().__init__(inputs, reading)
        self._decided: list[R] = []

    def under(self, reading: Reading, keeping: int = 0) -> Self:
        other = super().under(reading)
        other._decided = self.approved(keeping)
        return other

    def approved(self, count: int | None = None) -> list[R]:
        for entry in self.events.all(ev.Redetermination)[len(self._decided) : count]:
            self._decided.append(self.decide(entry, self._decided))
        return self._decided[:count]

    @abstractmethod
    def decide(self, entry: Entry[ev.Redetermination], earlier: Sequence[R]) -> R: ...
