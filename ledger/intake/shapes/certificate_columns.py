"""The columns of a certificate sheet, and the events that stand beside each certificate."""

from datetime import date

from msgspec import Struct

from ledger.intake.reading import cells
from ledger.intake.tables.headers import is_words
from ledger.intake.tables.layouts import BASE_AMOUNT, DOCUMENTS, EVENTS, NOTES, YEAR, Layout
from ledger.intake.tables.vocabulary import says
from ledger.intake.tables.words import label


class Beside(Struct, frozen=True):
    """An event, and the column of each of its fields."""

    event: str
    columns: dict[str, str]


def _each(*groups: str) -> str:
    """Every phrase that takes one choice from each group. Choices are parted by bars, and may be empty."""
    phrases = [""]
    for group in groups:
        phrases = [f"{start} {choice}" for start in phrases for choice in group.split("|")]
    return ",".join(phrases)


def _day_if_any(cell: cells.Cell) -> date | None:
    return None if is_words(cell) and says(cell, "pending", "unpaid") else cells.day(cell)


_ADJUSTMENT = (
    "adecuación|adecuación provisoria|adecuación de precios|adecuación provisoria de precios|ajuste|ajuste de precios"
    "|redeterminación provisoria|adjustment"
)
_BIS = "adecuación bis|bis|segunda adecuación|2da adecuación|second adjustment"
_RETENTION = "fondo de reparo|f reparo|reparo|retention"
_PAYMENTS = ("pago|pago 1|1er pago|primer pago", "pago 2|2do pago|segundo pago", "pago 3|3er pago|tercer pago")
_AMOUNT, _DATE = "|monto|amount", "fecha|date"

# The first three are what an item's row takes from the row above it.
OWN = ("number", "period", "date", "amount", "kind", "item", "quantity", "ref", "note")
BESIDE = (
    Beside("delay", {"date": "delay_date"}),
    Beside(
        "adjustment",
        {
            "date": "adjustment_date",
            "amount": "adjustment",
            "factor": "factor",
            "ref": "adjustment_ref",
            "repriced": "repriced_gross",
        },
    ),
    Beside("adjustment", {"date": "second_date", "amount": "second_adjustment", "factor": "second_factor"}),
    Beside("retention", {"date": "retention_date", "amount": "retention"}),
    Beside("fine", {"date": "fine_date", "amount": "fine"}),
    Beside("interest", {"date": "interest_date", "amount": "interest"}),
    Beside("payment", {"date": "payment_date", "amount": "payment", "ref": "payment_ref"}),
    Beside("payment", {"date": "payment_2_date", "amount": "payment_2"}),
    Beside("payment", {"date": "payment_3_date", "amount": "payment_3"}),
)
DEDUCTIONS = ("recovered", "retention", "fine")
LAYOUT = Layout(
    ("certificate", "certificados", "certificates", "events", "eventos"),
    ("number", "period"),
    {
        "number": (label, "número, número de certificado, certificate number"),
        "period": EVENTS.columns["period"],
        "year": YEAR,
        "date": (cells.day, "fecha, fecha del certificado, fecha de certificación, certificate date"),
        "amount": (
            cells.money,
            f"monto, {BASE_AMOUNT}, básico, bruto, gross, gross amount, certificado básico, certificado bruto,"
            "monto del certificado básico, monto bruto del certificado, monto de obra, monto del mes, monto mensual,"
            "presente certificado, monto presente, monto del presente certificado, obra ejecutada, monto ejecutado",
        ),
        "kind": (label, "clase, tipo de certificado"),
        "item": EVENTS.columns["item"],
        "quantity": (cells.number, "cantidad, cantidad certificada, cantidad ejecutada, cantidad del mes"),
        "delay": (cells.yes_or_no, "mora, en mora, atraso imputable"),
        "delay_date": (cells.day, "fecha de mora"),
        "adjustment": (cells.money, _each(_ADJUSTMENT, _AMOUNT) + ", monto de redeterminación"),
        "adjustment_date": (_day_if_any, _each(_DATE, f"{_ADJUSTMENT}|redeterminación")),
        "adjustment_ref": (cells.text, _each("resolución|decreto|referencia", _ADJUSTMENT)),
        "factor": (cells.coefficient, f"{EVENTS.columns['factor'][1]}, {_each('factor|coeficiente', _ADJUSTMENT)}"),
        # Here "Monto redeterminado" is `updated`, which many offices start from the net.
        "repriced_gross": (cells.money, "bruto redeterminado, repriced"),
        "second_adjustment": (cells.money, _each(_BIS, _AMOUNT)),
        "second_date": (cells.day, _each(_DATE, _BIS)),
        "second_factor": (cells.coefficient, _each("factor", _BIS)),
        "retention": (cells.money, _each(_RETENTION, "|monto|amount|descuento|retención|retenido")),
        "retention_date": (cells.day, _each(_DATE, f"{_RETENTION}|retención")),
        "fine": (cells.money, _each("multa", "|monto|descuento")),
        "fine_date": (cells.day, _each(_DATE, "multa")),
        "interest": (cells.money, _each("intereses|intereses por mora|interest", _AMOUNT)),
        "interest_date": (cells.day, _each(_DATE, "intereses|interest")),
        "payment": (
            cells.money,
            _each(f"pagado|{_PAYMENTS[0]}|abonado|cobrado|paid|payment", "|monto|amount|total|neto|líquido"),
        ),
        "payment_date": (_day_if_any, _each(_DATE, f"{_PAYMENTS[0]}|pagado|cobro|payment|paid")),
        "payment_2": (cells.money, _each(_PAYMENTS[1], _AMOUNT)),
        "payment_2_date": (_day_if_any, _each(_DATE, _PAYMENTS[1])),
        "payment_3": (cells.money, _each(_PAYMENTS[2], _AMOUNT)),
        "payment_3_date": (_day_if_any, _each(_DATE, _PAYMENTS[2])),
        "payment_ref": (cells.text, _each("orden de pago|OP", "|número")),
        "recovered": (
            cells.money,
            _each("descuento|amortización|devolución|desacopio|recupero|", "anticipo|anticipo financiero", "|monto")
            + ", desacopio, advance deducted, advance recovered, advance",
        ),
        "net": (cells.money, "neto, monto neto, certificado neto, monto neto del certificado, net amount, subtotal"),
        "payable": (cells.money, "líquido, " + _each("a pagar|a cobrar", "|neto|líquido|monto|total")),
        "updated": (cells.money, _each("monto|total|certificado|", "actualizado|redeterminado|adecuado|ajustado")),
        "cumulative": (cells.money, "acumulado, monto acumulado, certificado acumulado, acumulado actual"),
        "ref": EVENTS.columns["ref"],
        "note": EVENTS.columns["note"],
    },
    one_of=("amount", "item"),
    vague={
        "fecha de emisión, fecha de aprobación, fecha de medición, fecha de presentación": ("date",),
        "desde, hasta, período desde, período hasta": ("period",),
        "monto total, valor": ("amount",),
        "certificado, certificate": ("number", "amount"),
        "redeterminación": ("adjustment",),
        "retención": ("retention",),
        "tipo": ("kind",),
        **DOCUMENTS,
        **NOTES,
    },
    prefers_longer=True,
)
