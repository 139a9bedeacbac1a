"""The Spanish for each name that a file may hold. Any of a name's spellings is read, and the first is written.

An event, a kind or a rule declares its own first spelling. More for it here are optional."""

from ledger.domain.events import EVENTS, Event
from ledger.domain.rules import RULES

_MORE_FOR_EVENTS = {
    "advance": "anticipo financiero, certificado de anticipo, certificado de anticipo financiero, adelanto,"
    "cuota de anticipo",
    "advance-redetermination": "redeterminación del anticipo financiero, adecuación del anticipo,"
    "adecuación del anticipo financiero, ajuste del anticipo",
    "stockpile": "acopio de materiales, certificado de acopio, anticipo por acopio",
    "certificate": "certificado de obra, certificado base, certificado mensual, certificación,"
    "certificación de obra, certificado de avance, certificado de avance de obra",
    "delay": "atraso, demora, atraso imputable, mora del contratista",
    "adjustment": "adecuación provisoria, adecuación de precios, adecuación provisoria de precios, ajuste,"
    "ajuste de precios, certificado de adecuación, certificado de adecuación provisoria, adecuación bis,"
    "certificado de ajuste, adecuación del certificado",
    "request": "solicitud de redeterminación, pedido de redeterminación, solicitud de redeterminación de precios",
    "rejection": "rechazo de solicitud, denegatoria",
    "notification": "cédula de notificación",
    "redetermination": "redeterminación de precios, redeterminación provisoria,"
    "redeterminación provisoria de precios, acta de redeterminación, acta de redeterminación de precios",
    "difference-certificate": "diferencias",
    "enmienda": "amendment, adenda, addenda, modificación de obra, modificación de contrato, ampliación de obra,"
    "ampliación de contrato",
    "guarantee": "póliza, póliza de caución, seguro de caución, póliza de seguro de caución, caución, endoso,"
    "endoso de póliza, ampliación de garantía, ampliación de póliza, fianza, fianza bancaria, policy, policies",
    "payment": "orden de pago, OP, transferencia, transferencia bancaria, libramiento, pago parcial,pago a cuenta",
    "retention": "retención de fondo de reparo, retención, descuento de fondo de reparo, fondo de garantía",
    "fine": "penalidad, multa por mora, multa por atraso",
    "interest": "intereses por mora, intereses moratorios, certificado de intereses",
    "start": "inicio, inicio de obra, acta de inicio de obra, acta de replanteo, orden de inicio",
    "suspension": "neutralización, acta de suspensión, acta de neutralización, suspensión de obra,"
    "neutralización de plazo, suspensión de plazo, paralización, paralización de obra, acta de paralización",
    "resumption": "acta de reinicio, reinicio de obra, acta de reinicio de obra, reanudación",
    "extension": "prórroga, prórroga de plazo, ampliación del plazo de obra",
    "rescission": "rescisión del contrato, acta de rescisión",
    "tax-change": "",
    "index-replaced": "reemplazo de índice",
    "reception": "recepción, recepción provisional, acta de recepción provisoria, acta de recepción provisional,"
    "recepción provisoria de obra",
    "final-reception": "acta de recepción definitiva, recepción definitiva de obra",
    "definitive-filed": "presentación de la redeterminación definitiva, solicitud de redeterminación definitiva",
    "definitive": "definitiva, redeterminación definitiva de precios, acta de redeterminación definitiva",
}
_ADVANCE = "anticipo financiero, adelanto"
_STOCKPILE = "acopio de materiales"
_RETENTION = "reparo, fondo de garantía, sustitución de fondo de reparo, devolución de fondo de reparo"
_LABOUR = "labor, MO, M.O."
# The empty name stands for an event with no kind.
_MORE_FOR_KINDS = {
    "certificate": {
        "additional": "adicionales de obra, trabajos adicionales",
        "": "básico, ordinario, base",
    },
    "advance-redetermination": {"stockpile": _STOCKPILE, "": f"anticipo, advance, {_ADVANCE}"},
    "request": {"labour": _LABOUR},
    "enmienda": {
        "redetermination": "redeterminación de precios",
        "current-prices": "precios corrientes, valores actuales, precios vigentes",
        "": "precios básicos, precios base, base prices",
    },
    "guarantee": {
        "performance": "ejecución, contrato, fiel cumplimiento, ejecución de contrato, adjudicación,"
        "cumplimiento de contrato, fiel cumplimiento de contrato, ejecución de obra, contractual",
        "advance": _ADVANCE,
        "retention": _RETENTION,
    },
    "payment": {
        "certificate": "certificado de obra, básico",
        "adjustment": "adecuación provisoria, ajuste, adecuación de certificado",
        "difference": "certificado de diferencia",
        "definitive": "redeterminación definitiva",
        "advance": _ADVANCE,
        "stockpile": _STOCKPILE,
        "retention": _RETENTION,
        "interest": "intereses por mora",
    },
    "definitive": {"advance": _ADVANCE, "stockpile": _STOCKPILE},
}


