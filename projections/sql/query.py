"""One user's query over the projections."""

import re
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import copy_context
from decimal import Decimal
from itertools import takewhile
from pathlib import Path
from threading import Event
from time import monotonic
from typing import TYPE_CHECKING, Any

from ledger.errors import Refused
from ledger.wording import tr
from projections.calculation.arithmetic import padded

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection, Statement

Result = tuple[list[str], list[list[Any]]]
OFFLINE: dict[str, Any] = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}
_GLANCE_SECONDS = 0.05
_REASON_CHARACTERS = 1_000
_EXPLAIN = re.compile(r"EXPLAIN\b\s*(ANALY[SZ]E\b|\(\s*(ANALY[SZ]E|FORMAT)\b[^()]*\))?", re.IGNORECASE)
_INTERVAL = re.compile(r"""(?<!["'])\bINTERVAL\b""")
_TEMPORAL = re.compile(r"""(?<!["'])\b(INTERVAL|DATE|TIME(STAMP)?(_[MN]?S)?)(?=$|[,)\[])""")
_KEYS_UNFIT_FOR_JSON = re.compile(r"\bMAP\((BLOB|DATE|DECIMAL|TIME|UUID)")
# Python holds under 1,000 million days, and an interval's hours may add 107 million.
_MOST_DAYS = 800_000_000


def read_only(path: Path, spill: Path, limits: Mapping[str, str] | None = None) -> "DuckDBPyConnection":
    """A connection that can reach no file but its own, and can write to none."""
    import duckdb

    connection = duckdb.connect(config={**OFFLINE, "temp_directory": str(spill), **(limits or {})})
    try:
        quoted = str(path).replace("'", "''")
        connection.execute(f"ATTACH '{quoted}' AS ledger (READ_ONLY); USE ledger; DETACH memory")
        connection.execute("SET enable_progress_bar = false; SET enable_external_access = false")
        connection.execute("SET lock_configuration = true")
    except BaseException:
        connection.close()
        raise
    return connection


def file_of(tables: "DuckDBPyConnection") -> Path:
    return Path(tables.execute("SELECT path FROM duckdb_databases() WHERE database_name = 'ledger'").fetchall()[0][0])


def too_slow(seconds: float) -> Refused:
    cause = tr("it was stopped at its limit of {seconds:g} seconds", seconds=seconds)
    return Refused(cause, tr("Narrow it with WHERE or LIMIT, or give it more time."), tr("query"))


def too_large() -> Refused:
    remedy = tr("Check that every join has its condition, or narrow it with WHERE.")
    return Refused(tr("it needs more memory than a query may take"), remedy, tr("query"))


def _shortened(value: Any) -> Any:
    """Without the zeros that only a wide column put there."""
    if type(value) is Decimal and len(format(value, "f").partition(".")[2]) > 4:
        return padded(value, 2)
    return value


def run(tables: "DuckDBPyConnection", query: str, seconds: float | None = None) -> Result:
    """The column names and rows of the last statement. Ctrl-C stops it, and so does the end of its `seconds`."""
    given_up, deadline = Event(), monotonic() + (seconds or 0)
    # In a thread, since Python handles a signal only once DuckDB has returned.
    with ThreadPoolExecutor(1) as thread:
        answer = thread.submit(copy_context().run, _answer, tables, query, given_up)
        try:
            while not wait([answer], _GLANCE_SECONDS).done:
                if seconds is not None and monotonic() > deadline:
                    raise too_slow(seconds)
            return answer.result()
        finally:
            given_up.set()
            # An interruption is lost if it comes between two of DuckDB's steps.
            while not answer.done():
                tables.interrupt()
                wait([answer], _GLANCE_SECONDS)


def _answer(tables: "DuckDBPyConnection", query: str, given_up: Event) -> Result:
    with answering(tables, query) as (names, rows):
        return names, list(takewhile(lambda _: not given_up.is_set(), rows))


