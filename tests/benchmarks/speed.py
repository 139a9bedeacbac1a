"""Measures the ratios of docs/speed.md, in one run: `make benchmark`.

Every time is that of a whole process. Memory is the peak of the sum over the process and its workers.
"""

import argparse
import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from random import Random

import psutil
from buildings import write_building, write_late_and_wrong
from spreadsheet import Recalculation
from workbench import one_step

from ledger import open_ledger
from ledger.domain.history import load_history
from ledger.domain.months import month_range
from scenarios import example_folder, market
from scenarios.portfolio import write_portfolio, write_table

LEDGER = shutil.which("ledger", path=Path(sys.executable).parent)
IMPORTS = "import typer, rich.table, eventsourcing.sqlite; from pydantic import BaseModel"
COUNT = "SELECT count(*) FROM findings"
UNEXPLAINED = Decimal("123456789.01")


def run(*command, cwd=None, status=0):
    started = time.perf_counter()
    done = subprocess.run([*map(str, command)], cwd=cwd, check=False, capture_output=True)
    assert done.returncode == status, done.stderr
    return time.perf_counter() - started


def resident(process):
    """Where the system can tell, a page that processes share counts once among them."""
    memory = process.memory_full_info()
    return getattr(memory, "pss", memory.rss)


def peak_megabytes(*command, cwd=None):
    """In a run of its own, since sampling takes time from the two cores."""
    process = psutil.Popen([*map(str, command)], cwd=cwd, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    peak = 0
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(resident(one) for one in [process, *process.children(recursive=True)]))
        time.sleep(0.02)
    assert process.returncode == 0
    return peak / 2**20


def medians(times, *measures):
    """Taking turns, so that a busy moment falls on all of them."""
    columns = list(zip(*([one() for one in measures] for _ in range(times)), strict=True))
    print(f"  {times} runs, fastest to slowest:", "; ".join(f"{min(one):.2f} to {max(one):.2f} s" for one in columns))
    return list(map(statistics.median, columns))


def report(work, measured, against, unit, must=None, *, at_least=False):
    ratio = measured / against
    verdict = "met" if must is None or (ratio >= must if at_least else ratio <= must) else "NOT MET"
    bound = "no bound" if must is None else f"at {'least' if at_least else 'most'} {must}: {verdict}"
    print(
        f"{work:<48}{measured:9.3f} /{against:9.3f} {unit:<2} = {ratio:5.2f}x  {bound}",
        flush=True,
    )
    return verdict == "met"


def imported(db, portfolio, folders=("obra-*",)):
    names = sorted(path.name for pattern in folders for path in portfolio.glob(pattern))
    db.unlink(missing_ok=True)
    indices = run(LEDGER, "indices", "import", "indices.csv", "--db", db, cwd=portfolio)
    return indices + run(LEDGER, "import", *names, "--db", db, cwd=portfolio)


def uncached(db):
    return LEDGER, "sql", COUNT, "--db", db, "--fresh"


def portfolio_of(work, events):
    folder = work / f"portfolio-{events}"
    if not folder.exists():
        write_portfolio(folder, 1, events=events)
    return folder


def journal(path):
    random, day = Random(1), date(2016, 1, 1)
    with path.open("w") as file:
        for number in range(100_000):
            account, cents = random.randrange(1500), random.randrange(10**9)
            file.write(f"{day + timedelta(days=number // 30)} certificate {number}\n")
            file.write(f"    works:obra-{account}  ${cents // 100}.{cents % 100:02}\n    bank\n\n")
    return "hledger", "-f", path, "bal"


def start_up(work):
    empty, alone = Path(tempfile.mkdtemp(dir=work)), work / "alone.db"
    run(LEDGER, "import", "--example", "contract-620", "--db", alone)
    floor, example, stored = medians(
        41,
        lambda: run(sys.executable, "-c", IMPORTS),
        lambda: run(LEDGER, "replay", "contract-620", cwd=empty),
        lambda: run(LEDGER, "replay", "contract-620", "--db", alone),
    )
    yield report("replay of the bundled example / bare imports", example, floor, "s", 2)
    yield report("replay from a ledger / bare imports", stored, floor, "s", 2)
    shutil.copy(alone, empty / "ledger.db")
    floor, step = medians(5, lambda: run(sys.executable, "-c", IMPORTS), lambda: one_step(empty))
    yield report("one step in time in the workbench / bare imports", step, floor, "s", 0.2)


