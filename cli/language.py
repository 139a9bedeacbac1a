"""Which language a command line is answered in. It is settled before the line is parsed, since help and a usage
error are answers too."""

import locale
import os
import re
import sys
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import Annotated, Literal

import typer
from msgspec import Struct

from ledger.errors import Refused, excerpt
from ledger.wording import LANGUAGES, tr

Lang = Annotated[
    Literal["en", "es"] | None,
    typer.Option(
        help="English or Spanish. Default: LEDGER_LANG, else the system's, which JSON and CSV never follow.",
        case_sensitive=False,
    ),
]


class Choice(Struct, frozen=True):
    # By --lang or LEDGER_LANG. Only this may change what a program reads.
    stated: str | None
    spoken: str


def choose(arguments: Sequence[str]) -> Choice:
    stated = _code(_last_value("--lang", arguments)) or _code(os.environ.get("LEDGER_LANG", ""))
    for_programs = _last_value("--format", arguments) in ("json", "csv")
    return Choice(stated, stated or ("en" if for_programs else of_system()))


def check_setting(choice: Choice) -> None:
    if not choice.stated and (setting := os.environ.get("LEDGER_LANG")):
        raise Refused(tr("there is no language {code}", code=excerpt(setting)), tr("Name en or es."), "LEDGER_LANG")


def of_system() -> str:
    """As gettext finds it: LANGUAGE is a list of preferences, which the plain C locale overrules."""
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not name and sys.platform == "win32":
        name = locale.getlocale()[0] or ""
    preferred = [] if name in ("C", "POSIX") else os.environ.get("LANGUAGE", "").split(":")
    return next(filter(None, map(_code, [*preferred, name])), "en")


def _code(name: str) -> str | None:
    """Of es, es_AR.UTF-8, or Windows' Spanish_Argentina."""
    word = re.split("[^a-z]", name.strip().lower())[0]
    return word if word in LANGUAGES else {"english": "en", "spanish": "es"}.get(word)


def _last_value(option: str, arguments: Sequence[str]) -> str:
    found = ""
    for word, following in pairwise([*takewhile("--".__ne__, arguments), ""]):
        name, equals, value = word.partition("=")
        if name == option:
            found = value if equals else following
    return found
