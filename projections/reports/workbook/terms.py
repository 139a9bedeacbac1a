"""The sheet of the terms and the rules, on which every other formula draws."""

from decimal import Decimal

from ledger.wording import Text
from projections.calculation.fold import Calculation
from projections.reports.workbook.grid import Book, Cell, Input, Ref, to_places
from projections.texts.settings import MEANINGS, value_of

_SHARES = ("provisional_share", "fixed_share", "threshold")
_NAMES = {
    "amount": Text("Original amount"),
    "advance_share": Text("Advance share"),
    "guarantee_share": Text("Guarantee share"),
    "provisional_share": Text("Provisional share"),
    "fixed_share": Text("Fixed share"),
    "threshold": Text("Threshold"),
    "k": Text("k, weight of the financial cost"),
    "days": Text("n, days to pay"),
    "base_rate": Text("Base rate"),
    "fine_per_day": Text("Fine for each day"),
}


class TermsSheet:
    def __init__(self, book: Book, calculation: Calculation) -> None:
        self.calculation, self.rules, self.say = calculation, calculation.rules, book.say
        self.sheet = book.sheet("terms", {"figure": "prose", "value": "money", "rule": "text"})
        terms, cost = calculation.terms, calculation.terms.financial_cost
        stated: dict[str, Decimal | int | None] = {
            "amount": terms.amount,
            "advance_share": terms.advance_share,
            "guarantee_share": terms.guarantee_share,
            "fine_per_day": terms.fine_per_day,
        }
        for name, value in self.rules.in_force().items():
            stated |= {name: value} if name in _SHARES and isinstance(value, Decimal) else {}
        stated |= {"k": cost.k, "days": cost.days, "base_rate": cost.base_rate} if cost else {}
        self._cells = {
            name: self.add(_NAMES[name], Input(value, {"amount": "money", "days": "whole"}.get(name, "factor")))
            for name, value in stated.items()
            if value is not None
        }

    def __getitem__(self, name: str) -> Ref:
        return self._cells[name]

    def add(self, name: Text | str, value: Cell) -> Ref:
        return self.sheet.add(figure=name, value=value)["value"]

    def add_rules(self) -> None:
        """Those that shape the formulas, and are no input of theirs."""
        for rule, value in self.rules.in_force().items():
            if rule not in _SHARES and value is not None:
                self.sheet.add(figure=MEANINGS[rule], rule=self.say.show(value_of(rule, value)))

    def applied(self, factor: object, *, definitive: bool = False, unrounded: bool = False) -> str:
        """A(F)."""
        if self.rules.factors == "applied":
            return str(factor)
        share = "" if definitive else f"*{self['provisional_share']}"
        places = None if unrounded else self.rules.applied_decimals
        return "1+" + to_places(f"(1-{self['fixed_share']}){share}*({factor}-1)", places)
