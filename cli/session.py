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
from cli.language import Choice, Lang
from ledger import Ledger, open_ledger
from ledger.domain.entries import Log
from ledger.domain.history import find_history
from ledger.errors import LedgerError, Refused, excerpt
from ledger.intake.paths import WORKBOOK_ENDINGS
from ledger.intake.reading import dates
from ledger.intake.reading.numbers import Unreadable
from ledger.store.addresses import is_server
from ledger.store.journal import Snapshot
from ledger.wording import Language, Text, tr
from projections.answers.calendar_listings import calendar_warning
from projections.answers.contracts import calculate
from projections.calculation.fold import Calculation
from projections.views.blocks import Block, Paragraph

T = TypeVar("T")
DEFAULT_LEDGER = "ledger.db"

Db = Annotated[
    str | None,
    typer.Option(metavar="PATH_OR_URL", help="The ledger. Default: LEDGER_DB, else ledger.db in this folder."),
]
Contract = Annotated[str, typer.Argument(metavar="ID", help="A contract's id, or the path of its folder or workbook.")]
AnyContract = Annotated[
    str | None, typer.Argument(metavar="ID", help="A contract's id, folder or workbook. Default: all.")
]
Force = Annotated[bool, typer.Option("--force", help="Replace a file that this command did not write.")]
_Format = Annotated[Literal["table", "json", "csv"], typer.Option("--format", help="How the result is written.")]
DecimalMark = Annotated[
    str | None,
    typer.Option(metavar="comma|point", help="The decimal mark of numbers such as 1.234, which can be read both ways."),
]
_OPTIONS: dict[str, tuple[Any, Any]] = {
    "as_of": (
        Annotated[str | None, typer.Option(metavar="DAY", help="See only up to this day. Default: today.")],
        None,
    ),
    "known_at": (
        Annotated[
            str | None,
            typer.Option(
                metavar="POSITION_OR_TIME",
                help="Hide whatever was recorded after this position of `ledger log`, day or time.",
            ),
        ],
        None,
    ),
    "output_format": (_Format, "table"),
    "lang": (Lang, None),
    "decimal": (DecimalMark, None),
    "actor": (
        Annotated[
            str | None, typer.Option(metavar="NAME", help="Who records it. Default: LEDGER_ACTOR, else your login.")
        ],
        None,
    ),
    "db": (Db, None),
}


def number_option(text: str, least: int | None = None) -> typer.models.OptionInfo:
    """For an option that names a document by its number."""
    option: typer.models.OptionInfo = typer.Option(min=least, metavar="N", help=text)
    return option


def parsed(read: Callable[[str], T], typed: str, option: str) -> T:
    try:
        return read(typed)
    except Unreadable as error:
        raise Refused(error.args[0], error.args[1], option) from None


def point(typed: str) -> int | datetime:
    if re.fullmatch(r"#?[0-9]{1,18}", typed):
        return int(typed.lstrip("#"))
    day, clock = re.fullmatch(r"(.*?)(?:[T ]([0-9]{1,2}:.*))?", typed.strip(), re.DOTALL).groups()  # type: ignore[union-attr]
    try:
        return datetime.combine(
            dates.day(day), time.fromisoformat(re.sub(r"^(?=.:)", "0", clock)) if clock else time.max
        )
    except ValueError:
        remedy = tr("Give a position of the log, a day, or a time such as 2026-03-10T14:30.")
        raise Unreadable(tr("{typed} is neither a position nor a time", typed=excerpt(typed)), remedy) from None


class AfterStoring(Exception):
    """A failure that must not pass for a refusal, which promises that nothing was stored."""

    def __init__(self, error: Exception, stored: str | None = None) -> None:
        """`stored` says what went in, when it was not everything."""
        self.error, self.stored = error, stored


