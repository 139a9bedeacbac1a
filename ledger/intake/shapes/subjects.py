"""What the name of a file or a sheet, or a title, says that its table holds."""

from functools import cache, lru_cache

from msgspec.structs import replace

from ledger.intake.shapes.shape import Subject
from ledger.intake.tables.layouts import EVENTS, INDICES, ITEMS, PLAN
from ledger.intake.tables.phrases import Phrase, phrase, words_of
from ledger.intake.tables.vocabulary import says, senses_in
from ledger.intake.tables.words import event_phrases, is_doubtful

_TABLES = (EVENTS, PLAN, ITEMS, INDICES)
_IDLE = phrase(
    "planilla listado lista registro detalle resumen hoja tabla cuadro libro sheet año year ejercicio nro "
    "realizados efectuados emitidos emitidas aprobados aprobadas aprobado mensuales actualizado actualizada"
)


@cache
def _known() -> dict[Phrase, Subject]:
    events = {said: Subject(named.event, named.kind) for said, named in event_phrases().items()}
    return events | {phrase(name): Subject(layout.names[0]) for layout in _TABLES for name in layout.names}


@lru_cache(maxsize=1024)
def subject_of(name: str) -> Subject | None:
    if name in (layout.names[0] for layout in _TABLES):
        return Subject(name)
    words = [word.strip("0123456789") for word in words_of(name)]
    words = [stem for word in words for stem in words_of(word) if stem not in _IDLE]
    said, known = frozenset(words), _known()
    for exact in (said, said - phrase("obra")):
        if exact in known:
            return replace(known[exact], loosely=name if is_doubtful(" ".join(exact)) else None)
    found = [one for one in known if one <= said]
    # What comes first is what it is about: "Pagos a cuenta de multas" holds payments.
    best = min(found, key=lambda one: (min(map(words.index, one)), -len(one)), default=None)
    return replace(known[best], loosely=name) if best else None


def is_set_aside(name: str) -> bool:
    """Whether a name says that its table is a copy, a draft or a forecast."""
    return says(name, "copy", "cancelled", "pending", "unpaid") or bool(senses_in("name", name))
