"""sql and project."""

import os
import stat
import sys
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

import typer

from cli import output
from cli.session import Session, reading
from ledger.errors import Refused
from ledger.intake.text import decode, read_bytes
from projections.answers.figures import examples_notice
from projections.sql import build, cache, query, schema
from projections.texts import Language
from projections.views.blocks import BLANK, Block, Column, Heading, Paragraph, Table

app = typer.Typer()


def _query_text(typed: str | None, file: Path | None) -> str:
    if typed is not None and file:
        raise Refused("there are two queries", "Give one, or --file, not both.")
    if file:
        return decode(read_bytes(file), str(file))
    if typed == "-" or (typed is None and _is_fed()):
        return decode(sys.stdin.buffer.read(), "standard input")
    return (typed or "").encode(errors="replace").decode()


def _is_fed() -> bool:
    """Whether standard input is a pipe or a file, and not a keyboard."""
    try:
        mode = os.fstat(sys.stdin.fileno()).st_mode
    except (OSError, ValueError, AttributeError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode)


def _schema_view() -> list[Block]:
    blocks: list[Block] = []
    for name, table in schema.TABLES.items():
        rows = [[column, schema.sql_type(kind), comment] for column, (kind, comment) in table.columns.items()]
        blocks += [
            Heading(name),
            Paragraph(table.comment, "quiet"),
            Table([Column(""), Column(""), Column("", wraps=True)], rows),
        ]
    return [
        *blocks,
        Heading("balance_at(day)"),
        Paragraph("FROM balance_at(DATE '2025-09-30') gives every contract on that day."),
    ]


def _result_view(say: Language, names: list[str], rows: list[list[Any]]) -> list[Block]:
    columns = []
    for place, name in enumerate(names):
        sample = next((row[place] for row in rows if row[place] is not None), None)
        columns.append(Column(name, type(sample) in (Decimal, int, float), isinstance(sample, str | list)))
    cells = [[BLANK if value is None else say.show(value) for value in row] for row in rows]
    return [Table(columns, cells), Paragraph(say("sql.rows", count=len(rows)), "quiet")]


@app.command()
@reading
def sql(
    session: Session,
    typed: Annotated[str | None, typer.Argument(metavar="QUERY", help="A SELECT, or - for standard input.")] = None,
    file: Annotated[
        Path | None, typer.Option("--file", "-f", metavar="FILE", help="Read the query from a file.")
    ] = None,
) -> None:
    """Query the projections with DuckDB. With no query, list the schema.

    Example: ledger sql "SELECT contract, top_up FROM balance_at('2025-09-30')"
    """
    text = _query_text(typed, file)
    if not text.strip():
        return session.answer(schema.described(), schema.described(), _schema_view)
    with (
        output.progress_bar("Projecting") as advance,
        cache.projections(session.whole_log(), session.as_of, advance) as tables,
    ):
        names, rows = query.run(tables, text)
        examples = build.examples_in(tables)
    if notice := examples_notice(examples):
        output.warn(session.say.show(notice))
    if session.format == "table":
        return output.write_blocks(session.say, _result_view(session.say, names, rows), whole_rows=True)
    records = [dict(zip(names, row, strict=True)) for row in rows]
    session.answer(records, records, list, columns=names)


@app.command()
@reading
def project(
    session: Session,
    to: Annotated[Path | None, typer.Option(metavar="FILE.duckdb", help="Write a DuckDB file.")] = None,
    parquet: Annotated[Path | None, typer.Option(metavar="FOLDER", help="Write a Parquet file for each table.")] = None,
) -> None:
    """Write the projections for any other client.

    Example: ledger project --to portfolio.duckdb
    """
    if not (to or parquet):
        raise Refused("there is nowhere to write", "Give --to FILE.duckdb or --parquet FOLDER.")
    log = session.whole_log()
    examples: list[str] = []
    for export, path in ((build.export_database, to), (build.export_parquet, parquet)):
        with output.progress_bar("Projecting") as advance:
            examples = export(log, session.as_of, path, advance) if path else examples
    files = [str(path) for path in (to, parquet) if path]
    session.confirm(
        f"Wrote {' and '.join(files)}, as of {session.as_of} and position {log.position}.",
        {"files": files, "as_of": session.as_of, "known_at": log.position, "notice": examples_notice(examples)},
    )
