"""The portfolio at a glance, read from the tables: its conclusion, and its contracts a page at a time."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, cast

from duckdb import DuckDBPyConnection

from projections.answers.conclusion import Conclusion, Lack, Outcome, combined, wants
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.standing.verdicts import VERDICTS

_ROWS = """
    SELECT contract, name, owner, contractor, file, regime, example, factors_checked,
           remaining, updated_amount, top_up, due, overpaid, underpaid, incomplete,
           partial, to_recover, to_recognise, unchecked_count,
           CASE WHEN payments_recorded THEN payable END AS payable,
           standing_errors AS errors, undone_errors, coalesce(warnings, 0) AS warnings
    FROM contracts JOIN accounts USING (contract)
    JOIN (FROM balances WHERE valid_to IS NULL) USING (contract)
    LEFT JOIN (SELECT contract, count(*) FILTER (severity = 'warning') AS warnings
               FROM findings GROUP BY contract) USING (contract)"""
_SUMS = (
    "to_recover",
    "paid_over",
    "to_recognise",
    "standing_errors",
    "undone_errors",
    *VERDICTS,
    "close_by",
    "close_by_revision",
)
_OUTCOME = f"""
    SELECT {", ".join(f"sum({key}) AS {key}" for key in (*_SUMS, *(f"{one}_count" for one in VERDICTS)))},
           sum(if(uncovered > {ROUNDING_UP_TO}, uncovered, 0)) AS uncovered,
           sum(overpaid - to_recover + underpaid - to_recognise + if(uncovered > {ROUNDING_UP_TO}, 0, uncovered))
               AS rounding,
           bool_or(paid_over = 0 AND to_recover > greatest(approved - due, 0)) AS is_owed,
           bool_or(paid_over > 0 AND held > 0) AS counts_held, bool_or(payments_recorded) AS payments_recorded,
           bool_or(incomplete) AS incomplete, bool_or(partial) AS partial
    FROM accounts JOIN contracts USING (contract) WHERE {{matches}}"""
_LARGEST = """
    SELECT contract, code, largest.date, position, event, number, certificate, difference
    FROM (SELECT contract, largest_code AS code, largest_date AS date, largest_position AS position,
                 largest_difference AS difference
          FROM accounts JOIN contracts USING (contract) WHERE standing_errors > 0 AND {matches}
          ORDER BY coalesce(abs(difference), 0) DESC, date, position LIMIT 1) largest
    LEFT JOIN (SELECT position, event, number, certificate FROM events) USING (position)"""
_WANTS = """
    SELECT DISTINCT contract, needs, why FROM checks JOIN contracts USING (contract)
    WHERE (needs IS NOT NULL OR why = 'revision') AND {matches}"""
_WORDS = "strip_accents(lower(concat_ws(' ', contract, name, owner, contractor, file, regime)))"
FIGURES = ("remaining", "due", "payable", "overpaid", "underpaid", "top_up")
_ORDERS = {"contract": ["contract"], **{key: [key] for key in FIGURES}, "findings": ["errors", "warnings"]}
ORDERS = tuple(_ORDERS)
_MOST_WORDS = 20


class Listing(NamedTuple):
    """`conclusion` and `totals` are of all the contracts that match, and `rows` one page of them."""

    conclusion: Conclusion | None
    totals: Mapping[str, object]
    rows: Sequence[Mapping[str, object]]
    page: int
    pages: int


def _records(tables: DuckDBPyConnection, query: str, values: list[str]) -> list[dict[str, Any]]:
    answer = tables.execute(query, values)
    names = [column[0] for column in answer.description]
    return [dict(zip(names, row, strict=True)) for row in answer.fetchall()]


def _conclusion(tables: DuckDBPyConnection, matches: str, words: list[str]) -> Conclusion:
    (sums,), largest, lacking = (
        _records(tables, query.format(matches=matches), words) for query in (_OUTCOME, _LARGEST, _WANTS)
    )
    coverage = sums | {"counts": {verdict: sums[f"{verdict}_count"] for verdict in VERDICTS}}
    # The queries name their columns after these types' fields.
    outcome = cast(Outcome, sums | {"coverage": coverage, "largest": next(iter(largest), None)})
    return combined([outcome], wants(cast(list[Lack], lacking)))


def listing(tables: DuckDBPyConnection, search: str, order: str, page: int, size: int, *, descending: bool) -> Listing:
    """The contracts that have every word of `search`, whatever its case and accents."""
    words = search.split()[:_MOST_WORDS]
    matches = "true" + f" AND contains({_WORDS}, strip_accents(lower(?)))" * len(words)
    matching = f"FROM ({_ROWS}) WHERE {matches}"
    counts = "count(*) AS contracts, count(*) FILTER (errors > 0) AS with_errors"
    totals = _records(tables, f"SELECT {counts}, coalesce(sum(top_up), 0) AS top_up {matching}", words)[0]
    pages = max(-(-totals["contracts"] // size), 1)
    page = max(1, min(page, pages))
    by = ", ".join(f"{key} {'DESC' if descending else 'ASC'} NULLS LAST" for key in _ORDERS[order])
    query = f"{matching} ORDER BY {by}, contract LIMIT {size:d} OFFSET {(page - 1) * size:d}"
    concluded = _conclusion(tables, matches, words) if totals["contracts"] else None
    return Listing(concluded, totals, _records(tables, query, words), page, pages)
