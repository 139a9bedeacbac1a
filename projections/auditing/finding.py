"""A finding, and the severity and rule of each code."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from ledger.entries import Entry
from ledger.terms import Terms
from projections.auditing.clauses import clause
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import Missing
from projections.texts import Text

SEVERITIES = ("error", "warning", "note")
# The severity of each code, and the topic of the clause that it cites.
CODES = {
    "amount-differs": ("error", "adjustment"),
    "factor-differs": ("error", "factor"),
    "second-adjustment": ("error", "adjustment"),
    "over-certified": ("error", "certificate"),
    "overpaid": ("error", "payment"),
    "paid-without-guarantee": ("error", "payment_guarantee"),
    "guarantee-late": ("error", "guarantee"),
    "difference-late": ("error", "difference"),
    "inadmissible": ("error", "threshold"),
    "filed-late": ("error", "filing"),
    "guarantee-short": ("warning", "guarantee"),
    "enmienda-missing": ("warning", "enmienda"),
    "not-notified": ("warning", "notification"),
    "out-of-order": ("warning", "order"),
    "advance-missing": ("warning", "advance"),
    "request-behind-plan": ("warning", "plan"),
    "weights-unbalanced": ("warning", "weights"),
    "materials-insufficient": ("warning", "materials"),
    "not-first-publication": ("warning", "indices"),
    "index-missing": ("warning", "indices"),
    "threshold-missed": ("note", "threshold"),
    "delay-unattributed": ("note", "late_work"),
    "deadline-near": ("note", "filing"),
}


@dataclass(slots=True)
class Finding:
    """`overpaid` is what it adds to the pesos paid or certified above the due figure; below it, when negative."""

    code: str
    message: Text
    date: date
    events: list[int]
    certificate: int | None = None
    recorded: Decimal | None = None
    due: Decimal | None = None
    difference: Decimal | None = None
    cause: str | None = None
    overpaid: Decimal = ZERO
    severity: str = ""
    topic: str = ""
    in_pesos: bool = True

    def __post_init__(self) -> None:
        severity, topic = CODES[self.code]
        self.severity, self.topic = self.severity or severity, self.topic or topic
        if self.recorded is not None and self.due is not None:
            self.difference = self.recorded - self.due

    def rule(self, terms: Terms) -> Text:
        return Text("rule", rule=Text(f"rule.{self.code}"), clause=clause(terms, self.topic))

    def rank(self) -> tuple[Any, ...]:
        money = self.difference.copy_abs() if self.difference and self.in_pesos else ZERO
        return SEVERITIES.index(self.severity), money.copy_negate(), self.date, self.code


def found(code: str, message: Text, entry: Entry[Any], *others: Entry[Any] | None, **figures: Any) -> Finding:
    """A finding dated by its first event."""
    return Finding(code, message, entry.fact.date, positions(entry, *others), **figures)


def positions(*entries: Entry[Any] | None) -> list[int]:
    return list(dict.fromkeys(entry.position for entry in entries if entry))


def listing(wanted: Missing | Iterable[tuple[str, str]]) -> Text:
    """Series by period, as a phrase."""
    by_period: dict[str, list[str]] = {}
    for series, period in wanted.wanted if isinstance(wanted, Missing) else wanted:
        by_period.setdefault(period, []).append(series)
    by_series: dict[str, list[str]] = {}
    for period in sorted(by_period):
        by_series.setdefault(", ".join(by_period[period]), []).append(period)
    parts = [
        Text("series_for", series=series, periods=[Text("period", period=period) for period in periods])
        for series, periods in by_series.items()
    ]
    return Text("as_clauses", parts=parts)
