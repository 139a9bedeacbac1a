"""The comments that `ledger sql` lists."""

SPANISH = {
    "The contract's id": "El identificador del contrato",
    "Guarantee required: the updated amount times the guarantee share": (
        "Garantía exigida: el monto actualizado por la proporción de garantía"
    ),
    "Performance guarantee posted": "Garantía de ejecución constituida",
    "Top-up owed: required less posted, or 0": "A ampliar: la exigida menos la constituida, o 0",
    "Updated amount (Mpc), as last struck": "Monto provisorio del contrato (Mpc), según su última determinación",
    "One row for each contract signed by the as-of day": "Una fila por contrato firmado a la fecha de corte",
    "The work's name": "El nombre de la obra",
    "Who commissioned the work": "El comitente",
    "Who carries it out": "El contratista",
    "True when the contract's history is invented": "Verdadero si la historia del contrato es inventada",
    "The preset of rules": "El régimen",
    "monthly, stepped or itemised": "monthly (mensual), stepped (por saltos) o itemised (por ítems)",
    "The day of signing": "La fecha de firma",
    "The month of the bid's prices, as its first day": "El mes base, como su primer día",
    "Original amount, at base prices": "Monto original, a precios básicos",
    "The advance, as a share of the original amount": "El anticipo, como proporción del monto original",
    "The share of the updated amount to be insured": "La proporción del monto actualizado que debe garantizarse",
    "Definitive adjustments, settled or projected; null when stepped": (
        "Ajustes definitivos, liquidados o proyectados; nulo en el método por saltos"
    ),
    "Definitive adjustments less those applied": "Ajustes definitivos menos las adecuaciones aplicadas",
    "Gross plus definitive adjustments, of the certificates that have them": (
        "Bruto más ajustes definitivos, de los certificados que los tienen"
    ),
    "projected, partial or settled": "projected (proyectada), partial (parcial) o settled (liquidada)",
    "The share withheld as fondo de reparo": "La proporción retenida como fondo de reparo",
    "The days allowed for the work": "El plazo de obra, en días",
    "The expediente": "El expediente",
    "Where its papers are signed": "Dónde se firman sus documentos",
    "False when factors are taken from the documents, and not checked against indices": (
        "Falso si los factores se toman de los documentos, sin cotejarlos con índices"
    ),
    "The day the work began": "La fecha de inicio de la obra",
    "The last day of its term; null while suspended": "El último día de su plazo; nulo mientras está suspendida",
    "The day it was closed, by its final definitive, final reception or rescission": (
        "La fecha de cierre, por su última redeterminación definitiva, su recepción definitiva o su rescisión"
    ),
    "The redetermination of the advance that the rules give": (
        "La redeterminación del anticipo que resulta de las reglas"
    ),
    "The one that documents state": "La que consignan los documentos",
    "Every stored event dated up to the as-of day, cancelled ones included": (
        "Todos los eventos guardados hasta la fecha de corte, incluso los anulados"
    ),
    "The contract's id; null for an index publication": (
        "El identificador del contrato; nulo en la publicación de un índice"
    ),
    "Its place in the log": "Su posición en el libro",
    "Its kind: certificate, payment, index-value and so on": (
        "Su tipo: certificate (certificado), payment (pago), index-value (índice) y otros"
    ),
    "The day it happened": "La fecha en que ocurrió",
    "Its own number": "Su número propio",
    "The certificate that it is about": "El certificado al que se refiere",
    "Its month as a first day, or a rate's day": "Su mes, como primer día, o el día de una tasa",
    "The amount that it states": "El monto que consigna",
    "The factor that it states": "El factor que consigna",
    "The variation that it claims or states": "La variación que reclama o consigna",
    "Its kind, where it has one": "Su clase, si la tiene",
    "An index publication's series": "La serie de un índice publicado",
    "The source document": "El documento de respaldo",
    "A free note": "Una nota libre",
    "When it was recorded, in UTC": "Cuándo se registró, en UTC",
    "Who recorded it": "Quién lo registró",
    "The file that it was read from": "El archivo del que se leyó",
    "Its row in that file": "Su fila en ese archivo",
    "The position that it voids or amends": "La posición que anula o rectifica",
    "The reason for that correction": "El motivo de esa corrección",
    "The position that voided or amended it; null while it stands": (
        "La posición que lo anuló o rectificó; nulo mientras está vigente"
    ),
    "Its sheet in the file that it was read from": "Su hoja en el archivo del que se leyó",
    "An extension's days": "Los días de una ampliación de plazo",
    "Every standing index publication that counts on the as-of day, stand-ins included": (
        "Todas las publicaciones de índices que rigen a la fecha de corte, incluidas las que suplen a otras"
    ),
    "source:code": "fuente:código",
    "The month as its first day, or a rate's day": "El mes, como su primer día, o el día de una tasa",
    "The index, or the rate as a coefficient": "El índice, o la tasa como coeficiente",
    "The day it was published": "La fecha de publicación",
    "provisional or definitive, if the source says": (
        "provisional (provisorio) o definitive (definitivo), si la fuente lo dice"
    ),
    "One row for each series that the ledger holds": "Una fila por serie del libro",
    "What it measures, where that is known": "Qué mide, si se sabe",
    "FRi for each published month, with the values of the as-of day; monthly and stepped methods": (
        "El FRi de cada mes publicado, con los valores de la fecha de corte; métodos mensual y por saltos"
    ),
    "The month, as its first day": "El mes, como su primer día",
    "FRi; null without a rate": "El FRi; nulo si falta la tasa",
    "One row for each certificate. A figure that its method lacks is null": (
        "Una fila por certificado. Las cifras que su método no tiene son nulas"
    ),
    "The certificate's number": "El número del certificado",
    "The month of the work, as its first day": "El mes de ejecución, como su primer día",
    "The day it was issued": "La fecha de emisión",
    "The work, at base prices": "La obra, a precios básicos",
    "The advance that it pays back": "Su descuento de anticipo",
    "Gross less the advance and stockpiles recovered": "El bruto menos los descuentos de anticipo y de acopio",
    "The part of gross priced at an earlier month, when it was due": (
        "La parte del bruto que se liquida al mes anterior en que debió ejecutarse"
    ),
    "The factor of its provisional adjustment": "El factor de su adecuación provisoria",
    "The month whose indices gave that factor": "El mes de los índices que dieron ese factor",
    "The provisional adjustment that the rules give": "La adecuación provisoria que resulta de las reglas",
    "The sum of the adjustments that documents state": "La suma de las adecuaciones que consignan los documentos",
    "Those stated, with the due figure standing in for one that states none": (
        "Las consignadas, con la cifra debida en lugar de la que no consigna monto"
    ),
    "The update of the advance recovered, which comes off the payment": (
        "La actualización del anticipo descontado, que se resta del pago"
    ),
    "What tax changes add to it": "Lo que le agregan los cambios impositivos",
    "The sum of its payments": "La suma de sus pagos",
    "Mpc, as struck at its first adjustment": "El Mpc determinado en su primera adecuación",
    "The guarantee required at its first adjustment": "La garantía exigida en su primera adecuación",
    "Whether a definitive redetermination has fixed its figures": "Si una redeterminación definitiva fijó sus cifras",
    "FRi with its own month's indices": "El FRi con los índices de su propio mes",
    "Its definitive adjustment, settled or projected": "Su ajuste definitivo, liquidado o proyectado",
    "The definitive adjustment less the one applied": "El ajuste definitivo menos la adecuación aplicada",
    "additional, for work added by enmienda": "additional (adicional), si es obra agregada por enmienda",
    "The stockpiles that it pays back": "Su descuento de acopio",
    "One row for each approved redetermination; stepped and itemised methods": (
        "Una fila por redeterminación aprobada; métodos por saltos y por ítems"
    ),
    "The redetermination's number": "El número de la redeterminación",
    "The month from which it holds, as its first day": "El mes desde el que rige, como su primer día",
    "The day it was approved": "La fecha de aprobación",
    "Whether it moves prices; null if its month was unpublished": (
        "Si modifica los precios; nulo si su mes no estaba publicado"
    ),
    "Stepped: FRi. Itemised: the cumulative factor": "Por saltos: el FRi. Por ítems: el factor acumulado",
    "Stepped: what base prices are multiplied by": "Por saltos: el coeficiente que multiplica los precios básicos",
    "Stepped: the work left at the start of its month": "Por saltos: la obra faltante al inicio de su mes",
    "Stepped: that work times the multiplier": "Por saltos: esa obra por el coeficiente",
    "Stepped: what it changes in certificates already issued": (
        "Por saltos: la diferencia en los certificados ya emitidos"
    ),
    "Itemised: general or labour": "Por ítems: general o labour (mano de obra)",
    "Itemised or chained: how much costs moved since the last one": (
        "Por ítems o con saltos encadenados: cuánto variaron los costos desde la anterior"
    ),
    "Itemised: the variation that the request claims": "Por ítems: la variación que reclama la solicitud",
    "Itemised: the variation granted": "Por ítems: la variación reconocida",
    "Stepped: the factor with the shares in it": "Por saltos: el factor con sus proporciones aplicadas",
    "Itemised: the month whose indices it took": "Por ítems: el mes de los índices que tomó",
    "One row for each item; itemised method": "Una fila por ítem; método por ítems",
    "The item's code": "El código del ítem",
    "What it is": "Su descripción",
    "Its unit of measure": "Su unidad de medida",
    "Quantity contracted, enmiendas included": "Cantidad contratada, con las enmiendas",
    "Quantity certified": "Cantidad certificada",
    "Unit price at the base month": "Precio unitario del mes base",
    "Unit price after the last admissible redetermination": "Precio unitario tras la última redeterminación admisible",
    "One row for each event that changed the updated amount or the guarantee posted": (
        "Una fila por evento que modificó el monto actualizado o la garantía constituida"
    ),
    "The event's position": "La posición del evento",
    "Its day": "Su fecha",
    "Its kind": "Su tipo",
    "What `ledger audit` finds on the as-of day": "Los hallazgos de `ledger audit` a la fecha de corte",
    "The kind of finding": "El tipo de hallazgo",
    "error, warning or note": "error, warning (advertencia) o note (nota)",
    "The day of the event, or of the deadline": "La fecha del evento, o del vencimiento",
    "The certificate concerned": "El certificado afectado",
    "What the documents state: pesos, a factor or a quantity": (
        "Lo que consignan los documentos: pesos, un factor o una cantidad"
    ),
    "What the rules give": "Lo que resulta de las reglas",
    "Recorded less due": "Lo consignado menos lo debido",
    "What it adds to `overstated`; negative when understated. Sum `accounts` instead": (
        "Lo que suma a `overstated`; negativo si se consignó de menos. Para totales, sume `accounts`"
    ),
    "The mistake that reproduces a wrong amount": "El error que reproduce un monto equivocado",
    "The rule, and its clause": "La regla y su cláusula",
    "The finding as a sentence, in English": "El hallazgo redactado, en inglés",
    "The positions that it rests on": "Las posiciones en que se basa",
    "Every mistake that reproduces a wrong amount": "Todos los errores que reproducen un monto equivocado",
    "The file, sheet and row of each of those events": "El archivo, la hoja y la fila de cada uno de esos eventos",
    "True when the file holds only some of the contract's documents": (
        "Verdadero si el expediente tiene solo algunos documentos del contrato"
    ),
    "The amount at the new prices that it states": "El monto redeterminado que consigna",
    "True when its document gave no date": "Verdadero si su documento no tenía fecha",
    "True when a later document or refund has made it good": (
        "Verdadero si lo subsanó un documento o reintegro posterior"
    ),
    "One row for each amount that a document states, with its verdict": (
        "Una fila por importe consignado en un documento, con su resultado"
    ),
    "The kind of document": "El tipo de documento",
    "How far it may lie from what is due, and be close": "Cuánto puede apartarse de lo debido y ser aproximado",
    "exact, close, wrong or unchecked": (
        "exact (exacto), close (aproximado), wrong (incorrecto) o unchecked (sin verificar)"
    ),
    "Why it is close: rounding, day-assumed, factor-rounded, revision or units": (
        "Por qué es aproximado: rounding (redondeo), day-assumed (fecha supuesta), factor-rounded (factor redondeado), "
        "revision (revisión del índice) o units (unidades)"
    ),
    "What would check it: index, factor, base, items, rate or work-left": (
        "Qué falta para verificarlo: index (índice), factor, base, items (ítems), rate (tasa) o work-left (faltante)"
    ),
    "`overpaid`, or 0 when that is rounding": "`overpaid`, o 0 si es redondeo",
    "The part of it that is already paid or held": "La parte ya pagada o retenida",
    "`underpaid`, or 0 when that is rounding": "`underpaid`, o 0 si es redondeo",
    "The errors that still stand": "Los errores que subsisten",
    "The errors that a later document or refund has made good": (
        "Los errores subsanados por un documento o reintegro posterior"
    ),
    "The code of the largest error that stands": "El código del mayor error que subsiste",
    "The position of its document": "La posición de su documento",
    "Its pesos: recorded less due": "Sus pesos: lo consignado menos lo debido",
    "The stated amounts that are exact, added without their signs": (
        "Los importes consignados exactos, sumados sin su signo"
    ),
    "Those that are close": "Los aproximados",
    "Those that are wrong": "Los incorrectos",
    "Those that could not be checked": "Los que no pudieron verificarse",
    "Recorded less due, over the close ones": "Lo consignado menos lo debido, en los aproximados",
    "How many are exact": "Cuántos son exactos",
    "How many are close": "Cuántos son aproximados",
    "How many are wrong": "Cuántos son incorrectos",
    "How many could not be checked": "Cuántos no pudieron verificarse",
    "How many are close only because an index may have been revised": (
        "Cuántos son aproximados solo porque un índice pudo haberse revisado"
    ),
    "Who owes whom: one row for each contract": "El estado de cuenta: una fila por contrato",
    "What documents have granted": "Lo que aprobaron los documentos",
    "The payments; an advance or stockpile with none on record is taken as paid": (
        "Los pagos; un anticipo o un acopio sin pago registrado se toma como pagado"
    ),
    "The fondo de reparo in hand": "El fondo de reparo retenido",
    "Due less paid and held; negative when the contractor owes it": (
        "Lo debido menos lo pagado y lo retenido; negativo si lo debe el contratista"
    ),
    "Approved, or paid and held, over what is due": "Lo aprobado, o lo pagado y retenido, por encima de lo debido",
    "Due, and neither approved nor paid": "Lo debido que no se aprobó ni se pagó",
    "Work certified beyond the contract": "Obra certificada por encima del contrato",
    "False when no payment is on record: paid and payable then say nothing": (
        "Falso si no consta ningún pago: entonces paid y payable no significan nada"
    ),
    "True when an amount is taken as stated for want of an index": (
        "Verdadero si un monto se toma como está consignado por falta de un índice"
    ),
    "The lines that add up to each account": "Los renglones de cada estado de cuenta",
    "Its place in the statement": "Su orden en el estado de cuenta",
    "The day it arose": "La fecha en que se originó",
    "advance, certificate, adjustment, payment, fine and so on": (
        "advance (anticipo), certificate (certificado), adjustment (adecuación), payment (pago), fine (multa) y otros"
    ),
    "The difference certificate or definitive that it is about": (
        "El certificado de diferencia o la redeterminación definitiva a que se refiere"
    ),
    "What it adds to the due side": "Lo que suma a lo debido",
    "What it adds to the approved side": "Lo que suma a lo aprobado",
    "What it adds to the paid side": "Lo que suma a lo pagado",
    "What it adds to the fondo de reparo in hand": "Lo que suma al fondo de reparo retenido",
    "True when it could not all be worked out": "Verdadero si no pudo calcularse por completo",
    "A contract's balance and guarantee over each span of days; balance_at(day) picks one day": (
        "El saldo y la garantía de un contrato en cada lapso; balance_at(fecha) elige un día"
    ),
    "The first day of the span": "El primer día del lapso",
    "The day after its last; null while it is open": "El día siguiente al último; nulo mientras sigue abierto",
    "Original amount plus enmiendas, at base prices": "Monto original más enmiendas, a precios básicos",
    "Gross certified, at base prices": "Bruto certificado, a precios básicos",
    "Contract amount less certified": "Monto del contrato menos lo certificado",
    "What remains, at the last factor": "El saldo, con el último factor",
    "The advance not yet recovered": "El anticipo pendiente de descuento",
    "The sum of the provisional adjustments due": "La suma de las adecuaciones provisorias debidas",
    "The stockpiles not yet recovered": "Los acopios pendientes de descuento",
    "Each contract that could not be worked out, and so is in no other table": (
        "Cada contrato que no pudo calcularse, y que por eso no está en otras tablas"
    ),
    "What went wrong": "Qué falló",
    "One row that says what these tables were built from": "Una fila que indica con qué se armaron estas tablas",
    "The as-of day": "La fecha de corte",
    "The last position of the log taken in": "La última posición del libro incluida",
    "The hash of the event at that position": "El hash del evento de esa posición",
    "The product's version": "La versión del programa",
    "A digest of the code and the holiday calendar that worked the figures out": (
        "Un hash del programa y del calendario de feriados con que se calcularon las cifras"
    ),
    "True when the ledger is one contract's extract": "Verdadero si el libro es el extracto de un contrato",
}
