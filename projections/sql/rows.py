"""The rows of the tables, written as CSV for DuckDB to load, which is 500 times faster than inserting."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from ledger import events as ev
from ledger.entries import Entry, Log, cancellations, contract_stream, read_series, standing
from ledger.history import history_of
from ledger.months import add_months
from projections import figures
from projections.arithmetic import exact
from projections.auditing.findings import findings_of
from projections.calculation import Calculation
from projections.figures import Record
from projections.index_book import IndexBook
from projections.records import Balance
from projections.sql.schema import MONTH, TABLES, USES, USES_NAME
from projections.texts import Language

LOADED = TABLES | {USES_NAME: USES}
_ENGLISH = Language()


class Share(NamedTuple):
    """Part of the work of a build."""

    contracts: Sequence[str]
    series: Sequence[str]


def _first_day(period: str | None) -> str | None:
    return period + "-01" if period and len(period) == 7 else period


class _Files:
    def __init__(self, folder: Path, part: int, stack: ExitStack) -> None:
        self.writers = {
            name: csv.writer(
                stack.enter_context((folder / f"{name}.{part}.csv").open("w", encoding="utf-8", newline=""))
            )
            for name in LOADED
        }

    def rows(self, name: str, rows: Iterable[Iterable[Any]]) -> None:
        self.writers[name].writerows(rows)

    def records(self, name: str, contract: str, records: Iterable[Record]) -> None:
        columns = LOADED[name].columns
        months = [place for place, (kind, _) in enumerate(columns.values()) if kind == MONTH]
        for record in records:
            row = list(map(record.get, columns))
            row[0] = contract
            for place in months:
                row[place] = _first_day(row[place])
            self.writers[name].writerow(row)


@exact
def write_share(book: IndexBook, as_of: date, share: Share, folder: Path, part: int) -> None:
    with ExitStack() as stack:
        files = _Files(folder, part, stack)
        for series in share.series:
            _write_series(files, book.log, series, as_of)
        for contract in share.contracts:
            stream = book.log.stream(contract_stream(contract))
            files.rows("events", _events(stream, contract, as_of))
            history = history_of(stream)
            if history and history.terms.date <= as_of:
                _write_contract(files, Calculation(history, book, as_of))


def _write_series(files: _Files, log: Log, series: str, as_of: date) -> None:
    stream = read_series(log, series)
    files.rows("events", _events(stream, None, as_of, series))
    facts = (entry.fact for entry in standing(stream) if entry.fact.date <= as_of)
    files.rows("index_values", ((series, _first_day(one.period), one.value, one.date, one.status) for one in facts))


def _events(
    stream: Sequence[Entry[Any]], contract: str | None, as_of: date, series: str | None = None
) -> Iterator[Any]:
    ends = cancellations(stream)
    for entry in stream:
        fact, source, end = entry.fact, entry.source, ends.get(entry.position)
        if fact.date <= as_of:
            field = fact.__dict__.get
            yield (
                *(contract, entry.position, fact.TOPIC, fact.date, field("number"), field("certificate")),
                *(_first_day(field("period")), field("amount"), field("factor"), field("variation"), field("kind")),
                *(series, fact.ref, fact.note, entry.recorded_at, entry.actor),
                *(source and source.file, source and source.row, entry.reason and entry.cancels, entry.reason),
                end and end.position,
            )


def _write_contract(files: _Files, calculation: Calculation) -> None:
    contract, method = calculation.terms.id, calculation.rules.method
    totals = {
        key if key.startswith("certified") else f"definitive_{key}": value
        for key, value in (figures.definitive(calculation) or {}).items()
    }
    files.records(
        "contracts", contract, [figures.contract(calculation) | totals | {"example": calculation.terms.example}]
    )
    files.records("factors", contract, figures.factors(calculation))
    files.records("certificates", contract, (figures.certificate(one, method) for one in calculation.certificates))
    files.records(
        "redeterminations", contract, map(figures.redetermination, calculation.method.redeterminations.values())
    )
    files.records("items", contract, figures.items(calculation))
    files.records("guarantees", contract, figures.guarantee_history(calculation))
    files.records("findings", contract, _findings(calculation))
    files.rows("balances", _balances(calculation))
    last = _last_month(calculation)
    files.rows(USES_NAME, ((contract, series, last) for series in calculation.history.all_series()))


def _findings(calculation: Calculation) -> Iterator[Record]:
    for finding in findings_of(calculation):
        record = figures.finding(finding, calculation)
        yield (
            record | {key: _ENGLISH.data(record[key]) for key in ("rule", "message")} | {"overpaid": finding.overpaid}
        )


def _balances(calculation: Calculation) -> Iterator[tuple[Any, ...]]:
    signed = calculation.terms.date
    by_day = {max(entry.fact.date, signed): balance for entry, _, balance in calculation.moments}
    spans: list[tuple[date, Balance]] = []
    for day, balance in by_day.items():
        if not spans or spans[-1][1] != balance:
            spans.append((day, balance))
    for (day, balance), end in zip(spans, [*(day for day, _ in spans[1:]), None], strict=True):
        yield calculation.terms.id, day, end, *balance


def _last_month(calculation: Calculation) -> str | None:
    """The last month whose indices can matter, with one more for a diagnosis; None while the work is open."""
    if not calculation.works.all(ev.Reception):
        return None
    named = (entry.fact.__dict__.get("period") or "" for entry in calculation.events)
    return add_months(max(calculation.reading.base_month, *calculation.months()[-1:], *named), 1)
