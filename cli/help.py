"""A command's help, in the language spoken. Its docstring and its options' words are declared in English."""

import inspect
import re
from collections.abc import Iterator
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption

from ledger.domain.events import EVENTS
from ledger.wording import tr

Parameter = TyperArgument | TyperOption
EXAMPLE = "Example: "
# A longer name takes a line to itself.
_WIDEST_NAME = 24


def _translated(declared: str, **values: object) -> str:
    return tr(declared, context="help", **values)


def paragraphs(command: Any) -> list[str]:
    """In English, each on one line."""
    return [" ".join(one.split()) for one in inspect.cleandoc(command.help or "").split("\n\n")]


def parameters(command: Any) -> list[Parameter]:
    return [one for one in command.params if isinstance(one, Parameter)]


def choices(parameter: Parameter, context: Any) -> list[str]:
    kind = parameter.display_type(context).strip("<>")
    return kind.split("|") if "|" in kind else []


def name_of(parameter: Parameter) -> str:
    return parameter.opts[0] if isinstance(parameter, TyperOption) else _translated(parameter.metavar or "")


def usage(context: Any) -> str:
    command, pieces = context.command, [tr("Usage:"), context.command_path, tr("[OPTIONS]")]
    for one in parameters(command):
        if isinstance(one, TyperArgument):
            pieces.append((name_of(one) if one.required else f"[{name_of(one)}]") + "..." * (one.nargs != 1))
    if isinstance(command, TyperGroup):
        pieces.append(tr("COMMAND [ARGS]..."))
    return " ".join(pieces)


def write_help(context: Any, formatter: Any) -> None:
    """Typer keeps the classes of a context and a formatter to itself."""
    formatter.write(usage(context) + "\n")
    for paragraph in paragraphs(context.command):
        formatter.write_paragraph()
        if paragraph.startswith(EXAMPLE):
            # Never wrapped, so that it can be pasted.
            formatter.write("  " + tr("Example: {command}", command=paragraph.removeprefix(EXAMPLE)) + "\n")
        else:
            with formatter.indentation():
                formatter.write_text(_translated(paragraph))
    for title, rows in _sections(context.command, context):
        if rows:
            with formatter.section(title):
                formatter.write_dl(rows, col_max=_WIDEST_NAME)


def _sections(command: TyperCommand | TyperGroup, context: Any) -> Iterator[tuple[str, list[tuple[str, str]]]]:
    own = parameters(command)
    yield tr("Arguments"), [(name_of(one), _about(one, context)) for one in own if isinstance(one, TyperArgument)]
    options = [(_as_typed(one, context), _about(one, context)) for one in own if isinstance(one, TyperOption)]
    yield tr("Options"), [*options, ("--help", tr("Show this message and exit."))]
    if isinstance(command, TyperGroup):
        yield tr("Commands"), [(name, _summary(inner)) for name, inner in command.commands.items()]


def _summary(command: Any) -> str:
    return re.split(r"(?<=\.) ", _translated(paragraphs(command)[0]))[0]


def _as_typed(option: TyperOption, context: Any) -> str:
    value = _translated(option.metavar) if option.metavar else "|".join(choices(option, context))
    return f"{', '.join(sorted(option.opts, key=len))} {value}".strip()


def _about(parameter: Parameter, context: Any) -> str:
    # No declaration can hold the list of events, whose names differ by language.
    said = [_translated(parameter.help or "", events=", ".join(EVENTS))]
    if parameter.metavar and (listed := choices(parameter, context)):
        said.append(tr("One of: {choices}.", choices=", ".join(listed)))
    if parameter.required:
        said.append(tr("[required]"))
    elif parameter.default:
        said.append(tr("[default: {value}]", value=parameter.default))
    return " ".join(said)
