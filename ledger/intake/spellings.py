"""The Spanish for each name that a file may hold. Any of a name's spellings is read, and the first is written."""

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
RULE_SPELLINGS = {
    "method": "Método",
    "factors": "Factores",
    "base_month": "Mes base",
    "vintage": "Publicación de los índices",
    "rounding": "Redondeo",
    "factor_decimals": "Decimales del factor",
    "provisional_share": "Parte provisoria",
    "fixed_share": "Parte fija",
    "applied_decimals": "Decimales del factor aplicado",
    "adjusts": "Base que se adecua",
    "readjusts": "Admite adecuación bis",
    "redetermines_advance": "Redetermina el anticipo",
    "threshold": "Umbral",
    "jumps": "Saltos",
    "amends_each_step": "Enmienda en cada salto",
    "months_apart": "Meses entre redeterminaciones",
    "recognises": "Reconoce",
    "late_work": "Obra atrasada",
    "revision_margin": "Margen de revisión",
    "late_tolerance": "Tolerancia de atraso",
    "unbalanced_weights": "Ponderaciones que no suman 1",
    "updated_amount": "Monto actualizado",
    "index_fallback": "Usa el último índice publicado",
    "definitive_days": "Días para presentar la definitiva",
    "guarantee_before_payment": "Garantía antes del pago",
    "min_materials": "Mínimo de materiales",
    "min_coverage": "Cobertura mínima",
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
    "refuse": "rechazar",
    "as-written": "como están",
    "normalise": "normalizar",
    "advance-frozen": "anticipo congelado",
    "none": "ninguno, ninguna",
}


def first_spelling(listed: str) -> str:
    return listed.partition(",")[0]
