"""The sheet of the account: each line on its three sides, and the totals that say who owes whom."""

from datetime import date

from ledger.wording import Text
from projections.answers import account
from projections.calculation.arithmetic import ZERO
from projections.calculation.standing.account import Line
from projections.calculation.standing.certificate import Certificate
from projections.reports.workbook.balances import BalanceSheets
from projections.reports.workbook.closing import given_back
from projections.reports.workbook.grid import NOTHING, Book, Formula, Input, Ref, Row, cents, checked, net
from projections.texts.labels import LABELS
from projections.views.account import positions, shown_sides

_WITHOUT_PAYMENTS = {
    "overpaid": Text("Approved over what is due"),
    "underpaid": Text("Due and not approved"),
}


class AccountSheet:
    def __init__(self, book: Book, balances: BalanceSheets) -> None:
        self.balances, self.documents, self.works = balances, balances.documents, balances.works
        self.book, calculation = book, balances.calculation
        self.calculation = calculation
        lines = list(calculation.account.lines.values())
        self.sides = ["due", "approved", "paid"] if calculation.kinds_paid else ["due", "approved"]
        self.sheet = book.sheet(
            "account",
            {"concept": "text", "date": "day", "due": "money!", "approved": "money!"}
            | ({"paid": "money"} if calculation.kinds_paid else {})
            | ({"held": "money"} if any(line.held for line in lines) else {})
            | {f"running_{side}": "money" for side in self.sides}
            | {"status": "code", "events": "name"},
        )
        # What was advanced, and is taken as paid for want of a payment on record.
        self._presumed: list[Ref] = []
        self._rows = {
            line: self.sheet.add(
                concept=account.concept(calculation, line),
                date=line.entries[0].fact.date,
                status=Text("not checked") if line.missing else None,
                events=" ".join(positions([entry.position for entry in line.entries])),
            )
            for line in lines
        }
        self._adjusted = {line: one for one in calculation.adjustables if (line := self._line_of(one))}
        for line in sorted(lines, key=lambda line: line.kind == "unrecovered"):
            self._line(line, self._rows[line])
        self._agreeing(lines)
        for side in self.sides:
            running = NOTHING
            for row in self.sheet.rows:
                running = row.set(f"running_{side}", net([running, row[side]]))
        self.documents.fines.finish(self._adjustments_approved)

    def _line_of(self, one: Certificate) -> Line | None:
        """That of its adjustment."""
        lines, advance = self.calculation.account.lines, one.work.advance
        return lines.get(("advance-adjustment", advance.stockpile) if advance else ("adjustment", one.number))

    def _line(self, line: Line, row: Row) -> None:
        if line.kind in ("payment", "retention"):
            paid = row.set("paid", Input(line.paid)) if line.kind == "payment" else None
            if line.held:
                row.set("held", net([], [paid]) if paid else Input(line.held))
            return
        if line.kind == "unchecked-payments":
            row.set("approved", row.set("due", Input(line.due)))
            return
        due, approved = self._sides(line)
        row.cells |= {"due": checked(due, line.due), "approved": checked(approved or row["due"], line.approved)}
        if line.paid:
            self._presumed.append(row["approved"])
            row.cells["paid"] = row["approved"] if self.calculation.kinds_paid else None

    def _sides(self, line: Line) -> tuple[Ref, Ref | None]:
        """Due, and approved where that is not simply the same."""
        calculation, position = self.calculation, line.entries[0].position
        if line in self._adjusted:
            return self._adjustment(self._adjusted[line])
        match line.kind:
            case "advance":
                return self._advance(line)
            case "stockpile":
                given = (one for entry, one in calculation.works.stockpiles.items() if entry.position == position)
                return self.works.amounts[next(given)], None
            case "certificate" if line.number is not None:
                one = calculation.numbered[line.number]
                settled, kinds = self.balances.rows[one], self.balances.certificates.kinds
                taken = [settled["advance_adjustment"]] if "advance_adjustment" in kinds else []
                return net([self.works.rows[one.work]["net"], self.balances.taxes.get(one, NOTHING)], taken), None
            case "unrecovered":
                return net([], self._unrecovered()), None
        checks = calculation.documents.by_entry[line.entries[0]]
        tolerated, disputed = self.documents.tolerated(checks), self.documents.disputed(checks)
        if line.kind == "fine":
            row = self.documents.rows[position]
            return net([], [row["due"], *tolerated] if row.cells.get("due") else tolerated), net([], [row["recorded"]])
        if any(each.contradiction and each.entry.position == position for each in calculation.settlements):
            disputed.append(self.documents.rows[position]["difference"])
        return net(tolerated), net([*tolerated, *disputed])

    def _advance(self, line: Line) -> tuple[Ref, Ref]:
        due, approved = self.documents.advance_sides()
        is_tolerated = line.missing or (line.due == line.approved and due.value != approved.value)
        return approved if is_tolerated else due, approved

    def _adjustment(self, one: Certificate) -> tuple[Ref, Ref]:
        settled, standing = (
            self.balances.rows[one],
            "definitive_adjustment" if one.settled_by and one.definitive else "adjustment_due",
        )
        due = net(settled[column] for column in (standing, "as_stated") if settled.cells.get(column))
        beyond = self.documents.disputed(one.checks) + ([settled["withdrawn"]] if one.withdrawn else [])
        unstated = one.differences if self.calculation.rules.amends_each_step else ()
        # A redetermination that moved no price has no row.
        waiting = (self.documents.differences.get((number, one.work), NOTHING) for number in unstated)
        return due, net([due, *beyond], waiting)

    def _unrecovered(self) -> list[Ref]:
        def due(line: Line | None) -> Ref:
            return self._rows[line]["due"] if line else NOTHING

        advance = due(self.calculation.account.lines.get(("advance", None)))
        return given_back(self.book, self.documents, advance, lambda one: due(self._line_of(one)))

    def _adjustments_approved(self, day: date) -> Ref:
        """The approved side of the adjustments' lines, as they stood at the end of a day."""
        cells = []
        for line, row in self._rows.items():
            is_adjustment = line in self._adjusted or line.kind in ("difference", "definitive")
            if is_adjustment and line.entries[-1].fact.date <= day:
                cells.append(row["approved"])
            elif line in self._adjusted and line.entries[0].fact.date <= day:
                cells.append(self._adjustment_on(day, self._adjusted[line]))
        return net(cells)

    def _adjustment_on(self, day: date, one: Certificate) -> Ref:
        """Of a certificate whose line has changed since."""
        if not self.calculation.method.prices_on_issue:
            return self.documents.applied(one, day)
        later = (each for each in self.calculation.approvals.values() if each.decision.entry.fact.date > day)
        pricing = next((old for each in later for other, old, _ in each.repriced if other is one), one.provisional)
        return self.balances.adjustments.adjustment(pricing) if pricing else NOTHING

    def _agreeing(self, lines: list[Line]) -> None:
        """A document that states just what is due has no line, but stays approved when an input moves what is due."""
        listed = {line.entries[0].position for line in lines if line.kind in ("definitive", "difference")}
        differences = self.documents.disputed(
            check
            for check in self.calculation.documents.checks
            if check.entry.fact.TOPIC in ("definitive", "difference-certificate") and check.entry.position not in listed
        )
        if differences:
            self.sheet.add(
                concept=Text("Other definitives and difference certificates, beyond their due"),
                approved=checked(net(differences), ZERO),
            )

    def totals(self) -> dict[Text, Formula]:
        """By each one's name."""
        found, last, sheet = account.totals(self.calculation), self.works.last, self.sheet
        cells = {side: cents(f"SUM({sheet.span(side)})") for side in self.sides}
        paid = cells.get("paid") or net(self._presumed).text
        if "held" in sheet.kinds:
            held = cents(f"SUM({sheet.span('held')})")
            if self.calculation.account.sets_off_the_fund:
                held = "MIN({},{})".format(held, cents(f"{cells['due']}-({paid})"))
            cells["held"] = f"MAX({held},0)"
            paid += f"+{cells['held']}"
        due, approved = cells["due"], cells["approved"]
        cells["payable"] = cents(f"{due}-({paid})")
        shown = {LABELS[side]: Formula(cells[side], amount) for side, amount in shown_sides(found).items()}
        names = LABELS if found["payments_recorded"] else _WITHOUT_PAYMENTS
        shown[names["overpaid"]] = Formula(cents(f"MAX({approved}-{due},{paid}-{due},0)"), found["overpaid"])
        shown[names["underpaid"]] = Formula(cents(f"MAX({due}-MAX({approved},{paid}),0)"), found["underpaid"])
        uncovered = Formula(f"MAX({net([last.certified], [last.contract_amount])},0)", found["uncovered"])
        return shown | {Text("Certified beyond the contract"): uncovered}
