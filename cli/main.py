"""Runs a command line. Only the family of the command that was asked for is loaded."""

import sys
from importlib import import_module
from typing import Annotated

import typer

from cli import language, output
from cli.commands import FAMILIES
from cli.language import Lang
from cli.session import AfterStoring, Db
from cli.usage import Group, Misused, adopt, need_command
from ledger import LedgerError, __version__
from ledger.errors import Unconfirmed
from ledger.wording import speaking, tr

# 1 is the audit's. 2 promises that nothing was stored; the others do not. A shell gives the last two for signals.
REFUSED = 2
UNFINISHED = 74
INTERRUPTED = 130
PIPE_CLOSED = 141
_PROBLEMS_SHOWN = 500


def _version(asked: bool) -> None:
    if asked:
        print(f"ledger {__version__}")
        raise typer.Exit


def _root(
    context: typer.Context,
    db: Db = None,
    lang: Lang = None,
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", is_eager=True, callback=_version)
    ] = False,
) -> None:
    """Audit the price redetermination of Argentine public works, from a ledger of events that is never overwritten.

    With no ledger of your own, it answers from its examples. `ledger new` starts a contract, `ledger serve` opens the
    ledger in your browser, and every command has its own --help.

    Example: ledger replay contract-620
    """
    need_command(context)


def application(command: str | None = None) -> typer.Typer:
    app = typer.Typer(
        callback=_root,
        cls=Group,
        invoke_without_command=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    wanted = [family for family, commands in FAMILIES.items() if command in commands]
    for family in wanted or FAMILIES:
        app.add_typer(adopt(import_module(f"cli.commands.{family}").app))
    return app


def run(arguments: list[str] | None = None) -> int:
    # Left to read them itself, typer on Windows would expand every one, even a reason that is then stored.
    typed = sys.argv[1:] if arguments is None else arguments
    choice = language.choose(typed)
    with speaking(choice.spoken):
        return _run(application(_command(typed)), typed, choice)


def _command(typed: list[str]) -> str | None:
    while typed[:1] in (["--db"], ["--lang"]):
        typed = typed[2:]
    return next(iter(typed), None)


def _run(app: typer.Typer, arguments: list[str], choice: language.Choice) -> int:
    try:
        language.check_setting(choice)
        status = app(arguments, "ledger", standalone_mode=False, obj=choice)
        sys.stdout.flush()
        return int(status or 0)
    except AfterStoring as failure:
        status = _explain(failure.error)
        output.warn(failure.stored or tr("The events were stored all the same: `ledger log` shows them."))
        return UNFINISHED if status == REFUSED else status
    except (LedgerError, output.Lost, OSError) as error:
        status = _explain(error)
        if isinstance(error, LedgerError) and len(error.problems) > 1:
            output.warn(tr("{count:,} problems. Nothing was stored.", count=len(error.problems)))
        return status
    except (Misused, typer.TyperException) as error:
        output.warn(str(error))
        return REFUSED
    except (typer.Abort, KeyboardInterrupt):
        return INTERRUPTED


def _explain(error: Exception) -> int:
    """Says what went wrong, and gives the status for it."""
    if isinstance(error, LedgerError):
        for problem in error.problems[:_PROBLEMS_SHOWN]:
            output.warn(tr("error: {problem}", problem=problem))
        return UNFINISHED if isinstance(error, Unconfirmed) else REFUSED
    if not isinstance(error, output.Lost):
        output.warn(tr("error: {reason}. Check the path, and that the disk has room.", reason=error))
        return REFUSED
    if isinstance(error.error, BrokenPipeError):
        return PIPE_CLOSED
    output.warn(
        tr("error: the output is cut short ({reason}). Check that its disk has room.", reason=error.error.strerror)
    )
    return UNFINISHED
