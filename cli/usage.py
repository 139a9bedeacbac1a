"""Typer's commands, with their help and their usage errors in our words. Typer's own are only in English."""

from collections.abc import Iterable
from typing import Any

import typer
from pydantic import ValidationError
from typer.core import TyperCommand, TyperGroup, TyperOption

from cli.help import Parameter, choices, name_of, parameters, write_help, write_usage
from cli.language import Lang
from ledger.errors import suggestion
from ledger.wording import tr


class Misused(Exception):
    """A command line that cannot be parsed. Its text is all that there is to say."""


def _misused(context: Any, problem: str) -> Misused:
    hint = tr("Try '{command} --help' for help.", command=context.command_path)
    return Misused("\n".join([context.get_usage(), hint, "", tr("Error: {problem}", problem=problem.strip())]))


class Command(TyperCommand):
    # So that they are refused here.
    allow_extra_args = True

    def format_usage(self, ctx: Any, formatter: Any) -> None:
        write_usage(self, ctx, formatter)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        write_help(self, ctx, formatter)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        try:
            extra = super().parse_args(ctx, args)
        except typer.TyperException as error:
            raise _misused(ctx, _problem(error, ctx)) from None
        if extra:
            problem = tr(
                "Got unexpected extra arguments: {words}. Put quotes around a value with spaces.", words=" ".join(extra)
            )
            raise _misused(ctx, problem)
        return extra


class Group(TyperGroup):
    def format_usage(self, ctx: Any, formatter: Any) -> None:
        write_usage(self, ctx, formatter)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        write_help(self, ctx, formatter)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except typer.TyperException as error:
            raise _misused(ctx, _problem(error, ctx)) from None

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0] not in self.commands:
            raise _misused(
                ctx, tr("No such command '{name}'.", name=args[0]) + " " + suggestion(args[0], self.commands)
            )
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
        group.invoke_without_command, group.no_args_is_help = True, False
        if group.typer_instance:
            adopt(group.typer_instance)
    return app


def _problem(error: typer.TyperException, context: Any) -> str:
    if isinstance(error, typer.BadParameter) and isinstance(error.param, Parameter):
        if error.message:
            return _bad_value(error, error.param, context)
        if isinstance(error.param, TyperOption):
            return tr("Missing option '{name}'.", name=name_of(error.param))
        return tr("Missing argument '{name}'.", name=name_of(error.param))
    if name := getattr(error, "option_name", None):
        return _bad_option(name, (one for one in parameters(context.command) if isinstance(one, TyperOption)))
    return error.format_message()


def _bad_option(name: str, options: Iterable[TyperOption]) -> str:
    is_flag = {"--help": True} | {spelling: one.is_flag for one in options for spelling in one.opts}
    if name not in is_flag:
        return tr("No such option: {name}.", name=name) + " " + suggestion(name, is_flag)
    if is_flag[name]:
        return tr("Option '{name}' does not take a value.", name=name)
    return tr("Option '{name}' requires a value.", name=name)


def _bad_value(error: typer.BadParameter, parameter: Parameter, context: Any) -> str:
    name = name_of(parameter)
    # Pydantic checks every value but a path's permissions.
    if not isinstance(error.__cause__, ValidationError):
        return tr("The path given for '{name}' cannot be read. Check its permissions.", name=name)
    found = error.__cause__.errors()[0]
    if listed := choices(parameter, context):
        remedy = tr("Choose from: {choices}.", choices=", ".join(listed))
    elif found["type"] == "greater_than_equal":
        remedy = tr("It must be at least {least}.", least=parameter.min)
    elif found["type"] == "less_than_equal":
        remedy = tr("It must be at most {most}.", most=parameter.max)
    elif found["type"].startswith("int"):
        remedy = tr("It must be a whole number.")
    else:
        remedy = tr("It must be a number, as in 2.5.")
    return tr("Invalid value for '{name}': '{value}'.", name=name, value=found["input"]) + " " + remedy
