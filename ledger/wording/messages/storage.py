"""The store, its seals and its copies."""

SPANISH = {
    "Go back to a backup or an export that `ledger verify` accepts.": (
        "Vuelva a una copia de respaldo o a una exportación que `ledger verify` acepte."
    ),
    "this is not a plain file": "no es un archivo común",
    "Name a file to write.": "Indique el archivo que desea generar.",
    "this file is a database, and may be a ledger": "el archivo es una base de datos, y puede ser un libro",
    "Name another file: not even --force replaces this one.": (
        "Indique otro archivo: este no se reemplaza ni con --force."
    ),
    "this file exists, and is not as this command wrote it": "el archivo existe, y no está como lo generó este comando",
    "It was left as it is. Name another file, or give --force to replace it.": (
        "Quedó como estaba. Indique otro archivo, o agregue --force para reemplazarlo."
    ),
    "Check that its folder exists, is writable and has room, and that the file is not open.": (
        "Revise que su carpeta exista, admita escritura y tenga espacio, y que el archivo no esté abierto."
    ),
    "cannot write the file ({reason})": "no se puede escribir el archivo ({reason:system})",
    "an event was put in before the first position": "se insertó un evento antes de la primera posición",
    "it is marked as the extract of one contract, but holds {count}": (
        "figura como extracto de un solo contrato, pero contiene {count:,}"
    ),
    "this extract has lost its positions, as SQLite's .dump and VACUUM make it do": (
        "este extracto perdió sus posiciones, como ocurre con .dump y VACUUM de SQLite"
    ),
    "Restore its export again: that copy will keep them.": (
        "Restaure de nuevo su exportación: esa copia las conservará."
    ),
    "events were removed or put in: {found} are in place where there should be {expected}": (
        "se quitaron o insertaron eventos: hay {found:,} en su lugar y debería haber {expected:,}"
    ),
    "`ledger verify` names the first. Go back to a backup or an export that it accepts.": (
        "`ledger verify` indica el primero. Vuelva a una copia de respaldo o a una exportación que ese comando acepte."
    ),
    "it does not match its hash": "no coincide con su hash",
    "the hash chain is broken at event {version} of {stream} ({topic}) at position {position}: {why}": (
        "la cadena de hashes está rota en el evento {version} de {stream} ({topic:event}), en la posición {position}:"
        " {why}"
    ),
    "it is out of place, having been recorded at {stated}": "está fuera de lugar, pues se registró en la {stated}",
    "the hash chain of {stream} is broken: an event before position {position} was changed or removed": (
        "la cadena de hashes de {stream} está rota: se modificó o se quitó un evento anterior a la posición {position}"
    ),
    "the event at position {position} is missing": "falta el evento de la posición {position}",
    "a ledger's address must be a file's path or start with postgresql://": (
        "la dirección de un libro debe ser la ruta de un archivo o empezar con postgresql://"
    ),
    "Correct --db.": "Corrija --db.",
    'Install the extra: in the source folder, pip install ".[postgres]".': (
        'Instale el complemento: en la carpeta del programa, pip install ".[postgres]".'
    ),
    "PostgreSQL support is not installed": "no está instalado el soporte de PostgreSQL",
    "the name of a stream was changed": "se cambió el nombre de una secuencia de eventos",
    "LEDGER_LOCK_TIMEOUT is not a whole number of seconds": "LEDGER_LOCK_TIMEOUT no es un número entero de segundos",
    "Set it to 1 or more.": "Fíjelo en 1 o más.",
    "the ledger is locked: another program has held it for {seconds} seconds": (
        "el libro está bloqueado: otro programa lo retiene desde hace {seconds} segundos"
    ),
    "Try again when it has finished, or raise LEDGER_LOCK_TIMEOUT.": (
        "Reintente cuando termine, o aumente LEDGER_LOCK_TIMEOUT."
    ),
    "Check --db and LEDGER_DB, or create it with `ledger import`.": (
        "Revise --db y LEDGER_DB, o créelo con `ledger import`."
    ),
    "there is no ledger here": "aquí no hay un libro",
    "this is not a ledger": "no es un libro de ledger",
    "Name another with --db; nothing in this one was changed.": "Indique otro con --db; en este no se modificó nada.",
    "the ledger is closed": "el libro está cerrado",
    "Open it again with open_ledger.": "Ábralo de nuevo con open_ledger.",
    "this ledger is in format {stated}, which is newer than this version reads (format {known})": (
        "el libro tiene el formato {stated}, más nuevo que el que lee esta versión (formato {known})"
    ),
    "Upgrade ledger.": "Actualice ledger.",
    "there is no position {point}: the log ends at {head}": (
        "no existe la posición {point}: el libro termina en la {head}"
    ),
    "the ledger was opened for reading": "el libro se abrió solo para lectura",
    "Open it with writable=True.": "Ábralo con writable=True.",
    "an event cannot be saved before it is checked and chained": (
        "un evento no puede guardarse sin haber sido controlado y encadenado"
    ),
    "Write with the methods of Ledger, such as record.": "Escriba con los métodos de Ledger, como record.",
    "it is not a valid event": "no es un evento válido",
    "'{topic}', schema {schema}": "'{topic}', esquema {schema}",
    "the ledger holds an event that this version does not know ({what})": (
        "el libro contiene un evento que esta versión no conoce ({what})"
    ),
    "It was written by a newer version: upgrade ledger.": "Lo escribió una versión más nueva: actualice ledger.",
    "this export holds events that the new one lacks: it is of another ledger, or of more of this one": (
        "esta exportación contiene eventos que la nueva no tiene: es de otro libro, o de una parte mayor de este"
    ),
    "the ledger is not empty": "el libro no está vacío",
    "Restore into a new one, with --db.": "Restaure en uno nuevo, con --db.",
    "Nothing was restored. Get an untouched copy of the export.": (
        "No se restauró nada. Consiga una copia intacta de la exportación."
    ),
    "this is not a ledger export": "no es la exportación de un libro",
    "Name a file written by `ledger export`.": "Indique un archivo generado por `ledger export`.",
    "the events do not match the seal that closes the file": (
        "los eventos no coinciden con el sello que cierra el archivo"
    ),
    "this line is not an event": "esta línea no es un evento",
    "the export is cut off: it has no closing seal": "la exportación está truncada: no tiene sello de cierre",
    "{file}, line {number}": "{file}, línea {number}",
    "cannot connect to the server: {reason}": "no se puede conectar con el servidor: {reason}",
    "Check that the server is running, and the address, user and password.": (
        "Revise que el servidor esté en marcha, y la dirección, el usuario y la contraseña."
    ),
    "a ledger's schema cannot have % in its name": "el esquema de un libro no puede llevar % en su nombre",
    "Use another schema.": "Use otro esquema.",
    "another program has just created this ledger": "otro programa acaba de crear este libro",
    "Try again.": "Reintente.",
    "Drop ledger_meta too, and restore an export.": "Elimine también ledger_meta, y restaure una exportación.",
    "the table stored_events is gone": "ya no existe la tabla stored_events",
    "there is no ledger where this role looks, but there is one in schema {schemas}": (
        "no hay un libro donde busca este rol, pero hay uno en el esquema {schemas}"
    ),
    "The role needs USAGE on that schema, and the schema in its search_path. To keep a second ledger, name its "
    "schema in the address: ?options=-csearch_path%3DNAME.": (
        "El rol necesita USAGE sobre ese esquema, y tenerlo en su search_path. Para llevar un segundo libro, indique "
        "su esquema en la dirección: ?options=-csearch_path%3DNOMBRE."
    ),
    "this role can use no schema of its search_path ({path})": (
        "este rol no puede usar ningún esquema de su search_path ({path})"
    ),
    "Create the schema, and grant USAGE and CREATE on it.": "Cree el esquema, y otorgue USAGE y CREATE sobre él.",
    "the server was lost before it confirmed the write, which may or may not be stored": (
        "se perdió la conexión antes de que el servidor confirmara la escritura, que puede haberse guardado o no"
    ),
    "Try again: what was already stored is skipped, never doubled.": (
        "Reintente: lo ya guardado se omite, nunca se duplica."
    ),
    "Reading needs SELECT on stored_events and ledger_meta; writing needs INSERT too, and the first write CREATE "
    "on the schema.": (
        "Para leer se necesita SELECT sobre stored_events y ledger_meta; para escribir, también INSERT, y la primera "
        "vez, CREATE sobre el esquema."
    ),
    "the server answered: {reason}": "el servidor respondió: {reason}",
    "the PostgreSQL address cannot be read": "no se puede leer la dirección de PostgreSQL",
    "Write postgresql://user:password@host:port/database, with %40 for @, %2F for / and %25 for % in a password, "
    "or host=… dbname=… user=…; or leave the password to PGPASSWORD.": (
        "Escriba postgresql://usuario:contraseña@servidor:puerto/base, con %40 por @, %2F por / y %25 por % en la "
        "contraseña, o host=… dbname=… user=…; o deje la contraseña en PGPASSWORD."
    ),
    "it does not follow the one before it, which was changed or removed": (
        "no sigue al anterior, que fue modificado o quitado"
    ),
    "the events of this extract are not the ones that were restored": (
        "los eventos de este extracto no son los que se restauraron"
    ),
    "A seal is a position, a hyphen and {count} hexadecimal digits, as `ledger verify` prints it.": (
        "Un sello es una posición, un guion y {count} dígitos hexadecimales, tal como lo muestra `ledger verify`."
    ),
    "{typed} is not a seal": "{typed} no es un sello",
    "the ledger ends at position {last}, and the seal reaches {sealed}: it was cut off": (
        "el libro termina en la posición {last}, y el sello llega a la {sealed}: fue truncado"
    ),
    "the events up to position {sealed} are not the ones that were sealed. Their chain is whole, so it was "
    "recomputed, or the seal is mistyped or another ledger's": (
        "los eventos hasta la posición {sealed} no son los que se sellaron. Su cadena está completa, de modo que fue "
        "recalculada, o el sello está mal copiado o es de otro libro"
    ),
    "this is a folder, not a ledger": "es una carpeta, no un libro",
    "Name a file with --db.": "Indique un archivo con --db.",
    "cannot reach the file ({reason})": "no se puede acceder al archivo ({reason:system})",
    "Check its path, and that you may enter its folder.": (
        "Revise su ruta, y que tenga permiso para entrar en su carpeta."
    ),
    "the file is damaged ({reason})": "el archivo está dañado ({reason:system})",
    "the disk is full or failing ({reason})": "el disco está lleno o falla ({reason:system})",
    "Nothing was stored. Free some space and try again.": "No se guardó nada. Libere espacio y reintente.",
    "its folder does not exist": "su carpeta no existe",
    "Create the folder, or correct --db.": "Cree la carpeta, o corrija --db.",
    "you may not read this file": "no tiene permiso para leer este archivo",
    "Ask for permission to read it.": "Pida permiso de lectura.",
    "Get permission to write to both, or copy the ledger (and any -journal file) elsewhere.": (
        "Pida permiso de escritura sobre ambos, o copie el libro (y su archivo -journal, si lo hay) a otro lugar."
    ),
    "the ledger or its folder is read-only": "el libro o su carpeta es de solo lectura",
    "the file is damaged or truncated ({reason})": "el archivo está dañado o truncado ({reason:system})",
}
