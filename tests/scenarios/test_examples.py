"""The bundled examples against figures that a model computed from the rules, in exact fractions."""

import json
from decimal import Decimal

import pytest

import scenarios
from tests.real.test_published import BUNDLED
from tests.support.command import ROOT, answer

EXPECTED = ROOT / "tests/expected"


def as_expected(got, want):
    """What was printed, cut down to the expected keys, with equal numbers written alike."""
    if isinstance(want, dict):
        return {key: as_expected(got[key], value) for key, value in want.items()}
    if isinstance(want, list):
        return [as_expected(*pair) for pair in zip(got, want, strict=True)]
    is_number = isinstance(want, str) and isinstance(got, str) and want.lstrip("-").replace(".", "").isdigit()
    return want if is_number and Decimal(got) == Decimal(want) else got


@pytest.mark.parametrize("path", sorted(EXPECTED.glob("*/2*.json")), ids=lambda path: f"{path.parent.name} {path.stem}")
def test_replay_to_the_cent(path):
    want = json.loads(path.read_text())
    assert as_expected(answer("replay", path.parent.name, "--as-of", path.stem), want) == want


def test_every_example_has_expected_figures():
    expected = [path.name for path in EXPECTED.iterdir() if path.is_dir()]
    assert sorted([*expected, *BUNDLED, "recovery-exercise"]) == scenarios.example_ids()


@pytest.mark.parametrize("example", ["contract-620", "lomas-05-17", "municipal-veredas", "salta-agua-segura"])
def test_a_faultless_example_raises_no_error(example):
    assert answer("audit", example, "--as-of", "2026-06-30")["finding_counts"]["error"] == 0


def test_the_planted_mistakes_are_named_and_no_other_error():
    wanted = json.loads((EXPECTED / "audit-exercise/findings.json").read_text())
    found = answer("audit", "audit-exercise", "--as-of", "2026-06-30", status=1)["findings"]
    matches = [next(one for one in found if as_expected(one, want) == want) for want in wanted]
    assert [one for one in found if one["severity"] == "error" and one not in matches] == []
    assert sum(one["cause"] is not None for one in matches) == 7


def test_the_audit_exercises_definitive_undoes_its_mistakes_and_their_findings_stay():
    found = answer("audit", "audit-exercise", "--as-of", "2026-06-30", status=1)
    assert (found["overpaid"], found["underpaid"], found["overstated"]) == ("0.00", "0.00", "15471964.39")


@pytest.mark.parametrize(
    ("day", "overpaid"),
    [
        ("2025-05-22", 0),
        # Certificate 2's adjustment keeps the advance's fifth: 25,000,000 × 0.10 × 0.20. Paying it adds nothing.
        ("2025-05-23", 500_000),
        ("2025-06-04", 500_000),
        # Certificate 3 is paid twice, and the second payment is refunded.
        ("2025-07-11", 500_000 + 13_224_000),
        ("2025-07-31", 500_000),
        # A fine; then the rescission, with 20,000,000 − 0.20 × 60,000,000 of the advance outstanding.
        ("2025-08-18", 500_000 + 300_000),
        ("2025-09-15", 500_000 + 300_000 + 8_000_000),
    ],
)
def test_the_recovery_exercise_counts_each_peso_once(day, overpaid):
    assert Decimal(answer("audit", "recovery-exercise", "--as-of", day, status=None)["overpaid"]) == overpaid


def test_the_recovery_exercise_ends_in_a_debt_to_the_owner():
    found = answer("audit", "recovery-exercise", "--as-of", "2026-06-30", status=1)["findings"]
    assert sorted((one["code"], one["severity"], one["certificate"], one["cause"]) for one in found) == [
        ("advance-unrecovered", "warning", None, None),
        ("amount-differs", "error", 2, "gross-amount"),
        ("not-recomputed", "note", None, None),
        ("overpaid", "error", 3, None),
        ("owed-to-owner", "error", None, None),
    ]
