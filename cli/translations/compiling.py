"""Compiles es.po for the product to read. It needs Babel, and nothing of the product."""

import os
from datetime import UTC, datetime
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

ROOT = Path(__file__).parents[2]
SOURCE = ROOT / "ledger" / "wording" / "es.po"
COMPILED = ROOT / "ledger" / "wording" / "es.mo"


def read_catalogue(source: Path = SOURCE) -> Catalog:
    with source.open("rb") as file:
        return read_po(file, abort_invalid=True)


def compile_catalogue(source: Path = SOURCE, compiled: Path = COMPILED) -> None:
    """An entry that is empty or fuzzy is left out, and so is said in English."""
    catalogue = read_catalogue(source)
    # So that the same source builds the same wheel.
    catalogue.creation_date = catalogue.revision_date = datetime.fromtimestamp(0, UTC)
    # Several test processes may be here at once.
    aside = compiled.with_suffix(f".{os.getpid()}.mo")
    with aside.open("wb") as file:
        write_mo(file, catalogue)
    aside.replace(compiled)


def compile_if_newer(source: Path = SOURCE, compiled: Path = COMPILED) -> None:
    if not compiled.exists() or compiled.stat().st_mtime_ns <= source.stat().st_mtime_ns:
        compile_catalogue(source, compiled)


if __name__ == "__main__":
    compile_if_newer()
