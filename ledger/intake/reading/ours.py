"""What this product wrote, which is no contract's data."""

import io
import re
import zlib
from collections.abc import Sequence
from zipfile import BadZipFile, ZipFile

from ledger.intake.reading.cells import Cell

# Each CSV output that might pass for a table starts with one of the first, and has one of the second.
_FIRST_COLUMNS = ("contract", "position", "reading")
_WORKED_OUT = frozenset(
    {"advance_recovered", "adjustment_due", "due", "severity", "recorded_at", "updated_amount", "completion_due"}
    | {"certified_redetermined", "top_up", "base_month", "admissible", "notice"}
)


def is_our_table(header: Sequence[Cell]) -> bool:
    return bool(header) and header[0] in _FIRST_COLUMNS and not _WORKED_OUT.isdisjoint(header)


def is_our_page(text: str) -> bool:
    """The working paper lets nothing load, and names the version that wrote it."""
    return "default-src 'none'" in text[:1000] and re.search(r"\bledger [0-9]+\.[0-9]", text) is not None


def is_our_word_file(content: bytes) -> bool:
    """Its footer names the version that wrote it, and outlasts a save in Word."""
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            footers = [name for name in archive.namelist() if re.fullmatch(r"word/footer\d*\.xml", name)]
            texts = [re.sub(rb"<[^<>]*>", b"", archive.open(name).read(2**16)) for name in footers[:6]]
    except (BadZipFile, EOFError, OSError, RuntimeError, ValueError, zlib.error):
        return False
    return any(re.search(rb"\bledger [0-9]+\.[0-9]", text) for text in texts)
