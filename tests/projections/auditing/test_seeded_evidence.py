"""Weak evidence accuses nobody of what was right, and clears nobody of what was not. Seeds take the regimes in turn."""

from collections import Counter
from datetime import timedelta
from decimal import Decimal
from functools import cache
from random import Random

import pytest
from msgspec.structs import replace

from ledger import open_ledger
from ledger.domain.history import load_history
from projections.answers.contracts import replayed
from projections.auditing.findings import findings_of
from projections.calculation.arithmetic import r2
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook
from projections.sql import cache as sql
from scenarios import market
from scenarios.portfolio import calculated, write_folder, write_table
from scenarios.varied.faults import states_a_due
from tests.projections.calculation.model.weakened import (
    DOWNLOAD,
    ON_ONE_DOWNLOAD,
    WAYS,
    documents_lost,
    final_values_and_no_amounts,
)
from tests.support.histories import VARIED_INDICES, book_of, seeds, varied_book

every_way = pytest.mark.parametrize("way", WAYS, ids=lambda way: way.__name__)

# An undated bis that takes money back; a chained step that lowers prices; an undated certificate, a stockpile and a
# rescission; a difference on lost certificates alone.
RARE_SEEDS = (189, 276, 318, 356)


@cache
def weakened(way, seed):
    return way(seed)


@cache
def book_for(way):
    return book_of(DOWNLOAD) if way in ON_ONE_DOWNLOAD else varied_book()


def the_rules_call_it_wrong(check, way, rules):
    """Right amounts that a margin, as the rules word it, does not take in."""
    # The two figures are each rounded to the cent, and so may lie one cent further apart than the margin.
    if check.margin and abs(check.excess) - check.margin == Decimal("0.01"):
        return True
    # With everything rounded to two decimals, a revision of under 1 % can move a factor by 0.02.
    if way in ON_ONE_DOWNLOAD and rules.factor_decimals == 2 and abs(check.excess) <= 2 * check.margin:
        return True
    # A bis that granted only a revision finds nothing due on final values, and so has no margin.
    return way in ON_ONE_DOWNLOAD and check.entry.fact.TOPIC == "adjustment" and check.due == 0 and check.stated != 0


@every_way
def test_a_seeded_faultless_file_has_no_error_however_weak_its_evidence(request, way):
    left_out, tried = [], seeds(request, 32, 400, RARE_SEEDS)
    for seed in tried:
        calculation = calculated(weakened(way, seed), book_for(way))
        wrong = [one for one in calculation.checks if one.verdict == "wrong"]
        if any(the_rules_call_it_wrong(one, way, calculation.rules) for one in wrong):
            left_out.append(seed)
            continue
        assert [one.code for one in findings_of(calculation) if one.severity == "error"] == [], seed
        assert calculation.account.sides.overpaid <= 1, seed
    assert len(left_out) <= len(tried) / 16
    print(f"{way.__name__}: left out {left_out}")


def with_an_excess(contract, random, share):
    """A share of the work that some document prices is added to its amount, or to that of one of its rows."""
    documents = [one for one in contract.events if states_a_due(one) and one.amount is not None]
    if not documents:
        return None
    document = random.choice(documents)
    gross = {one.number: one.amount for one in contract.events if one.TOPIC == "certificate"}
    excess = r2(share * (gross.get(getattr(document, "certificate", None)) or contract.terms.amount)) + 2
    changes, rows = {"amount": document.amount + excess}, getattr(document, "factors", None)
    if rows and rows[0].amount is not None:
        changes["factors"] = (rows[0].model_copy(update={"amount": rows[0].amount + excess}), *rows[1:])
    planted = document.model_copy(update=changes | {"ref": "planted"})
    return replace(contract, events=[planted if one is document else one for one in contract.events])


def verdict_on_the_excess(calculation):
    planted = next(one for one in calculation.checks if one.entry.fact.ref == "planted")
    if planted.entry.fact.TOPIC == "advance":
        # The last instalment answers for their sum.
        return [one.verdict for one in calculation.checks if one.entry.fact.TOPIC == "advance"][-1]
    return planted.verdict


@pytest.mark.parametrize("way", [way for way in WAYS if way is not final_values_and_no_amounts])
def test_a_seeded_excess_beyond_the_margin_is_never_cleared_and_is_often_wrong(request, way):
    # A stand-in leaves open its revision, and whether the last two months' inflation was known yet.
    share, verdicts = Decimal("0.2" if way in ON_ONE_DOWNLOAD else "0.003"), Counter()
    for seed in seeds(request, 32, 400):
        if contract := with_an_excess(weakened(way, seed), Random(seed), share):
            verdict = verdict_on_the_excess(calculated(contract, book_for(way)))
            assert verdict in ("wrong", "unchecked"), seed
            verdicts[verdict] += 1
    assert verdicts["wrong"] > verdicts.total() * (1 / 4 if way is documents_lost else 2 / 3)
    print(f"{way.__name__}: {dict(verdicts)}")


def test_a_seeded_excess_in_a_payment_is_found_though_no_document_states_an_amount(request):
    way, found = final_values_and_no_amounts, 0
    for seed in (tried := seeds(request, 32, 400)):
        contract = weakened(way, seed)
        paid = Random(seed).choice([one for one in contract.events if one.TOPIC == "payment" and one.certificate])
        planted = paid.model_copy(update={"amount": paid.amount + r2(contract.terms.amount / 5)})
        events = [planted if one is paid else one for one in contract.events]
        calculation = calculated(replace(contract, events=events), book_for(way))
        is_found = calculation.account.sides.overpaid > 1
        assert is_found or calculation.paid_unchecked.verdict == "unchecked", seed
        found += is_found
    assert found > len(tried) / 2
    print(f"overpaid in {found} of {len(tried)}")


@every_way
def test_seeded_balance_at_equals_replay_on_every_day(request, way, tmp_path):
    """The quick run takes the days of the events. Under --stress it takes every day of the contract's life."""
    contracts = [weakened(way, seed) for seed in seeds(request, 8, 48)]
    write_table(tmp_path / "indices.csv", DOWNLOAD if way in ON_ONE_DOWNLOAD else VARIED_INDICES)
    for contract in contracts:
        write_folder(tmp_path / contract.terms.id, contract)
    with open_ledger() as ledger:
        ledger.import_indices(tmp_path / "indices.csv", decimal="point")
        ledger.import_folders(*(tmp_path / contract.terms.id for contract in contracts), decimal="point")
        log = ledger.known_at()
        book = IndexBook(log)
        with sql.projections(log, market.LAST_DAY) as tables:
            for history in (load_history(log, contract.terms.id) for contract in contracts):
                days = {entry.fact.date for entry in history.events}
                if request.config.getoption("--stress"):
                    days |= {history.terms.date + timedelta(later) for later in range(450)}
                for day, balance in balances_at(tables, history.terms.id, days):
                    found = replayed(Calculation(history, book, day))
                    assert balance == found["balance"] | found["guarantee"], (history.terms.id, day)


def balances_at(tables, contract, days):
    asked = ", ".join(f"(DATE '{day}')" for day in days)
    cursor = tables.execute(
        f"""SELECT * EXCLUDE (contract, valid_from, valid_to)
            FROM (VALUES {asked}) asked(asked_for), balance_at(asked_for) found WHERE found.contract = '{contract}'"""
    )
    names, rows = [column[0] for column in cursor.description[1:]], cursor.fetchall()
    assert len(rows) == len(days)
    return [(day, dict(zip(names, figures, strict=True))) for day, *figures in rows]
