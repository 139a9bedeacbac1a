"""The bundled examples against figures that a model computed from the rules, in exact fractions."""

import json
from decimal import Decimal

import pytest

import scenarios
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
    assert sorted(path.name for path in EXPECTED.iterdir() if path.is_dir()) == scenarios.example_ids()


@pytest.mark.parametrize("example", sorted(set(scenarios.example_ids()) - {"audit-exercise"}))
def test_a_faultless_example_raises_no_error(example):
    assert answer("audit", example, "--as-of", "2026-06-30")["finding_counts"]["error"] == 0


def test_the_planted_mistakes_are_named_and_no_other_error():
    wanted = json.loads((EXPECTED / "audit-exercise/findings.json").read_text())
    found = answer("audit", "audit-exercise", "--as-of", "2026-06-30", status=1)["findings"]
    matches = [next(one for one in found if as_expected(one, want) == want) for want in wanted]
    assert [one for one in found if one["severity"] == "error" and one not in matches] == []
    assert sum(one["cause"] is not None for one in matches) == 7
