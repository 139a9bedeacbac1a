"""Whether a table is another save of one that is read, by what the two state."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.intake.report import Intake
from ledger.intake.shapes.recognition import Found
from ledger.intake.tables.drafts import Draft


class Line(NamedTuple):
    """What a row is about, and what it states of it. No other row may be about the same as one that is `unique`."""

    about: tuple[object, ...]
    figure: object = None
    day: date | None = None
    unique: bool = True

    def repeats(self, other: "Line") -> bool:
        pairs = ((self.figure, other.figure), (self.day, other.day))
        return all(None in pair or pair[0] == pair[1] for pair in pairs)

    def resembles(self, other: "Line") -> bool:
        return self.unique or self.figure == other.figure or self.day == other.day


class Trial(NamedTuple):
    """A table that was read aside, so that nothing is said of it unless it is kept."""

    found: Found
    drafts: list[Draft]
    lines: list[Line]
    sound: bool


def try_reading(found: Found, intake: Intake, signed: date | None) -> Trial:
    aside, sheet = Intake(intake.decimal, answers=intake.answers), found.page.sheet
    page = replace(found.page, sheet=replace(sheet, rows=list(map(list, sheet.rows))))
    drafts: list[Draft] = []
    with aside.gathering():
        reading = found.shape.read(page, found.header, aside)
        drafts = list(reading.drafts or Draft.each_row(reading.table))
    return Trial(found, drafts, [_line(found.shape.family, draft, signed) for draft in drafts], not aside.problems)


def _line(family: str, draft: Draft, signed: date | None) -> Line:
    get = draft.values.get
    if family == "indices":
        return Line((str(get("series")), get("period"), get("published")), get("value"))
    if family == "plan":
        return Line((get("approved", signed), get("period")))
    if family == "items":
        return Line((get("item"),))
    event = getattr(get("event"), "event", "")
    unique = event in ev.EVENTS and ev.EVENTS[event].UNIQUE
    number = get("number") or getattr(get("event"), "number", None)
    names = (number, get("certificate"), get("item")) if unique else (get("certificate"),)
    about = (event, *("" if name is None else str(name).lstrip("0") for name in names))
    return Line(about, get("quantity", get("amount")), None if draft.date_borrowed else get("date"), unique)


def _with_counterparts(one: Trial, other: Trial) -> Iterator[tuple[Line, list[Line]]]:
    held: dict[tuple[object, ...], list[Line]] = {}
    for line in other.lines:
        held.setdefault(line.about, []).append(line)
    return ((line, held.get(line.about, [])) for line in one.lines)


def is_save_of(one: Trial, other: Trial, *, named_so: bool) -> bool:
    """`named_so` is for a name such as events_v1."""
    rows, family = list(_with_counterparts(one, other)), one.found.shape.family
    if family in ("plan", "items"):
        return any(held for _, held in rows)
    differing = [(line, held) for line, held in rows if not any(map(line.repeats, held))]
    if any(line.unique and held for line, held in differing):
        return True
    if family == "indices":
        return False
    repeated = len(rows) - len(differing)
    if one.found.subject != other.found.subject:
        # Tables of two sorts may share events, which count once. Another figure for the same day is an edit.
        edited = sum(any(line.day == twin.day for twin in held) for line, held in differing)
        return edited > 0 and (named_so or (edited + repeated) * 2 > len(rows))
    last = max((line.day for line in other.lines if line.day), default=date.max)
    goes_on = repeated * 2 <= len(rows) and all(line.day and line.day > last for line, _ in differing)
    alike = repeated + sum(any(map(line.resembles, held)) for line, held in differing)
    return named_so or (not goes_on and alike * 2 >= min(len(rows), len(other.lines)) > 0)
