"""What a paper orders paid, with the fondo de reparo that it withholds, is what its act adds to the account."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal

import pytest
from msgspec import structs

from ledger.domain import events as ev
from ledger.domain.months import month_of
from ledger.domain.regimes import regime_names
from ledger.errors import Refused
from ledger.wording import Language
from projections.calculation.fold import Calculation
from projections.reports.papers.acts import Act, papers_of
from projections.views.blocks import Table
from tests.support.histories import orderly, seeds, workable
from tests.support.papers import figure

SPANISH = Language("es")


def taxed(contract):
    day = contract.terms.date
    change = ev.TaxChange(date=day, period=month_of(day), factor=Decimal("1.02"))
    return structs.replace(contract, events=[change, *contract.events])


def ordered(papers, column=-1):
    """With no net to pay, a paper orders its balance, which is then nil or the Owner's."""
    for paper in papers:
        for table in (one for one in paper.parts if isinstance(one, Table) and one.total):
            if table.total[0] in ("Neto a pagar", "Neto a favor del Comitente"):
                withheld = next(row for row in table.rows if row[0].startswith("Fondo de reparo"))
                at = column if len(table.total) > 3 else -1
                return figure(table.total[at]) + figure(withheld[at])
    texts = (getattr(one, "text", "") for paper in papers for one in paper.parts)
    owed = [one.rpartition("\xa0")[2].rstrip(").") for one in texts if "a favor del Comitente la suma" in one]
    return -sum(map(figure, owed))


def due(calculation, number=None):
    """What goes back of the advance is demanded apart."""
    lines = [one for one in calculation.account.lines.values() if one.kind != "unrecovered" and one.kind != "fine"]
    if number:
        lines = [one for one in lines if one.number == number and one.kind in ("certificate", "adjustment")]
    return sum(one.due for one in lines)


def act_of(entry, calculation):
    match fact := entry.fact:
        case ev.Adjustment():
            bis = calculation.numbered[fact.certificate].adjustments.index(entry)
            return Act("certificate", fact.certificate, bis=bis)
        case ev.AdvanceRedetermination(kind="stockpile"):
            return Act("stockpile", len(calculation.works.outstanding) - 1)
        case ev.AdvanceRedetermination():
            return Act("advance")
    return Act(fact.TOPIC, fact.number)


def compared(whole):
    """For each act: its kind, what its paper orders, and what the account gained."""
    entries, method = whole.events.entries, whole.rules.method
    for place, entry in enumerate(entries):
        if not isinstance(entry.fact, ev.Adjustment | ev.AdvanceRedetermination | ev.Redetermination | ev.Definitive):
            continue
        before, after = (
            Calculation(replace(whole.history, events=entries[:end]), whole.book, entry.fact.date)
            for end in (place, place + 1)
        )
        act = act_of(entry, after)
        try:
            papers = papers_of(SPANISH, after, act)
        except Refused:
            continue
        if act.kind == "certificate":
            parts = after.numbered[act.number].parts
            if len(parts) == 1:
                yield "whole certificate", ordered(papers), due(after, act.number)
            if method == "monthly":
                yield "adjustment", ordered(papers, column=-2), due(after) - due(before)
        # An itemised redetermination's differences are paid on their own certificates.
        elif (act.kind, method) != ("redetermination", "itemised"):
            yield act.kind, ordered(papers), due(after) - due(before)


@pytest.mark.parametrize("regime", regime_names())
def test_a_paper_orders_what_recording_its_act_adds_to_the_account(regime, request):
    done, regimes = Counter(), regime_names()
    for turn in seeds(request, 3, 30):
        contract = orderly(turn * len(regimes) + regimes.index(regime))
        calculation = workable(contract if turn % 3 == 2 else taxed(contract))
        for kind, paid, added in compared(calculation) if calculation else ():
            assert paid == added, (turn, kind)
            done[kind] += bool(paid)
    assert done.total()
