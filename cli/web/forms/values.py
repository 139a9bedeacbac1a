"""Values as an Argentine office types them, whatever the page's language."""

import re
from datetime import date
from decimal import Decimal

from ledger.domain.fields import FieldType
from ledger.domain.reference.series_names import Catalogue
from ledger.intake.reading.text import fold
from ledger.wording.spanish import SWAP_MARKS

DECIMAL = "comma"
_CODE_LAST = re.compile(r".*\[([^\[\]\s]+)\]")
_AS_DATA = re.compile(r"-?[0-9]{1,20}\.[0-9]{1,20}")
_ISO = re.compile(r"[0-9]{4}(-[0-9]{2}){1,2}")


def written(value: object, kind: FieldType) -> str:
    """Only pesos have their thousands parted, so that 1.196 read as a thousand shows as one."""
    if isinstance(value, Decimal):
        return format(value, ",f" if kind == "money" else "f").translate(SWAP_MARKS)
    words = "" if value is None else str(value)
    if isinstance(value, date) or (kind in ("day", "month") and _ISO.fullmatch(words)):
        return "/".join(reversed(words.split("-")))
    return words


def as_percent(share: Decimal) -> str:
    return f"{written(share.scaleb(2), 'number')}\xa0%"


def as_index(value: Decimal) -> str:
    """With its thousands parted, and then always with decimals, so that 1.196 read as a thousand shows as one."""
    words = written(value, "money")
    return f"{words},00" if "." in words and "," not in words else words


def from_link(words: str, kind: FieldType) -> str:
    """An address writes its values as JSON does."""
    return written(Decimal(words) if kind in ("money", "number") and _AS_DATA.fullmatch(words) else words, kind)


class SeriesNames:
    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue

    def offered(self, series: str) -> str:
        return f"{name} [{series}]" if (name := self.catalogue.name(series)) else series

    def all(self) -> list[str]:
        return sorted(map(self.offered, self.catalogue.known), key=fold)

    def chosen(self, words: str) -> str:
        """The code of one that was picked from the list, or whose name is its alone. Other words are the reader's."""
        if picked := _CODE_LAST.fullmatch(words):
            return picked[1]
        if not words or words in self.catalogue.known:
            return words
        named = [one for one in self.catalogue.known if fold(self.catalogue.name(one) or "") == fold(words)]
        return named[0] if len(named) == 1 else words
