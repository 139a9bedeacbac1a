"""A DuckDB file of the tables: the projection's view, which tracks how far it has followed the log."""

import glob
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import date
from functools import cache, partial
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from eventsourcing.persistence import Tracking, TrackingRecorder

from ledger import __version__
from ledger.errors import StoreError
from ledger.store.journal import Snapshot
from ledger.wording import Text, tr
from projections.answers.columns import MONTH
from projections.answers.headings import examples_notice
from projections.answers.portfolio import LeftOut
from projections.sql import schema
from projections.sql.deriving import TEXT, Columns
from projections.sql.query import OFFLINE
from projections.sql.rows import LOADED
from projections.sql.schema import AWAITED_NAME, TABLES, USES_NAME, literal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# Small blocks keep a small ledger's cache small, and so quick to copy and to check.
FOR_CACHE: dict[str, Any] = {"default_block_size": 65536}
FOR_ANY_CLIENT: dict[str, Any] = {"storage_compatibility_version": "v1.0.0"}

# DuckDB sizes its buffers by the longest row that it is told to expect.
_USUAL_ROW_BYTES = 2_000_000


@cache
def build_digest() -> str:
    """A version number alone would miss a source checkout that changed, in its code, presets or calendar."""
    root, digest = Path(__file__).parents[2], sha256()
    for package in ("ledger", "projections"):
        for path in sorted(path for path in (root / package).rglob("*") if path.suffix in (".py", ".csv", ".toml")):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _listed(values: Iterable[str]) -> str:
    """Literals, because binding parameters makes DuckDB import pandas where it is installed."""
    return f"({', '.join(map(literal, values)) or 'NULL'})"


def _rows_in(files: str, columns: Columns, longest: int) -> str:
    """A query that leaves each decimal as text, and makes a day of each month."""
    kinds = {name: kind for name, (kind, _) in columns.items()}
    read = {name: TEXT if kind == MONTH or kind.startswith("DECIMAL") else kind for name, kind in kinds.items()}
    picks = (f"""left("{name}" || '-01', 10)""" if kind == MONTH else f'"{name}"' for name, kind in kinds.items())
    types = ", ".join(f'"{name}": {literal(kind)}' for name, kind in read.items())
    options = f"columns = {{{types}}}, maximum_object_size = {longest}, hive_partitioning = false"
    return f"SELECT {', '.join(picks)} FROM read_ndjson({literal(files)}, {options})"


def _longest_row(parts: Iterable[Path]) -> int:
    longest = _USUAL_ROW_BYTES
    for part in parts:
        with part.open("rb") as rows:
            longest = max(longest, max(map(len, rows), default=0))
    return longest


def _column(connection: "DuckDBPyConnection", query: str) -> list[Any]:
    return [value for (value,) in connection.execute(query).fetchall()]


class Caveats(NamedTuple):
    """What every answer from the tables must say."""

    notice: Text | None
    left_out: list[LeftOut]


def caveats_of(connection: "DuckDBPyConnection") -> Caveats:
    examples, stated, partial_files = (
        _column(connection, f"SELECT contract FROM contracts WHERE {marked}")
        for marked in ("example", "NOT factors_checked", "partial")
    )
    return Caveats(
        examples_notice(examples, stated, partial_files),
        [LeftOut(*row) for row in connection.execute("FROM left_out ORDER BY contract").fetchall()],
    )


@contextmanager
def editing(path: Path, layout: dict[str, Any]) -> Iterator["DuckDBPyConnection"]:
    import duckdb

    try:
        with duckdb.connect(str(path), config=OFFLINE | layout | {"memory_limit": "700MB"}) as connection:
            connection.execute("SET enable_progress_bar = false")
            yield connection
            connection.execute("CHECKPOINT")
    except duckdb.Error as error:
        cause = tr("the projections could not be written ({reason})", reason=str(error).splitlines()[0])
        raise StoreError(cause, tr("Check the disk.")) from None


