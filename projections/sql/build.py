"""Building the tables in a DuckDB file, whole or only where new events touch them."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import date
from functools import cache, partial
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, NamedTuple

from ledger import __version__
from ledger.entries import series_names
from ledger.errors import Refused, StoreError
from ledger.files import replacing
from ledger.history import contract_ids
from ledger.store.journal import Snapshot
from projections.sql import schema
from projections.sql.rows import LOADED
from projections.sql.schema import TABLES, USES_NAME, literal
from projections.sql.workers import Progress, writing_rows

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

OFFLINE: dict[str, Any] = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
# Small blocks keep a small ledger's cache small, and so quick to copy and to check.
_BUILDING: dict[str, str | bool | int | float | list[str]] = OFFLINE | {
    "memory_limit": "700MB",
    "default_block_size": 65536,
}


class Stamp(NamedTuple):
    """The row of the `projection` table."""

    as_of: date
    position: int
    hash: str | None
    version: str
    build: str


@cache
def _build_digest() -> str:
    """A version number alone would miss a source checkout that changed, or a new holiday."""
    holidays = find_spec("holidays")
    calendar = Path(holidays.origin).parent.glob("countries/argentina.py") if holidays and holidays.origin else ()
    root = Path(__file__).parents[2]
    digest = sha256()
    for path in (
        *calendar,
        *sorted(path for name in ("ledger", "projections") for path in (root / name).rglob("*.py")),
    ):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def stamp_of(log: Snapshot, as_of: date) -> Stamp:
    last = log.journal.entry_from(log.position)
    return Stamp(as_of, log.position, last.hash if last else None, __version__, _build_digest())


@contextmanager
def _editing(path: Path) -> Iterator["DuckDBPyConnection"]:
    import duckdb

    try:
        with duckdb.connect(str(path), config=_BUILDING) as connection:
            connection.execute("SET enable_progress_bar = false")
            yield connection
            connection.execute("CHECKPOINT")
    except duckdb.Error as error:
        raise StoreError(
            f"the projections could not be written: {str(error).splitlines()[0]}", "Check the disk."
        ) from None


def _load(connection: "DuckDBPyConnection", folders: Iterator[Path], stamp: Stamp) -> None:
    options = "HEADER false, AUTO_DETECT false, DELIMITER ',', QUOTE '\"', ESCAPE '\"', NEW_LINE '\\r\\n'"
    options += ", NULLSTR 'None', ALLOW_QUOTED_NULLS false, BUFFER_SIZE 4000000, MAX_LINE_SIZE 1000000"

    def copy(folder: Path, name: str) -> None:
        if any(part.stat().st_size for part in folder.glob(f"{name}.*.csv")):
            with connection.cursor() as cursor:
                cursor.execute(f"COPY {name} FROM {literal(folder / f'{name}.*.csv')} ({options})")

    # DuckDB gives a small table one core, so two are loaded at a time.
    with ThreadPoolExecutor(2) as threads:
        for folder in folders:
            list(threads.map(partial(copy, folder), LOADED))
    # Literals, because binding parameters makes DuckDB import pandas where it is installed.
    values = ", ".join("NULL" if value is None else literal(value) for value in stamp)
    connection.execute(f"DELETE FROM projection; INSERT INTO projection VALUES ({values})")


def build(
    log: Snapshot, as_of: date, path: Path, progress: Progress | None = None, *, for_cache: bool = True
) -> list[str]:
    """Returns the ids of the examples among the contracts."""
    with TemporaryDirectory(prefix="ledger-") as scratch:
        rows = writing_rows(log, as_of, contract_ids(log), series_names(log), Path(scratch), progress)
        with rows as folders, _editing(path) as connection:
            tables = (schema.creation(name, table) for name, table in LOADED.items())
            connection.execute(";".join(["BEGIN", "CREATE SCHEMA cache", *tables, schema.BALANCE_AT, "COMMIT"]))
            _load(connection, folders, stamp_of(log, as_of))
            if not for_cache:
                connection.execute("DROP SCHEMA cache CASCADE")
            return examples_in(connection)


def examples_in(tables: "DuckDBPyConnection") -> list[str]:
    return [contract for (contract,) in tables.execute("SELECT contract FROM contracts WHERE example").fetchall()]


def _listed(values: Sequence[str]) -> str:
    return f"({', '.join(map(literal, values)) or 'NULL'})"


def refresh(log: Snapshot, since: Stamp, path: Path, progress: Progress | None = None) -> list[str]:
    """Brings a copy of the cache up to date, and returns the contracts that it worked out again."""
    touched: set[str] = set()
    earliest: dict[str, str] = {}
    for entry in log.journal.entries(since.position + 1, log.position):
        if entry.contract:
            touched.add(entry.contract)
        else:
            _, series, year = entry.originator_id.split("/")
            month = getattr(entry.fact, "period", year)[:7]
            earliest[series] = min(month, earliest.get(series, month))
    with TemporaryDirectory(prefix="ledger-") as scratch, _editing(path) as connection:
        if earliest:
            changed = ", ".join(f"({literal(series)}, {literal(month)})" for series, month in earliest.items())
            users = f"""SELECT DISTINCT contract
                        FROM (SELECT * REPLACE (unnest(split(series, ' ')) AS series) FROM {USES_NAME})
                        JOIN (VALUES {changed}) changed(series, earliest) USING (series)
                        WHERE last_month IS NULL OR earliest <= last_month"""
            touched.update(contract for (contract,) in connection.execute(users).fetchall())
        contracts, all_series = sorted(touched), sorted(earliest)
        with writing_rows(log, since.as_of, contracts, all_series, Path(scratch), progress) as folders:
            for name, table in LOADED.items():
                if contracts and "contract" in table.columns:
                    connection.execute(f"DELETE FROM {name} WHERE contract IN {_listed(contracts)}")
                if all_series and name in ("events", "index_values"):
                    connection.execute(f"DELETE FROM {name} WHERE series IN {_listed(all_series)}")
            _load(connection, folders, stamp_of(log, since.as_of))
    return contracts


def export_database(log: Snapshot, as_of: date, path: Path, progress: Progress | None = None) -> list[str]:
    with replacing(path) as aside:
        return build(log, as_of, aside, progress, for_cache=False)


def export_parquet(log: Snapshot, as_of: date, folder: Path, progress: Progress | None = None) -> list[str]:
    """A file for each table, and views.sql, which gives DuckDB their names and balance_at."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Refused(f"cannot make the folder ({error.strerror})", "Name another.", str(folder)) from None
    with TemporaryDirectory(prefix="ledger-") as scratch:
        examples = build(log, as_of, Path(scratch, "tables.duckdb"), progress)
        with _editing(Path(scratch, "tables.duckdb")) as connection:
            for name in TABLES:
                with replacing(folder / f"{name}.parquet") as aside:
                    connection.execute(f"COPY {name} TO {literal(aside.absolute())} (FORMAT parquet)")
    views = [f"CREATE VIEW {name} AS FROM '{name}.parquet'" for name in TABLES]
    with replacing(folder / "views.sql") as aside:
        aside.write_text(";\n".join([*views, schema.BALANCE_AT]) + ";\n", encoding="utf-8")
    return examples
