"""The sheet of the fines by the day: those imposed, and the one accrued for the days late that none states."""

from collections.abc import Callable
from datetime import date

from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.auditing.works import accrued_fine
from projections.calculation.standing.grounds import Fined
from projections.reports.workbook.grid import Book, Formula, Input, Ref, Row, cents
from projections.reports.workbook.works import State, WorkSheets


class FineSheet:
    def __init__(self, book: Book, works: WorkSheets) -> None:
        self.works, self.calculation = works, works.calculation
        self.counts_adjustments = self.calculation.terms.fine_base != "contract"
        self.sheet = book.sheet(
            "fines",
            {"date": "day", "status": "name", "days_late": "whole", "contract_amount": "money"}
            | ({"adjustments_approved": "money"} if self.counts_adjustments else {})
            | {"due": "money!"},
        )
        self._made: list[tuple[Row, date, Fined]] = []

    def imposed(self, entry: Entry[Fact], fined: Fined) -> Ref:
        return self._fine(entry.fact.date, Text("Imposed"), self.works.states[entry.position], fined)

    def _fine(self, day: date, status: Text, state: State, fined: Fined) -> Ref:
        row = self.sheet.add(
            date=day, status=status, days_late=Input(fined.days), contract_amount=state.contract_amount
        )
        self._made.append((row, day, fined))
        base = "({contract_amount}+{adjustments_approved})" if self.counts_adjustments else "{contract_amount}"
        return row.set("due", Formula(cents(f"{self.works.terms['fine_per_day']}*{{days_late}}*{base}"), fined.due))

    def finish(self, approved_by: Callable[[date], Ref]) -> None:
        """Once the account has its cells."""
        if (accrued := accrued_fine(self.calculation)) and accrued.days:
            self._fine(self.calculation.as_of, Text("Accrued, and not in the account"), self.works.last, accrued)
        for row, day, fined in self._made if self.counts_adjustments else ():
            # Where later events have reworked that day's account beyond the documents, no cell holds it.
            approved = approved_by(day)
            row.set(
                "adjustments_approved", approved if approved.value == fined.adjustments else Input(fined.adjustments)
            )
