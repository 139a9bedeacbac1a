"""Fetching from each service in turn, and storing all that it gave or nothing."""

from collections.abc import Callable, Collection
from dataclasses import replace
from datetime import date

from msgspec import Struct, field, structs

from ledger.application import Ledger
from ledger.domain.entries import INDICES, Log, of_kind
from ledger.domain.shared_facts import IndexValue
from ledger.errors import Problem, Refused
from ledger.fetching import bcra_api, indec_api, indec_files
from ledger.fetching.asking import Asking
from ledger.fetching.client import Moved
from ledger.fetching.services import Name, Service, other_ways
from ledger.intake.publishers.recognise import IndexFile
from ledger.intake.report import ImportReport, Intake
from ledger.recording.index_files import recorder
from ledger.recording.voids import checked_reason
from ledger.wording import tr

_FETCHERS: dict[Name, Callable[[Asking], IndexFile]] = {
    "indec-files": indec_files.fetch,
    "indec-api": indec_api.fetch,
    "bcra": bcra_api.fetch,
}


class Outcome(Struct):
    """One service's. With `problems`, nothing of it was stored."""

    service: Service
    # The ledger held nothing from this service.
    is_first: bool
    report: ImportReport = field(default_factory=ImportReport)
    series: set[str] = field(default_factory=set)
    # The newest value, for the user to compare with the publisher's.
    sample: IndexValue | None = None
    problems: tuple[Problem, ...] = ()


def fetch(
    ledger: Ledger,
    service: Service,
    series: Collection[str] | None,
    *,
    dry_run: bool = False,
    amend_reason: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
    today: date | None = None,
) -> Outcome:
    """Brings these series or, with None, all. The ledger is locked only once they have come."""
    reason = None if amend_reason is None else checked_reason(amend_reason)
    outcome = Outcome(service, is_first=not _has_fetched(ledger.known_at(), service))
    intake = Intake()
    try:
        found = _FETCHERS[service.name](Asking(service, series, today or date.today(), intake, progress))
        intake.finish()
    except Refused as refusal:
        return structs.replace(outcome, problems=_with_remedies(refusal, service, intake))
    values = [one.fact for one in found.facts if type(one.fact) is IndexValue]
    outcome.series = {value.series for value in values}
    try:
        decide = recorder(found, intake, reason, renames=False)
        outcome.report = ledger.journal.write(ledger.actor, decide, dry_run=dry_run)
    except Refused as refusal:
        return structs.replace(outcome, series=set(), problems=refusal.problems)
    outcome.sample = max(values, key=lambda value: value.period, default=None)
    return outcome


def _with_remedies(refusal: Refused, service: Service, intake: Intake) -> tuple[Problem, ...]:
    """What the readers gather is advice for a file's author, and nobody here can edit a reply."""
    theirs = tr("The fault is in the publisher's data: fetch again later, and tell the publisher if it lasts.")
    gathered = set(intake.problems)
    *others, last = (replace(one, remedy=theirs) if one in gathered else one for one in refusal.problems)
    ways = other_ways(service, has_moved=isinstance(refusal, Moved))
    return *others, replace(last, remedy=f"{last.remedy} {ways}".strip())


def _has_fetched(log: Log, service: Service) -> bool:
    """The newest years are read first, since any fetch adds to those."""
    streams = [name for name in log.names(INDICES) if service.has(name.split("/")[1])]
    for name in sorted(streams, key=lambda name: name[-4:], reverse=True):
        origins = (entry.fact.fetched for entry in of_kind(IndexValue, log.stream(name)))
        if any(origin and service.path in origin.address for origin in origins):
            return True
    return False
