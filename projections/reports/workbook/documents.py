"""The sheet of the documents: the amount that each states, the one due on it, the difference and the verdict."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.calculation.applying.advances import whole_advance
from projections.calculation.standing.certificate import Certificate, Part
from projections.calculation.standing.grounds import AddedItems, Fined, Increase, Priced
from projections.calculation.standing.records import Settlement
from projections.calculation.standing.verdicts import Check
from projections.explain.tree import needed
from projections.explain.verdicts import VERDICT_NAMES, has_figure, reason
from projections.reports.workbook.adjustments import AdjustmentSheets
from projections.reports.workbook.fines import FineSheet
from projections.reports.workbook.grid import NOTHING, UNIT, Book, Formula, Input, Ref, Row, cents, checked, net, rise
from projections.reports.workbook.levels import LevelSheets
from projections.views.audit import named


def _balance_of(number: int | None, grounds: Priced) -> Text:
    if number is not None:
        return Text("Balance of certificate {number}", number=number)
    is_stockpile = any(one.work.advance and one.work.advance.stockpile for one in grounds.granted)
    return Text("Balance of the stockpile") if is_stockpile else Text("Balance of the advance")


class DocumentSheet:
    def __init__(self, book: Book, adjustments: AdjustmentSheets) -> None:
        self.adjustments, self.works, self.say = adjustments, adjustments.works, book.say
        calculation = self.calculation = adjustments.calculation
        self.sheet = book.sheet(
            "documents",
            {"position": "whole", "date": "day", "event": "text", "recorded": "money", "due": "money!"}
            | {"difference": "money", "status": "name"}
            | {"verdict": "code", "margin": "money", "reason": "prose", "needs": "prose"},
        )
        self.settled = book.sheet(
            "settled",
            {"number": "whole", "certificate": "whole"}
            | dict.fromkeys(("definitive_adjustment", "adjustment_applied", "difference"), "money"),
        )
        self.differences, self.fines = adjustments.add_differences(), FineSheet(book, self.works)
        # By position. That of a definitive which goes by rows is its total's.
        self.rows: dict[int, Row] = {}
        self._checked: dict[Check, Row] = {}
        self.uplift = self._uplift()
        adjusted = {entry.position: one for one in calculation.adjustables for entry in one.adjustments}
        settlements = {one.entry.position: one for one in calculation.settlements}
        for entry, _, _ in calculation.moments:
            check = calculation.documents.check_of(entry)
            if entry.position in settlements:
                self._definitive(settlements[entry.position])
            elif isinstance(entry.fact, ev.Advance):
                self.rows[entry.position] = self._row(entry, entry.fact.amount)
            elif check and not (isinstance(entry.fact, ev.Redetermination) and check.stated is None):
                self.rows[entry.position] = self._judged(check, self._due(check, adjusted.get(entry.position)))
        self._instalments()

    def tolerated(self, checks: Iterable[Check]) -> list[Ref]:
        """The differences that go to both sides of the account."""
        return self._differences(check for check in checks if check.tolerated or check.as_stated_for)

    def disputed(self, checks: Iterable[Check]) -> list[Ref]:
        """Those that go to the approved side alone. An exact one's is nil, until an input moves what is due."""
        return self._differences(check for check in checks if not (check.tolerated or check.missing))

    def _differences(self, checks: Iterable[Check]) -> list[Ref]:
        rows = (self._checked[check] for check in checks if check.stated is not None)
        return [row["difference" if row.cells.get("due") else "recorded"] for row in rows]

    def applied(self, one: Certificate, by: date = date.max) -> Ref:
        """Under the monthly method: what its adjustments so far state, the due figure standing in for a blank."""
        made = (entry for entry in one.adjustments if entry.fact.date <= by)
        rows = (self.rows[entry.position] for entry in made if entry.position in self.rows)
        return net(row["recorded" if row.cells["recorded"] else "due"] for row in rows)

    def dealt_with(self, one: Certificate) -> Ref:
        """Under the other methods: the parts of its adjustment that the documents so far have dealt with."""
        return net(self._part(one, part) for part in one.parts if part.check in self._checked)

    def _part(self, one: Certificate, part: Part) -> Ref:
        fact = part.check.entry.fact
        if isinstance(fact, ev.DifferenceCertificate):
            return self.differences.get((fact.number, one.work), NOTHING)
        return NOTHING if isinstance(fact, ev.Definitive) else self._checked[part.check]["due"]

    def _uplift(self) -> Ref:
        """FRa, where the advance is stated at the prices then in force."""
        given, moves = self.calculation.instalments, self.adjustments.moves
        if given.uplift == 1 or not moves:
            return UNIT
        step = self.calculation.method.frozen_at(given.entries[0].fact.date)
        return moves.rows[step]["applied_factor"] if step else UNIT

    def advance(self) -> Ref:
        amount = self.works.amounts[self.calculation.works.advance]
        return amount if self.uplift is UNIT else Ref(cents(f"{amount}*{self.uplift}"), whole_advance(self.calculation))

    def advance_sides(self) -> tuple[Ref, Ref]:
        """What the rules give of the advance so far, and what its instalments approve."""
        whole, rows = self.advance(), [self.rows[one.position] for one in self.calculation.instalments.entries]
        approved = net(row["recorded"] for row in rows if row.cells["recorded"])
        if approved is NOTHING:
            approved = whole
        elif not all(row.cells["recorded"] for row in rows):
            approved = Ref(f"MAX({approved},{whole})", max(approved.value, whole.value))
        if self.calculation.numbered:
            return whole, approved
        return Ref(f"MIN({whole},{approved})", min(whole.value, approved.value)), approved

    def _instalments(self) -> None:
        """The last answers for their sum."""
        calculation, (due, approved) = self.calculation, self.advance_sides()
        checks = [
            check for entry in calculation.instalments.entries if (check := calculation.documents.check_of(entry))
        ]
        for check in checks:
            row = self.rows[check.entry.position]
            self._judge(row, check, net([row["recorded"], due], [approved]) if check is checks[-1] else row["recorded"])

    def _row(self, entry: Entry[Fact], amount: Decimal | None) -> Row:
        return self.sheet.add(
            position=entry.position,
            date=entry.fact.date,
            event=self.say.capital(named(self.say, entry)),
            recorded=None if amount is None else Input(amount),
            status=Text("day assumed") if isinstance(entry.fact, ev.Event) and entry.fact.day_assumed else None,
        )

    def _judged(self, check: Check, due: Ref) -> Row:
        return self._judge(self._row(check.entry, check.stated), check, due)

    def _judge(self, row: Row, check: Check, due: Ref) -> Row:
        self._checked[check] = row
        if has_figure(check):
            row.set("due", checked(due, check.worked_out))
            row.set("difference", None if check.stated is None else net([row["recorded"]], [row["due"]]))
        row.set("needs", needed(check.missing) if check.missing else None)
        if check.stated is not None:
            row.cells |= {"verdict": VERDICT_NAMES[check.verdict], "margin": check.margin or None}
            row.set("reason", reason(check) if check.why or check.corrects else None)
            if check.as_stated_for:
                row.set("status", self.say.clauses([*filter(None, [row.cells["status"]]), Text("not checked")]))
        return row

    def _due(self, check: Check, adjusted: Certificate | None) -> Ref:
        grounds, adjustment = check.statement.grounds, self.adjustments.adjustment
        if isinstance(grounds, Increase):
            return self._increase(grounds)
        if isinstance(grounds, AddedItems):
            return self._added(check.entry, grounds)
        if isinstance(grounds, Fined):
            return self.fines.imposed(check.entry, grounds)
        assert isinstance(grounds, Priced)
        earlier = [adjustment(pricing) for pricing in grounds.earlier]
        if adjusted and grounds.granted:
            on_issue = self.calculation.method.prices_on_issue
            earlier.append(self.dealt_with(adjusted) if on_issue else self.applied(adjusted))
        return net(map(adjustment, grounds.granted), earlier)

    def _definitive(self, settlement: Settlement) -> None:
        entry, by_rows, rows = settlement.entry, settlement.goes_by_rows, []
        for check in settlement.checks:
            grounds = check.statement.grounds
            assert isinstance(grounds, Priced)
            rows.append(row := self._judged(check, self._settled(entry.fact.number, grounds)))
            if by_rows:
                part = _balance_of(check.statement.certificate, grounds)
                row.set("event", Text("{event}. {part}", event=row.cells["event"], part=part))
        if by_rows and entry.fact.amount is not None:
            total = self.rows[entry.position] = self._row(entry, entry.fact.amount)
            total.set(
                "event",
                Text(
                    "{event}. {part}", event=total.cells["event"], part=Text("Its total, against the sum of its rows")
                ),
            )
            total.set("difference", net([total["recorded"]], [row["recorded"] for row in rows]))
            total.set("reason", Text("The total contradicts its rows") if settlement.contradiction else None)

    def _settled(self, number: int, grounds: Priced) -> Ref:
        earlier, start = {pricing.work: pricing for pricing in grounds.earlier}, len(self.settled.rows)
        for pricing in grounds.granted:
            work, adjustment = pricing.work, self.adjustments.adjustment
            row = self.settled.add(number=number, certificate=self.works.name(work))
            before = adjustment(earlier[work]) if work in earlier else self.applied(self.adjustments.certificates[work])
            applied = row.set("adjustment_applied", before)
            row.set("difference", net([row.set("definitive_adjustment", adjustment(pricing))], [applied]))
        return Ref(cents(f"SUM({self.settled.span('difference', start)})"), grounds.due)

    def _increase(self, grounds: Increase) -> Ref:
        one, moves = grounds.decision, self.adjustments.moves
        if not (one.admissible and moves):
            return NOTHING
        change = rise(moves.multiplier(one), moves.multiplier(one.before))
        return Ref(cents(f"{change}*{moves.rows[one]['remaining']}"), grounds.due)

    def _added(self, entry: Entry[Fact], grounds: AddedItems) -> Ref:
        prices = grounds.method.level_in(None, grounds.approvals).price_list
        assert isinstance(entry.fact, ev.Enmienda)
        levels = self.adjustments.moves
        assert isinstance(levels, LevelSheets)
        sheet, rows = self.works.added, self.works.quantities[entry.position]
        if "at_new" not in sheet.kinds:
            sheet.column("at_new", "money")
        for line, row in zip(entry.fact.lines, rows, strict=True):
            if line in grounds.lines:
                price = levels.prices[prices].unit_prices[line.item]
                row.set("at_new", Formula(cents(f"{{quantity}}*{price}"), prices.amount(line)))
        return Ref(cents(f"SUM({sheet.between('at_new', rows)})"), grounds.due)
