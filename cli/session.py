"""The options that commands share, and the ledger that they lead to."""

import inspect
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack
from datetime import date, datetime, time
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

import typer

import scenarios
from cli import output
from ledger import Ledger, open_ledger
from ledger.entries import Log
from ledger.errors import Refused, excerpt
from ledger.history import find_history
from ledger.intake import dates
from ledger.intake.numbers import Unreadable
from ledger.store.database import is_url
from ledger.store.journal import Snapshot
from projections.api import calculate
from projections.calculation.fold import Calculation
from projections.texts import Language
from projections.views.blocks import Block

T = TypeVar("T")
DEFAULT_LEDGER = "ledger.db"

Db = Annotated[
    str | None,
    typer.Option(metavar="PATH_OR_URL", help="The ledger. Default: LEDGER_DB, else ledger.db in this folder."),
]
Contract = Annotated[str, typer.Argument(metavar="ID", help="A contract's id, or the path of its folder.")]
AnyContract = Annotated[str | None, typer.Argument(metavar="ID", help="A contract's id or folder. Default: all.")]
_Format = Annotated[Literal["table", "json", "csv"], typer.Option("--format", help="How the result is written.")]
_Decimal = Annotated[
    str | None, typer.Option(metavar="comma|point", help="The decimal mark, where a file leaves 1.234 ambiguous.")
]
_OPTIONS: dict[str, tuple[Any, Any]] = {
    "as_of": (
        Annotated[str | None, typer.Option(metavar="DAY", help="See only up to this day. Default: today.")],
        None,
    ),
    "known_at": (
        Annotated[
            str | None,
            typer.Option(metavar="POSITION_OR_TIME", help="Hide whatever was recorded after this point of the log."),
        ],
        None,
    ),
    "output_format": (_Format, "table"),
    "lang": (
        Annotated[Literal["en", "es"] | None, typer.Option(help="English or Spanish.", case_sensitive=False)],
        None,
    ),
    "decimal": (_Decimal, None),
    "actor": (
        Annotated[
            str | None, typer.Option(metavar="NAME", help="Who records it. Default: LEDGER_ACTOR, else your login.")
        ],
        None,
    ),
    "db": (Db, None),
}


def parsed(read: Callable[[str], T], typed: str, option: str) -> T:
    try:
        return read(typed)
    except Unreadable as error:
        raise Refused(error.args[0], error.args[1], option) from None


def _point(typed: str) -> int | datetime:
    if re.fullmatch(r"#?[0-9]{1,18}", typed):
        return int(typed.lstrip("#"))
    day, clock = re.fullmatch(r"(.*?)(?:[T ]([0-9]{1,2}:.*))?", typed.strip(), re.DOTALL).groups()  # type: ignore[union-attr]
    try:
        return datetime.combine(
            dates.day(day), time.fromisoformat(re.sub(r"^(?=.:)", "0", clock)) if clock else time.max
        )
    except ValueError:
        remedy = "Give a position of the log, a day, or a time such as 2026-03-10T14:30."
        raise Unreadable(f"{excerpt(typed)} is neither a position nor a time", remedy) from None


