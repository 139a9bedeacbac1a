"""Mistakes are planted by changing the contract or its indices, never through the diagnosis's own switches."""

from collections import Counter
from decimal import Decimal
from functools import cache
from random import Random
from unittest import mock

import pytest
from msgspec.structs import replace

from ledger.domain.months import add_months
from ledger.domain.rules import Overrides
from projections.auditing.diagnosis import Diagnosis
from projections.auditing.findings import findings_of
from projections.calculation.arithmetic import r2
from scenarios.portfolio import calculated
from tests.support.command import answer
from tests.support.contracts import audit, coded, monthly, plan
from tests.support.histories import book, random_contract


def rule(**changes):
    return lambda terms: terms.with_rules(Overrides(**changes))


def base_month_off(terms):
    return rule(base_month=add_months(terms.base_month(terms.resolved_rules()), 1))(terms)


def other_vintage(terms):
    return rule(vintage="latest" if terms.regime == "mop-2023" else "first")(terms)


def other_rounding(terms):
    return rule(rounding="components" if terms.regime == "caf-2017" else "factor-only")(terms)


PLANTS = {
    "revised-index": other_vintage,
    "wrong-base-month": base_month_off,
    "full-share": rule(provisional_share=1),
    "gross-amount": rule(adjusts="gross"),
    "no-financial-cost": lambda terms: terms.model_copy(update={"financial_cost": None}),
    "late-work-ignored": rule(late_work="execution-month"),
    "other-rounding": other_rounding,
    "weights-normalised": rule(unbalanced_weights="normalise"),
}
PAIRS = ["revised-index+full-share", "wrong-base-month+gross-amount", "late-work-ignored+no-financial-cost"]


def dues(contract, topic):
    return {m.entry.fact: m.due for m in calculated(contract, book()).moments if topic == m.entry.fact.TOPIC}


def cause_found(contract, event, amount):
    events = [one.model_copy(update={"amount": amount}) if one is event else one for one in contract.events]
    findings = findings_of(calculated(replace(contract, events=events), book()))
    (cause,) = filter(None, (one.said().cause for one in findings))
    return cause


def mistaken(contract, cause, topic):
    terms = contract.terms
    for part in cause.split("+"):
        terms = PLANTS[part](terms)
    return dues(replace(contract, terms=terms), topic)


@cache
def drawn(seed, regime, topic):
    contract = random_contract(seed, regime)
    return contract, dues(contract, topic)


def planted(cause, regime, topic, wanted=8):
    """The causes named for amounts that the mistake, and no part of it alone, changes by over a peso."""
    named = Counter()
    for seed in range(300):
        contract, right = drawn(seed, regime, topic)
        wrong = mistaken(contract, cause, topic)
        others = [right, *(mistaken(contract, part, topic) for part in cause.split("+") if part != cause)]
        changed = [e for e in right if all(None not in (o[e], wrong[e]) and abs(o[e] - wrong[e]) > 1 for o in others)]
        if changed:
            event = Random(seed).choice(changed)
            found = cause_found(contract, event, wrong[event])
            # Two mistakes can give one factor; the one named must then reproduce the amount too.
            if found != cause and set(found.split("+")) <= set(PLANTS):
                assert mistaken(contract, found, topic)[event] == wrong[event]
            named[found] += 1
        if named.total() == wanted:
            break
    assert named.total() == wanted
    return named


@pytest.mark.parametrize("cause", [*PLANTS, *PAIRS])
def test_a_mistake_planted_in_an_adjustment_is_named(cause):
    named = planted(cause, "mop-2023", "adjustment")
    assert "unexplained" not in named
    assert named[cause] >= 6


@pytest.mark.parametrize(
    ("regime", "topic", "cause"),
    [
        ("fixed-share", "definitive", "no-financial-cost"),
        ("caf-2017", "difference-certificate", "late-work-ignored"),
        ("municipal", "definitive", "revised-index"),
    ],
)
def test_a_mistake_planted_under_another_regime_is_named(regime, topic, cause):
    named = planted(cause, regime, topic, wanted=5)
    assert named == {cause: 5}


def test_the_wrong_months_indices_are_named():
    named = Counter()
    for seed in range(8):
        contract = random_contract(seed, "fixed-share")
        event = next(one for one in reversed(contract.events) if one.TOPIC == "adjustment" and one.date.day == 24)
        moved = [
            one.model_copy(update={"period": add_months(one.period, -1)}) if one.TOPIC == "certificate" else one
            for one in contract.events
        ]
        named[cause_found(contract, event, dues(replace(contract, events=moved), "adjustment")[event])] += 1
    assert named == {"wrong-index-month": 8}


@pytest.mark.parametrize(
    ("amount", "cause"),
    # May's 100,000 was priced at 0.2 + 0.8 × 1.10 = 1.08, and is due at 0.2 + 0.8 × 1.30 = 1.24: 16,000.
    # Compounded, 1.08 × 1.24 − 1.08 gives 25,920. With the advance adjusted too, 1.30 − 1.08, or 1.30 − 1.10.
    [(25920, "compounded"), (22000, "gross-amount"), (20000, "gross-amount"), (17777, "unexplained")],
)
def test_mistakes_of_the_stepped_method(amount, cause):
    events = f"""2025-02-01 advance
                 2025-04-25 redetermination number=1 period=2025-03
                 2025-06-05 certificate number=1 period=2025-05 amount=100000
                 2025-06-25 redetermination number=2 period=2025-05
                 2025-06-26 difference-certificate number=2 amount={amount}
                 2025-07-05 certificate number=2 period=2025-06 amount=100000"""
    found = audit(events, monthly(mar=110, may=130), regime="caf-2017", advance_share=Decimal("0.2"))
    assert [(one["due"], one["cause"]) for one in found if one["cause"]] == [(16000, cause)]


