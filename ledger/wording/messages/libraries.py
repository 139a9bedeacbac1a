"""What the system and the libraries say in English, for a message that quotes them."""

import errno

SYSTEM = {
    errno.EACCES: "permiso denegado",
    errno.EADDRINUSE: "ya está en uso",
    errno.EBADF: "la salida está cerrada",
    errno.EBUSY: "está en uso",
    errno.EDQUOT: "se agotó la cuota de disco",
    errno.EEXIST: "ya existe",
    errno.EFBIG: "el archivo es demasiado grande",
    errno.EINVAL: "nombre o dato no válido",
    errno.EIO: "error de lectura o escritura",
    errno.EISDIR: "es una carpeta",
    errno.ELOOP: "los enlaces forman un círculo",
    errno.EMFILE: "hay demasiados archivos abiertos",
    errno.ENAMETOOLONG: "el nombre es demasiado largo",
    errno.ENOENT: "no existe el archivo o la carpeta",
    errno.ENOSPC: "no queda espacio en el disco",
    errno.ENOTDIR: "no es una carpeta",
    errno.EPERM: "operación no permitida",
    errno.EROFS: "el disco es de solo lectura",
}
SQLITE = {
    "database disk image is malformed": "la base de datos está mal formada",
    "database or disk is full": "no queda espacio",
    "disk I/O error": "error de lectura o escritura",
    "file is not a database": "no es una base de datos",
}
# By how each complaint starts. The last serves for any other.
TOML = {
    "Cannot": "una clave o una sección figura dos veces",
    "Duplicate": "una clave figura dos veces",
    "Expected '='": "falta el signo = después de la clave",
    "Expected ']": "falta cerrar un corchete",
    "Expected newline": "sobra algo después del valor",
    "Illegal character": "hay comillas sin cerrar o un carácter no admitido",
    "Invalid date": "la fecha no es válida",
    "Invalid value": "el valor no es válido",
    "Unclosed array": "falta cerrar un corchete, o falta una coma",
    "Unclosed inline": "falta cerrar una llave, o falta una coma",
    "Unescaped": "una barra \\ debe escribirse dos veces",
    "Unterminated": "hay comillas sin cerrar",
    "": "error de sintaxis",
}