class Session:
    def __init__(self, stack: ExitStack, options: Mapping[str, Any]) -> None:
        self._stack, option = stack, options.get
        self.named: str | None = option("db") or os.environ.get("LEDGER_DB") or None
        self.stated_day = parsed(dates.day, options["as_of"], "--as-of") if option("as_of") is not None else None
        self.as_of = self.stated_day or date.today()
        self.known_at = parsed(_point, options["known_at"], "--known-at") if option("known_at") is not None else None
        self.format: str = option("output_format") or "table"
        self.stated_language: str | None = option("lang")
        self.say = Language(self.stated_language or "en")
        self.decimal: str | None = option("decimal")
        self.actor: str | None = option("actor")

    @property
    def location(self) -> str:
        return self.named or DEFAULT_LEDGER

    def writer(self) -> Ledger:
        return self._stack.enter_context(open_ledger(self.location, actor=self.actor))

    def reader(self) -> Ledger:
        return self._stack.enter_context(open_ledger(self.location, writable=False))

    def _has_ledger(self) -> bool:
        return bool(self.named) or Path(DEFAULT_LEDGER).exists()

    def _for_examples(self) -> Ledger:
        output.warn(self.say("notice.no_ledger"))
        return self._stack.enter_context(open_ledger(actor="example"))

    def whole_log(self, example: str | None = None) -> Snapshot:
        """The ledger or, when there is none, the examples: all of them, unless only one is asked about."""
        if self._has_ledger():
            ledger = self.reader()
            if not ledger.journal.head():
                output.warn(f"{ledger.journal.database.name}: the ledger holds no events.")
        else:
            ledger = self._for_examples()
            ledger.import_folders(*map(scenarios.example_folder, [example] if example else scenarios.example_ids()))
        return ledger.known_at(self.known_at)

    def log_of(self, contract: str) -> tuple[Log, str]:
        """The log that holds a contract, and its id. A stored id wins over a folder of the same name."""
        is_path = (
            any(slash in contract for slash in ("/", os.sep)) or contract in (".", "..") or contract.endswith(".toml")
        )
        if not is_path and not os.path.isdir(contract):  # noqa: PTH112 - Path.is_dir raises on a long name
            if self._has_ledger() or self.known_at is not None:
                return self.whole_log(contract), contract
            return self._for_examples().preview(scenarios.example_folder(contract))[0], contract
        exists = is_url(self.location) or Path(self.location).exists()
        ledger = self.reader() if exists else self._stack.enter_context(open_ledger())
        if exists and not is_path and find_history(ledger.known_at(), contract):
            return ledger.known_at(self.known_at), contract
        if self.known_at is not None:
            raise Refused("a folder has no log, so --known-at means nothing for it", "Import it, and name its id.")
        log, report = ledger.preview(contract, self.decimal)
        for note in (self.say("notice.folder"), *report.notes):
            output.warn(note)
        return log, report.contracts[0]

    def calculate(self, contract: str) -> Calculation:
        return calculate(*self.log_of(contract), self.as_of)

    def answer(
        self,
        data: Any,
        rows: Sequence[Mapping[str, Any]],
        blocks: Callable[[], list[Block]],
        *,
        columns: Iterable[str] = (),
        notice: Any = None,
    ) -> None:
        """`data` is the JSON, `rows` the CSV and `blocks` the table. CSV rows carry an example's notice."""
        if self.format == "json":
            output.write_json(self.say, data)
        elif self.format == "csv":
            output.write_csv(self.say, [{**row, "notice": notice} for row in rows] if notice else rows, columns)
            if notice:
                output.warn(self.say.show(notice))
        else:
            output.write_blocks(self.say, blocks())

    def confirm(self, words: str, data: Mapping[str, Any]) -> None:
        """The answer of a command that wrote something."""
        if self.format == "table":
            output.write_lines(*words.splitlines(), *([self.say.show(data["notice"])] if data.get("notice") else []))
        else:
            self.answer(data, [data], list)


def _with_options(*names: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Gives a command these shared options, and hands them to it as its first argument, a Session."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def run(context: typer.Context, **given: Any) -> None:
            options = {name: given.pop(name) for name in names}
            options["db"] = options["db"] or context.obj
            with ExitStack() as stack:
                command(Session(stack, options), **given)

        def keyword(name: str, annotation: Any, default: Any = inspect.Parameter.empty) -> inspect.Parameter:
            return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation)

        own = list(inspect.signature(command).parameters.values())[1:]
        parameters = [*own, keyword("context", typer.Context), *(keyword(name, *_OPTIONS[name]) for name in names)]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        run.__dict__["__signature__"] = inspect.Signature(parameters)
        return run

    return decorate


reading = _with_options("as_of", "known_at", "output_format", "lang", "db")
reading_contract = _with_options("as_of", "known_at", "output_format", "lang", "decimal", "db")
writing = _with_options("output_format", "lang", "decimal", "actor", "db")
correcting = _with_options("output_format", "actor", "db")
copying = _with_options("output_format", "db")
