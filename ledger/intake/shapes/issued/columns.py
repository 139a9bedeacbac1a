"""Its header: the contract's columns on the left, then Anterior, Actual and Acumulado once for each measure."""

from collections import Counter, defaultdict
from typing import NamedTuple

from msgspec import field
from msgspec.structs import replace

from ledger.intake.reading import cells
from ledger.intake.reading.sheets import Sheet
from ledger.intake.reading.text import fold
from ledger.intake.shapes import certificate_columns
from ledger.intake.shapes.issued.words import says
from ledger.intake.shapes.shape import Page
from ledger.intake.tables.headers import Header, holds_only_words, is_words
from ledger.intake.tables.layouts import EVENTS, Layout
from ledger.intake.tables.mapping import means_ignore
from ledger.intake.tables.phrases import phrase

TENSES = ("previous", "present", "cumulative")
LAYOUT = Layout(
    ("certificate", "certificados"),
    (),
    {
        "item": (cells.code, "ítem, número de ítem, código de ítem, código, cod, número, it, rubro ítem, renglón"),
        "description": (
            cells.text,
            "descripción, designación, denominación, detalle, concepto, tarea, trabajos, desc, descripción del ítem,"
            "designación de las obras, designación de los trabajos, descripción de los trabajos, descripción de tareas",
        ),
        "unit": (cells.text, "unidad, unidad de medida, un, u, ud, um, u m, unid, uni, u medida"),
        "quantity": (cells.number, "cantidad, cómputo, cantidad total"),
        "price": (
            cells.number,
            "precio unitario, precio, unitario, p unitario, precio unit, p unit, unit, p u, pu, valor unitario,"
            "costo unitario, monto unitario, unit price",
        ),
        "amount": (cells.money, "monto, subtotal, total, monto total, precio total, p total, parcial, precio parcial"),
    },
    idle="contrato contractual contratada contratado oferta presupuesto básico original según s vigente contract",
)


class Triple(NamedTuple):
    """The columns of one measure, by tense. `measure` is quantity, percent or pesos, if the header says which."""

    columns: dict[str, int]
    measure: str | None

    @property
    def present(self) -> int:
        return self.columns["present"]


class Form(Header):
    triples: list[Triple] = field(default_factory=list)
    # The rows of its titles, and those that repeat titles and header further down.
    above: range = range(0)
    repeats: set[int] = field(default_factory=set)
    # The first row of a later header whose columns are others.
    changes_at: int | None = None


def tense_of(words: str) -> str | None:
    """ "Acumulado anterior" is what came before, and "Acumulado actual" includes the month."""
    if says(words, "contracted", "balance", "forecast"):
        return None
    if says(words, "previous"):
        return "previous"
    if says(words, "cumulative", "to_date"):
        return "cumulative"
    return "present" if says(words, "present") else None


def measure_of(words: str) -> str | None:
    return next((one for one in ("foreign", "percent", "pesos", "quantity") if says(words, one)), None)


def _tenses(row: list[cells.Cell]) -> dict[int, str]:
    found = {n: tense for n, cell in enumerate(row) if is_words(cell) and (tense := tense_of(str(cell)))}
    # Between the other two, even a bare "Mes" or "Cantidad" is the month's, and after them "Total" is their sum.
    for column, tense in list(found.items()):
        if tense == "previous" and column + 1 not in found and found.get(column + 2) == "cumulative":
            found |= {column + 1: "present"} if row[column + 1] != "" else {}
        elif tense == "previous" and found.get(column + 1) == "present" and column + 2 not in found:
            found |= {column + 2: "cumulative"} if any(says(c, "total") for c in row[column + 2 : column + 3]) else {}
    return found


def _is_header_row(sheet: Sheet, index: int, first: int) -> bool:
    """Whether a row next to that of the tenses is part of the header. `first` is the first tense's column."""
    row = sheet.rows[index] if 0 <= index < len(sheet.rows) else []
    if not holds_only_words(row) or any(":" in str(cell) for cell in row):
        return False
    return any(row[max(first, 1) :]) or sum(LAYOUT.column(cell) is not None for cell in row) > 1


def _levels(sheet: Sheet, top: int, last: int) -> list[list[str]]:
    """Each column's words, a level for each row. Where nothing is merged, an upper word reaches to the next."""
    width = max(map(len, sheet.rows[top : last + 1]))
    levels: list[list[str]] = [[] for _ in range(width)]
    for index in range(top, last + 1):
        row, carried = sheet.spread(index), ""
        for column in range(width):
            own = " ".join(str(row[column]).split()) if column < len(row) else ""
            covers = any(sheet.cell(lower, column) != "" for lower in range(index + 1, last + 1))
            words = own or (carried if covers and index not in sheet.spans else "")
            levels[column].append(words)
            carried = words if covers else ""
    return levels


