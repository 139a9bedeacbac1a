"""A file's bytes, its text in whatever encoding it was saved, and words without their spelling."""

import codecs
import os
import re
import unicodedata
from functools import lru_cache
from pathlib import Path

from ledger.domain import limits
from ledger.errors import Refused
from ledger.held import held_open, is_held_open
from ledger.intake.places import whole_file
from ledger.wording import tr

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060]")


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        if path.is_dir():
            raise Refused(tr("this is a folder"), tr("Name a file."), whole_file(path))
        with path.open("rb") as file:
            content = b"" if path.stat().st_size > limit else file.read(limit + 1)
        if max(len(content), path.stat().st_size) > limit:
            raise Refused(
                tr("the file's size is past the limit of {limit} MB", limit=limit // 2**20),
                tr("Split it."),
                whole_file(path),
            )
    except OSError as error:
        if is_held_open(error, path, os.R_OK):
            raise held_open(whole_file(path)) from None
        raise Refused(
            tr("cannot read the file ({reason})", reason=error.strerror),
            tr("Check its path and permissions."),
            whole_file(path),
        ) from None
    return content


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Byte by byte, so that rows pasted from a Windows-1252 file into a UTF-8 one read well too.
codecs.register_error("ledger.windows", _as_windows)


def decode(content: bytes, where: str) -> str:
    wide = next((name for bom, name in _BOMS if content.startswith(bom)), None)
    head = content[:400]
    if wide is None and head.count(0) * 3 > len(head):
        wide = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(wide) if wide else content.decode("utf-8", "ledger.windows")
    except UnicodeDecodeError:
        raise Refused(tr("the {encoding} text is damaged", encoding=wide), tr("Save the file again."), where) from None
    text = text.rstrip("\x1a\0")
    if "\0" in text:
        raise Refused(tr("this is neither text nor a workbook"), tr("Save it as csv, xlsx, xls or ods."), where)
    return tidy(text)


def tidy(text: str) -> str:
    return text if text.isascii() else _INVISIBLE.sub("", unicodedata.normalize("NFC", text))


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Lower case, without accents, with single spaces where there was punctuation."""
    bare = text[:200]
    if not bare.isascii():
        bare = "".join(c for c in unicodedata.normalize("NFKD", bare) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+|%", bare.casefold()))
