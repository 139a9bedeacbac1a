"""The sheets that stand for contract.toml: the terms, the rules, the formula, the markups and the columns."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from msgspec import Struct, field

from ledger.domain.formula import ROOT
from ledger.errors import excerpt, suggestion
from ledger.intake.places import Place
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet, TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake, SheetReading
from ledger.intake.spellings import RULE_SPELLINGS, TERM_SPELLINGS, first_spelling
from ledger.intake.tables import term_words
from ledger.intake.tables.body import call_out, read_body
from ledger.intake.tables.columns import readings, scale_in
from ledger.intake.tables.headers import Header, candidates, header_at
from ledger.intake.tables.layouts import PERCENT, Layout
from ledger.intake.tables.mapping import Mapping, Meaning
from ledger.intake.tables.phrases import phrase
from ledger.intake.tables.series_words import series_named
from ledger.intake.tables.table import Table
from ledger.wording import tr

_TEXT = cells.text
FORMULA = Layout(
    ("formula", "fórmula", "fórmula polinómica", "polinómica", "estructura de ponderación"),
    ("of",),
    {
        "component": (_TEXT, "componente"),
        "weight": (cells.coefficient, "incidencia, ponderación, peso, coeficiente"),
        "of": (_TEXT, "serie o componente, serie, series, índice, término"),
        "label": (_TEXT, "descripción, insumo, rubro, nombre"),
        "lag": (_TEXT, "meses de rezago, rezago, desfase, meses de desfase"),
        "day": (_TEXT, "día del mes"),
    },
)
MARKUPS = Layout(
    ("markups", "recargos", "coeficiente resumen"),
    ("name", "rate"),
    {"step": (cells.serial, "paso"), "name": (_TEXT, "concepto"), "rate": (cells.coefficient, "tasa, alícuota, %")},
)
COLUMNS = Layout(
    ("columns", "columnas"),
    ("means",),
    {
        "sheet": (_TEXT, "hoja, archivo"),
        "column": (_TEXT, "columna, encabezado, header"),
        "means": (_TEXT, "significa, campo, field"),
    },
)
ANSWERS = Layout(
    ("answers", "respuestas"),
    ("words", "answer"),
    {"sheet": (_TEXT, "hoja, archivo"), "words": (_TEXT, "texto, palabras"), "answer": (_TEXT, "respuesta")},
)
CALENDAR = Layout(
    ("calendar", "calendario"),
    ("day", "working", "reason"),
    {"day": (cells.day, "día"), "working": (cells.yes_or_no, "es hábil"), "reason": (_TEXT, "motivo")},
)
PAIRS = Layout(
    ("terms", "contrato", "contract", "términos", "datos", "datos del contrato", "reglas", "rules"),
    ("key", "value"),
    {
        "key": (_TEXT, "dato, regla, rule, campo, clave, concepto, field, term"),
        "value": (_TEXT, "valor"),
        "clause": (_TEXT, "cláusula"),
        "help": (_TEXT, "ayuda"),
    },
)
_BY_NAME = {
    phrase(name): layout for layout in (FORMULA, MARKUPS, COLUMNS, ANSWERS, CALENDAR, PAIRS) for name in layout.names
}


class StatedDay(NamedTuple):
    day: date
    working: bool
    reason: str
    where: str


class TermsSheet(Struct, frozen=True):
    """`part` is terms, rules, formula, markups or columns."""

    part: str
    file: TableFile
    sheet: Sheet
    header: Header | None


def _key(cell: Cell) -> str | None:
    return term_words.keys().get(phrase(cell) - PERCENT) if type(cell) is str else None


def recognise(file: TableFile, sheet: Sheet, *, anywhere: bool) -> TermsSheet | None:
    """By its name. With `anywhere`, the terms are also known by their row for the regime."""
    layout = _BY_NAME.get(phrase(sheet.name or file.path.stem))
    if layout is None and not anywhere:
        return None
    header = next((found for top in candidates(sheet) if (found := header_at(sheet, top, layout or PAIRS))), None)
    if layout not in (None, PAIRS):
        return TermsSheet(layout.names[0], file, sheet, header) if layout and header else None
    labels = (row[header.columns["key"] if header else 0 :] for row in sheet.rows[:HEADER_WITHIN])
    keys = {_key(next((cell for cell in row if cell != ""), "")) for row in labels} - {None}
    if "regime" in keys or (layout and anywhere and keys >= {"amount", "signed"}):
        return TermsSheet("terms", file, sheet, header)
    is_rules = layout and keys and all(str(key).startswith("rules.") for key in keys)
    return TermsSheet("rules", file, sheet, header) if is_rules else None


class TermsReader(Struct, eq=False):
    """Gathers the sheets into what contract.toml would hold, with the place of each key."""

    mapping: Mapping
    intake: Intake
    data: dict[str, Any] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict)
    whole: bool = True
    calendar: list[StatedDay] = field(default_factory=list)

    def read(self, found: TermsSheet) -> None:
        place, header = found.file.place(found.sheet), found.header
        if header is None or header.layout is PAIRS:
            rows = self._pairs(found, place)
        else:
            table = read_body(found.file, found.sheet, header, self.intake)
            readers = {"formula": self._formula, "markups": self._markups, "columns": self._columns}
            (readers | {"answers": self._answers, "calendar": self._calendar})[found.part](table)
            self.whole &= all(row.sound for row in table.rows)
            self.places[found.part], rows = place, len(table.rows)
        columns = readings(header) if header and header.layout is not PAIRS else ()
        top = header.top + 1 if header else None
        self.intake.sheets.append(SheetReading(place, found.part, found.part, top, rows, columns))

    def _pairs(self, found: TermsSheet, place: Place) -> int:
        count = 0
        for index, label, column in self._labelled(found, place):
            key, value = _key(label), found.sheet.cell(index, column)
            where = place.at(row=index + 1, column=column, header=str(label))
            clause = found.sheet.cell(index, found.header.columns.get("clause", 10**6)) if found.header else ""
            if clause != "":
                self._put(f"clauses.{key.removeprefix('rules.') if key else label}", str(clause), where)
            if key:
                self.places.setdefault(key, where)
            if value != "" and key == "amount" and scale_in(str(label)):
                self.intake.refuse(tr("the contract amount is needed to the cent"), tr("State it in pesos."), where)
                self.whole = False
            elif value != "" and key:
                self._put(key, _in_percent(value) if phrase(str(label)) > PERCENT else value, where)
                count += 1
            elif value != "":
                self._unknown(str(label), where)
        return count

    def _labelled(self, found: TermsSheet, place: Place) -> Iterator[tuple[int, Cell, int]]:
        """Each row with its label and its value's column: the header's, or else the next filled one."""
        sheet, header = found.sheet, found.header
        rows = [n for n in range(header.last + 1 if header else 0, len(sheet.rows)) if any(sheet.rows[n])]
        for index in call_out(Table(self.intake, place, found.file.source(sheet)), sheet, rows):
            filled = [column for column, cell in enumerate(sheet.rows[index]) if cell != ""]
            column = header.columns["value"] if header else [*filled, filled[0] + 1][1]
            if not header and len(filled) > 2:
                self.intake.note(place.at(row=index + 1, column=filled[2]), tr("only a row's first value is read"))
            yield index, sheet.cell(index, header.columns["key"] if header else filled[0]), column

    def _put(self, key: str, value: Cell, where: str) -> None:
        table, _, name = key.rpartition(".")
        holder = self.data.setdefault(table, {}) if table else self.data
        if holder.setdefault(name, value) != value:
            self.intake.refuse(tr("'{key}' is stated twice", key=key), tr("Keep one of them."), where)
        self.places[key] = where

    def _unknown(self, label: str, where: str) -> None:
        spellings = TERM_SPELLINGS | RULE_SPELLINGS
        absent = {key: listed for key, listed in spellings.items() if key not in self.data}
        if close := suggestion(
            fold(label), [fold(one) for key in absent for one in (key, first_spelling(absent[key]))]
        ):
            remedy = close + tr("If not, give it a name unlike that one.")
            self.intake.refuse(tr("unknown key {name}", name=excerpt(label)), remedy, where)
        else:
            self.intake.note(where, tr("{name} is not one of the terms, and was not read", name=excerpt(label)))

    def _formula(self, table: Table) -> None:
        component = ROOT
        for row in table.rows:
            component = row.values.pop("component", component)
            terms = self.data.setdefault("formula", {}).setdefault(component, [])
            terms.append(row.values)
            self.places.setdefault(f"formula.{component}", table.where(row))
            self.places[f"formula.{component}[{len(terms)}]"] = table.where(row)
            for name in FORMULA.columns:
                self.places[f"formula.{component}[{len(terms)}].{name}"] = table.where(row, name)
        formula = self.data.get("formula", {})
        for term in (term for terms in formula.values() for term in terms):
            if "of" in term and term["of"] not in formula:
                term["of"] = series_named(term["of"]) or term["of"]

    def _calendar(self, table: Table) -> None:
        rows = (row for row in table.rows if table.require(row, CALENDAR.required))
        self.calendar += [StatedDay(**row.values, where=table.where(row)) for row in rows]

    def _markups(self, table: Table) -> None:
        """Rows with one step's number apply to the same price."""
        steps: dict[int, dict[str, Decimal]] = {}
        for row in (row for row in table.rows if table.require(row, MARKUPS.required)):
            step = steps.setdefault(row.values.get("step", max(steps, default=0) + 1), {})
            if row.values["name"] in step:
                table.refuse(
                    row, "name", tr("'{key}' is stated twice", key=row.values["name"]), tr("Keep one of them.")
                )
            step[row.values["name"]] = row.values["rate"]
        if steps:
            self.data["markups"] = [steps[number] for number in sorted(steps)]

    def _columns(self, table: Table) -> None:
        """A row with no column says what a whole sheet is."""
        for row in (row for row in table.rows if table.require(row, ["means"])):
            means, where = row.values["means"], table.where(row, "means")
            if "column" in row.values:
                self.mapping.columns.append(Meaning(row.values["column"], means, where, row.values.get("sheet")))
            elif table.require(row, ["sheet"]):
                self.mapping.sheets.append(Meaning(row.values["sheet"], means, where))

    def _answers(self, table: Table) -> None:
        for row in (row for row in table.rows if table.require(row, ANSWERS.required)):
            words, answer = row.values["words"], row.values["answer"]
            self.mapping.answers.append(Meaning(words, answer, table.where(row, "answer"), row.values.get("sheet")))

    def locate(self, key: str) -> str | None:
        """The place of a key, or of the nearest one that holds it."""
        while key and key not in self.places:
            key = key[: max(key.rfind("."), key.rfind("["), 0)]
        return self.places.get(key)


def _in_percent(value: Cell) -> Cell:
    """Beside a label that says %."""
    if isinstance(value, Decimal):
        return value if cells.is_percent(value) else f"{value:f} %"
    return f"{value} %" if isinstance(value, str) and "%" not in value else value
