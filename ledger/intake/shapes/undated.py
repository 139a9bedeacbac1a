"""A table of events with no column of dates, whose rows take their days from their certificates."""

from functools import cache

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.fields import fields_of
from ledger.intake.shapes import by_subject
from ledger.intake.shapes.shape import Page, Shape
from ledger.intake.tables.headers import Header
from ledger.intake.tables.layouts import EVENTS, Layout

_EVENTS = replace(EVENTS, required=("event",), one_of=("certificate", "period"))


@cache
def _layout_of(event: str) -> Layout:
    return replace(by_subject.layout_of(event), required=("certificate",))


def _if_understood(header: Header | None) -> Header | None:
    """A column that is not understood may hold the dates."""
    return header if header and len(header.columns) + len(_ignored(header)) == sum(map(bool, header.titles)) else None


def _ignored(header: Header) -> set[int]:
    return header.mapped.keys() - header.columns.values()


def _find_events(page: Page, top: int) -> Header | None:
    header = page.header(top, _EVENTS) if page.about in (None, "events") else None
    return _if_understood(header) if header and "event" not in header.vague else None


def _find_named(page: Page, top: int) -> Header | None:
    kind = ev.EVENTS.get(page.about or "")
    if kind is None or "certificate" not in fields_of(kind):
        return None
    return _if_understood(page.header(top, _layout_of(kind.TOPIC)))


EVENT_LIST = Shape("event-list", "events", _find_events)
NAMED_SUBJECT = replace(by_subject.NAMED_SUBJECT, find=_find_named)
