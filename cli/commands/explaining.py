"""explain and report."""

from pathlib import Path
from typing import Annotated

import typer

from cli.session import Contract, Force, Session, parsed, reading_contract
from ledger.errors import Refused
from ledger.intake.reading import dates
from projections.answers import figures
from projections.explain.figures import explain_certificate, explain_month
from projections.texts import Language
from projections.views.blocks import Tree, notice

app = typer.Typer()


@app.command()
@reading_contract
def explain(
    session: Session,
    contract: Contract,
    certificate: Annotated[int | None, typer.Option(metavar="N", help="A certificate's number.")] = None,
    month: Annotated[str | None, typer.Option(metavar="M", help="A month, for its FRi or its prices.")] = None,
    depth: Annotated[int | None, typer.Option(min=0, metavar="LEVELS", help="Fold the steps below this level.")] = None,
) -> None:
    """Show a figure as a tree, down to each index publication and rule.

    Example: ledger explain contract-620 --certificate 5 --depth 5
    """
    if certificate is not None and month is None:
        root = explain_certificate(calculation := session.calculate(contract), certificate)
    elif month is not None and certificate is None:
        root = explain_month(calculation := session.calculate(contract), parsed(dates.month, month, "--month"))
    else:
        raise Refused("explain takes one figure", "Give either --certificate N or --month M.")
    if depth is not None:
        root.fold(depth)
    heading = figures.heading(calculation)
    session.answer(
        heading | {"tree": root.nested()},
        [{"depth": level} | node.record() for level, node in root.walk()],
        lambda: [*notice(session.say, heading["notice"]), Tree(root)],
        notice=heading["notice"],
    )


@app.command()
@reading_contract
def report(
    session: Session,
    contract: Contract,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write: .html or .xlsx.")],
    force: Force = False,
) -> None:
    """Write the working paper, as a page or a workbook.

    The workbook has live formulas. Both are in Spanish unless --lang en is given.

    Example: ledger report contract-620 --out informe.html
    """
    from projections.reports.writing import write_report

    calculation = session.calculate(contract)
    write_report(calculation, out, Language(session.stated_language or "es"), force=force)
    session.confirm(f"Wrote {out}.", figures.heading(calculation) | {"file": str(out)})
