"""Every contract's agenda, read from the tables."""

from datetime import date
from typing import TYPE_CHECKING, NamedTuple

from projections.answers.agenda import DAYS_AHEAD, horizon
from projections.answers.agenda_items import AgendaItem, Task, item
from projections.sql.schema import literal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# A table holds a month as its first day.
_TASK = ", ".join(f"strftime({key}, '%Y-%m')" if key in ("period", "fallback_month") else key for key in Task._fields)
_ORDER = "day, contract, task, certificate NULLS FIRST, number NULLS FIRST"


class Listing(NamedTuple):
    """`counts` are by task, and take in the items that a limit left out."""

    items: list[AgendaItem]
    counts: dict[str, int]


def listing(tables: "DuckDBPyConnection", as_of: date, days: int = DAYS_AHEAD, limit: int | None = None) -> Listing:
    """The oldest first. `as_of` is the tables' own day."""
    shown = f"FROM agenda WHERE day <= {literal(horizon(as_of, days))}"
    most = "" if limit is None else f"LIMIT {limit:d}"
    rows = tables.execute(f"SELECT contract, {_TASK} {shown} ORDER BY {_ORDER} {most}").fetchall()
    items = [item(contract, Task(*row), as_of) for contract, *row in rows]
    return Listing(items, dict(tables.execute(f"SELECT task, count(*) {shown} GROUP BY task ORDER BY task").fetchall()))
