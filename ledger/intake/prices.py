"""The tables that price a contract's items: analyses, the budget, and each input's series."""

from collections.abc import Callable, Sequence
from decimal import localcontext
from typing import NamedTuple, cast

from ledger.domain.resolving import method_of
from ledger.domain.terms import Item, Terms
from ledger.domain.values import WIDE
from ledger.errors import excerpt
from ledger.intake.facts.analyses import settle_analyses
from ledger.intake.facts.budgets import Budget
from ledger.intake.facts.consumption import apply_consumption
from ledger.intake.facts.items import carry_items, read_items
from ledger.intake.facts.markups import multiplier
from ledger.intake.inventory import Inventory
from ledger.intake.reading.text import fold
from ledger.intake.report import Stated
from ledger.intake.shapes.recognition import Found
from ledger.intake.shapes.shape import Reading
from ledger.intake.tables.drafts import Draft
from ledger.wording import tr


class Prices(NamedTuple):
    """`terms` may have gained their markups. `unassigned` is the group and name of each input with no series."""

    terms: Terms
    drafts: list[Draft]
    items: list[Stated]
    unassigned: list[tuple[str, str]]


def read_prices(
    tables: Sequence[Found],
    read: Callable[[Found], Reading],
    inventory: Inventory,
    terms: Terms,
    events: Sequence[Draft],
) -> Prices:
    drafts: dict[str, list[Draft]] = {"items": [], "budget": [], "inputs": []}
    for found in sorted(tables, key=_is_in_blocks):
        if found.shape.family != "budget" and _is_stray(found, terms, events):
            reason = tr("it prices items, and this contract's certificates state amounts")
            inventory.unread(found.page.file.place(found.page.sheet), reason)
        elif _is_in_blocks(found) and "series" not in found.header.columns and _are_whole(drafts):
            inventory.unread(found.page.file.place(found.page.sheet), tr("another table has the price analyses"))
        else:
            drafts[found.shape.family] += read(found).drafts
    budget, rows = Budget(drafts["budget"]), drafts["items"]
    carry_items(rows)
    with localcontext(WIDE):
        terms = settle_analyses(rows, budget, terms)
        apply_consumption(rows, multiplier(terms.markups), terms.amount)
        unassigned = _give_series(rows, drafts["inputs"], needed=terms.resolved_rules().uses_indices)
        items = read_items(rows, terms.date)
        budget.check(terms, [cast(Item, one.fact) for one in items] if all(one.row.sound for one in rows) else [])
    return Prices(terms, rows, items, unassigned)


def _is_in_blocks(found: Found) -> bool:
    return found.shape.name == "analysis-blocks"


def _are_whole(drafts: dict[str, list[Draft]]) -> bool:
    """Whether a standard table has the items, so that the bidder's sheets are only what it was copied from."""
    return not drafts["inputs"] and any("group" in draft.table.headers for draft in drafts["items"])


def _is_stray(found: Found, terms: Terms, events: Sequence[Draft]) -> bool:
    """Where items are optional, the certificates tell whether the contract goes by them."""
    method = method_of(terms.regime, terms.overrides)
    if method.needs_items:
        return False
    if not method.takes_items:
        return True
    certificates = [
        draft.values for draft in events if getattr(draft.values.get("event"), "TOPIC", None) == "certificate"
    ]
    if not certificates:
        return found.shape.name != "price-analyses" and not terms.markups
    return not any("item" in values and "quantity" in values for values in certificates)


def _give_series(rows: list[Draft], given: list[Draft], *, needed: bool) -> list[tuple[str, str]]:
    """A row of the table holds for the input that it names, or with none, for its whole group."""
    series: dict[tuple[str, ...], Draft] = {}
    for draft in (draft for draft in given if draft.row.sound and "series" in draft.values):
        key = tuple(fold(draft.values.get(name, "")) for name in ("item", "group", "input"))
        if series.setdefault(key, draft).values["series"] != draft.values["series"]:
            name = draft.values.get("input") or draft.values.get("group", "")
            draft.refuse(
                "series", tr("{name} is given two different series", name=excerpt(name)), tr("Keep one of them.")
            )
    lacking: dict[tuple[str, str], Draft] = {}
    for draft in (
        draft for draft in rows if draft.row.sound and "cost" in draft.values and "series" not in draft.values
    ):
        item, group, name = (fold(draft.values.get(one, "")) for one in ("item", "group", "input"))
        keys = [(of, *said) for said in ((group, name), ("", name), (group, "")) if any(said) for of in (item, "")]
        if found := next((series[key] for key in keys if key in series), None):
            draft.values["series"] = found.values["series"]
        else:
            lacking.setdefault((group, name), draft)
    unlisted = [draft for draft in lacking.values() if "series" not in draft.table.headers]
    if needed and unlisted:
        name = unlisted[0].values.get("input", "?")
        cause = tr("inputs with no series: {count}, such as {name}", count=len(unlisted), name=excerpt(name))
        unlisted[0].refuse("", cause, tr("`ledger inputs PATH` writes a table of them: fill in its column Serie."))
    return [(draft.values.get("group", ""), draft.values.get("input", "")) for draft in lacking.values()]
