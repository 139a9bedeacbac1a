import subprocess
import sys
from collections import Counter

import projections
from ledger import open_ledger
from scenarios.contracts import REGIMES
from scenarios.portfolio import write_portfolio


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def test_a_seed_gives_one_portfolio(tmp_path):
    subprocess.run([sys.executable, "-m", "scenarios.portfolio", "a", "--contracts", "4", "--seed", "7"], check=True)
    write_portfolio(tmp_path / "b", 7, contracts=4)
    write_portfolio(tmp_path / "c", 8, contracts=4)
    assert contents(tmp_path / "a") == contents(tmp_path / "b") != contents(tmp_path / "c")


def test_a_portfolio_is_varied_and_imports(tmp_path):
    folders = write_portfolio(tmp_path, 1, contracts=24)
    with open_ledger() as ledger:
        ledger.import_indices(tmp_path / "indices.csv")
        ledger.import_folders(*folders)
        found = [projections.replay(ledger, contract) for contract in ledger.contracts()]
    assert Counter(one["regime"] for one in found) == dict.fromkeys(REGIMES, 6)
    assert len({one["base_month"] for one in found}) > 12
    assert len({len(one["certificates"]) for one in found}) > 6
