"""The public-works table of INDEC's API, a page at a time."""

import re
from collections.abc import Iterator

from ledger.domain import limits
from ledger.errors import Refused
from ledger.fetching.asking import Asking
from ledger.fetching.client import BadRequest, Client
from ledger.fetching.services import TOKEN, token
from ledger.intake.publishers import indec_rows
from ledger.intake.publishers.indec_rows import ApiRow
from ledger.intake.publishers.recognise import IndexFile
from ledger.intake.publishers.replies import Reply
from ledger.wording import tr

PAGE_ROWS = 1000


def query(offset: int, order: tuple[str, ...] = indec_rows.KEY) -> dict[str, str | int]:
    """Pages repeat or lose rows unless they are ordered by the whole key."""
    return {"tipo_de_indicador": "eq.Indice", "order": ",".join(order), "limit": PAGE_ROWS, "offset": offset}


def fetch(asking: Asking) -> IndexFile:
    if not (secret := token()):
        remedy = tr("INDEC's API gives one to whoever signs up; --source indec-files needs none.")
        raise Refused(tr("there is no token"), remedy, TOKEN)
    client = Client(asking.service.address(), secret, {"Accept": "application/json", "Prefer": "count=exact"})
    tables = indec_rows.read(_pages(asking, client), asking.wants, asking.intake)
    return IndexFile([fact for reply, table in tables for fact in reply.facts([table], asking.today)], restates=True)


def _pages(asking: Asking, client: Client) -> Iterator[tuple[Reply, list[ApiRow]]]:
    """Up to the stated total or, if there is none, to an empty page: a short one may only show a lower cap."""
    seen: set[tuple[str | None, ...]] = set()
    total: int | None = None
    order: tuple[str, ...] = indec_rows.KEY
    while total is None or len(seen) < total:
        offset = len(seen)
        try:
            reply = client.get(query=query(offset, order))
        except BadRequest:
            if offset or order == indec_rows.IDENTIFYING:
                raise
            # The key may have lost a column that only describes. Those that tell the rows apart order them too.
            order = indec_rows.IDENTIFYING
            continue
        rows, stated = reply.parsed(indec_rows.PAGE, dated_by="periodo"), _total(reply)
        if not rows and not offset:
            raise reply.unexpected(tr("it has no rows"))
        if not rows and total is None:
            return
        seen.update(row.identity for row in rows)
        if not rows or len(seen) != offset + len(rows) or (offset and stated != total):
            cause = tr("the pages repeat or lack rows, as when the data change during a fetch")
            raise Refused(cause, tr("Try again later."), reply.place)
        total = stated
        if max(len(seen), total or 0) > limits.ROWS:
            raise reply.unexpected(tr("it has over {limit:,} rows", limit=limits.ROWS))
        asking.progress(len(seen), total or len(seen) + PAGE_ROWS)
        yield reply, rows


def _total(reply: Reply) -> int | None:
    stated = re.search("/([0-9]{1,12})$", reply.content_range)
    return int(stated[1]) if stated else None