def form_at(page: Page, anchor: int) -> Form | None:
    """The header whose row of tenses is `anchor`."""
    sheet = page.sheet
    tenses = _tenses(sheet.rows[anchor])
    if "present" not in tenses.values() or len(set(tenses.values())) < 2:
        return None
    top = last = anchor
    while last - top < 2 and _is_header_row(sheet, last + 1, min(tenses)):
        last += 1
    while last - top < 2 and _is_header_row(sheet, top - 1, min(tenses)):
        top -= 1
    levels = _levels(sheet, top, last)
    form = Form(LAYOUT, top, last, [" ".join(dict.fromkeys(filter(None, words))) for words in levels])
    for column, words in enumerate(levels):
        own, lower = words[anchor - top], " ".join(words[anchor - top + 1 :])
        if measure_of(lower) and not says(lower, "contracted", "balance") and (tense := tense_of(own)):
            tenses[column] = tense
    measures = {n: next(filter(None, map(measure_of, reversed(levels[n]))), None) for n in sorted(tenses)}
    measures |= {n: "foreign" for n in measures if says(form.titles[n], "foreign")}
    measures |= {n: _shown_under(sheet, last, n) for n, measure in measures.items() if measure is None}
    _take_meanings(page, form, levels, measures)
    if not _name_the_left(form, levels, set(tenses)):
        return None
    form.triples = _triples({column: tenses[column] for column in measures}, measures)
    # Beside the pesos, columns in dollars are not read.
    form.triples = [one for one in form.triples if one.measure != "foreign"] or form.triples
    for number, triple in enumerate(form.triples, 1):
        form.columns |= {f"{tense}_{number}": column for tense, column in triple.columns.items()}
    form.layout = replace(LAYOUT, columns=dict.fromkeys(form.columns, (cells.number, "")) | LAYOUT.columns)
    return form if form.triples else None


def _shown_under(sheet: Sheet, last: int, column: int) -> str | None:
    """The currency in which a column's first figure is typed."""
    below = (sheet.cell(index, column) for index in range(last + 1, len(sheet.rows)))
    first = next((cell for cell in below if cell != "" and cell not in cells.DASHES), "")
    return next((one for one in ("foreign", "pesos") if says(first, one)), None)


def _take_meanings(page: Page, form: Form, levels: list[list[str]], measures: dict[int, str | None]) -> None:
    for meaning in reversed(page.meanings(LAYOUT)):
        for column, words in enumerate(levels):
            if fold(meaning.name) in map(fold, filter(None, (form.titles[column], *words))):
                if means_ignore(meaning.means):
                    measures.pop(column, None)
                elif column in measures or not LAYOUT.column(meaning.means):
                    continue
                form.mapped[column], meaning.used = meaning, True


def _name_the_left(form: Form, levels: list[list[str]], taken: set[int]) -> bool:
    """False for a table whose rows are not items, or have months or days of their own."""
    for column, words in enumerate(levels):
        if column in form.mapped:
            form.columns |= {name: column for name in [LAYOUT.column(form.mapped[column].means)] if name}
        elif column not in taken and not says(form.titles[column], "foreign"):
            title = form.titles[column]
            if {EVENTS.column(title), certificate_columns.LAYOUT.column(title)} & {"period", "date", "event"}:
                return False
            if "period" in certificate_columns.LAYOUT.vague_headers.get(phrase(title), ()):
                return False
            if name := next(filter(None, map(LAYOUT.column, (title, *reversed(words)))), None):
                form.columns.setdefault(name, column)
            elif phrase(title) == phrase("rubro"):
                form.repeated[column] = "item"
    if form.repeated:
        form.columns.setdefault("item" if "description" in form.columns else "description", min(form.repeated))
    return not form.columns.keys().isdisjoint(("item", "description"))


def _triples(tenses: dict[int, str], measures: dict[int, str | None]) -> list[Triple]:
    by_measure = _grouped(tenses, measures)
    if all("present" in one for one in by_measure) or len(set(Counter(tenses.values()).values())) > 1:
        groups = by_measure
    else:
        # The measure's word stands over the middle column alone.
        groups = _grouped(tenses, dict.fromkeys(tenses))
    return [Triple(one, measures[one["present"]]) for one in groups if "present" in one]


def _grouped(tenses: dict[int, str], measures: dict[int, str | None]) -> list[dict[str, int]]:
    """Within a measure, the second Anterior goes with the second Actual."""
    groups: dict[object, dict[str, int]] = defaultdict(dict)
    seen: Counter[object] = Counter()
    for column, tense in tenses.items():
        seen[measures[column], tense] += 1
        groups[measures[column], seen[measures[column], tense]][tense] = column
    return list(groups.values())
