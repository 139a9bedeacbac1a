"""Index publications, and the calendar."""

TEXTS = {
    "missing.none": ("No index is missing.", "No falta ningún índice."),
    "missing.many": (
        "the {count} index values that `ledger indices missing` lists",
        "los {count} valores de índices que enumera `ledger indices missing`",
    ),
    "missing.stand_ins": (
        "A later download stands in for the first publication of values in use ({count}).",
        "Una descarga posterior suple la primera publicación de valores en uso ({count}).",
    ),
    "missing.stale": (
        "The rate for {day} is carried over from {period:period}; import {series} if it changed in between.",
        "La tasa del {day} se arrastra desde el {period:period}; importe {series} si cambió entretanto.",
    ),
    "fetch.annex": (
        "INDEC Informa of {edition:period}, public-works annex",
        "INDEC Informa de {edition:period}, anexo de obra pública",
    ),
    "fetch.sipm": ("INDEC's series_sipm_dic2015.xls", "series_sipm_dic2015.xls, del INDEC"),
    "fetch.ipc": ("INDEC's serie_ipc_divisiones.csv", "serie_ipc_divisiones.csv, del INDEC"),
    "fetch.cac": ("The CAC's historical series", "La serie histórica de la CAC"),
    "fetch.bna": ("Banco Nación's lending rates", "Las tasas activas del Banco Nación"),
    "fetch.other": ("The source that the contract names", "La fuente que indica el contrato"),
    "fill.series": ("series", "serie"),
    "fill.description": ("description", "descripción"),
    "fill.period": ("period", "período"),
    "fill.value": ("value", "valor"),
    "fill.published": ("published", "publicado"),
    "fill.status": ("status", "estado"),
    "fill.find it in": ("find it in", "dónde buscarlo"),
    "find.none": (
        "No series matches. Importing a publisher's file adds the names of all its series.",
        "Ninguna serie coincide. Al importar el archivo de un organismo se agregan los nombres de todas sus series.",
    ),
    "publications.stand_in": (
        "A value published late stands in, from the 20th of the month after its own, for the publications not held.",
        "Un valor de publicación tardía suple, desde el 20 del mes siguiente al suyo, a las publicaciones que faltan.",
    ),
    "key.counts_from": ("Counts from", "Rige desde"),
    "key.series_name": ("Name", "Nombre"),
    "key.periods": ("Periods", "Períodos"),
    "event.series-described": ("name of the series", "nombre de la serie"),
    "event.holiday-added": ("holiday added", "feriado agregado"),
    "event.holiday-removed": ("holiday removed", "feriado quitado"),
    "key.day": ("Day", "Día"),
    "key.occasion": ("Occasion", "Motivo"),
    "calendar.name": (
        "Working days follow the national calendar {edition}.",
        "Los días hábiles siguen el calendario nacional {edition}.",
    ),
    "calendar.changed": (
        "Working days follow the national calendar {edition}, as this ledger changes it: {changes:clauses}.",
        "Los días hábiles siguen el calendario nacional {edition}, con los cambios de este libro: {changes:clauses}.",
    ),
    "calendar.listed": (
        "This is the national calendar {edition}, with this ledger's own changes ({count}), which --changes lists.",
        "Es el calendario nacional {edition}, con los cambios de este libro ({count}), que --changes enumera.",
    ),
    "calendar.holiday-added": (
        "{day} is not a working day (position {position})",
        "el {day} es inhábil (posición {position})",
    ),
    "calendar.holiday-removed": (
        "{day} is a working day (position {position})",
        "el {day} es hábil (posición {position})",
    ),
    "calendar.beyond": (
        "The calendar ends in {last}, so it may lack holidays and bridge days of {years}. "
        "Check them, and record any with `ledger calendar add`.",
        "El calendario termina en {last}, por lo que pueden faltarle feriados y días puente de {years}. "
        "Verifíquelos y registre los que falten con `ledger calendar add`.",
    ),
}
