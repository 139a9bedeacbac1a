"""paper."""

from pathlib import Path
from typing import Annotated

import typer

from cli.session import Contract, Force, Session, number_option, parsed, reading_contract
from ledger.errors import Refused
from ledger.intake.reading import dates
from ledger.wording import Language, tr
from projections.answers.headings import heading
from projections.reports.papers.acts import Act, Kind
from projections.reports.papers.writing import write_paper

app = typer.Typer()


def _act(named: dict[Kind, int | None], month: str | None, bis: int | None) -> Act:
    given = [Act(kind, number, month, bis or 0) for kind, number in named.items() if number is not None]
    if len(given) != 1 or (month if given[0].kind == "certificate" else bis):
        remedy = tr(
            "Give one of --certificate N, --redetermination N, --definitive N, --advance or --stockpile N. "
            "Only --certificate takes --bis, and only the others take --month."
        )
        raise Refused(tr("paper drafts one act"), remedy)
    return given[0]


@app.command()
@reading_contract
def paper(
    session: Session,
    contract: Contract,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write: .docx or .html.")],
    certificate: Annotated[int | None, number_option("A certificate's number.", least=1)] = None,
    bis: Annotated[
        int | None, number_option("With --certificate: a later adjustment, counting from 1.", least=1)
    ] = None,
    redetermination: Annotated[int | None, number_option("A redetermination's number.", least=1)] = None,
    definitive: Annotated[int | None, number_option("A definitive redetermination's number.", least=1)] = None,
    advance: Annotated[bool, typer.Option("--advance", help="The redetermination of the advance.")] = False,
    stockpile: Annotated[
        int | None, number_option("The redetermination of a stockpile, counting from 1.", least=1)
    ] = None,
    month: Annotated[str | None, typer.Option(metavar="MONTH", help="The month of an act not yet recorded.")] = None,
    force: Force = False,
) -> None:
    """Draft one act to sign, before or after it is recorded.

    It is in Spanish, unless --lang or LEDGER_LANG says en.

    Example: ledger paper contract-620 --certificate 5 --out adecuacion-5.docx
    """
    named: dict[Kind, int | None] = {
        "certificate": certificate,
        "redetermination": redetermination,
        "definitive": definitive,
        "advance": 0 if advance else None,
        "stockpile": stockpile,
    }
    act = _act(named, None if month is None else parsed(dates.month, month, "--month"), bis)
    calculation = session.calculate(contract)
    write_paper(calculation, act, out, Language(session.stated_language or "es"), force=force)
    session.confirm(tr("Wrote {file}.", file=out), {**heading(calculation), "file": str(out)})
