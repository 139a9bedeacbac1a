"""Which columns of the events table each event takes."""

from functools import cache

from ledger.domain import events as ev

# The events that may take several rows, with the field that gathers them and what each row adds to it.
PARTS: dict[type[ev.Event], tuple[str, type[ev.Line] | type[ev.SettledFactor]]] = {
    ev.Certificate: ("lines", ev.Line),
    ev.Enmienda: ("lines", ev.PricedLine),
    ev.Definitive: ("factors", ev.SettledFactor),
}


@cache
def fields_of(kind: type[ev.Event]) -> tuple[str, ...]:
    """The mark of an assumed day has no column: a blank date says it."""
    gathered, part = PARTS.get(kind, (None, kind))
    return tuple(name for name in kind.model_fields | part.model_fields if name not in (gathered, "day_assumed"))