class Session:
    def __init__(self, stack: ExitStack, options: Mapping[str, Any], language: Choice) -> None:
        self._stack, option = stack, options.get
        self.named: str | None = option("db") or os.environ.get("LEDGER_DB") or None
        self.stated_day = parsed(dates.day, options["as_of"], "--as-of") if option("as_of") is not None else None
        self.as_of = self.stated_day or date.today()
        self.known_at = parsed(point, options["known_at"], "--known-at") if option("known_at") is not None else None
        self.format: str = option("output_format") or "table"
        self.stated_language = language.stated
        self.say = Language(language.spoken)
        self.decimal: str | None = option("decimal")
        self.actor: str | None = option("actor")
        # Whether the answer is drawn from an extract. Every format then says so.
        self.extract = False
        self._ledgers: list[Ledger] = []

    @property
    def location(self) -> str:
        return self.named or DEFAULT_LEDGER

    def writer(self) -> Ledger:
        return self._open(writable=True)

    def reader(self) -> Ledger:
        return self._open(writable=False)

    def _open(self, *, writable: bool) -> Ledger:
        ledger = self._stack.enter_context(open_ledger(self.location, writable=writable, actor=self.actor))
        self._ledgers.append(ledger)
        if ledger.journal.extract:
            self.note_extract()
        return ledger

    def note_extract(self) -> None:
        if not self.extract and self.format != "table":
            output.warn(
                self.say(
                    "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show what "
                    "was left out."
                )
            )
        self.extract = True

    @property
    def has_stored(self) -> bool:
        return any(ledger.journal.has_written for ledger in self._ledgers)

    def _has_ledger(self) -> bool:
        return bool(self.named) or Path(DEFAULT_LEDGER).exists()

    def _for_examples(self) -> Ledger:
        output.warn(self.say("No ledger here: answering from the bundled examples, in memory."))
        return self._stack.enter_context(open_ledger(actor="example"))

    def whole_log(self, example: str | None = None) -> Snapshot:
        return self.ledger(example).known_at(self.known_at)

    def ledger(self, example: str | None = None) -> Ledger:
        """The ledger or, when there is none, the examples: all of them, unless only one is asked about."""
        if self._has_ledger():
            ledger = self.reader()
            if not ledger.journal.head():
                output.warn(tr("{ledger}: the ledger holds no events.", ledger=ledger.journal.database.name))
        else:
            ledger = self._for_examples()
            ledger.import_folders(*map(scenarios.example_folder, [example] if example else scenarios.example_ids()))
        return ledger

    def log_of(self, contract: str) -> tuple[Log, str]:
        """The log that holds a contract, and its id. A stored id wins over a folder of the same name."""
        is_path = (
            any(slash in contract for slash in ("/", os.sep)) or contract in (".", "..") or contract.endswith(".toml")
        ) or (contract.lower().endswith(WORKBOOK_ENDINGS) and os.path.isfile(contract))  # noqa: PTH113
        if not is_path and not os.path.isdir(contract):  # noqa: PTH112 - Path.is_dir raises on a long name
            if self._has_ledger() or self.known_at is not None:
                return self.whole_log(contract), contract
            return self._for_examples().preview(scenarios.example_folder(contract))[0], contract
        exists = is_server(self.location) or os.path.exists(self.location)  # noqa: PTH110
        if self.named and not exists:
            output.warn(tr("{ledger}: there is no ledger here, so the folder stands alone.", ledger=self.named))
        ledger = self.reader() if exists else self._stack.enter_context(open_ledger())
        if exists and not is_path and find_history(ledger.known_at(), contract):
            return ledger.known_at(self.known_at), contract
        if self.known_at is not None:
            cause = tr("a folder has no log, so --known-at means nothing for it")
            raise Refused(cause, tr("Import it, and name its id."))
        from projections.answers.worked_columns import disagreements

        log, report = ledger.preview(contract, self.decimal)
        for note in (self.say("Read from the folder; nothing is stored."), *report.notes, *disagreements(report)):
            output.warn(note)
        return log, report.contracts[0]

    def calculate(self, contract: str) -> Calculation:
        calculation = calculate(*self.log_of(contract), self.as_of)
        if warning := calendar_warning(calculation):
            output.warn(self.say.show(warning))
        return calculation

    def answer(
        self,
        data: Mapping[str, object] | Sequence[Mapping[str, object]],
        rows: Sequence[Mapping[str, object]],
        blocks: Callable[[], list[Block]],
        *,
        columns: Iterable[str] = (),
        last: Sequence[str] = (),
        notice: Text | None = None,
    ) -> None:
        """`data` is the JSON, `rows` the CSV and `blocks` the table. CSV rows carry an example's notice.

        The `last` columns are newer than that notice, and follow it so that no column moves.
        """
        marked = {"extract": True} if self.extract else {}
        if self.format == "json":
            output.write_json(self.say, {**data, **marked} if isinstance(data, Mapping) else data)
        elif self.format == "csv":
            added = ({"notice": notice} if notice else {}) | marked
            output.write_csv(self.say, [{**row, **added} for row in rows] if added else rows, columns, last=last)
            if notice:
                output.warn(self.say.show(notice))
        else:
            output.write_blocks(self.say, [*self.extract_notice(), *blocks()])

    def extract_notice(self) -> list[Block]:
        if self.extract:
            return [
                Paragraph(
                    self.say(
                        "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show "
                        "what was left out."
                    ),
                    "warning",
                )
            ]
        return []

    def confirm(self, words: str, data: Mapping[str, object], *, last: Sequence[str] = ()) -> None:
        """The answer of a command that wrote something."""
        if self.format == "table":
            notices = [
                data.get("notice"),
                self.extract
                and self.say(
                    "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show what "
                    "was left out."
                ),
            ]
            output.write_lines(*words.splitlines(), *map(self.say.show, filter(None, notices)))
        else:
            self.answer(data, [data], list, last=last)


def _with_options(*names: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Gives a command these shared options, and hands them to it as its first argument, a Session."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def run(context: typer.Context, **given: Any) -> None:
            options = {name: given.pop(name) for name in names}
            options["db"] = options["db"] or context.find_root().params["db"]
            with ExitStack() as stack:
                session = Session(stack, options, context.obj)
                try:
                    command(session, **given)
                except (LedgerError, OSError, output.Lost) as error:
                    if session.has_stored:
                        raise AfterStoring(error) from None
                    raise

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
correcting = _with_options("output_format", "lang", "actor", "db")
copying = _with_options("output_format", "lang", "db")
attending = _with_options("lang", "actor", "db")
