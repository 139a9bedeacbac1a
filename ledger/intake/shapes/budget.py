"""A budget, or cómputo y presupuesto: items, with their rubros' subtotals among them. It holds no event."""

from decimal import Decimal

from msgspec.structs import replace

from ledger.intake.outline import code_in, is_under, turned_into_date
from ledger.intake.reading import cells
from ledger.intake.reading.numbers import rounded, total
from ledger.intake.report import Intake
from ledger.intake.shapes.shape import Page, Reading, Shape
from ledger.intake.shapes.subjects import subject_of
from ledger.intake.tables.agreement import compare
from ledger.intake.tables.body import call_out, titles_in
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import Header, is_words
from ledger.intake.tables.layouts import EVENTS, ITEMS, Layout
from ledger.intake.tables.phrases import phrase, words_of
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.vocabulary import label_of, says, sum_named
from ledger.wording import tr

UNIT_PRICE = (
    "precio unitario, costo unitario, p unitario, p unit, precio unit, costo unit, p u, unitario, valor unitario"
)
BUDGET = Layout(
    ("budget", "presupuesto"),
    ("quantity", "price"),
    {
        "item": ITEMS.columns["item"],
        "description": (
            cells.text,
            ITEMS.columns["description"][1] + ", detalle, concepto, tarea, designación de obra",
        ),
        "unit": ITEMS.columns["unit"],
        "quantity": ITEMS.columns["quantity"],
        "price": (cells.number, f"{UNIT_PRICE}, unit price"),
        "total": (
            cells.number,
            "total, precio total, costo total, monto, monto total, precio parcial, parcial, subtotal",
        ),
        "of_rubro": (cells.number, "total del rubro, subtotal del rubro, precio del rubro, monto del rubro"),
        "incidence": (cells.coefficient, "incidencia, incid, inc, %"),
    },
    one_of=("item", "description"),
    vague={"código, número": ("item",), "precio, costo": ("price", "total"), "rubro": ("description",)},
)
_FIGURES = ("quantity", "price", "total", "of_rubro")
_OF_A_CERTIFICATE = phrase("anterior actual presente acumulado ejecutado certificado avance")


def _find(page: Page, top: int) -> Header | None:
    header = page.header(top, BUDGET)
    if header is None:
        return None
    others = [title for column, title in enumerate(header.titles) if column not in header.columns.values()]
    if any(
        phrase(title) & _OF_A_CERTIFICATE
        or EVENTS.column(title) in ("date", "period")
        or ITEMS.column(title) in ("input", "series")
        for title in others
    ):
        return None
    titles = [title for _, title in titles_in(page.sheet, range(page.span.start, top))]
    names = [page.sheet.name, page.file.path.stem, *titles]
    subjects = [page.subject, *map(subject_of, titles)]
    if any(one and one.name in ("certificate", "enmienda") for one in subjects[:1]):
        return None
    named = any("budget" in map(label_of, words_of(name)) for name in names)
    return header if named or all(one is None or one.name == "items" for one in subjects) else None


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    """Nothing is stored from a budget, so a fault in it is a warning, and never holds the rest back."""
    sheet, aside = page.sheet, replace(intake, problems=[])
    table = Table(aside, page.file.place(sheet), page.file.source(sheet), delimiter=sheet.delimiter)
    table.headers = {name: (column, header.titles[column]) for name, column in header.columns.items()}
    heading, code = sheet.rows[header.top : header.last + 1], ""
    body = [n for n in range(header.last + 1, page.span.stop) if any(sheet.rows[n]) and sheet.rows[n] not in heading]
    for index in call_out(table, sheet, body):
        stated = {name: sheet.cell(index, column) for name, column in header.columns.items()}
        figures = [(name, cell) for name in _FIGURES if (cell := stated.get(name, "")) != "" and not is_words(cell)]
        table.add_row(index + 1, figures, BUDGET)
        values, own = table.rows[-1].values, stated.get("item", "")
        values["label"] = " ".join(str(cell) for cell in sheet.rows[index] if is_words(cell))
        if own != "" and not sum_named(own):
            values["item"] = code = code_in(own, code)
            if turned_into_date(own) and table.is_first("date"):
                said = tr("the spreadsheet turned codes into dates; this one was read as {code}", code=code)
                intake.note(table.where(table.rows[-1], "item"), said)
        values |= {name: str(stated[name]) for name in ("description", "unit") if stated.get(name, "") != ""}
    table.settle_numbers()
    finite = all(value.is_finite() for row in table.rows for value in row.values.values() if isinstance(value, Decimal))
    if aside.problems or not finite:
        where, cause = (aside.problems[0].where, aside.problems[0].cause) if aside.problems else (table.place, "NaN")
        intake.note(
            where or table.place, tr("the budget checks nothing, since it cannot be read: {cause}", cause=cause)
        )
        return Reading(table, [])
    return Reading(table, _checked(table))


def _is_item(row: Row) -> bool:
    return ("quantity" in row.values and "price" in row.values) or ("total" in row.values and "unit" in row.values)


def _checked(table: Table) -> list[Draft]:
    """The items, and then each figure of the foot, which is a draft with no quantity."""
    items = list(filter(_is_item, table.rows))
    for row in items:
        if "quantity" in row.values and "price" in row.values:
            quantity = row.values["quantity"]
            product = rounded(quantity * row.values["price"])
            # Both may have decimals that are not shown.
            within = 1 + (abs(quantity) + abs(row.values["price"])) / 200
            if abs(row.values.setdefault("total", product) - product) > within:
                compare(table, table.where(row, "total"), row.values["label"], row.values["total"], product)
    foot: list[Draft] = []
    last = (items[-1].number or 0) if items else 0
    for position, row in enumerate(table.rows):
        stated = row.values.get("of_rubro", row.values.get("total"))
        if stated is None or _is_item(row):
            continue
        sums = _sums_for(row, table.rows[:position], table.rows[position + 1 :])
        nearest = min(sums, key=lambda one: abs(one - stated))
        at_foot = (row.number or 0) > last
        if not (at_foot and (foot or not sum_named(row.values["label"]))) or abs(nearest - stated) <= 1:
            compare(table, table.where(row, "total"), row.values["label"], stated, nearest)
        if at_foot and (foot or abs(sums[-1] - stated) <= 1 or not says(row.values["label"], "total", "subtotal")):
            foot.append(Draft(table, row, {"foot": stated}))
    return [*(Draft(table, row, row.values) for row in items), *foot]


def _sums_for(row: Row, above: list[Row], below: list[Row]) -> list[Decimal]:
    """What a row that is no item may be the sum of: its rubro's items, those next to it, or all those above."""

    def added(rows: list[Row]) -> Decimal:
        return total(one.values["total"] for one in rows if _is_item(one))

    def run(rows: list[Row]) -> list[Row]:
        return rows[: next((n for n, one in enumerate(rows) if not _is_item(one)), len(rows))]

    codes = (
        [row.values["item"]]
        if "item" in row.values
        else [one.values["item"] for one in above if "item" in one.values and not _is_item(one)][-3:]
    )
    rubros = [[one for one in above + below if is_under(one.values.get("item", ""), code)] for code in codes]
    return [*map(added, filter(None, [*rubros, run(below), run(above[::-1])])), added(above)]


BUDGET_SHEET = Shape("budget", "budget", _find, _read)
