"""The words of the browser workbench. A `total` is a step in the derivation of a contract's totals."""

_AROUND = {
    "web.skip": ("Skip to the content", "Ir al contenido"),
    "web.places": ("Workbench", "Mesa de trabajo"),
    "web.portfolio": ("Portfolio", "Cartera"),
    "web.import": ("Import", "Importar"),
    "web.sql": ("SQL", "SQL"),
    "web.seal": ("Seal", "Sello"),
    "web.other_language": ("Español", "English"),
    "web.ledger.examples": (
        "There is no ledger here yet, so these are the bundled examples.",
        "Aquí todavía no hay un libro: estos son los ejemplos incluidos.",
    ),
    "web.ledger.absent": (
        "There is no ledger at {ledger}. The first import will create it.",
        "No hay un libro en {ledger}. La primera importación lo creará.",
    ),
    "web.ledger.start": ("Import a contract", "Importe un contrato"),
    "web.lost": (
        "The workbench does not answer, and this page may be out of date. Start it again, and open its new address.",
        "La mesa de trabajo no responde y esta página puede estar desactualizada. Iníciela de nuevo y abra su "
        "nueva dirección.",
    ),
    "web.pinned": ("This view, fixed for a report:", "Esta vista, fijada para un informe:"),
    "web.copy": ("Copy", "Copiar"),
    "web.copied": ("Copied", "Copiado"),
    "web.go": ("Show", "Ver"),
    "web.back": ("Go back", "Volver"),
    "web.open": ("Open {contract}", "Abrir {contract}"),
    "web.and_more": ("And {count} more.", "Y {count} más."),
    "web.known_at": ("As known at", "Registrado hasta"),
    "web.known_at.now": ("now", "ahora"),
    "web.known_at.hint": (
        "Hides whatever was recorded later. A position of the log, a day, or a time such as 2026-03-10 14:30.",
        "Oculta lo registrado después. Una posición del libro, un día o un momento como 10/03/2026 14:30.",
    ),
    "web.known_at.earlier": (
        "As known at position {position} of {head}: what was recorded later is hidden.",
        "Según lo conocido en la posición {position} de {head}: se oculta lo registrado después.",
    ),
    "web.known_at.all": ("Show everything", "Ver todo"),
    "web.waiting": ("Working out every contract", "Calculando todos los contratos"),
    "web.waiting.about": (
        "This page moves on by itself. Next time, only what has changed is worked out again.",
        "Esta página sigue sola. La próxima vez solo se recalcula lo que haya cambiado.",
    ),
}

_REFUSALS = {
    "web.refused": ("This cannot be done", "Esto no puede hacerse"),
    "web.store": ("The ledger cannot be used", "El libro no puede usarse"),
    "web.unconfirmed": ("It is not known whether this was stored", "No se sabe si esto quedó guardado"),
    "web.not_found": ("there is no page at this address", "no hay ninguna página en esta dirección"),
    "web.bad_request": ("the request could not be understood", "no se pudo entender el pedido"),
    "web.not_found.remedy": ("Check the address, or start again.", "Revise la dirección o vuelva a empezar."),
    "web.too_large": ("this is past the limits of an upload", "esto supera los límites de una carga"),
    "web.too_large.remedy": (
        "A table may have {each} MB, and an upload {all} MB in {count} files. Leave out the scans and the copies.",
        "Una tabla puede tener {each} MB, y una carga, {all} MB en {count} archivos. Omita los escaneos y las copias.",
    ),
    "web.fault": ("there is a fault in ledger itself", "hay una falla en el propio ledger"),
    "web.disk": ("a file could not be read or written ({reason})", "no se pudo leer o escribir un archivo ({reason})"),
    "web.fault.remedy": (
        "The terminal in which `ledger serve` runs says more.",
        "La terminal donde corre `ledger serve` da más detalles.",
    ),
    "web.barred": ("This workbench is private", "Esta mesa de trabajo es privada"),
    "web.barred.token": (
        "Open the whole address that `ledger serve` printed when it started, then come back to this page. "
        "That address changes each time, and needs cookies.",
        "Abra la dirección completa que mostró `ledger serve` al iniciarse y luego vuelva a esta página. "
        "Esa dirección cambia cada vez y necesita cookies.",
    ),
    "web.barred.host": (
        "It answers only at the address that `ledger serve` printed, and under no other name.",
        "Solo responde en la dirección que mostró `ledger serve`, y con ningún otro nombre.",
    ),
    "web.barred.site": (
        "Another site tried to send something to it. Nothing was stored.",
        "Otro sitio intentó enviarle algo. No se guardó nada.",
    ),
}

