"""The rows of the tables, written as CSV for DuckDB to load, which is far faster than inserting."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from ledger.domain import events as ev
from ledger.domain.entries import Entry, cancellations, contract_stream
from ledger.domain.history import history_of
from ledger.domain.months import add_months
from ledger.domain.shared_facts import CALENDAR_STREAM, description_stream
from ledger.domain.values import Fact
from ledger.wording import Language
from projections.answers import account, agenda, evidence, headings
from projections.answers.balances import guarantee_history
from projections.answers.certificates import (
    advance_redetermination,
    certificate,
    definitive,
    stockpile_redeterminations,
)
from projections.answers.columns import MONTH, SOURCES
from projections.answers.conclusion import Outcome, outcome
from projections.answers.findings import SourceRow, finding
from projections.answers.index_listings import is_seen, publications_of
from projections.answers.prices import factors, items, redeterminations
from projections.answers.units import units
from projections.auditing.finding import Finding
from projections.auditing.findings import findings_of, stands_until
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook
from projections.calculation.standing.records import Balance
from projections.sql.deriving import DAY, POSITIONS, TEXT, WORDS
from projections.sql.schema import AWAITED, AWAITED_NAME, TABLES, USES, USES_NAME, Table, definitive_column

LOADED = TABLES | {USES_NAME: USES, AWAITED_NAME: AWAITED}
_ENGLISH = Language()


class Share(NamedTuple):
    """Part of the work of a build."""

    contracts: Sequence[str]
    series: Sequence[str]
    calendar: bool = False


def _first_day(period: str | None) -> str | None:
    return period + "-01" if period and len(period) == 7 else period


def _quoted(text: object) -> str:
    return '"' + str(text).replace('"', '""') + '"'


_recurring = lru_cache(_quoted)
_day = cache(str)


class _File:
    """Formats whole rows at once, where `csv` scans every cell. A null is a bare None; every text is quoted."""

    def __init__(self, table: Table, file: TextIO) -> None:
        self.columns, self.file = table.columns, file
        kinds = [kind for kind, _ in table.columns.values()]
        self.template = ",".join(["%s"] * len(kinds)) + "\r\n"
        self.texts = [place for place, kind in enumerate(kinds) if place and kind in (TEXT, POSITIONS, WORDS, SOURCES)]
        self.days = [place for place, kind in enumerate(kinds) if kind == DAY]
        self.months = [place for place, kind in enumerate(kinds) if kind == MONTH]

    def rows(self, rows: Iterable[tuple[Any, ...]]) -> None:
        """Rows whose texts are already quoted."""
        self.file.write("".join(map(self.template.__mod__, rows)))

    def records(self, contract: str, records: Iterable[Mapping[str, object]]) -> None:
        rows, key = [], _quoted(contract)
        for record in records:
            row: list[Any] = list(map(record.get, self.columns))
            row[0] = key
            for place in self.texts:
                row[place] = None if row[place] is None else _quoted(row[place])
            for place in self.months:
                row[place] = row[place] and row[place] + "-01"
            for place in self.days:
                row[place] = _day(row[place])
            rows.append(tuple(row))
        self.rows(rows)


Files = dict[str, _File]


@exact
def write_share(book: IndexBook, as_of: date, share: Share, folder: Path) -> None:
    with ExitStack() as stack:
        paths = {name: folder / f"{name}.{os.getpid()}.csv" for name in LOADED}
        files = {
            name: _File(LOADED[name], stack.enter_context(path.open("a", encoding="utf-8", newline="")))
            for name, path in paths.items()
        }
        if share.calendar:
            files["events"].rows(_events(book.log.stream(CALENDAR_STREAM), None, as_of))
        for series in share.series:
            _write_series(files, book, series, as_of)
        for contract in share.contracts:
            stream = book.log.stream(contract_stream(contract))
            files["events"].rows(_events(stream, contract, as_of))
            history = history_of(stream)
            if history and history.terms.date <= as_of:
                _write_contract(files, Calculation(history, book, as_of))


def _write_series(files: Files, book: IndexBook, series: str, as_of: date) -> None:
    stream = book.read(series)
    files["events"].rows(_events(stream, None, as_of, series))
    files["events"].rows(_events(book.log.stream(description_stream(series)), None, as_of, series))
    files["series"].records(series, [{"name": book.catalogue.name(series)}])
    held, key = publications_of(book, series), _quoted(series)
    files["index_values"].rows(
        (key, _first_day(one.period), one.value, one.published, one.status) for one in held if is_seen(one, as_of)
    )
    files[AWAITED_NAME].rows(
        (key, _quoted(one.period[:7]), one.counts_from) for one in held if as_of < one.counts_from != one.published
    )


def _events(
    stream: Sequence[Entry[Fact]], contract: str | None, as_of: date, series: str | None = None
) -> Iterator[Any]:
    ends, contract, series = cancellations(stream), contract and _quoted(contract), series and _quoted(series)
    for entry in stream:
        fact, source, end = entry.fact, entry.source, ends.get(entry.position)
        if fact.date <= as_of:
            field = fact.__dict__.get
            kind, ref, note, reason = field("kind"), field("ref"), field("note"), entry.reason
            yield (
                contract,
                entry.position,
                fact.TOPIC,
                _day(fact.date),
                field("number"),
                field("certificate"),
                _first_day(field("period")),
                field("amount"),
                field("factor"),
                field("variation"),
                kind and _quoted(kind),
                series,
                ref and _quoted(ref),
                note and _quoted(note),
                entry.recorded_at,
                _recurring(entry.actor),
                source and _recurring(source.file),
                source and source.row,
                reason and entry.cancels,
                reason and _quoted(reason),
                end and end.position,
                source and source.sheet and _recurring(source.sheet),
                fact.quantity if isinstance(fact, (ev.Extension, ev.Fine)) else None,
                field("repriced"),
                field("day_assumed", False),
            )


def _write_contract(files: Files, calculation: Calculation) -> None:
    contract = calculation.terms.id
    files["contracts"].records(contract, [_contract(calculation)])
    findings = findings_of(calculation)
    files["accounts"].records(contract, [{**_flat(outcome(calculation, findings)), **account.totals(calculation)}])
    files["account_lines"].records(contract, account.lines(calculation))
    files["factors"].records(contract, factors(calculation))
    files["certificates"].records(contract, (certificate(calculation, one) for one in calculation.certificates))
    files["redeterminations"].records(contract, redeterminations(calculation))
    files["items"].records(contract, items(calculation))
    files["guarantees"].records(contract, guarantee_history(calculation))
    files["findings"].records(contract, _findings(calculation, findings))
    files["checks"].records(contract, evidence.checks(calculation))
    files["balances"].rows(_balances(calculation))
    tasks = agenda.agenda(calculation, findings)
    files["agenda"].records(contract, ({**one, "message": _ENGLISH.data(one["message"])} for one in tasks))
    changes = [stands_until(calculation, findings), *agenda.changes_on(tasks)]
    series = " ".join(calculation.history.all_series())
    uses = {
        "series": series,
        "last_month": _last_month(calculation),
        "stands_until": min(filter(None, changes), default=None),
    }
    files[USES_NAME].records(contract, [uses])


def _contract(calculation: Calculation) -> dict[str, object]:
    totals: Mapping[str, object] = definitive(calculation) or {}
    in_units: Mapping[str, object] = units(calculation) or {}
    advance, stockpiles = advance_redetermination(calculation), stockpile_redeterminations(calculation)
    return {
        **headings.contract(calculation),
        **account.term(calculation),
        **{definitive_column(key): value for key, value in totals.items()},
        "example": calculation.terms.example,
        "advance_adjustment_due": advance["adjustment_due"] if advance else None,
        "advance_adjustment_recorded": advance["adjustment_recorded"] if advance else None,
        "stockpile_adjustment_due": _sum_known(row["adjustment_due"] for row in stockpiles),
        "stockpile_adjustment_recorded": _sum_known(row["adjustment_recorded"] for row in stockpiles),
        **{f"units_{key}": value for key, value in in_units.items()},
    }


def _sum_known(amounts: Iterable[Decimal | None]) -> Decimal | None:
    known = [amount for amount in amounts if amount is not None]
    return sum(known, ZERO) if known else None


def _flat(concluded: Outcome) -> dict[str, object]:
    coverage = concluded["coverage"]
    counts = {f"{verdict}_count": count for verdict, count in coverage["counts"].items()}
    error: Mapping[str, object] = concluded["largest"] or {}
    largest = {f"largest_{key}": value for key, value in error.items()}
    return {**concluded, **coverage, **counts, **largest}


def _findings(calculation: Calculation, findings: list[Finding]) -> Iterator[dict[str, object]]:
    rules: dict[tuple[str, str], str] = {}
    for one in findings:
        record = finding(one, calculation)
        if (kind := (one.code, one.topic)) not in rules:
            rules[kind] = _ENGLISH.data(record["rule"])
        yield {
            **record,
            "rule": rules[kind],
            "message": _ENGLISH.data(record["message"]),
            "overpaid": one.overstated,
            "sources": "[" + ",".join(map(_struct, record["sources"])) + "]",
        }


def _struct(record: SourceRow) -> str:
    """As DuckDB reads one from text, where a backslash escapes."""
    return "{" + ",".join([f"{key}:{_field(value)}" for key, value in record.items()]) + "}"


def _field(value: object) -> str:
    if isinstance(value, str):
        return "'" + value.replace("\\", "\\\\").replace("'", "\\'") + "'"
    return "NULL" if value is None else str(value)


def _balances(calculation: Calculation) -> Iterator[tuple[Any, ...]]:
    signed, contract = calculation.terms.date, _quoted(calculation.terms.id)
    by_day = {max(entry.fact.date, signed): balance for entry, _, balance in calculation.moments}
    spans: list[tuple[date, Balance]] = []
    for day, balance in by_day.items():
        if not spans or spans[-1][1] != balance:
            spans.append((day, balance))
    for (day, balance), end in zip(spans, [*(day for day, _ in spans[1:]), None], strict=True):
        yield contract, _day(day), _day(end), *balance


def _last_month(calculation: Calculation) -> str | None:
    """The last month whose indices can matter, with one more for a diagnosis; None while the work is open."""
    if not calculation.events.all(ev.Reception):
        return None
    named = (entry.fact.__dict__.get("period") or "" for entry in calculation.events.entries)
    base_day = str(calculation.terms.base_day or "")
    last = max(calculation.reading.base_month, base_day, *calculation.months()[-1:], *named)[:7]
    # A negative lag looks ahead.
    return add_months(last, 1 - min([0, *calculation.method.inputs.baskets.formula.lags]))
