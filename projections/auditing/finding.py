"""A finding, and the severity of each code."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from ledger.terms import Terms
from ledger.topics import TOPIC_OF
from ledger.values import Fact
from projections.auditing.clauses import clause
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import Missing
from projections.calculation.indices.publications import Publication
from projections.calculation.standing.verdicts import Check
from projections.texts import Text

SEVERITIES = ("error", "warning", "note")
_BY_SEVERITY = {
    "error": (
        *("amount-differs", "self-contradictory", "factor-differs", "second-adjustment", "approved-over-due"),
        *("over-certified", "overpaid", "certificate-ahead", "paid-without-guarantee", "guarantee-late"),
        *("difference-late", "inadmissible", "filed-late"),
    ),
    "warning": (
        *("owed-to-owner", "guarantee-short", "enmienda-missing", "not-notified", "out-of-order", "advance-missing"),
        *("request-behind-plan", "advance-unrecovered", "retention-short", "overdue", "certificate-after-reception"),
        *("plan-total", "late-work-unpriced", "enmienda-doubtful", "weights-unbalanced", "materials-insufficient"),
        *("not-first-publication", "index-missing", "premature", "payment-repeated"),
    ),
    "note": ("threshold-missed", "delay-unattributed", "deadline-near", "not-recomputed"),
}
# The usual severity of each.
CODES = {code: severity for severity, codes in _BY_SEVERITY.items() for code in codes}


class Said(NamedTuple):
    message: Text
    causes: Sequence[str] = ()
    cause: str | None = None


@dataclass(slots=True)
class Finding:
    """It is dated by its first event, unless it has a day of its own."""

    code: str
    # A wrong amount's waits until it is read: a count needs no causes, and each one tried works the contract out again.
    wording: Text | Callable[[], Said]
    rests_on: Sequence[Entry[Fact] | Publication | None]
    certificate: int | None = None
    recorded: Decimal | None = None
    due: Decimal | None = None
    difference: Decimal | None = None
    # What it adds to the audit's `overstated`; to `understated`, when negative.
    overstated: Decimal = ZERO
    day: dt.date | None = None
    severity: str = ""
    topic: str = ""
    in_pesos: bool = True
    # A later document or refund has made it good.
    undone: bool = False

    def __post_init__(self) -> None:
        self.severity, self.topic = self.severity or CODES[self.code], self.topic or TOPIC_OF[self.code]
        if self.recorded is not None and self.due is not None:
            self.difference = self.recorded - self.due

    def said(self) -> Said:
        return Said(self.wording) if isinstance(self.wording, Text) else self.wording()

    @property
    def month(self) -> object:
        """The one that it names, which tells apart the findings that rest on one event."""
        return self.wording.values.get("month") if isinstance(self.wording, Text) else None

    @property
    def grounds(self) -> list[Entry[Fact] | Publication]:
        return list(dict.fromkeys(filter(None, self.rests_on)))

    @property
    def events(self) -> list[int]:
        return [one.position for one in self.grounds]

    @property
    def date(self) -> dt.date:
        first = self.grounds[0]
        return self.day or (first.published if isinstance(first, Publication) else first.fact.date)

    def rule(self, terms: Terms) -> Text:
        rule = Text(f"rule.{self.code}")
        if self.code == "not-first-publication" and terms.resolved_rules().vintage != "first":
            rule = Text("rule.not-first-publication.latest")
        return Text("rule", rule=rule, clause=clause(terms, self.topic, self.code))

    def rank(self) -> tuple[int, bool, Decimal, dt.date, str]:
        money = self.difference.copy_abs() if self.difference and self.in_pesos else ZERO
        return SEVERITIES.index(self.severity), self.undone, money.copy_negate(), self.date, self.code


def subject(entry: Entry[Fact], certificate: int | None = None) -> Text:
    """An event, as a sentence names it; for a definitive, one certificate's row."""
    fact, number = entry.fact, None
    if isinstance(fact, ev.Definitive) and certificate is not None:
        return Text("subject.definitive.row", number=fact.number, certificate=certificate)
    if isinstance(fact, ev.Numbered):
        number = fact.number
    elif isinstance(fact, ev.OnCertificate):
        number = fact.certificate
    return Text(f"subject.{fact.TOPIC}", number=number, day=fact.date)


def subject_of(check: Check) -> Text:
    return subject(check.entry, check.statement.certificate)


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
