from datetime import date

import pytest

import scenarios
from ledger import open_ledger
from projections.api import calculate
from projections.explain.figures import explain_certificate, explain_month
from projections.texts import LANGUAGES, Language
from tests.support.command import ROOT, answer


def calculations(examples):
    yield from (
        calculate(examples.known_at(), one, day) for one in scenarios.example_ids() for day in (date(2025, 6, 12), None)
    )
    with open_ledger(ROOT / "tests/fixtures/format-1.db", writable=False) as ledger:
        yield from (calculate(ledger.known_at(), one) for one in ledger.contracts())


def test_every_tree_holds_replays_figures_and_ends_in_stored_publications(examples):
    cited = 0
    for calculation in calculations(examples):
        trees = [explain_month(calculation, month) for month in calculation.months()[:14]]
        for one in calculation.certificates:
            trees.append(tree := explain_certificate(calculation, one.number))
            pricings = [pricing for pricing in (one.provisional, one.definitive) if pricing]
            figures = {
                one.work.gross,
                *(p.adjustment for p in pricings),
                *(p.own.factor for p in pricings if p.own.factor != 1),
            }
            assert figures <= {node.value for _, node in tree.walk()}
        sources = {node.position: node for tree in trees for _, node in tree.walk() if node.publication}
        for position, node in sources.items():
            fact = calculation.book.log.journal.entry_from(position).fact
            assert (fact.value, fact.date) == (node.value, node.publication.published)
        assert all(Language(code).data(tree.nested()) for tree in trees[-2:] for code in LANGUAGES)
        cited += len(sources)
    assert cited > 1000


@pytest.mark.parametrize("depth", [0, 2])
def test_depth_folds_and_counts_the_rest(depth):
    def measure(node):
        below = [measure(child) for child in node["children"]]
        return max((d + 1 for d, _ in below), default=0), 1 + node["folded"] + sum(count for _, count in below)

    whole = answer("explain", "contract-620", "--certificate", 5)["tree"]
    folded = answer("explain", "contract-620", "--certificate", 5, "--depth", depth)["tree"]
    assert measure(folded) == (depth, measure(whole)[1])
