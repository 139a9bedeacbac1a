"""Seals, copies and queries."""

TEXTS = {
    "notice.no_ledger": (
        "No ledger here: answering from the bundled examples, in memory.",
        "No hay un libro aquí: se responde con los ejemplos incluidos, en memoria.",
    ),
    "verify.ok": (
        "All {events} events are intact. Write this seal into the case file:",
        "Los {events} eventos están íntegros. Asiente este sello en el expediente:",
    ),
    "verify.sealed": (
        "The seal given holds: nothing up to its position has changed.",
        "El sello indicado es válido: nada cambió hasta su posición.",
    ),
    "notice.extract": (
        "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show what was left out.",
        "Extracto: es la exportación de un contrato, no el libro entero. Su sello es propio y no muestra lo omitido.",
    ),
    "extract.seal": (
        "{seal} (of an extract, not of the whole ledger)",
        "{seal} (de un extracto, no del libro entero)",
    ),
    "verify.failed": ("FAILED: {problem}.", "FALLA: {problem}."),
    "sql.rows": ("Rows: {count}", "Filas: {count}"),
}