class Tables(TrackingRecorder):
    """The file is edited aside and put in place whole, so its rows and its position change together."""

    def __init__(self, connection: "DuckDBPyConnection", log: Snapshot, as_of: date) -> None:
        self.connection, self.log, self.as_of = connection, log, as_of

    def create(self) -> None:
        tables = (schema.creation(name, table) for name, table in LOADED.items())
        self.connection.execute(";".join(["BEGIN", "CREATE SCHEMA cache", *tables, schema.BALANCE_AT, "COMMIT"]))

    def max_tracking_id(self, application_name: str) -> int | None:
        return next(iter(_column(self.connection, "SELECT position FROM projection")), None)

    def insert_tracking(self, tracking: Tracking) -> None:
        last = self.log.journal.entry_from(tracking.notification_id)
        known = {"as_of": self.as_of, "position": tracking.notification_id, "hash": last and last.hash}
        known |= {"version": __version__, "build": build_digest(), "extract": self.log.extract}
        row = ("NULL" if known[name] is None else literal(known[name]) for name in TABLES["projection"].columns)
        self.connection.execute(f"DELETE FROM projection; INSERT INTO projection VALUES ({', '.join(row)})")

    def day(self) -> date:
        """The as-of day of the rows that it holds."""
        day: date = _column(self.connection, "SELECT as_of FROM projection")[0]
        return day

    def users_of(self, earliest: dict[str, str]) -> list[str]:
        """The contracts whose figures rest on some series, each from its month on."""
        if not earliest:
            return []
        changed = ", ".join(map(_listed, earliest.items()))
        return _column(
            self.connection,
            f"""SELECT DISTINCT contract
                FROM (SELECT * REPLACE (unnest(split(series, ' ')) AS series) FROM {USES_NAME})
                JOIN (VALUES {changed}) changed(series, earliest) USING (series)
                WHERE last_month IS NULL OR earliest <= last_month""",
        )

    def outdated(self) -> list[str]:
        """The contracts whose rows the mere passing of days may have changed."""
        passed = f"stands_until <= {literal(self.as_of)}"
        return _column(self.connection, f"SELECT contract FROM {USES_NAME} WHERE {passed}")

    def begun(self) -> list[tuple[str, str]]:
        """Each series with a value that now counts though its own date is still to come, and the first such month."""
        come = f"counts_from <= {literal(self.as_of)}"
        return self.connection.execute(
            f"SELECT series, min(month) FROM {AWAITED_NAME} WHERE {come} GROUP BY 1"
        ).fetchall()

    def left_out(self) -> list[str]:
        return _column(self.connection, "SELECT contract FROM left_out")

    def remove(self, contracts: Sequence[str], series: Sequence[str] = (), *, calendar: bool = False) -> None:
        for name, table in LOADED.items():
            if contracts and "contract" in table.columns:
                self.connection.execute(f"DELETE FROM {name} WHERE contract IN {_listed(contracts)}")
            if series and name != USES_NAME and "series" in table.columns:
                self.connection.execute(f"DELETE FROM {name} WHERE series IN {_listed(series)}")
        if calendar:
            self.connection.execute("DELETE FROM events WHERE contract IS NULL AND series IS NULL")

    def load(self, folders: Iterable[Path], faults: dict[str, str]) -> None:
        """Takes in folders of rows. By their end, `faults` names the contracts that they lack."""
        # DuckDB gives a small table one core, so two are loaded at a time.
        with ThreadPoolExecutor(2) as threads:
            for folder in folders:
                for too_large in threads.map(partial(self._copy, folder), LOADED):
                    faults |= too_large
        if faults:
            self.remove(list(faults))
            self.connection.execute(f"INSERT INTO left_out VALUES {', '.join(map(_listed, faults.items()))}")

    def _copy(self, folder: Path, name: str) -> dict[str, str]:
        """Returns the contracts that have a figure too large for its column."""
        import duckdb

        pattern = f"{name}.*.json"
        parts = list(folder.glob(pattern))
        if not any(part.stat().st_size for part in parts):
            return {}
        files, columns = str(Path(glob.escape(str(folder)), pattern)), LOADED[name].columns
        with self.connection.cursor() as cursor:
            try:
                cursor.execute(f"INSERT INTO {name} {_rows_in(files, columns, _USUAL_ROW_BYTES)}")
                return {}
            except (duckdb.ConversionException, duckdb.InvalidInputException):
                if "contract" not in columns:
                    raise
            # A figure is too large, or a row is unusually long.
            cursor.execute(f"CREATE TEMP TABLE texts AS {_rows_in(files, columns, _longest_row(parts))}")
            faults = {
                contract: f"{name}.{column} = {value}: {kind}"
                for column, (kind, _) in columns.items()
                if kind.startswith("DECIMAL")
                for contract, value in cursor.execute(
                    f"""SELECT contract, any_value("{column}") FROM texts WHERE contract IS NOT NULL
                        AND "{column}" IS NOT NULL AND try_cast("{column}" AS {kind}) IS NULL GROUP BY contract"""
                ).fetchall()
            }
            cursor.execute(f"INSERT INTO {name} FROM texts WHERE (contract IN {_listed(faults)}) IS NOT TRUE")
            return faults