def rebuild(work):
    db, portfolio, hledger = work / "small.db", portfolio_of(work, 100_000), journal(work / "hledger.journal")
    importing, building, theirs = medians(
        5, lambda: imported(db, portfolio), lambda: run(*uncached(db)), lambda: run(*hledger)
    )
    yield report("rebuild of 100,000 events / hledger bal", building, theirs, "s", 2.2)
    yield report("  its memory", peak_megabytes(*uncached(db)), peak_megabytes(*hledger), "MB", 0.5)
    yield report("import of those events / rebuild", importing, building, "s", 3)
    (listing,) = medians(7, lambda: run(LEDGER, "agenda", "--db", db))
    yield report("agenda of every contract / rebuild", listing, building, "s", 0.2)
    numbers = iter(range(900, 999))

    def after_one_certificate():
        fields = "--number", next(numbers), "--period", "2025-12", "--amount", 1000, "--date", "2026-06-30"
        run(LEDGER, "record", "certificate", "obra-00001", *fields, "--db", db)
        return run(LEDGER, "sql", COUNT, "--db", db)

    yield report("sql after one certificate / rebuild", medians(7, after_one_certificate)[0], building, "s", 0.2)
    days = (date.today() + timedelta(days=later) for later in range(1, 99))
    (next_day,) = medians(7, lambda: run(LEDGER, "sql", COUNT, "--db", db, "--as-of", next(days)))
    yield report("sql on the next day / rebuild", next_day, building, "s", 0.2)


def stored(work, name, write, *arguments, **options):
    db = work / f"{name}.db"
    if not db.exists():
        run(LEDGER, "import", write(work / name, *arguments, **options), "--db", db)
    return db


def building(work, method="itemised"):
    sound = stored(work, f"{method}-building", write_building, method=method)
    wrong = stored(work, f"{method}-unexplained", write_building, method=method, definitive=UNEXPLAINED)
    page, workbook = (
        (LEDGER, "report", "edificio", "--db", sound, "--out", work / name) for name in ("b.html", "b.xlsx")
    )
    fields = "--number", 1, "--amount", UNEXPLAINED, "--date", "2024-06-25", "--dry-run"
    floor, replay, unexplained, recording, auditing, paging, booking = medians(
        5,
        lambda: run(sys.executable, "-c", IMPORTS),
        *(lambda db=db: run(LEDGER, "replay", "edificio", "--db", db) for db in (sound, wrong)),
        lambda: run(LEDGER, "record", "definitive", "edificio", *fields, "--db", sound),
        lambda: run(LEDGER, "audit", "edificio", "--db", wrong, status=1),
        lambda: run(*page),
        lambda: run(*workbook),
    )
    yield report(f"replay of 1,000 items, {method} / bare imports", replay, floor, "s", 7)
    yield report("  with an unexplained definitive / that", unexplained, replay, "s", 3)
    yield report("  record of that definitive / that", recording, replay, "s", 6)
    yield report("  audit of that definitive / that", auditing, replay, "s")
    yield report("its report as a page / bare imports", paging, floor, "s", 25)
    yield report("  its size / 8 MB", page[-1].stat().st_size / 2**20, 8, "MB", 1)
    yield report("  its memory / 500 MB", peak_megabytes(*page), 500, "MB", 1)
    yield report("its report as a workbook / bare imports", booking, floor, "s", 75)
    yield report("  its memory / 500 MB", peak_megabytes(*workbook), 500, "MB", 1)
    text = subprocess.check_output([LEDGER, "explain", "edificio", "--certificate", "24", "--db", sound])
    yield report("explain of its last certificate / 300 kB", len(text) / 1000, 300, "kB", 1)


def stepped_building(work):
    """Its definitive goes by item, and has the bounds of the itemised one."""
    yield from building(work, "stepped")


def libreoffice(work):
    db = stored(work, "itemised-building", write_building)
    yield against_libreoffice(work, "contract-620", ("contract-620",), 4)
    yield against_libreoffice(work, "1,000 items", ("edificio", "--db", db), 6)


