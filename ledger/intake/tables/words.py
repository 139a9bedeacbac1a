"""The Spanish and English words for events, their kinds, and inputs' groups."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from ledger.errors import excerpt, suggestion
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.text import fold
from ledger.intake.tables.phrases import Phrase, by_phrase, phrase, within
from ledger.wording import tr

# The usual Spanish name comes first.
EVENT_SPELLINGS = {
    "advance": "anticipo, anticipo financiero, certificado de anticipo, certificado de anticipo financiero, adelanto,"
    "cuota de anticipo",
    "advance-redetermination": "redeterminación del anticipo, redeterminación del anticipo financiero,"
    "adecuación del anticipo, adecuación del anticipo financiero, ajuste del anticipo",
    "stockpile": "acopio, acopio de materiales, certificado de acopio, anticipo por acopio",
    "certificate": "certificado, certificado de obra, certificado base, certificado mensual, certificación,"
    "certificación de obra, certificado de avance, certificado de avance de obra",
    "delay": "mora, atraso, demora, atraso imputable, mora del contratista",
    "adjustment": "adecuación, adecuación provisoria, adecuación de precios, adecuación provisoria de precios, ajuste,"
    "ajuste de precios, certificado de adecuación, certificado de adecuación provisoria, adecuación bis,"
    "certificado de ajuste, adecuación del certificado",
    "request": "solicitud, solicitud de redeterminación, pedido de redeterminación,"
    "solicitud de redeterminación de precios",
    "rejection": "rechazo, rechazo de solicitud, denegatoria",
    "notification": "notificación, cédula de notificación",
    "redetermination": "redeterminación, redeterminación de precios, redeterminación provisoria,"
    "redeterminación provisoria de precios, acta de redeterminación, acta de redeterminación de precios",
    "difference-certificate": "certificado de diferencia, diferencias",
    "enmienda": "enmienda, amendment, adenda, addenda, modificación de obra, modificación de contrato,"
    "ampliación de obra, ampliación de contrato",
    "guarantee": "garantía, póliza, póliza de caución, seguro de caución, póliza de seguro de caución, caución, endoso,"
    "endoso de póliza, ampliación de garantía, ampliación de póliza, fianza, fianza bancaria, policy, policies",
    "payment": "pago, orden de pago, OP, transferencia, transferencia bancaria, libramiento,"
    "pago parcial, pago a cuenta",
    "retention": "fondo de reparo, retención de fondo de reparo, retención, descuento de fondo de reparo,"
    "fondo de garantía",
    "fine": "multa, penalidad, multa por mora, multa por atraso",
    "interest": "intereses, intereses por mora, intereses moratorios, certificado de intereses",
    "start": "acta de inicio, inicio, inicio de obra, acta de inicio de obra, acta de replanteo, orden de inicio",
    "suspension": "suspensión, neutralización, acta de suspensión, acta de neutralización, suspensión de obra,"
    "neutralización de plazo, suspensión de plazo, paralización, paralización de obra, acta de paralización",
    "resumption": "reinicio, acta de reinicio, reinicio de obra, acta de reinicio de obra, reanudación",
    "extension": "ampliación de plazo, prórroga, prórroga de plazo, ampliación del plazo de obra",
    "rescission": "rescisión, rescisión del contrato, acta de rescisión",
    "tax-change": "cambio impositivo",
    "index-replaced": "sustitución de índice, reemplazo de índice",
    "reception": "recepción provisoria, recepción, recepción provisional, acta de recepción provisoria,"
    "acta de recepción provisional, recepción provisoria de obra",
    "final-reception": "recepción definitiva, acta de recepción definitiva, recepción definitiva de obra",
    "definitive-filed": "presentación definitiva, presentación de la redeterminación definitiva,"
    "solicitud de redeterminación definitiva",
    "definitive": "redeterminación definitiva, definitiva, redeterminación definitiva de precios,"
    "acta de redeterminación definitiva",
}
_ADVANCE = "anticipo, anticipo financiero, adelanto"
_RETENTION = "fondo de reparo, reparo, fondo de garantía, sustitución de fondo de reparo, devolución de fondo de reparo"
_LABOUR = "mano de obra, labor, MO, M.O."
# The empty name stands for an event with no kind.
KIND_SPELLINGS = {
    "certificate": {
        "additional": "adicional, adicionales de obra, trabajos adicionales",
        "": "básico, ordinario, base",
    },
    "request": {"general": "general", "labour": _LABOUR},
    "enmienda": {
        "redetermination": "redeterminación, redeterminación de precios",
        "current-prices": "precios actuales, precios corrientes, valores actuales, precios vigentes",
        "": "precios básicos, precios base, base prices",
    },
    "guarantee": {
        "performance": "cumplimiento, ejecución, contrato, fiel cumplimiento, ejecución de contrato, adjudicación,"
        "cumplimiento de contrato, fiel cumplimiento de contrato, ejecución de obra, contractual",
        "advance": _ADVANCE,
        "retention": _RETENTION,
    },
    "payment": {
        "certificate": "certificado, certificado de obra, básico",
        "adjustment": "adecuación, adecuación provisoria, ajuste, adecuación de certificado",
        "difference": "diferencia, certificado de diferencia",
        "definitive": "definitiva, redeterminación definitiva",
        "advance": _ADVANCE,
        "stockpile": "acopio, acopio de materiales",
        "retention": _RETENTION,
        "interest": "intereses, intereses por mora",
    },
    "definitive": {"advance": _ADVANCE},
}
GROUP_SPELLINGS = {
    "labour": _LABOUR,
    "materials": "materiales",
    "equipment": "equipos",
    "fuel": "combustibles, combustibles y lubricantes",
    "transport": "transporte",
    "general": "general",
}
_WITH_KIND = {
    "sustitución de fondo de reparo": ("guarantee", "retention"),
    "devolución de fondo de reparo": ("payment", "retention"),
    "adicional": ("certificate", "additional"),
}
# They tell how a guarantee is given, not what it is for.
_INSTRUMENTS = phrase(
    "garantía póliza seguro caución fianza aval bancaria bancario pagaré depósito efectivo endoso ampliación"
)
_OTHER_PURPOSES = phrase("oferta impugnación acopio responsabilidad accidentes")
_NUMBERED = re.compile(
    r"(?P<words>.*?[^\W\d])[ .:]*(?:\b(?:n|no|nº|nro|n[uú]mero)\b|#)?[ .°º:]*(?P<number>[0-9]{1,9})", re.I
)
_STATUSES = {
    **dict.fromkeys(("provisional", "provisorio", "provisoria", "p"), "provisional"),
    **dict.fromkeys(("definitive", "definitivo", "definitiva", "final", "d"), "definitive"),
}


class Named(NamedTuple):
    """What an event's cell says, as in "Pago de certificado Nº 3"."""

    event: str
    kind: str | None = None
    number: str | None = None
    # Whether that number is a certificate's, and not the paper's own.
    of_certificate: bool = False
    # The words, when they might also mean something else.
    doubtful: str | None = None


