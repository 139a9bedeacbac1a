"""One user's query over the projections."""

from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ledger.errors import Refused
from projections.calculation.arithmetic import padded

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def _shortened(value: Any) -> Any:
    """Without the zeros that only a wide column put there."""
    if type(value) is Decimal and len(format(value, "f").partition(".")[2]) > 4:
        return padded(value, 2)
    return value


def run(tables: "DuckDBPyConnection", query: str) -> tuple[list[str], list[list[Any]]]:
    """The column names and rows of the last statement."""
    import duckdb

    try:
        statements = tables.extract_statements(query)
        if not statements or any(
            one.type not in (duckdb.StatementType.SELECT, duckdb.StatementType.EXPLAIN) for one in statements
        ):
            remedy = "The projections are read-only; `ledger project --to FILE.duckdb` gives a copy to change."
            raise Refused("only SELECT queries can be run", remedy)
        if statements[-1].type == duckdb.StatementType.EXPLAIN:
            return ["plan"], [
                [line] for _, plan in tables.execute(statements[-1]).fetchall() for line in plan.splitlines()
            ]
        relation = tables.sql(statements[-1].query)
        names = _distinct(relation.columns)
        # Python cannot be handed a zoned time without another package.
        picks = [f"#{n}" + "::VARCHAR" * ("TIME ZONE" in str(kind)) for n, kind in enumerate(relation.types, 1)]
        if any(pick.endswith("VARCHAR") for pick in picks):
            relation = relation.project(", ".join(picks))
        return names, [list(map(_shortened, row)) for row in relation.fetchall()]
    except duckdb.Error as error:
        cause = " ".join(str(error).split("\n\nLINE")[0].split()).rstrip(".")
        raise Refused(cause, "`ledger sql` with no query lists the tables and columns.", "query") from None


def _distinct(columns: list[str]) -> list[str]:
    names: dict[str, None] = {}
    for name in columns:
        while name in names:
            name += "_"
        names[name] = None
    return list(names)
