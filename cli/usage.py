"""Typer's commands, with our own help and usage errors, since Typer's are only in English. Those are loaded only when
they are shown."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from cli import paths
from cli.language import Lang
from ledger.errors import suggestion
from ledger.wording import tr

_WRITTEN = ("db", "out", "parquet", "to")
_WRITTEN_ARGUMENTS = (("export", "file"), ("new", "path"))


class Misused(Exception):
    """A command line that cannot be parsed. Its text is all that there is to say."""


def _misused(context: Any, problem: str) -> Misused:
    from cli.usage_errors import with_usage

    return Misused(with_usage(context, problem))


@contextmanager
def _rewording(context: Any) -> Iterator[None]:
    try:
        yield
    except typer.TyperException as error:
        from cli.usage_errors import problem_of

        raise _misused(context, problem_of(error, context)) from None


def _expand_paths(context: Any) -> None:
    """A contract and a ledger are texts that may be paths."""
    for name, typed in context.params.items():
        if isinstance(typed, list) and typed and isinstance(typed[0], Path):
            context.params[name] = [Path(path) for one in typed for path in paths.expanded(str(one))]
        elif isinstance(typed, Path) or (typed and name in ("contract", "db")):
            is_written = name in _WRITTEN or (context.command.name, name) in _WRITTEN_ARGUMENTS
            context.params[name] = type(typed)((paths.to_write if is_written else paths.expanded_to_one)(str(typed)))


class _OwnHelp:
    def format_help(self, ctx: Any, formatter: Any) -> None:
        from cli.help import write_help

        write_help(ctx, formatter)


class Command(_OwnHelp, TyperCommand):
    # So that they are refused here.
    allow_extra_args = True

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with _rewording(ctx):
            extra = " ".join(super().parse_args(ctx, args))
        if ctx.args:
            problem = tr("Got unexpected extra arguments: {words}. Put quotes around a value with spaces.", words=extra)
            raise _misused(ctx, problem)
        _expand_paths(ctx)
        return []


class Group(_OwnHelp, TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with _rewording(ctx):
            rest = super().parse_args(ctx, args)
        _expand_paths(ctx)
        return rest

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if (name := args[0]) not in self.commands:
            raise _misused(ctx, tr("No such command '{name}'.", name=name) + " " + suggestion(name, self.commands))
        return super().resolve_command(ctx, args)


def need_command(context: typer.Context, lang: Lang = None) -> None:
    """A group's callback. With no command, its help is the refusal."""
    if context.invoked_subcommand is None:
        raise Misused(context.get_help())


def adopt(app: typer.Typer) -> typer.Typer:
    """Gives a family's commands and groups the classes above."""
    for command in app.registered_commands:
        command.cls = Command
    for group in app.registered_groups:
        group.cls, group.callback = Group, need_command
        group.invoke_without_command = True
        if group.typer_instance:
            adopt(group.typer_instance)
    return app
