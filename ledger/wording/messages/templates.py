"""The comments of the contract.toml that `ledger new` writes."""

SPANISH = {
    "The contract's terms. Every value below is a sample: put in your own.": (
        "Las condiciones del contrato. Todos los valores son de muestra: ponga los suyos."
    ),
    "Days are written 2025-01-15, and numbers 1234567.89, with no quotes.": (
        "Las fechas se escriben 2025-01-15 y los números 1234567.89, sin comillas."
    ),
    "The events table takes a row for each of these, with its date and the columns named:": (
        "La tabla events lleva una fila por cada uno de estos eventos, con su fecha y las columnas indicadas:"
    ),
    "The plan table takes a row for each month of each approved plan.": (
        "La tabla plan lleva una fila por mes de cada plan aprobado."
    ),
    "The indices table may stay empty if the ledger already holds the values.": (
        "La tabla indices puede quedar vacía si el libro ya tiene los valores."
    ),
    "says that the history is invented: delete this line when it is real": (
        "avisa que la historia es inventada: borre esta línea cuando sea real"
    ),
    "the base month follows from it": "el cierre de ofertas, del que sale el mes base",
    "the day of signing": "la firma",
    "at base prices": "el monto, a precios básicos",
    "the advance; 0 when there is none": "el anticipo; 0 si no hay",
    "the guarantee, as a share of the updated amount": "la garantía, como proporción del monto actualizado",
    "the fondo de reparo": "el fondo de reparo",
    "the days allowed for the work": "el plazo de obra, en días",
    "the share of the cost of materials that component M stands for": (
        "la parte del costo de los materiales que representa el componente M"
    ),
    "The regime's rules. Uncomment one only if the contract says otherwise.": (
        "Las reglas del régimen. Quite el # de una solo si el contrato dispone otra cosa."
    ),
    'With factors = "stated" or "applied", the documents give the factors: then delete [formula].': (
        'Con factors = "stated" o "applied", los factores salen de los documentos: en ese caso, borre [formula].'
    ),
    "FR is the root. A term is a series (source:code) or another component.": (
        "FR es la raíz. Cada término (of) es una serie (fuente:código) u otro componente."
    ),
    "Each component's weights add up to 1; terms with no weights are averaged.": (
        "Las ponderaciones (weight) de cada componente suman 1; los términos sin ponderación se promedian."
    ),
    "Uncomment this if the formula has a financial cost.": (
        "Quite los # que siguen si la fórmula tiene costo financiero."
    ),
    "only if the contract states it": "la tasa base, solo si el contrato la fija",
    "Added to the costo-costo in this order. Rates within one pair of braces apply to the same price.": (
        "Los recargos se suman al costo-costo en este orden. Los de un mismo par de llaves se aplican sobre el mismo "
        "precio."
    ),
    "The items table holds the price analyses, a row for each input; replace its sample rows.": (
        "La tabla items lleva los análisis de precios, con una fila por insumo; reemplace las de muestra."
    ),
    'or "excess": only what passes the threshold. The contract must say which.': (
        'toda la variación; o "excess", solo lo que excede el umbral. Debe decirlo el contrato.'
    ),
    "The regime's other rules. Uncomment one only if the contract says otherwise.": (
        "Las demás reglas del régimen. Quite el # de una solo si el contrato dispone otra cosa."
    ),
    "The clauses of your own tender, for findings to cite.": (
        "Las cláusulas de su pliego, para que las citen los hallazgos."
    ),
    "What your own headers mean, if `ledger import --dry-run` shows one as not read.": (
        "Qué significan sus encabezados, si `ledger import --dry-run` muestra que alguno no se leyó."
    ),
    "The date of a certificate, or of an event that names one, may stay blank if you do not know it.": (
        "La fecha de un certificado, o de un evento que lo nombra, puede quedar vacía si no la conoce."
    ),
    "The definitive may take a row for each certificate, and another with no certificate for its total.": (
        "La redeterminación definitiva puede llevar una fila por certificado, y otra sin certificado para su total."
    ),
    "if you hold only some of the documents": "si tiene solo parte de los documentos",
}