_PORTFOLIO = {
    "web.contracts": ("Contracts", "Contratos"),
    "web.with_errors": ("{count} with errors", "{count} con errores"),
    "web.column.overpaid": ("Over what is due", "De más"),
    "web.column.underpaid": ("Under what is due", "De menos"),
    "web.column.top_up": ("Guarantee short", "Garantía a ampliar"),
    "web.search": ("Search", "Buscar"),
    "web.search.hint": ("Name, contractor, owner or file", "Obra, contratista, comitente o expediente"),
    "web.search.none": ("No contract matches “{words}”.", "Ningún contrato coincide con «{words}»."),
    "web.search.clear": ("Show them all", "Ver todos"),
    "web.no_contracts": (
        "The ledger has no contract signed by {day}.",
        "El libro no tiene contratos firmados al {day}.",
    ),
    "web.tag.example": ("invented", "inventado"),
    "web.tag.stated": ("factors not checked", "factores sin cotejar"),
    "web.tag.incomplete": ("indices missing", "faltan índices"),
    "web.tag.partial": ("partial file", "expediente parcial"),
    "web.tag.unchecked": ("amounts unchecked", "importes sin verificar"),
    "web.count.undone": ("{count} undone", "{count} subsanados"),
    "web.count.undone.one": ("1 undone", "1 subsanado"),
    "web.count.error": ("{count} errors", "{count} errores"),
    "web.count.error.one": ("1 error", "1 error"),
    "web.count.warning": ("{count} warnings", "{count} advertencias"),
    "web.count.warning.one": ("1 warning", "1 advertencia"),
    "web.payable.blank": (
        "Where no payment is on record, nothing is shown as payable.",
        "Donde no hay pagos registrados no se muestra el importe a pagar.",
    ),
    "web.page": ("Page {page} of {pages}", "Página {page} de {pages}"),
    "web.page.prev": ("Previous", "Anterior"),
    "web.page.next": ("Next", "Siguiente"),
}

