"""Sharing a build's contracts among the machine's cores."""

import gc
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager
from datetime import date
from functools import cache
from pathlib import Path

from ledger.entries import contract_stream
from ledger.errors import StoreError
from ledger.store.journal import Journal, Snapshot
from projections.calculation.indices.book import IndexBook
from projections.sql.rows import Share, write_share

Progress = Callable[[int, int], None]

_SHARE = 25
# Below this many shares, starting processes costs more than it saves.
_WORTH_PROCESSES = 8
_MOST_PROCESSES = 8


def _shares(contracts: Sequence[str], series: Sequence[str]) -> list[Share]:
    size = max(_SHARE, len(contracts) // 200)
    shares = [Share((), series[start : start + 20]) for start in range(0, len(series), 20)]
    return shares + [Share(contracts[start : start + size], ()) for start in range(0, len(contracts), size)]


@cache
def _book(location: str, position: int) -> IndexBook:
    """One for each worker, which then reads each index stream once."""
    gc.freeze()
    gc.set_threshold(5_000, 20, 1_000)
    return IndexBook(Snapshot(Journal(location, writable=False), position))


def _work(location: str, position: int, as_of: date, share: Share, folder: Path) -> None:
    write_share(_book(location, position), as_of, share, folder)


def _cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_PROCESSES)


@contextmanager
def writing_rows(
    log: Snapshot, as_of: date, contracts: Sequence[str], series: Sequence[str], folder: Path, progress: Progress | None
) -> Iterator[Iterator[Path]]:
    """Starts the work, and gives each folder of CSV files as it becomes whole.

    Most rows go in a first folder, which can be loaded while the rest are worked out.
    """
    shares, location = _shares(contracts, series), log.journal.location
    alone = location is None or _cores() == 1 or len(shares) < _WORTH_PROCESSES
    if not alone:
        # Contracts of one time use the same index values, which then stay in the processor's cache.
        shares = _shares(sorted(contracts, key=lambda one: log.journal.opening_day(contract_stream(one))), series)
    early = 0 if alone else len(shares) * 7 // 8
    folders = [folder / "early"] * early + [folder / "late"] * (len(shares) - early)
    for one in set(folders):
        one.mkdir()
    tasks = [(as_of, *pair) for pair in zip(shares, folders, strict=True)]

    def as_written(results: Iterator[None]) -> Iterator[Path]:
        for done, _ in enumerate(results, 1):
            if progress:
                progress(done, len(shares))
            if done in (early, len(shares)):
                yield folders[done - 1]

    if alone:
        book = IndexBook(log)
        yield as_written(write_share(book, *task) for task in tasks)
        return
    with _pool() as pool:
        jobs = [pool.submit(_work, str(location), log.position, *task) for task in tasks]
        yield as_written(job.result() for job in jobs)


@contextmanager
def _pool() -> Iterator[Executor]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    # Forking saves each worker its imports. It is safe only on Linux, and before DuckDB starts its threads;
    # a child opens its own connection, and leaves the inherited one untouched.
    forks = sys.platform == "linux" and "duckdb" not in sys.modules and threading.active_count() == 1
    pool = ProcessPoolExecutor(_cores(), get_context("fork" if forks else "spawn"))
    try:
        yield pool
    except BrokenExecutor:
        raise StoreError("a worker process was killed", "Check that the machine has memory to spare.") from None
    finally:
        pool.shutdown(cancel_futures=True)
