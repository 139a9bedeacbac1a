"""The sheet of what goes back on closing, of the advance and of each stockpile."""

from collections.abc import Callable

from projections.calculation.applying.closing import Unrecovered, unrecovered
from projections.calculation.standing.certificate import Certificate
from projections.reports.naming import advance_name
from projections.reports.workbook.documents import DocumentSheet
from projections.reports.workbook.grid import UNIT, Book, Formula, Ref, cents, checked, net, quotient_in_cents, rise


def given_back(
    book: Book, documents: DocumentSheet, stated: Ref, adjustment: Callable[[Certificate], Ref]
) -> list[Ref]:
    """`stated` is the advance in the account, and `adjustment` what that has for a redetermination."""
    calculation, works, totals = documents.calculation, documents.works, []
    sheet = book.sheet(
        "unrecovered",
        {"concept": "name", "outstanding": "money", "its_adjustment": "money", "factor": "factor"}
        | {"its_update": "money", "given_back": "money!"},
    )
    for one in unrecovered(calculation):
        is_stated = not (one.advance.stockpile or calculation.numbered)
        row = sheet.add(concept=advance_name(one.advance))
        parts = [left := row.set("outstanding", stated if is_stated else works.last.outstanding[one.advance])]
        if (redetermined := calculation.redetermined.get(one.advance)) and one.advance.amount:
            whole, part = works.amounts[one.advance], works.last.outstanding[one.advance]
            exact = redetermined.adjustment * part.value / whole.value
            share = quotient_in_cents(f"{adjustment(redetermined)}*{part}/{whole}", exact)
            parts.append(row.set("its_adjustment", Formula(share, one.adjustment)))
        if (factor := _repaid_at(documents, one)) is not UNIT:
            parts.append(row.set("its_update", Formula(cents(f"{left}*{rise(row.set('factor', factor))}"), one.update)))
        totals.append(row.set("given_back", checked(net(parts), one.total)))
    return totals


def _repaid_at(documents: DocumentSheet, one: Unrecovered) -> Ref:
    calculation = documents.calculation
    if calculation.method.updates_advance:
        return documents.adjustments.multiplier(calculation.cover.multiplier_source, calculation.cover.multiplier)
    return documents.uplift if calculation.numbered and not one.advance.stockpile else UNIT
