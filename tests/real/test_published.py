"""Contracts as public offices computed them. Each folder's note has its source, its credit and what was assumed."""

from collections import Counter
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest

import projections
import scenarios
from ledger import open_ledger
from tests.support.command import run
from tests.support.contracts import column

BUNDLED = ("bahia-pista-atletismo", "bolivar-camino")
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
    # 80 % of 7.72 % is 6.18 %, and 3,058,666.93 × 0.0618 has two digits the other way round.
    "pueyrredon-biblioteca": [("amount-differs", "189052.62", "189025.62", "mistyped")],
}


@cache
def answers(name):
    with open_ledger() as ledger:
        ledger.import_folders(FOLDERS[name])
        return projections.replay(ledger, name) | {"findings": projections.audit(ledger, name)}


def verdicts(name):
    seen = set()
    for row in answers(name)["timeline"]:
        if row["event"] in ("adjustment", "advance-redetermination") or row["kind"] == "redetermination":
            gap = abs(row["amount"] - row["due"])
            if name == "bolivar-camino" and row["certificate"] not in seen:
                yield "gave its own base" if gap == 0 else "misses its own base"
            else:
                yield "to the cent" if gap == 0 else "within two cents" if gap <= Decimal("0.02") else "does not follow"
            seen.add(row["certificate"])
    for (contract, table, key), printed in PRINTED.items():
        pairs = zip(column(answers(name)[table], key), printed.split(), strict=True) if contract == name else ()
        yield from ("to the cent" if ours == theirs else "does not follow" for ours, theirs in pairs)


def test_how_many_published_amounts_are_reproduced():
    assert {name: Counter(verdicts(name)) for name in FOLDERS} == {
        "bahia-cordon-etapa-2": {"to the cent": 8},
        "bahia-horneros-3": {"to the cent": 7},
        "bahia-pista-atletismo": {"to the cent": 4},
        "bahia-reencarpetado-63": {"to the cent": 4, "within two cents": 1},
        "bolivar-camino": {"to the cent": 4, "does not follow": 1, "gave its own base": 6},
        "chascomus-caps": {"to the cent": 3, "within two cents": 2},
        "peru-k": {},
        "provincial-settlement": {"to the cent": 10, "within two cents": 11},
        "pueyrredon-biblioteca": {"does not follow": 1},
        "tandil-cordon": {"to the cent": 4},
    }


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
