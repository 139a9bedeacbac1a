"""A comma in a number, in a file parted by commas, whose row has room for one more cell."""

import re

from ledger.errors import excerpt
from ledger.intake.reading import cells
from ledger.intake.reading.sheets import Sheet
from ledger.intake.tables.headers import Header
from ledger.intake.tables.table import Table
from ledger.wording import tr

_NUMBERS = (cells.money, cells.money_or_share, cells.number, cells.coefficient, cells.index_value)
_WHOLE = re.compile(r"[-$ (]*[0-9]+(\.[0-9]{3})*")


def check_commas(table: Table, sheet: Sheet, header: Header, rows: range) -> None:
    """Where the next column takes any text, nothing else would notice the digits that fell into it."""
    names = {column: name for name, column in header.columns.items()}
    for column, name in names.items():
        after = names.get(column + 1)
        # In a plan with its months across, a column goes by its month.
        is_number = name not in header.layout.columns or header.layout.columns[name][0] in _NUMBERS
        if is_number and after in (None, "note", "ref", "concept", "description"):
            is_for_words = after not in (None, "ref") or header.titles[column + 1 : column + 2] == [""]
            _check_column(table, sheet, name, rows, len(header.titles), is_for_words=is_for_words)


def _check_column(table: Table, sheet: Sheet, name: str, rows: range, width: int, *, is_for_words: bool) -> None:
    column = table.headers[name][0]
    # A row that overflows the header is refused for that.
    filled = {index: row for index in rows if column + 1 < len(row := sheet.rows[index]) <= width}
    digits = {index: tail for index, row in filled.items() if (tail := str(row[column + 1])).isdigit()}
    split = {index: tail for index, tail in digits.items() if _may_be_split(str(filled[index][column]), tail)}
    if not split or len(split) < len(digits):
        return
    is_ragged = any(column < len(sheet.rows[index]) < width for index in rows)
    others_have_cents = any(re.search(r"[.,][0-9]{2}$", str(sheet.cell(index, column))) for index in rows)
    for index, tail in split.items():
        whole = str(filled[index][column])
        looks_split = "." in whole or not tail.strip("0")
        if looks_split or is_ragged or (len(tail) == 2 and (is_for_words or (others_have_cents and len(split) == 1))):
            from ledger.intake.tables.questions import ask

            doubt = tr(
                "a comma seems to have split {value} into two cells; if so, put quotes around it",
                value=excerpt(f"{whole},{tail}"),
            )
            ask(table, table.locate(index + 1, name), table.headers[name][1], doubt, ("count",))
            return


def _may_be_split(whole: str, tail: str) -> bool:
    """Into its decimals, or its thousands."""
    return _WHOLE.fullmatch(whole) is not None and (len(tail) < 3 or (len(tail) == 3 and len(whole) < 4))
