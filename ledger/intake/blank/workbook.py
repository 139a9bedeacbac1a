"""One workbook that is a whole contract. It is in Spanish, as its users' files are."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal, get_args, get_origin

from ledger.domain.regimes import regime_names
from ledger.domain.rules import Overrides, applies
from ledger.domain.terms import Terms
from ledger.intake.blank.book import PESOS, SHARE, TEXT, Book
from ledger.intake.blank.sample import Sample
from ledger.intake.index_rows import BANK
from ledger.intake.paths import EXAMPLE_MARK
from ledger.intake.shapes import certificate_columns
from ledger.intake.shapes.terms_sheets import COLUMNS, FORMULA, MARKUPS
from ledger.intake.spellings import RULE_SPELLINGS, TERM_SPELLINGS, VALUE_SPELLINGS, first_spelling
from ledger.intake.tables import series_words
from ledger.intake.tables.layouts import EVENTS, ITEMS, PLAN, Layout

_YES_NO = ("sí", "no")
# Each term's sample value, format and help.
_TERMS: dict[str, tuple[object, str | None, str]] = {
    "name": ("Nombre de la obra", TEXT, "Como figura en el contrato."),
    "owner": (None, TEXT, "Opcional."),
    "contractor": (None, TEXT, "Opcional."),
    "file": (None, TEXT, "Opcional. Se imprime en las actas."),
    "place": (None, TEXT, "Opcional. Se imprime en las actas."),
    "bid_deadline": ("15/01/2025", TEXT, "Último día para ofertar. De él sale el mes base."),
    "bid_opening": (None, TEXT, "Opcional, si no fue el día del cierre."),
    "signed": ("17/02/2025", TEXT, "Ningún evento puede ser anterior."),
    "amount": (12_650_000, PESOS, "En pesos, a precios básicos."),
    "advance_share": (Decimal("0.10"), SHARE, "Porcentaje del monto. Vacío si no hay anticipo."),
    "guarantee_share": (Decimal("0.05"), SHARE, "Porcentaje del monto actualizado."),
    "retention_share": (None, SHARE, "Opcional. Porcentaje que se retiene de cada certificado."),
    "term_days": (None, None, "Opcional. Días corridos desde el acta de inicio."),
    "fine_per_day": (None, "0.000%", "Opcional. Porcentaje del monto por cada día de atraso, como 0,033 %."),
    "fine_base": (None, TEXT, "Opcional. Si queda vacía, la multa se calcula sobre el monto con adecuaciones."),
}
_WITH_FORMULA: dict[str, tuple[object, str | None, str]] = {
    "base_day": (None, TEXT, "Solo si la fórmula tiene una serie diaria: el día de su valor base."),
    "materials_coverage": (None, SHARE, "Opcional. Parte del costo de los materiales que representa M."),
    "financial_cost.k": (None, None, "Solo si la fórmula tiene costo financiero: su coeficiente, como 0,0388."),
    "financial_cost.days": (None, None, "El plazo de pago de los certificados, como 30."),
    "financial_cost.series": (None, TEXT, "La tasa, como bna:activa."),
    "financial_cost.base_rate": (None, SHARE, "Solo si el contrato la fija."),
}
_WITH_REGIME_FORMULA: dict[str, tuple[object, str | None, str]] = {
    "base_day": ("15/01/2025", TEXT, "El día cuya UVI toma el pliego como base."),
}
_OPTIONAL = "Opcional: solo para la redeterminación definitiva por ítem. "
_OPTIONAL_ITEMS = _OPTIONAL + "Una fila por insumo de cada ítem. Los certificados llevan entonces cantidades, no monto."
_FORMULA = [
    ["FR", Decimal("0.56"), "M", "Materiales"],
    ["FR", Decimal("0.44"), "icc:a", "Mano de obra"],
    ["M", Decimal("0.50"), "icc:n", "Cemento"],
    ["M", Decimal("0.30"), "icc:m", "Aceros"],
    ["M", Decimal("0.20"), "icc:q", "Arena"],
]
_MARKUPS = [[1, "Gastos generales", Decimal("0.15")], [2, "Beneficio", Decimal("0.10")]]
# Its first cell keeps it from being read. Were that typed over, its event's would be refused.
_EXAMPLE: dict[str, str | int] = {
    "date": f"{EXAMPLE_MARK} 05/04/2025",
    "event": f"{EXAMPLE_MARK} certificado",
    "number": 1,
    "period": "03/2025",
    "note": "Esta fila no se importa. Escriba las suyas debajo.",
}
_BY_ITEM: dict[str, str | int] = {"item": "1", "quantity": 250}
_BY_AMOUNT: dict[str, str | int] = {"amount": 1_500_000}
_SHEETS = {
    "events": (
        "Eventos",
        "Una fila por documento, con lo que dice, esté bien o mal. Puede pegar sus planillas en hojas aparte. "
        "Si no conoce la fecha de un certificado, o de algo que lo nombra, déjela vacía.",
    ),
    "plan": ("Plan", "Una fila por mes de cada plan aprobado, en pesos básicos o en porcentaje del contrato."),
    "items": ("Ítems", "Una fila por insumo de cada ítem, con su costo por unidad del ítem. Reemplace las de muestra."),
    "indices": ("Índices", "Una fila por publicación. Puede quedar vacía si el libro ya tiene los valores."),
}


def whole_contract(sample: Sample) -> tuple[bytes, list[str]]:
    """The file, and the names of its sheets."""
    book = Book(sample, spanish=True)
    _terms(book, sample)
    if sample.has_regime_formula:
        said = "Déjela vacía: el régimen trae su fórmula. Complétela solo para seguir otra serie, u otro día del mes."
        book.table("Fórmula", headers_of(FORMULA), [], said)
    elif sample.method.has_formula:
        said = (
            "FR es la raíz. Cada componente suma 1. Si los actos dan los factores, dígalo en Reglas y vacíe esta hoja."
        )
        book.table("Fórmula", headers_of(FORMULA), _FORMULA, said)
    said = "Se suman al costo-costo en este orden. Los de un mismo paso se calculan sobre el mismo precio."
    if sample.method.needs_items:
        book.table("Recargos", headers_of(MARKUPS), _MARKUPS, said)
    elif sample.method.takes_items:
        book.table("Recargos", headers_of(MARKUPS), [], _OPTIONAL + said)
    _rules(book, sample)
    for layout, columns, rows in sample.tables():
        name, said = _SHEETS[layout.names[0]]
        if layout is ITEMS and not sample.method.needs_items:
            said = _OPTIONAL_ITEMS
        if layout is EVENTS:
            work = _BY_ITEM if sample.method.needs_items else _BY_AMOUNT
            example = _EXAMPLE | work
            rows = [[example.get(column, "") for column in columns]]
        book.table(name, headers_of(layout, columns), rows, said)
    said = "Solo si una columna suya no se entiende: diga qué significa. Sin columna, diga qué contiene la hoja."
    sheet = book.table("Columnas", headers_of(COLUMNS), [], said)
    layouts = (EVENTS, certificate_columns.LAYOUT, PLAN, *[ITEMS] * sample.method.takes_items)
    meanings = dict.fromkeys(layout.spanish(name).strip() for layout in layouts for name in layout.columns)
    book.offer(sheet, (2, 2, 200, 2), ["ignorar", *meanings])
    return book.close(), book.sheets


def headers_of(layout: Layout, columns: Sequence[str] = ()) -> dict[str, str]:
    words = {name: layout.spanish(name) for name in columns or layout.columns}
    return {name: word[0].upper() + word[1:] for name, word in words.items()}


def _terms(book: Book, sample: Sample) -> None:
    said = "Los datos del contrato. Los valores son de muestra: ponga los suyos."
    sheet, first = book.sheet("Contrato", ["Dato", "Valor", "Ayuda"], said)
    rows = {
        "id": (sample.id, TEXT, "Con él se nombra el contrato: letras, números y guiones, sin espacios."),
        "regime": (
            sample.regime,
            TEXT,
            "El conjunto de reglas. La hoja Reglas muestra las del que eligió al crear el archivo.",
        ),
        **_TERMS,
        **(_WITH_FORMULA if sample.method.has_formula else {}),
        **(_WITH_REGIME_FORMULA if sample.has_regime_formula else {}),
        "partial": (
            None,
            TEXT,
            "Ponga «sí» si tiene solo parte de los documentos: lo que falte no se tendrá por falta.",
        ),
        "example": (
            "sí",
            TEXT,
            "Ponga «no» cuando los datos sean reales. Con «sí», cada salida avisa que son inventados.",
        ),
    }
    fine_bases = _choices(Terms.model_fields["fine_base"].annotation)
    lists = {"regime": regime_names(), "partial": _YES_NO, "example": _YES_NO, "fine_base": fine_bases}
    lists["financial_cost.series"] = [one for one in series_words.offered() if f"({BANK}" in one]
    grey = book.style(font_color="#555555")
    for row, (key, (value, number_format, help_line)) in enumerate(rows.items(), first):
        sheet.write(row, 0, first_spelling(TERM_SPELLINGS[key]))
        sheet.write(row, 1, value, book.style(num_format=number_format, align="left", bg_color="#FFFBE6"))
        sheet.write(row, 2, help_line, grey)
        if choices := lists.get(key):
            book.offer(sheet, (row, 1, row, 1), choices)
    for column, width in enumerate((30, 34, 85)):
        sheet.set_column(column, column, width)


def _rules(book: Book, sample: Sample) -> None:
    said = "Complete un valor solo si el contrato se aparta del régimen, y la cláusula para que se la cite."
    sheet, first = book.sheet("Reglas", ["Regla", "Valor", "Cláusula", "Ayuda"], said)
    entry, grey = book.style(align="left", bg_color="#FFFBE6"), book.style(font_color="#555555")
    left_to_the_contract = ["recognises"] if applies("recognises", sample.method.name) else []
    for row, name in enumerate([*left_to_the_contract, *sample.rules], first):
        if name in sample.rules:
            value, help_line = None, f"El régimen {sample.regime} dice: {spanish_value(sample.rules[name])}."
        else:
            value, help_line = (
                "todo",
                "El contrato debe decirlo: toda la variación, o solo su excedente sobre el umbral.",
            )
        sheet.write(row, 0, first_spelling(RULE_SPELLINGS.get(name, name)))
        sheet.write_row(row, 1, [value, None], entry)
        sheet.write(row, 3, help_line, grey)
        if choices := _choices(Overrides.model_fields[name].annotation):
            book.offer(sheet, (row, 1, row, 1), choices)
    for column, width in enumerate((34, 24, 24, 70)):
        sheet.set_column(column, column, width)


def spanish_value(value: object) -> str:
    if isinstance(value, bool):
        return _YES_NO[not value]
    return first_spelling(VALUE_SPELLINGS[str(value)]) if value in VALUE_SPELLINGS else str(value).replace(".", ",")


def _choices(annotation: object) -> list[str]:
    """The words that a rule's type allows."""
    if annotation is bool:
        return list(_YES_NO)
    if get_origin(annotation) is Literal:
        return list(map(spanish_value, get_args(annotation)))
    return [choice for part in get_args(annotation) for choice in _choices(part)]
