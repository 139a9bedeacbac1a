"""The sentences of the audit."""

TEXTS = {
    "rule": ("{rule} ({clause})", "{rule} ({clause})"),
    "clause.general": ("general rule; the regime's text is silent", "regla general; el régimen no lo prevé"),
    "clause.own": ("{cited}; contract: {own}", "{cited}; contrato: {own}"),
    "series_for": ("{series} for {periods}", "{series} de {periods}"),
    "weights_sum": ("the weights of {component} add up to {total}", "las incidencias de {component} suman {total}"),
    "subject.contract": ("the contract", "el contrato"),
    "subject.advance": ("the advance", "el anticipo"),
    "subject.certificate": ("certificate {number}", "el certificado {number}"),
    "subject.adjustment": ("the adjustment of certificate {number}", "la adecuación del certificado {number}"),
    "subject.redetermination": ("redetermination {number}", "la redeterminación {number}"),
    "subject.difference-certificate": ("difference certificate {number}", "el certificado de diferencia {number}"),
    "subject.enmienda": ("enmienda {number}", "la enmienda {number}"),
    "subject.definitive": ("definitive redetermination {number}", "la redeterminación definitiva {number}"),
    "finding.amount-differs.above": (
        "{subject:capital} states {recorded:pesos} where {due:pesos} is due: {gap:pesos} too much. {why}",
        "{subject:capital} consigna {recorded:pesos} y corresponden {due:pesos}: {gap:pesos} en exceso. {why}",
    ),
    "finding.amount-differs.below": (
        "{subject:capital} states {recorded:pesos} where {due:pesos} is due: {gap:pesos} too little. {why}",
        "{subject:capital} consigna {recorded:pesos} y corresponden {due:pesos}: {gap:pesos} en defecto. {why}",
    ),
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
    "why.settled": (
        "The certificate was already settled, so no adjustment was due.",
        "El certificado ya estaba liquidado, por lo que no correspondía adecuación.",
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
    "finding.factor-differs": (
        "{subject:capital} states a factor of {recorded} where {due} is due.",
        "{subject:capital} consigna un factor de {recorded} y corresponde {due}.",
    ),
    "finding.second-adjustment": (
        "Certificate {number} was adjusted on {first} and again on {day}. Nothing is due on a second adjustment.",
        "El certificado {number} se adecuó el {first} y nuevamente el {day}. No corresponde una segunda adecuación.",
    ),
    "finding.over-certified": (
        "With {subject}, {certified:pesos} is certified on a contract of {contracted:pesos}.",
        "Con {subject} quedan certificados {certified:pesos} sobre un contrato de {contracted:pesos}.",
    ),
    "finding.over-certified.item": (
        "With {subject}, {certified} of item {item} is certified, and {contracted} is contracted.",
        "Con {subject} quedan certificadas {certified} unidades del ítem {item}, sobre {contracted} contratadas.",
    ),
    "finding.overpaid": (
        "By {day}, {paid:pesos} was paid on certificate {number} and {payable:pesos} was payable: "
        "{gap:pesos} too much.",
        "Al {day} se pagaron {paid:pesos} por el certificado {number} y correspondían {payable:pesos}: "
        "{gap:pesos} en exceso.",
    ),
    "finding.paid-without-guarantee": (
        "Certificate {number} was paid on {day} with {posted:pesos} of guarantee posted and {required:pesos} required.",
        "El certificado {number} se pagó el {day} con una garantía de {posted:pesos}, cuando se exigían "
        "{required:pesos}.",
    ),
    "duty.filed-late": (
        "the filing of the definitive redetermination",
        "la presentación de la redeterminación definitiva",
    ),
    "duty.guarantee-late": (
        "the top-up of the guarantee to {due:pesos}, after enmienda {number},",
        "la ampliación de la garantía a {due:pesos}, por la enmienda {number},",
    ),
    "duty.difference-late": (
        "the difference certificate of redetermination {number}, for {due:pesos},",
        "la emisión del certificado de diferencia de la redeterminación {number}, por {due:pesos},",
    ),
    "finding.late": (
        "{duty:capital} was due by {due_by} and took place on {day}. Days late: {days}.",
        "{duty:capital} vencía el {due_by} y se cumplió el {day}. Días de atraso: {days}.",
    ),
    "finding.overdue": (
        "{duty:capital} was due by {due_by} and is not on record.",
        "{duty:capital} vencía el {due_by} y no consta su cumplimiento.",
    ),
    "finding.deadline-near": ("{duty:capital} is due by {due_by}.", "{duty:capital} vence el {due_by}."),
    "finding.inadmissible": (
        "Redetermination {number}, for {month:period}, moves no price: {why}.",
        "La redeterminación {number}, de {month:period}, no modifica precios: {why}.",
    ),
    "objection.step": (
        "the factor went from {previous} to {factor}, which is not more than {threshold:percent}",
        "el factor pasó de {previous} a {factor}, lo que no supera el {threshold:percent}",
    ),
    "objection.threshold": (
        "the variation of {variation:percent} is not more than {threshold:percent}",
        "la variación del {variation:percent} no supera el {threshold:percent}",
    ),
    "objection.too-soon": (
        "it comes less than three months after {last:period}",
        "no transcurrieron tres meses desde {last:period}",
    ),
    "objection.late-request": (
        "the labour request was filed after its deadline, {due_by}",
        "la solicitud por mano de obra es extemporánea, pues vencía el {due_by}",
    ),
    "finding.guarantee-short": (
        "A top-up of {gap:pesos} is owed: {due:pesos} of guarantee is required and {recorded:pesos} is posted.",
        "Falta ampliar la garantía en {gap:pesos}: se exigen {due:pesos} y hay constituidos {recorded:pesos}.",
    ),
    "finding.enmienda-missing": (
        "Redetermination {number} has no enmienda for {month:period}.",
        "La redeterminación {number} no tiene enmienda por {month:period}.",
    ),
    "finding.not-notified": (
        "Decision {number}, of {day}, has no notification on record.",
        "No consta la notificación de la resolución {number}, del {day}.",
    ),
    "finding.out-of-order": (
        "Request {number} was decided before request {other}, which was filed earlier, on {filed}.",
        "La solicitud {number} se resolvió antes que la solicitud {other}, presentada con anterioridad, el {filed}.",
    ),
    "finding.advance-missing": (
        "Certificates have recovered {recovered:pesos} of an advance of {advance:pesos} that is not on record.",
        "Los certificados descontaron {recovered:pesos} de un anticipo de {advance:pesos} que no está registrado.",
    ),
    "finding.request-behind-plan": (
        "Request {number} was filed with {recorded:pesos} certified before {month:period}, and {due:pesos} planned.",
        "La solicitud {number} se presentó con {recorded:pesos} certificados antes de {month:period}, "
        "sobre {due:pesos} previstos.",
    ),
    "finding.weights-unbalanced": (
        "{sums:capital}, not 1, and are used as written. Normalising would change the adjustments due by "
        "{change:signed}.",
        "{sums:capital}, no 1, y se aplican tal como figuran. Normalizarlas cambiaría las adecuaciones "
        "en {change:signed}.",
    ),
    "finding.weights-unbalanced.normalised": (
        "{sums:capital}, not 1, and are normalised. That changes the adjustments due by {change:signed}.",
        "{sums:capital}, no 1, y se normalizan. Eso cambia las adecuaciones en {change:signed}.",
    ),
    "finding.few-materials": (
        "Component M needs at least {least} materials and has {count}.",
        "El componente M requiere al menos {least} materiales y tiene {count}.",
    ),
    "finding.low-coverage": (
        "The formula's materials cover {coverage:percent} of the cost of materials; {least:percent} is required.",
        "Los materiales de la fórmula cubren el {coverage:percent} del costo de materiales; se exige el "
        "{least:percent}.",
    ),
    "finding.not-first-publication": (
        "The contract needs first publications, and the earliest value held is marked definitive or appeared over "
        "two months late: {values}.",
        "El contrato exige la primera publicación, y el valor más antiguo disponible es definitivo o se publicó "
        "más de dos meses después: {values}.",
    ),
    "finding.index-missing": (
        "{subject:capital} cannot be worked out. Import, as published by {day}: {wanted}.",
        "No puede calcularse {subject}. Falta importar, con publicación hasta el {day}: {wanted}.",
    ),
    "finding.index-missing.settlement": (
        "{subject:capital} leaves certificate {number} unsettled. Import, as published by {day}: {wanted}.",
        "{subject:capital} no liquida el certificado {number}. Falta importar, con publicación hasta el "
        "{day}: {wanted}.",
    ),
    "finding.index-missing.rate": (
        "Some months have no FRi for want of a rate. Import: {wanted}.",
        "Hay meses sin FRi por falta de la tasa. Falta importar: {wanted}.",
    ),
    "finding.fallback": (
        "Certificate {number} was adjusted for {month:period} with the indices of {used:period}. "
        "Not published by then: {wanted}.",
        "El certificado {number} se adecuó por {month:period} con los índices de {used:period}. "
        "Sin publicar a esa fecha: {wanted}.",
    ),
    "finding.threshold-missed.step": (
        "In {month:period} FRi was {factor}, more than {threshold:percent} from {previous}, with no redetermination.",
        "En {month:period} el FRi fue {factor}, a más del {threshold:percent} de {previous}, sin redeterminación.",
    ),
    "finding.threshold-missed": (
        "In {month:period} costs had moved {variation:percent}, more than {threshold:percent}, with no "
        "redetermination.",
        "En {month:period} los costos variaron {variation:percent}, más del {threshold:percent}, sin redeterminación.",
    ),
    "finding.delay-unattributed": (
        "Before certificate {number}, {recorded:pesos} was certified and {due:pesos} planned; no delay is on record.",
        "Antes del certificado {number} había {recorded:pesos} certificados y {due:pesos} previstos; no consta mora.",
    ),
    "rule.amount-differs": ("A stated amount must be the one due", "El importe consignado debe ser el que corresponde"),
    "rule.factor-differs": ("A stated factor must be the one due", "El factor consignado debe ser el que corresponde"),
    "rule.second-adjustment": ("One adjustment for each certificate", "Una sola adecuación por certificado"),
    "rule.over-certified": ("No more is certified than was contracted", "No se certifica más que lo contratado"),
    "rule.overpaid": ("No more is paid than is payable", "No se paga más que lo debido"),
    "rule.paid-without-guarantee": (
        "The guarantee is topped up before payment",
        "La garantía se amplía antes del pago",
    ),
    "rule.guarantee-late": (
        "The guarantee is topped up within 10 days of the enmienda",
        "La garantía se integra dentro de los 10 días de la enmienda",
    ),
    "rule.difference-late": (
        "Differences are certified within 10 days",
        "Las diferencias se certifican dentro de los 10 días",
    ),
    "rule.inadmissible": (
        "Only an admissible redetermination moves prices",
        "Solo una redeterminación admisible modifica los precios",
    ),
    "rule.filed-late": (
        "The definitive calculation is filed in time after the reception",
        "El cálculo definitivo se presenta en plazo desde la recepción provisoria",
    ),
    "rule.guarantee-short": ("The guarantee follows the updated amount", "La garantía acompaña al monto actualizado"),
    "rule.enmienda-missing": ("Each redetermination has its enmienda", "Cada redeterminación lleva su enmienda"),
    "rule.not-notified": ("Each decision is notified", "Cada resolución se notifica"),
    "rule.out-of-order": (
        "Requests are decided in the order filed",
        "Las solicitudes se tratan por orden de presentación",
    ),
    "rule.advance-missing": (
        "An advance that is recovered must be on record",
        "El anticipo que se descuenta debe estar registrado",
    ),
    "rule.request-behind-plan": (
        "A request needs the work plan to be met",
        "La solicitud exige cumplir el plan de trabajos",
    ),
    "rule.weights-unbalanced": ("Weights add up to 1", "Las incidencias suman 1"),
    "rule.materials-insufficient": (
        "The formula's materials are representative",
        "Los materiales de la fórmula son representativos",
    ),
    "rule.not-first-publication": (
        "Indices are taken as first published",
        "Se usa el primer índice provisorio publicado",
    ),
    "rule.index-missing": (
        "A month is priced with its published indices",
        "Cada mes se calcula con sus índices publicados",
    ),
    "rule.threshold-missed": (
        "Prices are redetermined when the threshold is crossed",
        "Los precios se redeterminan al superarse el umbral",
    ),
    "rule.delay-unattributed": (
        "Late work is priced as due only when the contractor is blamed",
        "La obra atrasada se liquida a su fecha solo si la mora es imputable al contratista",
    ),
    "rule.deadline-near": ("A deadline falls within 15 days", "Un plazo vence dentro de los 15 días"),
}
