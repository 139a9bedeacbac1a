"""Understanding tables: their headers, rows and events."""

SPANISH = {
    "each certificate was read as the sum of its items' amounts": (
        "cada certificado se leyó como la suma de los montos de sus ítems"
    ),
    "some items of this certificate have no amount, so the others' were not checked": (
        "algunos ítems de este certificado no tienen monto, por lo que no se cotejaron los demás"
    ),
    "{here} here, and {there} in another row with the same number": (
        "dice {here:period} aquí y {there:period} en otra fila con el mismo número"
    ),
    "Make the rows agree, or correct the number.": "Haga coincidir las filas, o corrija el número.",
    "item {item} stands twice under this number": "el ítem {item} figura dos veces con este número",
    "Keep one row for it.": "Deje una sola fila.",
    "Give the row a certificate, or the kind advance.": "Indique en la fila un certificado, o la clase anticipo.",
    "{value} was taken for '{event}'": "{value} se tomó como '{event:event}'",
    "the event's name gives the number {number}": "el nombre del evento indica el número {number}",
    "Make them agree.": "Hágalos coincidir.",
    "the number of '{event}' was taken for its certificate's": (
        "el número de '{event:event}' se tomó como el de su certificado"
    ),
    "'{event}' has no number of its own, and this row names no certificate": (
        "'{event:event}' no lleva número propio, y la fila no indica un certificado"
    ),
    "'{event}' has no number of its own, so this one was not read": (
        "'{event:event}' no lleva número propio, por lo que este no se leyó"
    ),
    "'{event}' has no kinds, so this one was not read": "'{event:event}' no tiene clases, por lo que esta no se leyó",
    "{value} names no kind, and was not read": "{value} no indica una clase, y no se leyó",
    "{value} is not the kind that the event's name gives, '{kind}'": (
        "{value} no es la clase que indica el nombre del evento, '{kind:kind}'"
    ),
    "a policy of kind {value} does not count as the performance guarantee": (
        "una póliza de clase {value} no se computa como garantía de ejecución"
    ),
    "{value} was taken for the kind '{kind}'": "{value} se tomó como la clase '{kind:kind}'",
    "one amount is merged over several events": "un mismo monto está en celdas combinadas de varios eventos",
    "Give each row its own amount.": "Ponga en cada fila su propio monto.",
    "a dash was read as a blank, as in the table's other columns; write 0 for zero": (
        "un guion se leyó como celda vacía, igual que en las otras columnas de la tabla; si es cero, escriba 0"
    ),
    "a dash was read as zero pesos; leave the cell blank where no amount is stated": (
        "un guion se leyó como cero pesos; deje la celda vacía si no se consigna un monto"
    ),
    "the number {code} may be item {first} or item {second}": (
        "el número {code} puede ser el ítem {first} o el ítem {second}"
    ),
    "Format the column as text and retype it.": "Dé a la columna formato de texto y vuelva a escribirlo.",
    "the number {code} was taken for item {item}": "el número {code} se tomó como el ítem {item}",
    "{value} is far from 1 for a factor: a rise of 11 % is 1.11": (
        "{value} está muy lejos de 1 para ser un factor: un aumento del 11 % es 1,11"
    ),
    "{value} is very high for a variation: a rise of 11 % is 0.11 or 11 %": (
        "{value} es muy alto para una variación: un aumento del 11 % es 0,11 u 11 %"
    ),
    "the certificate was found by its month": "el certificado se identificó por su mes",
    "certificate {number} is for {own}, not {other}": (
        "el certificado {number} es de {own:period}, no de {other:period}"
    ),
    "Correct the month or the certificate, or clear the month.": "Corrija el mes o el certificado, o borre el mes.",
    "'{event}' has no month of its own, so this one was not read": (
        "'{event:event}' no lleva mes propio, por lo que este no se leyó"
    ),
    "Clear it, or move it to the note. Its fields are: {names}.": (
        "Borre el dato, o páselo a la nota. Los campos de este evento son: {names:column}."
    ),
    "The amount added to one certificate is an adjustment (adecuación).": (
        "El monto que se agrega a un certificado es una adecuación."
    ),
    "the event '{event}' takes no {name}": "el evento '{event:event}' no lleva {name:column}",
    "this is the title of a section, and was not read": "es el título de una sección, y no se leyó",
    "{here} here, and {there} in another row of the same item": (
        "dice {here} aquí y {there} en otra fila del mismo ítem"
    ),
    "If one is {code} and the other {code}0, format the column as text and retype them.": (
        "Si uno es {code} y el otro {code}0, dé a la columna formato de texto y vuelva a escribirlos."
    ),
    "Make the rows agree.": "Haga coincidir las filas.",
    "the group {value} was taken for labour": "el rubro {value} se tomó como mano de obra",
    "the group {value} is not labour, so a labour request does not move it": (
        "el rubro {value} no es mano de obra, por lo que una solicitud por mano de obra no lo modifica"
    ),
    "the plan has no day of approval, and took that of signing, {day}": (
        "el plan no tiene fecha de aprobación, y se tomó la de la firma, {day}"
    ),
    "one amount is merged over several months": "un mismo monto está en celdas combinadas de varios meses",
    "Give each month its own.": "Ponga en cada mes el suyo.",
    "nothing is planned for {month}": "no hay nada previsto para {month:period}",
    "{value} is not a number": "{value} no es un número",
    "Correct it.": "Corríjalo.",
    "the plan of {day} has {month} twice": "el plan del {day} tiene dos veces {month:period}",
    "Keep one row for it, or give each plan its own day of approval.": (
        "Deje una sola fila, o ponga a cada plan su fecha de aprobación."
    ),
    "the plan mixes percentages and pesos": "el plan mezcla porcentajes y pesos",
    "Write all its months the same way.": "Escriba todos los meses de la misma forma.",
    "the plan's figures make up a whole, so they were read as shares of the contract": (
        "las cifras del plan suman un entero, por lo que se leyeron como partes del contrato"
    ),
    "the plan's percentages rise to 100, so they were read as cumulative": (
        "los porcentajes del plan crecen hasta 100, por lo que se leyeron como acumulados"
    ),
    "the plan of {day} looks cumulative: it rises to the contract amount, and was read month by month; if it is "
    "cumulative, head its column Acumulado": (
        "el plan del {day} parece acumulado: crece hasta el monto del contrato, y se leyó mes a mes; si es acumulado,"
        " titule su columna Acumulado"
    ),
    "the plan of {day} adds up to {total}, and the contract amount is {amount}": (
        "el plan del {day} suma {total}, y el monto del contrato es {amount}"
    ),
    "the table states {stated}, and the months add up to {ours}": (
        "la tabla consigna {stated}, y los meses suman {ours}"
    ),
    "this column states {stated} for certificate {number}, and {place} lists {listed} for it": (
        "esta columna consigna {stated} para el certificado {number}, y en {place} figura {listed}"
    ),
    "Make them agree, or under [columns] give this column 'ignore'.": (
        "Hágalos coincidir, o marque esta columna con 'ignorar' en la hoja Columnas o bajo [columnas]."
    ),
    "rows {rows} repeat events of {place}, which count once": (
        "las filas {rows} repiten eventos de {place}, que se computan una sola vez"
    ),
    "this table and {place} look like two versions of one": "esta tabla y {place} parecen dos versiones de la misma",
    "Keep one, or put _ before the name of the other.": "Deje una sola, o anteponga _ al nombre de la otra.",
    "The keys here are: {keys}.": "Las claves admitidas aquí son: {keys}.",
    "unknown key {name}": "clave desconocida: {name}",
    "{value} was read as {number} pesos": "{value} se leyó como {number:typed} pesos",
    "The rules are: {names}.": "Las reglas son: {names}.",
    "there is no such rule": "no existe esa regla",
    "there is no event to record": "no hay ningún evento que registrar",
    "Give a list of rows, each with its event and its date.": (
        "Indique una lista de filas, cada una con su evento y su fecha."
    ),
    "a certificate states quantities or an amount, not both": "un certificado consigna cantidades o un monto, no ambos",
    "Leave it out.": "Omítalo.",
    "these rows are {count} events": "estas filas son {count} eventos",
    "Record them one at a time.": "Regístrelos de a uno.",
    "{value} is not a row": "{value} no es una fila",
    "Give each row as a mapping of fields to text.": "Indique cada fila como un diccionario de campos y textos.",
    "The fields are: {names}.": "Los campos son: {names:column}.",
    "{name} is not a field, or is given twice": "{name} no es un campo, o figura dos veces",
    "{name} is not given as text": "{name} no se indicó como texto",
    'Write it as in a table: "1500.00".': 'Escríbalo como en una tabla: "1500,00".',
    "by the name {name}, each row was read as '{event}'": (
        "por el nombre {name}, cada fila se leyó como '{event:event}'"
    ),
    "{value} names no kind, so the policy counts as the performance guarantee": (
        "{value} no indica una clase, por lo que la póliza se computa como garantía de ejecución"
    ),
    "this row has no amount, and was not read": "la fila no tiene monto, y no se leyó",
    "one amount is merged over several certificates": "un mismo monto está en celdas combinadas de varios certificados",
    "Give each its part, or list the amount in a table of its own, with no certificate.": (
        "Ponga en cada uno su parte, o incluya el monto en una tabla aparte, sin certificado."
    ),
    "'{event}' has no amount in this row, and was not read": (
        "'{event:event}' no tiene monto en esta fila, y no se leyó"
    ),
    "no column says what was paid, so where there is a day of payment this amount was taken": (
        "ninguna columna dice cuánto se pagó, por lo que se tomó este monto donde hay fecha de pago"
    ),
    "this column does not tell the adjustment: it may start from the gross or from the net": (
        "de esta columna no surge la adecuación: puede partir del bruto o del neto"
    ),
    "Add a column Adecuación with the adjustment alone, or under [columns] give it 'ignore'.": (
        "Agregue una columna Adecuación con la adecuación sola, o marque esta con 'ignorar' en la hoja Columnas o "
        "bajo [columnas]."
    ),
    "the table states {stated}, and the amount with its adjustment is {ours}": (
        "la tabla consigna {stated}, y el monto con su adecuación es {ours}"
    ),
    "rows {rows} were not read, since others give the whole": (
        "no se leyeron las filas {rows}, porque otras dan el total"
    ),
    "no row gives the whole, so the rows were added up as parts of the work": (
        "ninguna fila da el total, por lo que se sumaron como partes de la obra"
    ),
    "Label each row, as Monto mensual or % acumulado.": "Rotule cada fila, como Monto mensual o % acumulado.",
    "nothing says what the plan's rows are": "nada indica qué son las filas del plan",
    "{value} is not a month": "{value} no es un mes",
    "Write it as 03/2025.": "Escríbalo como 03/2025.",
    "unknown column {name} was not read": "no se leyó la columna desconocida {name}",
    "percentages of each part of the work do not tell the whole": (
        "de los porcentajes de cada parte de la obra no surge el total"
    ),
    "Add a row named Total, with each month's amount or percentage.": (
        "Agregue una fila Total, con el monto o el porcentaje de cada mes."
    ),
    "two rows mean '{name}'": "dos filas significan '{name:column}'",
    "Keep one of them.": "Deje solo una.",
    "the contract amount is needed to the cent": "se necesita el monto del contrato al centavo",
    "State it in pesos.": "Indíquelo en pesos.",
    "only a row's first value is read": "solo se lee el primer valor de cada fila",
    "'{key}' is stated twice": "'{key:term}' figura dos veces",
    "If not, give it a name unlike that one.": "Si no, póngale un nombre que no se le parezca.",
    "{name} is not one of the terms, and was not read": "{name} no es un dato del contrato, y no se leyó",
    "rows that say cancelled or pending were read, and count: {rows}": (
        "se leyeron, y se computan, filas que dicen anulado o pendiente: {rows}"
    ),
    "{words} starts rows of another kind, under the same header": (
        "con {words} empiezan filas de otra clase, bajo los mismos encabezados"
    ),
    "Give them a header or a sheet of their own, or a column that says what each row is.": (
        "Póngales encabezados u hoja propios, o agregue una columna que diga qué es cada fila."
    ),
    "{words} is a total or a remark, and was not read": "{words} es un total o una observación, y no se leyó",
    "struck-out rows were not read: {rows}": "no se leyeron las filas tachadas: {rows}",
    "rows with a struck-out cell were read as they stand: {rows}": (
        "las filas con alguna celda tachada se leyeron como están: {rows}"
    ),
    "hidden rows were read, and count: {rows}; delete any that should not": (
        "se leyeron, y se computan, filas ocultas: {rows}; elimine las que no correspondan"
    ),
    "Put quotes around a value that holds {delimiter!r}.": "Ponga entre comillas el valor que contenga {delimiter!r}.",
    "this is a total, and was not read": "es un total, y no se leyó",
    "{words} says thousands or millions, so the amounts were multiplied by {factor:,}; they may lack the "
    "documents' last digits": (
        "{words} indica miles o millones, por lo que los montos se multiplicaron por {factor:,}; pueden faltarles las"
        " últimas cifras de los documentos"
    ),
    "{words} speaks of dollars, and the amounts were read as pesos": (
        "{words} habla de dólares, y los montos se leyeron como pesos"
    ),
    "the column {name} is hidden, and was read": "la columna {name} está oculta, y se leyó",
    "the column {name} was taken for '{field}'": "la columna {name} se tomó como '{field:column}'",
    "two columns mean '{name}'": "dos columnas significan '{name:column}'",
    "Under [columns], give one its meaning, or 'ignore'.": (
        "En la hoja Columnas o bajo [columnas], indique el significado de una, o 'ignorar'."
    ),
    "values stand past the last header": "hay valores más allá del último encabezado",
    "Name the column, or clear it.": "Titule la columna, o bórrela.",
    "a column with no header was not read": "no se leyó una columna sin encabezado",
    "Under [columns], give it its meaning, or 'ignore'.": (
        "En la hoja Columnas o bajo [columnas], indique su significado, o 'ignorar'."
    ),
    "unknown column {name}": "columna desconocida: {name}",
    "it is missing": "falta el dato",
    "Fill it in.": "Complételo.",
    "{value} is not allowed": "no se admite {value}",
    "{value} is more than {most}": "{value} es mayor que {most}",
    "Write a coefficient: 5 % is 0.05.": "Escriba un coeficiente: 5 % es 0,05.",
    "It must be at most {most}.": "El máximo es {most}.",
    "{value} is not positive": "{value} no es positivo",
    "It must be greater than 0.": "Debe ser mayor que 0.",
    "It must be at least {least}.": "El mínimo es {least}.",
    "It must be one of: {choices}.": "Debe ser uno de estos: {choices:value}.",
    "It must be a whole number.": "Debe ser un número entero.",
    "It must be true or false.": "Debe ser sí o no (true o false).",
    "It must be some text.": "Debe ser un texto.",
    "{value} is past the limit of {most}": "{value} supera el límite de {most:,}",
    "It must be a day, as in 2025-04-07.": "Debe ser una fecha, como 2025-04-07.",
    "Write it as `ledger new` shows it.": "Escríbalo como lo muestra `ledger new`.",
    "{value} is not an id, which has up to 100 letters, digits, dots, hyphens and underscores": (
        "{value} no es un identificador, que lleva hasta 100 letras, cifras, puntos, guiones y guiones bajos"
    ),
    "{value} is not a month, as in 2025-03": "{value} no es un mes, como 2025-03",
    "{value} does not use '{mark}' as its decimal mark, as other numbers in the table do": (
        "{value} no usa '{mark}' como separador decimal, a diferencia de otros números de la tabla"
    ),
    "Write them all the same way.": "Escríbalos todos de la misma forma.",
    "{value} is ambiguous: --decimal says '{option}', and the rest of its column uses '{mark}'": (
        "{value} es ambiguo: --decimal indica '{option}', y el resto de su columna usa '{mark}'"
    ),
    "Leave out --decimal, or write this number in a way that is plain.": (
        "Omita --decimal, o escriba este número de forma inequívoca."
    ),
    "Name the columns in one row, above the data.": "Titule las columnas en una sola fila, sobre los datos.",
    "several sheets hold such a table: {names}": "varias hojas tienen una tabla así: {names}",
    "Keep one, or name the one to read '{name}'.": "Deje una sola, o llame '{name}' a la que debe leerse.",
    "this sheet is hidden, and was not read": "la hoja está oculta, y no se leyó",
    "this sheet was not read": "la hoja no se leyó",
    "this row needs a column for '{name}', and the table has none": (
        "esta fila necesita la columna '{name:column}', y la tabla no la tiene"
    ),
    "Add it or, if it has another header, say which under [columns].": (
        "Agréguela o, si tiene otro encabezado, indíquelo en la hoja Columnas o bajo [columnas]."
    ),
    "No cell of this column can be read; under [columns] it can be given another meaning.": (
        "No se puede leer ninguna celda de esta columna; puede darle otro significado en la hoja Columnas o bajo "
        "[columnas]."
    ),
    "{value} was read as {number}, and others like it the same way; --decimal decides it": (
        "{value} se leyó como {number:typed}, y del mismo modo los que se le parecen; --decimal lo decide"
    ),
    "'{value:.3f}' is ambiguous: the cell holds less than a thousand pesos": (
        "'{value:.3f}' es ambiguo: la celda tiene menos de mil pesos"
    ),
    "Retype it with no thousands mark, and at most two decimals.": (
        "Vuelva a escribirlo sin separador de miles y con dos decimales como máximo."
    ),
    "To leave a row unread, start it with '# '. The events are: {names}.": (
        "Para que una fila no se lea, empiécela con '# '. Los eventos son: {names:event}."
    ),
    "{value} is not an event": "{value} no es un evento",
    "{value} is not a kind of '{event}'": "{value} no es una clase de '{event:event}'",
    "Leave it blank, or write one of: {names}.": "Omítala, o escriba una de estas: {names:kind}.",
    "{value} is not a known kind": "{value} no es una clase conocida",
    "Write provisional or definitive, or leave it blank.": "Escriba provisorio o definitivo, o deje la celda vacía.",
    "{value} is not a status": "{value} no es un estado",
    "this could not be checked: {reason}": "no se pudo cotejar: {reason}",
    "its quantities at base prices": "sus cantidades a precios básicos",
    "the advance that it repays": "su descuento de anticipo",
    "its net of the advance": "su neto de anticipo",
    "the work certified up to it": "la obra certificada hasta él",
    "certificate {number} disagrees: the table states {stated}, and the ledger works out {ours} for {what}": (
        "el certificado {number} no coincide: la tabla consigna {stated}, y ledger calcula {ours} para {what}"
    ),
    "a definitive's row is for one certificate, or for the advance": (
        "la fila de una redeterminación definitiva es de un certificado o del anticipo"
    ),
    "this definitive has two rows for the same thing": (
        "esta redeterminación definitiva tiene dos filas para lo mismo"
    ),
    "this definitive's only amount was read as its total; if it is a row's own, add a row for the total": (
        "el único monto de esta redeterminación definitiva se leyó como su total; si es el de una fila, agregue "
        "otra con el total"
    ),
    "'{event}' has no repriced amount, so this one was not read": (
        "'{event:event}' no tiene monto redeterminado, y este no se leyó"
    ),
    "a repriced amount of zero was read as a blank": "un monto redeterminado en cero se leyó como celda vacía",
    "If it is the gross at the new prices, give it 'repriced'.": (
        "Si es el bruto a los nuevos precios, asígnele 'bruto redeterminado'."
    ),
    "it has no date, and certificate {number} is not on record to give it one": (
        "no tiene fecha, y no consta el certificado {number} para tomar la suya"
    ),
    "Give its date, or add the certificate.": "Indique su fecha, o agregue el certificado.",
    "with no date, a certificate takes the last day of its month, and any other event its certificate's": (
        "a falta de fecha, un certificado toma el último día de su mes, y cualquier otro evento la de su certificado"
    ),
    "{said}; days were assumed in rows {rows}": "{said}; se supuso la fecha en las filas {rows}",
}
