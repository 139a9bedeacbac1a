"""A step of a derivation, and the steps that it rests on."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from ledger.values import WIDE
from projections.auditing.finding import listing
from projections.calculation.indices.book import Missing, Publication
from projections.texts import Text

# A quotient that never ends is reported to this place.
_REPORTED = Decimal("1e-20")


@dataclass(slots=True)
class Node:
    label: Text
    value: Decimal | None = None
    working: Text | None = None
    clause: Text | None = None
    children: list["Node"] = field(default_factory=list)
    position: int | None = None
    publication: Publication | None = None
    folded: int = 0

    def walk(self, depth: int = 0) -> Iterator[tuple[int, "Node"]]:
        yield depth, self
        for child in self.children:
            yield from child.walk(depth + 1)

    def fold(self, depth: int) -> None:
        """Drops the steps more than `depth` levels down, and counts them."""
        for child in self.children if depth else ():
            child.fold(depth - 1)
        if not depth:
            self.folded, self.children = sum(1 for _ in self.walk()) - 1, []

    def record(self) -> dict[str, Any]:
        """This step alone."""
        value, source = self.value, self.publication
        if value is not None and (cut := value.quantize(_REPORTED, ROUND_HALF_UP, WIDE)) != value:
            value = cut
        return {
            "label": self.label,
            "value": value,
            "working": self.working,
            "clause": self.clause,
            "position": self.position,
            "series": source and source.series,
            "period": source and source.period,
            "published": source and source.published,
            "folded": self.folded,
        }

    def nested(self) -> dict[str, Any]:
        return self.record() | {"children": [child.nested() for child in self.children]}


def to_places(working: Text, places: int | None) -> Text:
    return (
        Text("how.unrounded", working=working)
        if places is None
        else Text("how.rounded", working=working, places=places)
    )


def to_cents(key: str, **values: Any) -> Text:
    return to_places(Text(key, **values), 2)


def from_event(label: Text, value: Decimal | None, position: int) -> Node:
    return Node(label, value, Text("how.event", position=position), position=position)


def missing(wanted: Missing) -> Node:
    return Node(Text("step.missing", wanted=listing(wanted)))
