"""What the three methods have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, ClassVar

from ledger import events as ev
from ledger.entries import Entry
from projections.calculation.arithmetic import ONE, ZERO
from projections.calculation.indices.baskets import Baskets
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.factor import Factors
from projections.calculation.indices.ratios import Ratios
from projections.calculation.pricing.late_work import Pricing
from projections.calculation.reading import Reading
from projections.calculation.works import Certificate, Works


@dataclass(eq=False)
class Redetermination:
    entry: Entry[ev.Redetermination]
    number: int
    period: str
    missing: Missing | None = None
    admissible: bool | None = None
    # Why it is inadmissible: "threshold", "too-soon" or "late-request".
    objection: str | None = None
    factor: Decimal | None = None
    # The certificates already issued that it reaches, each as priced before it and after.
    repriced: list[tuple[Certificate, Pricing, Pricing]] = field(default_factory=list)
    difference: Decimal | None = None


class Method(ABC):
    # Whether a certificate has its adjustment from the start, with no `adjustment` event.
    prices_on_issue: ClassVar[bool] = True

    def __init__(self, works: Works, book: IndexBook, reading: Reading, baskets: Baskets) -> None:
        self.works, self.book, self.baskets = works, book, baskets
        self.redeterminations: dict[int, Any] = {}
        # M of the updated amount, and the pricing or redetermination that set it.
        self.multiplier = ONE
        self.multiplier_source: Any = None
        self.read_as(reading)

    def read_as(self, reading: Reading) -> None:
        self.reading, self.rules = reading, reading.rules
        self.ratios = Ratios(self.book, reading, self.works.all(ev.IndexReplaced))
        self.factors = Factors(self.works.terms, reading, self.ratios, self.baskets)

    def basis(self, certificate: Certificate) -> Decimal:
        return certificate.net if self.rules.adjusts == "net" else certificate.gross

    @abstractmethod
    def provisional(self, certificate: Certificate, day: date) -> Pricing | Missing: ...

    def definitive(self, certificate: Certificate, day: date) -> Pricing | Missing | None:
        """None under a method with no definitive stage."""
        return None

    def note_adjusted(self, pricing: Pricing) -> None:
        """Called when an `adjustment` event has priced a certificate."""
        return

    def advance_adjustment(self, certificate: Certificate, pricing: Pricing) -> Decimal:
        return certificate.advance_adjustment

    @contextmanager
    def repricing(self, redetermination: Redetermination) -> Iterator[None]:
        """Notes what the prices moved inside the block change in the certificates already issued."""
        day, issued = redetermination.entry.fact.date, self.works.certificates.values()
        reached = [one for one in issued if one.period >= redetermination.period and not one.settled_by]
        before = [self.provisional(one, day) for one in reached]
        yield
        redetermination.difference = ZERO
        for one, old in zip(reached, before, strict=True):
            new = self.provisional(one, day)
            assert isinstance(old, Pricing) and isinstance(new, Pricing)
            redetermination.repriced.append((one, old, new))
            redetermination.difference += new.adjustment - old.adjustment

    def redetermine(self, entry: Entry[ev.Redetermination]) -> Redetermination:
        raise AssertionError(f"the ledger refuses a redetermination under the {self.rules.method} method")
