"""Seals, copies and queries."""

TEXTS = {
    "notice.no_ledger": (
        "No ledger here: answering from the bundled examples, in memory. Their history is invented.",
        "No hay un libro aquí: se responde con los ejemplos incluidos, en memoria. Su historia es inventada.",
    ),
    "verify.ok": (
        "All {events} events are intact. Write this seal into the case file:",
        "Los {events} eventos están íntegros. Asiente este sello en el expediente:",
    ),
    "verify.sealed": (
        "The seal given holds: nothing up to its position has changed.",
        "El sello indicado es válido: nada cambió hasta su posición.",
    ),
    "verify.extract": (
        "This ledger was restored from one contract's export, so its positions have gaps.",
        "Este libro se restauró de la exportación de un contrato, por lo que sus posiciones tienen saltos.",
    ),
    "verify.failed": ("FAILED: {problem}.", "FALLA: {problem}."),
    "sql.rows": ("Rows: {count}", "Filas: {count}"),
}
