"""The factor, in exact fractions. Like all of this model, it is written from the rules and shares no arithmetic with
the product. It takes from it only a contract's rules, its events in order, and the working days."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import floor

from msgspec import Struct
from msgspec.structs import asdict

from ledger.domain.months import add_months, last_day
from scenarios.market import UNIT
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
    fields = asdict(record) if isinstance(record, Struct) else dict(record)
    exact = {name: Fraction(value) if isinstance(value, Decimal) else value for name, value in fields.items()}
    return type("Record", (), exact | {"topic": getattr(record, "TOPIC", None), "fact": record})


class Market:
    """Each month comes out on the 20th of the next: it is published then, or a late value stands in from then."""

    def __init__(self, rows):
        self.held = {}
        for row in sorted(rows, key=lambda row: row["published"]):
            self.held.setdefault((row["series"], row["period"]), []).append((row["published"], Fraction(row["value"])))
        self.is_late = len({row["published"] for row in rows}) == 1


VARIED_MARKET = Market(VARIED_INDICES)


@cache
def rate(series, month):
    day = varied_book().calendar.working_day_from(date.fromisoformat(f"{month}-15"))
    return Fraction([row["value"] for row in VARIED_INDICES if row["series"] == series and row["period"] <= day][-1])


def last_month_out(day):
    return add_months(f"{day:%Y-%m}", -1 if day.day >= 20 else -2)


class Indices:
    def __init__(self, terms, rules, base, market):
        self.terms, self.rules, self.base, self.market = terms, rules, base, market

    def step(self, number):
        return r4(number) if self.rules.rounding == "components" else number

    def value(self, series, month, day):
        """A stand-in, and the month of an early document, take the earliest value held."""
        held = self.market.held[series, month]
        known = [value for published, value in held if published <= day] or [held[0][1]]
        return known[0 if self.rules.vintage == "first" else -1]

    def terms_of(self, name="FR"):
        """Those that name a series."""
        formula = self.terms.formula or {}
        return [x for one in formula.get(name, ()) for x in (self.terms_of(one.of) if one.of in formula else [one])]

    def day_read(self, term, month):
        end = last_day(add_months(month, -(term.lag or 0)))
        return end.replace(day=min(term.day or 31, end.day))

    def is_out(self, term, month, day):
        if term.of == UNIT:
            return self.day_read(term, month) <= day
        return add_months(month, -(term.lag or 0)) <= last_month_out(day)

    def last_published(self, month, day):
        if not self.terms.formula:
            return min(month, last_month_out(day))
        while not all(self.is_out(term, month, day) for term in self.terms_of()):
            month = add_months(month, -1)
        return month

    def possibly_last(self, month, day):
        """A stand-in's month may have come out on any day from the 10th of the next to the end of the one after."""
        if not self.market.is_late:
            return [self.last_published(month, day)]
        back = (1, 2, 3) if day.day >= 10 else (2, 3)
        return [max(self.base, min(month, add_months(f"{day:%Y-%m}", -months))) for months in back]

    def read(self, term, month, day):
        period = self.day_read(term, month) if term.of == UNIT else add_months(month, -(term.lag or 0))
        return self.value(term.of, period, day)

    def ratio(self, term, month, day, base, own_day):
        """With no `base` it runs from the contract's own."""
        if term.of != UNIT:
            return self.step(self.read(term, month, day) / self.read(term, base or self.base, day))
        now = self.value(UNIT, own_day, day) if own_day and not term.lag else self.read(term, month, day)
        return self.step(now / (self.read(term, base, day) if base else self.value(UNIT, self.terms.base_day, day)))

    @property
    def stands_in(self):
        """A value dated by day never does."""
        return self.market.is_late and {term.of for term in self.terms_of()} != {UNIT}

    def units_margin(self, month, day):
        terms = self.terms_of()
        return self.read(terms[0], month, day) / 200 if [one.of for one in terms] == [UNIT] else 0

    def weighed(self, name, *when):
        formula = self.terms.formula
        parts = [
            (
                Fraction(1, len(formula[name])) if one.weight is None else Fraction(one.weight),
                self.weighed(one.of, *when) if one.of in formula else self.ratio(one, *when),
            )
            for one in formula[name]
        ]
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

    def factor(self, month, day, base=None, *, fallback=True, own_day=None):
        total = self.weighed("FR", self.last_published(month, day) if fallback else month, day, base, own_day)
        return rounded(total * self.financing(month, base or self.base), self.rules.factor_decimals)

    def applied(self, factor, definitive=False, *, repriced=False):
        rules = self.rules
        if rules.factors == "applied":
            return factor
        share = (1 - rules.fixed_share) * (1 if definitive else rules.provisional_share)
        return 1 + rounded(share * (factor - 1), None if repriced else rules.applied_decimals)
