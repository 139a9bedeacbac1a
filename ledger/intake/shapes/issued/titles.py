"""Its number, month and day: in a title, beside or under a label, or in the name of its sheet or file."""

import re
import unicodedata
from collections import defaultdict
from contextlib import suppress
from datetime import date, timedelta

from msgspec import Struct, field

from ledger.domain.months import month_of
from ledger.intake.reading import dates
from ledger.intake.reading.cells import Cell, ShownMonth
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import Sheet
from ledger.intake.tables.headers import holds_only_words
from ledger.intake.tables.phrases import phrase

_NAME = "|".join(sorted(dates.MONTH_NUMBERS, key=len, reverse=True))
_YEAR = r"(?:20)?\d\d"
_WHEN = re.compile(
    rf"(?<![\w/])(?:\d{{1,2}}[/.-]\d{{1,2}}[/.-]{_YEAR}|20\d\d-\d\d(?:-\d\d)?|\d{{1,2}}[/-]20\d\d"
    rf"|(?:\d{{1,2}} de |\d{{1,2}}[/-])?(?:{_NAME})[ ./'-]*(?:del? )?{_YEAR})(?![\d/])"
)
_PAPER = r"(?:certificado|certificacion|certificate|certif|cert|foja|medicion|ca|co)"
_SORT = (
    r"(?:de|del|la|en|y|a|obras?|basic[oa]s?|precios|mensual|parcial|ordinario|provisorio|final|avance|medicion|trabajos"
    r"|ejecutad[oa]s?|publica|pago|adicional|redeterminacion|adecuacion|anticipo|acopio|dolares|pesos|usd)"
)
_SIGN = r"(?:numero|number|nro|num|no|n|#)"
_DIGITS = rf"(?P<number>\d{{1,4}})(?:\.0)?(?!\d|[.,]\d|[/-]\d+[/-])(?P<year>/{_YEAR})?(?P<bis> ?(?:bis|ter)\b)?"
_NUMBER = re.compile(rf"\b{_PAPER}(?:[ .]+{_SORT})*[ .-]*(?P<sign>{_SIGN})?[ .:|]*{_DIGITS}")
_LABELLED = re.compile(rf"(?:^|\| )(?P<sign>{_SIGN})[ .:|]*{_DIGITS}")
_REVISION = re.compile(r"(?<![a-z])(?:r|rev|revision)[ .:|]*(\d{1,2})\b")
_OWN = phrase("certificado certificación certificate obra medición foja acta trabajos correspondiente ejecución y año")
_OF_MONTH, _OF_SPAN = phrase("período mes month period"), phrase("desde hasta from to")
_OF_DAY = phrase("fecha date emisión emitido lugar")


class Titles(Struct):
    number: int | None = None
    # The number in its sheet's name, or in that of a file with no sheets.
    named: int | None = None
    is_bis: bool = False
    revision: int = 0
    months: set[str] = field(default_factory=set)
    day: date | None = None
    # The words that gave the number.
    heading: str = ""
    # What stands beside a label of the day or the month, and is neither.
    unreadable: list[Unreadable] = field(default_factory=list)


def _plain(cell: Cell) -> str:
    if isinstance(cell, date):
        return f"{cell:%m/%Y}" if isinstance(cell, ShownMonth) else f"{cell:%d/%m/%Y}"
    spaced = re.sub("[°º_]", " ", str(cell)[:300]).replace("–", "-").replace("—", "-")
    return " ".join(unicodedata.normalize("NFKD", spaced).encode("ascii", "ignore").decode().lower().split())


def _is_label(cell: Cell) -> bool:
    said = phrase(cell) if type(cell) is str else frozenset()
    return bool(said) and said <= _OWN | _OF_MONTH | _OF_SPAN | _OF_DAY | phrase("número")


def _lines(sheet: Sheet, rows: range) -> list[str]:
    """Each row as one text. A row of labels takes its values from the row below."""
    lines = []
    for index in rows:
        row = sheet.rows[index]
        if holds_only_words(row) and sum(map(_is_label, row)) > 1 and index + 1 in rows:
            row = [one for n, cell in enumerate(row) for one in (cell, sheet.cell(index + 1, n))]
        line = " | ".join(_plain(cell) for cell in row if cell != "")
        lines.append(re.sub(rf"\b({_NAME})[ |]+ano[ :|]+(?=20)", r"\1 ", line))
    return lines


