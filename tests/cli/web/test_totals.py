from datetime import date

import pytest

import scenarios
from ledger import open_ledger
from ledger.wording import Language
from projections.answers.contracts import calculate, replayed
from projections.explain.totals import TOTALS, explain_total


@pytest.mark.parametrize("contract", scenarios.example_ids())
def test_each_totals_tree_gives_the_replays_figure_and_its_sums_add_up(stored_examples, contract):
    with open_ledger(stored_examples) as ledger:
        whole = calculate(ledger.known_at(), contract, date(2026, 6, 30))
        midway = whole.moments[len(whole.moments) // 2].entry.fact.date
        for calculation in (whole, calculate(ledger.known_at(), contract, midway)):
            replay = replayed(calculation)
            shown = replay["balance"] | replay["guarantee"] | (replay["definitive"] or {})
            shown |= {key: replay["account"][key] for key in ("due", "approved")}
            for key in shown.keys() & TOTALS:
                root = explain_total(calculation, key)
                assert root.value == shown[key]
                for _, node in root.walk():
                    assert Language("es").show([node.label, node.working])
                    if node.working and node.working.english in (
                        "the sum of the steps below",
                        "the sum of the steps below, as they stood when it was last struck: {event}",
                        "nothing adds to it yet",
                    ):
                        assert sum(child.value for child in node.children) == node.value, key
            assert set(shown) - set(TOTALS) <= {"status"}
