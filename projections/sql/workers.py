"""Sharing a build's contracts among the machine's cores."""

import gc
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from functools import cache
from pathlib import Path

from ledger.errors import StoreError
from ledger.store.journal import Journal, Snapshot
from projections.index_book import IndexBook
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
    gc.set_threshold(100_000)
    return IndexBook(Snapshot(Journal(location, writable=False), position))


def _work(location: str, position: int, as_of: date, share: Share, folder: Path, part: int) -> None:
    write_share(_book(location, position), as_of, share, folder, part)


@contextmanager
def writing_rows(
    log: Snapshot, as_of: date, contracts: Sequence[str], series: Sequence[str], folder: Path, progress: Progress | None
) -> Iterator[None]:
    """The CSV files are whole when the block ends. The block itself runs while the workers do."""
    shares, location = _shares(contracts, series), log.journal.location
    cores = min(
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, _MOST_PROCESSES
    )
    report = progress or (lambda done, total: None)
    if location is None or cores == 1 or len(shares) < _WORTH_PROCESSES:
        yield
        book = IndexBook(log)
        for part, share in enumerate(shares):
            write_share(book, as_of, share, folder, part)
            report(part + 1, len(shares))
        return

    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
    from multiprocessing import get_context

    # Forking saves each worker its imports. It is safe only on Linux, and before DuckDB starts its threads;
    # a child opens its own connection, and leaves the inherited one untouched.
    forks = sys.platform == "linux" and "duckdb" not in sys.modules and threading.active_count() == 1
    pool = ProcessPoolExecutor(cores, get_context("fork" if forks else "spawn"))
    try:
        jobs = [
            pool.submit(_work, location, log.position, as_of, share, folder, part) for part, share in enumerate(shares)
        ]
        yield
        for done, job in enumerate(as_completed(jobs), 1):
            job.result()
            report(done, len(shares))
    except BrokenExecutor:
        raise StoreError("a worker process was killed", "Check that the machine has memory to spare.") from None
    finally:
        pool.shutdown(cancel_futures=True)
