"""Seeded portfolios: contract folders on invented indices.

python -m scenarios.portfolio FOLDER --contracts 100 --seed 1
"""

import csv
import json
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from pathlib import Path
from random import Random
from typing import Annotated, Any

import typer

from ledger import open_ledger
from ledger.domain.events import Adjustment, Certificate, Definitive, DifferenceCertificate, Guarantee, Payment
from ledger.domain.regimes import regime_names
from projections.calculation.arithmetic import ZERO, exact, r2
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook
from scenarios import market
from scenarios.contracts import REGIMES, Draft, draft
from scenarios.varied import faults, gaps, lives
from scenarios.varied import terms as varied_terms

# Of every hundred stated amounts, so many are wrong.
_SLIPS = 2


def _cell(value: Any) -> Any:
    """Import refuses scientific notation."""
    return f"{value:f}" if isinstance(value, Decimal) else value


def write_table(path: Path, rows: Iterable[dict[str, Any]]) -> None:
    listed = list(rows)
    if listed:
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(name for row in listed for name in row)))
            writer.writeheader()
            writer.writerows({name: _cell(value) for name, value in row.items()} for row in listed)


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_toml(inner)}" for key, inner in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)


def write_terms(path: Path, terms: dict[str, Any]) -> None:
    lines = [f"{key} = {_toml(value)}" for key, value in terms.items() if not isinstance(value, dict)]
    for key, table in terms.items():
        if isinstance(table, dict):
            lines += ["", f"[{key}]", *(f"{name} = {_toml(value)}" for name, value in table.items())]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def _rows(event: Any) -> Iterator[dict[str, Any]]:
    fields = {"event": event.TOPIC} | event.model_dump(exclude_none=True)
    factors = fields.pop("factors", ())
    if fields.pop("day_assumed", False):
        fields["date"] = None
    for line in fields.pop("lines", ()) or [{}]:
        yield fields | line
    for row in factors:
        yield {name: value for name, value in fields.items() if name != "amount"} | row


def write_folder(folder: Path, contract: Draft) -> None:
    folder.mkdir(parents=True)
    terms = contract.terms.model_dump(exclude_none=True, exclude_defaults=True)
    write_terms(folder / "contract.toml", {"signed" if key == "date" else key: value for key, value in terms.items()})
    write_table(
        folder / "events.csv", (row for event in sorted(contract.events, key=lambda e: e.date) for row in _rows(event))
    )
    months = ((plan.date, *month) for plan in contract.plans for month in plan.months.items())
    write_table(
        folder / "plan.csv", ({"approved": day, "period": month, "amount": amount} for day, month, amount in months)
    )
    write_table(
        folder / "items.csv",
        (
            {"item": item.item, "quantity": item.quantity, **line.model_dump(), "series": " ".join(line.series)}
            for item in contract.items
            for line in item.inputs
        ),
    )


def calculated(contract: Draft, book: IndexBook, as_of: date = date.max) -> Calculation:
    return Calculation(contract.history(), book, min(as_of, market.LAST_DAY))


@exact
def state_amounts(contract: Draft, book: IndexBook, random: Random, slips: int = _SLIPS) -> None:
    """Fills in what an office would have stated, paid and insured, going by the figures due."""
    calculation = calculated(contract, book)
    contract.events, posted = [], ZERO
    for entry, due, balance in calculation.moments:
        event = entry.fact
        if isinstance(event, Adjustment | DifferenceCertificate) and due is not None:
            wrong = random.randrange(100) < slips
            slip = random.choice((r2(due / Decimal("0.95")), due + random.randrange(200, 90_000)))
            event = event.model_copy(update={"amount": slip if wrong else due})
        if event.TOPIC not in ("contract", "plan"):
            contract.events.append(event)
        if balance.required and balance.required > posted:
            contract.events.append(Guarantee(date=event.date, amount=balance.required - posted))
            posted = balance.required
        if type(event) is (Certificate if calculation.method.prices_on_issue else Adjustment):
            one = calculation.numbered[event.certificate if isinstance(event, Adjustment) else event.number]
            adjustment = due if isinstance(event, Adjustment) and due else ZERO
            payable = one.work.net + adjustment
            if payable > 0:
                contract.events.append(Payment(date=event.date, certificate=one.number, amount=payable))
    # A settlement states its balance against what was applied, slips included.
    balances = {one.entry.fact: one.balance for one in calculated(contract, book).settlements}
    contract.events = [
        event.model_copy(update={"amount": balances[event]}) if type(event) is Definitive else event
        for event in contract.events
    ]


def write_portfolio(folder: Path, seed: int, *, contracts: int | None = None, events: int | None = None) -> list[Path]:
    """Writes indices.csv, and contract folders until there are so many, or the log would hold so many events."""
    folder.mkdir(parents=True, exist_ok=True)
    publications = market.publications(Random(seed))
    write_table(folder / "indices.csv", publications)
    folders: list[Path] = []
    count = len(publications)
    with open_ledger() as ledger:
        ledger.import_indices(folder / "indices.csv")
        book = IndexBook(ledger.known_at())
        while len(folders) < (contracts or 0) or count < (events or 0):
            random = Random(f"{seed}/{len(folders)}")
            contract = draft(random, f"obra-{len(folders) + 1:05}", REGIMES[len(folders) % len(REGIMES)])
            state_amounts(contract, book, random)
            folders.append(folder / contract.terms.id)
            write_folder(folders[-1], contract)
            count += 1 + len(contract.items) + len(contract.plans) + len(contract.events)
    return folders


def write_varied(folder: Path, seed: int, *, contracts: int) -> None:
    """Short histories of all the regimes, with every event and rule, some wrong amounts, any payments, and gaps."""
    folder.mkdir(parents=True, exist_ok=True)
    write_table(folder / "indices.csv", varied_terms.publications(Random(seed)))
    with open_ledger() as ledger:
        ledger.import_indices(folder / "indices.csv")
        book, regimes = IndexBook(ledger.known_at()), regime_names()
        for place in range(contracts):
            random = Random(f"{seed}/{place}")
            contract = lives.life(random, f"obra-{place + 1:05}", regimes[place % len(regimes)])
            contract = faults.with_payments(random, faults.with_amounts(random, contract, book, wrong=0.1))
            write_folder(folder / contract.terms.id, gaps.with_gaps(random, contract))


def main(
    folder: Annotated[Path, typer.Argument(help="A new folder to write into.")],
    contracts: Annotated[int, typer.Option(min=1)] = 100,
    seed: int = 1,
    every_rule: Annotated[bool, typer.Option(help="Short histories of every regime, event and rule.")] = False,
) -> None:
    """Write a portfolio of invented contracts, and the invented indices that they follow."""
    if folder.exists() and any(folder.iterdir()):
        raise typer.BadParameter(f"{folder} is not empty")
    (write_varied if every_rule else write_portfolio)(folder, seed, contracts=contracts)
    print(f"ledger indices import {folder / 'indices.csv'}\nledger import {folder / 'obra-*'}")


if __name__ == "__main__":
    typer.run(main)