def _listed(*spellings: str | None) -> str:
    return ", ".join(filter(None, spellings))


def _kind_spellings(event: type[Event]) -> dict[str, str]:
    more = _MORE_FOR_KINDS.get(event.TOPIC, {})
    own = {name: _listed(kind.spanish, more.get(name)) for name, kind in event.KINDS.items()}
    return own | {name: listed for name, listed in more.items() if name not in own}


# A refusal lists the events in this order.
EVENT_SPELLINGS = {
    topic: _listed(EVENTS[topic].SPANISH, _MORE_FOR_EVENTS.get(topic)) for topic in (*_MORE_FOR_EVENTS, *EVENTS)
}
KIND_SPELLINGS = {topic: _kind_spellings(event) for topic, event in EVENTS.items() if event.KINDS}
RULE_SPELLINGS = {name: rule.spanish for name, rule in RULES.items()}
GROUP_SPELLINGS = {
    "labour": _listed("mano de obra", _LABOUR),
    "materials": "materiales",
    "equipment": "equipos",
    "fuel": "combustibles, combustibles y lubricantes",
    "transport": "transporte",
    "general": "general",
}
TERM_SPELLINGS = {
    "id": "Identificador, código",
    "name": "Nombre de la obra, nombre, obra",
    "regime": "Régimen, régimen de redeterminación",
    "owner": "Comitente",
    "contractor": "Contratista, empresa contratista, empresa",
    "file": "Expediente, número de expediente",
    "place": "Lugar, localidad",
    "bid_deadline": "Cierre de ofertas, fecha de cierre de ofertas, fecha límite de ofertas, fecha de oferta",
    "bid_opening": "Apertura de ofertas, fecha de apertura, fecha de apertura de ofertas, apertura",
    "signed": "Firma del contrato, fecha de firma, fecha del contrato, firma, fecha de firma del contrato",
    "amount": "Monto del contrato, monto, monto contractual, monto básico",
    "advance_share": "Anticipo, anticipo financiero",
    "guarantee_share": "Garantía de contrato, garantía, garantía de cumplimiento",
    "retention_share": "Fondo de reparo",
    "term_days": "Plazo en días, plazo, plazo de obra, plazo de ejecución",
    "base_day": "Día base, día base de la UVI, fecha base de la UVI",
    "fine_per_day": "Multa por día, multa diaria, multa por día de atraso",
    "fine_base": "Base de la multa",
    "materials_coverage": "Cobertura de materiales",
    "financial_cost.k": "Costo financiero: k",
    "financial_cost.days": "Costo financiero: días",
    "financial_cost.series": "Costo financiero: serie",
    "financial_cost.base_rate": "Costo financiero: tasa base",
    "ref": "Referencia",
    "note": "Nota, observaciones",
    "partial": "Documentación parcial, expediente parcial, legajo parcial, parcial, partial file",
    "example": "Datos de ejemplo, ejemplo",
}
VALUE_SPELLINGS = {
    "monthly": "mensual",
    "stepped": "por saltos",
    "itemised": "por ítems",
    "indices": "según índices",
    "stated": "declarados",
    "applied": "aplicados",
    "month-before": "mes anterior",
    "28-days-before": "28 días antes",
    "deadline-month": "mes de la oferta",
    "mid-month": "según la quincena",
    "first": "primera",
    "latest": "última",
    "components": "componentes",
    "factor-only": "solo el factor",
    "net": "neto",
    "gross": "bruto",
    "gross-less-advance": "bruto menos anticipo",
    "from-base": "desde el mes base",
    "chained": "encadenados",
    "full": "todo",
    "excess": "excedente",
    "due-month": "mes previsto",
    "execution-month": "mes de ejecución",
    "last-compliant": "último en término",
    "plan-share": "según avance del plan",
    "as-factor": "como el factor",
    "share": "porcentaje del contrato",
    "repaid": "lo descontado",
    "adjusted": "monto con adecuaciones",
    "contract": "monto del contrato",
    "refuse": "rechazar",
    "as-written": "como están",
    "normalise": "normalizar",
    "advance-frozen": "anticipo congelado",
    "none": "ninguno, ninguna",
}


def first_spelling(listed: str) -> str:
    return listed.partition(",")[0]
