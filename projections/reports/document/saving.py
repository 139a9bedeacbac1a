"""Writing a document in the form that its file's name asks for."""

import re
import zlib
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from ledger.errors import Refused
from ledger.store.files import replacing
from ledger.wording import Language, tr
from projections.reports.document.parts import Document
from projections.reports.document.printed import printed

ENDINGS = (".docx", ".html", ".htm")


def write_document(describe: Callable[[], Document], path: Path, say: Language, *, force: bool = False) -> None:
    """It is described only once it is known that it may be written."""
    kind = path.suffix.lower()
    if kind not in ENDINGS:
        raise Refused(tr("a document is a .docx or an .html file"), tr("Give --out one of those endings."), str(path))
    with replacing(path, _is_unedited_word_file if kind == ".docx" else _is_page, force=force) as aside:
        if kind == ".docx":
            from projections.reports.document.word import word_file

            aside.write_bytes(word_file(describe(), say))
        else:
            aside.write_text(printed(describe(), say), encoding="utf-8")


def _is_page(path: Path) -> bool:
    """Earlier releases named themselves only in their stamp."""
    maker = rb'<meta name="generator" content="ledger \d|<dd>ledger \d[^<]*</dd>'
    with path.open("rb") as file:
        return file.read(15) == b"<!doctype html>" and re.search(maker, file.read()) is not None


def _is_unedited_word_file(path: Path) -> bool:
    """One that has been saved since may hold a reply, or a signature."""
    try:
        with ZipFile(path) as parts:
            body, properties = parts.read("word/document.xml"), parts.read("docProps/core.xml")
    except (BadZipFile, KeyError, RuntimeError, zlib.error):
        return False
    return sha256(body).hexdigest().encode() in properties
