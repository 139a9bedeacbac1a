"""Index publications, and the calendar."""

TEXTS = {
    "missing.none": ("No index is missing.", "No falta ningún índice."),
    "missing.stale": (
        "The rate for {day} is carried over from {period:period}; import {series} if it changed in between.",
        "La tasa del {day} se arrastra desde el {period:period}; importe {series} si cambió entretanto.",
    ),
}
