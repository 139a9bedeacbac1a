"""Any table file as sheets of cells. Its content, not its name, tells the format."""

import re
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path

from ledger.errors import Refused
from ledger.intake.places import whole_file
from ledger.intake.reading.delimited import Headers, read_delimited
from ledger.intake.reading.ours import is_our_page, is_our_word_file
from ledger.intake.reading.sheets import TableFile
from ledger.intake.reading.text import decode, read_bytes
from ledger.wording import tr

_MARKUP = re.compile(r"\s*(<[?!]|<(html|head|meta|body|table|style|div|p|h[1-6]|workbook)\b|mime-version:)", re.I)


def open_table(path: Path, layouts: Sequence[Headers]) -> TableFile:
    return table_in(read_bytes(path), path, layouts)


def table_in(content: bytes, path: Path, layouts: Sequence[Headers]) -> TableFile:
    """The layouts' headers tell a text file's delimiter."""
    where = whole_file(path)
    digest = sha256(content).hexdigest()
    if content.startswith(b"PK") and is_our_word_file(content):
        return TableFile(path, digest, [], is_ours=True)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from ledger.intake.reading.workbooks import is_our_report, read_workbook

        return TableFile(path, digest, read_workbook(content, where), is_our_report(content))
    if content.startswith(b"%PDF"):
        raise Refused(tr("this is a PDF, not a table"), tr("Ask for the spreadsheet that it was printed from."), where)
    text = decode(content, where)
    if _MARKUP.match(text):
        if is_our_page(text):
            return TableFile(path, digest, [], is_ours=True)
        # Accounting systems and banks give these the ending .xls, and a spreadsheet opens them all the same.
        is_xml = "<html" not in text[:2000].lower() and text.lstrip().lower().startswith(("<?xml", "<workbook"))
        cause = tr("this is an XML file, not a workbook") if is_xml else tr("this is a web page (HTML), not a workbook")
        raise Refused(cause, tr("Open it in a spreadsheet, and save it as xlsx."), where)
    return TableFile(path, digest, [read_delimited(text, layouts, where)])
