"""The factor, in exact fractions. Like all of this model, it is written from the rules and shares no arithmetic with
the product. It takes from it only a contract's rules, its events in order, and the working days."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import floor

from ledger.months import add_months
from tests.support.histories import VARIED_INDICES, varied_book


def rounded(number, places):
    if places is None:
        return number
    return Fraction(floor(abs(number) * 10**places + Fraction(1, 2)), 10**places) * (1 if number > 0 else -1)


def r2(number):
    return rounded(number, 2)


def r4(number):
    return rounded(number, 4)


def in_fractions(record):
    """An event, the terms or the rules, with each Decimal as a Fraction."""
    fields = record._asdict() if isinstance(record, tuple) else dict(record)
    exact = {name: Fraction(value) if isinstance(value, Decimal) else value for name, value in fields.items()}
    return type("Record", (), exact | {"topic": getattr(record, "TOPIC", None), "fact": record})


@cache
def publications(series, month):
    rows = (row for row in VARIED_INDICES if (row["series"], row["period"]) == (series, month))
    return sorted((row["published"], Fraction(row["value"])) for row in rows)


@cache
def rate(series, month):
    day = varied_book().calendar.working_day_from(date.fromisoformat(f"{month}-15"))
    return Fraction([row["value"] for row in VARIED_INDICES if row["series"] == series and row["period"] <= day][-1])


class Indices:
    def __init__(self, terms, rules, base):
        self.terms, self.rules, self.base = terms, rules, base

    def step(self, number):
        return r4(number) if self.rules.rounding == "components" else number

    def value(self, series, month, day):
        known = [value for published, value in publications(series, month) if published <= day]
        return known[0 if self.rules.vintage == "first" else -1]

    def last_published(self, month, day):
        return min(month, add_months(f"{day:%Y-%m}", -1 if day.day >= 20 else -2))

    def weighed(self, name, month, day, base):
        if name not in self.terms.formula:
            return self.step(self.value(name, month, day) / self.value(name, base, day))
        parts = [(Fraction(one.weight), self.weighed(one.of, month, day, base)) for one in self.terms.formula[name]]
        total = sum(weight * value for weight, value in parts)
        if self.rules.unbalanced_weights == "normalise":
            total /= sum(weight for weight, _ in parts)
        return total if name == "FR" else self.step(total)

    def financing(self, month, base):
        if (cost := self.terms.financial_cost) is None:
            return 1
        stated = cost.base_rate if base == self.base else None
        rates = rate(cost.series, add_months(month, -1)), Fraction(stated or rate(cost.series, base))
        now, then = (self.step((1 + one / 12) ** (cost.days // 30) - 1) for one in rates)
        return 1 + Fraction(cost.k) * self.step((now - then) / then)

    def factor(self, month, day, base=None):
        base = base or self.base
        total = self.weighed("FR", self.last_published(month, day), day, base)
        return rounded(total * self.financing(month, base), self.rules.factor_decimals)

    def applied(self, factor, definitive=False):
        rules = self.rules
        if rules.factors == "applied":
            return factor
        share = (1 - rules.fixed_share) * (1 if definitive else rules.provisional_share)
        return 1 + rounded(share * (factor - 1), rules.applied_decimals)
