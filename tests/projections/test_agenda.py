from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from ledger import open_ledger
from ledger.domain import events as ev
from ledger.wording import Language
from projections.answers.agenda import agenda, changes_on
from projections.answers.pending import pending
from projections.auditing.findings import findings_of, stands_until
from projections.calculation.fold import Calculation
from scenarios.portfolio import calculated
from tests.support.command import answer, run
from tests.support.contracts import monthly, write_contract
from tests.support.histories import orderly, varied_book

SEEDS = range(9)


def items(*arguments):
    return answer("agenda", *arguments)["items"]


def said(calculation):
    return Language().data(agenda(calculation, findings_of(calculation)))


def midway(seed):
    """The contract on the day of every fourth event, which nothing after it has dealt with."""
    whole = calculated(orderly(seed), varied_book())
    for count in range(1, len(whole.history.events) + 1, 4):
        history = replace(whole.history, events=whole.history.events[:count])
        yield Calculation(history, whole.book, max(history.events[-1].fact.date, whole.terms.date))


def test_the_amount_proposed_is_the_provisional_one_and_recording_it_clears_the_item(examples):
    day = ("--as-of", "2026-03-10")
    (row,) = answer("replay", "contract-620", *day)["pending"]["adjustments"]
    assert (row["amount"], row["factor"], row["index_month"], row["fallback"]) == (
        *("56253421.31", "1.2770", "2026-01", True),
    )
    assert "56,253,421.31" in run("replay", "contract-620", *day).stdout
    adjust, indices = items("contract-620", *day)
    assert (adjust["task"], adjust["certificate"], adjust["amount"]) == ("adjust", 12, "56253421.31")
    assert (indices["task"], indices["period"], indices["day"]) == ("indices", "2026-02", "2026-03-15")
    fields = [part for name, value in adjust["fields"].items() for part in (f"--{name}", value)]
    run("record", adjust["event"], "contract-620", "--date", day[1], *fields)
    assert "adjust" not in [one["task"] for one in items("contract-620", *day)]


def test_a_work_that_is_finished_and_settled_has_nothing_waiting(examples):
    assert items("contract-620", "--as-of", "2026-06-30") == []
    assert run("agenda", "contract-620", "--format", "csv").stdout.startswith("\ufeffcontract,task,day,certificate,")


@pytest.mark.parametrize("lang", ["en", "es"])
def test_the_tables_give_each_contract_its_own_agenda(examples, lang):
    asked = ("--as-of", "2026-03-10", "--days", 400, "--lang", lang)
    whole = items(*asked)
    contracts = [row["contract"] for row in answer("list", *asked[:2])["contracts"]]
    assert len({one["task"] for one in whole}) > 2
    for contract in contracts:
        assert [one for one in whole if one["contract"] == contract] == items(contract, *asked)
    assert {"en": "Enter indices", "es": "Cargar índices"}[lang] in run("agenda", *asked).stdout


@pytest.mark.parametrize("partial", [False, True])
def test_a_term_is_listed_when_near_and_a_partial_file_is_asked_for_no_document(partial):
    with open_ledger("ledger.db") as ledger:
        folder = write_contract(
            Path("a"),
            "",
            monthly("x:a", mar=110),
            id="a",
            term_days=60,
            partial=partial,
            formula={"FR": [{"of": "x:a"}]},
        )
        ledger.import_folders(folder)
        certificate = {"event": "certificate", "date": "2025-04-25", "number": "1", "period": "2025-03", "amount": "9"}
        ledger.record("a", [{"event": "start", "date": "2025-03-03"}])
        ledger.record("a", [certificate])

    def tasks(day, days=30):
        return {one["task"]: one for one in items("--as-of", day, "--days", days)}

    assert "completion" not in tasks("2025-04-25", 6)
    near, past = tasks("2025-04-25", 7), tasks("2025-05-03")
    assert (near["completion"]["day"], near["completion"]["overdue"]) == ("2025-05-02", False)
    assert near.keys() == ({"completion"} if partial else {"completion", "adjust", "top-up"})
    assert past == {} if partial else past["completion"]["overdue"]


@pytest.mark.parametrize("seed", SEEDS)
def test_each_pending_figure_is_what_its_event_then_gets(seed):
    for held in midway(seed):
        day, before = held.as_of, said(held)
        found = pending(held, findings_of(held))
        events = [(row, ev.Adjustment(date=day, certificate=row["certificate"])) for row in found["adjustments"][-2:]]
        if row := found["advance_redetermination"]:
            events.append((row, ev.AdvanceRedetermination(date=day, period=row["period"])))
        if (row := found["definitive"]) and row["amount"] is not None:
            events.append((row, ev.Definitive(date=day, number=row["number"], period=row["period"])))
        for row, event in events:
            assert next(one.due for one in held.supposing(event).moments if one.entry.fact is event) == row["amount"]
        assert said(held) == before


@pytest.mark.parametrize("seed", SEEDS)
def test_an_item_goes_once_its_event_is_recorded_as_proposed(seed):
    for held in midway(seed):
        for one in agenda(held, findings_of(held)):
            is_priced = one["amount"] is not None or one["task"] not in ("settle", "adjust")
            if one["task"] not in ("indices", "completion") and is_priced:
                after = held.supposing(ev.EVENTS[one["event"]](date=held.as_of, **one["fields"]))
                left = [(o["task"], o["certificate"], o["period"], o["day"]) for o in agenda(after, findings_of(after))]
                if one["task"] != "notify":
                    assert (one["task"], one["certificate"], one["period"], one["day"]) not in left
                assert all(check.agrees or check.missing for check in after.checks if not check.entry.position)


@pytest.mark.parametrize("seed", SEEDS)
def test_with_no_new_index_an_agenda_stands_until_the_day_that_the_tables_expect(seed):
    for held in midway(seed):
        findings = findings_of(held)
        published = (
            day
            for series in held.history.all_series()
            for name in held.book.streams(series)
            for period in held.book.periods(name)
            for one in held.book.publications(series, period)
            for day in (one.published, one.counts_from)
        )
        days = [stands_until(held, findings), *changes_on(agenda(held, findings)), *published]
        last = min((day for day in days if day and day > held.as_of), default=date(2030, 1, 1)) - timedelta(days=1)
        assert said(Calculation(held.history, held.book, last)) == said(held)


@pytest.mark.parametrize("contract", ["lomas-05-17", "municipal-veredas"])
def test_the_next_redetermination_is_the_one_that_was_then_approved(examples, contract):
    approved = answer("replay", contract)["redeterminations"][0]
    eve = date.fromisoformat(approved["date"]) - timedelta(days=1)
    coming = answer("replay", contract, "--as-of", eve)["pending"]["redetermination"]
    assert [coming[key] for key in ("number", "period", "factor")] == [
        approved[key] for key in ("number", "period", "factor")
    ]
    assert Decimal(coming["amount"]) > 0
    assert f"would have a factor of {approved['factor']}" in " ".join(
        run("replay", contract, "--as-of", eve).stdout.split()
    )
