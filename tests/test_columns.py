"""Users' programs read columns by their place, so a new one goes last, and none loses digits."""

import json
import re
from contextlib import chdir

import pytest

from tests.support import released_columns
from tests.support.command import ROOT

RELEASED = json.loads((ROOT / "tests/fixtures/released-columns.json").read_text("utf-8"))


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    folder = tmp_path_factory.mktemp("columns")
    with chdir(folder), pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(folder))
        patch.delenv("LEDGER_DB", raising=False)
        return released_columns.columns()


def test_every_csv_starts_with_the_released_columns(today):
    starts = {
        command: ",".join(today["csv"][command].split(",")[: header.count(",") + 1])
        for command, header in RELEASED["csv"].items()
    }
    assert starts == RELEASED["csv"]


def holds(kind, released):
    """As many decimals and whole digits, or else the same type."""
    now, then = (re.fullmatch(r"DECIMAL\((\d+),(\d+)\)", one) for one in (kind, released))
    if not (now and then):
        return kind == released
    return int(now[2]) >= int(then[2]) and int(now[1]) - int(now[2]) >= int(then[1]) - int(then[2])


@pytest.mark.parametrize("table", RELEASED["sql"])
def test_a_table_starts_with_the_released_columns_and_holds_what_they_held(today, table):
    now, then = today["sql"][table], RELEASED["sql"][table]
    assert list(now)[: len(then)] == list(then)
    assert {name: now[name] for name in then if not holds(now[name], then[name])} == {}
