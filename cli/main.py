"""Runs a command line. Only the family of the command that was asked for is loaded."""

import io
import os
import sys
from importlib import import_module
from typing import Annotated, Any

import typer

from cli import output
from cli.commands import FAMILIES
from cli.session import Db
from ledger import LedgerError, __version__

REFUSED = 2
_PROBLEMS_SHOWN = 500


def _version(asked: bool) -> None:
    if asked:
        print(f"ledger {__version__}")
        raise typer.Exit


def _root(
    context: typer.Context,
    db: Db = None,
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", is_eager=True, callback=_version)
    ] = False,
) -> None:
    """An event-sourced ledger for the price redetermination of Argentine public works.

    Try: ledger replay contract-620
    """
    context.obj = db


def application(command: str | None = None) -> typer.Typer:
    app = typer.Typer(
        callback=_root,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    wanted = [family for family, commands in FAMILIES.items() if command in commands]
    for family in wanted or FAMILIES:
        app.add_typer(import_module(f"cli.commands.{family}").app)
    return app


def run(arguments: list[str]) -> int:
    try:
        status = application(arguments[0] if arguments else None)(arguments, "ledger", standalone_mode=False)
        sys.stdout.flush()
        return int(status or 0)
    except LedgerError as error:
        for problem in error.problems[:_PROBLEMS_SHOWN]:
            output.warn(f"error: {problem}")
        if len(error.problems) > 1:
            output.warn(f"{len(error.problems):,} problems. Nothing was stored.")
        return REFUSED
    except typer.TyperException as error:
        # A usage error quotes what was typed, which may hold a password.
        usage: Any = error
        usage.show(said := io.StringIO())
        output.warn(said.getvalue().rstrip())
        return REFUSED
    except (typer.Abort, KeyboardInterrupt):
        return 130
    except OSError as error:
        # Python flushes standard output again on leaving, and would complain aloud.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            output.warn(f"error: {error}. Check the path, and that the disk has room.")
        return REFUSED