def _number_in(line: str) -> re.Match[str] | None:
    """With no sign before them, the figures of "Certificado 03/2025" are a month."""
    found = _NUMBER.search(line)
    return found if found and (found["sign"] or not _WHEN.match(line, found.start("number"))) else None


def number_at(sheet: Sheet, index: int) -> int | None:
    line = _lines(sheet, range(index, index + 1))[0]
    found = _number_in(line) or _LABELLED.search(line)
    return int(found["number"]) if found else None


def read_titles(sheet: Sheet, rows: range, names: list[str]) -> Titles:
    """`names` are the sheet's and the file's, which say what the rows do not."""
    lines, named = _lines(sheet, rows), list(map(_plain, names))
    own = [line for line in lines if "anterior" not in line[: (found.end() if (found := _number_in(line)) else 0)]]
    numbers = [*map(_number_in, own), *map(_LABELLED.search, lines)]
    numbers += [_number_in(name) or _LABELLED.search(name) or re.fullmatch(_DIGITS, name) for name in named]
    name = _number_in(next(filter(None, named), ""))
    titles = Titles(named=int(name["number"]) if name else None)
    if found := next(filter(None, numbers), None):
        titles.number, titles.is_bis = int(found["number"]), bool(found["bis"])
        titles.heading = found.string[found.string.rfind("|", 0, found.start()) + 1 :].partition("|")[0].strip()
    revised = [titles.heading, *named, *(line for line in lines if "revision" in line)]
    titles.revision = next((int(one[1]) for one in map(_REVISION.search, revised) if one), 0)
    said: dict[str, list[date | str]] = defaultdict(list)
    for line in lines:
        _gather(line, said, titles)
    titles.day = next((when for when in said["day"] if isinstance(when, date)), None)
    titles.months = _months(said["month"]) or _months(said["span"]) or _months(said["bare"]) or _named_month(named)
    return titles


def _gather(line: str, said: dict[str, list[date | str]], titles: Titles) -> None:
    """Sorts a line's dates by the words before each, so that a base month or a day of signing is passed over."""
    number = _number_in(line)
    start, role = 0, None
    for found in _WHEN.finditer(line):
        if number and found.start() < number.end() <= found.end():
            continue
        after_number = number is not None and start <= number.end() <= found.start()
        before = line[number.end() if number and after_number else start : found.start()]
        before = re.sub(r"\b\d{1,2}(/\d{1,2})? al?\b", "desde", _REVISION.sub("", before))
        label = re.split(r"\|| - ", before.rstrip(" |:-("))[-1]
        is_day = _is_day(found[0])
        role = _role(label, role if start else None, is_day=is_day)
        start = found.end()
        try:
            when = dates.day_or_month(found[0])
        except Unreadable as error:
            titles.unreadable += [error] if role else []
        else:
            said[role or ""].append(when)


def _is_day(text: str) -> bool:
    return len(re.findall(r"\d+|[a-z]{3,}", text.replace("del", ""))) > 2


def _role(label: str, role_before: str | None, *, is_day: bool) -> str | None:
    words = phrase(label)
    if role_before is None and label.strip() in ("al", "a") and not is_day:
        return None
    if not words and label.strip() in ("", "al", "a") and role_before == "span":
        return "span"
    if not words <= _OWN | _OF_MONTH | _OF_SPAN | _OF_DAY:
        return None
    if words & _OF_SPAN or (is_day and not words and label.strip() == "del"):
        return "span"
    if words & _OF_DAY:
        return "day"
    if words & _OF_MONTH:
        return "span" if is_day else "month"
    return None if is_day else "bare"


def _months(stated: list[date | str]) -> set[str]:
    days = [when for when in stated if isinstance(when, date)]
    if len(days) == len(stated) == 2:
        return months_between(*days)
    return {when if isinstance(when, str) else month_of(when) for when in stated}


def months_between(first: date, last: date) -> set[str]:
    """From one month's last day, or up to the next one's first, is a single month too."""
    inside = timedelta(days=1 if (last - first).days > 2 else 0)
    return {month_of(first + inside), month_of(last - inside)}


def _named_month(names: list[str]) -> set[str]:
    for name in names:
        number = _number_in(name)
        for found in _WHEN.finditer(name, number.end() if number else 0):
            with suppress(Unreadable):
                if isinstance(when := dates.day_or_month(found[0]), str):
                    return {when}
    return set()
