"""How each language words a sentence, and writes its figures and days."""

from collections.abc import Mapping
from datetime import date, datetime
from decimal import Context, Decimal
from functools import cache
from string import Formatter
from typing import Any

from ledger.wording import spanish
from ledger.wording.catalogue import spanish_of
from ledger.wording.text import Text

LANGUAGES = ("en", "es")
# The methods that a field may name, as in {amount:pesos}. It may also name one of `spanish.STYLES`, or one of
# Python's formats for a number, as in {count:,}.
STYLES = frozenset(
    {"pesos", "signed", "percent", "long", "period", "moment", "capital", "lower", "note"}
    | {"factors", "sentences", "alternatives", "clauses"}
)
_SHOWN = Decimal("1e-8")
# So that a caller's own decimal context changes nothing.
_WIDE = Context(prec=100)


@cache
def _pieces(english: str, context: str, in_spanish: bool) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(spanish_of(english, context) if in_spanish else english))


def _no_minus_on_zero(number: Decimal) -> Decimal:
    return number if number else number.copy_abs()


class Language:
    """It is usually named `say`: `say("Due on {day}", day=day)`, or `say(text)` for a `Text`."""

    def __init__(self, code: str = "en") -> None:
        self.code, self.spanish = code, code == "es"

    def __call__(self, sentence: str | Text, /, context: Any = "", **values: Any) -> str:
        if isinstance(sentence, Text):
            return self(sentence.english, sentence.context, **sentence.values | values)
        said = []
        for words, name, style, as_repr in _pieces(sentence, context, self.spanish):
            said.append(words)
            if name:
                said.append(repr(values[name]) if as_repr else self.field(values[name], style))
        return "".join(said)

    def field(self, value: Any, style: str | None) -> str:
        if not style:
            return self.show(value)
        if style in STYLES:
            written: str = getattr(self, style)(value)
            return written
        if style in spanish.STYLES:
            return spanish.STYLES[style](value) if self.spanish else str(value)
        return self._marked(format(value, style))

    def show(self, value: Any) -> str:
        if type(value) is str:
            return value
        if type(value) is Text:
            return self(value)
        if type(value) is Decimal:
            return self.number(value)
        if isinstance(value, date):
            return f"{value.day:02}/{value.month:02}/{value.year}" if self.spanish else value.isoformat()
        if isinstance(value, bool):
            return self(Text("yes") if value else Text("no"))
        if isinstance(value, list):
            return ", ".join(map(self.show, value))
        return "" if value is None else str(value)

    def _marked(self, number: str) -> str:
        return number.translate(spanish.SWAP_MARKS) if self.spanish else number

    def number(self, value: Decimal) -> str:
        return self._marked(format(_no_minus_on_zero(value), ",f"))

    def pesos(self, value: Decimal) -> str:
        return f"$\xa0{self.number(value)}"

    def signed(self, value: Decimal) -> str:
        return ("+" if value > 0 else "") + self.number(value)

    def percent(self, value: Decimal) -> str:
        return f"{self.number(value.scaleb(2, _WIDE).normalize(_WIDE))}\xa0%"

    def long(self, value: Decimal) -> str:
        """An unrounded figure: whole if it ends within eight places, else cut there and marked."""
        cut = value.quantize(_SHOWN, "ROUND_DOWN", _WIDE)
        if cut != value:
            return self.number(cut) + "…"
        return self.number(value if str(value)[-5:-4] == "." or str(value)[-3:-2] == "." else value.normalize(_WIDE))

    def period(self, value: object) -> str:
        return spanish.period(value) if self.spanish else str(value)

    def moment(self, value: str) -> str:
        """On this machine's clock, with its offset, so that a paper reads the same anywhere."""
        local = datetime.fromisoformat(value).astimezone()
        return f"{self.period(local.date().isoformat())} {local:%H:%M:%S} ({local.isoformat()[-6:]})"

    def capital(self, value: Any) -> str:
        words = self.show(value)
        return words[:1].upper() + words[1:]

    def lower(self, value: Any) -> str:
        words = self.show(value)
        return words[:1].lower() + words[1:]

    def note(self, words: str) -> str:
        """A contract's note is its author's own, and only the bundled examples' have a Spanish."""
        return spanish_of(words, "example") if self.spanish else words

    def factors(self, values: list[Decimal]) -> str:
        return "".join(f"{self.number(value)} × " for value in values)

    def sentences(self, values: list[Any]) -> str:
        return " ".join(map(self.show, values))

    def alternatives(self, values: list[Any]) -> str:
        return self(Text(", or if ")).join(map(self.show, values))

    def clauses(self, values: list[Any]) -> str:
        return "; ".join(map(self.show, values))

    def data(self, value: Any) -> Any:
        """For JSON: figures and days as exact strings, and only the sentences in this language."""
        if type(value) is Text:
            return self(value).replace("\xa0", " ")
        if isinstance(value, Mapping):
            return {key: self.data(inner) for key, inner in value.items()}
        if isinstance(value, list | tuple):
            return [self.data(inner) for inner in value]
        if isinstance(value, Decimal):
            return format(_no_minus_on_zero(value), "f")
        if isinstance(value, date):
            return value.isoformat()
        return value
