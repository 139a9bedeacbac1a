"""A finding, and the severity of each code."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.terms import Terms
from ledger.domain.topics import TOPIC_OF
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.auditing.clauses import clause
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import Missing
from projections.calculation.indices.publications import Publication
from projections.calculation.standing.verdicts import Check

SEVERITIES = ("error", "warning", "note")
_BY_SEVERITY = {
    "error": (
        *("amount-differs", "self-contradictory", "factor-differs", "second-adjustment", "approved-over-due"),
        *("over-certified", "overpaid", "certificate-ahead", "paid-without-guarantee", "guarantee-late"),
        *("difference-late", "inadmissible", "filed-late", "advance-excessive"),
    ),
    "warning": (
        *("owed-to-owner", "guarantee-short", "enmienda-missing", "not-notified", "out-of-order", "advance-missing"),
        *("request-behind-plan", "advance-unrecovered", "retention-short", "overdue", "certificate-after-reception"),
        *("plan-total", "late-work-unpriced", "enmienda-doubtful", "weights-unbalanced", "materials-insufficient"),
        *("not-first-publication", "index-missing", "premature", "payment-repeated"),
    ),
    "note": ("threshold-missed", "delay-unattributed", "deadline-near", "not-recomputed", "never-adjusted"),
}
# The usual severity of each.
CODES = {code: severity for severity, codes in _BY_SEVERITY.items() for code in codes}
# The rule that each one breaks.
RULES = {
    "amount-differs": Text("A stated amount must be the one due"),
    "factor-differs": Text("A stated factor must be the one due"),
    "second-adjustment": Text("One adjustment for each certificate"),
    "over-certified": Text("No more is certified than was contracted"),
    "overpaid": Text("No more is paid than is payable"),
    "paid-without-guarantee": Text("The guarantee is topped up before payment"),
    "guarantee-late": Text("The guarantee is topped up within 10 days of the enmienda"),
    "difference-late": Text("Differences are certified within 10 days"),
    "inadmissible": Text("Only an admissible redetermination moves prices"),
    "filed-late": Text("The definitive calculation is filed in time after the reception"),
    "guarantee-short": Text("The guarantee follows the updated amount"),
    "enmienda-missing": Text("Each redetermination has its enmienda"),
    "not-notified": Text("Each decision is notified"),
    "out-of-order": Text("Requests are decided in the order filed"),
    "advance-missing": Text("An advance that is recovered must be on record"),
    "request-behind-plan": Text("A request needs the work plan to be met"),
    "weights-unbalanced": Text("Weights add up to 1"),
    "materials-insufficient": Text("The formula's materials are representative"),
    "not-first-publication": Text("Indices are taken as first published"),
    "premature": Text("A month is priced once its indices are out"),
    "advance-excessive": Text("No more is advanced than the work left can repay"),
    "never-adjusted": Text("Every certificate is adjusted, up or down"),
    "payment-repeated": Text("Each payment order is paid once"),
    "index-missing": Text("A month is priced with its published indices"),
    "threshold-missed": Text("Prices are redetermined when the threshold is crossed"),
    "delay-unattributed": Text("Late work is priced as due only when the contractor is blamed"),
    "deadline-near": Text("A deadline falls within 15 days"),
    "self-contradictory": Text("An amount must follow from its own factor or rows"),
    "approved-over-due": Text("No more is approved than is due"),
    "certificate-ahead": Text("Only work already done is certified"),
    "owed-to-owner": Text("What was given beyond the due is given back"),
    "advance-unrecovered": Text("What is advanced is recovered"),
    "retention-short": Text("The fondo de reparo is withheld or insured"),
    "overdue": Text("The work is completed within its term"),
    "certificate-after-reception": Text("The work ends with its reception"),
    "plan-total": Text("A plan covers the whole contract"),
    "late-work-unpriced": Text("Late work is priced by the approved plan"),
    "enmienda-doubtful": Text("An enmienda adds work at base prices"),
    "not-recomputed": Text("What cannot be worked out is taken as stated"),
}


class Said(Struct, frozen=True):
    message: Text
    causes: Sequence[str] = ()
    cause: str | None = None


class Finding(Struct):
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

    def rank(self) -> tuple[int, bool, Decimal, dt.date, str]:
        money = self.difference.copy_abs() if self.difference and self.in_pesos else ZERO
        return SEVERITIES.index(self.severity), self.undone, money.copy_negate(), self.date, self.code


def rule_of(signing: Entry[Terms], code: str, topic: str) -> Text:
    """The one that findings of a kind break, with its clause in a contract."""
    terms, rule = signing.fact, RULES[code]
    if code == "not-first-publication" and terms.resolved_rules().vintage != "first":
        rule = Text("Indices are taken as they stood on each document's day")
    return Text("{rule} ({clause})", rule=rule, clause=clause(terms, topic, code))


def subject(entry: Entry[Fact], certificate: int | None = None) -> Text:
    """An event, as a sentence names it; for a definitive, one certificate's row."""
    fact, number = entry.fact, None
    if isinstance(fact, ev.Definitive) and certificate is not None:
        return Text(
            "definitive redetermination {number}, for certificate {certificate},",
            number=fact.number,
            certificate=certificate,
        )
    if isinstance(fact, ev.Numbered):
        number = fact.number
    elif isinstance(fact, ev.OnCertificate):
        number = fact.certificate
    return fact.IN_A_SENTENCE.filled(event=fact.NAME, number=number, day=fact.date)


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
        Text(
            "{series} for {periods}",
            series=series,
            periods=[Text("{period:period}", period=period) for period in periods],
        )
        for series, periods in by_series.items()
    ]
    # The count is not said: it tells the terminal when to abridge.
    return Text("{parts:clauses}", parts=parts, index_values=sum(map(len, by_period.values())))
