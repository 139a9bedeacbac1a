"""A draft of the terms, from contract.toml or from sheets, as the terms."""

import re
from collections.abc import Iterable, Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from pydantic import BaseModel, ValidationError

from ledger.domain.formula import Term
from ledger.domain.resolving import misfits
from ledger.domain.rules import Overrides
from ledger.domain.terms import FinancialCost, Terms
from ledger.errors import excerpt, suggestion
from ledger.intake.reading import cells, numbers
from ledger.intake.reading.cells import Fault, Shown
from ledger.intake.reading.numbers import Typed, Unreadable, places_of, rounded, without_noise
from ledger.intake.report import Intake, Rounding, Stated
from ledger.intake.tables.complaints import complaints
from ledger.intake.tables.drafts import TermsDraft
from ledger.intake.tables.marks import PESOS, Marks
from ledger.intake.tables.series_words import series_named
from ledger.intake.tables.term_words import rule_value
from ledger.wording import tr

Complaint = tuple[str, str, str]
_FREE_TEXT = frozenset({"name", "owner", "contractor", "note", "ref", "label", "file", "place"})
_DAYS = frozenset({"signed", "bid_deadline", "bid_opening", "base_day"})
_COUNTS = frozenset(
    {"days", "term_days", "factor_decimals", "applied_decimals", "definitive_days", "min_materials", "months_apart"}
    | {"chain_decimals", "day"}
)
_COEFFICIENTS = frozenset(
    {"guarantee_share", "advance_share", "retention_share", "materials_coverage", "weight", "k", "base_rate"}
    | {"provisional_share", "fixed_share", "threshold", "late_tolerance", "min_coverage", "markup"}
    | {"revision_margin", "fine_per_day"}
)
_SWITCHES = frozenset(
    {"example", "readjusts", "redetermines_advance", "amends_each_step", "index_fallback", "guarantee_before_payment"}
    | {"partial"}
)
_CHOICES = frozenset({*Overrides.model_fields, "fine_base"})
_LAG = r"(?i)([-+]?[0-9]{1,9})(?: mes(?:es)?| months?)?"
_COUNT = r"(?i)([0-9]{1,3}(?:\.[0-9]{3})+|[0-9]{1,9})(?: d[ií]as(?: corridos)?| days)?"


def read_terms(draft: TermsDraft, intake: Intake) -> Stated | None:
    """None when the terms are too broken to check the events against."""
    found: list[Complaint] = []
    terms = _terms(draft, intake, found)
    if terms:
        found += terms.flaws()
        if not found and (daily := terms.lacking_base_day()):
            said = tr("with no base_day, {series} is taken by month; state it to price by the day", series=daily[0])
            intake.note(draft.locate("formula"), said)
    for key, cause, remedy in found:
        intake.refuse(cause, remedy, draft.locate(key))
    if terms is None or misfits(terms.regime, terms.overrides):
        return None
    return Stated(terms, draft.source, lambda _, key: draft.locate("signed" if key == "date" else key))


def _terms(draft: TermsDraft, intake: Intake, found: list[Complaint]) -> Terms | None:
    data, unreadable = draft.data, set()
    for prefix, table, known in _tables(data):
        for key in list(table):
            if known is not None and key not in known:
                remedy = suggestion(key, known) + tr("The keys here are: {keys}.", keys=", ".join(sorted(known)))
                found.append((prefix + key, tr("unknown key {name}", name=excerpt(key)), remedy))
                del table[key]
                continue
            try:
                if prefix + key == "amount":
                    table[key] = _amount(table[key], intake, draft.locate(key))
                else:
                    table[key] = _spelled("markup" if known is None else key, table[key])
            except Unreadable as error:
                found.append((prefix + key, error.args[0], error.args[1]))
                unreadable.add(prefix + key)
    if "signed" in data:
        data["date"] = data.pop("signed")
    try:
        terms = Terms.model_validate({key: value for key, value in data.items() if value != {}})
    except ValidationError as error:
        found += (complaint for complaint in _by_key(error) if complaint[0] not in unreadable)
        return None
    return None if unreadable else terms.with_regime_formula()


