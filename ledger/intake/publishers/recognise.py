"""Tells which kind of index file this is, and reads it. A file is a publisher's only if it shows their marks."""

from collections.abc import Mapping
from datetime import date
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from ledger.domain.entries import Source
from ledger.domain.formula import is_quotation
from ledger.domain.months import month_of
from ledger.errors import Refused
from ledger.intake.index_rows import read_index_rows
from ledger.intake.index_tables.long import is_long, read_long
from ledger.intake.index_tables.naming import Naming
from ledger.intake.index_tables.wide import WIDE_PARTS, read_wide, speaks_of_variations, title_of
from ledger.intake.places import legible, whole_file
from ledger.intake.publishers import bcra, bna, cac, downloads, indec_workbooks, ipc
from ledger.intake.publishers.annex import pages
from ledger.intake.publishers.annex.edition import read_edition
from ledger.intake.publishers.annex.scan import Line
from ledger.intake.reading.dates import stands_for_month
from ledger.intake.reading.files import open_table
from ledger.intake.reading.sheets import TableFile
from ledger.intake.reading.text import decode, read_bytes
from ledger.intake.report import Intake, Stated
from ledger.intake.slips.checking import check_sheet
from ledger.intake.tables.layouts import LONG
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr


class IndexFile(NamedTuple):
    facts: list[Stated]
    # The file has no days of its own, so a value that it only repeats is no new publication.
    restates: bool = False
    # The day on which a rate that differs from the one held counts as revised.
    revised_on: date | None = None
    is_annex: bool = False


def read_index_file(path: Path, published: date | None, series: Mapping[str, str], intake: Intake) -> IndexFile:
    naming, content = Naming(series), read_bytes(path)
    if text := _annex_lines(path, content):
        source = Source(legible(path.name), sha256(content).hexdigest())
        tables = read_edition(text, whole_file(path), source, published, intake, naming)
        found = _download(tables, path, published)._replace(is_annex=True)
    else:
        file = open_table(path, (LONG, ipc.LAYOUT, bna.LAYOUT, bcra.LAYOUT, cac.LAYOUT, WIDE_PARTS))
        found = _read_table_file(file, published, intake, naming)
    naming.finish()
    return found


def _annex_lines(path: Path, content: bytes) -> list[Line]:
    if b"%PDF-" in content[:1024]:
        from ledger.intake.publishers.annex.pdf import pdf_lines

        text = pdf_lines(content, whole_file(path))
        if not pages.is_annex("\n".join(line.text for line in text)):
            raise _unknown([path.name, *(line.text for line in text[:20])], path)
        return text
    if content.startswith((b"PK", b"\xd0\xcf\x11\xe0")):
        return []
    pasted = decode(content, whole_file(path))
    return pages.text_lines(pasted) if pages.is_annex(pasted) else []


def _read_table_file(file: TableFile, published: date | None, intake: Intake, naming: Naming) -> IndexFile:
    if file.is_ours:
        raise Refused(tr("it is a report that ledger wrote"), downloads.all_that_is_read(), whole_file(file.path))
    for sheet in file.sheets:
        check_sheet(file, sheet, intake)
    if not any(cell != "" for sheet in file.sheets for row in sheet.rows for cell in row):
        raise Refused(tr("the file is empty"), tr("Download or save it again."), whole_file(file.path))
    if is_long(file):
        table = read_long(file, intake, naming)
        restates = "published" not in table.headers
        # The cells are read, and would only take room while the facts are built.
        file.sheets.clear()
        return IndexFile(_facts([table], published, download=restates), restates)
    if tables := bna.read(file, intake, naming):
        return IndexFile(_facts(tables, None, download=True), restates=True, revised_on=published)
    if not naming.pairs and (tables := bcra.read(file, intake)):
        return IndexFile(_facts(tables, None, download=True), restates=True, revised_on=published)
    for publisher in (ipc.read, cac.read, indec_workbooks.read):
        if tables := publisher(file, intake, naming):
            return _download(tables, file.path, published)
    said = [file.path.name, *(text for sheet in file.sheets for text in title_of(sheet))]
    try:
        tables = read_wide(file, intake, naming)
    except Refused as refusal:
        if naming.pairs or not (other := downloads.instead(said)):
            raise
        cause, remedy, where = (problem := refusal.problems[0]).cause, problem.remedy, problem.where
        if any(map(speaks_of_variations, said[1:])):
            cause, remedy = tr("this is a table of variations in percent, not of indices"), ""
        raise Refused(cause, f"{remedy} {other}".strip(), where) from None
    if not tables:
        raise _unknown(said, file.path)
    restates = not any("published" in row.values for table in tables for row in table.rows)
    if restates and published is None and not any(_is_of_a_day(row) for table in tables for row in table.rows):
        raise _no_day(file.path)
    _check_day(tables, file.path, published)
    return IndexFile(_facts(tables, published, download=False), restates)


def _is_of_a_day(row: Row) -> bool:
    period = row.values["period"]
    return isinstance(period, date) and (is_quotation(row.values["series"]) or not stands_for_month(period))


def _unknown(said: list[str], path: Path) -> Refused:
    remedy = downloads.instead(said) or downloads.all_that_is_read()
    return Refused(tr("this is not an index file that ledger knows"), remedy, whole_file(path))


def _no_day(path: Path) -> Refused:
    return Refused(
        tr("the file does not say when it was published"), tr("Give the day with --published."), whole_file(path)
    )


def _download(tables: list[Table], path: Path, published: date | None) -> IndexFile:
    if published is None:
        raise _no_day(path)
    if not any(table.rows for table in tables) and not any(table.intake.problems for table in tables):
        remedy = tr("Check that it has its months and its values, as the publisher gives them.")
        raise Refused(tr("no value could be read in the file"), remedy, whole_file(path))
    _check_day(tables, path, published)
    return IndexFile(_facts(tables, published, download=True), restates=True)


def _check_day(tables: list[Table], path: Path, published: date | None) -> None:
    undated = (row.values for table in tables for row in table.rows if row.sound and "published" not in row.values)
    last = max((str(values["period"])[:7] for values in undated), default="")
    if published and last > month_of(published):
        cause = tr("the file has values for {month}, so it was not published on {day}", month=last, day=published)
        raise Refused(cause, tr("Correct --published; days come first."), whole_file(path))


def _facts(tables: list[Table], published: date | None, *, download: bool) -> list[Stated]:
    for table in tables:
        table.source = table.source and table.source._replace(download=download)
    return [fact for table in tables for fact in read_index_rows(table, published)]
