"""One contract that cannot be worked out stops no other."""

import json

import pytest

from tests.support.command import refusal, run
from tests.support.contracts import monthly, write_contract

ADJUSTED = "2025-04-05 certificate number=1 period=2025-03 amount=100000\n2025-04-25 adjustment certificate=1"


@pytest.fixture(autouse=True)
def three_contracts(tmp_path):
    """The second has two tax changes that together multiply it by 10¹³."""
    taxes = "".join(f"\n2025-05-01 tax-change period=2025-03 factor={10**power}" for power in (6, 7))
    for name, more in (("antes", ""), ("desbordada", taxes), ("luego", "")):
        run("import", write_contract(tmp_path / name, ADJUSTED + more, monthly(mar=120), id=name))


@pytest.mark.parametrize(
    ("command", "key"), [(["list"], "contracts"), (["audit"], "accounts"), (["sql", "FROM accounts ORDER BY 1"], None)]
)
def test_the_others_are_answered_and_it_is_named(command, key):
    # The second time, `sql` has a cache.
    for _ in range(2):
        done = run(*command, "--format", "json", status=None)
        found = json.loads(done.stdout)
        assert [row["contract"] for row in (found[key] if key else found)] == ["antes", "luego"]
        assert done.returncode != 0 and "desbordada" in done.stderr and "past the limit" in done.stderr


def test_by_itself_it_gets_the_cause_and_the_remedy():
    assert "Check the index values" in refusal("replay", "desbordada")