def _tables(data: dict[str, Any]) -> Iterator[tuple[str, dict[str, Any], Iterable[str] | None]]:
    """Each table of keys, with those that it may hold. Markups go by any name."""
    yield "", data, {*Terms.model_fields, "signed"} - {"date"}
    nested: tuple[tuple[str, type[BaseModel]], ...] = (("rules", Overrides), ("financial_cost", FinancialCost))
    for name, model in nested:
        if isinstance(data.get(name), dict):
            yield f"{name}.", data[name], model.model_fields
    formula = data.get("formula")
    lists = {f"formula.{name}": terms for name, terms in formula.items()} if isinstance(formula, dict) else {}
    term_keys = Term.model_fields
    for name, entries in (lists | {"markups": data.get("markups")}).items():
        for number, entry in enumerate(entries if isinstance(entries, list) else (), 1):
            if isinstance(entry, dict):
                yield f"{name}[{number}].", entry, None if name == "markups" else term_keys


def _amount(value: Any, intake: Intake, where: str) -> Any:
    if isinstance(value, Decimal) and value.is_finite():
        shown = value.places if isinstance(value, Shown) else places_of(value)
        if shown != 3 or not 1 <= value < 1000:
            if isinstance(value, Shown) and (cents := rounded(value)) != without_noise(value):
                intake.roundings.append(Rounding(where, value, cents))
                return cents
            return without_noise(Decimal(value))
        # TOML takes 850.000 for 850.
        value = f"{value:.3f}"
    number = cells.read(cells.money, value) if isinstance(value, str | Fault) and value != "" else value
    if not isinstance(number, Typed):
        return number
    amount, borne_out = Marks([(PESOS, number)], intake.decimal, None).read(PESOS, number)
    if not borne_out:
        intake.note(where, tr("{value} was read as {number:exact} pesos", value=excerpt(number.text), number=amount))
    return amount


def _spelled(key: str, value: Any) -> Any:
    """A value as a person types it or a cell holds it. One of TOML's own types is left to the model."""
    if isinstance(value, Fault):
        return cells.read(cells.text, value)
    if isinstance(value, datetime):
        return value.date()
    if not isinstance(value, str | Decimal | date) or value == "":
        return value
    if key in _CHOICES and isinstance(value, str) and (value := rule_value(value.strip())) == "none":
        return value
    value = value.strip() if isinstance(value, str) else value
    if key in _FREE_TEXT and isinstance(value, str):
        return value
    if key in _DAYS:
        return cells.day(value)
    if key in _COEFFICIENTS:
        number = cells.coefficient(value)
        return number.value(None) if isinstance(number, numbers.Typed) else Decimal(number)
    if key in _SWITCHES:
        return cells.yes_or_no(value)
    if key == "base_month" and (isinstance(value, date) or str(value)[-1:].isdigit()):
        return cells.month(value)
    words = cells.text(value)
    if key == "series" and (named := series_named(words)):
        return named
    if key == "lag" and (lag := re.fullmatch(_LAG, words.replace("\N{MINUS SIGN}", "-"))):
        return int(lag[1])
    if key in _COUNTS and (count := re.fullmatch(_COUNT, words)):
        return int(count[1].replace(".", ""))
    return words.lower() if key in ("series", "regime") or (key == "of" and ":" in words) else words


def _by_key(error: ValidationError) -> list[Complaint]:
    """One complaint a key, though a key that takes several forms fails in each."""
    found: dict[str, Complaint] = {}
    for path, cause, remedy in complaints(error):
        parts = path[:2] if path[0] == "rules" else path
        key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in parts)[1:]
        key = "signed" if key == "date" else key
        found.setdefault(key, (key, cause, remedy))
    return list(found.values())


def read_overrides(settings: dict[str, str]) -> Overrides:
    """Rules given as words, as in `--rule vintage=latest`."""
    values: dict[str, Any] = {}
    intake, rules = Intake(), Overrides.model_fields
    for name, word in settings.items():
        if name not in rules:
            remedy = suggestion(name, rules) + tr("The rules are: {names}.", names=", ".join(rules))
            intake.refuse(tr("there is no such rule"), remedy, name)
            continue
        try:
            values[name] = _spelled(name, word)
            Overrides.model_validate({name: values[name]})
        except Unreadable as error:
            intake.refuse(error.args[0], error.args[1], name)
        except ValidationError as error:
            intake.refuse(*next(complaints(error))[1:], name)
    intake.finish()
    return Overrides.model_validate(values)
