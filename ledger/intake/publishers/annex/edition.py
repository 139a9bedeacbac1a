"""One edition's rows as an indices table. Whatever is not certain is listed, and left out."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ledger.domain.entries import Source
from ledger.domain.months import add_months, last_day, month_range
from ledger.domain.shared_facts import REPRINTED_MONTHS
from ledger.errors import Refused, excerpt
from ledger.intake.index_tables.grid import no_value
from ledger.intake.index_tables.naming import Naming
from ledger.intake.places import Place
from ledger.intake.publishers.annex.lines import SOURCES
from ledger.intake.publishers.annex.scan import Line, Scan
from ledger.intake.report import Intake
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr


class Printed(NamedTuple):
    line: Line
    series: str
    description: str | None
    month: str
    value: Decimal | None
    starred: bool | None


def _page(place: Place, line: Line) -> Place:
    """A PDF's page stands for a workbook's sheet."""
    return place.at(sheet=f"p. {line.page}") if line.page else place


def _where(place: Place, line: Line) -> Place:
    if line.page:
        words = tr("{file}, page {page}, line {line}", file=place, page=line.page, line=line.number)
    else:
        words = tr("{file}, line {line}", file=place, line=line.number)
    return Place.of(_page(place, line).at(row=line.number).spot, words)


def read_edition(
    text: list[Line], place: Place, source: Source, published: date | None, intake: Intake, naming: Naming
) -> list[Table]:
    """A table for each page."""

    scan = Scan(text)
    left_out = list(scan.left_out)
    if not scan.across and not scan.down:
        first, reason = left_out[0] if left_out else (text[0], tr("it stands under no title of the annex"))
        cause = tr("no row of the annex is certain; the first is not because {reason}", reason=reason)
        raise Refused(
            cause,
            tr("Paste whole pages, with their titles and headers, or give the PDF."),
            _where(place, first),
        )
    newest = _newest_month(scan, place)
    if published and published <= last_day(newest):
        cause = tr("the file has values for {month}, so it was not published on {day}", month=newest, day=published)
        raise Refused(cause, tr("Correct --published; days come first."), place)
    pages: dict[int | None, Table] = {}
    secret: dict[str, list[str]] = {}
    for one in _undisputed(list(_printed(scan, newest, left_out)), left_out):
        series = naming.given([one.series, one.description or ""]) or one.series
        if one.value is None:
            secret.setdefault(series, []).append(one.month)
            continue
        if (page := one.line.page) not in pages:
            on_page = _page(place, one.line)
            pages[page] = Table(intake, on_page, source._replace(sheet=on_page.spot.sheet))
        status = None if one.starred is None else "provisional" if one.starred else "definitive"
        values = {"series": series, "period": one.month, "value": one.value, "status": status, "edition": newest}
        pages[page].rows.append(Row(one.line.number, values | {"description": one.description}))
    for line, reason in sorted(dict(left_out).items(), key=lambda pair: (pair[0].page or 0, pair[0].number)):
        intake.note(
            _where(place, line),
            tr("left out {row}: {reason}", row=excerpt(line.text), reason=reason),
        )
    for series, months in secret.items():
        intake.note(place, no_value(series, months))
    return list(pages.values())


def _newest_month(scan: Scan, place: str) -> str:
    """Every header must name the same one, which then holds for a table pasted without its own."""
    if len(scan.last_months) > 1 or len(scan.last_years) > 1:
        cause = tr("the tables do not all end in the same month")
        raise Refused(cause, tr("Import one edition at a time, each with its own --published."), place)
    if scan.last_months and scan.last_years:
        return f"{min(scan.last_years)}-{min(scan.last_months):02}"
    newest = scan.down[-1].heading.month if scan.down else None
    if newest and (scan.last_months == {int(newest[5:])} or not scan.across):
        return newest
    cause = tr("no header gives the months and their years")
    raise Refused(cause, tr("Paste whole pages, with their titles and headers, or give the PDF."), place)


def _printed(scan: Scan, newest: str, left_out: list[tuple[Line, str]]) -> Iterator[Printed]:
    months = month_range(add_months(newest, -REPRINTED_MONTHS), newest)
    usual = {SOURCES[row.table]: row.starred for row in scan.across if row.starred}
    for row in scan.across:
        stars = row.starred or usual.get(SOURCES[row.table]) or [None] * len(months)
        description = row.description
        for month, value, starred in zip(months, row.values, stars, strict=True):
            yield Printed(row.line, row.series, description, month, value, starred)
    for one in scan.down:
        if one.heading.month in months:
            yield Printed(one.line, one.series, None, one.heading.month, one.value, one.heading.provisional)
        else:
            left_out.append((one.line, tr("its month is not one of this edition's")))


def _undisputed(printed: list[Printed], left_out: list[tuple[Line, str]]) -> list[Printed]:
    """Several tables repeat a series. Where they disagree, neither is stored."""
    first: dict[tuple[str, str], Printed] = {}
    disputed = {one.series for one in printed if first.setdefault((one.series, one.month), one).value != one.value}
    left_out += (
        (one.line, tr("{series} stands twice with different values", series=one.series))
        for one in printed
        if one.series in disputed
    )
    return [one for one in first.values() if one.series not in disputed]
