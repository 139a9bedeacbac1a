"""Contracts as public offices computed them. Each folder's note has its source, its credit and what was assumed."""

from collections import Counter
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest

import projections
import scenarios
from ledger import open_ledger
from projections.answers import evidence
from projections.answers.contracts import calculate
from projections.calculation.standing.verdicts import VERDICTS
from tests.support.command import ROOT, run
from tests.support.contracts import column

BUNDLED = ("bahia-pista-atletismo", "bahia-viviendas-uvi", "bolivar-camino")
FOLDERS = {terms.parent.name: terms.parent for terms in Path(__file__).parent.glob("*/contract.toml")}
FOLDERS |= {name: scenarios.example_folder(name) for name in BUNDLED}
# What the sources print that no event states.
PRINTED = {
    ("tandil-cordon", "items", "unit_price"): "148.81 2224.26 1937.04 123.66",
    ("provincial-settlement", "certificates", "definitive_balance"): (
        "228712.73 54548.83 1170101.58 98177.33 497271.74 118123.75 372289.08 96598.34"
    ),
}
DO_NOT_FOLLOW = {
    # 41,662,770.76 × (1.5620 − 1.4548).
    "bolivar-camino": [("amount-differs", "4348670.14", "4466249.03", "unexplained")],
    # 14,490,307.08 − 10,012,650.00. A later decree corrected it so.
    "bahia-cordon-molina-campos": [("amount-differs", "4447657.08", "4477657.08", "mistyped")],
    # 1,733,362.67 − 1,581,114.03. A later decree corrected it so.
    "bahia-dharma": [("amount-differs", "125248.64", "152248.64", "mistyped")],
    # 728,230.95 − 145,646.19 − 374,924.72.
    "bahia-escuela-52": [("amount-differs", "207606.04", "207660.04", "mistyped")],
    # 0.8 × 835,951.93 × 0.1145, and 0.8 × 1,179,886.86 × 0.1361.
    "bahia-escuela-69": [
        ("amount-differs", "97073.42", "76573.20", "unexplained"),
        ("amount-differs", "113082.86", "128466.08", "unexplained"),
    ],
    # The bulletin prints certificate 6's adjustment under two decrees' numbers. And 229,046.60 + 796,604.81.
    "bahia-harding-green": [
        ("amount-differs", "244167.08", "-0.01", "unexplained"),
        ("amount-differs", "97129.62", "-147037.46", "unexplained"),
        ("self-contradictory", "1025654.41", "1025651.41", None),
    ],
    # 0.85 × 54,814.13, where the act takes 0.80.
    "bahia-jardin-919": [("amount-differs", "43851.30", "46592.01", "wrong-advance-share")],
    # The law takes the UVI of the month's last day, and the office the next day's: 340.05 for 338.84, and so on.
    "bahia-viviendas-uvi": [
        ("amount-differs", "7404784.68", "7288614.37", "unexplained"),
        ("amount-differs", "11333005.40", "11222014.60", "unexplained"),
        ("amount-differs", "12280679.96", "12224478.58", "unexplained"),
        ("amount-differs", "5763240.82", "5724710.00", "unexplained"),
    ],
    # 16,608,935.41 / 11,084,152. The act's percentage is net of the advance.
    "bahia-led-salliquelo": [("factor-differs", "1.3489", "1.49843988", None)],
    # 80 % of 7.72 % is 6.18 %, and 3,058,666.93 × 0.0618 has two digits the other way round.
    "pueyrredon-biblioteca": [("amount-differs", "189052.62", "189025.62", "mistyped")],
}


@cache
def answers(name):
    with open_ledger() as ledger:
        ledger.import_folders(FOLDERS[name])
        checks = evidence.checks(calculate(ledger.known_at(), name))
        return projections.replay(ledger, name) | {"findings": projections.audit(ledger, name), "checks": checks}


def verdicts(name):
    seen = set()
    for row in answers(name)["checks"]:
        if row["event"] != "advance":
            gave_its_base = name == "bolivar-camino" and row["certificate"] not in seen and row["verdict"] == "exact"
            yield "unchecked" if gave_its_base else row["verdict"]
            seen.add(row["certificate"])
    for (contract, table, key), printed in PRINTED.items():
        pairs = zip(column(answers(name)[table], key), printed.split(), strict=True) if contract == name else ()
        yield from ("exact" if ours == theirs else "wrong" for ours, theirs in pairs)


def test_the_manual_counts_every_published_amount_by_its_verdict():
    counts = Counter(verdict for name in FOLDERS for verdict in verdicts(name))
    cells = " | ".join(f"**{counts[verdict]}**" for verdict in VERDICTS)
    assert f"| **All {counts.total()}** | {cells} |" in (ROOT / "docs/examples.md").read_text("utf-8")


@pytest.mark.parametrize("name", sorted(FOLDERS))
def test_no_office_is_accused_of_what_follows_from_its_figures(name):
    errors = [one for one in answers(name)["findings"] if one["severity"] == "error"]
    found = [(one["code"], str(one["recorded"]), str(one["due"]), one["cause"]) for one in errors]
    assert found == DO_NOT_FOLLOW.get(name, [])


def test_bolivars_lawful_second_adjustments_are_not_overpaid():
    found = answers("bolivar-camino")
    assert column(found["certificates"], "factor") == ["1.5620", "1.6722", "1.9138", "2.1015", "2.2766"]
    assert (found["account"]["overpaid"], found["account"]["underpaid"]) == (0, Decimal("117578.89"))


def test_the_provincial_settlement_adds_up_to_the_offices_balance():
    found = answers("provincial-settlement")["definitive"]
    assert (found["balance"], found["status"]) == (Decimal("2635823.38"), "settled")


def test_chascomuss_jumps_chain_to_the_printed_products():
    # The second, 4.99 % at a share of 90 %, is 5.54 % in full, and so passes the threshold.
    steps = answers("chascomus-caps")["redeterminations"]
    assert column(steps, "multiplier") == ["1.284900", "1.349000", "1.451400"]


def test_a_peruvian_formula_gives_the_printed_factors():
    assert column(answers("peru-k")["factors"], "factor") == ["1.0130", "1.0260", "1.0560", "1.0790"]


@pytest.mark.parametrize("command", ["replay", "audit", "account"])
@pytest.mark.parametrize("name", BUNDLED)
def test_a_real_example_says_that_it_is_real_what_was_assumed_and_whom_to_credit(name, command):
    said = " ".join(run(command, name, status=None).stdout.lower().split())
    assert all(words in said for words in ("a real contract", "assumed", "mrtngrsbch/sibom-ia", "not checked"))
    assert "invented" not in said
