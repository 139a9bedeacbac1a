from collections import Counter
from hashlib import sha256
from random import Random

import pytest

import projections
from ledger import open_ledger
from ledger.domain.regimes import regime_names
from scenarios import market
from scenarios.contracts import REGIMES
from scenarios.portfolio import main


@pytest.fixture(scope="module")
def portfolio(tmp_path_factory):
    folder = tmp_path_factory.mktemp("portfolio")
    main(folder, contracts=24, seed=1)
    return folder


def replays(folder):
    with open_ledger() as ledger:
        ledger.import_indices(folder / "indices.csv")
        ledger.import_folders(*folder.glob("obra-*"))
        return [projections.replay(ledger, contract) for contract in ledger.contracts()]


def test_the_benchmarks_portfolio_is_what_the_first_release_wrote(portfolio):
    written = b"".join(path.read_bytes() for path in sorted(portfolio.rglob("*.*")))
    assert sha256(written.replace(b"\r\n", b"\n")).hexdigest()[:32] == "8b9a87baf789381f0778f641ef8295e9"


def test_another_seed_gives_other_indices():
    one, other = (market.publications(Random(seed), months=["2024-01"]) for seed in (7, 8))
    assert one != other


def test_a_portfolio_is_varied_and_imports(portfolio):
    found = replays(portfolio)
    assert Counter(one["regime"] for one in found) == dict.fromkeys(REGIMES, 6)
    assert len({one["base_month"] for one in found}) > 12
    assert len({len(one["certificates"]) for one in found}) > 6


def test_short_histories_of_every_regime_can_be_written_instead(tmp_path):
    main(tmp_path, contracts=len(regime_names()), every_rule=True)
    assert sorted(one["regime"] for one in replays(tmp_path)) == sorted(regime_names())
