"""The sentences of the audit."""

TEXTS = {
    "rule": ("{rule} ({clause})", "{rule} ({clause})"),
    "clause.general": ("general rule; the regime's text is silent", "regla general; el régimen no lo prevé"),
    "clause.contract": ("contract: {own}", "contrato: {own}"),
    "setting.guarantee_share": ("guarantee_share = {value}", "garantía de contrato: {value}"),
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
        "The adjustment of certificate {number} was paid on {day} with {posted:pesos} of guarantee posted and "
        "{required:pesos} required.",
        "La adecuación del certificado {number} se pagó el {day} con una garantía de {posted:pesos}, "
        "cuando se exigían {required:pesos}.",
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
        "it comes less than {months} months after {last:period}",
        "no transcurrieron {months} meses desde {last:period}",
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
    "editions": (
        "the editions for {first:period} to {last:period}, each with the day it came out",
        "las ediciones de {first:period} a {last:period}, cada una con su fecha de publicación",
    ),
    "editions.one": (
        "the edition for {first:period}, with the day it came out",
        "la edición de {first:period}, con su fecha de publicación",
    ),
    "finding.not-first-publication": (
        "The contract needs first publications, and the earliest value held is marked definitive. Values: {count}, "
        "of {series}. To settle it, import {editions}.",
        "El contrato exige la primera publicación, y el valor más antiguo disponible es definitivo. Valores: {count}, "
        "de {series}. Para resolverlo, importe {editions}.",
    ),
    "finding.not-first-publication.stand-in": (
        "Values published later stand in for those of their day, so the figures hold to within {margin:percent} of "
        "the amount priced. Values: {count}, of {series}. To settle it, import {editions}.",
        "Se usan valores publicados después en lugar de los de su momento, por lo que las cifras valen con un margen "
        "del {margin:percent} del monto redeterminado. Valores: {count}, de {series}. Para resolverlo, importe "
        "{editions}.",
    ),
    "finding.not-first-publication.close": (
        "{message} Amounts within that margin: {count}, which together differ by {differs:signed}.",
        "{message} Importes dentro de ese margen: {count}, que en conjunto difieren en {differs:signed}.",
    ),
    "finding.premature": (
        "{subject:capital} is dated {day}, and the indices of {month:period} came out on {published}. It is worked "
        "out with those.",
        "{subject:capital} tiene fecha {day}, y los índices de {month:period} se publicaron el {published}. Se "
        "calcula con ellos.",
    ),
    "finding.payment-repeated": (
        "The payment {ref}, of {amount:pesos}, is on record on {first} and again on {day}.",
        "El pago {ref}, de {amount:pesos}, figura el {first} y nuevamente el {day}.",
    ),
    "finding.index-missing": (
        "For want of indices, these cannot be checked: {documents}.",
        "Por falta de índices no pueden verificarse: {documents}.",
    ),
    "finding.index-missing.fallback": (
        "These are worked out with an earlier month's indices: {documents}.",
        "Se calculan con los índices de un mes anterior: {documents}.",
    ),
    "finding.index-missing.rate": (
        "Some months have no FRi for want of a rate.",
        "Hay meses sin FRi por falta de la tasa.",
    ),
    "finding.index-missing.import": (
        "{said:sentences} Import: {wanted}.",
        "{said:sentences} Falta importar: {wanted}.",
    ),
    "finding.fallback": (
        "{subject:capital} is worked out for {month:period} with the indices of {used:period}, the last that the "
        "ledger holds as published by then.",
        "{subject:capital} se calcula por {month:period} con los índices de {used:period}, los últimos que el libro "
        "tiene publicados a esa fecha.",
    ),
    "finding.borderline": (
        "Redetermination {number}, for {month:period}, is taken as admissible. As worked out here, {why}; it misses "
        "by less than the evidence leaves open.",
        "La redeterminación {number}, de {month:period}, se toma como admisible. Según este cálculo, {why}; le falta "
        "menos que el margen que deja la prueba.",
    ),
    "finding.amount-differs.close": (
        "{subject:capital} states {recorded:pesos} and the ledger works out {due:pesos}: {gap:pesos} apart. {why}",
        "{subject:capital} consigna {recorded:pesos} y el libro calcula {due:pesos}: difieren en {gap:pesos}. {why}",
    ),
    "finding.amount-differs.contract": (
        "The contract states {recorded:pesos} and its items add up to {due:pesos}: {gap:pesos} apart.",
        "El contrato consigna {recorded:pesos} y sus ítems suman {due:pesos}: difieren en {gap:pesos}.",
    ),
    "finding.self-contradictory.total": (
        "{subject:capital} states a total of {recorded:pesos}, and its own rows add up to {due:pesos}.",
        "{subject:capital} consigna un total de {recorded:pesos}, y sus propios renglones suman {due:pesos}.",
    ),
    "unfounded.delay": (
        "A later delay took {amount:pesos} off what documents had granted on certificate {number}.",
        "Una mora posterior restó {amount:pesos} a lo que ya se había reconocido por el certificado {number}.",
    ),
    "subject.definitive.row": (
        "definitive redetermination {number}, for certificate {certificate},",
        "la redeterminación definitiva {number}, por el certificado {certificate},",
    ),
    "subject.request": ("request {number}", "la solicitud {number}"),
    "subject.fine": ("the fine of {day}", "la multa del {day}"),
    "subject.interest": ("the interest of {day}", "los intereses del {day}"),
    "bring.index": (
        "Import the missing index values ({count}), from {first:period} to {last:period}: `ledger indices missing` "
        "lists them.",
        "Importe los valores de índices que faltan ({count}), de {first:period} a {last:period}: `ledger indices "
        "missing` los enumera.",
    ),
    "bring.index.one": (
        "Import the missing index values ({count}) of {first:period}: `ledger indices missing` lists them.",
        "Importe los valores de índices que faltan ({count}) de {first:period}: `ledger indices missing` los enumera.",
    ),
    "bring.factor": (
        "Bring the factor, the variation or the repriced amount that each act applied.",
        "Aporte el factor, la variación o el monto redeterminado que aplicó cada acto.",
    ),
    "bring.base": (
        "Bring the certificates and the earlier acts that these amounts rest on, with their dates.",
        "Aporte los certificados y los actos anteriores en que se apoyan esos importes, con sus fechas.",
    ),
    "bring.items": (
        "Bring the items, with their quantities and price analyses.",
        "Aporte los ítems, con sus cantidades y análisis de precios.",
    ),
    "bring.rate": (
        "Fines and interest must be checked apart, against the contract's rates.",
        "Las multas y los intereses deben verificarse aparte, con las tasas del contrato.",
    ),
    "bring.work-left": (
        "Bring every certificate up to the month before each redetermination, to know the work left.",
        "Aporte todos los certificados hasta el mes anterior a cada redeterminación, para conocer el saldo de obra.",
    ),
    "bring.editions": (
        "To check to the cent, import {editions}.",
        "Para verificar al centavo, importe {editions}.",
    ),
    "notice.partial": (
        "The file is partial: no document is called missing, and what rests on one is left unchecked.",
        "El expediente es parcial: no se reclama ningún documento, y lo que depende de uno que falte "
        "queda sin verificar.",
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
    "subject.advance-redetermination": ("the redetermination of the advance", "la redeterminación del anticipo"),
    "subject.payment": ("the payment of {day}", "el pago del {day}"),
    "subject.reception": ("the reception of {day}", "la recepción provisoria del {day}"),
    "subject.final-reception": ("the final reception of {day}", "la recepción definitiva del {day}"),
    "subject.rescission": ("the rescission of {day}", "la rescisión del {day}"),
    "finding.variation-differs": (
        "{subject:capital} states a variation of {recorded} where {due} is due.",
        "{subject:capital} consigna una variación de {recorded} y corresponde {due}.",
    ),
    "finding.self-contradictory": (
        "{subject:capital} states {recorded:pesos}, and its own factor of {factor} gives {due:pesos}.",
        "{subject:capital} consigna {recorded:pesos}, y su propio factor de {factor} da {due:pesos}.",
    ),
    "finding.second-adjustment.advance": (
        "The advance was redetermined on {first} and again on {day}. Nothing is due the second time.",
        "El anticipo se redeterminó el {first} y nuevamente el {day}. No corresponde una segunda vez.",
    ),
    "finding.approved-over-due": (
        "{recorded:pesos} is approved and {due:pesos} is due: {gap:pesos} too much. {reasons:sentences}",
        "Se aprobaron {recorded:pesos} y corresponden {due:pesos}: {gap:pesos} en exceso. {reasons:sentences}",
    ),
    "unfounded.settled": (
        "{subject:capital} states {amount:pesos} after the definitive had settled it.",
        "{subject:capital} consigna {amount:pesos} después de liquidada la definitiva.",
    ),
    "unfounded.advance": (
        "{subject:capital} states {amount:pesos}, and this contract does not redetermine the advance.",
        "{subject:capital} consigna {amount:pesos}, y este contrato no redetermina el anticipo.",
    ),
    "finding.overpaid.account": (
        "With the payment of {amount:pesos} on {day}, {paid:pesos} was paid or withheld on the contract and "
        "{payable:pesos} was due: {gap:pesos} too much.",
        "Con el pago de {amount:pesos} del {day}, lo pagado o retenido por el contrato llegó a {paid:pesos} y "
        "correspondían {payable:pesos}: {gap:pesos} en exceso.",
    ),
    "finding.paid-without-guarantee.unnamed": (
        "An adjustment was paid on {day} with {posted:pesos} of guarantee posted and at least {required:pesos} "
        "required.",
        "Se pagó una adecuación el {day} con una garantía de {posted:pesos}, cuando se exigían al menos "
        "{required:pesos}.",
    ),
    "finding.owed-to-owner": (
        "The contractor owes {gap:pesos}; the account has been against it since {since}: "
        "{paid:pesos} is paid or withheld and "
        "{due:pesos} is due.",
        "El contratista debe {gap:pesos}, con saldo deudor desde el {since}: se pagaron o retuvieron {paid:pesos}"
        " y corresponden {due:pesos}.",
    ),
    "finding.owed-to-owner.approved": (
        "No payment is on record. If what was approved in advance was handed over, the contractor owes "
        "{gap:pesos}; the account has been against it since {since}.",
        "No hay pagos registrados. Si se entregó lo aprobado por adelantado, el contratista debe {gap:pesos}, con"
        " saldo deudor desde el {since}.",
    ),
    "finding.owed-to-owner.late": (
        "{message} The work has ended, and no refund was on record by {due_by}.",
        "{message} La obra terminó, y al {due_by} no constaba su reintegro.",
    ),
    "finding.advance-unrecovered": (
        "After {subject}, certificates have yet to recover {left:pesos} of advance or stockpile.",
        "Tras {subject}, restan {left:pesos} de anticipo o acopio sin descontar de los certificados.",
    ),
    "finding.retention-short": (
        "The fondo de reparo lacks {gap:pesos}: {share:percent} of the certificates paid is {due:pesos}, and "
        "{recorded:pesos} is held or insured.",
        "Al fondo de reparo le faltan {gap:pesos}: el {share:percent} de los certificados pagados es {due:pesos},"
        " y hay {recorded:pesos} retenidos o asegurados.",
    ),
    "finding.certificate-ahead": (
        "Certificate {number} was issued on {day} for the work of {month:period}, which had not begun.",
        "El certificado {number} se emitió el {day} por trabajos de {month:period}, mes que no había comenzado.",
    ),
    "finding.certificate-after-reception": (
        "Certificate {number} is for {month:period}, after the reception of {day}, and is not marked as additional.",
        "El certificado {number} es de {month:period}, posterior a la recepción provisoria del {day}, y no figura"
        " como adicional.",
    ),
    "finding.work-overdue": (
        "The work was due by {due_by}, and no reception or rescission is on record.",
        "El plazo de obra venció el {due_by} y no consta recepción ni rescisión.",
    ),
    "finding.work-ended-late": (
        "The work was due by {due_by}, and ended with {subject}. Days late: {days}.",
        "El plazo de obra venció el {due_by}, y la obra terminó con {subject}. Días de atraso: {days}.",
    ),
    "finding.plan-total": (
        "The plan of {day} adds up to {recorded:pesos}, and the contract to {due:pesos}. {looks}",
        "El plan de trabajos del {day} suma {recorded:pesos}, y el contrato {due:pesos}. {looks}",
    ),
    "plan.cumulative": (
        "It looks cumulative: state each month's own work.",
        "Parece acumulado: consigne la obra de cada mes.",
    ),
    "plan.partial": (
        "It looks partial: a plan lists every month, those already built too.",
        "Parece parcial: un plan incluye todos los meses, también los ya ejecutados.",
    ),
    "plan.other": ("Late work is measured against it.", "La mora se mide contra él."),
    "finding.delay-unattributed.with": (
        "With certificate {number}, {recorded:pesos} was certified and {due:pesos} planned; no delay is on record.",
        "Con el certificado {number} había {recorded:pesos} certificados y {due:pesos} previstos; no consta mora.",
    ),
    "finding.late-work-unpriced": (
        "Certificate {number} is blamed on the contractor, but no plan was approved by {day}, so it is priced at "
        "its own month.",
        "La mora del certificado {number} se imputa al contratista, pero al {day} no había plan aprobado, por lo "
        "que se liquida a precios de su propio mes.",
    ),
    "finding.enmienda-doubtful": (
        "Enmienda {number} names {month:period} and is taken to add {amount:pesos} of work. If it only states "
        "what that month's redetermination added, give it the kind redetermination.",
        "La enmienda {number} menciona {month:period} y se toma como {amount:pesos} de obra adicional. Si solo "
        "expresa lo que agregó la redeterminación de ese mes, indíquele la clase redeterminación.",
    ),
    "finding.enmienda-doubtful.item": (
        "Enmienda {number} states {recorded:pesos} for item {item}, which is {due:pesos} at base price. If that "
        "is at the prices then in force, give it the kind current-prices.",
        "La enmienda {number} consigna {recorded:pesos} por el ítem {item}, que a precio básico son {due:pesos}. "
        "Si está a los precios entonces vigentes, indíquele la clase precios vigentes.",
    ),
    "finding.lapsed": (
        "{duty:capital} was open until {due_by} and is not on record: the right has lapsed.",
        "{duty:capital} podía hacerse hasta el {due_by} y no consta: el derecho caducó.",
    ),
    "objection.in_full": ("{why}, even with the shares divided out", "{why}, aun llevada al total de la variación"),
    "finding.threshold-missed.fall": (
        "{message} Prices fell: one would have taken {pesos:pesos} off the work then remaining.",
        "{message} Los precios bajaron: redeterminarlos habría restado {pesos:pesos} a la obra entonces faltante.",
    ),
    "finding.not-recomputed": (
        "These cannot be checked, and what they state is taken as it is: {documents}. {bring}",
        "No pueden verificarse, y se toman como figuran: {documents}. {bring}",
    ),
    "finding.not-recomputed.definitive": (
        "{subject:capital} goes by each item's price analysis, so it is taken as stated. The whole variation, "
        "instead of {share:percent}, would have added {added:pesos}.",
        "{subject:capital} va por el análisis de precios de cada ítem, por lo que se toma como figura. El total "
        "de la variación, en lugar del {share:percent}, habría agregado {added:pesos}.",
    ),
}
