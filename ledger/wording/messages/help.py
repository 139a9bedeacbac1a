"""Each command's help, paragraph by paragraph, and each option's."""

SPANISH = {
    "Audit the price redetermination of Argentine public works, from a ledger of events that is never overwritten.": (
        "Audite la redeterminación de precios de obras públicas, a partir de un libro de eventos que nunca se "
        "sobrescribe."
    ),
    "With no ledger of your own, it answers from its examples. `ledger new` starts a contract, `ledger serve` "
    "opens the ledger in your browser, and every command has its own --help.": (
        "Si todavía no tiene un libro, responde con sus ejemplos. `ledger new` inicia un contrato, `ledger serve` "
        "abre el libro en su navegador, y cada comando tiene su propia ayuda, con --help."
    ),
    "Show the version.": "Muestra la versión.",
    "English or Spanish. Default: LEDGER_LANG, else the system's, which JSON and CSV never follow.": (
        "Inglés o español. Por omisión: LEDGER_LANG o, salvo en JSON y CSV, el idioma del sistema."
    ),
    "The ledger. Default: LEDGER_DB, else ledger.db in this folder.": (
        "El libro. Por omisión: LEDGER_DB o, en su defecto, ledger.db en esta carpeta."
    ),
    "A contract's id, or the path of its folder or workbook.": (
        "El identificador de un contrato, o la ruta de su carpeta o planilla."
    ),
    "A contract's id, folder or workbook. Default: all.": (
        "El identificador, la carpeta o la planilla de un contrato. Por omisión: todos."
    ),
    "Replace a file that this command did not write.": "Reemplaza un archivo que este comando no generó.",
    "How the result is written.": "El formato del resultado.",
    "The decimal mark of numbers such as 1.234, which can be read both ways.": (
        "El separador decimal de números como 1.234, que admiten dos lecturas."
    ),
    "See only up to this day. Default: today.": "Considera solo lo ocurrido hasta esta fecha. Por omisión: hoy.",
    "Hide whatever was recorded after this position of `ledger log`, day or time.": (
        "Oculta lo registrado después de esta posición de `ledger log`, fecha o momento."
    ),
    "Who records it. Default: LEDGER_ACTOR, else your login.": (
        "Quién lo registra. Por omisión: LEDGER_ACTOR o, en su defecto, su usuario."
    ),
    "Check and report, but store nothing.": "Controla e informa, sin guardar nada.",
    "Take changed rows as corrections. Needs --reason.": (
        "Toma las filas modificadas como rectificaciones. Requiere --reason."
    ),
    "Why; it is stored with each correction.": "El motivo, que se guarda con cada rectificación.",
    "Show where a contract stands, its history, and every figure.": (
        "Muestra la situación de un contrato, su historia y todas sus cifras."
    ),
    "The part that --format csv writes.": "La parte que escribe --format csv.",
    "Show who owes whom: what is due, approved and paid, line by line.": (
        "Muestra el estado de cuenta: lo debido, lo aprobado y lo pagado, renglón por renglón."
    ),
    "List the regimes, each with its rules, source and caveat.": (
        "Lista los regímenes, cada uno con sus reglas, su fuente y sus salvedades."
    ),
    "List the contracts, with their balances.": "Lista los contratos, con sus saldos.",
    "List the stored events, with their positions and who recorded them.": (
        "Lista los eventos guardados, con su posición y quién los registró."
    ),
    "Say what is wrong, by how much, and why. Exits with 1 on any error.": (
        "Informa qué está mal, por cuánto y por qué. Si halla algún error, termina con código 1."
    ),
    "Also exit with 1 when an amount is unchecked, or close only by revision.": (
        "Termina con código 1 también si un importe queda sin verificar, o solo es aproximado por una revisión."
    ),
    "Show every warning and note, however many are alike.": "Muestra cada advertencia y nota, aunque se repitan.",
    "Show what other readings of the rules would change, in pesos.": (
        "Muestra cuánto cambiarían, en pesos, otras interpretaciones de las reglas."
    ),
    "A rule to change, as `ledger regimes` writes it; several combine. Default: each in turn.": (
        "La regla que se cambia, como la escribe `ledger regimes`; varias se combinan. Por omisión: todas, de a una."
    ),
    "Show what changed between two days, and which events did it.": (
        "Muestra qué cambió entre dos fechas, y por qué eventos."
    ),
    "The earlier day.": "La fecha inicial.",
    "The later day. Default: --as-of.": "La fecha final. Por omisión: --as-of.",
    "Show a figure as a tree, down to each index publication and rule.": (
        "Muestra el cálculo de una cifra, hasta cada índice publicado y cada regla."
    ),
    "A certificate's number.": "El número de un certificado.",
    "A month, for its FRi or its prices.": "Un mes, para ver su FRi o sus precios.",
    "An item, for each of its inputs.": "Un ítem, para ver cada uno de sus insumos.",
    "The advance and the stockpiles.": "El anticipo y los acopios.",
    "A redetermination's number.": "El número de una redeterminación.",
    "An enmienda's number.": "El número de una enmienda.",
    "A definitive redetermination's number.": "El número de una redeterminación definitiva.",
    "The account and the guarantee.": "El estado de cuenta y la garantía.",
    "Every item and input, even of a large work.": "Todos los ítems e insumos, aun en una obra grande.",
    "Fold the steps below this level.": "Oculta los pasos inferiores a este nivel.",
    "Write the working paper, as a page or a workbook.": "Genera el papel de trabajo, como página o como planilla.",
    "The workbook has live formulas. Both are in Spanish, unless --lang or LEDGER_LANG says en.": (
        "La planilla lleva sus fórmulas. Ambas se generan en español, salvo que --lang o LEDGER_LANG pidan inglés."
    ),
    "The file to write: .html or .xlsx.": "El archivo que se genera: .html o .xlsx.",
    "Make a contract to fill in: one workbook, or a commented folder.": (
        "Crea un contrato para completar: una planilla, o una carpeta con instrucciones."
    ),
    "The .xlsx file or the folder to make; its name becomes the id.": (
        "El archivo .xlsx o la carpeta que se crea; su nombre será el identificador."
    ),
    "The preset of rules, as `ledger regimes` lists them.": (
        "El régimen de redeterminación, de los que lista `ledger regimes`."
    ),
    "A folder's tables. Default: xlsx.": "El formato de las tablas de una carpeta. Por omisión: xlsx.",
    "How the result is written; xlsx and csv stand for --tables.": (
        "El formato del resultado; xlsx y csv equivalen a --tables."
    ),
    "A workbook is in Spanish; a folder's headers follow --lang.": (
        "La planilla se crea en español; los encabezados de una carpeta siguen a --lang."
    ),
    "Store the new rows of contracts' folders or workbooks, all or nothing.": (
        "Guarda las filas nuevas de las carpetas o planillas de contratos: todas o ninguna."
    ),
    "Folders or workbooks.": "Carpetas o planillas.",
    "A bundled example to import.": "Importa uno de los ejemplos incluidos.",
    "Store one event, and show the figure due and any new findings.": (
        "Registra un evento, y muestra la cifra debida y los hallazgos nuevos."
    ),
    "Give the options that its document states. Days and numbers are written as in a table: 7/4/2025, 1.500.000,00.": (
        "Indique las opciones que consten en su documento. Las fechas y los números se escriben como en una tabla: "
        "7/4/2025, 1.500.000,00."
    ),
    "In English or Spanish: {events}.": (
        "En español o en inglés, y entre comillas si son varias palabras: {events:event}."
    ),
    "A stored contract's id.": "El identificador de un contrato guardado.",
    "When it happened. Default: today.": "Cuándo ocurrió. Por omisión: hoy.",
    "Its own number.": "Su número propio.",
    "The month of its work or its prices.": "El mes de la obra o de los precios.",
    "The factor that the document states.": "El factor que consigna el documento.",
    "The variation that it claims or approves.": "La variación que se reclama o se aprueba.",
    "The kind of a certificate, request, enmienda, policy or payment.": (
        "La clase de certificado, solicitud, enmienda, póliza o pago."
    ),
    "An item; repeat it, each with its --quantity.": "Un ítem; puede repetirse, cada vez con su --quantity.",
    "That item's quantity, or an extension's days.": "La cantidad de ese ítem, o los días de una ampliación de plazo.",
    "The series that is replaced.": "La serie sustituida.",
    "The series that replaces it.": "La serie que la sustituye.",
    "The source document.": "El documento de respaldo.",
    "A free note.": "Una nota libre.",
    "Refuse an event in which the audit would find an error.": (
        "Rechaza el evento si la auditoría hallaría en él un error."
    ),
    "Cancel an event by a new event. Nothing is overwritten.": "Anula un evento mediante otro. Nada se sobrescribe.",
    "The event's, as `ledger log` shows it.": "La del evento, como la muestra `ledger log`.",
    "Why; it is stored with the correction.": "El motivo, que se guarda con la anulación.",
    "Import and inspect the index values that all contracts share.": (
        "Importa y consulta los índices, comunes a todos los contratos."
    ),
    "Store a file's index values that are new or revised.": (
        "Guarda los valores de índices nuevos o revisados de un archivo."
    ),
    "A table of indices, or a publisher's own file.": (
        "Una tabla de índices, o el archivo original del organismo que los publica."
    ),
    "When the file was published, unless its rows say so.": "Cuándo se publicó el archivo, si no lo dicen sus filas.",
    "Names the series of a column or a row; give it once for each.": (
        "Identifica la serie de una columna o una fila; se repite para cada una."
    ),
    "List the series, with their span and revisions.": "Lista las series, con los meses que abarcan y sus revisiones.",
    "Find the series whose code or description has these words.": (
        "Busca las series cuyo código o descripción contiene estas palabras."
    ),
    "Part of a code or of a description.": "Parte de un código o de una descripción.",
    "List every publication of a series.": "Lista todas las publicaciones de una serie.",
    "As source:code.": "Como fuente:código.",
    "Say which series and months a contract still needs, and which edition has them.": (
        "Informa qué series y meses le faltan a un contrato, y en qué edición están."
    ),
    "Also write them as a .csv or .xlsx table to fill in.": "Genera además una tabla .csv o .xlsx para completarlos.",
    "List and change the days that are not working days.": "Lista y modifica los días inhábiles.",
    "List the holidays and bridge days.": "Lista los feriados y los días no laborables.",
    "Only this year.": "Solo este año.",
    "List what this ledger added and removed.": "Lista lo que se agregó y se quitó en este libro.",
    "Record that a day is not a working day.": "Registra que un día es inhábil.",
    "Record that a holiday or bridge day is a working day.": "Registra que un feriado o un día no laborable es hábil.",
    "As 2025-10-10 or 10/10/2025.": "Como 10/10/2025 o 2025-10-10.",
    "The act that says so; it is stored with the change.": "El acto que lo dispone, que se guarda con el cambio.",
    "Query every contract's figures in DuckDB's SQL. With no query, list the tables and their columns.": (
        "Consulta las cifras de todos los contratos con el SQL de DuckDB. Sin consulta, lista las tablas y sus "
        "columnas."
    ),
    "A SELECT, or - for standard input.": "Un SELECT, o - para leerlo de la entrada estándar.",
    "Read the query from a file.": "Lee la consulta de un archivo.",
    "Work the tables out again, trusting no cache.": "Vuelve a calcular las tablas, sin usar la caché.",
    "Stop a query that takes longer.": "Detiene la consulta si tarda más.",
    "Write the tables of `ledger sql` to files, for other programs.": (
        "Guarda las tablas de `ledger sql` en archivos, para otros programas."
    ),
    "Write a DuckDB file.": "Genera un archivo DuckDB.",
    "Write a Parquet file for each table.": "Genera un archivo Parquet por tabla.",
    "Open the ledger in your browser, for you alone. Ctrl-C stops it.": (
        "Abre el libro en su navegador, solo para usted. Ctrl-C lo cierra."
    ),
    "0 picks a free one. Default: 8620, if it is free.": (
        "El puerto; 0 elige uno libre. Por omisión: 8620, si está libre."
    ),
    "Only print the address.": "Solo muestra la dirección.",
    "Check that no stored event was altered, and print the seal. Exits with 1 on a failure.": (
        "Verifica que no se haya alterado ningún evento guardado, y muestra el sello. Si falla, termina con código 1."
    ),
    "A seal printed earlier, to prove it still holds.": "Un sello anterior, para comprobar que sigue valiendo.",
    "Write a portable copy of the ledger, or of one contract.": (
        "Genera una copia portable del libro, o de un contrato."
    ),
    "The JSON Lines file to write.": "El archivo JSON Lines que se genera.",
    "Only this contract and its indices.": "Solo este contrato y sus índices.",
    "Verify an export and load it into an empty ledger.": "Verifica una exportación y la carga en un libro vacío.",
    "A file that export wrote.": "Un archivo generado por `ledger export`.",
    "The certificate that it is about. A definitive repeats it, or 'advance', for each of its rows.": (
        "El certificado al que se refiere. En una redeterminación definitiva se repite, o se indica 'anticipo', "
        "por cada fila."
    ),
    "The amount that the document states. A definitive's total, after its rows' own, if any.": (
        "El monto que consigna el documento. En una redeterminación definitiva, el total, después de los de sus "
        "filas, si los hay."
    ),
    "The gross at the new prices, as the act states it.": ("El bruto a los nuevos precios, según lo consigna el acto."),
    "Its day is not known: assume its month's last, or its certificate's.": (
        "No se conoce su fecha: se supone el último día de su mes, o la de su certificado."
    ),
}