class Word(NamedTuple):
    """What a word was taken for. One that is not `exact` deserves a warning."""

    name: str | None
    exact: bool = True


@cache
def event_phrases() -> dict[Phrase, Named]:
    """An event's own names, and each of them with one of its kinds, as in "Póliza de anticipo"."""
    plain = {said: Named(name) for said, name in by_phrase(EVENT_SPELLINGS).items()}
    with_kind = {
        said | of_kind: Named(named.event, kind or None)
        for said, named in plain.items()
        if named.event != "definitive"
        for of_kind, kind in _kinds(named.event).items()
    }
    return with_kind | {phrase(said): Named(*named) for said, named in _WITH_KIND.items()} | plain


@cache
def _kinds(event: str) -> dict[Phrase, str]:
    return by_phrase(KIND_SPELLINGS.get(event, {}))


def split_number(words: str) -> tuple[str, str | None]:
    found = _NUMBERED.fullmatch(words[:200]) if words[-1:].isdigit() else None
    return (found["words"], found["number"]) if found else (words, None)


@lru_cache(maxsize=1024)
def event_in(words: str) -> Named | None:
    if words in EVENT_SPELLINGS:
        return Named(words)
    bare, number = split_number(words)
    said = phrase(bare) - phrase("nro")
    named = event_phrases().get(said)
    of_certificate = phrase("certificado") < said and named is not None and named.kind != "difference"
    return named and Named(named.event, named.kind, number, of_certificate, bare if is_doubtful(bare) else None)


