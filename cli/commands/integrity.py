"""verify, export and restore."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from cli.session import Session, copying, reading
from ledger.errors import Damaged
from ledger.store import portable, seals
from projections.views.blocks import Block, Paragraph

app = typer.Typer()


@app.command()
@reading
def verify(
    session: Session,
    seal: Annotated[
        str | None, typer.Option(metavar="S", help="A seal printed earlier, to prove it still holds.")
    ] = None,
) -> None:
    """Check every hash chain and print the seal. Exits with 1 on a failure.

    Example: ledger verify
    """
    try:
        found = seals.verify(session.whole_log(), seal)
    except Damaged as damage:
        found = seals.Verification(False, 0, None, damage.problems[0].cause, damage.position)

    def blocks() -> list[Block]:
        say = session.say
        if not found.seal:
            return [Paragraph(say("verify.failed", problem=found.problem), "error")]
        remarks = ["verify.sealed"] * (seal is not None) + ["verify.extract"] * found.extract
        return [
            *(Paragraph(say(key)) for key in remarks),
            Paragraph(say("verify.ok", events=found.events)),
            Paragraph(found.seal, "strong"),
        ]

    session.answer(asdict(found), [asdict(found)], blocks)
    if not found.ok:
        raise typer.Exit(1)


@app.command()
@copying
def export(
    session: Session,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The JSON Lines file to write.")],
    contract: Annotated[str | None, typer.Option(metavar="ID", help="Only this contract and its indices.")] = None,
) -> None:
    """Write a portable copy of the ledger, or of one contract.

    Example: ledger export copy.jsonl --contract contract-620
    """
    copy = portable.export(session.whole_log(contract), file, contract)
    session.confirm(f"Wrote {copy.events:,} events to {file}.\nSeal: {copy.seal}", asdict(copy))


@app.command()
@copying
def restore(
    session: Session, file: Annotated[Path, typer.Argument(metavar="FILE", help="A file that export wrote.")]
) -> None:
    """Verify an export and load it into an empty ledger.

    Example: ledger restore copy.jsonl --db restored.db
    """
    copy = portable.restore(session.writer().journal, file)
    session.confirm(f"Restored {copy.events:,} events.\nSeal: {copy.seal}", asdict(copy))
