"""Facts as the log holds them: in streams, at positions, each with who recorded it and from where."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, Protocol, TypeVar, cast

from ledger.domain.events import Void
from ledger.domain.values import Fact

F_co = TypeVar("F_co", bound=Fact, covariant=True)
F = TypeVar("F", bound=Fact)
A = TypeVar("A")

CONTRACTS = "contract/"
INDICES = "index/"


def contract_stream(contract: str) -> str:
    return CONTRACTS + contract


def series_streams(series: str) -> str:
    return f"{INDICES}{series}/"


def index_stream(series: str, period: str) -> str:
    """One stream for each series and year, so that a replay reads only the years it prices."""
    return series_streams(series) + period[:4]


class Source(NamedTuple):
    """The file that a fact was read from."""

    file: str
    sha256: str
    row: int | None = None
    # A publisher's download, which restates every earlier value of its series.
    download: bool = False
    sheet: str | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Entry(Generic[F_co]):
    """The domain event: a fact, and its place in the ledger."""

    originator_id: str
    originator_version: int
    position: int
    recorded_at: str
    actor: str
    fact: F_co
    previous: str | None
    hash: str = ""
    source: Source | None = None
    replaces: int | None = None
    reason: str | None = None
    # It is stored in no lower one, though its fact alone may fit in one.
    least_schema: int = 1

    @property
    def contract(self) -> str | None:
        stream = self.originator_id
        return stream.removeprefix(CONTRACTS) if stream.startswith(CONTRACTS) else None

    @property
    def cancels(self) -> int | None:
        """The position that this entry voids or corrects."""
        fact: Fact = self.fact
        return fact.voids if type(fact) is Void else self.replaces


class Log(Protocol):
    """The ledger as it was known at one position."""

    position: int

    @property
    def extract(self) -> bool:
        """Whether it was restored from one contract's export, and so is only part of a ledger."""

    def stream(self, name: str) -> Sequence[Entry[Fact]]: ...

    def aggregate(self, name: str, projector: Callable[[None, Iterable[Entry[Fact]]], A | None]) -> A | None:
        """What a projector makes of a stream."""

    def names(self, prefix: str) -> list[str]: ...


def standing(stream: Iterable[Entry[Fact]]) -> list[Entry[Fact]]:
    """What corrections leave of a stream. A corrected fact keeps its place in the order."""
    places: dict[int, int] = {}
    kept: dict[int, Entry[Fact]] = {}
    for entry in stream:
        if entry.reason is None:
            kept[entry.position] = entry
        elif type(entry.fact) is Void:
            kept.pop(places.get(entry.fact.voids, entry.fact.voids), None)
        else:
            replaced = entry.replaces or entry.position
            place = places[entry.position] = places.get(replaced, replaced)
            kept[place] = entry
    return list(kept.values())


def of_kind(kind: type[F], entries: Iterable[Entry[Fact]]) -> list[Entry[F]]:
    """The entries whose fact is of a class or its subclasses. With pydantic's metaclass, isinstance is slow."""
    return cast("list[Entry[F]]", [entry for entry in entries if kind in type(entry.fact).__mro__])


def cancellations(stream: Iterable[Entry[Fact]]) -> dict[int, Entry[Fact]]:
    """For each position that no longer stands, the entry that voided or corrected it."""
    return {entry.cancels: entry for entry in stream if entry.reason is not None and entry.cancels}


def read_series(log: Log, series: str) -> list[Entry[Fact]]:
    return [entry for name in log.names(series_streams(series)) for entry in log.stream(name)]


def series_names(log: Log) -> list[str]:
    return sorted({name.split("/")[1] for name in log.names(INDICES)})
