"""Which mark is the decimal one, decided by what each column can hold."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from ledger.errors import excerpt
from ledger.intake.reading.numbers import Typed, Unreadable, other_mark, places_of
from ledger.wording import tr

# The numbers that vouch for one another: all of a table's pesos, all its coefficients, or one other column.
PESOS: Literal["$"] = "$"
COEFFICIENTS: Literal["×"] = "×"


class Marks:
    def __init__(self, numbers: Iterable[tuple[str, Typed]], option: str | None, delimiter: str | None) -> None:
        self.option = option
        self.proofs: dict[str, Counter[str]] = defaultdict(Counter)
        # Pesos written with three decimals or more throughout, as a program dumps them.
        self.long_pesos = False
        self.elsewhere: set[str] = set()
        for pool, number in numbers:
            if number.mark:
                self.proofs[pool][number.mark] += 1
                self.long_pesos |= pool == PESOS and not number.percent and _decimals(number) > 2
                # People type a factor with a point in a file that has commas, so it vouches for nothing.
                if pool != COEFFICIENTS or number.mark == "," or delimiter == ",":
                    self.elsewhere.add(number.mark)

    def _of(self, pool: str) -> str | None:
        proofs = self.proofs[pool]
        if len(proofs) < 2:
            return next(iter(proofs), None)
        return self.option or max(proofs, key=lambda mark: proofs[mark])

    def read(self, pool: str, number: Typed) -> tuple[Decimal, bool]:
        """The value, and whether the rest of the table bears it out."""
        own = self._of(pool)
        if not number.is_ambiguous:
            if pool != COEFFICIENTS and number.mark not in (None, own):
                cause = tr(
                    "{value} does not use '{mark}' as its decimal mark, as other numbers in the table do",
                    value=excerpt(number.text),
                    mark=own,
                )
                raise Unreadable(cause, tr("Write them all the same way."))
            return number.value(None), True
        if number.percent:
            return number.value(number.lone_mark), True
        thousands = other_mark(number.lone_mark)
        if self.option:
            if own not in (None, self.option) and not (pool == PESOS and self.option == thousands):
                cause = tr(
                    "{value} is ambiguous: --decimal says '{option}', and the rest of its column uses '{mark}'",
                    value=excerpt(number.text),
                    option=self.option,
                    mark=own,
                )
                raise Unreadable(cause, tr("Leave out --decimal, or write this number in a way that is plain."))
            return number.value(self.option), self.elsewhere != {other_mark(self.option)}
        if pool != PESOS:
            return number.value(own or (next(iter(self.elsewhere)) if len(self.elsewhere) == 1 else None)), True
        if own == number.lone_mark:
            return number.value(own if self.long_pesos else None), True
        # Pesos have at most two decimals, so three digits after a mark are thousands.
        return number.value(thousands), thousands in self.elsewhere


def _decimals(number: Typed) -> int:
    return places_of(number.value(None))
