"""What an auditor's file lacks of what happened: days, documents, and the first publications of the indices."""

from collections.abc import Callable, Iterable
from datetime import date
from random import Random
from typing import Any

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.months import last_day
from scenarios.contracts import Draft
from scenarios.varied.faults import without_the_impossible


def undated(random: Random, contract: Draft, odds: float) -> Draft:
    """Some dates are blank, of those that may be. Each such event has the day that import would assume."""

    def blanked(event: ev.Event, day: date) -> ev.Event:
        return event.model_copy(update={"date": day, "day_assumed": True}) if random.random() < odds else event

    events = [blanked(one, last_day(one.period)) if isinstance(one, ev.Certificate) else one for one in contract.events]
    issued = {one.number: one.date for one in events if isinstance(one, ev.Certificate)}
    for place, event in enumerate(events):
        if (named := event.certificates_named()) and issued.keys() >= set(named):
            events[place] = blanked(event, max(issued[number] for number in named))
    return replace(contract, events=events)


def partial(contract: Draft, is_lost: Callable[[ev.Event], bool]) -> Draft:
    """Less the documents lost, and those that cannot be recorded without them. Its terms say that it is partial."""
    terms = contract.terms.model_copy(update={"partial": True})
    events = [event for event in contract.events if not is_lost(event)]
    return without_the_impossible(replace(contract, terms=terms, events=events))


def with_gaps(random: Random, contract: Draft) -> Draft:
    """It may be partial, have blank dates, or both."""
    if random.random() < 0.3:
        contract = partial(contract, lambda _: random.random() < 0.25)
    return without_the_impossible(undated(random, contract, random.choice((0, 0, 0.3, 1))))


def one_download(publications: Iterable[dict[str, Any]], day: date) -> list[dict[str, Any]]:
    """Only the last value of each period, and all of them as if published on one day."""
    in_order = sorted(publications, key=lambda row: row["published"])
    return list({(row["series"], row["period"]): row | {"published": day} for row in in_order}.values())
