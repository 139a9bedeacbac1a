"""The tables as files for other programs: one DuckDB file, or a folder of Parquet."""

import re
import shutil
from datetime import date
from functools import partial
from pathlib import Path

from ledger.errors import Refused
from ledger.store.files import Recogniser, check_replaceable, replacing
from ledger.store.journal import Snapshot
from ledger.wording import tr
from projections.sql import schema
from projections.sql.build import build
from projections.sql.folders import duckdb_folder
from projections.sql.query import OFFLINE
from projections.sql.schema import TABLES, literal
from projections.sql.tables import FOR_ANY_CLIENT, Caveats, caveats_of, editing
from projections.sql.workers import Progress

_VIEWS = "views.sql"


def write(
    log: Snapshot,
    as_of: date,
    database: Path | None,
    folder: Path | None,
    progress: Progress | None = None,
    *,
    force: bool = False,
) -> Caveats:
    # DuckDB works here and never on the user's paths, which need not be UTF-8 and may hold wildcards.
    with duckdb_folder() as temporary:
        scratch = Path(temporary)
        targets: dict[str, tuple[Path, Recogniser]] = {}
        if database:
            targets["tables.duckdb"] = database, partial(_is_our_database, scratch)
        if folder:
            for name in TABLES:
                targets[f"{name}.parquet"] = folder / f"{name}.parquet", partial(_is_our_parquet, scratch)
            targets[_VIEWS] = folder / _VIEWS, _is_our_views
        for path, ours in targets.values():
            check_replaceable(path, ours, force=force)
        build(log, as_of, scratch / "tables.duckdb", progress, FOR_ANY_CLIENT)
        with editing(scratch / "tables.duckdb", FOR_ANY_CLIENT) as connection:
            connection.execute("DROP SCHEMA cache CASCADE")
            for name in TABLES if folder else ():
                connection.execute(f"COPY {name} TO {literal(scratch / f'{name}.parquet')} (FORMAT parquet)")
            found = caveats_of(connection)
        if folder:
            _make(folder)
            views = [f"CREATE VIEW {name} AS FROM '{name}.parquet'" for name in TABLES]
            (scratch / _VIEWS).write_text(";\n".join([*views, schema.BALANCE_AT]) + ";\n", encoding="utf-8")
        for name, (path, ours) in targets.items():
            with replacing(path, ours, force=force) as aside:
                shutil.copyfile(scratch / name, aside)
                if path == database:
                    # DuckDB would replay the old file's log into the new one.
                    Path(f"{path.resolve()}.wal").unlink(missing_ok=True)
        return found


def _make(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = tr("cannot make the folder ({reason})", reason=error.strerror)
        raise Refused(cause, tr("Name another."), str(folder)) from None


def _names(scratch: Path, path: Path, query: str) -> set[str]:
    """The answer to a query about a copy of a file, or nothing if it is not of the kind that the query reads."""
    import duckdb

    copy = shutil.copyfile(path, scratch / "earlier")
    try:
        with duckdb.connect(config=OFFLINE) as connection:
            return {name for (name,) in connection.execute(query.format(file=literal(copy))).fetchall()}
    except duckdb.Error:
        return set()


def _is_our_database(scratch: Path, path: Path) -> bool:
    """Not once its user has added a table or a view to it, or while it is being changed."""
    query = "ATTACH {file} AS old (TYPE duckdb, READ_ONLY); "
    query += "SELECT table_name FROM information_schema.tables WHERE table_catalog = 'old'"
    tables = set() if Path(f"{path.resolve()}.wal").exists() else _names(scratch, path, query)
    return {"projection", "balances"} <= tables <= TABLES.keys()


def _is_our_parquet(scratch: Path, path: Path) -> bool:
    views = path.with_name(_VIEWS)
    if not views.is_file() or f"FROM '{path.name}';".encode() not in views.read_bytes():
        return False
    columns = _names(scratch, path, "SELECT column_name FROM (DESCRIBE FROM read_parquet({file}))")
    return bool(columns) and columns <= TABLES[path.stem].columns.keys()


def _is_our_views(path: Path) -> bool:
    text = path.read_text("utf-8", errors="replace").replace(schema.BALANCE_AT, "CREATE MACRO balance_at(day)")
    return bool(re.fullmatch(r"(CREATE VIEW (\w+) AS FROM '\2\.parquet';\n)+CREATE MACRO balance_at\([^;]*;\n", text))
