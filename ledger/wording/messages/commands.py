"""What the commands say of their own work."""

SPANISH = {
    "warning: {note}": "advertencia: {note}",
    "{day} is already a working day. Nothing was stored.": "El {day} ya es hábil. No se guardó nada.",
    "{day} is already not a working day. Nothing was stored.": "El {day} ya es inhábil. No se guardó nada.",
    "{day} is a working day, from position {position} on.": "El {day} es hábil, a partir de la posición {position}.",
    "{day} is not a working day, from position {position} on.": (
        "El {day} es inhábil, a partir de la posición {position}."
    ),
    "Give one of --certificate N, --month M, --advance, --redetermination N, --enmienda N, --definitive N, "
    "--account or --item CODE. Only --certificate and --month can go with --item.": (
        "Indique una de estas opciones: --certificate N, --month MES, --advance, --redetermination N, --enmienda N, "
        "--definitive N, --account o --item CÓDIGO. Solo --certificate y --month se combinan con --item."
    ),
    "explain takes one figure": "explain explica una cifra por vez",
    "Wrote {file}.": "Se generó {file}.",
    "{typed} does not name a column and its series": "{typed} no indica una columna y su serie",
    "{label} is named twice": "{label} se indicó dos veces",
    "Name it once.": "Indíquela una sola vez.",
    "Wrote {file}. Fill it in, then give it to `ledger indices import`.": (
        "Se generó {file}. Complételo e impórtelo con `ledger indices import`."
    ),
    "Wrote {count:,} events to {file}.": "Se generó {file}; eventos: {count:,}.",
    "Restored {count:,} events.": "Eventos restaurados: {count:,}.",
    "Seal: {seal}": "Sello: {seal}",
    "there are two queries": "hay dos consultas",
    "Give one, or --file, not both.": "Escriba una o use --file, no ambas cosas.",
    "standard input": "entrada estándar",
    "FROM balance_at(DATE '2025-09-30') gives every contract on that day.": (
        "FROM balance_at(DATE '2025-09-30') da todos los contratos a esa fecha."
    ),
    "Projecting": "Armando las tablas",
    "there is nowhere to write": "no se indicó dónde escribir",
    "Give --to FILE.duckdb or --parquet FOLDER.": "Indique --to ARCHIVO.duckdb o --parquet CARPETA.",
    "Wrote {files}, as of {day} and position {position}.": "Se generó {files}, al {day} y en la posición {position}.",
    "Made {path}: {names}.": "Se creó {path}: {names}.",
    "Fill them in, then: ledger import {path} --dry-run": (
        "Complete los datos y ejecute: ledger import {path} --dry-run"
    ),
    "there is nothing to import": "no hay nada que importar",
    "Name a folder or a workbook, or an example with --example.": (
        "Indique una carpeta o una planilla, o un ejemplo con --example."
    ),
    "Importing": "Importando",
    "an example's index values have assumed publication days; do not price real contracts on them": (
        "los índices de un ejemplo tienen fechas de publicación supuestas; no liquide contratos reales con ellos"
    ),
    "Nothing was stored; without --strict it would be.": "No se guardó nada; sin --strict se guardaría.",
    "Leave it out, or import the event from a table.": "Omítalo, o importe el evento desde una tabla.",
    "an amount belongs to one item": "un monto corresponde a un solo ítem",
    "Voided {event} of {day}, at position {position}.": "Se anuló la posición {position}: {event} del {day}.",
    "Open that address in your browser, and give it to nobody. Ctrl-C stops the workbench.": (
        "Abra esa dirección en su navegador y no la comparta. Ctrl-C cierra la mesa de trabajo."
    ),
    "--reason goes with --amend": "--reason se usa junto con --amend",
    "Give both, or neither.": "Indique ambas opciones, o ninguna.",
    "warning: and {count:,} more, which --format json lists": "advertencia: y {count:,} más, que --format json enumera",
    "{count:,} contracts": "{count:,} contratos",
    "{added:,} events added, {amended:,} amended, {skipped:,} skipped as already stored.": (
        "eventos agregados: {added:,}; rectificados: {amended:,}; omitidos por estar ya guardados: {skipped:,}."
    ),
    "Index values: {new:,} new, {revised:,} revised, {unchanged:,} unchanged.": (
        "Valores de índices nuevos: {new:,}; revisados: {revised:,}; sin cambios: {unchanged:,}."
    ),
    "Dry run: nothing was stored.": "Prueba: no se guardó nada.",
    "The log ends at position {position}.": "El libro termina en la posición {position}.",
    "{place}: not read: {reason}": "{place}: no se leyó: {reason}",
    "{place}: read as {what}; header in row {row}; rows: {count:,}": (
        "{place}: se leyó como {what}; encabezados en la fila {row}; filas: {count:,}"
    ),
    "{place}: read as {what}": "{place}: se leyó como {what}",
    "not read": "no se leyó",
    "{meaning}, as you said": "{meaning}, según usted indicó",
    "a row for each event": "una fila por evento",
    "a row for each '{event}'": "una fila por cada '{event:event}'",
    "a row for each certificate, with its events beside it": "una fila por certificado, con sus eventos al lado",
    "a plan": "un plan de trabajos",
    "a plan with its months across": "un plan de trabajos con los meses en columnas",
    "price analyses": "análisis de precios",
    "indices": "índices",
    "indices, in a wide table": "índices, en un cuadro de doble entrada",
    "the terms": "las condiciones del contrato",
    "the rules": "las reglas",
    "the formula": "la fórmula",
    "the markups": "los recargos",
    "the meanings of columns": "los significados de las columnas",
    "The events were stored all the same: `ledger log` shows them.": (
        "Aun así, los eventos se guardaron: `ledger log` los muestra."
    ),
    "{count:,} problems. Nothing was stored.": "{count:,} problemas. No se guardó nada.",
    "error: {problem}": "error: {problem}",
    "error: {reason}. Check the path, and that the disk has room.": (
        "error: {reason:system}. Revise la ruta, y que el disco tenga espacio."
    ),
    "error: the output is cut short ({reason}). Check that its disk has room.": (
        "error: la salida quedó incompleta ({reason:system}). Revise que su disco tenga espacio."
    ),
    "Working out": "Calculando",
    "Give a position of the log, a day, or a time such as 2026-03-10T14:30.": (
        'Indique una posición del libro, un día o un momento, como "10/3/2026 14:30".'
    ),
    "{typed} is neither a position nor a time": "{typed} no es una posición ni un momento",
    "{ledger}: the ledger holds no events.": "{ledger}: el libro no tiene eventos.",
    "{ledger}: there is no ledger here, so the folder stands alone.": (
        "{ledger}: aquí no hay un libro, por lo que se lee solo la carpeta."
    ),
    "a folder has no log, so --known-at means nothing for it": (
        "una carpeta no tiene registro, por lo que --known-at no se le aplica"
    ),
    "Import it, and name its id.": "Impórtela, e indique su identificador.",
    "error: a fault in ledger itself ({error!r}). Run it again with LEDGER_DEBUG=1, and report that.": (
        "error: falla interna de ledger ({error!r}). Repita el comando con LEDGER_DEBUG=1 e informe el resultado."
    ),
    "error: a fault in ledger itself, at {page} ({error!r}).": "error: falla interna de ledger, en {page} ({error!r}).",
    "port {port} cannot be used ({reason})": "no se puede usar el puerto {port} ({reason:system})",
    "Name another, or 0 for any that is free.": "Indique otro, o 0 para usar cualquiera libre.",
    "{name} is not a file's name": "{name} no es un nombre de archivo",
    "Rename the file.": "Cambie el nombre del archivo.",
    "two files are named {name}": "hay dos archivos con el nombre {name}",
    "Rename one, or leave it out.": "Cambie el nombre de uno, u omítalo.",
    "{typed} does not give a rule one value": "{typed} no asigna a una regla un único valor",
    "Write it as vintage=latest.": "Escríbalo como vintage=latest.",
    "there is no example {name}": "no existe el ejemplo {name}",
    "The examples are: {names}.": "Los ejemplos son: {names}.",
    "an undated event has no --date": "un evento sin fecha no lleva --date",
    "there are {amounts} amounts for {rows} rows": "hay {amounts} montos para {rows} filas",
    "Give the total alone, or an amount for each row and then the total.": (
        "Indique solo el total, o un monto por fila y después el total."
    ),
}
