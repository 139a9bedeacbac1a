"""What is allowed and yet is often a slip of typing, for a preview to point out."""

from collections.abc import Iterator
from datetime import date

from ledger.domain.events import Event
from ledger.domain.values import Fact
from ledger.wording import Language


def oddities(say: Language, fact: Fact) -> Iterator[str]:
    if fact.date > date.today():
        yield say(
            "{day} is after today: check the date. If you store it, it counts in no figure or finding until that day.",
            day=fact.date,
        )
    rows = getattr(fact, fact.ROWS.field) if isinstance(fact, Event) and fact.ROWS else None
    figures = (getattr(part, name, None) for part in (fact, *(rows or ())) for name in ("amount", "quantity"))
    if negative := next((figure for figure in figures if figure and figure < 0), None):
        yield say("{figure} is negative, so it subtracts: check the sign.", figure=negative)
