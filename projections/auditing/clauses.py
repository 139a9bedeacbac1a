"""Where each regime's text states each rule. An absent topic is one that the text does not cover."""

from ledger.terms import Terms
from projections.texts import Text

_SOURCES = {
    "mop-2023": "Obra 620, Circular 6, Anexo I",
    "fixed-share": "Agua Segura (Salta), Anexo I",
    "caf-2017": "LPI 05/17, Anexo I",
    "municipal": "Anexo municipal",
}
_CLAUSES: dict[str, dict[str, str]] = {
    "mop-2023": {
        "factor": "§5",
        "weights": "§1",
        "financing": "",
        "indices": "",
        "replacement": "",
        "adjustment": "§6",
        "advance": "§6",
        "late_work": "§6",
        "definitive": "§6",
        "filing": "§6",
        "updated_amount": "§7",
        "guarantee": "§8",
        "payment_guarantee": "§8",
    },
    "fixed-share": {"factor": "", "weights": "§I", "materials": "§I", "financing": "", "indices": "", "adjustment": ""},
    "caf-2017": {
        "factor": "§2",
        "weights": "§2.I",
        "indices": "§4.b",
        "threshold": "§4.a",
        "late_work": "§4.c",
        "adjustment": "§4.d",
        "advance": "§4.d",
        "difference": "§4.e",
        "enmienda": "§4.f",
        "updated_amount": "§4.f",
        "guarantee": "§4.f",
    },
    "municipal": {
        "threshold": "arts. 2, 38",
        "factor": "arts. 7, 13 d",
        "indices": "art. 6",
        "unit_price": "arts. 5, 38",
        "adjustment": "art. 7",
        "tax": "art. 8",
        "late_work": "art. 9",
        "advance": "art. 10",
        "order": "art. 13 b",
        "recognised": "arts. 13 f, 38",
        "notification": "art. 15",
        "definitive": "art. 16",
        "plan": "art. 38",
    },
}
# The rules under [rules] that bear on a topic.
_RULES = {
    "factor": ("rounding", "factor_decimals", "base_month"),
    "weights": ("unbalanced_weights",),
    "indices": ("vintage", "index_fallback"),
    "adjustment": ("method", "provisional_share", "fixed_share", "adjusts"),
    "late_work": ("late_work", "late_tolerance"),
    "threshold": ("threshold",),
    "recognised": ("recognises",),
    "filing": ("definitive_days",),
    "updated_amount": ("updated_amount",),
    "payment_guarantee": ("guarantee_before_payment",),
    "materials": ("min_materials", "min_coverage"),
}


def clause(terms: Terms, topic: str) -> Text:
    """The regime's clause on a topic, with the contract's own rules on it."""
    section = _CLAUSES[terms.regime].get(topic)
    stated = terms.rules.stated() if terms.rules else {}
    own = ", ".join(f"{rule} = {stated[rule]}" for rule in _RULES.get(topic, ()) if rule in stated)
    cited = Text("clause.general") if section is None else f"{_SOURCES[terms.regime]} {section}".strip()
    return Text("clause.own", cited=cited, own=own) if own else Text("as_is", text=cited)
