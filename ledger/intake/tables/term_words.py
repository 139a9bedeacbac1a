"""The Spanish words for the terms, the rules and the rules' values. The first of each is the one that we write."""

from functools import cache

from ledger.intake.tables.phrases import Phrase, by_phrase, phrase
from ledger.rules import Overrides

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


@cache
def keys() -> dict[Phrase, str]:
    """A rule goes by its name, with or without "rules." before it."""
    rules = {f"rules.{name}": f"{RULE_SPELLINGS.get(name, '')}, {name}" for name in Overrides.model_fields}
    return by_phrase(rules) | by_phrase(TERM_SPELLINGS)


@cache
def _values() -> dict[Phrase, str]:
    return by_phrase(VALUE_SPELLINGS)


def rule_value(words: str) -> str:
    return words if words in VALUE_SPELLINGS else _values().get(phrase(words), words)
