"""Whoever signs a paper can redo it from what is printed."""

import re
from collections import Counter
from datetime import date

import pytest

from ledger.domain.regimes import regime_names
from ledger.wording import Language
from projections.answers.contracts import calculate
from projections.reports.document.printed import printed
from tests.projections.reports.settling import CONTRACTS
from tests.support.contracts import ledger_with
from tests.support.histories import disorderly, orderly, seeds, workable
from tests.support.papers import documents, redo

SPANISH = Language("es")


def pages(calculation):
    return [printed(document, SPANISH) for _, document in documents(SPANISH, calculation)]


@pytest.mark.parametrize("regime", regime_names())
def test_every_paper_of_a_seeded_history_adds_up_as_printed(regime, request):
    done, regimes = Counter(), regime_names()
    for turn in seeds(request, 2, 30):
        seed = turn * len(regimes) + regimes.index(regime)
        calculation = workable((disorderly if turn % 2 else orderly)(seed))
        for page in pages(calculation) if calculation else ():
            done += redo(page)
            assert not re.search("Avellaneda|Bahía Blanca|Bolívar", page)
    assert done["sums"] > 10 and done["in words"]


@pytest.mark.parametrize("name", CONTRACTS)
def test_every_way_of_settling_adds_up_as_printed(name):
    with ledger_with(**CONTRACTS[name]) as ledger:
        found = pages(calculate(ledger.known_at(), "obra", date(2026, 6, 30)))
    assert found and all(redo(page)["sums"] for page in found)


def test_each_printed_ratio_follows_from_its_printed_indices():
    with ledger_with(**CONTRACTS["lagged"]) as ledger:
        page = pages(calculate(ledger.known_at(), "obra", date(2026, 6, 30)))[0]
    assert redo(page)["ratios"] == 2


def test_a_paper_that_omits_the_basic_amount_is_caught():
    with ledger_with(**CONTRACTS["fined"]) as ledger:
        page = pages(calculate(ledger.known_at(), "obra", date(2026, 6, 30)))[0]
    with pytest.raises(AssertionError):
        redo(re.sub(r"<tr\b(?:(?!<tr).)*El mismo importe.*?</tr>", "", page, flags=re.S))
