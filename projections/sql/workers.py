"""Sharing a build's contracts among the machine's cores."""

import gc
import os
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager
from datetime import date
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ledger.domain.entries import contract_stream
from ledger.errors import LedgerError, StoreError
from ledger.store.journal import Journal, Snapshot
from ledger.wording import speaking, spoken, tr
from projections.calculation.indices.book import IndexBook
from projections.sql.processes import settle_worker
from projections.sql.rows import Share, write_share

Progress = Callable[[int, int], None]

_SHARE = 25
# Below this many shares, starting processes costs more than it saves.
_WORTH_PROCESSES = 8
_MOST_PROCESSES = 8


class Written(NamedTuple):
    """Each folder of files as it becomes whole, and by their end the contracts that failed, with the fault."""

    folders: Iterator[Path]
    faults: dict[str, str]


def _shares(work: Share) -> list[Share]:
    contracts, series = work.contracts, work.series
    size = max(_SHARE, len(contracts) // 200)
    shares = [Share((), (), calendar=True)] if work.calendar else []
    shares += [Share((), series[start : start + 20]) for start in range(0, len(series), 20)]
    return shares + [Share(contracts[start : start + size], ()) for start in range(0, len(contracts), size)]


@cache
def _book(location: str, position: int) -> IndexBook:
    """One for each worker, which then reads each index stream once."""
    gc.freeze()
    gc.set_threshold(20_000, 20, 1_000)
    return IndexBook(Snapshot(Journal(location, writable=False), position))


def _work(language: str, location: str, position: int, as_of: date, share: Share, folder: Path) -> dict[str, str]:
    with speaking(language):
        faults = _write_all_that_can_be(_book(location, position), as_of, share, folder)
    # What outlives a share is the index book, which the collector need not look at again.
    gc.collect()
    gc.freeze()
    return faults


def _write_all_that_can_be(book: IndexBook, as_of: date, share: Share, folder: Path) -> dict[str, str]:
    """A contract that cannot be worked out leaves no row, and stops no other. Damage to the store stops them all."""
    own_files = f"*.{os.getpid()}.json"
    sizes = {path: path.stat().st_size for path in folder.glob(own_files)}
    try:
        write_share(book, as_of, share, folder)
        return {}
    except (StoreError, OSError, MemoryError):
        raise
    except Exception as error:
        if not share.contracts or os.environ.get("LEDGER_DEBUG"):
            raise
        fault = str(error) if isinstance(error, LedgerError) else repr(error)
    for path in folder.glob(own_files):
        os.truncate(path, sizes.get(path, 0))
    # A fault is kept in the tables, which must not depend on the language of whoever built them.
    if len(share.contracts) == 1 and spoken() == "en":
        return {share.contracts[0]: fault}
    faults: dict[str, str] = {}
    with speaking("en"):
        for contract in share.contracts:
            faults |= _write_all_that_can_be(book, as_of, Share([contract], ()), folder)
    return faults


def _cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_PROCESSES)


@contextmanager
def writing_rows(log: Snapshot, as_of: date, work: Share, folder: Path, progress: Progress | None) -> Iterator[Written]:
    """Starts the work. Most rows go in a first folder, which can be loaded while the rest are worked out."""
    shares, location = _shares(work), log.journal.location
    alone = location is None or _cores() == 1 or len(shares) < _WORTH_PROCESSES
    if not alone:
        # Contracts of one time use the same index values, which then stay in the processor's cache.
        by_time = sorted(work.contracts, key=lambda one: log.journal.opening_day(contract_stream(one)))
        shares = _shares(work._replace(contracts=by_time))
    early = 0 if alone else len(shares) * 7 // 8
    folders = [folder / "early"] * early + [folder / "late"] * (len(shares) - early)
    for one in set(folders):
        one.mkdir()
    tasks = [(as_of, *pair) for pair in zip(shares, folders, strict=True)]
    faults: dict[str, str] = {}

    def as_written(results: Iterator[dict[str, str]]) -> Iterator[Path]:
        for done, failed in enumerate(results, 1):
            faults.update(failed)
            if progress:
                progress(done, len(shares))
            if done in (early, len(shares)):
                yield folders[done - 1]

    if alone:
        book = IndexBook(log)
        yield Written(as_written(_write_all_that_can_be(book, *task) for task in tasks), faults)
        return
    with _pool() as pool:
        jobs = [pool.submit(_work, spoken(), str(location), log.position, *task) for task in tasks]
        yield Written(as_written(job.result() for job in jobs), faults)


@contextmanager
def _pool() -> Iterator[Executor]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    # Forking saves each worker its imports. It is safe only on Linux, and before DuckDB starts its threads;
    # a child opens its own connection, and leaves the inherited one untouched.
    forks = sys.platform == "linux" and "duckdb" not in sys.modules and threading.active_count() == 1
    pool = ProcessPoolExecutor(_cores(), get_context("fork" if forks else "spawn"), settle_worker)
    try:
        yield pool
    except BrokenExecutor:
        raise StoreError(tr("a worker process was killed"), tr("Check that the machine has memory to spare.")) from None
    finally:
        pool.shutdown(cancel_futures=True)
