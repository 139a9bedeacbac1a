"""What a reading of files gathers on its way: facts with their origin, how tables were understood, and problems."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple, Self

import msgspec

from ledger.domain.entries import Log, Source
from ledger.domain.events import Event
from ledger.domain.values import WIDE, Fact
from ledger.errors import Problem, Refused
from ledger.intake.places import Place
from ledger.wording import tr

EVENTS_KEPT = 500


class Stated(NamedTuple):
    """A fact as a file states it. `locate` names the place of a row's field."""

    fact: Fact
    source: Source | None
    locate: Callable[[int | None, str], str]

    def where(self, field: str = "") -> str:
        return self.locate(self.source.row if self.source else None, field)


class Note(str):
    """A warning, whole, and its two parts."""

    where: str
    text: str

    @classmethod
    def of(cls, where: str, text: str) -> Self:
        note = cls(f"{where}: {text}" if where else text)
        note.where, note.text = where, text
        return note


class ColumnReading(NamedTuple):
    """`field` is None for a column that was not read. `mapped` says that the user chose it."""

    column: int
    header: str
    field: str | None
    mapped: bool = False


@dataclass(slots=True)
class SheetReading:
    """How one file, sheet, or table within a sheet was understood. One that was not read has a `reason`."""

    place: Place
    shape: str | None = None
    # What its rows are: an event's name, or events, plan, items, indices, terms, formula …
    subject: str | None = None
    header_row: int | None = None
    rows: int = 0
    columns: tuple[ColumnReading, ...] = ()
    reason: str | None = None


class Claim(NamedTuple):
    """A figure of a certificate that a table states and the calculation works out too.

    Offices differ in what they take off a net, so it is right if it differs from ours by any of `allowances`.
    """

    certificate: int
    figure: Literal["gross", "recovered", "net", "cumulative"]
    stated: Decimal
    where: str
    allowances: tuple[Decimal, ...] = (Decimal(0),)


class Agreement(NamedTuple):
    """A sum that a table states, and what its rows give."""

    table: str
    where: str
    label: str
    stated: Decimal
    read: Decimal
    agrees: bool


class Meaning(msgspec.Struct, eq=False):
    """`name` is a header or a sheet's name. With a `scope`, it holds in that sheet, file or kind of table alone."""

    name: str
    means: str
    where: str
    scope: str | None = None
    used: bool = False


class Question(NamedTuple):
    """A doubt about some `words` of the sheet or file that `scope` names, and the answers that would settle it."""

    where: str
    doubt: str
    words: str
    scope: str
    choices: tuple[str, ...]


class Rounding(NamedTuple):
    where: str
    held: Decimal
    shown: Decimal


class Intake(msgspec.Struct, eq=False):
    """Problems are gathered, not raised, so that all of them are reported at once."""

    decimal: str | None = None
    problems: list[Problem] = msgspec.field(default_factory=list)
    notes: list[str] = msgspec.field(default_factory=list)
    sheets: list[SheetReading] = msgspec.field(default_factory=list)
    # Gathered, so that one warning serves for them all.
    roundings: list[Rounding] = msgspec.field(default_factory=list)
    agreements: list[Agreement] = msgspec.field(default_factory=list)
    questions: list[Question] = msgspec.field(default_factory=list)
    answers: list[Meaning] = msgspec.field(default_factory=list)

    def refuse(self, cause: str, remedy: str, where: str) -> None:
        self.problems.append(Problem(cause, remedy, where))

    def note(self, where: str, text: str) -> None:
        self.notes.append(Note.of(where, text))

    def note_roundings(self) -> None:
        if self.roundings:
            first = self.roundings[0]
            said = tr(
                "{held:exact} has hidden decimals, and was rounded to {shown:exact}; cells rounded in all: {count}",
                held=first.held,
                shown=first.shown,
                count=len(self.roundings),
            )
            self.note(first.where, said)
            self.roundings.clear()

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """One unreadable file must not hide the problems of the others."""
        try:
            yield
        except Refused as refusal:
            self.problems += refusal.problems

    def finish(self) -> None:
        if self.problems:
            raise Refused(self.problems)


class Tally(msgspec.Struct):
    """`amount` is the sum of those that state one."""

    events: int = 0
    amount: Decimal | None = None


@dataclass
class ImportReport:
    """What an import stored, or would store. `indices` counts values as new, revised or unchanged."""

    contracts: list[str] = field(default_factory=list)
    examples: list[str] = field(default_factory=list)
    added: int = 0
    amended: int = 0
    skipped: int = 0
    indices: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)
    position: int = 0
    sheets: list[SheetReading] = field(default_factory=list)
    # By contract, with the log as the import leaves it, against which they can be checked.
    claims: dict[str, list[Claim]] = field(default_factory=dict)
    log: Log | None = None
    agreements: list[Agreement] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    # The first of the events that are new or amended, each with its contract; and all of them, by event and kind.
    events: list[tuple[str, Event]] = field(default_factory=list)
    sums: dict[tuple[str, str | None], Tally] = field(default_factory=lambda: defaultdict(Tally))

    def tally(self, contract: str, event: Event) -> None:
        if len(self.events) < EVENTS_KEPT:
            self.events.append((contract, event))
        fields = vars(event)
        tally = self.sums[event.TOPIC, fields.get("kind")]
        tally.events += 1
        if (amount := fields.get("amount")) is not None:
            tally.amount = WIDE.add(tally.amount or 0, amount)


class ImportRefused(Refused):
    """A refusal that still tells how the files were understood."""

    report: ImportReport


def listed(numbers: list[int]) -> str:
    """Row numbers or positions, few enough for a message."""
    return ", ".join(map(str, numbers[:10])) + (", …" if len(numbers) > 10 else "")