_CONTRACT = {
    "web.report.html": ("Report", "Informe"),
    "web.report.xlsx": ("Workbook", "Planilla"),
    "web.time": ("The contract's timeline", "Línea de tiempo del contrato"),
    "web.step.prev": ("Previous event", "Evento anterior"),
    "web.step.next": ("Next event", "Evento siguiente"),
    "web.changes": ("Changes", "Cambios"),
    "web.readings": ("Readings", "Interpretaciones"),
    "web.indices": ("Indices", "Índices"),
    "web.event": ("Event {place} of {count}", "Evento {place} de {count}"),
    "web.event.last": ("Latest event · {place} of {count}", "Último evento · {place} de {count}"),
    "web.event.changed": ("What it changed", "Qué cambió"),
    "web.event.nothing": ("Nothing in the balance or the guarantee.", "Nada en el saldo ni en la garantía."),
    "web.event.nothing_at_all": (
        "Nothing in the balance, the guarantee or the account.",
        "Nada en el saldo, la garantía ni la cuenta.",
    ),
    "web.definitive.none": ("This contract's method works none out.", "El método de este contrato no la calcula."),
    "web.definitive.none_yet": (
        "No certificate has a definitive figure yet.",
        "Ningún certificado tiene todavía una cifra definitiva.",
    ),
    "web.event.side": ("Account: {side}", "Cuenta: {side}"),
    "web.event.account": ("The account, over that whole day", "La cuenta, en todo ese día"),
    "web.event.shared": (
        "{count} events share this day. The contract's figures are those of its end.",
        "Hay {count} eventos en este día. Las cifras del contrato son las de su cierre.",
    ),
    "web.guarantee.required": ("Guarantee required", "Garantía exigida"),
    "web.guarantee.posted": ("Guarantee posted", "Garantía constituida"),
    "web.guarantee.top_up": ("Guarantee top-up owed", "Garantía a ampliar"),
    "web.click": (
        "Click any underlined figure for its derivation.",
        "Haga clic en cualquier cifra subrayada para ver su cálculo.",
    ),
    "web.no_charts": ("There is nothing to draw yet on this day.", "En este día todavía no hay nada que graficar."),
    "web.since": ("Since", "Desde"),
    "web.compare": ("Compare", "Comparar"),
    "web.readings.try": ("Try another rule", "Probar otra regla"),
    "web.indices.waiting": ("Some figures wait for indices", "Hay cifras a la espera de índices"),
    "web.indices.missing": (
        "Values missing: {count}. Bring the publisher's own file, or fill in the table.",
        "Valores faltantes: {count}. Traiga el archivo de quien los publica o complete la tabla.",
    ),
    "web.indices.fill_in": ("Table to fill in", "Tabla para completar"),
    "web.no_finding": ("there is no such finding as of {day}", "no existe ese hallazgo al {day}"),
    "web.no_finding.remedy": (
        "It may arise later, or have been cleared. Move in time, or see this day's findings.",
        "Puede surgir más tarde o haberse subsanado. Muévase en el tiempo o vea los hallazgos de este día.",
    ),
    "web.finding.grounds": ("The events that it rests on", "Eventos en que se funda"),
    "web.finding.derivation": (
        "How certificate {number} is worked out",
        "Cómo se calcula el certificado {number}",
    ),
    "web.source": ("Source", "Fuente"),
    "web.source.typed": ("Entered with no file", "Ingresado sin archivo"),
    "web.derivation": ("Derivation", "Memoria de cálculo"),
    "web.derivation.more": ("See its steps", "Ver sus pasos"),
    "web.no_figure": ("the address names no figure", "la dirección no indica ninguna cifra"),
    "web.no_figure.remedy": ("Click a figure on the contract's page.", "Haga clic en una cifra del contrato."),
}

_TOTALS = {
    "total.event": ("{event:capital}, {day}", "{event:capital}, {day}"),
    "total.numbered": ("{event:capital} {number}, {day}", "{event:capital} {number}, {day}"),
    "total.nothing": ("nothing adds to it yet", "todavía nada lo integra"),
    "total.multiplier": ("Multiplier of the remaining work", "Coeficiente de la obra faltante"),
    "total.multiplier.step": ("as redetermination {number} set it", "según la redeterminación {number}"),
    "total.multiplier.certificate": (
        "from the factor of certificate {number}, less any fixed share of its rise",
        "del factor del certificado {number}, sin la parte fija de su variación, si la hay",
    ),
    "total.multiplier.factor": ("from the last factor applied", "del último factor aplicado"),
    "total.multiplier.none": ("base prices", "precios básicos"),
    "total.closed": (
        "the contract is closed, and work never built counts for nothing",
        "el contrato está cerrado y la obra no ejecutada no se computa",
    ),
    "total.frozen": (
        "{outstanding} + {multiplier:long} × ({remaining} − {outstanding})",
        "{outstanding} + {multiplier:long} × ({remaining} − {outstanding})",
    ),
    "total.as_stated": ("Definitive, taken as stated", "Definitiva, según lo consignado"),
    "total.counted": ("Adjustments and tax changes", "Ajustes y cambios impositivos"),
    "total.struck": (
        "the sum of the steps below, as they stood when it was last struck: {event}",
        "suma de los pasos siguientes, según estaban al determinarse por última vez: {event}",
    ),
    "total.at_least_zero": ("{working}, and never under zero", "{working}, y nunca menos de cero"),
}

