"""Index files, the publishers' own among them, and the calendar."""

SPANISH = {
    "{series} has no value for {period}": "{series} no tiene valor para {period:period}",
    "Fill it in, or give `ledger indices import` the day with --published.": (
        "Complétela, o indique la fecha a `ledger indices import` con --published."
    ),
    "the day of publication is missing": "falta la fecha de publicación",
    "{series} is dated by day, so it is a rate, and {value} is too high for one": (
        "{series} está fechada por día, de modo que es una tasa, y {value} es demasiado para una tasa"
    ),
    "Write a rate as 0.4110 or 41.10 %, and date an index by its month, as 03/2025; days come first.": (
        "Escriba una tasa como 0,4110 o 41,10 %, y feche un índice por su mes, como 03/2025; el día va primero."
    ),
    "{series} is dated by month, so it is an index, and this is a percentage": (
        "{series} está fechada por mes, de modo que es un índice, y esto es un porcentaje"
    ),
    "State the index itself, not its variation; date a rate by its day.": (
        "Indique el índice, no su variación; si es una tasa, féchela por día."
    ),
    "{series} is secret or has no value for {months}; skipped": (
        "{series} está bajo secreto estadístico o no tiene valor en {months:period}; se omitió"
    ),
    "{series} is secret or has no value for {count} months from {first} to {last}; skipped": (
        "{series} está bajo secreto estadístico o no tiene valor en {count} meses, de {first:period} a {last:period};"
        " se omitió"
    ),
    "{month} comes after {last}": "{month:period} figura después de {last:period}",
    "Each year must stand over its first month.": "Cada año debe estar sobre su primer mes.",
    "{value} is not a series id, which is source:code, as in icc:a": (
        "{value} no es un identificador de serie, que se escribe fuente:código, como icc:a"
    ),
    "Write it as COLUMN=ID.": "Escríbalo como COLUMNA=ID.",
    "{series} is given twice": "{series} se indicó dos veces",
    "Give each column its own id.": "Asigne a cada columna su propio identificador.",
    "no column or row of the file is called {label}": "ninguna columna ni fila del archivo se llama {label}",
    "Write its name as the file does.": "Escriba su nombre como figura en el archivo.",
    "nothing shows whose series these are: {labels}": "nada indica de quién son estas series: {labels}",
    'Name each one that you want, as in --series "{label}=source:code", or write its id in the table.': (
        'Identifique cada una que necesite, como en --series "{label}=fuente:código", o escriba su identificador en '
        "la tabla."
    ),
    "the table is past the limit of {limit:,} values": "la tabla supera el límite de {limit:,} valores",
    "Split it.": "Divídala.",
    "{cell} is not a month, so its column was not read": "{cell} no es un mes, por lo que no se leyó su columna",
    "Put quotes around a value that holds {mark}.": "Ponga entre comillas el valor que contenga {mark}.",
    "the row has more cells than the header": "la fila tiene más celdas que los encabezados",
    "{label} is a total or a remark, and was not read": "{label} es un total o una observación, y no se leyó",
    "{label} is not a month": "{label} no es un mes",
    "Write it as 03/2025 or 2025-03.": "Escríbalo como 03/2025 o 2025-03.",
    "these have no id and were not read: {labels}; --series names one": (
        "no tienen identificador y no se leyeron: {labels}; se les asigna con --series"
    ),
    "{series} stands twice for {period}": "{series} figura dos veces para {period:period}",
    "Keep one row or column for each series and month.": "Deje una sola fila o columna por serie y mes.",
    "the table gives variations in percent for {series}, not indices": (
        "la tabla da variaciones porcentuales de {series}, no índices"
    ),
    "Use the table of index numbers.": "Use el cuadro de números índice.",
    "it has two codes": "tiene dos códigos",
    "no heading says whether it is national or imported": "ningún título dice si es nacional o importado",
    "it is marked as an imported product, yet the last heading is NACIONALES": (
        "figura como producto importado, pero el último título es NACIONALES"
    ),
    "it has no code of the kind that its table prints": "no tiene un código como los de su cuadro",
    "{file}, page {page}, line {line}": "{file}, página {page}, línea {line}",
    "{file}, line {line}": "{file}, línea {line}",
    "it stands under no title of the annex": "no está bajo ningún título del anexo",
    "no row of the annex is certain; the first is not because {reason}": (
        "ninguna fila del anexo se lee con certeza; la primera, porque {reason}"
    ),
    "Paste whole pages, with their titles and headers, or give the PDF.": (
        "Pegue páginas enteras, con sus títulos y encabezados, o indique el PDF."
    ),
    "the file has values for {month}, so it was not published on {day}": (
        "el archivo tiene valores de {month:period}, de modo que no se publicó el {day}"
    ),
    "Correct --published; days come first.": "Corrija --published; el día va primero.",
    "left out {row}: {reason}": "se omitió {row}: {reason}",
    "the tables do not all end in the same month": "los cuadros no terminan todos en el mismo mes",
    "Import one edition at a time, each with its own --published.": (
        "Importe una edición por vez, cada una con su --published."
    ),
    "no header gives the months and their years": "ningún encabezado indica los meses y sus años",
    "its month is not one of this edition's": "su mes no es de esta edición",
    "{series} stands twice with different values": "{series} figura dos veces con valores distintos",
    "the PDF is past the limit of {limit} pages": "el PDF supera el límite de {limit} páginas",
    "Save the annex's pages by themselves.": "Guarde aparte las páginas del anexo.",
    "the PDF cannot be read: it is damaged, or protected by a password": (
        "no se puede leer el PDF: está dañado o tiene contraseña"
    ),
    "Download it again, or paste the annex's text into a .txt file.": (
        "Descárguelo de nuevo, o pegue el texto del anexo en un archivo .txt."
    ),
    "the PDF holds no text, as happens with a scan": "el PDF no contiene texto, como ocurre con los escaneados",
    "Download the edition of INDEC Informa from INDEC's site.": (
        "Descargue la edición de INDEC Informa del sitio del INDEC."
    ),
    "its table's header does not name a base and thirteen months in order": (
        "el encabezado de su cuadro no indica una base y trece meses en orden"
    ),
    "two tables are printed over each other here": "aquí hay dos cuadros impresos uno sobre otro",
    "it ends in {count} values, not in a base and thirteen months": (
        "termina en {count} valores, y no en una base y trece meses"
    ),
    "its first value is not the base, 100,0": "su primer valor no es la base, 100,0",
    "its month or its year is not stated": "no consta su mes o su año",
    "its values are not one for each inciso of the header": "no tiene un valor por cada inciso del encabezado",
    "its month is out of order": "su mes está fuera de orden",
    "blank {columns}; the row was skipped": "sin dato en {columns}; se omitió la fila",
    "reversed range, {first} to {last}; the row was skipped": (
        "período invertido, del {first} al {last}; se omitió la fila"
    ),
    "this is an effective annual rate, and the formula takes the nominal one": (
        "es una tasa efectiva anual, y la fórmula usa la nominal"
    ),
    "Use the table of the nominal annual rate (TNA), or of the 30-day rate.": (
        "Use la tabla de la tasa nominal anual (TNA), o la de la tasa a 30 días."
    ),
    "Write TNA or mensual in a title above the header, and every rate in percent and in that unit.": (
        "Escriba TNA o mensual en un título sobre los encabezados, y todas las tasas en porcentaje y en esa unidad."
    ),
    "nothing says whether the rate is annual or monthly": "nada indica si la tasa es anual o mensual",
    "{value} is not this bank's rate in percent": "{value} no es una tasa de este banco en porcentaje",
    "{value} % can only be an annual rate, not the 30-day one": (
        "{value} % solo puede ser una tasa anual, no la de 30 días"
    ),
    "{value} % can only be a 30-day rate, not the annual one": (
        "{value} % solo puede ser una tasa a 30 días, no la anual"
    ),
    "the ranges are past the limit of {limit:,} days": "los períodos superan el límite de {limit:,} días",
    "Check them.": "Revíselos.",
    "{first} to {last}": "período del {first} al {last}",
    "no rate was stored, so the one before holds until you import the right one": (
        "no se guardó ninguna tasa, de modo que rige la anterior hasta que importe la correcta"
    ),
    "gap: no row covers {when}; {outcome}": "faltante: ninguna fila cubre el {when:period}; {outcome}",
    "{value} (row {row})": "{value} (fila {row})",
    "overlap: {values} disagree on {when}; {outcome}": (
        "superposición: {values} no coinciden para el {when:period}; {outcome}"
    ),
    "{cause}; the value was skipped": "{cause}; se omitió el valor",
    "these rows are not one month's date with its three values, and were skipped": (
        "estas filas no son la fecha de un mes con sus tres valores, y se omitieron"
    ),
    "{month} stands twice; skipped": "{month:period} figura dos veces; se omitió",
    "For the CAC's index, use its historical series, the workbook with three rows a month.": (
        "Para el índice de la CAC, use su serie histórica, la planilla con tres filas por mes."
    ),
    "For INDEC's construction costs, use op_icc_sipm_2016.xls, or the PDF of INDEC Informa.": (
        "Para el costo de la construcción del INDEC, use op_icc_sipm_2016.xls o el PDF de INDEC Informa."
    ),
    "For INDEC's wholesale prices, use series_sipm_dic2015.xls, or op_icc_sipm_2016.xls for the annex's codes.": (
        "Para los precios mayoristas del INDEC, use series_sipm_dic2015.xls o, para los códigos del anexo, "
        "op_icc_sipm_2016.xls."
    ),
    "For INDEC's consumer prices, use serie_ipc_divisiones.csv.": (
        "Para los precios al consumidor del INDEC, use serie_ipc_divisiones.csv."
    ),
    "For Banco Nación's rate, use a table with the columns Valor, Desde and Hasta.": (
        "Para la tasa del Banco Nación, use una tabla con las columnas Valor, Desde y Hasta."
    ),
    "It reads INDEC Informa's annex (PDF or text), INDEC's op_icc_sipm_2016.xls, series_sipm_dic2015.xls and "
    "serie_ipc_divisiones.csv, the CAC's workbook, Banco Nación's rates, a table of series by month, or a table "
    "with the columns series, period, value, published and status.": (
        "Se admiten: el anexo de INDEC Informa (PDF o texto); op_icc_sipm_2016.xls, series_sipm_dic2015.xls y "
        "serie_ipc_divisiones.csv, del INDEC; la planilla de la CAC; las tasas del Banco Nación; una tabla de series "
        "por mes; o una tabla con las columnas serie, período, valor, publicado y estado."
    ),
    "no table of indices was recognised in this sheet": "no se reconoció ninguna tabla de índices en esta hoja",
    "{label} is not a series of indices, and was skipped": "{label} no es una serie de índices, y se omitió",
    "{series} stands twice with different values; skipped": (
        "{series} figura dos veces con valores distintos; se omitió"
    ),
    "{value} is not a division's code": "{value} no es el código de una división",
    "Write it as 07.": "Escríbalo como 07.",
    "the file is empty": "el archivo está vacío",
    "Download or save it again.": "Descárguelo o guárdelo de nuevo.",
    "this is a table of variations in percent, not of indices": (
        "es una tabla de variaciones porcentuales, no de índices"
    ),
    "this is not an index file that ledger knows": "no es un archivo de índices que ledger conozca",
    "the file does not say when it was published": "el archivo no dice cuándo se publicó",
    "Give the day with --published.": "Indique la fecha con --published.",
    "Check that it has its months and its values, as the publisher gives them.": (
        "Revise que tenga sus meses y sus valores, tal como los publica el organismo."
    ),
    "no value could be read in the file": "no se pudo leer ningún valor del archivo",
    "{month} is {value}, and {held} is held": "{month:period} es {value}, y en el libro consta {held}",
    "left out {series}, which contradicts the ledger: {months}. If the annex is right, `ledger void` those held, "
    "or import with --amend --reason TEXT": (
        "se omitió {series}, que contradice al libro: {months}. Si el anexo es correcto, anule lo guardado con "
        "`ledger void`, o importe con --amend --reason TEXTO"
    ),
    "{series} differs from the ledger where no such revision is expected: {months}": (
        "{series} difiere del libro donde no cabe esperar tal revisión: {months}"
    ),
    "{series} was revised: {months}": "{series} fue revisada: {months}",
    "{day} falls on a weekend, which is never a working day": "el {day} cae en fin de semana, que nunca es hábil",
    "Check the day; days come first.": "Revise la fecha; el día va primero.",
    "{series} for {period} is {value}, far from the {other} published on {day}": (
        "{series} de {period:period} es {value}, muy lejos del {other} publicado el {day}"
    ),
    "{series} for {period} is {value}, far from the {other} of {other_period}": (
        "{series} de {period:period} es {value}, muy lejos del {other} de {other_period:period}"
    ),
    "{series} for {period} is {value}, which looks like a monthly rate, and the annual one is needed: the 30-day "
    "rate × 365/30 (values as low: {count})": (
        "{series} del {period:period} es {value}, que parece una tasa mensual, y se necesita la anual: la de 30 días "
        "× 365/30 (valores así de bajos: {count:,})"
    ),
    "{series} for {period} is {value}, which looks like a percentage, and the annual rate is needed as a "
    "coefficient, such as 0.4110 (values as high: {count})": (
        "{series} del {period:period} es {value}, que parece un porcentaje, y se necesita la tasa anual como "
        "coeficiente, por ejemplo 0,4110 (valores así de altos: {count:,})"
    ),
    "Check that it is the index, not a variation, and its decimal mark. If the other value is the wrong one, "
    "`ledger void` it; if both are right, import with --amend --reason TEXT.": (
        "Revise que sea el índice y no una variación, y su separador decimal. Si el valor equivocado es el otro, "
        "anúlelo con `ledger void`; si ambos son correctos, importe con --amend --reason TEXTO."
    ),
    "{doubt}; check it": "{doubt}; revíselo",
    "skipped, as it was voided at position {position}; --amend restores it": (
        "se omitió, porque fue anulado en la posición {position}; --amend lo restablece"
    ),
    "{series} for {period}, published on {day},": "{series} de {period:period}, publicado el {day},",
    "the series {series} is not known. Did you mean {nearest}? If not, import its values; `ledger indices find "
    "WORDS` searches the names": (
        "no se conoce la serie {series}. ¿Quiso decir {nearest}? Si no, importe sus valores; `ledger indices find "
        "PALABRAS` busca en los nombres"
    ),
    "`ledger indices list` shows the series, and `ledger indices find WORDS` searches their names.": (
        "`ledger indices list` muestra las series, y `ledger indices find PALABRAS` busca en sus nombres."
    ),
    "Did you mean {nearest}? {remedy}": "¿Quiso decir {nearest}? {remedy}",
    "the ledger holds no series {series}": "el libro no tiene la serie {series}",
    "there is no word to look for": "no hay ninguna palabra que buscar",
    "Give some, as in `ledger indices find cemento`.": "Indique alguna, como en `ledger indices find cemento`.",
    "the table is written as csv or xlsx": "la tabla se genera como csv o xlsx",
    "Name a file that ends in one of them.": "Indique un archivo con una de esas extensiones.",
}
