"""The words of the papers to sign."""

TEXTS = {
    "paper.title": ("Price redetermination working paper", "Papel de trabajo de redeterminación de precios"),
    "paper.draft": ("Draft", "Proyecto"),
    "paper.unsealed": ("none, as it is not in a stored ledger", "no tiene, por no estar en un libro guardado"),
    "paper.derivations": (
        "Each certificate's adjustment. On screen, open one to follow it down to each index; what is open prints.",
        "La adecuación de cada certificado. En pantalla, ábralo para seguirla hasta cada índice; se "
        "imprime lo abierto.",
    ),
    "paper.adjustment": ("Adjustment certificate {number}", "Certificado de adecuación provisoria n.º {number}"),
    "paper.in_words": ("Amount: {words} ({amount:pesos}).", "Son {words} ({amount:pesos})."),
    "words": ("{words} pesos and {cents}/100", "pesos {words} con {cents}/100"),
    "words.negative": ("minus {words} pesos and {cents}/100", "menos pesos {words} con {cents}/100"),
    "title.charts": ("Charts", "Gráficos"),
    "title.tables": ("History and tables", "Historia y cuadros"),
    "title.derivations": ("Derivations", "Memoria de cálculo"),
    "title.readings": ("Readings applied", "Interpretaciones aplicadas"),
    "title.papers": ("Papers to sign", "Documentos para la firma"),
    "title.provenance": ("To reproduce this paper", "Para reproducir este papel"),
    "owed.projected": ("Definitive balance, projected", "Saldo definitivo, proyectado"),
    "owed.partial": ("Definitive balance, partly settled", "Saldo definitivo, liquidado en parte"),
    "owed.settled": ("Definitive balance, settled", "Saldo definitivo, liquidado"),
    "owed.top_up": ("Guarantee top-up owed", "Garantía a ampliar"),
    "stamp.as_of": ("As of", "Al día"),
    "stamp.position": ("Ledger position", "Posición del libro"),
    "stamp.version": ("Version", "Versión"),
    "stamp.seal": ("Seal", "Sello"),
    "stamp.command": ("Command", "Comando"),
    "acta": ("Acta de Redeterminación {number}", "Acta de Redeterminación de Precios n.º {number}"),
    "acta.projected": (
        "Acta de Redeterminación, for the certificates not yet settled",
        "Acta de Redeterminación de Precios, por los certificados sin liquidar",
    ),
    "acta.blank": ("____________________", "____________________"),
    "acta.opening": (
        "On {day}, {owner}, as Owner, and {contractor}, as Contractor, agree the redetermination of the prices of "
        "“{name}”, contracted on {signed} at the prices of {base:period} ({clause}), with these monthly differences:",
        "El {day}, {owner}, en carácter de Comitente, y {contractor}, en carácter de Contratista, acuerdan la "
        "redeterminación de los precios de la obra «{name}», contratada el {signed} a precios de {base:period} "
        "({clause}), con las siguientes diferencias mensuales:",
    ),
    "acta.to_contractor": ("The balance is in favour of the Contractor.", "El saldo resulta a favor del Contratista."),
    "acta.to_owner": ("The balance is in favour of the Owner.", "El saldo resulta a favor del Comitente."),
    "acta.updated": (
        "The updated contract amount is {amount:pesos}, and the performance guarantee must reach {required:pesos}.",
        "El monto actualizado del contrato es de {amount:pesos}, y la garantía de ejecución debe alcanzar "
        "{required:pesos}.",
    ),
    "request": (
        "Request for redetermination {number} (art. 14)",
        "Solicitud de redeterminación de precios n.º {number} (art. 14)",
    ),
    "request.opening": (
        "On {day}, the Contractor of “{name}” requests the provisional adjustment of its prices ({kind}) from "
        "{month:period}, with these figures and monthly differences:",
        "El {day}, el Contratista de la obra «{name}» solicita la adecuación provisoria de sus precios ({kind}) a "
        "partir de {month:period}, con los siguientes valores y diferencias mensuales:",
    ),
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
    "chart.factor": ("The factor, month by month", "El factor, mes a mes"),
    "chart.factor.caption": ("Base month = 1.", "Mes base = 1."),
    "chart.marks": ("R: redetermination. D: definitive.", "R: redeterminación. D: definitiva."),
    "chart.in_force": ("Factor in force", "Factor vigente"),
    "chart.work": ("Planned and certified work", "Obra prevista y certificada"),
    "chart.work.caption": (
        "Cumulative, in millions of pesos at base prices.",
        "Acumulada, en millones de pesos a precios básicos.",
    ),
    "chart.plan": ("Plan of {day}", "Plan del {day}"),
    "chart.guarantee": ("Guarantee required and posted", "Garantía exigida y constituida"),
    "chart.guarantee.caption": ("In millions of pesos.", "En millones de pesos."),
    "chart.drivers": ("What drove the factor", "Qué movió el factor"),
    "chart.drivers.caption": (
        "Percentage points that each input added by {month:period}.",
        "Puntos porcentuales que aportó cada insumo a {month:period}.",
    ),
    "chart.financing": ("Financial cost", "Costo financiero"),
    "chart.others": ("Others ({count})", "Otros ({count})"),
}