def against_libreoffice(work, name, contract, must):
    folder = Path(tempfile.mkdtemp(dir=work))
    run(LEDGER, "report", *contract, "--out", folder / "whole.xlsx", cwd=folder)
    peer = Recalculation(folder / "whole.xlsx")

    def recalculate():
        seconds = run(*peer.command)
        peer.check()
        return seconds

    # Its first start makes its profile.
    recalculate()
    theirs, ours = medians(5, recalculate, lambda: run(LEDGER, "replay", *contract, cwd=folder))
    return report(f"LibreOffice on {name} / its replay", theirs, ours, "s", must, at_least=True)


def late(work):
    ledgers = [stored(work, f"late-{count}", write_late_and_wrong, count) for count in (360, 36)]
    times = medians(7, *(lambda db=db: run(LEDGER, "audit", "--db", db, status=1) for db in ledgers))
    yield report("audit of 360 late, wrong certificates / of 36", *times, "s", 10)


def many_series(work):
    """The report of one contract, in ledgers that also hold ten years of series that it does not follow."""
    ledgers = []
    for count in (1500, 150):
        db, table = work / f"series-{count}.db", work / f"series-{count}.csv"
        rows = market.publications(Random(1), [f"demo:s{number}" for number in range(count)])
        write_table(table, [row for row in rows if row["series"] != market.RATE])
        importing = LEDGER, "indices", "import", table, "--db", db
        db.unlink(missing_ok=True)
        seconds = run(*importing)
        db.unlink()
        print(f"import of {count:,} series: {seconds:.1f} s, {peak_megabytes(*importing):.0f} MB")
        run(LEDGER, "import", "--example", "contract-620", "--db", db)
        ledgers.append(db)
    command = LEDGER, "report", "contract-620", "--out", work / "series.html", "--db"
    times = medians(5, *(lambda db=db: run(*command, db) for db in ledgers))
    yield report("report among 1,500 series / among 150", *times, "s")


def crowded(work):
    """Ten more years of the very series that the contract follows, so that they are in its way."""
    db, alone = work / "crowded.db", work / "alone.db"
    imported(db, portfolio_of(work, 1_000_000), ("obra-0????", "obra-10000"))
    with open_ledger(db) as ledger:
        ledger.import_folders(example_folder("contract-620"))
        series = load_history(ledger.known_at(), "contract-620").priced_series()
        write_table(
            work / "earlier.csv",
            market.publications(Random(1), series, "bna:activa", month_range("2014-12", "2024-11")),
        )
        ledger.import_indices(work / "earlier.csv")
    run(LEDGER, "import", "--example", "contract-620", "--db", alone)
    times = medians(21, *(lambda one=one: run(LEDGER, "replay", "contract-620", "--db", one) for one in (db, alone)))
    yield report("replay among 10,000 contracts / alone", *times, "s", 1.2)


def million(work):
    small, large = work / "small.db", work / "large.db"
    imported(small, portfolio_of(work, 100_000))
    print(f"import of 1,000,000 events: {imported(large, portfolio_of(work, 1_000_000)):.1f} s")
    times = medians(3, lambda: run(*uncached(large)), lambda: run(*uncached(small)))
    yield report("rebuild of 1,000,000 events / of 100,000", *times, "s", 11)
    yield report("  its memory / 1.5 GB", peak_megabytes(*uncached(large)), 1500, "MB", 1)


if __name__ == "__main__":
    in_order = start_up, building, stepped_building, libreoffice, late, many_series, rebuild, crowded, million
    parts = {part.__name__: part for part in in_order}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; default: all")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the portfolios between runs")
    asked = parser.parse_args()
    chosen = asked.parts or list(parts)
    for part, peer in (("rebuild", "hledger"), ("libreoffice", "soffice")):
        if part in chosen and not shutil.which(peer):
            sys.exit(f"The part '{part}' compares with {peer}: install it first.")
    # As an installed package is.
    for package in ("ledger", "projections", "cli", "scenarios"):
        compileall.compile_dir(Path(__file__).parents[2] / package, quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        folder = (asked.keep or Path(scratch)).absolute()
        folder.mkdir(exist_ok=True)
        os.environ["XDG_CACHE_HOME"] = str(folder / "cache")
        verdicts = [met for name in chosen for met in parts[name](folder)]
    sys.exit(not all(verdicts))
