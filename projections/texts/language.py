"""A sentence not yet in any language, and the ways in which each language writes figures and dates."""

import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any

from ledger.errors import Refused, excerpt
from ledger.values import WIDE, plain
from ledger.wording import LANGUAGES, tr
from ledger.wording.keyed import CATALOGUE

_SWAP_MARKS = str.maketrans(",.", ".,")
_FIELD = re.compile(r"\{(\w+)(?::(\w+))?\}")
_SHOWN = Decimal("1e-8")


class Text:
    """A key of the catalogue, with the values of its fields."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key, self.values = key, values


@cache
def _pieces(key: str, language: int) -> list[str]:
    return _FIELD.split(CATALOGUE[key][language])


class Language:
    def __init__(self, code: str = "en") -> None:
        code = str(code).lower()
        if code not in LANGUAGES:
            raise Refused(tr("there is no language {code}", code=excerpt(code)), tr("Name en or es."))
        self.code, self.spanish = code, code == "es"
        self._column = LANGUAGES.index(code)

    def __call__(self, key: str, /, **values: Any) -> str:
        pieces = _pieces(key, self._column)
        said = [pieces[0]]
        for place in range(1, len(pieces), 3):
            value, style = values[pieces[place]], pieces[place + 1]
            said += getattr(self, style)(value) if style else self.show(value), pieces[place + 2]
        return "".join(said)

    def knows(self, key: str) -> bool:
        return key in CATALOGUE

    def show(self, value: Any) -> str:
        if type(value) is str:
            return value
        if type(value) is Text:
            return self(value.key, **value.values)
        if type(value) is Decimal:
            return self.number(value)
        if isinstance(value, date):
            return f"{value.day:02}/{value.month:02}/{value.year}" if self.spanish else value.isoformat()
        if isinstance(value, bool):
            return self("yes" if value else "no")
        if isinstance(value, list):
            return ", ".join(map(self.show, value))
        return "" if value is None else str(value)

    def number(self, value: Decimal) -> str:
        written = format(value if value else value.copy_abs(), ",f")
        return written.translate(_SWAP_MARKS) if self.spanish else written

    # The styles that a field of the catalogue may name, as in {amount:pesos}.

    def pesos(self, value: Decimal) -> str:
        return f"$\xa0{self.number(value)}"

    def signed(self, value: Decimal) -> str:
        return ("+" if value > 0 else "") + self.number(value)

    def percent(self, value: Decimal) -> str:
        return f"{self.number(value.scaleb(2, WIDE).normalize(WIDE))}\xa0%"

    def long(self, value: Decimal) -> str:
        """An unrounded figure: whole if it ends within eight places, else cut there and marked."""
        cut = value.quantize(_SHOWN, "ROUND_DOWN", WIDE)
        if cut != value:
            return self.number(cut) + "…"
        return self.number(value if str(value)[-5:-4] == "." or str(value)[-3:-2] == "." else value.normalize(WIDE))

    def period(self, value: str) -> str:
        return "/".join(reversed(value.split("-"))) if self.spanish else value

    def moment(self, value: str) -> str:
        return f"{self.period(value[:10])} {value[11:19]} UTC"

    def capital(self, value: Any) -> str:
        words = self.show(value)
        return words[:1].upper() + words[1:]

    def note(self, words: str) -> str:
        """A contract's note is its author's own, and only the bundled examples' have a Spanish."""
        if not self.spanish:
            return words
        from ledger.wording.messages import examples

        return examples.SPANISH.get(words, words)

    def factors(self, values: list[Decimal]) -> str:
        return "".join(f"{self.number(value)} × " for value in values)

    def sentences(self, values: list[Any]) -> str:
        return " ".join(map(self.show, values))

    def alternatives(self, values: list[Any]) -> str:
        return self("alternatives").join(map(self.show, values))

    def clauses(self, values: list[Any]) -> str:
        return "; ".join(map(self.show, values))

    def data(self, value: Any) -> Any:
        """For JSON: figures and days as exact strings, and only the sentences in this language."""
        if type(value) is Text:
            return self.show(value).replace("\xa0", " ")
        if isinstance(value, Mapping):
            return {key: self.data(inner) for key, inner in value.items()}
        if isinstance(value, list | tuple):
            return [self.data(inner) for inner in value]
        if isinstance(value, Decimal):
            return plain(value)
        if isinstance(value, date):
            return value.isoformat()
        return value
