"""sql and project."""

import os
import stat
import sys
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

import typer

from cli import output
from cli.portfolio import report_left_out
from cli.session import Force, Session, reading
from ledger.errors import Refused
from ledger.intake.reading.text import decode, read_bytes
from ledger.wording import Language, tr
from projections.sql import cache, copies, query, schema, tables
from projections.views.blocks import BLANK, Block, Column, Heading, Paragraph, Table

app = typer.Typer()


def _query_text(typed: str | None, file: Path | None) -> str:
    if typed is not None and file:
        raise Refused(tr("there are two queries"), tr("Give one, or --file, not both."))
    if file:
        return decode(read_bytes(file), str(file))
    if typed == "-" or (typed is None and _is_fed()):
        return decode(sys.stdin.buffer.read(), tr("standard input"))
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
        rows = [
            [column, schema.sql_type(kind), tr(comment, context="schema")]
            for column, (kind, comment) in table.columns.items()
        ]
        blocks += [
            Heading(name),
            Paragraph(tr(table.comment, context="schema"), "quiet"),
            Table([Column(""), Column(""), Column("", wraps=True)], rows),
        ]
    return [
        *blocks,
        Heading("balance_at(day)"),
        Paragraph(tr("FROM balance_at(DATE '2025-09-30') gives every contract on that day.")),
    ]


def _result_view(say: Language, names: list[str], rows: list[list[Any]]) -> list[Block]:
    columns = []
    for place, name in enumerate(names):
        sample = next((row[place] for row in rows if row[place] is not None), None)
        columns.append(Column(name, type(sample) in (Decimal, int, float), isinstance(sample, str | list)))
    cells = [[BLANK if value is None else say.show(value) for value in row] for row in rows]
    return [Table(columns, cells), Paragraph(say("Rows: {count}", count=len(rows)), "quiet")]


@app.command()
@reading
def sql(
    session: Session,
    typed: Annotated[str | None, typer.Argument(metavar="QUERY", help="A SELECT, or - for standard input.")] = None,
    file: Annotated[
        Path | None, typer.Option("--file", "-f", metavar="FILE", help="Read the query from a file.")
    ] = None,
    fresh: Annotated[bool, typer.Option("--fresh", help="Work the tables out again, trusting no cache.")] = False,
    time_limit: Annotated[
        float | None, typer.Option(min=0, metavar="SECONDS", help="Stop a query that takes longer.")
    ] = None,
) -> None:
    """Query every contract's figures in DuckDB's SQL. With no query, list the tables and their columns.

    Example: ledger sql "SELECT contract, top_up FROM balance_at('2025-09-30')"
    """
    text = _query_text(typed, file)
    if not text.strip():
        return session.answer(schema.described(), schema.described(), _schema_view)
    with (
        output.progress_bar(tr("Projecting")) as advance,
        cache.projections(session.whole_log(), session.as_of, advance, fresh=fresh) as connection,
    ):
        names, rows = query.run(connection, text, time_limit)
        notice, left_out = tables.caveats_of(connection)
    if notice:
        output.warn(session.say.show(notice))
    # The columns are the query's, so only standard error and the table can hold a notice.
    if session.format == "table":
        blocks = [*session.extract_notice(), *_result_view(session.say, names, rows)]
        output.write_blocks(session.say, blocks, whole_rows=True)
    else:
        records = [dict(zip(names, row, strict=True)) for row in rows]
        if session.format == "json":
            output.write_json(session.say, records)
        else:
            output.write_csv(session.say, records, names)
    report_left_out(session, left_out)


@app.command()
@reading
def project(
    session: Session,
    to: Annotated[Path | None, typer.Option(metavar="FILE.duckdb", help="Write a DuckDB file.")] = None,
    parquet: Annotated[Path | None, typer.Option(metavar="FOLDER", help="Write a Parquet file for each table.")] = None,
    force: Force = False,
) -> None:
    """Write the tables of `ledger sql` to files, for other programs.

    Example: ledger project --to portfolio.duckdb
    """
    if not (to or parquet):
        raise Refused(tr("there is nowhere to write"), tr("Give --to FILE.duckdb or --parquet FOLDER."))
    log = session.whole_log()
    with output.progress_bar(tr("Projecting")) as advance:
        notice, left_out = copies.write(log, session.as_of, to, parquet, advance, force=force)
    files = [str(path) for path in (to, parquet) if path]
    session.confirm(
        tr(
            "Wrote {files}, as of {day} and position {position}.",
            files=", ".join(files),
            day=session.as_of,
            position=log.position,
        ),
        {"files": files, "as_of": session.as_of, "known_at": log.position, "notice": notice}
        | {"left_out": [one._asdict() for one in left_out]},
    )
    report_left_out(session, left_out)
