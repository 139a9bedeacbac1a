"""Why an amount differs."""

TEXTS = {
    "why.one": (
        "The stated amount is reproduced to the cent if {first}.",
        "El importe consignado se reproduce al centavo si {first}.",
    ),
    "why.pair": (
        "The stated amount is reproduced to the cent if {first}, and {second}.",
        "El importe consignado se reproduce al centavo si {first}, y además {second}.",
    ),
    "why.rounding": (
        "A difference this small is taken as rounding.",
        "Una diferencia tan pequeña se atribuye al redondeo.",
    ),
    "why.unexplained": (
        "No known mistake, alone or in a pair, reproduces it.",
        "Ningún error conocido, solo o combinado con otro, lo reproduce.",
    ),
    "cause.revised-index.latest": (
        "revised index values are used instead of the first ones published",
        "se usan índices revisados en lugar de los primeros publicados",
    ),
    "cause.revised-index.first": (
        "the first index values published are used instead of the latest",
        "se usan los primeros índices publicados en lugar de los vigentes",
    ),
    "cause.wrong-base-month": (
        "{used:period} is taken as the base month instead of {base:period}",
        "se toma {used:period} como mes base en lugar de {base:period}",
    ),
    "cause.wrong-index-month.earlier": (
        "the indices of the month before are used",
        "se usan los índices del mes anterior",
    ),
    "cause.wrong-index-month.later": (
        "the indices of the month after are used",
        "se usan los índices del mes siguiente",
    ),
    "cause.wrong-index-month.earlier.rate": (
        "the indices and the rate of the month before are used",
        "se usan los índices y la tasa del mes anterior",
    ),
    "cause.wrong-index-month.later.rate": (
        "the indices and the rate of the month after are used",
        "se usan los índices y la tasa del mes siguiente",
    ),
    "cause.full-share": (
        "the whole variation is paid instead of the provisional {share:percent}",
        "se reconoce el total de la variación en lugar del {share:percent} provisorio",
    ),
    "cause.gross-amount": (
        "the advance is adjusted too, instead of being left out",
        "se ajusta también el anticipo financiero, en lugar de deducirlo",
    ),
    "cause.no-financial-cost": (
        "the financial cost is left out of the factor",
        "se omite el costo financiero en el factor",
    ),
    "cause.late-work-ignored": (
        "late work is priced at the month it was done instead of the month it was due",
        "la obra en mora se liquida a precios del mes de ejecución y no del mes en que debió cumplirse",
    ),
    "cause.other-rounding.factor-only": (
        "only the factor is rounded, and not its components",
        "se redondea solo el factor y no sus componentes",
    ),
    "cause.other-rounding.components": (
        "the components are rounded as well as the factor",
        "se redondean los componentes además del factor",
    ),
    "cause.weights-normalised": (
        "the weights are scaled to add up to 1 instead of being taken as written",
        "las incidencias se normalizan para sumar 1 en lugar de tomarse como figuran en el pliego",
    ),
    "cause.compounded": (
        "the factor is applied to prices already redetermined instead of base prices",
        "el factor se aplica sobre precios ya redeterminados en lugar de los precios básicos",
    ),
    "alternatives": (", or if ", ", o si "),
    "why.also": ("{why} It is also if {others:alternatives}.", "{why} También si {others:alternatives}."),
    "why.factor-rounded": (
        "A factor with more decimals than are printed would give it.",
        "Lo explicaría un factor con más decimales que los impresos.",
    ),
    "why.day-assumed": (
        "The day of a document or of an index is only assumed, and a possible one gives it.",
        "La fecha de un documento o de un índice es supuesta, y una fecha posible lo explica.",
    ),
    "why.another_day": (
        "A document or an index may be of another day, which explains most of it. {why}",
        "Un documento o un índice puede ser de otra fecha, lo que explica la mayor parte. {why}",
    ),
    "why.revision": (
        "The indices of its day are not on record, and their revision could explain up to {margin:pesos}.",
        "No constan los índices de su momento, y su revisión podría explicar hasta {margin:pesos}.",
    ),
    "cause.other-share": (
        "{used:percent} of the variation is paid provisionally instead of {share:percent}",
        "se reconoce provisoriamente el {used:percent} de la variación en lugar del {share:percent}",
    ),
    "why.nothing": ("Nothing is left for it to grant.", "No queda nada por reconocer."),
    "cause.wrong-advance-share": (
        "the advance is taken as {used:percent} instead of {share:percent}",
        "el anticipo se toma al {used:percent} en lugar del {share:percent}",
    ),
    "cause.net-of-retention": (
        "{share:percent} is taken off it, as for the fondo de reparo",
        "se le descuenta el {share:percent}, como por fondo de reparo",
    ),
    "cause.mistyped": (
        "one digit is changed, dropped or added, or two are swapped, perhaps only in the copy",
        "se cambia, omite o agrega un dígito, o se invierten dos, quizá solo en la copia",
    ),
}
