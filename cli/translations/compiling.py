"""Compiles es.po for the product to read. It needs Babel, and nothing of the product."""

import os
from datetime import UTC, datetime
from pathlib import Path
from string import Formatter

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

ROOT = Path(__file__).parents[2]
SOURCE = ROOT / "ledger" / "wording" / "es.po"
COMPILED = ROOT / "ledger" / "wording" / "es.mo"
# Those whose Spanish is given other fields than the English names.
_OWN_FIELDS = {"{rule} = {value}": {"meaning", "value"}}


def fields_in(sentence: str) -> set[tuple[str, str]]:
    """Each with its style."""
    return {(name, style or "") for _, name, style, _ in Formatter().parse(sentence) if name is not None}


def fault_in_fields(english: str, said: str) -> str | None:
    try:
        own, found = ({name for name, _ in fields_in(sentence)} for sentence in (english, said))
    except ValueError:
        return "a brace is not closed"
    if found == (own := _OWN_FIELDS.get(english, own)):
        return None
    written, wanted = (" ".join(f"{{{name}}}" for name in sorted(names)) or "no field" for names in (found, own))
    return f"it has {written}, and needs {wanted}"


def read_catalogue(source: Path = SOURCE) -> Catalog:
    with source.open("rb") as file:
        return read_po(file, abort_invalid=True)


def compile_catalogue(source: Path = SOURCE, compiled: Path = COMPILED) -> None:
    """An entry that is empty or fuzzy, or whose fields are spoiled, is left out, and so is said in English."""
    catalogue = read_catalogue(source)
    for message in catalogue:
        if message.id and fault_in_fields(str(message.id), str(message.string or "")):
            message.flags.add("fuzzy")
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