_FILES = {
    "web.import.about": (
        "First see how your files are understood, and what the audit finds. Then decide whether to import them.",
        "Primero vea cómo se entienden sus archivos y qué encuentra la auditoría. Después decida si los importa.",
    ),
    "web.import.contract": ("A contract", "Un contrato"),
    "web.import.contract.about": (
        "One workbook with the terms and the events, or a contract's folder. Rows already stored are skipped.",
        "Una planilla con las condiciones y los eventos, o la carpeta de un contrato. Lo ya guardado se omite.",
    ),
    "web.import.indices": ("Indices", "Índices"),
    "web.import.indices.about": (
        "A table of your own, or a publisher's file. Each contract's Indices page lists what it still needs.",
        "Una tabla propia o el archivo de quien los publica. La página Índices de cada contrato dice qué le falta.",
    ),
    "web.drop.contract": ("Drop a workbook or a folder here", "Suelte aquí una planilla o una carpeta"),
    "web.drop.indices": ("Drop a file of indices here", "Suelte aquí un archivo de índices"),
    "web.drop.choose.contract": ("Choose files", "Elegir archivos"),
    "web.drop.choose.indices": ("Choose a file", "Elegir un archivo"),
    "web.drop.folder": ("Choose a folder", "Elegir una carpeta"),
    "web.drop.send": ("Check", "Revisar"),
    "web.drop.safe": ("Nothing is stored until you say so.", "Nada se guarda hasta que usted lo indique."),
    "web.drop.reading": ("Reading…", "Leyendo…"),
    "web.blank": ("Or start from a blank workbook", "O empiece con una planilla en blanco"),
    "web.blank.about": (
        "Choose the regime that the tender follows. The workbook is in Spanish.",
        "Elija el régimen que sigue el pliego.",
    ),
    "web.no_files": ("no file was chosen", "no se eligió ningún archivo"),
    "web.no_files.remedy": ("Choose one, or drop it on the page.", "Elija uno o suéltelo sobre la página."),
    "web.one_file": ("indices are imported one file at a time", "los índices se importan de a un archivo"),
    "web.one_file.remedy": ("Start with the oldest.", "Empiece por el más antiguo."),
    "web.upload.gone": ("those files are no longer here", "esos archivos ya no están aquí"),
    "web.upload.gone.remedy": ("Drop them again.", "Vuelva a cargarlos."),
    "web.preview": ("Trial: nothing is stored", "Prueba: no se guardó nada"),
    "web.preview.problem": ("One problem stops the import.", "Un problema impide la importación."),
    "web.preview.problems": ("{count} problems stop the import.", "{count} problemas impiden la importación."),
    "web.preview.mend": (
        "Mend the file and drop it here again, or set the option that a remedy names.",
        "Corrija el archivo y vuelva a soltarlo aquí, o indique la opción que se menciona.",
    ),
    "web.preview.sound": ("Ready to import.", "Listo para importar."),
    "web.preview.known": ("There is nothing new to store.", "No hay nada nuevo que guardar."),
    "web.preview.missing": (
        "Values that {contract} would still lack: {count}.",
        "Valores que aún le faltarían a {contract}: {count}.",
    ),
    "web.preview.creates": (
        "This creates your own ledger, {ledger}, with none of the examples in it.",
        "Así se crea su propio libro, {ledger}, sin ninguno de los ejemplos.",
    ),
    "web.preview.again": ("Check again", "Revisar de nuevo"),
    "web.counts.events": (
        "Events: {added} new, {amended} amended, {skipped} already stored.",
        "Eventos nuevos: {added}; rectificados: {amended}; ya guardados: {skipped}.",
    ),
    "web.counts.indices": (
        "Index values: {new} new, {revised} revised, {unchanged} unchanged.",
        "Valores de índices nuevos: {new}; revisados: {revised}; sin cambios: {unchanged}.",
    ),
    "web.counts.amended": ("Amended: {amended}.", "Rectificados: {amended}."),
    "web.options": ("Options", "Opciones"),
    "web.published": ("Published on", "Publicado el"),
    "web.series": ("Series of each column", "Serie de cada columna"),
    "web.series.hint": ("One on each line: Cemento=ipib:37440-1", "Una por línea: Cemento=ipib:37440-1"),
    "web.series.wrong": (
        "{line} does not give one more column its series",
        "{line} no indica la serie de una columna más",
    ),
    "web.decimal": ("Decimal mark", "Separador decimal"),
    "web.decimal.told": ("As the file shows", "Según el archivo"),
    "web.decimal.comma": ("Comma: 1.234,56", "Coma: 1.234,56"),
    "web.decimal.point": ("Point: 1,234.56", "Punto: 1,234.56"),
    "web.reason": ("Take changed rows as corrections", "Tomar las filas cambiadas como rectificaciones"),
    "web.reason.hint": ("Why; it is stored with each one", "Motivo; se guarda con cada una"),
    "web.problems": ("Problems", "Problemas"),
    "web.warnings": ("Warnings", "Advertencias"),
    "web.understood": ("How it was understood", "Cómo se entendió"),
    "web.sheet.unread": ("Not read: {reason}", "No se leyó: {reason}"),
    "web.sheet.rows": ("header in row {header} · rows: {count}", "encabezado en la fila {header} · filas: {count}"),
    "web.column.unread": ("not read", "no se leyó"),
    "web.column.mapped": ("as you said", "como usted indicó"),
    "web.values": ("The values that would be stored", "Valores que se guardarían"),
    "web.imported": ("Imported", "Importado"),
    "web.imported.at": (
        "Stored in {ledger}, which now ends at position {position}.",
        "Guardado en {ledger}, que ahora llega a la posición {position}.",
    ),
    "web.imported.more": ("Import more", "Importar más"),
}

