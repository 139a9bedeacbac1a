"""explain and report."""

from pathlib import Path
from typing import Annotated

import typer

from cli.session import Contract, Force, Session, number_option, parsed, reading_contract
from ledger.errors import Refused
from ledger.intake.reading import dates
from ledger.wording import Language, tr
from projections.answers.headings import heading
from projections.explain.figures import explain as tree_of
from projections.explain.tree import Kind, Subject
from projections.views.blocks import Tree, note, notice

app = typer.Typer()


def _subject(named: dict[Kind, int | str | None], item: str | None, whole: bool) -> Subject:
    given = [Subject(kind, str(name), item, whole) for kind, name in named.items() if name is not None]
    if item is not None and not given:
        return Subject("item", item)
    if len(given) != 1 or (item is not None and given[0].kind not in ("certificate", "month")):
        remedy = tr(
            "Give one of --certificate N, --month M, --advance, --redetermination N, --enmienda N, --definitive N, "
            "--account or --item CODE. Only --certificate and --month can go with --item."
        )
        raise Refused(tr("explain takes one figure"), remedy)
    return given[0]


@app.command()
@reading_contract
def explain(
    session: Session,
    contract: Contract,
    certificate: Annotated[int | None, number_option("A certificate's number.")] = None,
    month: Annotated[str | None, typer.Option(metavar="MONTH", help="A month, for its FRi or its prices.")] = None,
    item: Annotated[str | None, typer.Option(metavar="CODE", help="An item, for each of its inputs.")] = None,
    advance: Annotated[bool, typer.Option("--advance", help="The advance and the stockpiles.")] = False,
    redetermination: Annotated[int | None, number_option("A redetermination's number.")] = None,
    enmienda: Annotated[int | None, number_option("An enmienda's number.")] = None,
    definitive: Annotated[int | None, number_option("A definitive redetermination's number.")] = None,
    account: Annotated[bool, typer.Option("--account", help="The account and the guarantee.")] = False,
    whole: Annotated[bool, typer.Option("--all", help="Every item and input, even of a large work.")] = False,
    depth: Annotated[int | None, typer.Option(min=0, metavar="LEVELS", help="Fold the steps below this level.")] = None,
) -> None:
    """Show a figure as a tree, down to each index publication and rule.

    Example: ledger explain contract-620 --certificate 5 --depth 5
    """
    named: dict[Kind, int | str | None] = {
        "certificate": certificate,
        "month": None if month is None else parsed(dates.month, month, "--month"),
        "advance": "" if advance else None,
        "redetermination": redetermination,
        "enmienda": enmienda,
        "definitive": definitive,
        "account": "" if account else None,
    }
    subject = _subject(named, item, whole)
    root = tree_of(calculation := session.calculate(contract), subject)
    if depth is not None:
        root.fold(depth)
    opening = heading(calculation)
    session.answer(
        {**opening, "tree": root.nested()},
        [{"depth": level} | node.record() for level, node in root.walk()],
        lambda: [*notice(session.say, opening["notice"]), *note(session.say, opening["note"]), Tree(root)],
        notice=opening["notice"],
    )


@app.command()
@reading_contract
def report(
    session: Session,
    contract: Contract,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The file to write: .docx, .html or .xlsx.")],
    force: Force = False,
) -> None:
    """Write the auditor's report, in Word or as a page, or its workbook.

    The workbook has live formulas. All are in Spanish, unless --lang or LEDGER_LANG says en.

    Example: ledger report contract-620 --out informe.docx
    """
    from projections.reports.writing import write_report

    calculation = session.calculate(contract)
    write_report(calculation, out, Language(session.stated_language or "es"), force=force)
    session.confirm(tr("Wrote {file}.", file=out), {**heading(calculation), "file": str(out)}, last=["partial"])
