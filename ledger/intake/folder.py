"""A contract, as a folder or as one workbook, as stated facts."""

from collections import defaultdict
from collections.abc import Callable
from copy import deepcopy
from datetime import date
from pathlib import Path
from typing import cast

from msgspec import Struct, field
from msgspec.structs import replace

from ledger.domain.resolving import method_of
from ledger.domain.terms import Item, Terms
from ledger.errors import Refused, excerpt
from ledger.intake.beside.standard import Leaf, is_named_for
from ledger.intake.facts.events import read_events
from ledger.intake.facts.plans import read_plans
from ledger.intake.facts.terms import read_terms
from ledger.intake.index_rows import read_index_rows
from ledger.intake.inventory import Inventory
from ledger.intake.paths import listing
from ledger.intake.places import whole_file
from ledger.intake.report import Claim, Intake, SheetReading, Stated
from ledger.intake.shapes import terms_file, terms_sheets
from ledger.intake.shapes.recognition import ISSUED, LAYOUTS, Found
from ledger.intake.shapes.shape import Reading
from ledger.intake.shapes.subjects import subject_of
from ledger.intake.shapes.terms_sheets import StatedDay, TermsReader
from ledger.intake.slips.checking import check_sheet, check_table
from ledger.intake.tables.columns import readings
from ledger.intake.tables.drafts import Draft, TermsDraft
from ledger.intake.tables.mapping import Mapping, means_ignore
from ledger.intake.tables.questions import check_answers
from ledger.wording import tr

# The day of each certificate that the ledger holds for a contract.
StoredDays = Callable[[str], dict[int, date]]
_PRICING = ("items", "budget", "inputs")


class Folder(Struct, eq=False):
    """All that a folder states."""

    terms: Stated | None = None
    facts: list[Stated] = field(default_factory=list)
    indices: list[Stated] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)
    unread_numbers: set[int | None] = field(default_factory=set)
    items_read: bool = True
    calendar: list[StatedDay] = field(default_factory=list)
    # The group and name of each input that has no series.
    unassigned: list[tuple[str, str]] = field(default_factory=list)


def read_folder(path: Path, intake: Intake, stored_days: StoredDays = lambda _: {}) -> Folder:
    folder, inventory = Folder(), Inventory(Mapping(), intake)
    given = intake.answers
    with intake.gathering():
        draft = _open(path, inventory, folder.calendar)
        intake.answers = [*given, *inventory.mapping.answers]
        folder.terms = read_terms(draft, intake) if draft and draft.whole else None
        _read_tables(folder, inventory, stored_days)
        _check_mapping(inventory.mapping, intake)
        check_answers(inventory.mapping.answers, intake)
    intake.answers = given
    intake.note_roundings()
    return folder


def _open(path: Path, inventory: Inventory, calendar: list[StatedDay]) -> TermsDraft | None:
    """Fills the inventory, and takes the terms and the calendar out of it."""
    intake, draft, stated = inventory.intake, None, []
    if path.name.lower() not in terms_file.NAMES and path.is_file():
        inventory.open_workbook(path)
    else:
        files = listing(path.parent if path.name.lower() in terms_file.NAMES else path)
        stated = [file for file in files if file.name.lower() in terms_file.NAMES][:1]
        for file in stated:
            with intake.gathering():
                draft = terms_file.read_terms_file(file, inventory.mapping, intake)
                intake.sheets.append(SheetReading(whole_file(file), "terms", "terms", rows=len(draft.data)))
        inventory.open_files([file for file in files if file not in stated])
    inventory.drop_ignored()
    draft = _with_sheets(draft, inventory, calendar, has_file=bool(stated))
    if draft is None and not stated:
        inventory.name_unopened(needed=True)
        remedy = tr(
            "Name a contract's folder or workbook; `ledger new` makes one, and `ledger indices import` takes indices."
        )
        cause = tr("there is no contract.toml here, and no sheet with the contract's terms")
        # A workbook that could not be opened has been refused for that, and may hold the terms.
        raise Refused([] if inventory.incomplete else cause, remedy, whole_file(path))
    inventory.drop_ignored()
    return draft


def _with_sheets(
    draft: TermsDraft | None, inventory: Inventory, calendar: list[StatedDay], *, has_file: bool
) -> TermsDraft | None:
    reader, parts = (
        TermsReader(inventory.mapping, inventory.intake, calendar=calendar),
        set(draft.data if draft else ()),
    )
    parts |= {"terms"} if has_file else set()
    head: Leaf | None = None
    for leaf in sorted(inventory.leaves, key=inventory.is_aside):
        found = terms_sheets.recognise(*leaf, anywhere=not has_file)
        if found is None:
            continue
        inventory.leaves = [other for other in inventory.leaves if other is not leaf]
        if has_file and draft and _is_stray(found.part, leaf, draft, inventory):
            inventory.unread(leaf.place, tr("contract.toml states the terms, and needs nothing of this"))
        elif found.part not in parts or found.part in ("columns", "answers"):
            parts.add(found.part)
            check_sheet(*leaf, inventory.intake)
            reader.read(found)
            head = leaf if found.part == "terms" else head
            if leaf.sheet.hidden:
                inventory.intake.note(
                    leaf.place, tr("this sheet is hidden, and was read: no visible one has its table")
                )
        elif inventory.is_aside(leaf) or (has_file and found.part != "terms"):
            inventory.unread(leaf.place, tr("this part of the terms is stated elsewhere"))
        else:
            remedy = tr("Put _ before the name of one. If these are several contracts, name each workbook.")
            inventory.unread(leaf.place, tr("this part of the terms is stated elsewhere"), remedy)
    if head:
        draft = TermsDraft({}, head.file.source(head.sheet), lambda _: head.place)
    if draft is None or not reader.places:
        return draft
    elsewhere = draft.locate
    return TermsDraft(
        draft.data | reader.data, draft.source, lambda key: reader.locate(key) or elsewhere(key), reader.whole
    )


