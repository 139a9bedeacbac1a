"""The questions that a program can ask of a ledger. The commands ask them the same way."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any

from ledger import Ledger
from ledger.errors import Refused, excerpt
from ledger.wording import LANGUAGES, Language, Text, tr
from projections.answers import portfolio
from projections.answers.contracts import calculate, calculate_all, replayed
from projections.calculation.indices.book import IndexBook


def _language(named: str) -> Language:
    code = str(named).lower()
    if code not in LANGUAGES:
        raise Refused(tr("there is no language {code}", code=excerpt(code)), tr("Name en or es."))
    return Language(code)


def _worded(record: Mapping[str, object], language: Language) -> dict[str, Any]:
    def said(value: object) -> object:
        if isinstance(value, list):
            return [said(one) for one in value]
        if isinstance(value, dict):
            return _worded(value, language)
        return language.data(value) if isinstance(value, Text) else value

    return {key: said(value) for key, value in record.items()}


def replay(
    ledger: Ledger, contract: str, *, as_of: date | None = None, known_at: int | datetime | None = None
) -> dict[str, Any]:
    """The keys of `ledger replay --format json`, with figures as Decimal and days as date."""
    return _worded(replayed(calculate(ledger.known_at(known_at), contract, as_of)), Language())


def audit(
    ledger: Ledger,
    contract: str | None = None,
    *,
    as_of: date | None = None,
    known_at: int | datetime | None = None,
    lang: str = "en",
) -> list[dict[str, Any]]:
    """The findings of `ledger audit --format json`, for one contract or for all."""
    log, language = ledger.known_at(known_at), _language(lang)
    calculations = (
        [calculate(log, contract, as_of)] if contract else calculate_all(IndexBook(log), as_of or date.today())
    )
    return [_worded(record, language) for record in portfolio.audit(map(portfolio.audited, calculations))["findings"]]