@contextmanager
def answering(
    tables: "DuckDBPyConnection", query: str, most_rows: int | None = None
) -> Iterator[tuple[list[str], Iterator[list[Any]]]]:
    """The column names of the last statement, and its rows."""
    import duckdb

    try:
        statements = tables.extract_statements(query)
        if not statements or not all(_only_reads(tables, one) for one in statements):
            remedy = tr("The projections are read-only; `ledger project --to FILE.duckdb` gives a copy to change.")
            raise Refused(tr("only SELECT queries can be run"), remedy)
        last = statements[-1].query
        if _EXPLAIN.match(_bare(last)):
            yield ["plan"], ([line] for _, plan in tables.execute(last).fetchall() for line in plan.splitlines())
            return
        relation = tables.sql(last)
        names = _distinct(relation.columns)
        places = [f"#{place}" for place in range(1, len(names) + 1)]
        picks = [_for_python(place, str(kind)) for place, kind in zip(places, relation.types, strict=True)]
        if picks != places:
            relation = relation.project(", ".join(picks))
        if most_rows is not None:
            # DuckDB works out the whole answer before it gives the first row.
            relation = relation.limit(most_rows)
        yield names, _held(relation.iter_rows())
    except duckdb.OutOfMemoryException:
        raise too_large() from None
    except duckdb.Error as error:
        # It may quote a value, of any length.
        reason = " ".join(str(error)[:_REASON_CHARACTERS].split("\n\nLINE")[0].split()).rstrip(".")
        cause = tr("DuckDB answered: {reason}", reason=reason)
        raise Refused(cause, tr("`ledger sql` with no query lists the tables and columns."), tr("query")) from None


def _bare(statement: str) -> str:
    """Without its comments and its semicolon."""
    import duckdb

    encoded, tokens = statement.encode(), duckdb.tokenize(statement)
    ends = [start for start, _ in tokens[1:]] + [len(encoded)]
    words = (
        " " if kind == duckdb.token_type.comment else encoded[start:end].decode()
        for (start, kind), end in zip(tokens, ends, strict=True)
    )
    return "".join(words).strip().rstrip(";")


def _only_reads(tables: "DuckDBPyConnection", statement: "Statement") -> bool:
    import duckdb

    if statement.type == duckdb.StatementType.SELECT:
        return True
    text = _bare(statement.query)
    try:
        if explain := _EXPLAIN.match(text):
            # With ANALYZE, it runs what it explains.
            return all(_only_reads(tables, one) for one in tables.extract_statements(text[explain.end() :]))
        # A PIVOT is several statements to DuckDB, as is a write that holds one. Only a query can be a subquery.
        is_several = statement.type == duckdb.StatementType.MULTI
        return is_several and len(tables.extract_statements(f"SELECT EXISTS ({text})")) == 1
    except duckdb.ParserException:
        return False


def _for_python(column: str, kind: str) -> str:
    """As text what Python cannot hold or would misstate. A zoned time needs another package."""
    if "TIME ZONE" in kind or _KEYS_UNFIT_FOR_JSON.search(kind):
        return f"{column}::VARCHAR"
    if kind == "INTERVAL":
        # A month would become 30 days, and an hour ago "-1 day, 23:00:00".
        has_months = f"year({column}) <> 0 OR month({column}) <> 0"
        goes_back = f"least(hour({column}), minute({column}), microsecond({column})) < 0"
        return _text_when(f"{has_months} OR {goes_back} OR abs(day({column})) > {_MOST_DAYS}", column, kind)
    if _INTERVAL.search(kind):
        return f"{column}::{_TEMPORAL.sub('VARCHAR', kind)}"
    if _TEMPORAL.search(kind):
        # Infinity would become the last day of 9999.
        return _text_when(f"regexp_matches({column}::VARCHAR, 'infinity|24:00:00')", column, kind)
    return column


def _text_when(condition: str, column: str, kind: str) -> str:
    text = _TEMPORAL.sub("VARCHAR", kind)
    either = f"UNION(held {kind}, written {text})"
    written, held = f"union_value(written := {column}::{text})", f"union_value(held := {column})"
    return f"CASE WHEN {condition} THEN {written}::{either} ELSE {held}::{either} END"


def _held(rows: Iterator[tuple[Any, ...]]) -> Iterator[list[Any]]:
    try:
        yield from (list(map(_shortened, row)) for row in rows)
    except (OverflowError, ValueError):
        cause = tr("its answer has a value that cannot be shown")
        raise Refused(cause, tr("Ask for it as text, with ::VARCHAR."), tr("query")) from None


def _distinct(columns: list[str]) -> list[str]:
    names: dict[str, None] = {}
    for name in columns:
        while name in names:
            name += "_"
        names[name] = None
    return list(names)
