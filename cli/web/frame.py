"""What every page about one contract has: its calculation, its heading and notices, and its timeline."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import groupby

from flask import abort, redirect, request
from markupsafe import Markup, escape
from msgspec.structs import replace

from cli.web.timeline import Stop, Timeline
from cli.web.visit import Visit, current
from ledger.domain.history import load_history
from ledger.errors import Refused
from projections.answers.conclusion import Conclusion, conclusion
from projections.answers.headings import described
from projections.answers.replay import Replay, replay
from projections.auditing.finding import Finding
from projections.auditing.findings import findings_of, tally
from projections.calculation.fold import Calculation
from projections.explain.tree import Subject
from projections.reports.opening import notices
from projections.views.audit import named
from projections.views.blocks import BLANK, Block, Table
from projections.views.replay import particulars

_RECORDINGS_OFFERED = 30
# The subjects of which a contract has one.
UNNAMED = ("advance", "account")


class Frame:
    def __init__(self, visit: Visit, calculation: Calculation) -> None:
        self.visit, self.calculation, self.id = visit, calculation, calculation.terms.id
        self.heading = described(calculation)
        self.particulars = particulars(visit.say, self.heading, calculation.terms.regime)
        self.notices = notices(calculation)
        self.timeline = Timeline(calculation, visit.asked("event"))

    @cached_property
    def findings(self) -> list[Finding]:
        return findings_of(self.calculation)

    @cached_property
    def counts(self) -> dict[str, int]:
        return tally(self.findings).counts

    @cached_property
    def conclusion(self) -> Conclusion:
        return conclusion(self.calculation, self.findings)

    @cached_property
    def replay(self) -> Replay:
        return replay(self.calculation, self.findings)

    def link(self, endpoint: str, **values: object) -> str:
        """Another page about this contract, at this very step."""
        return self.visit.link(endpoint, contract=self.id, **{"event": self.visit.asked("event") or None} | values)

    def derivation(self, subject: Subject) -> str:
        asked: dict[str, object] = {"figure": subject.kind} if subject.kind in UNNAMED else {subject.kind: subject.name}
        return self.link(
            "derivations.derivation", **{"item": subject.item, "all": 1 if subject.whole else None} | asked
        )

    def at(self, stop: Stop) -> str:
        """This page, at another event."""
        return self.visit.here(as_of=stop.day, event=stop.entry.position, step=None)

    def event_link(self, position: int) -> str | None:
        """What the event changed, on the page of the day shown."""
        return self.link("contract.overview", event=position, _anchor="event") if position in self._happened else None

    @cached_property
    def _happened(self) -> set[int]:
        return {stop.entry.position for stop in self.timeline.stops if stop.day <= self.timeline.day}

    def name(self, stop: Stop) -> str:
        return self.visit.say.capital(named(self.visit.say, stop.entry))

    def recordings(self) -> list[tuple[int, str]]:
        """The last position of each write that touched this contract, and who made it."""
        writes = groupby(self.calculation.history.stream, lambda entry: entry.recorded_at)
        lasts = [list(entries)[-1] for _, entries in writes][-_RECORDINGS_OFFERED:]
        return [
            (e.position, self.visit.say("recorded by {actor}, {moment:moment}", actor=e.actor, moment=e.recorded_at))
            for e in lasts
        ]

    def page(self, template: str, **values: object) -> str:
        return self.visit.page(template, **values)


def framed(contract: str) -> Frame:
    visit = current()
    book = visit.desk.book(visit.known_at)
    history = load_history(book.log, contract)
    try:
        frame = Frame(visit, Calculation(history, book, visit.as_of))
    except Refused:
        # The refusal of a day is shown under the timeline, which is the way to another.
        visit.around["frame"] = Frame(visit, Calculation(history, book, history.terms.date))
        raise
    if (offset := request.args.get("day", type=int)) is not None:
        # Without scripts, the slider can only send its count of days.
        abort(redirect(visit.here(as_of=frame.timeline.day_at(offset), day=None, event=None), 303))
    visit.around["frame"] = frame
    visit.saw(book.log.position)
    return frame


def anchor(address: str | None, words: str, *, stop: bool = True) -> str:
    """A cell as a link. The keyboard stops at one link of each row."""
    if not address:
        return words
    return Markup(f'<a href="{escape(address)}"{"" if stop else " tabindex=-1"}>{escape(words)}</a>')


def linked(blocks: Iterable[Block], addresses: Mapping[str, str]) -> list[Block]:
    """The figures of each row lead to the address of the row's first cell."""

    def row_of(table: Table, row: list[str]) -> list[str]:
        address = addresses.get(row[0])
        places = [n for n, column in enumerate(table.columns) if column.numeric and row[n] not in (BLANK, "")]
        return [anchor(address, cell, stop=n == places[0]) if n in places else cell for n, cell in enumerate(row)]

    return [
        replace(block, rows=[row_of(block, row) for row in block.rows]) if isinstance(block, Table) else block
        for block in blocks
    ]
