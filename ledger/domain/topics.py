"""The topics on which a regime's text, or a contract under `[clauses]`, has a clause to cite."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from msgspec import Struct


class Passage(Struct, frozen=True):
    """Where a regime's text deals with a topic."""

    # Empty when the text has no numbered clause for it.
    at: str
    # The values that it orders, by rule or term.
    states: Mapping[str, str | int | Decimal] = {}
    # The findings on its topic whose rule it does not have.
    lacks: Sequence[str] = ()

    @property
    def is_second_hand(self) -> bool:
        """In brackets, it names the other texts through which this one was read."""
        return self.at.startswith("(")

    def departures(self, in_force: Mapping[str, object]) -> list[str]:
        """Where a contract has another value. A rule that its method does not use departs from nothing."""
        return [name for name, value in self.states.items() if name in in_force and in_force[name] != value]


class Topic(Struct, frozen=True):
    """The rules that bear on a topic, and the findings that cite it. Under `[clauses]` each of them names it too."""

    rules: tuple[str, ...] = ()
    findings: tuple[str, ...] = ()


TOPICS = {
    "factor": Topic(("factors", "rounding", "factor_decimals", "base_month"), ("factor-differs", "not-recomputed")),
    "weights": Topic(("unbalanced_weights",), ("weights-unbalanced",)),
    "materials": Topic(("min_materials", "min_coverage"), ("materials-insufficient",)),
    "financing": Topic(),
    "indices": Topic(("vintage", "index_fallback"), ("index-missing",)),
    "first_publication": Topic(("vintage",), ("not-first-publication",)),
    "publication": Topic((), ("premature",)),
    "replacement": Topic(),
    "adjustment": Topic(
        ("method", "provisional_share", "fixed_share", "applied_decimals", "adjusts"),
        ("amount-differs", "self-contradictory"),
    ),
    "one_adjustment": Topic(("readjusts",), ("second-adjustment",)),
    "advance": Topic(("advance_frozen",)),
    "advance_amount": Topic((), ("advance-missing", "advance-unrecovered", "advance-excessive")),
    "advance_redetermination": Topic(("redetermines_advance",)),
    "late_work": Topic(("late_work", "late_tolerance"), ("delay-unattributed", "late-work-unpriced")),
    "blame": Topic(),
    "threshold": Topic(("threshold", "jumps", "chain_decimals", "months_apart"), ("inadmissible", "threshold-missed")),
    "recognised": Topic(("recognises",)),
    "unit_price": Topic(),
    "difference": Topic(),
    "difference_deadline": Topic(("amends_each_step",), ("difference-late",)),
    "enmienda": Topic(("amends_each_step",), ("enmienda-missing",)),
    "additional": Topic(),
    "enmienda_prices": Topic((), ("enmienda-doubtful",)),
    "order": Topic((), ("out-of-order",)),
    "notification": Topic((), ("not-notified",)),
    "plan": Topic((), ("request-behind-plan",)),
    "plan_total": Topic((), ("plan-total",)),
    "certificate": Topic((), ("over-certified", "certificate-ahead", "certificate-after-reception")),
    "unadjusted": Topic((), ("never-adjusted",)),
    "definitive": Topic(),
    "final_acta": Topic(),
    "filing": Topic(("definitive_days",), ("filed-late", "deadline-near")),
    "updated_amount": Topic(("updated_amount",)),
    "guarantee": Topic((), ("guarantee-short",)),
    "guarantee_deadline": Topic(("amends_each_step",), ("guarantee-late",)),
    "payment_guarantee": Topic(("guarantee_before_payment",), ("paid-without-guarantee",)),
    "tax": Topic(),
    "payment": Topic((), ("overpaid", "approved-over-due")),
    "repeated_payment": Topic((), ("payment-repeated",)),
    "refund": Topic((), ("owed-to-owner",)),
    "retention": Topic((), ("retention-short",)),
    "term": Topic((), ("overdue",)),
    "fine": Topic(),
}
# These say what the audit did, which no regime orders, whatever their topic.
IN_NO_TEXT = frozenset({"not-recomputed"})
TOPIC_OF = {code: name for name, topic in TOPICS.items() for code in topic.findings}
CLAUSE_NAMES = frozenset(key for name, topic in TOPICS.items() for key in (name, *topic.rules, *topic.findings))
