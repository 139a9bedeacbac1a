"""Whatever `import` accepts goes through every reading command and both reports, and nothing crashes."""

from collections import Counter
from datetime import timedelta
from random import Random

from ledger import open_ledger
from ledger.domain.events import EVENTS
from ledger.domain.history import load_history
from ledger.domain.regimes import regime_names
from ledger.domain.rules import Overrides
from scenarios import market
from scenarios.portfolio import write_folder, write_table
from scenarios.varied.gaps import one_download
from tests.support.command import answer, run
from tests.support.contracts import write_contract
from tests.support.histories import VARIED_INDICES, careless, disorderly, orderly, seeds

UNWORKABLE = "cannot be worked out"


def read_every_way(contract, random, days, certificates, months):
    """Gives how each command ended. The only refusal allowed is that of a contract past the stated limits."""
    early, late = sorted(random.choices(days, k=2))
    commands = [
        *([name] for name in ("replay", "audit", "account", "compare", "log")),
        ["diff", "--from", early, "--to", late],
        *(["explain", "--certificate", number] for number in random.sample(certificates, min(len(certificates), 2))),
        ["explain", "--month", random.choice(months)],
        *(["report", "--out", f"paper.{kind}", "--force"] for kind in ("html", "xlsx")),
    ]
    for name, *options in commands:
        options += ["--format", random.choice(("table", "json", "csv")), "--lang", random.choice(("en", "es"))]
        options += ["--as-of", max(days) if name in ("explain", "diff") else random.choice((late, max(days)))]
        done = run(name, contract, *options, status=None)
        is_refused = done.returncode == 2 and UNWORKABLE in done.stderr
        assert done.returncode in (0, name == "audit") or is_refused, (contract, name, options, done.stderr)
        yield "refused" if is_refused else "answered"


def read_together():
    for command in (["list"], ["audit"], ["sql", "FROM findings"], ["project", "--to", "all.duckdb"], ["verify"]):
        done = run(*command, status=None)
        assert done.returncode in (0, command == ["audit"]) or UNWORKABLE in done.stderr, (command, done.stderr)
        # A contract that crashed is left out too, and named with its exception.
        assert "Error(" not in done.stderr, done.stderr


def pytest_generate_tests(metafunc):
    if "batch" in metafunc.fixturenames:
        metafunc.parametrize("batch", seeds(metafunc, 2, 24))


def test_no_seeded_history_that_import_accepts_crashes_a_reader(batch, tmp_path):
    random, size = Random(batch), len(regime_names())
    contracts = [disorderly(seed) for seed in range(batch * size, (batch + 1) * size)]
    # Some ledgers lack some of their indices, and some have them from one late download.
    kept = (0.97, 1, 1, 0.6)[batch % 4]
    indices = one_download(VARIED_INDICES, market.LAST_DAY) if batch % 3 == 1 else VARIED_INDICES
    write_table(tmp_path / "indices.csv", [row for row in indices if random.random() < kept])
    for contract in contracts:
        write_folder(tmp_path / contract.terms.id, contract)
    with open_ledger("ledger.db") as ledger:
        ledger.import_indices("indices.csv", decimal="point")
    run("import", *(contract.terms.id for contract in contracts), "--decimal", "point")
    endings = Counter()
    for contract in contracts:
        days = [event.date for event in contract.events]
        certificates = [event.number for event in contract.events if event.TOPIC == "certificate"]
        months = [f"{day:%Y-%m}" for day in days]
        endings.update(
            read_every_way(contract.terms.id, random, [*days, days[-1] + timedelta(90)], certificates, months)
        )
    read_together()
    assert endings["answered"] > endings["refused"]
    print(dict(endings))


def test_a_hundred_seeded_redeterminations_with_wrong_differences(request, tmp_path):
    """Trying `compounded` on them multiplies a hundred factors together."""
    events = ["2025-02-01 advance", "2025-04-05 certificate number=1 period=2025-03 amount=100000"]
    for number in range(1, 101):
        day, month = f"2025-{5 + number // 25:02}-{1 + number % 25:02}", ("2025-02", "2025-03")[number % 2]
        events.append(f"{day} redetermination number={number} period={month} factor={10 + 7 * (number % 4)}")
        events.append(f"{day} difference-certificate number={number} amount={7919 * number}.37")
    terms = {"regime": "caf-2017", "advance_share": "0.2", "rules": {"factors": "stated"}}
    run("import", write_contract(tmp_path / "obra", "\n".join(events), **terms), "--decimal", "point")
    assert sum(one["code"] == "amount-differs" for one in answer("audit", "obra", status=1)["findings"]) == 100
    assert answer("sql", "SELECT count(*) AS n FROM findings WHERE code = 'amount-differs'") == [{"n": 100}]
    if request.config.getoption("--stress"):
        assert set(read_every_way("obra", Random(1), ["2025-12-31"], [1], ["2025-03"])) == {"answered"}


def test_the_histories_hold_what_acts_print_and_are_imported_as_written(tmp_path):
    contracts = [disorderly(seed) for seed in range(48)]
    events = [event for contract in contracts for event in contract.events]
    rows = [row for event in events for row in getattr(event, "factors", None) or ()]
    assert any(getattr(event, "repriced", None) for event in events) and any(row.repriced for row in rows)
    assert any(event.TOPIC == "redetermination" and event.amount for event in events)
    assert any(row.amount for row in rows) and any(contract.terms.partial for contract in contracts)
    blank = max(contracts, key=lambda contract: sum(event.day_assumed for event in contract.events))
    write_folder(tmp_path / "obra", blank)
    with open_ledger() as ledger:
        ledger.import_folders(tmp_path / "obra", decimal="point")
        stored = [entry.fact for entry in load_history(ledger.known_at(), blank.terms.id).events]
    assumed = {entry.fact for entry in blank.history().events if getattr(entry.fact, "day_assumed", False)}
    assert assumed and assumed == {fact for fact in stored if getattr(fact, "day_assumed", False)}


def test_the_histories_hold_every_regime_event_and_rule():
    assert {event.TOPIC for seed in range(40) for event in careless(seed).events} == set(EVENTS)
    terms = [orderly(seed).terms for seed in range(120)]
    assert {one.regime for one in terms} == set(regime_names())
    assert {rule for one in terms for rule in one.overrides.stated()} == set(Overrides.model_fields)