def _is_stray(part: str, leaf: Leaf, draft: TermsDraft, inventory: Inventory) -> bool:
    """Beside whole terms and a standard events table: other terms, a budget's markups, a formula that has no use."""
    if part not in ("terms", "markups", "formula") or not any(is_named_for(one, "events") for one in inventory.leaves):
        return False
    stated = read_terms(replace(draft, data=deepcopy(draft.data)), aside := Intake(inventory.intake.decimal))
    if stated is None or aside.problems:
        return False
    terms = cast(Terms, stated.fact)
    method = method_of(terms.regime, terms.overrides)
    if part == "markups":
        from ledger.intake.beside.belonging import says

        return not method.takes_items or says("papers", leaf.file.path.stem)
    return part == "terms" or not method.has_formula


def _read(found: Found, intake: Intake) -> Reading:
    page, header = found.page, found.header
    reading = found.shape.read(page, header, intake)
    rows = len({row.number for row in reading.table.rows} - {None})
    place = page.file.place(page.sheet)
    columns = readings(header, reading.table.heeded)
    intake.sheets.append(SheetReading(place, found.shape.name, found.subject, header.top + 1, rows, columns))
    return reading


def _read_prices(
    folder: Folder, tables: list[Found], inventory: Inventory, events: list[Draft]
) -> tuple[list[Draft], list[Stated]]:
    from ledger.intake.prices import read_prices

    if folder.terms is None:
        # Only their cells can be checked.
        return [draft for found in tables for draft in _read(found, inventory.intake).drafts], []
    terms = cast(Terms, folder.terms.fact)
    prices = read_prices(tables, lambda found: _read(found, inventory.intake), inventory, terms, events)
    folder.terms, folder.unassigned = folder.terms._replace(fact=prices.terms), prices.unassigned
    return prices.drafts, prices.items


def _read_tables(folder: Folder, inventory: Inventory, stored_days: StoredDays) -> None:
    intake = inventory.intake
    terms = cast(Terms, folder.terms.fact) if folder.terms else None
    by_family: dict[str, list[Reading]] = defaultdict(list)
    pricing: list[Found] = []
    # A list of events comes first, so that it is the one kept where another table repeats it.
    found_tables = sorted(inventory.tables(terms), key=lambda one: one.subject != "events")
    for page in {id(found.page.sheet): found.page for found in found_tables}.values():
        check_sheet(page.file, page.sheet, intake)
    issued: list[Found] = []
    for found in found_tables:
        check_table(found, intake)
        if found.shape is ISSUED:
            issued.append(found)
        elif found.shape.family in _PRICING:
            pricing.append(found)
        else:
            by_family[found.shape.family].append(_read(found, intake))

    def drafts(family: str) -> list[Draft]:
        return [draft for reading in by_family[family] for draft in reading.drafts]

    item_rows, items = _read_prices(folder, pricing, inventory, drafts("events")) if pricing else ([], [])
    folder.items_read = not inventory.incomplete and all(draft.row.sound for draft in item_rows)
    by_amount = (
        terms is not None
        and not method_of(terms.regime, terms.overrides).for_contract(has_items=bool(item_rows)).needs_items
    )
    if issued:
        from ledger.intake.shapes.issued.series import read_issued

        has_items = bool(item_rows) and not by_amount
        forms = [(one.page, one.header) for one in issued]
        by_family["events"] += read_issued(forms, by_family["events"], intake, has_items=has_items)
    events = read_events(
        drafts("events"),
        {item.item: item.quantity for item in (cast(Item, one.fact) for one in items)},
        by_amount=by_amount,
        stored_days=lambda: stored_days(terms.id) if terms else {},
    )
    folder.facts = [*items, *read_plans(drafts("plan"), terms, events.stated), *events.stated]
    folder.unread_numbers = events.unread_numbers | ({None} if inventory.incomplete else set())
    folder.claims = [*events.claims, *(claim for reading in by_family["events"] for claim in reading.claims)]
    folder.claims = [claim for claim in folder.claims if claim.certificate not in events.left_out]
    rates = [terms.financial_cost.series] if terms and terms.financial_cost else []
    tables = [*(reading.table for reading in by_family["indices"]), *inventory.wide_indices]
    folder.indices = [one for table in tables for one in read_index_rows(table, rates=rates)]


def _check_mapping(mapping: Mapping, intake: Intake) -> None:
    for meaning in (one for one in mapping.columns if not one.used):
        words = (meaning.means, meaning.name)
        if means_ignore(meaning.means) or any(layout.column(one) for layout in LAYOUTS for one in words):
            intake.note(
                meaning.where, tr("no table has a column {name} that can mean this", name=excerpt(meaning.name))
            )
        else:
            names = ", ".join(dict.fromkeys(name for layout in LAYOUTS for name in layout.columns))
            cause = tr("{value} is not a column's meaning", value=excerpt(meaning.means))
            intake.refuse(cause, tr("Write 'ignore', or one of: {names}.", names=names), meaning.where)
    for meaning in mapping.sheets:
        if not means_ignore(meaning.means) and not subject_of(meaning.means):
            cause = tr("{value} is not what a sheet can hold", value=excerpt(meaning.means))
            intake.refuse(cause, tr("Write 'ignore', events, plan, items, indices, or an event's name."), meaning.where)
        elif not meaning.used:
            intake.note(meaning.where, tr("no sheet or file is named {name}", name=excerpt(meaning.name)))
