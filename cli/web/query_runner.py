"""The SQL box's queries, each in a process of its own.

Only a process can be stopped at any moment and held to a size: DuckDB's own limits miss a single huge value.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing import get_context
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from threading import Condition
from time import monotonic
from typing import Generic, TypeVar

import psutil
from msgspec import Struct

from ledger.errors import Refused
from ledger.wording import Language, speaking, spoken, tr
from projections.sql import query
from projections.sql.folders import duckdb_folder
from projections.sql.processes import settle_worker

T_co = TypeVar("T_co", covariant=True)
T = TypeVar("T")

AT_ONCE = 2
MEGABYTES = 1_000
# Well within the process's memory, so that a large sort goes to disk instead of being stopped.
_DUCKDB_LIMITS = {"memory_limit": "500MB", "max_temp_directory_size": "2GB", "threads": "2"}
# Time for a query whose page was just left to give up its turn.
_TURN_SECONDS = 1.0
_GLANCE_SECONDS = 0.02


class Reader(Struct, Generic[T_co], frozen=True):
    """It is given one row more than it keeps, to tell that there are more."""

    read: Callable[[Language, list[str], Iterator[list[object]]], T_co]
    rows_kept: int


def _work(pipe: Connection, language: str, path: Path, spill: Path, text: str, reader: Reader[object]) -> None:
    """Says that it has started, and then gives an error or the answer."""
    settle_worker()
    with speaking(language), query.read_only(path, spill, _DUCKDB_LIMITS) as tables:
        pipe.send(None)
        try:
            with query.answering(tables, text, reader.rows_kept + 1) as (names, rows):
                pipe.send((None, reader.read(Language(language), names, rows)))
        except MemoryError:
            pipe.send((query.too_large(), None))
        except Exception as error:
            pipe.send((error, None))


def _megabytes(process: BaseProcess) -> int:
    with suppress(psutil.NoSuchProcess):
        return int(psutil.Process(process.pid).memory_info().rss) >> 20
    return 0


class QueryRunner:
    def __init__(self) -> None:
        self._changed = Condition()
        self.running, self._closed = 0, False

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with self._changed:
            if not self._changed.wait_for(lambda: self.running < AT_ONCE, _TURN_SECONDS):
                cause = tr("{count} queries are already running", count=AT_ONCE)
                raise Refused(cause, tr("Wait for one, or close its page."))
            self.running += 1
        try:
            yield
        finally:
            with self._changed:
                self.running -= 1
                self._changed.notify_all()

    def run(self, path: Path, text: str, reader: Reader[T], seconds: float, is_abandoned: Callable[[], bool]) -> T:
        """What a reader makes of the answer, from the tables in a file. Its work counts towards the `seconds`."""
        context = get_context("spawn")
        ours, theirs = context.Pipe(duplex=False)
        with ours, theirs, self._turn(), duckdb_folder() as spill:
            process = context.Process(
                target=_work, args=(theirs, spoken(), path, Path(spill), text, reader), daemon=True
            )
            process.start()
            theirs.close()
            answer: T
            try:
                self._watch(process, ours.poll, math.inf, is_abandoned)
                ours.recv()
                self._watch(process, ours.poll, seconds, is_abandoned)
                error, answer = ours.recv()
            except (EOFError, OSError):
                cause = tr("a worker process was killed")
                raise Refused(cause, tr("Check that the machine has memory to spare.")) from None
            finally:
                process.kill()
                process.join()
        if error:
            raise error
        return answer

    def _watch(
        self,
        process: BaseProcess,
        has_spoken: Callable[[float], bool],
        seconds: float,
        is_abandoned: Callable[[], bool],
    ) -> None:
        deadline = monotonic() + seconds
        while not has_spoken(_GLANCE_SECONDS):
            if self._closed or is_abandoned():
                raise Refused(tr("the query was interrupted"))
            if monotonic() > deadline:
                raise query.too_slow(seconds)
            if _megabytes(process) > MEGABYTES:
                raise query.too_large()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.wait_for(lambda: not self.running)
