"""The contract aggregate: its stream, with corrections applied and its events in the order that they take effect."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from operator import attrgetter

from ledger.domain import events as ev
from ledger.domain.assumed_days import on_possible_days
from ledger.domain.entries import CONTRACTS, Entry, Log, contract_stream, of_kind, standing
from ledger.domain.formula import series_of
from ledger.domain.resolving import method_of
from ledger.domain.terms import Item, Terms
from ledger.domain.values import Fact
from ledger.errors import UnknownContract, excerpt, suggestion
from ledger.wording import tr


@dataclass(frozen=True, slots=True)
class History:
    """A contract, as the application's repository rebuilds it. `ledger.domain.contract` says what it cannot admit."""

    signing: Entry[Terms]
    items: Sequence[Entry[Item]]
    events: Sequence[Entry[Fact]]
    stream: Sequence[Entry[Fact]]

    @property
    def id(self) -> str:
        return self.signing.originator_id

    @property
    def version(self) -> int:
        return self.stream[-1].originator_version

    @property
    def terms(self) -> Terms:
        return self.signing.fact

    def priced_series(self) -> list[str]:
        """The series that the terms name."""
        analyses = [series for item in self.items for line in item.fact.inputs for series in line.series]
        return list(dict.fromkeys([*series_of(self.terms.formula or {}), *analyses]))

    def all_series(self) -> list[str]:
        """Every series that a figure can depend on."""
        cost = self.terms.financial_cost
        successors = [e.fact.new_series for e in self.events if type(e.fact) is ev.IndexReplaced]
        return list(dict.fromkeys([*self.priced_series(), *successors, *([cost.series] if cost else [])]))


def project_contract(earlier: History | None, entries: Iterable[Entry[Fact]]) -> History | None:
    """The repository's projector. It starts over, since a late entry can correct or precede any other."""
    return history_of([*earlier.stream, *entries] if earlier else entries)


def history_of(entries: Iterable[Entry[Fact]]) -> History | None:
    """None when no terms stand."""
    stream = tuple(entries)
    held = standing(stream)
    signings = of_kind(Terms, held)
    if not signings:
        return None
    events = [entry for entry in held if type(entry.fact) not in (Terms, Item)]
    events = _in_order(on_possible_days(events, signings[-1].fact.date))
    return History(signings[-1], tuple(of_kind(Item, held)), tuple(events), stream)


def least_schema(stream: Sequence[Entry[Fact]], fact: Fact) -> int:
    """The lowest that holds a fact together with its stream: items beside a formula are new in the third."""
    if type(fact) is Terms and of_kind(Item, standing(stream)):
        terms = fact
    elif type(fact) is Item and stream and type(stream[-1].fact) is not Item:
        # A stream is read whole, so the first of a run of items answers for the rest.
        if not (signings := of_kind(Terms, standing(stream))):
            return 1
        terms = signings[-1].fact
    else:
        return 1
    return 3 if method_of(terms.regime, terms.overrides).has_formula else 1


def contract_ids(log: Log) -> list[str]:
    return [name.removeprefix(CONTRACTS) for name in log.names(CONTRACTS)]


def find_history(log: Log, contract: str) -> History | None:
    return log.aggregate(contract_stream(contract), project_contract)


def certificate_days(log: Log, contract: str) -> dict[int, date]:
    """As they are stored, which is what an event with no date takes."""
    certificates = of_kind(ev.Certificate, standing(log.stream(contract_stream(contract))))
    return {entry.fact.number: entry.fact.date for entry in certificates}


def load_history(log: Log, contract: str) -> History:
    history = find_history(log, contract)
    if history is None:
        others = [known for known in contract_ids(log) if known != contract]
        cause = tr(
            "there is no contract {contract} in the ledger as known at position {position}",
            contract=excerpt(contract),
            position=log.position,
        )
        raise UnknownContract(cause, suggestion(contract, others) + tr("`ledger list` shows the contracts."))
    return history


def _in_order(events: list[Entry[Fact]]) -> list[Entry[Fact]]:
    events.sort(key=_date)
    ordered: list[Entry[Fact]] = []
    for _, group in groupby(events, _date):
        day = list(group)
        ordered += day if len(day) == 1 else _after_their_grounds(day)
    return ordered


_date = attrgetter("fact.date")


def _after_their_grounds(day: list[Entry[Fact]]) -> list[Entry[Fact]]:
    """The order recorded, except that an event waits for what it rests on that same day."""
    awaited: set[str] = set()
    for entry in day:
        if entry.fact.TOPIC in awaited:
            break
        awaited.update(entry.fact.WAITS_FOR)
    else:
        return day
    places = {(e.fact.TOPIC, getattr(e.fact, "number", None)): place for place, e in enumerate(day)}

    def turn(place: int) -> tuple[int, ...]:
        fact = day[place].fact
        if type(fact) is ev.Definitive:
            grounds = [other for other, entry in enumerate(day) if entry.fact.TOPIC in fact.WAITS_FOR]
        elif type(fact) is ev.Enmienda:
            month = fact.period if fact.kind == "redetermination" else None
            grounds = [n for n, e in enumerate(day) if type(e.fact) is ev.Redetermination and e.fact.period == month]
        elif type(fact) is ev.AdvanceRedetermination:
            grounds = [n for n, e in enumerate(day) if fact.kind and type(e.fact) is ev.Stockpile]
        else:
            subject = getattr(fact, "certificate", getattr(fact, "number", None))
            grounds = [places[k, subject] for k in fact.WAITS_FOR if (k, subject) in places]
        last = max(map(turn, grounds), default=(-1,))
        return (*last, place) if last > (place,) else (place,)

    return [day[place] for place in sorted(range(len(day)), key=turn)]
