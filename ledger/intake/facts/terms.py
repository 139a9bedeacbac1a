"""contract.toml as terms."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from datetime import datetime
from decimal import Decimal
from hashlib import sha256
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from ledger import limits
from ledger.entries import Source
from ledger.errors import Refused, excerpt, suggestion
from ledger.formula import Term
from ledger.intake.reading import dates, numbers
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.text import decode, read_bytes
from ledger.intake.report import Intake, Stated, complaints
from ledger.rules import Overrides, misfits
from ledger.terms import FinancialCost, Terms

Complaint = tuple[str, str, str]
_DAYS = frozenset({"signed", "bid_deadline", "bid_opening"})
_COUNTS = frozenset(
    {"days", "factor_decimals", "definitive_days", "min_materials", "term_days", "applied_decimals", "months_apart"}
)
_NUMBERS = frozenset(
    {"retention_share", "amount", "guarantee_share", "advance_share", "materials_coverage", "weight", "k", "base_rate"}
    | {"provisional_share", "fixed_share", "threshold", "late_tolerance", "min_coverage"}
)


def read_terms(path: Path, intake: Intake) -> Stated | None:
    """None when the terms are too broken to check the events against."""
    content = read_bytes(path, limits.TERMS_BYTES)
    text = decode(content, str(path)).replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")

    def locate(_: int | None, key: str) -> str:
        return _place(path, text, key)

    found: list[Complaint] = []
    terms = _terms(_parse(text, path), intake.decimal, found)
    if terms:
        found += terms.flaws()
    for key, cause, remedy in found:
        intake.refuse(cause, remedy, locate(None, key))
    if terms is None or misfits(terms.regime, terms.overrides):
        return None
    return Stated(terms, Source(path.name, sha256(content).hexdigest()), locate)


def _parse(text: str, path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError, ArithmeticError) as error:
        remedy = 'Write 1234.56 and 2025-01-15 bare; text, "1.234,56" and "15/1/2025" go in straight quotes.'
        reason = error if isinstance(error, tomllib.TOMLDecodeError) else "it is nested or sized past any limit"
        raise Refused(f"this is not valid TOML: {reason}", remedy, str(path)) from None


def _place(path: Path, text: str, key: str) -> str:
    if not key:
        return str(path)
    name = key.split(".")[:2][-1].partition("[")[0]
    line = re.search(rf"^[ \t\[]*{re.escape(name)}[ \t]*[=\]]", text, re.MULTILINE)
    number = text.count("\n", 0, line.start()) + 1 if line else None
    return f"{path}{f', line {number}' if number else ''}, key {key}"


def _terms(data: dict[str, Any], mark: str | None, found: list[Complaint]) -> Terms | None:
    keys = {*Terms.model_fields, "signed"} - {"date"}
    unreadable = set()
    for prefix, table, known in _tables(data, keys):
        for key in list(table):
            if key not in known:
                remedy = f"{suggestion(key, known)}The keys here are: {', '.join(sorted(known))}."
                found.append((prefix + key, f"unknown key {excerpt(key)}", remedy))
                del table[key]
            elif isinstance(table[key], str | datetime):
                try:
                    table[key] = _spelled(key, table[key], mark)
                except Unreadable as error:
                    found.append((prefix + key, error.args[0], error.args[1]))
                    unreadable.add(prefix + key)
    if "signed" in data:
        data["date"] = data.pop("signed")
    try:
        return Terms.model_validate({key: value for key, value in data.items() if value != {}})
    except ValidationError as error:
        found += (complaint for complaint in _by_key(error) if complaint[0] not in unreadable)
        return None


def _tables(data: dict[str, Any], keys: set[str]) -> Iterator[tuple[str, dict[str, Any], Iterable[str]]]:
    yield "", data, keys
    nested: tuple[tuple[str, type[BaseModel]], ...] = (("rules", Overrides), ("financial_cost", FinancialCost))
    for name, model in nested:
        if isinstance(data.get(name), dict):
            yield f"{name}.", data[name], model.model_fields
    formula, term_keys = data.get("formula"), Term.model_fields
    for component, terms in formula.items() if isinstance(formula, dict) else ():
        for number, term in enumerate(terms if isinstance(terms, list) else (), 1):
            if isinstance(term, dict):
                yield f"formula.{component}[{number}].", term, term_keys


def _spelled(key: str, value: str | datetime, mark: str | None) -> Any:
    if isinstance(value, datetime):
        return value.date()
    value = value.strip()
    if key in _DAYS:
        return dates.day(value)
    if key in _NUMBERS and value != "none":
        typed = numbers.typed(value)
        return typed.value(typed.mark or mark)
    if key in _COUNTS and re.fullmatch("[0-9]{1,9}", value):
        return int(value)
    if key == "base_month" and value[-1:].isdigit():
        return dates.month(value)
    return value.lower() if key in ("series", "regime") or (key == "of" and ":" in value) else value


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
    intake = Intake()
    for name, word in settings.items():
        if name not in Overrides.model_fields:
            rules = Overrides.model_fields
            intake.refuse("there is no such rule", f"{suggestion(name, rules)}The rules are: {', '.join(rules)}.", name)
            continue
        try:
            values[name] = _spelled(name, word, ".")
            Overrides.model_validate({name: values[name]})
        except Unreadable as error:
            intake.refuse(error.args[0], error.args[1], name)
        except ValidationError as error:
            intake.refuse(*next(complaints(error))[1:], name)
    intake.finish()
    return Overrides.model_validate(values)