@pytest.mark.parametrize("gross", ["3.07", "-41.33", "987654321.01"])
def test_a_mistake_is_named_however_small_or_large_the_certificate(gross):
    stated = r2(Decimal(gross) * Decimal("9.8765"))
    events = f"""2025-04-05 certificate number=1 period=2025-03 amount={gross}
                 2025-04-25 adjustment certificate=1 amount={stated}"""
    assert [one["cause"] for one in audit(events, monthly(mar="1087.65")) if one["cause"]] == ["full-share"]


def test_a_random_wrong_amount_is_unexplained():
    for seed in range(20):
        contract, random = random_contract(seed), Random(seed)
        stated = {
            **dues(contract, "adjustment"),
            **dues(contract, "difference-certificate"),
            **dues(contract, "definitive"),
        }
        for event in random.sample([one for one in stated if stated[one] is not None], min(len(stated), 1)):
            amount = stated[event] + Decimal(random.randrange(10**4, 10**8)) / 100
            assert cause_found(contract, event, amount) == "unexplained"


# Net 180,000 × 0.95 × 0.2345 = 40,099.50.
MARCH = "2025-04-05 certificate number=1 period=2025-03 amount=200000\n{} adjustment certificate=1 amount={}"
RISING = monthly(jan=104, feb=111, mar="123.45")


@pytest.mark.parametrize(
    ("amount", "causes"),
    [
        # 170,000 and 100,000 × 0.95 × 0.2345. A share of 55 % is not tried.
        ("37871.75", ["wrong-advance-share"]),
        ("22277.50", ["wrong-advance-share"]),
        ("20049.75", []),
        # 95 % and 90 % of the due.
        ("38094.53", ["net-of-retention"]),
        ("36089.55", ["net-of-retention"]),
        # A digit changed, dropped, added; two neighbours swapped; and two digits changed.
        ("40799.50", ["mistyped"]),
        ("4099.50", ["mistyped"]),
        ("400099.50", ["mistyped"]),
        ("40909.50", ["mistyped"]),
        ("41199.50", []),
        # These three are tried only alone: 170,000 × 0.2345 would need the full share too.
        ("39865.00", []),
        ("46900.00", ["full-share+gross-amount"]),
    ],
)
def test_the_mistakes_that_offices_own_corrections_show(amount, causes):
    (found,) = coded("amount-differs", MARCH.format("2025-04-25", amount), RISING, advance_share="0.1")
    assert (found["causes"], found["cause"]) == (causes, causes[0] if causes else "unexplained")


def test_every_cause_that_reproduces_an_amount_is_listed_in_order():
    # All of it was due in February: 19,000 × 0.11. March's own indices, 19,000 × 0.2345, are also a month later.
    events = MARCH.format("2025-04-25", "44555.00") + "\n2025-04-06 delay certificate=1"
    (found,) = coded("amount-differs", events, RISING, plans=plan(feb=1000000))
    assert (found["due"], found["causes"]) == (20900, ["late-work-ignored", "wrong-index-month"])


def test_a_month_too_early_is_counted_from_the_fallback():
    # On 10 April, February's 111 is due. January's gives 200,000 × 0.95 × 0.04.
    (found,) = coded("amount-differs", MARCH.format("2025-04-10", 7600), RISING)
    assert (found["due"], found["causes"]) == (20900, ["wrong-index-month"])


@pytest.mark.parametrize(
    ("amount", "severity", "cause"),
    # 200,000 × 0.2345 = 46,900, and one unit of the factor's last place moves it by 20.
    [("46880.00", "note", "factor-rounded"), ("46879.99", "error", "unexplained"), ("46930.00", "error", "mistyped")],
)
def test_a_stated_factor_may_have_been_rounded(amount, severity, cause):
    events = MARCH.format("2025-04-25", amount) + " factor=1.2345"
    (found,) = coded("amount-differs", events, rules={"factors": "applied"})
    assert (found["severity"], found["cause"]) == (severity, cause)


@pytest.mark.parametrize(
    ("command", "shown", "count"),
    [
        ("replay audit-exercise", (), 0),
        ("record adjustment audit-exercise --certificate 1 --amount 5 --dry-run", ("findings",), 0),
        ("record definitive audit-exercise --number 9 --amount 5000 --dry-run", ("findings",), 1),
        ("diff audit-exercise --from 2025-08-01 --to 2025-08-31", ("new_findings", "cleared_findings"), 1),
        ("audit audit-exercise", ("findings",), 7),
    ],
)
def test_causes_are_sought_once_for_each_wrong_amount_that_is_shown_and_for_no_other(examples, command, shown, count):
    with mock.patch.object(Diagnosis, "causes", autospec=True, side_effect=Diagnosis.causes) as sought:
        found = answer(*command.split(), status=int(command.startswith("audit")))
    assert sought.call_count == sum(bool(one["cause"]) for key in shown for one in found[key]) == count
