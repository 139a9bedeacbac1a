"""Refusals of a question: a figure, a report or a query."""

SPANISH = {
    "there is no language {code}": "no existe el idioma {code}",
    "a contract's events belong to its method, so no other can be compared": (
        "los eventos de un contrato son propios de su método, por lo que no puede compararse con otro"
    ),
    "Name another rule.": "Indique otra regla.",
    "an input has no series": "un insumo no tiene serie",
    "--from {start} is after --to {end}": "--from {start} es posterior a --to {end}",
    "Give the earlier day first.": "Indique primero la fecha más antigua.",
    "the figures cannot be worked out: a factor is zero, or past the limit of 12 whole digits": (
        "no se pueden calcular las cifras: un factor es cero o supera el límite de 12 cifras enteras"
    ),
    "Check the index values, the weights, and the factors that documents state.": (
        "Revise los índices, las ponderaciones y los factores que consignan los documentos."
    ),
    "{contract} was signed on {signed}, after {day}": "{contract} se firmó el {signed}, después del {day}",
    "Name a later day.": "Indique una fecha posterior.",
    "{contract} has no certificate {number} as of {day}": "al {day}, {contract} no tiene el certificado {number}",
    "{contract} has no redetermination {number} as of {day}": (
        "al {day}, {contract} no tiene la redeterminación {number}"
    ),
    "{contract} has no enmienda {number} as of {day}": "al {day}, {contract} no tiene la enmienda {number}",
    "{contract} has no definitive {number} as of {day}": (
        "al {day}, {contract} no tiene la redeterminación definitiva {number}"
    ),
    "`ledger replay` shows those that it has.": "`ledger replay` muestra lo que tiene.",
    "{contract} is not priced by items": "{contract} no se liquida por ítems",
    "Leave out --item.": "Omita --item.",
    "`ledger replay` shows the items.": "`ledger replay` muestra los ítems.",
    "{contract} has no item {item}": "{contract} no tiene el ítem {item}",
    "this contract's method works out no definitive figure": (
        "el método de este contrato no calcula una cifra definitiva"
    ),
    "Choose another figure.": "Elija otra cifra.",
    "nothing of that kind is on record by this day": "a esta fecha no consta nada de esa clase",
    "Choose a later day.": "Elija una fecha posterior.",
    "The figures are: {names}.": "Las cifras son: {names}.",
    "there is no figure {name}": "no existe la cifra {name}",
    "a report is an .html or an .xlsx file": "un informe es un archivo .html o .xlsx",
    "Give --out one of those endings.": "Indique en --out una de esas extensiones.",
    "the projections could not be written ({reason})": "no se pudieron escribir las tablas ({reason:system})",
    "Free some space in the temporary folder, or name another with TMPDIR.": (
        "Libere espacio en la carpeta temporal, o indique otra con TMPDIR."
    ),
    "cannot make the folder ({reason})": "no se puede crear la carpeta ({reason:system})",
    "Name another.": "Indique otra.",
    "it was stopped at its limit of {seconds:g} seconds": "se detuvo al llegar a su límite de {seconds:g} segundos",
    "Narrow it with WHERE or LIMIT, or give it more time.": "Acótela con WHERE o LIMIT, o dele más tiempo.",
    "query": "consulta",
    "The projections are read-only; `ledger project --to FILE.duckdb` gives a copy to change.": (
        "Las tablas son de solo lectura; `ledger project --to ARCHIVO.duckdb` genera una copia modificable."
    ),
    "only SELECT queries can be run": "solo se admiten consultas SELECT",
    "`ledger sql` with no query lists the tables and columns.": (
        "`ledger sql`, sin consulta, muestra las tablas y sus columnas."
    ),
    "Check the disk.": "Revise el disco.",
    "a worker process was killed": "el sistema terminó un proceso de cálculo",
    "Check that the machine has memory to spare.": "Revise que el equipo tenga memoria libre.",
    "Name en or es.": "Indique es o en.",
    "DuckDB answered: {reason}": "DuckDB respondió: {reason}",
}
