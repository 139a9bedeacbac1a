"""A contract's life in good order. Only its fines state an amount that the rules work out, and nothing is paid."""

from datetime import timedelta
from decimal import Decimal
from random import Random
from typing import Any

from ledger.domain import events as ev
from ledger.domain.months import add_months, month_of
from ledger.domain.terms import Plan
from projections.calculation.arithmetic import ZERO, exact, r2
from scenarios import market
from scenarios.contracts import Draft, day_of, split
from scenarios.varied.terms import SPARE_SERIES, base_prices, signed_contract


@exact
def life(random: Random, contract: str, regime: str) -> Draft:
    return _Life(random, signed_contract(random, contract, regime)).told()


class _Life:
    def __init__(self, random: Random, made: Draft) -> None:
        self.random, self.made, self.terms = random, made, made.terms
        self.rules = made.terms.resolved_rules()
        self.planned = [add_months(month_of(made.terms.date), 1 + step) for step in range(random.randrange(3, 8))]
        self.is_rescinded = self.chance(0.2)
        self.months = self.planned[:-1] if self.is_rescinded else self.planned
        self.certified: dict[int, str] = {}
        # The gross of each certificate, and under their kinds the advance and the stockpile that are redetermined.
        self.gross: dict[int | str, Decimal] = {}

    def told(self) -> Draft:
        self.certificates()
        self.advance()
        self.stockpiles()
        self.added_work()
        {"monthly": self.adjustments, "stepped": self.steps, "itemised": self.requests}[self.rules.method]()
        self.incidents()
        self.ending()
        self.made.events.sort(key=lambda event: event.date)
        return self.made

    def chance(self, odds: float) -> bool:
        return self.random.random() < odds

    def add(self, kind: type[ev.Event], month: str, later: int, day: int, /, **fields: Any) -> None:
        self.made.events.append(kind(date=day_of(month, later, day), **fields))

    def some_pesos(self) -> Decimal:
        return r2(self.terms.amount * self.random.randrange(10, 900) / 10_000)

    def factor(self, month: str) -> Decimal | None:
        """One that a document states, where the contract goes by those."""
        rise = 400 * len([one for one in self.planned if one <= month]) + self.random.randrange(-600, 600)
        return None if self.rules.uses_indices else 1 + Decimal(rise).scaleb(-4)

    def printed(self, number: int | str, month: str) -> dict[str, Decimal | None]:
        """How a monthly document gives its price: by a factor, by the gross at the new prices, or by both."""
        factor = self.factor(month)
        if factor is None or self.chance(0.7):
            return {"factor": factor}
        unprinted = Decimal(self.random.randrange(100)).scaleb(-6)
        return {"repriced": r2(self.gross[number] * (factor + unprinted)), "factor": self.random.choice((None, factor))}

    def variation(self) -> Decimal | None:
        return None if self.rules.uses_indices else Decimal(self.random.randrange(-1200, 2500)).scaleb(-4)

    def advance(self) -> None:
        first, advance = self.months[0], r2(self.terms.amount * self.terms.advance_share)
        if advance and self.chance(0.3):
            self.add(ev.Advance, first, -1, 20, amount=r2(advance / 3))
            self.add(ev.Advance, first, self.random.choice((0, 0, 1)), 2, amount=advance - r2(advance / 3))
        elif advance:
            self.add(ev.Advance, first, self.random.choice((0, 0, 2)), 23)
        if advance and self.rules.redetermines_advance and self.chance(0.8):
            self.gross["advance"] = advance
            self.add(ev.AdvanceRedetermination, first, 2, 24, period=first, **self.printed("advance", first))

    def stockpiles(self) -> None:
        bought = [(place, month) for place, month in enumerate(self.months[:2], 1) if self.chance(0.2)]
        for place, month in bought:
            # With the advance, they stay within the work that is left.
            left = self.terms.amount - sum(self.gross[number] for number in range(1, place + 1))
            amount = min(self.some_pesos(), r2(left / 20))
            self.add(ev.Stockpile, month, 1, self.random.choice((2, 5, 25)), amount=amount)
        if bought and self.rules.redetermines_advance and self.chance(0.7):
            self.gross["stockpile"], period = amount, self.random.choice(self.months[:2])
            printed = self.printed("stockpile", period)
            self.add(ev.AdvanceRedetermination, month, 3, 23, period=period, kind="stockpile", **printed)

    def parts(self) -> list[Decimal]:
        cents = split(self.random, int(self.terms.amount * 100), len(self.planned))
        return [Decimal(part).scaleb(-2) for part in cents]

    def certificates(self) -> None:
        for approved in (self.terms.date, day_of(self.months[1], 0, 3))[: self.random.choice((0, 1, 1, 1, 2))]:
            self.made.plans.append(Plan(date=approved, months=dict(zip(self.planned, self.parts(), strict=True))))
        amounts, prices = self.parts(), base_prices(self.made.items)
        quantities = {one.item: split(self.random, int(one.quantity), len(amounts)) for one in self.made.items}
        for place, month in enumerate(self.months):
            lines = tuple(ev.Line(item=item, quantity=Decimal(parts[place])) for item, parts in quantities.items())
            work = {"lines": lines} if lines else {"amount": amounts[place]}
            self.add(ev.Certificate, month, 1, 5, number=place + 1, period=month, **work)
            by_item = sum((r2(line.quantity * prices[line.item]) for line in lines), ZERO)
            self.certified[place + 1], self.gross[place + 1] = month, by_item or amounts[place]
            if self.chance(0.25):
                self.add(ev.Delay, month, 1, self.random.choice((7, 7, 27)), certificate=place + 1)

    def added_work(self) -> None:
        month, items = self.months[1], self.made.items
        amount, quantity = self.some_pesos(), Decimal(self.random.randrange(1, 300))
        added = {"lines": (ev.PricedLine(item="1", quantity=quantity),)} if items else {"amount": amount}
        if self.chance(0.3):
            built = {"lines": (ev.Line(item="1", quantity=quantity),)} if items else added
            self.add(ev.Enmienda, month, 0, 10, number=101, **added)
            self.add(ev.Certificate, month, 1, 4, number=101, period=month, kind="additional", **built)
            self.certified[101], self.gross[101] = month, amount
        elif self.chance(0.3):
            self.add(ev.Enmienda, self.months[-1], 0, 28, number=102, kind="current-prices", **added)

    def adjustments(self) -> None:
        for number, month in self.certified.items():
            if self.chance(0.9):
                day = self.random.choice((10, 24, 24))
                self.add(ev.Adjustment, month, 1, day, certificate=number, **self.printed(number, month))
                if self.rules.readjusts and self.chance(0.5):
                    self.add(ev.Adjustment, month, 2, 22, certificate=number, **self.printed(number, month))

    def optional_adjustments(self) -> None:
        for number, month in self.certified.items():
            for later in (1, 3):
                if self.chance(0.25):
                    self.add(ev.Adjustment, month, later, self.random.choice((9, 23)), certificate=number)

    def step(self, month: str) -> dict[str, Decimal | None]:
        return {"variation": self.variation()} if self.rules.jumps == "chained" else {"factor": self.factor(month)}

    def steps(self) -> None:
        for number, month in enumerate(self.months, 1):
            if self.chance(0.6):
                # Some are approved before their month is out, and some after the next month's.
                later = self.random.choice((1, 1, 1, 3))
                day = self.random.choice((18, 22, 22, 22))
                self.add(ev.Redetermination, month, later, day, number=number, period=month, **self.step(month))
                if self.rules.amends_each_step or self.chance(0.5):
                    kind = self.random.choice((None, "redetermination"))
                    self.add(ev.Enmienda, month, later, 26, number=number, period=month, kind=kind)
                    self.add(ev.DifferenceCertificate, month, later, 27, number=number)
        self.optional_adjustments()

    def requests(self) -> None:
        for number, month in enumerate(self.months, 1):
            if self.chance(0.4):
                continue
            is_filed, kind = self.chance(0.8), self.random.choice(("general", "general", "labour"))
            if is_filed:
                claim, day = self.random.choice((None, None, Decimal("0.11"))), self.random.choice((10, 20, 27))
                self.add(ev.Request, month, 1, day, number=number, period=month, variation=claim, kind=kind)
            # Some are decided after those of later months.
            later = self.random.choice((2, 2, 2, 5))
            if is_filed and self.chance(0.15):
                self.add(ev.Rejection, month, later, 8, number=number)
            else:
                self.add(ev.Redetermination, month, later, 8, number=number, period=month, variation=self.variation())
                if self.chance(0.3):
                    self.add(ev.Enmienda, month, later, 9, number=number, period=month, kind="redetermination")
            self.add(ev.Notification, month, later, 10, number=number)
        self.optional_adjustments()

    def by_month(self) -> list[str]:
        """The monthly series that its prices follow."""
        return [one for one in self.made.history().priced_series() if one not in market.DATED_BY_DAY]

    def incidents(self) -> None:
        first, second = self.months[:2]
        self.made.events.append(ev.Start(date=self.terms.date + timedelta(days=10)))
        if self.chance(0.3):
            self.add(ev.Suspension, second, 0, 2)
            self.add(ev.Resumption, second, 0, self.random.randrange(3, 28))
        if self.chance(0.3):
            self.add(ev.Extension, second, 1, 1, quantity=self.random.randrange(1, 90))
        if self.chance(0.2):
            self.add(ev.TaxChange, second, self.random.choice((0, 2)), 1, period=second, factor=Decimal("1.015"))
        for kind in (ev.Fine, ev.Interest):
            if self.chance(0.3):
                self.add(kind, second, 1, 12, amount=self.some_pesos(), certificate=self.random.choice((None, 1)))
        if self.terms.fine_per_day and self.chance(0.7):
            days = self.random.randrange(1, 60)
            amount = r2(self.terms.fine_per_day * days * self.terms.amount)
            self.add(ev.Fine, second, self.random.choice((2, 4)), 13, amount=amount, quantity=days)
        if self.rules.uses_indices and self.by_month() and self.chance(0.15):
            old = self.random.choice(self.by_month())
            self.add(ev.IndexReplaced, first, 1, 21, period=first, old_series=old, new_series=SPARE_SERIES)

    def definitive(self, month: str, later: int, number: int, settled: list[int], period: str | None) -> None:
        if self.rules.method == "stepped" and not self.made.items:
            if self.rules.provisional_share < 1:
                self.add(ev.Definitive, month, later, 28, number=number, period=period, amount=self.some_pesos())
            return
        needs_rows = self.rules.method == "monthly" and not self.rules.uses_indices
        rows = self.rows(settled) if needs_rows or self.chance(0.3) else None
        self.add(ev.Definitive, month, later, 28, number=number, period=period, factors=rows)

    def rows(self, settled: list[int]) -> list[dict[str, Any]]:
        if self.rules.method != "monthly":
            return [{"certificate": one} for one in settled]
        rows: list[dict[str, Any]] = [{"certificate": one} | self.printed(one, self.certified[one]) for one in settled]
        # The advance goes with the first certificate, and the stockpile with the last.
        for kind, number in (("advance", 1), ("stockpile", len(self.months))):
            if kind in self.gross and number in settled:
                rows.append({"kind": kind} | self.printed(kind, self.months[0]))
        return rows

    def ending(self) -> None:
        first, last, unsettled = self.months[0], self.months[-1], list(self.certified)
        if self.chance(0.2):
            self.definitive(first, 3, 1, [unsettled.pop(0)], first)
        elif self.rules.method == "monthly" and self.rules.uses_indices and self.by_month() and self.chance(0.15):
            # The second certificate is issued, and its month is not out yet.
            self.add(ev.Definitive, self.months[1], 1, 8, number=1)
            unsettled.pop(0)
        if self.is_rescinded:
            self.add(ev.Rescission, last, 1, 28)
        elif self.chance(0.9):
            self.add(ev.Reception, last, 1, 28)
            self.add(ev.DefinitiveFiled, last, 3, 1)
            if self.chance(0.5):
                self.add(ev.FinalReception, last, 6, 1)
        if self.chance(0.7):
            self.definitive(last, 4, 2, unsettled, None)
            if self.rules.method == "stepped" and self.chance(0.15):
                self.add(ev.Redetermination, last, 5, 22, number=len(self.months) + 1, period=last, **self.step(last))
