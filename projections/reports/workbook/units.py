"""The sheet that gives each amount in units, for a contract in UVI."""

from ledger.wording import Text
from projections.calculation.indices.publications import Publication
from projections.calculation.pricing.prices import Pricing
from projections.calculation.standing.certificate import Certificate
from projections.reports.naming import advance_name
from projections.reports.units import unit_of
from projections.reports.workbook.adjustments import AdjustmentSheets
from projections.reports.workbook.grid import Book, Formula, Ref, net
from projections.texts.labels import LABELS


class UnitSheet:
    def __init__(self, book: Book, adjustments: AdjustmentSheets, base: Publication) -> None:
        self.adjustments, self.base = adjustments, base
        self.sheet = book.sheet(
            "units", {"concept": "prose", "amount": "money", "day": "day", "unit_value": "number", "units": "number"}
        )
        works, calculation = adjustments.works, adjustments.calculation
        self._add(Text("Original amount"), works.terms["amount"])
        for entry, row in works.amended.items():
            self._add(Text("Enmienda {number}", number=entry.fact.number), row["at_base"])
        for advance, amount in works.amounts.items():
            self._add(advance_name(advance), amount)
        for one in calculation.adjustables:
            name = advance_name(one.work.advance) if one.work.advance else self._certificate(one)
            if one.standing:
                self._priced(name, one.standing)
        last = works.last
        self._add(LABELS["contract_amount"], last.contract_amount)
        self._add(LABELS["certified"], last.certified)
        self._add(LABELS["remaining"], net([last.contract_amount], [last.certified]))
        self._add(LABELS["advance_outstanding"], last.outstanding[calculation.works.advance])

    def _certificate(self, one: Certificate) -> Text:
        """Returns its name."""
        name, row = Text("Certificate {number}", number=one.number), self.adjustments.works.rows[one.work]
        for column in ("gross", "advance_recovered", "stockpile_recovered", "net"):
            if column in row.cells:
                self._add(Text("{line}: {part}", line=name, part=LABELS[column]), row[column])
        return name

    def _priced(self, name: Text, pricing: Pricing) -> None:
        """Each slice at the value that prices it."""
        gross = self.adjustments.works.gross(pricing.work)
        for price, row in self.adjustments.slices_of(pricing):
            if gross.value:
                amount = Ref(f"{row['whole']}*{row['work']}/{gross}", price.value * row["work"].value / gross.value)
                line = Text("{line}: {part}", line=name, part=Text("At adjusted prices"))
                self._add(line, amount, unit_of(price, self.base))

    def _add(self, name: Text, amount: Ref, unit: Publication | None = None) -> None:
        if not amount.value:
            return
        unit = unit or self.base
        units = Formula("{amount}/{unit_value}", amount.value / unit.value)
        value = self.adjustments.factors.index(unit)
        self.sheet.add(concept=name, amount=amount, day=unit.period, unit_value=value, units=units)
