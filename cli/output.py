"""Results on standard output, in any of the three formats; everything else on standard error."""

import csv
import io
import json
import math
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from decimal import Decimal
from time import monotonic
from typing import Any, TextIO

import typer

from cli.terminal import Terminal, harmless
from ledger.domain.values import plain
from ledger.store.addresses import without_password
from ledger.wording import Language
from projections.views.blocks import Block, cell

_FORMULA = re.compile(r"\s*[=+\-@]")
_NOT_FOR_TERMINALS = "[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]"


class Lost(Exception):
    """Standard output could not be written. It is no OSError, which typer would turn into the audit's status."""

    def __init__(self, error: OSError) -> None:
        self.error = error


class _Descriptor(io.RawIOBase):
    def __init__(self, number: int) -> None:
        self.number, self.lost = number, False

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self.number

    def write(self, data: Any) -> int:
        try:
            # Python flushes again on leaving, and would complain aloud.
            return len(data) if self.lost else os.write(self.number, data)
        except OSError as error:
            self.lost = True
            raise Lost(error) from None


def settle_streams() -> None:
    """UTF-8 on both. A file or pipe gets a buffer even under `python -u`, since only a buffer ends a short write."""
    if sys.stdout is None or not sys.stdout.isatty():
        descriptor = _Descriptor(sys.stdout.fileno() if sys.stdout else -1)
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(descriptor))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def warn(text: str) -> None:
    # A warning that cannot be given must not change what the command does, or its status.
    with suppress(OSError):
        if sys.stderr:
            print(harmless(without_password(text)), file=sys.stderr, flush=True)


def write_lines(*lines: str) -> None:
    print(*map(harmless, lines), sep="\n", flush=True)


def write_blocks(say: Language, blocks: list[Block], *, whole_rows: bool = False) -> None:
    """`whole_rows` keeps each row of a piped table on one line."""
    on_screen = sys.stdout.isatty()
    width = shutil.get_terminal_size((80, 24)).columns if on_screen or not whole_rows else sys.maxsize
    colour = on_screen and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    text = "".join(line + "\n" for line in Terminal(say, width, colour=colour).lines(blocks))
    # Typer knows how to colour a Windows console.
    typer.echo(text, nl=False, color=colour)


def write_json(say: Language, data: Any) -> None:
    text = json.dumps(_finite(say.data(data)), indent=2, ensure_ascii=False, default=str)
    print(re.sub(_NOT_FOR_TERMINALS, lambda found: f"\\u{ord(found[0]):04x}", text), flush=True)


def _finite(data: Any) -> Any:
    """A query can give NaN or infinity, which JSON has no word for."""
    if isinstance(data, dict):
        return {str(key): _finite(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_finite(value) for value in data]
    return str(data) if isinstance(data, float) and not math.isfinite(data) else data


def write_csv(
    say: Language,
    records: Sequence[Mapping[str, object]],
    columns: Iterable[str] = (),
    to: TextIO | None = None,
    *,
    last: Sequence[str] = (),
) -> None:
    """As Excel opens it: with a byte-order mark and, in Spanish, semicolons and decimal commas."""
    names = list(dict.fromkeys([*columns, *(name for record in records for name in record)]))
    names = [name for name in names if name not in last] + [name for name in last if name in names]
    write_csv_rows(say, names, (map(record.get, names) for record in records), to or sys.stdout)


def write_csv_rows(say: Language, names: Sequence[str], rows: Iterable[Iterable[object]], to: TextIO) -> None:
    writer = csv.writer(to, delimiter=";" if say.spanish else ",", lineterminator="\n")
    to.write("\ufeff")
    writer.writerow(map(_as_text, names))
    writer.writerows([_csv_cell(say, *pair) for pair in zip(names, row, strict=True)] for row in rows)
    to.flush()


def _as_text(words: str) -> str:
    """A spreadsheet would run a text that starts like a formula."""
    return ("'" if _FORMULA.match(words) else "") + harmless(words)


def _csv_cell(say: Language, name: str, value: object) -> str:
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).lower()
    if isinstance(value, Decimal | int | float):
        number = plain(value) if isinstance(value, Decimal) else str(value)
        return number.replace(".", ",") if say.spanish else number
    if isinstance(value, Mapping | list | tuple):
        return _as_text(json.dumps(say.data(value), ensure_ascii=False, default=str)) if value else ""
    return _as_text(cell(say, name, value).replace("\xa0", " "))


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """Appears only on a terminal, and only once the work has proved long."""
    started = monotonic()
    bars: list[Any] = []
    with ExitStack() as stack:

        def advance(done: int, total: int) -> None:
            if not bars and sys.stderr and sys.stderr.isatty() and monotonic() - started > 0.5:
                from rich.console import Console
                from rich.progress import Progress

                bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True, redirect_stdout=False))
                bars.extend((bar, bar.add_task(label)))
            if bars:
                bars[0].update(bars[1], completed=done, total=total)
                if done == total:
                    stack.close()

        yield advance
