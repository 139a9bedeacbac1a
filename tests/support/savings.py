"""One table of Spanish text, saved as each kind of file, in other encodings, separators and spellings."""

import re
from decimal import Decimal

from ledger.intake.reading.text import fold
from tests.support.offices import rows
from tests.support.spellings import write_text, write_workbook

_NUMBER = re.compile(r"[0-9.]+,[0-9]+")


def _english(cell):
    return cell.translate(str.maketrans(".,", ",.")) if _NUMBER.fullmatch(cell) else cell


def _shouted(cell):
    return re.sub("[áéíóú]", lambda found: fold(found[0]), cell.lower()).upper()


def _held(cell):
    is_number = _NUMBER.fullmatch(cell) or cell.isdecimal()
    return Decimal(cell.replace(".", "").replace(",", ".")) if is_number else cell


SAVINGS = {
    "utf-8": (".csv", str, {}),
    "windows": (".csv", _english, {"encoding": "cp1252", "delimiter": ","}),
    "utf-16": (".tsv", _shouted, {"encoding": "utf-16", "delimiter": "\t"}),
    "xlsx": (".xlsx", _held, None),
    "xls": (".xls", _held, None),
    "ods": (".ods", _held, None),
}


def saved(folder, name, text, saving):
    ending, spelt, options = SAVINGS[saving]
    table = [list(map(spelt, row)) for row in rows(text)]
    if options is None:
        write_workbook(folder / f"{name}{ending}", {"Hoja1": table})
    else:
        write_text(folder / f"{name}{ending}", table, **options)
