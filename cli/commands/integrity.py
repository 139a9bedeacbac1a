"""verify, export and restore."""

from pathlib import Path
from typing import Annotated

import typer
from msgspec.structs import asdict

from cli.session import Force, Session, copying, reading
from ledger.errors import Damaged
from ledger.store import portable, seals
from ledger.wording import tr
from projections.views.blocks import Block, Paragraph

app = typer.Typer()


@app.command()
@reading
def verify(
    session: Session,
    seal: Annotated[
        str | None, typer.Option(metavar="SEAL", help="A seal printed earlier, to prove it still holds.")
    ] = None,
) -> None:
    """Check that no stored event was altered, and print the seal. Exits with 1 on a failure.

    Example: ledger verify
    """
    try:
        found = seals.verify(session.ledger().journal, seal, session.known_at)
    except Damaged as damage:
        found = seals.Verification.failed(damage)

    def blocks() -> list[Block]:
        say = session.say
        if not found.seal:
            return [Paragraph(say("FAILED: {problem}.", problem=found.problem), "error")]
        return [
            *(
                [Paragraph(say("The seal given holds: nothing up to its position has changed."))]
                if seal is not None
                else []
            ),
            Paragraph(say("All {events} events are intact. Write this seal into the case file:", events=found.events)),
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
    force: Force = False,
) -> None:
    """Write a portable copy of the ledger, or of one contract.

    Example: ledger export copy.jsonl --contract contract-620
    """
    copy = portable.export(session.whole_log(contract), file, contract, force=force)
    _confirm(session, copy, tr("Wrote {count:,} events to {file}.", count=copy.events, file=file))


@app.command()
@copying
def restore(
    session: Session, file: Annotated[Path, typer.Argument(metavar="FILE", help="A file that export wrote.")]
) -> None:
    """Verify an export and load it into an empty ledger.

    Example: ledger restore copy.jsonl --db restored.db
    """
    copy = portable.restore(session.writer().journal, file)
    _confirm(session, copy, tr("Restored {count:,} events.", count=copy.events))


def _confirm(session: Session, copy: portable.Copy, done: str) -> None:
    if copy.extract:
        session.note_extract()
    session.confirm("\n".join([done, tr("Seal: {seal}", seal=copy.seal)]), asdict(copy))
