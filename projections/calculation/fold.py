"""The one calculation: a fold of a contract's events, up to a day. Every output reads its result."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from typing import TypeVar, cast

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.history import History
from ledger.domain.months import add_months, month_of, month_range
from ledger.domain.values import Fact
from ledger.errors import Refused
from ledger.wording import tr
from projections.calculation.applying import (
    adjustments,
    advances,
    closing,
    paying,
    payments,
    redeterminations,
    settlements,
    work,
)
from projections.calculation.arithmetic import exact
from projections.calculation.indices.baskets import Basket, Baskets
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.memo import new_memo
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.method import Inputs, Method
from projections.calculation.pricing.monthly import Monthly
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.reading import Reading, reading_of
from projections.calculation.standing.records import Moment
from projections.calculation.standing.state import State
from projections.calculation.work.chronicle import Chronicle, supposed
from projections.calculation.work.works import Works

F = TypeVar("F", bound=Fact)
Apply = Callable[[State, Entry[F]], Decimal | None]


def _on(kind: type[F], apply: Apply[F]) -> tuple[type[Fact], Apply[Fact]]:
    """Has the type checker match each function with its event."""
    return kind, cast("Apply[Fact]", apply)


_APPLY = dict(
    [
        _on(ev.Advance, advances.instalment),
        _on(ev.Stockpile, advances.stockpile),
        _on(ev.Certificate, work.certificate),
        _on(ev.Delay, work.delay),
        _on(ev.Enmienda, work.enmienda),
        _on(ev.TaxChange, work.tax_change),
        _on(ev.Adjustment, adjustments.adjustment),
        _on(ev.AdvanceRedetermination, adjustments.advance_redetermination),
        _on(ev.Redetermination, redeterminations.redetermination),
        _on(ev.DifferenceCertificate, redeterminations.difference),
        _on(ev.Definitive, settlements.definitive),
        _on(ev.Rescission, closing.closing),
        _on(ev.FinalReception, closing.closing),
        _on(ev.Guarantee, payments.guarantee),
        _on(ev.Payment, payments.payment),
        _on(ev.Retention, payments.retention),
        _on(ev.Fine, payments.fine),
        _on(ev.Interest, payments.interest),
    ]
)
_METHODS: dict[str, type[Method]] = {"monthly": Monthly, "stepped": Stepped, "itemised": Itemised}


def _is_fined_by_the_day(entry: Entry[Fact]) -> bool:
    """Such a fine rests on all that its day approves, and so comes last."""
    return type(entry.fact) is ev.Fine and entry.fact.quantity is not None


class Calculation(State):
    @exact
    def __init__(self, history: History, book: IndexBook, as_of: date, reading: Reading | None = None) -> None:
        self.history, self.book, self.as_of, terms = history, book, as_of, history.terms
        if as_of < terms.date:
            cause = tr(
                "{contract} was signed on {signed}, after {day}", contract=terms.id, signed=terms.date, day=as_of
            )
            raise Refused(cause, tr("Name a later day."))
        reading = reading or reading_of(terms)
        inputs = Inputs(Works(history, Chronicle(history, as_of)), book, Baskets(terms.formula or {}), new_memo())
        super().__init__(_METHODS[reading.rules.method](inputs, reading), history.signing)
        self.moments: list[Moment] = []
        self._fold()
        advances.judge_instalments(self)
        self._project()

    def _fold(self) -> None:
        self.cover.strike(self.signing)
        self.moments.append(Moment(self.signing, None, self.balance))
        for day, entries in groupby(self.events.entries, lambda entry: entry.fact.date):
            for entry in sorted(entries, key=_is_fined_by_the_day):
                apply = _APPLY.get(type(entry.fact))
                self.moments.append(Moment(entry, apply(self, entry) if apply else None, self.balance))
            work.close_day(self)
            closing.close_day(self)
            paying.close_day(self)
            self.account.close_day(day)

    def _project(self) -> None:
        """What a settlement on the as-of day would give."""
        if not self.method.projects_definitive:
            return
        for one in self.adjustables:
            if one.settled_by is None and (one.number is not None or self.rules.redetermines_advance):
                found = self.method.price(one.work, self.occasion(one.work, self.as_of, definitive=True))
                one.definitive, one.awaits = (None, found) if isinstance(found, Missing) else (found, None)

    def supposing(self, fact: ev.Event, after: Entry[Fact] | None = None) -> "Calculation":
        """As if one more event were recorded: after all the others, or just after one of its day."""
        entries = self.events.entries[:]
        entries.insert(entries.index(after) + 1 if after else len(entries), supposed(fact))
        history = replace(self.history, events=entries)
        return Calculation(history, self.book, self.as_of, self.reading)

    def months(self) -> list[str]:
        """From the month after the base month to that of the reception, or else of the as-of day."""
        reception = self.events.first(ev.Reception)
        last = month_of(reception.fact.date if reception else self.as_of)
        return month_range(add_months(self.reading.base_month, 1), last)

    @cached_property
    @exact
    def factors(self) -> dict[str, Factor | Missing]:
        """The FRi of every published month. One that lacks only its rate has no figure."""
        if not (self.terms.formula and self.rules.uses_indices):
            return {}
        factors = self.method.factors
        published = (month for month in self.months() if isinstance(factors.basket(month, self.as_of), Basket))
        return {month: factors.factor(month, self.as_of) for month in published}

    def factor_history(self) -> dict[str, Decimal | None]:
        """By month: its FRi or, with stated factors, the last that a document states."""
        if self.rules.uses_indices:
            return {month: one.value if isinstance(one, Factor) else None for month, one in self.factors.items()}
        stated: dict[str, Decimal | None] = dict(self.documents.stated_factors)
        return dict(sorted((stated | self.method.stated_factors()).items()))
