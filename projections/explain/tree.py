"""A step of a derivation, and the steps that it rests on."""

import shlex
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Literal, NamedTuple

from msgspec import Struct, field

from ledger.domain.entries import Entry
from ledger.domain.events import Event
from ledger.domain.values import WIDE, Fact
from ledger.wording import Text
from projections.auditing.finding import listing
from projections.calculation.indices.book import Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.indices.publications import Publication
from projections.calculation.indices.ratios import Ratio
from projections.calculation.work.analyses import PriceList
from projections.texts.figures import legible

# A quotient that never ends is reported to this place.
_REPORTED = Decimal("1e-20")

Kind = Literal["certificate", "advance", "month", "redetermination", "item", "enmienda", "definitive", "account"]
HOW_ASSUMED = Text("the record gives none, and any later day is possible")
_NEEDED = {
    "index": Text("an index value"),
    "factor": Text("a factor that a document should state"),
    "base": Text("a certificate or an earlier document"),
    "items": Text("the price analysis of each item"),
    "rate": Text("the rate applied"),
    "work-left": Text("the full run of earlier certificates, which gives the work left"),
}


class Subject(NamedTuple):
    """What a tree explains."""

    kind: Kind
    # Its number, month or code.
    name: str = ""
    # Narrows a certificate or a month to one item.
    item: str | None = None
    # With every item and input, however large the work.
    whole: bool = False

    def options(self) -> str:
        """As `ledger explain` takes it."""
        words = [f"--{self.kind}"]
        if self.name:
            words.append(self.name)
        if self.item:
            words += ["--item", self.item]
        if self.whole:
            words.append("--all")
        return shlex.join(words)


class Node(Struct, eq=False):
    label: Text
    value: Decimal | None = None
    working: Text | None = None
    clause: Text | None = None
    children: list["Node"] = field(default_factory=list)
    position: int | None = None
    publication: Publication | None = None
    folded: int = 0
    # The tree in which its trace goes on.
    see: Subject | None = None
    # The step that it repeats, which has an anchor to link to.
    same: "Node | None" = None
    anchor: int | None = None
    # Its figure may stand for a tree that has none of its own.
    headline: bool = False
    # What it derives, where a report sets those out side by side.
    of: Factor | Ratio | PriceList | None = None

    @property
    def steps(self) -> list["Node"]:
        return (self.same or self).children

    def at(self, path: Iterable[int]) -> "Node | None":
        """The step that these places lead to, one a level."""
        node = self
        for place in path:
            if not 0 <= place < len(node.steps):
                return None
            node = node.steps[place]
        return node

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

    def record(self) -> dict[str, object]:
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
            "see": self.see and self.see.options(),
        }

    def nested(self) -> dict[str, object]:
        return self.record() | {"children": [child.nested() for child in self.children]}


def to_places(working: Text, places: int | None) -> Text:
    if places is None:
        return Text("{working}, not rounded", working=working)
    return Text("{working}, rounded to {places} decimals", working=working, places=places)


def to_cents(working: Text) -> Text:
    return to_places(working, 2)


def from_event(label: Text, value: Decimal | None, position: int) -> Node:
    return Node(label, value, Text("event #{position}", position=position), position=position)


def assumed(entry: Entry[Fact]) -> list[Node]:
    if not (isinstance(entry.fact, Event) and entry.fact.day_assumed):
        return []
    return [Node(Text("Its day, {day}, is assumed", day=entry.fact.date), None, HOW_ASSUMED, position=entry.position)]


def needed(wanted: Missing) -> Text:
    """What the ledger lacks, as a phrase."""
    return listing(wanted) if wanted.wanted else _NEEDED[wanted.needs]


def missing(wanted: Missing) -> Node:
    return Node(Text("Cannot be worked out: the ledger lacks {wanted}", wanted=needed(wanted)))


def doubt(wanted: Missing | None) -> list[Node]:
    """Beside a figure that is worked out, and that what the ledger lacks could change."""
    return [Node(Text("Not certain: the ledger lacks {wanted}", wanted=needed(wanted)))] if wanted else []


def early(month: str, day: date) -> Node:
    return Node(
        Text("Early: {month:period} was not yet out on {day}", month=month, day=day),
        None,
        Text("it takes the earliest values held of that month"),
    )


def minus(first: Decimal, *taken: Decimal) -> Text:
    parts = ((Text("− ({term})") if one < 0 else Text("− {term}")).filled(term=legible(one)) for one in taken)
    return Text("{parts:sentences}", parts=[legible(first), *parts])


def bracketed(figure: Decimal) -> Text:
    """After a sign, a negative figure goes in brackets."""
    return (Text("({number:long})") if figure < 0 else Text("{number:long}")).filled(number=figure)


def plus(terms: list[Text]) -> Text:
    return Text("{parts:sentences}", parts=[terms[0], *(Text("+ {term}", term=one) for one in terms[1:])])
