"""The words of the papers to sign."""

TEXTS = {
    "paper.draft": ("Draft", "Proyecto"),
    "words": ("{words} pesos and {cents}/100", "pesos {words} con {cents}/100"),
    "words.negative": ("minus {words} pesos and {cents}/100", "menos pesos {words} con {cents}/100"),
    "paper.dateline": ("{place}, {day}", "{place}, {day}"),
    "paper.file": ("File", "Expediente"),
    "paper.work": ("Work", "Obra"),
    "paper.contract": (
        "Signed on {day}, at the prices of {base:period}",
        "Firmado el {day}, a precios de {base:period}",
    ),
    "paper.under": ("under {clause}", "de acuerdo con su régimen: {clause}"),
    "paper.under.contract": ("under the contract", "conforme al contrato"),
    "paper.sum": ("{words} ({amount:pesos})", "{words} ({amount:pesos})"),
    "paper.to_contractor": (
        "The balance is in favour of the Contractor: {sum}.",
        "Resulta a favor del Contratista la suma de {sum}.",
    ),
    "paper.to_owner": (
        "The balance is in favour of the Owner: {sum}.",
        "Resulta a favor del Comitente la suma de {sum}.",
    ),
    "paper.nil": (
        "No balance results in favour of either party.",
        "No resulta saldo a favor de ninguna de las partes.",
    ),
    "paper.cover": (
        "The provisional contract amount (Mpc) is {amount:pesos}, and the performance guarantee must reach "
        "{required:pesos}.",
        "El monto provisorio del contrato (Mpc) es de {amount:pesos}, y la garantía de ejecución debe alcanzar "
        "{required:pesos}.",
    ),
    "paper.cover.unknown": (
        "The provisional contract amount (Mpc) is {amount:pesos}.",
        "El monto provisorio del contrato (Mpc) es de {amount:pesos}.",
    ),
    "paper.cover.closed": (
        "On {amount:pesos}, the performance guarantee must reach {required:pesos} until the final reception.",
        "Sobre {amount:pesos}, la garantía de ejecución debe alcanzar {required:pesos} hasta la recepción definitiva.",
    ),
    "signs.contractor": ("For the Contractor", "Por el Contratista"),
    "signs.owner": ("For the Owner", "Por el Comitente"),
    "signs.inspector": ("Works inspector", "Inspección de obra"),
    "signs.engineer": ("Technical representative", "Representante técnico"),
    "signs.how": ("Signature, name and office", "Firma, aclaración y cargo"),
    "remark.stated": (
        "Before signing: this draft has the amount due. The document on record (event #{position}) states "
        "{amount:pesos}.",
        "Antes de firmar: este proyecto lleva el importe debido. El documento registrado (evento #{position}) "
        "consigna {amount:pesos}.",
    ),
    "remark.doubt": (
        "Before signing: the ledger lacks {wanted}, which may change these figures.",
        "Antes de firmar: en el libro falta {wanted}, lo que puede cambiar estas cifras.",
    ),
    "remark.stand_in": (
        "Before signing: some of this contract's figures rest on index values that stand in for publications which "
        "the ledger lacks.",
        "Antes de firmar: algunas cifras de este contrato se basan en valores de índices que suplen publicaciones "
        "que faltan en el libro.",
    ),
    "remark.partial": (
        "Before signing: the file is partial, and the documents that it lacks may change these figures.",
        "Antes de firmar: el expediente es parcial, y los documentos que faltan pueden cambiar estas cifras.",
    ),
    "remark.contradiction": (
        "Before signing: the document on record states a total of {total:pesos}, and its rows add up to {rows:pesos}.",
        "Antes de firmar: el documento registrado consigna un total de {total:pesos}, y sus renglones suman "
        "{rows:pesos}.",
    ),
    "remark.projected": (
        "Before signing: no definitive is on record for these certificates. The figures are those known on {day}.",
        "Antes de firmar: no hay redeterminación definitiva registrada para estos certificados. Las cifras son "
        "las conocidas al {day}.",
    ),
    "remark.as_stated": (
        "Before signing: the balance could not be worked out here, and is as the record has it. Attach its "
        "calculation.",
        "Antes de firmar: el saldo no pudo recalcularse aquí y figura como fue registrado. Adjunte su cálculo.",
    ),
    "remark.inadmissible": (
        "Before signing: this request is inadmissible, as {why}.",
        "Antes de firmar: esta solicitud es inadmisible, porque {why}.",
    ),
    "remark.claimed": (
        "Before signing: the request on record (event #{position}) claims {claimed:percent}, more than the "
        "calculation supports.",
        "Antes de firmar: la solicitud registrada (evento #{position}) reclama el {claimed:percent}, más de lo "
        "que el cálculo respalda.",
    ),
    "paper.adecuacion": ("Adjustment certificate {number}", "Certificado de adecuación provisoria n.º {number}"),
    "paper.ajustado": ("Adjusted certificate {number}", "Certificado ajustado n.º {number}"),
    "paper.redeterminado": ("Redetermined certificate {number}", "Certificado redeterminado n.º {number}"),
    "paper.adecuado": (
        "Provisionally adjusted certificate {number}",
        "Certificado adecuado provisoriamente n.º {number}",
    ),
    "paper.advance": ("Redetermination of the advance", "Redeterminación del anticipo financiero"),
    "paper.bis": ("{title} bis", "{title} bis"),
    "paper.bis.more": ("{title} bis {count}", "{title} bis {count}"),
    "paper.certificate.opening": (
        "Work certificate {number}, for {month:period}, is adjusted as follows, {under}.",
        "Se ajusta el certificado de obra n.º {number}, por los trabajos de {month:period}, {under}.",
    ),
    "paper.advance.opening": (
        "The advance is redetermined to {month:period}, once only, {under}.",
        "Se redetermina el anticipo financiero a {month:period}, por única vez, {under}.",
    ),
    "paper.slice": (
        "Work due in {month:period}, at factor {factor}",
        "Obra prevista para {month:period}, con factor {factor}",
    ),
    "paper.follows": ("{factor}, kept because of the delay", "{factor}, que se mantiene por la mora"),
    "paper.priced": ("At adjusted prices", "A precios ajustados"),
    "paper.priced.net": ("Net, at adjusted prices", "Neto, a precios ajustados"),
    "paper.deducted": (
        "Less the part of the adjustment on what was advanced",
        "Menos la parte del ajuste sobre lo anticipado",
    ),
    "paper.adjustment": ("Adjustment", "Ajuste"),
    "paper.already": ("Less what was already certified", "Menos lo ya certificado"),
    "paper.advance_adjustment": (
        "Update of the advance repaid, to be deducted apart",
        "Actualización del anticipo devuelto, que se descuenta aparte",
    ),
    "paper.variation": ("Variation since the last prices", "Variación desde los últimos precios"),
    "paper.multiplier": ("Multiplier, with what was advanced frozen", "Coeficiente, con lo anticipado congelado"),
    "paper.remaining": (
        "Work left at the start of {month:period}, at base prices",
        "Obra faltante al inicio de {month:period}, a precios básicos",
    ),
    "paper.remaining_updated": ("The same, at the new prices", "La misma, a los nuevos precios"),
    "paper.step": ("Provisional price adjustment {number}", "Adecuación provisoria de precios n.º {number}"),
    "paper.step.opening": (
        "On account of the definitive redetermination, the prices of the work left are provisionally adjusted "
        "from the first day of {month:period}, {under}.",
        "A cuenta de la redeterminación definitiva, se adecuan provisoriamente los precios de la obra faltante "
        "desde el primer día de {month:period}, {under}.",
    ),
    "paper.step.issued": (
        "On the certificates already issued, these differences result:",
        "Sobre los certificados ya emitidos resultan estas diferencias:",
    ),
    "paper.difference": (
        "Certificado definitivo for redetermination {number}",
        "Certificado definitivo de la redeterminación n.º {number}",
    ),
    "paper.difference.opening": (
        "Redetermination {number} set the factor at {factor} from {month:period}. The differences on the work "
        "already certified at earlier prices are settled, {under}.",
        "La redeterminación n.º {number} fijó el factor en {factor} desde {month:period}. Se liquidan las "
        "diferencias sobre la obra ya certificada a los precios anteriores, {under}.",
    ),
    "paper.enmienda": ("Enmienda {number} to the contract", "Enmienda de Contrato n.º {number}"),
    "paper.enmienda.opening": (
        "The Owner and the Contractor agree to bring the contract's price into line with redetermination "
        "{number}, in force from the first day of {month:period}, {under}.",
        "El Comitente y el Contratista acuerdan adecuar el precio del contrato a la redeterminación n.º "
        "{number}, vigente desde el primer día de {month:period}, {under}.",
    ),
    "paper.enmienda.rises": (
        "The price of the work left rises by {sum}.",
        "El precio de la obra faltante aumenta en {sum}.",
    ),
    "paper.enmienda.falls": (
        "The price of the work left falls by {sum}.",
        "El precio de la obra faltante disminuye en {sum}.",
    ),
    "paper.enmienda.same": ("The price of the work left does not change.", "El precio de la obra faltante no varía."),
    "paper.enmienda.total": (
        "With this redetermination, the contract's total amount is {sum}.",
        "Con esta redeterminación, el monto total del contrato es de {sum}.",
    ),
    "paper.enmienda.guarantee": (
        "Within ten (10) days of signing, the Contractor shall have a performance guarantee of {required:pesos} "
        "in place.",
        "Dentro de los diez (10) días de la firma, el Contratista deberá tener integrada una garantía de "
        "cumplimiento de {required:pesos}.",
    ),
    "paper.enmienda.rest": (
        "The contract's other terms stand.",
        "Las demás cláusulas del contrato se mantienen vigentes.",
    ),
    "acta": ("Acta de Redeterminación {number}", "Acta de Redeterminación de Precios n.º {number}"),
    "acta.final": ("Acta de Redeterminación {number}, final", "Acta de Redeterminación de Precios n.º {number}, final"),
    "acta.opening": (
        "The Owner and the Contractor agree the definitive redetermination of the prices of this work, {under}.",
        "El Comitente y el Contratista acuerdan la redeterminación definitiva de los precios de esta obra, {under}.",
    ),
    "acta.months": ("These monthly differences result:", "Resultan las siguientes diferencias mensuales:"),
    "acta.left": (
        "This Acta leaves these certificates unsettled: {certificates}.",
        "Esta Acta no liquida los siguientes certificados: {certificates}.",
    ),
    "acta.unknown": ("The balance is in favour of {party}: {sum}.", "Resulta a favor del {party} la suma de {sum}."),
    "acta.refund": (
        "It shall be deducted from the next payment or, if there is none, refunded by the Contractor, {under}.",
        "Se descontará del próximo pago o, si no lo hubiere, el Contratista la reintegrará, {under}.",
    ),
    "acta.unrecovered": (
        "Apart from that, the Contractor shall give back what was advanced and no certificate has recovered: {sum}.",
        "Aparte de ello, el Contratista debe reintegrar lo anticipado que ningún certificado descontó: {sum}.",
    ),
    "acta.built": (
        "The work built comes to {certified:pesos} at base prices. Its final amount, redetermined, is {sum}.",
        "La obra ejecutada asciende a {certified:pesos} a precios básicos. Su monto final redeterminado es de {sum}.",
    ),
    "acta.rise": (
        "That is {amount:pesos} more, or {share:percent}.",
        "El incremento es de {amount:pesos}, o del {share:percent}.",
    ),
    "acta.fall": (
        "That is {amount:pesos} less, or {share:percent}.",
        "La disminución es de {amount:pesos}, o del {share:percent}.",
    ),
    "acta.ends": (
        "This Acta ends the procedure of redetermination.",
        "Con esta Acta finaliza el procedimiento de redeterminación de precios.",
    ),
    "acta.partial": (
        "This Acta does not fix the final amount of the work.",
        "Esta Acta no fija el monto final de la obra.",
    ),
    "acta.waiver": (
        "By signing, the Contractor waives any claim that arises from this redetermination, to the extent that "
        "its regime provides ({regime}).",
        "Con su firma, el Contratista renuncia a todo reclamo derivado de esta redeterminación, con el alcance "
        "que establece su régimen ({regime}).",
    ),
    "acta.closing": (
        "In agreement, the parties sign two copies of the same text.",
        "En prueba de conformidad, las partes firman dos ejemplares de un mismo tenor.",
    ),
    "request": ("Request for redetermination {number}", "Solicitud de redeterminación de precios n.º {number}"),
    "request.cited": (
        "Request for redetermination {number} (art. 14)",
        "Solicitud de redeterminación de precios n.º {number} (art. 14)",
    ),
    "request.opening.general": (
        "The Contractor requests the provisional adjustment of the prices of the work left, from {month:period}, "
        "{under}.",
        "El Contratista solicita la adecuación provisoria de los precios de la obra faltante, a partir de "
        "{month:period}, {under}.",
    ),
    "request.opening.labour": (
        "The Contractor requests the provisional adjustment of prices for the change in the cost of labour, from "
        "{month:period}, {under}.",
        "El Contratista solicita la adecuación provisoria de los precios por la variación de la mano de obra, a "
        "partir de {month:period}, {under}.",
    ),
    "request.variation": ("Variation in the cost of the work left", "Variación del costo de la obra faltante"),
    "request.claimed": ("Variation claimed", "Variación que se solicita"),
    "request.factor": ("Factor claimed, on base prices", "Factor que se solicita, sobre precios básicos"),
    "request.differences": ("Monthly differences claimed", "Diferencias mensuales que se solicitan"),
    "request.certificate": ("Certificate {number}", "Certificado {number}"),
    "request.planned": ("Planned", "Prevista"),
    "request.unplanned": ("Left from {month:period}, unplanned", "Faltante desde {month:period}, sin plan"),
    "request.value": (
        "The new contract value claimed is {sum}.",
        "El nuevo valor contractual que se solicita es de {sum}.",
    ),
    "request.index": ("{value} ({month:period})", "{value} ({month:period})"),
    "request.indices": ("Indices used", "Índices utilizados"),
    "request.checklist": (
        "Checklist: ticked where the working papers supply it",
        "Requisitos: se tildan los que aportan los papeles de trabajo",
    ),
    "request.a": ("The period claimed", "Período reclamado"),
    "request.b": ("Monthly differences and the new contract value", "Diferencias mensuales y nuevo valor del contrato"),
    "request.c": (
        "A copy of each index publication listed above",
        "Copia de la publicación de cada índice indicado arriba",
    ),
    "request.d": ("The calculation sheets: print the workbook", "Planillas de cálculo: imprimir el libro de Excel"),
    "request.e": (
        "The calculation in traceable digital form: attach the workbook",
        "Cálculo digital y trazable: adjuntar el libro de Excel",
    ),
    "request.f": (
        "Supporting documents, such as approved wage scales",
        "Respaldo documental, como escalas salariales homologadas",
    ),
    "request.g": (
        "The last approved measurement of work, and those of the period",
        "Última acta de medición aprobada, y las del período",
    ),
    "request.h": ("Anything else that helps to decide", "Otros antecedentes útiles para resolver"),
    "key.work": ("Work", "Obra"),
    "key.at_base": ("At base prices", "A precios básicos"),
    "key.at_earlier": ("At earlier prices", "A precios anteriores"),
    "key.at_new": ("At the new prices", "A los nuevos precios"),
    "key.at_claimed": ("At the prices claimed", "A precios solicitados"),
    "key.reference_value": ("Reference", "Referencia"),
    "key.current_value": ("New value", "Nuevo valor"),
}
