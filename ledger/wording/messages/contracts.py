"""What a contract, its terms and its corrections refuse."""

SPANISH = {
    "the itemised method needs the price analyses": "el método por ítems necesita los análisis de precios",
    "Add an items table to the folder.": "Agregue la tabla de ítems a la carpeta.",
    "Remove the items table.": "Quite la tabla de ítems.",
    "an input of item {item} has no series": "un insumo del ítem {item} no tiene serie",
    "Name the index that its cost follows.": "Indique el índice que sigue su costo.",
    "items have no meaning under the {method} method": "el método {method:value} no usa ítems",
    "dated {day}, before the contract was signed on {signed}": (
        "tiene fecha {day}, anterior a la firma del contrato, del {signed}"
    ),
    "Correct the date; days come first, so 7/4/2025 is 7 April.": (
        "Corrija la fecha; el día va primero: 7/4/2025 es el 7 de abril."
    ),
    "'{event}' has no meaning under the {method} method": "'{event:event}' no corresponde al método {method:value}",
    "Check the event's name and the contract's regime.": "Revise el nombre del evento y el régimen del contrato.",
    "under the itemised method a certificate states quantities, not an amount": (
        "en el método por ítems el certificado consigna cantidades, no un monto"
    ),
    "Give one row for each item, with its quantity and no amount.": (
        "Ponga una fila por ítem, con su cantidad y sin monto."
    ),
    "the certificate has no amount": "el certificado no tiene monto",
    "State the month's gross work at base prices.": "Indique la obra bruta del mes, a precios básicos.",
    "it leaves item {item} below zero": "deja el ítem {item} con cantidad negativa",
    "Correct the quantity.": "Corrija la cantidad.",
    "it leaves the contract amount below zero": "deja negativo el monto del contrato",
    "Correct the amount.": "Corrija el monto.",
    "the monthly method has no redeterminations for an enmienda to formalise": (
        "el método mensual no tiene redeterminaciones que una enmienda pueda formalizar"
    ),
    "Record each certificate's adjustment instead.": "Registre en su lugar la adecuación de cada certificado.",
    "the enmienda names no redetermination": "la enmienda no indica ninguna redeterminación",
    "State that redetermination's month.": "Indique el mes de esa redeterminación.",
    "an enmienda that formalises a redetermination adds no work": (
        "la enmienda que formaliza una redeterminación no agrega obra"
    ),
    "Record the added work as another enmienda.": "Registre la obra agregada en otra enmienda.",
    "State an amount instead.": "Indique un monto en su lugar.",
    "List it in the items table; a new item goes there with quantity 0.": (
        "Inclúyalo en la tabla de ítems; un ítem nuevo va con cantidad 0."
    ),
    "there is no item {item}": "no existe el ítem {item}",
    "unknown certificate: there is no certificate {number} by {day}": (
        "certificado desconocido: al {day} no existe el certificado {number}"
    ),
    "Record the certificate first, or correct the number or the date.": (
        "Registre antes el certificado, o corrija el número o la fecha."
    ),
    "it multiplies prices by more than the limit of {limit}": "multiplica los precios por más del límite de {limit}",
    "Write a factor as 1.11, and a variation of 11 % as 0.11.": (
        "Escriba un factor como 1,11 y una variación del 11 % como 0,11."
    ),
    "prices cannot fall by 100 % or more": "los precios no pueden bajar un 100 % o más",
    "Write 11 % as 0.11.": "Escriba 11 % como 0,11.",
    "request {number} was already decided on {day}": "la solicitud {number} ya se resolvió el {day}",
    "File it under a new number.": "Preséntela con otro número.",
    "request {number} was already closed by the {event} of {day}": (
        "la solicitud {number} ya quedó resuelta ({event:event} del {day})"
    ),
    "A request is decided once: void the decision that is wrong.": (
        "Una solicitud se resuelve una sola vez: anule la resolución equivocada."
    ),
    "there is no request {number} by {day}": "al {day} no existe la solicitud {number}",
    "Record the request first.": "Registre antes la solicitud.",
    "request {number} is for {own}, not {other}": "la solicitud {number} es de {own:period}, no de {other:period}",
    "A redetermination names the month of its request.": "La redeterminación lleva el mes de su solicitud.",
    "there is no request or redetermination {number} by {day}": (
        "al {day} no existe la solicitud ni la redeterminación {number}"
    ),
    "Record the decision first, or correct the number.": "Registre antes la resolución, o corrija el número.",
    "there is no redetermination {number} by {day}": "al {day} no existe la redeterminación {number}",
    "A difference certificate carries the number of its redetermination.": (
        "El certificado de diferencia lleva el número de su redeterminación."
    ),
    "no price of this contract follows the series {series}": "ningún precio de este contrato sigue la serie {series}",
    "Name a series of the formula or of a price analysis.": (
        "Indique una serie de la fórmula o de un análisis de precios."
    ),
    "a series cannot replace itself": "una serie no puede sustituirse a sí misma",
    "Name the series that takes its place.": "Indique la serie que la sustituye.",
    "the link month is before the base month, {month}": "el mes de empalme es anterior al mes base, {month:period}",
    "Name the new series in the terms instead.": "Indique la serie nueva directamente en las condiciones del contrato.",
    "'definitive' has no meaning under the stepped method, unless provisional_share is under 1": (
        "'redeterminación definitiva' no corresponde al método por saltos, salvo que la parte provisoria "
        "(provisional_share) sea menor que 1"
    ),
    "A redetermination's differences are a difference-certificate.": (
        "Las diferencias de una redeterminación van en un certificado de diferencia."
    ),
    "only the monthly method settles each certificate by a factor": (
        "solo el método mensual liquida cada certificado con un factor"
    ),
    "Give each row its certificate, or the kind advance.": "Indique en cada fila su certificado, o la clase anticipo.",
    "the advance has no redetermination to settle by {day}": (
        "al {day} el anticipo no tiene redeterminación que liquidar"
    ),
    "Record the advance-redetermination first.": "Registre antes la redeterminación del anticipo.",
    "the extensions pass the limit of {limit} days": "las ampliaciones de plazo superan el límite de {limit:,} días",
    "State each extension's own days.": "Indique los días de cada ampliación, sin acumular.",
    "the work is not suspended on {day}": "la obra no está suspendida el {day}",
    "Record the suspension first.": "Registre antes la suspensión.",
    "the work has been suspended since {day}": "la obra está suspendida desde el {day}",
    "Record its resumption first.": "Registre antes su reinicio.",
    "Did you mean '{word}'?": "¿Quiso decir '{word}'?",
    'Under [formula], list the terms of FR. With only the acts at hand, set the rule factors = "stated".': (
        "Indique los términos de FR en la hoja Fórmula o bajo [formula]. Si solo cuenta con las actas, fije la regla "
        'Factores en declarados (factors = "stated").'
    ),
    "the formula has no root": "a la fórmula le falta su raíz, FR",
    "the formula is past the limit of {limit:,} terms": "la fórmula supera el límite de {limit:,} términos",
    "Group its inputs.": "Agrupe sus insumos.",
    "a component's name cannot hold ':', which marks a series": (
        "el nombre de un componente no puede llevar ':', que distingue a las series"
    ),
    "Rename it.": "Cámbiele el nombre.",
    "{name} is neither a component nor a series": "{name} no es un componente ni una serie",
    "Define it, or write a series as source:code, in lower case.": (
        "Defínalo, o escriba la serie como fuente:código, en minúsculas."
    ),
    "the component has no terms": "el componente no tiene términos",
    "List its terms, or remove it.": "Indique sus términos, o quítelo.",
    "some terms have a weight and others have none": "unos términos tienen ponderación y otros no",
    "Weigh all of them, or none for a plain mean.": "Pondérelos todos, o ninguno si es un promedio simple.",
    "every weight is zero": "todas las ponderaciones son cero",
    "State the weights.": "Indique las ponderaciones.",
    "the weights of {component} add up to {total}, not 1": "las ponderaciones de {component} suman {total}, y no 1",
    'Correct them, or under [rules] set unbalanced_weights to "as-written" or "normalise".': (
        "Corríjalas, o fije la regla 'Ponderaciones que no suman 1' (unbalanced_weights) en \"como están\" o "
        '"normalizar".'
    ),
    "the formula has a cycle: {cycle}": "la fórmula es circular: {cycle}",
    "A component cannot contain itself.": "Un componente no puede contenerse a sí mismo.",
    "the formula's depth is past the limit of {limit} levels": "la fórmula supera el límite de {limit} niveles",
    "Flatten it.": "Reduzca sus niveles.",
    "nothing uses the component {name}": "ningún término usa el componente {name}",
    "Name it in a term, or remove it.": "Inclúyalo en un término, o quítelo.",
    "there is no contract {contract} in the ledger as known at position {position}": (
        "no existe el contrato {contract} en el libro, según lo conocido en la posición {position}"
    ),
    "`ledger list` shows the contracts.": "`ledger list` muestra los contratos.",
    "blank": "sin dato",
    "{field} is {old} there and {new} here": "{field:column}, {old} allí y {new} aquí",
    "and {count} more": "y {count:,} más",
    "{what} conflicts with the one in {place}: {changes}": "{what} no coincide con lo que figura en {place}: {changes}",
    "Keep one of them, or tell them apart.": "Deje uno solo, o distíngalos.",
    "{what} conflicts with the one stored at position {position}: {changes}": (
        "{what} no coincide con lo guardado en la posición {position}: {changes}"
    ),
    "If the stored one is wrong, import with --amend --reason TEXT, or `ledger void` it.": (
        "Si lo guardado está mal, importe con --amend --reason TEXTO, o anúlelo con `ledger void`."
    ),
    "If they are two events, list both in the file.": "Si son dos eventos, incluya ambos en el archivo.",
    "stored events that the folder lacks still stand (positions {positions})": (
        "siguen vigentes eventos guardados que la carpeta no tiene (posiciones {positions})"
    ),
    "skipped: it is stored at position {position} with less of this row; --amend stores today's reading": (
        "se omitió: está guardado en la posición {position} con menos datos de esta fila; --amend guarda la lectura "
        "actual"
    ),
    "skipped, as it was voided at position {position}; {how} restores it": (
        "se omitió, porque fue anulado en la posición {position}; {how} lo restablece"
    ),
    "it repeats row {row}; both count, so void one if it is a slip": (
        "repite la fila {row}; se computan ambas: si es un descuido, anule una"
    ),
    "the contract was voided": "el contrato fue anulado",
    "Import it with --amend --reason TEXT.": "Impórtelo con --amend --reason TEXTO.",
    "{event}, stored at position {position}": "{event}, en la posición {position} del libro",
    "Other events with the same fault: {count}.": "Otros eventos con el mismo defecto: {count:,}.",
    "{event} of certificate {number}": "{event:event} del certificado {number}",
    "a correction needs a reason": "una corrección necesita un motivo",
    "Give one with --reason, of up to {limit:,} characters.": "Indíquelo con --reason, en hasta {limit:,} caracteres.",
    "there is no event at position {position}": "no hay ningún evento en la posición {position}",
    "`ledger log` shows the positions.": "`ledger log` muestra las posiciones.",
    "position {position} is itself a void": "la posición {position} es una anulación",
    "To bring an event back, record it again.": "Para restablecer un evento, regístrelo de nuevo.",
    "position {position} was already voided, at position {end}": (
        "la posición {position} ya fue anulada, en la posición {end}"
    ),
    "position {position} was already amended, at position {end}": (
        "la posición {position} ya fue rectificada, en la posición {end}"
    ),
    "See `ledger log`.": "Consulte `ledger log`.",
    "Void those first, or correct it with `ledger import --amend`.": (
        "Anúlelos antes, o rectifique este con `ledger import --amend`."
    ),
    "{event} of {day} (position {position})": "{event} del {day} (posición {position})",
    "other events rest on {event}: {others}": "de este evento ({event}) dependen otros: {others}",
    "{regime} is not one of {names}": "{regime} no figura entre los regímenes: {names}",
    "the rule '{rule}' has no meaning under the {method} method": (
        "la regla {rule:rule} no corresponde al método {method:value}"
    ),
    "Remove it.": "Quite ese dato.",
    "the {method} method needs the rule '{rule}', and {regime} leaves it to the contract": (
        "el método {method:value} necesita la regla {rule:rule}, y {regime} la deja librada al contrato"
    ),
    'State it under [rules] as "full" or "excess".': (
        'Indíquela en la hoja Reglas o bajo [rules], como "todo" o "excedente".'
    ),
    "State it under [rules].": "Indíquela en la hoja Reglas o bajo [rules].",
    "late work is priced as last-compliant only under the monthly method": (
        "solo el método mensual liquida la obra en mora según el 'último en término'"
    ),
    'State it under [rules] as "due-month" or "execution-month".': (
        'Indíquela en la hoja Reglas o bajo [rules], como "mes previsto" o "mes de ejecución".'
    ),
    "signed on {day}, before the bid deadline": "la firma, del {day}, es anterior al cierre de ofertas",
    "Correct one of the two days.": "Corrija una de las dos fechas.",
    "Name a rule, a finding's code, or one of: {topics}.": (
        "Indique una regla, el código de un hallazgo o uno de estos temas: {topics}."
    ),
    "nothing cites a clause on {name}": "nada cita una cláusula sobre {name}",
    "'{key}' has no meaning under the {method} method": "'{key}' no corresponde al método {method:value}",
    "{value} is not an exact decimal number": "{value} no es un número decimal exacto",
    "{value} has more than {places} decimals": "{value} tiene más de {places} decimales",
    "Keep only each row's certificate and amount.": "Deje en cada fila solo el certificado y el monto.",
    "each row of a definitive is for one certificate, or for the advance, and only once": (
        "cada fila de una redeterminación definitiva es de un certificado o del anticipo, y figura una sola vez"
    ),
    "If you hold only some of the documents, say `partial = true` in the terms.": (
        "Si tiene solo parte de los documentos, ponga `partial = true` en las condiciones (Documentación parcial: sí)."
    ),
    "State the whole amount at the new prices, or clear it.": (
        "Indique el monto entero a los nuevos precios, o bórrelo."
    ),
    "no factor turns {base} at base prices into {repriced}": (
        "ningún factor convierte {base} a precios básicos en {repriced}"
    ),
    "skipped: the events at positions {positions} differ only in whether their day is assumed; --amend stores that": (
        "omitidos: los eventos de las posiciones {positions} difieren solo en si su fecha es supuesta; --amend lo "
        "registra"
    ),
}