def is_doubtful(words: str) -> bool:
    """A retention may be a tax's, and a reception the final one."""
    return phrase(words) in (phrase("retención"), phrase("recepción"))


def event_name(cell: Cell) -> Named:
    words = cells.text(cell)
    if named := event_in(words):
        return named
    known = [fold(one) for name, listed in EVENT_SPELLINGS.items() for one in (name, *listed.split(","))]
    remedy = suggestion(fold(words), known) + tr(
        "To leave a row unread, start it with '# '. The events are: {names}.", names=", ".join(EVENT_SPELLINGS)
    )
    raise Unreadable(tr("{value} is not an event", value=excerpt(cell)), remedy)


@lru_cache(maxsize=1024)
def kind_in(event: str, words: str) -> Word | None:
    """None when the words name no kind of this event."""
    said, kinds = phrase(words), _kinds(event)
    if event == "guarantee" and said not in kinds:
        if said <= _INSTRUMENTS:
            return Word("performance", exact=False)
        if said & _OTHER_PURPOSES:
            return Word(fold(words), exact=False)
        said -= _INSTRUMENTS
    if said in kinds:
        return Word(kinds[said] or None)
    if (named := event_phrases().get(said)) and named.event == event:
        return Word(named.kind)
    found = within(said, kinds)
    # "Anticipo del contrato" is about the advance, and "adecuación del certificado 3" about the adjustment.
    found = found - {"performance", "certificate"} or found
    return Word(found.pop() or None, exact=False) if len(found) == 1 else None


def kind_of(event: str, words: str) -> Word:
    """A policy may be for anything; the other events' kinds are closed lists."""
    if found := kind_in(event, words):
        return found
    if event == "guarantee":
        return _other_word(words, KIND_SPELLINGS[event])
    names = ", ".join(filter(None, KIND_SPELLINGS[event]))
    cause = tr("{value} is not a kind of '{event}'", value=excerpt(words), event=event)
    raise Unreadable(cause, tr("Leave it blank, or write one of: {names}.", names=names))


@lru_cache(maxsize=1024)
def group_of(words: str) -> Word:
    said, groups = phrase(words), by_phrase(GROUP_SPELLINGS)
    if said in groups:
        return Word(groups[said])
    if within(said, groups) == {"labour"}:
        return Word("labour", exact=False)
    return _other_word(words, {"labour": _LABOUR})


def _other_word(words: str, spellings: dict[str, str]) -> Word:
    """Kept as it is, unless it looks like a slip of a word that changes figures."""
    known = [fold(one) for name, listed in spellings.items() for one in (name, *listed.split(","))]
    if close := suggestion(fold(words).removeprefix("garantia ").removeprefix("poliza "), known):
        remedy = close + tr("If not, give it a name unlike that one.")
        raise Unreadable(tr("{value} is not a known kind", value=excerpt(words)), remedy)
    return Word(fold(words) or words, exact=False)


def status(cell: Cell) -> str:
    word = "provisional" if cell == "*" else fold(cells.text(cell))
    if word not in _STATUSES:
        remedy = tr("Write provisional or definitive, or leave it blank.")
        raise Unreadable(tr("{value} is not a status", value=excerpt(cell)), remedy)
    return _STATUSES[word]


def series(cell: Cell) -> str:
    return cells.text(cell).lower()


def label(cell: Cell) -> str:
    """Words that can be read only once the row's event is known."""
    return cells.text(cell)
