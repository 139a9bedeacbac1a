"""What an answer starts with: its contract, its day and its notices."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Annotated, TypedDict

from ledger.wording import Text
from projections.answers.columns import FACTOR, MONTH
from projections.calculation.fold import Calculation


class ContractHeading(TypedDict):
    contract: str
    example: bool
    notice: Text | None
    as_of: date
    known_at: int
    extract: bool
    note: str | None
    partial: bool


class Particulars(TypedDict):
    name: Annotated[str, "The work's name"]
    owner: Annotated[str | None, "Who commissioned the work"]
    contractor: Annotated[str | None, "Who carries it out"]
    regime: Annotated[str, "The preset of rules"]
    method: Annotated[str, "monthly, stepped or itemised"]
    signed: Annotated[date, "The day of signing"]
    base_month: Annotated[str | None, MONTH, "The month of the bid's prices, as its first day"]
    amount: Annotated[Decimal, "Original amount, at base prices"]
    advance_share: Annotated[Decimal, FACTOR, "The advance, as a share of the original amount"]
    guarantee_share: Annotated[Decimal | None, FACTOR, "The share of the updated amount to be insured"]
    retention_share: Annotated[Decimal, FACTOR, "The share withheld as fondo de reparo"]
    term_days: Annotated[int | None, "The days allowed for the work"]
    file: Annotated[str | None, "The expediente"]
    place: Annotated[str | None, "Where its papers are signed"]
    factors_checked: Annotated[bool, "False when factors are taken from the documents, and not checked against indices"]
    partial: Annotated[bool, "True when the file holds only some of the contract's documents"]


class Described(ContractHeading, Particulars):
    """Both, as a replay or a page opens."""


def few(names: Iterable[str], most: int = 5) -> list[str | Text]:
    """The first in order, and how many more."""
    named = sorted(set(names))
    if len(named) <= most:
        return [*named]
    return [*named[:most], Text("and {count} more", context="list", count=len(named) - most)]


def _notice(parts: list[Text]) -> Text | None:
    return Text("{parts:sentences}", parts=parts) if parts else None


def heading(calculation: Calculation) -> ContractHeading:
    """What every answer about one contract starts with."""
    terms, is_stated = calculation.terms, not calculation.rules.uses_indices
    notices = {
        Text("Example: this contract's history is invented."): terms.example,
        Text(
            "The file is partial: no document is called missing, and what rests on one is left unchecked."
        ): terms.partial,
        Text("The factors are taken from the documents, and were not checked against indices."): is_stated,
    }
    return {
        "contract": terms.id,
        "example": terms.example,
        "notice": _notice([notice for notice, holds in notices.items() if holds]),
        "as_of": calculation.as_of,
        "known_at": calculation.book.log.position,
        "extract": calculation.book.log.extract,
        "note": terms.note,
        "partial": terms.partial,
    }


def contract(calculation: Calculation) -> Particulars:
    terms = calculation.terms
    return {
        "name": terms.name,
        "owner": terms.owner,
        "contractor": terms.contractor,
        "regime": terms.regime,
        "method": calculation.rules.method,
        "signed": terms.date,
        "base_month": terms.base_month(calculation.rules),
        "amount": terms.amount,
        "advance_share": terms.advance_share,
        "guarantee_share": terms.guarantee_share,
        "retention_share": terms.retention_share or Decimal(0),
        "term_days": terms.term_days,
        "file": terms.file,
        "place": terms.place,
        "factors_checked": calculation.rules.uses_indices,
        "partial": terms.partial,
    }


def described(calculation: Calculation) -> Described:
    return {**heading(calculation), **contract(calculation)}


def examples_notice(examples: Iterable[str], stated: Iterable[str] = (), partial: Iterable[str] = ()) -> Text | None:
    """For an answer about several contracts: those that are examples, have stated factors, or are partial files."""
    named = {
        Text("Examples, whose history is invented: {contracts}."): few(examples),
        Text("Factors taken from the documents, and not checked against indices: {contracts}."): few(stated),
        Text("Partial files, with only some of their documents: {contracts}."): few(partial),
    }
    return _notice([text.filled(contracts=contracts) for text, contracts in named.items() if contracts])
