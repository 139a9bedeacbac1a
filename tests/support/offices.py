"""Tables as offices keep them, written beside a small contract, and what the importer makes of them."""

from decimal import Decimal
from typing import NamedTuple

import pytest

from ledger import LedgerError, open_ledger
from ledger.domain.entries import contract_stream
from projections.answers.worked_columns import disagreements
from tests.support.contracts import write_contract
from tests.support.spellings import write_text, write_workbook


class Read(NamedTuple):
    """`facts` has a line for each, such as "2025-04-07 payment certificate=1 amount=5.00"."""

    facts: list[str]
    said: str
    entries: list


def rows(text):
    return [line.strip().split(";") for line in text.strip().splitlines()] if isinstance(text, str) else text


def office(folder, files, *, toml="", **terms):
    """`files` maps a name to its rows, parted by semicolons, or for a workbook to those of each sheet."""
    write_contract(folder, **terms)
    with (folder / "contract.toml").open("a", encoding="utf-8") as file:
        file.write(toml)
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        if isinstance(content, bytes):
            (folder / name).write_bytes(content)
        elif isinstance(content, dict):
            write_workbook(folder / name, {sheet: rows(text) for sheet, text in content.items()})
        else:
            write_text(folder / name, rows(content))
    return folder


def _flat(value):
    if isinstance(value, dict | tuple):
        return ",".join(_flat(part) for part in (value.values() if isinstance(value, dict) else value))
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def _line(fact):
    fields = {name: value for name, value in fact.model_dump(exclude_defaults=True).items() if name != "date"}
    return " ".join([str(fact.date), fact.TOPIC, *(f"{name}={_flat(value)}" for name, value in fields.items())])


def read(path, **options):
    with open_ledger() as ledger:
        report = ledger.import_folders(path, **options)
        entries = ledger.known_at().stream(contract_stream(report.contracts[0]))
        facts = [_line(entry.fact) for entry in entries if entry.fact.TOPIC not in ("contract", "item")]
        return Read(facts, "\n".join([*report.notes, *disagreements(report)]), entries)


def refused(path, **options):
    with pytest.raises(LedgerError) as refusal:
        read(path, **options)
    return refusal.value
