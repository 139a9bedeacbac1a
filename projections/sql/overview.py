"""The portfolio at a glance, read from the tables: its totals, and its contracts a page at a time."""

from typing import NamedTuple

from duckdb import DuckDBPyConnection

from projections.answers.records import Record

_ROWS = """
    SELECT contract, name, owner, contractor, file, regime, example, factors_checked,
           remaining, updated_amount, top_up, due, overpaid, underpaid, incomplete,
           CASE WHEN payments_recorded THEN payable END AS payable,
           coalesce(errors, 0) AS errors, coalesce(warnings, 0) AS warnings
    FROM contracts JOIN accounts USING (contract)
    JOIN (FROM balances WHERE valid_to IS NULL) USING (contract)
    LEFT JOIN (SELECT contract, count(*) FILTER (severity = 'error') AS errors,
                      count(*) FILTER (severity = 'warning') AS warnings
               FROM findings GROUP BY contract) USING (contract)"""
_WORDS = "strip_accents(lower(concat_ws(' ', contract, name, owner, contractor, file, regime)))"
FIGURES = ("remaining", "due", "payable", "overpaid", "underpaid", "top_up")
_ORDERS = {"contract": ["contract"], **{key: [key] for key in FIGURES}, "findings": ["errors", "warnings"]}
ORDERS = tuple(_ORDERS)
_MOST_WORDS = 20


class Listing(NamedTuple):
    """`totals` are of all the contracts that match, and `rows` one page of them."""

    totals: Record
    rows: list[Record]
    page: int
    pages: int


def _records(tables: DuckDBPyConnection, query: str, values: list[str]) -> list[Record]:
    answer = tables.execute(query, values)
    names = [column[0] for column in answer.description]
    return [dict(zip(names, row, strict=True)) for row in answer.fetchall()]


def listing(tables: DuckDBPyConnection, search: str, order: str, page: int, size: int, *, descending: bool) -> Listing:
    """The contracts that have every word of `search`, whatever its case and accents."""
    words = search.split()[:_MOST_WORDS]
    matching = f"FROM ({_ROWS}) WHERE true" + f" AND contains({_WORDS}, strip_accents(lower(?)))" * len(words)
    sums = ", ".join(f"coalesce(sum({key}), 0) AS {key}" for key in ("overpaid", "underpaid", "top_up"))
    counts = "count(*) AS contracts, count(*) FILTER (errors > 0) AS with_errors"
    totals = _records(tables, f"SELECT {counts}, {sums} {matching}", words)[0]
    pages = max(-(-totals["contracts"] // size), 1)
    page = max(1, min(page, pages))
    by = ", ".join(f"{key} {'DESC' if descending else 'ASC'} NULLS LAST" for key in _ORDERS[order])
    query = f"{matching} ORDER BY {by}, contract LIMIT {size:d} OFFSET {(page - 1) * size:d}"
    return Listing(totals, _records(tables, query, words), page, pages)
