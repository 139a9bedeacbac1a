"""Finding and opening files, and reading their cells."""

SPANISH = {
    "The regimes are: {names}.": "Los regímenes son: {names}.",
    "{value} is not a regime": "{value} no es un régimen",
    "a new workbook is an .xlsx file": "una planilla nueva es un archivo .xlsx",
    "Give it that ending.": "Póngale esa extensión.",
    "this already exists and is not an empty folder": "ya existe, y no es una carpeta vacía",
    "Name a new one.": "Indique otro nombre.",
    "this cannot be made ({reason})": "no se puede crear ({reason:system})",
    "Check its path.": "Revise la ruta.",
    "this file already exists": "el archivo ya existe",
    "It was left as it is. Name a new one.": "Quedó como estaba. Indique otro nombre.",
    "Name a contract's folder or workbook; `ledger new` makes one, and `ledger indices import` takes indices.": (
        "Indique la carpeta o la planilla de un contrato; `ledger new` crea una, y los índices se cargan con `ledger "
        "indices import`."
    ),
    "there is no contract.toml here, and no sheet with the contract's terms": (
        "aquí no hay un contract.toml ni una hoja con las condiciones del contrato"
    ),
    "this sheet is hidden, and was read: no visible one has its table": (
        "la hoja está oculta y se leyó: ninguna visible tiene su tabla"
    ),
    "this part of the terms is stated elsewhere": "esta parte de las condiciones ya figura en otro lugar",
    "Put _ before the name of one. If these are several contracts, name each workbook.": (
        "Anteponga _ al nombre de una. Si son varios contratos, indique cada planilla."
    ),
    "no table has a column {name} that can mean this": (
        "ninguna tabla tiene una columna {name} que pueda significar esto"
    ),
    "{value} is not a column's meaning": "{value} no es un significado de columna",
    "Write 'ignore', or one of: {names}.": "Escriba 'ignorar' o uno de estos: {names:column}.",
    "{value} is not what a sheet can hold": "{value} no es un contenido posible de una hoja",
    "Write 'ignore', events, plan, items, indices, or an event's name.": (
        "Escriba 'ignorar', eventos, plan, ítems, índices o el nombre de un evento."
    ),
    "no sheet or file is named {name}": "no hay ninguna hoja ni archivo con el nombre {name}",
    "not read: {reason}": "no se leyó: {reason}",
    "it is marked to be ignored": "tiene la marca de ignorar",
    "it is not a table": "no es una tabla",
    "it is a folder, and its name is neither a year nor a subject": (
        "es una carpeta, y su nombre no es un año ni un tema"
    ),
    "it is a report that ledger wrote": "es un informe generado por ledger",
    "it is empty": "no tiene datos",
    "it holds the drop-down lists": "contiene las listas desplegables",
    "it is hidden": "la hoja está oculta",
    "no table of the contract was recognised in it": "no se reconoció ninguna tabla del contrato",
    "Name the columns in a row above the data, or say under [columns] what yours mean. To leave it out, put _ "
    "before its name.": (
        "Titule las columnas en una fila sobre los datos, o indique qué significan las suyas en la hoja Columnas o "
        "bajo [columnas]. Para que no se lea, anteponga _ a su nombre."
    ),
    "Write each series' id in the table. For a publisher's file, use `ledger indices import`, and put _ before "
    "its name.": (
        "Escriba en la tabla el identificador de cada serie. Si es el archivo de un organismo, use `ledger indices "
        "import` y anteponga _ a su nombre."
    ),
    "no header row has the columns {names}": "ninguna fila de encabezados tiene las columnas {names}",
    "Name it for what it holds, as Certificados, Pagos or Plan, or say so under [sheets]. To leave it out, put _ "
    "before its name.": (
        "Póngale el nombre de lo que contiene, como Certificados, Pagos o Plan, o indíquelo bajo [hojas]. Para que no"
        " se lea, anteponga _ a su nombre."
    ),
    "it looks like the contract's data, and nothing says what its rows are": (
        "parecen datos del contrato, y nada indica qué son sus filas"
    ),
    "its name says that it is a copy or a draft": "su nombre indica que es una copia o un borrador",
    "it holds the contract's data, and is hidden, or named as a copy or a draft": (
        "contiene datos del contrato, pero es una hoja oculta o lleva nombre de copia o borrador"
    ),
    "Show it and name it for what it holds, or put _ before its name.": (
        "Muéstrela y póngale el nombre de lo que contiene, o anteponga _ a su nombre."
    ),
    "it is hidden, or named as a copy, and was read: no other has such a table": (
        "es una hoja oculta o lleva nombre de copia, y se leyó: no hay otra tabla así"
    ),
    "this row looks like an event, and stands above the header": (
        "esta fila parece un evento y está sobre los encabezados"
    ),
    "Move it below.": "Muévala debajo.",
    "figures above the header were not read": "no se leyeron las cifras que están sobre los encabezados",
    "it holds the same table as {name}": "contiene la misma tabla que {name}",
    "Keep one of them in the folder.": "Deje uno solo en la carpeta.",
    "cannot read the folder ({reason})": "no se puede leer la carpeta ({reason:system})",
    "sheet '{name}'": "hoja '{name}'",
    "row {number}": "fila {number}",
    "column {name} (cell {cell})": "columna {name} (celda {cell})",
    "cell {cell}": "celda {cell}",
    "column {name}": "columna {name}",
    "the cell holds a formula with no stored value": "la celda tiene una fórmula sin valor guardado",
    "the cell holds the error {error}": "la celda tiene el error {error}",
    "Open the file in a spreadsheet, mend or recalculate the cell, and save it.": (
        "Abra el archivo en Excel u otro programa similar, corrija o recalcule la celda y guárdelo."
    ),
    "the text is past the limit of {limit:,} characters": "el texto supera el límite de {limit:,} caracteres",
    "Shorten it.": "Acórtelo.",
    "the spreadsheet turned this into the date {day}": "la planilla lo convirtió en la fecha {day}",
    "A bis that adjusts a certificate again is another adjustment of that certificate. One for added work is a "
    "certificate of kind additional, with a number of its own.": (
        "Un bis que vuelve a adecuar un certificado es otra adecuación de ese certificado. Si es por obra agregada, "
        "es un certificado de clase adicional, con número propio."
    ),
    "{value} is not a number of its own": "{value} no es un número propio",
    "{value} is not a whole number of up to 9 digits": "{value} no es un número entero de hasta 9 cifras",
    "Write it as 7.": "Escríbalo como 7.",
    "{value} is neither yes nor no": "{value} no es sí ni no",
    "Write yes or no.": "Escriba sí o no.",
    "{day} is a date, and a number is needed": "{day} es una fecha, y se necesita un número",
    "Format the cell as a number and retype it.": "Dé a la celda formato de número y vuelva a escribirlo.",
    "{value} is a percentage": "{value} es un porcentaje",
    "State the amount in pesos.": "Indique el monto en pesos.",
    "Write a day as 7/4/2025 (days come first) or 2025-04-07, and a month as 03/2025 or 2025-03.": (
        "Escriba un día como 7/4/2025 (el día va primero) o 2025-04-07, y un mes como 03/2025 o 2025-03."
    ),
    "{value} is not a date": "{value} no es una fecha",
    "{value} is outside {first}–{last}": "{value} está fuera de {first}–{last}",
    "Correct the year.": "Corrija el año.",
    "{value} is not a whole date": "{value} no es una fecha completa",
    "Write the day, the month and the year.": "Escriba el día, el mes y el año.",
    "{value} spans two months": "{value} abarca dos meses",
    "Name the month of its prices.": "Indique el mes de sus precios.",
    "{value} is a day, and a month is needed": "{value} es un día, y se necesita un mes",
    "a cell is past the limit of {limit:,} characters": "una celda supera el límite de {limit:,} caracteres",
    "Shorten it, or close its quote.": "Acórtela, o cierre sus comillas.",
    'Close the quote; a quote inside a text is written twice ("").': (
        'Cierre las comillas; dentro de un texto se escriben dos veces ("").'
    ),
    "a quote is left open, or text follows it": "hay comillas sin cerrar, o texto después de ellas",
    "this is a PDF, not a table": "es un PDF, no una tabla",
    "Ask for the spreadsheet that it was printed from.": "Pida la planilla de la que se imprimió.",
    "this is an XML file, not a workbook": "es un archivo XML, no una planilla",
    "this is a web page (HTML), not a workbook": "es una página web (HTML), no una planilla",
    "Open it in a spreadsheet, and save it as xlsx.": "Ábralo en Excel u otro programa similar, y guárdelo como xlsx.",
    "{value} is ambiguous: its mark may part thousands or decimals": (
        "{value} es ambiguo: su separador puede ser de miles o de decimales"
    ),
    "Run again with --decimal comma (1.234,56) or --decimal point (1,234.56).": (
        "Repita el comando con --decimal coma (1.234,56) o --decimal punto (1,234.56)."
    ),
    "{value} is not a decimal mark": "{value} no es un separador decimal",
    "Use --decimal comma or --decimal point.": "Use --decimal coma o --decimal punto.",
    "Write it as 1.234.567,89 or 1234567.89.": "Escríbalo como 1.234.567,89 o 1234567.89.",
    "{value} is in scientific notation, which loses digits": "{value} está en notación científica, que pierde cifras",
    "Write it in full.": "Escríbalo completo.",
    "{value} is past the limit of {limit} whole digits": "{value} supera el límite de {limit} cifras enteras",
    "the table is past the limit of {limit:,} rows": "la tabla supera el límite de {limit:,} filas",
    "the table is past the limit of {limit:,} columns": "la tabla supera el límite de {limit:,} columnas",
    "the table is past the limit of {limit:,} cells": "la tabla supera el límite de {limit:,} celdas",
    "Split the table, or clear stray cells far from it.": (
        "Divida la tabla, o borre las celdas sueltas alejadas de ella."
    ),
    "this is a folder": "es una carpeta",
    "Name a file.": "Indique un archivo.",
    "the file's size is past the limit of {limit} MB": "el archivo supera el límite de {limit} MB",
    "cannot read the file ({reason})": "no se puede leer el archivo ({reason:system})",
    "Check its path and permissions.": "Revise su ruta y sus permisos.",
    "the {encoding} text is damaged": "el texto {encoding} está dañado",
    "Save the file again.": "Vuelva a guardar el archivo.",
    "this is neither text nor a workbook": "no es un texto ni una planilla",
    "Save it as csv, xlsx, xls or ods.": "Guárdelo como csv, xlsx, xls u ods.",
    "the workbook cannot be read: it is damaged, protected by a password, or not a spreadsheet": (
        "no se puede leer la planilla: está dañada, tiene contraseña o es otra clase de archivo"
    ),
    "Open it and save it again as xlsx or csv, with no password.": (
        "Ábrala y vuelva a guardarla como xlsx o csv, sin contraseña."
    ),
    "the workbook's unpacked size is past the limit of {limit} MB": (
        "descomprimida, la planilla supera el límite de {limit} MB"
    ),
    "Save the table by itself in a new workbook.": "Guarde la tabla sola en una planilla nueva.",
    "{held} has hidden decimals, and was rounded to {shown}; cells rounded in all: {count}": (
        "{held} tiene decimales ocultos y se redondeó a {shown}; celdas redondeadas en total: {count:,}"
    ),
    "this is no table of meanings": "no es una tabla de significados",
    'Write each as "Importe s/IVA" = "amount".': 'Escriba cada uno como "Importe s/IVA" = "monto".',
    "this is not valid TOML: {reason}": "no es un TOML válido: {reason:toml}",
    "this is not valid TOML: it is nested or sized past any limit": (
        "no es un TOML válido: su tamaño o su anidamiento supera todo límite"
    ),
    'Write 1234.56 and 2025-01-15 bare; text, "1.234,56" and "15/1/2025" go in straight quotes.': (
        'Escriba 1234.56 y 2025-01-15 sin comillas; los textos, "1.234,56" y "15/1/2025" van entre comillas rectas.'
    ),
    "{file}, key {key}": "{file}, clave {key}",
    "{file}, line {number}, key {key}": "{file}, línea {number}, clave {key}",
}