_EVIDENCE = {
    "web.sql.about": (
        "A DuckDB query over every contract. It can change nothing, and read no file.",
        "Una consulta de DuckDB sobre todos los contratos. No puede cambiar nada ni leer archivos.",
    ),
    "web.sql.query": ("Query", "Consulta"),
    "web.sql.limit": ("Time limit", "Tiempo máximo"),
    "web.sql.run": ("Run", "Ejecutar"),
    "web.sql.first": ("The first {count} rows", "Las primeras {count} filas"),
    "web.sql.csv": ("All rows, as CSV", "Todas las filas, en CSV"),
    "web.sql.questions": ("Questions to start from", "Preguntas para empezar"),
    "web.sql.tables": ("Tables", "Tablas"),
    "web.sql.too_many": ("the answer has over {count} rows", "la respuesta tiene más de {count} filas"),
    "web.sql.too_many.remedy": (
        "Narrow it with WHERE, or use `ledger sql --format csv`.",
        "Acótela con WHERE o use `ledger sql --format csv`.",
    ),
    "web.seal.about": (
        "A seal stands for every event recorded so far. With it, anyone can later prove that none was changed.",
        "El sello representa todos los eventos registrados hasta ahora. Con él, cualquiera puede probar después "
        "que ninguno se alteró.",
    ),
    "web.seal.none": (
        "Nothing is stored yet, so there is no seal.",
        "Todavía no hay nada guardado, así que no hay sello.",
    ),
    "web.seal.download": ("Download the seal", "Descargar el sello"),
    "web.seal.file": ("seal", "sello"),
    "web.seal.how": (
        "Made by ledger {version}. To prove that it still holds:",
        "Emitido por ledger {version}. Para probar que sigue siendo válido:",
    ),
    "web.seal.check": ("Check an earlier seal", "Comprobar un sello anterior"),
    "web.seal.earlier": ("The seal, as the case file has it", "El sello, tal como consta en el expediente"),
    "web.seal.verify": ("Check", "Comprobar"),
}

TEXTS = _AROUND | _REFUSALS | _PORTFOLIO | _CONTRACT | _TOTALS | _FILES | _EVIDENCE
