"""The rows of the tables, written as JSON for DuckDB to load, which is far faster than inserting."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import BinaryIO, NamedTuple

from msgspec.json import Encoder
from msgspec.structs import asdict

from ledger.domain import events as ev
from ledger.domain.entries import contract_stream
from ledger.domain.history import history_of
from ledger.domain.months import add_months
from ledger.domain.shared_facts import CALENDAR_STREAM, description_stream
from ledger.wording import Language
from projections.answers import account, agenda, evidence, headings
from projections.answers.balances import guarantee_history
from projections.answers.certificates import (
    advance_redetermination,
    certificate,
    definitive,
    stockpile_redeterminations,
)
from projections.answers.conclusion import Outcome, outcome
from projections.answers.findings import finding
from projections.answers.index_listings import is_seen, publications_of
from projections.answers.prices import factors, items, redeterminations
from projections.answers.units import units
from projections.auditing.findings import findings_of, stands_until
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook
from projections.calculation.standing.records import Balance
from projections.sql.event_rows import event_rows
from projections.sql.schema import AWAITED, AWAITED_NAME, TABLES, USES, USES_NAME, definitive_column

LOADED = TABLES | {USES_NAME: USES, AWAITED_NAME: AWAITED}
_ENCODER = Encoder(enc_hook=Language().data)


class Share(NamedTuple):
    """Part of the work of a build."""

    contracts: Sequence[str]
    series: Sequence[str]
    calendar: bool = False


class _File:
    """A row is a line of JSON, with every decimal as text and every sentence in English.

    DuckDB passes over a key that is no column.
    """

    def __init__(self, file: BinaryIO) -> None:
        self.file = file

    def rows(self, rows: Iterable[object]) -> None:
        self.file.write(_ENCODER.encode_lines(rows))

    def records(self, contract: str, records: Iterable[Mapping[str, object]]) -> None:
        self.rows([{**record, "contract": contract} for record in records])


Files = dict[str, _File]


@exact
def write_share(book: IndexBook, as_of: date, share: Share, folder: Path) -> None:
    with ExitStack() as stack:
        paths = {name: folder / f"{name}.{os.getpid()}.json" for name in LOADED}
        files = {name: _File(stack.enter_context(path.open("ab"))) for name, path in paths.items()}
        if share.calendar:
            files["events"].rows(event_rows(book.log.stream(CALENDAR_STREAM), as_of))
        for series in share.series:
            _write_series(files, book, series, as_of)
        for contract in share.contracts:
            stream = book.log.stream(contract_stream(contract))
            files["events"].rows(event_rows(stream, as_of, contract=contract))
            history = history_of(stream)
            if history and history.terms.date <= as_of:
                _write_contract(files, Calculation(history, book, as_of))


def _write_series(files: Files, book: IndexBook, series: str, as_of: date) -> None:
    stream = book.read(series)
    files["events"].rows(event_rows(stream, as_of, series=series))
    files["events"].rows(event_rows(book.log.stream(description_stream(series)), as_of, series=series))
    files["series"].rows([{"series": series, "name": book.catalogue.name(series)}])
    held = publications_of(book, series)
    files["index_values"].rows(
        {"series": series, "period": one.period, "value": one.value, "published": one.published, "status": one.status}
        for one in held
        if is_seen(one, as_of)
    )
    files[AWAITED_NAME].rows(
        {"series": series, "month": one.period[:7], "counts_from": one.counts_from}
        for one in held
        if as_of < one.counts_from != one.published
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
    files["findings"].rows({**finding(one, calculation), "overpaid": one.overstated} for one in findings)
    files["checks"].rows(evidence.checks(calculation))
    files["balances"].rows(_balances(calculation))
    tasks = agenda.agenda(calculation, findings)
    files["agenda"].rows(tasks)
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


def _balances(calculation: Calculation) -> Iterator[dict[str, object]]:
    signed, contract = calculation.terms.date, calculation.terms.id
    by_day = {max(entry.fact.date, signed): balance for entry, _, balance in calculation.moments}
    spans: list[tuple[date, Balance]] = []
    for day, balance in by_day.items():
        if not spans or spans[-1][1] != balance:
            spans.append((day, balance))
    for (day, balance), end in zip(spans, [*(day for day, _ in spans[1:]), None], strict=True):
        yield asdict(balance) | {"contract": contract, "valid_from": day, "valid_to": end}


def _last_month(calculation: Calculation) -> str | None:
    """The last month whose indices can matter, with one more for a diagnosis; None while the work is open."""
    if not calculation.events.all(ev.Reception):
        return None
    named = (entry.fact.__dict__.get("period") or "" for entry in calculation.events.entries)
    base_day = str(calculation.terms.base_day or "")
    last = max(calculation.reading.base_month, base_day, *calculation.months()[-1:], *named)[:7]
    # A negative lag looks ahead.
    return add_months(last, 1 - min([0, *calculation.method.inputs.baskets.formula.lags]))
