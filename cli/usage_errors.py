"""What is wrong with a command line, in the language spoken."""

from collections.abc import Iterable
from typing import Any

import typer
from pydantic import ValidationError
from typer.core import TyperOption

from cli.help import Parameter, choices, name_of, parameters, usage
from ledger.errors import suggestion
from ledger.wording import tr


def with_usage(context: Any, problem: str) -> str:
    hint = tr("Try '{command} --help' for help.", command=context.command_path)
    return "\n".join([usage(context), hint, "", tr("Error: {problem}", problem=problem.strip())])


def problem_of(error: typer.TyperException, context: Any) -> str:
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
        remedy = tr("It must be at least {least:exact}.", least=parameter.min)
    elif found["type"] == "less_than_equal":
        remedy = tr("It must be at most {most:exact}.", most=parameter.max)
    elif found["type"].startswith("int"):
        remedy = tr("It must be a whole number.")
    else:
        remedy = tr("It must be a number, as in 2.5.")
    return tr("Invalid value for '{name}': '{value}'.", name=name, value=found["input"]) + " " + remedy
