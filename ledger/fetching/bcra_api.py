"""The UVI from the Banco Central's API, a page at a time."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, Field, StrictInt, TypeAdapter

from ledger.domain.formula import UVI
from ledger.domain.values import WIDE
from ledger.errors import Refused
from ledger.fetching.asking import Asking
from ledger.fetching.client import Client
from ledger.intake.publishers import bcra
from ledger.intake.publishers.recognise import IndexFile
from ledger.intake.publishers.replies import Reply
from ledger.intake.report import Stated
from ledger.intake.tables.table import Row
from ledger.wording import tr

PAGE_ROWS = 3000
_CENT = Decimal("0.01")
_BOUNDED = Field(gt=-(10**12), lt=10**12)


class _Day(BaseModel):
    fecha: Annotated[date, Field(ge=bcra.FIRST_DAY), BeforeValidator(lambda day: date.fromisoformat(str(day)))]
    valor: Annotated[Decimal, Field(strict=True), _BOUNDED] | Annotated[StrictInt, _BOUNDED]


class _Variable(BaseModel):
    number: Annotated[Literal[32], Field(alias="idVariable")]
    detalle: list[_Day]


class _Count(BaseModel):
    count: StrictInt


class _Metadata(BaseModel):
    resultset: _Count


class _Page(BaseModel):
    status: Literal[200]
    metadata: _Metadata
    results: list[_Variable]


_PAGE = TypeAdapter(_Page)


def query(today: date, offset: int) -> dict[str, str | int]:
    """The whole series is two pages, and so a gap or a revision is never missed."""
    return {"desde": str(bcra.FIRST_DAY), "hasta": str(today), "limit": PAGE_ROWS, "offset": offset}


def fetch(asking: Asking) -> IndexFile:
    client = Client(asking.service.address(), headers={"Accept": "application/json"})
    facts: list[Stated] = []
    seen: set[date] = set()
    counts: set[int] = set()
    while True:
        offset = len(seen)
        reply = client.get(query=query(asking.today, offset))
        page = reply.parsed(_PAGE, dated_by="fecha")
        days, count = [day for one in page.results for day in one.detalle], page.metadata.resultset.count
        seen.update(day.fecha for day in days)
        counts.add(count)
        if len(seen) != offset + len(days) or (not days and offset < max(counts)):
            cause = tr("the pages repeat or lack rows, as when the data change during a fetch")
            raise Refused(cause, tr("Try again later."), reply.place)
        facts += _facts(asking, reply, days)
        if len(days) < PAGE_ROWS and len(seen) >= max(counts):
            break
        asking.progress(len(seen), max(count, len(seen)))
    if not seen:
        said = tr("the reply is empty: no value from {first} to {last}", first=bcra.FIRST_DAY, last=asking.today)
        asking.intake.note(reply.place, said)
    facts.sort(key=lambda stated: stated.fact.date)
    return IndexFile(facts, restates=True, revised_on=asking.today)


def _facts(asking: Asking, reply: Reply, days: list[_Day]) -> list[Stated]:
    table = reply.table(asking.intake)
    for number, day in enumerate(days, 1):
        value = _without_padding(Decimal(day.valor))
        if value > 0 and (known := bcra.known_otherwise(day.fecha, value)):
            said = tr("the UVI of {day} was {known:exact}, not {value:exact}", day=day.fecha, known=known, value=value)
            raise reply.unexpected(said)
        table.rows.append(Row(number, {"series": UVI, "period": day.fecha, "published": day.fecha, "value": value}))
    return reply.facts([table], asking.today)


def _without_padding(value: Decimal) -> Decimal:
    """The bank quotes cents, and its API adds nine zeros."""
    in_cents = value.quantize(_CENT, None, WIDE)
    return in_cents if in_cents == value else value
