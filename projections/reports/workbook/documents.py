"""The sheet of the documents: the amount that each states, the one due on it, and the difference."""

from collections import defaultdict

from ledger import events as ev
from ledger.entries import Entry
from ledger.values import Fact
from projections.calculation.applying.advances import whole_advance
from projections.calculation.pricing.redeterminations import Level
from projections.calculation.pricing.stepped import in_force_on
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.grounds import AddedItems, Increase, Priced
from projections.calculation.standing.verdicts import Check
from projections.calculation.work.works import Work
from projections.reports.workbook.adjustments import AdjustmentSheets
from projections.reports.workbook.grid import NOTHING, UNIT, Book, Formula, Input, Ref, Row, cents, checked, net, rise
from projections.reports.workbook.levels import LevelSheets
from projections.reports.workbook.redeterminations import StepSheets
from projections.texts import Text
from projections.views.audit import named


class DocumentSheet:
    def __init__(self, book: Book, adjustments: AdjustmentSheets) -> None:
        self.adjustments, self.works, self.say = adjustments, adjustments.works, book.say
        calculation = self.calculation = adjustments.calculation
        self.sheet = book.sheet(
            "documents",
            {"position": "whole", "date": "day", "event": "text", "recorded": "money", "due": "money!"}
            | {"difference": "money", "status": "code"},
        )
        self.settled = book.sheet(
            "settled",
            {"number": "whole", "certificate": "whole"}
            | dict.fromkeys(("definitive_adjustment", "adjustment_applied", "difference"), "money"),
        )
        self.differences = adjustments.add_differences()
        self.rows: dict[int, Row] = {}
        # For each certificate: the part of its adjustment that documents have dealt with, and what they overstated.
        self._covered: dict[Work, list[Ref]] = defaultdict(list)
        self.overstated: dict[Work, list[Ref]] = defaultdict(list)
        self.uplift = self._uplift()
        adjusted = {entry.position: one for one in calculation.adjustables for entry in one.adjustments}
        for entry, _, _ in calculation.moments:
            if entry.position in adjusted:
                self._adjustment(entry, adjusted[entry.position])
            elif isinstance(entry.fact, ev.Advance | ev.Definitive | ev.DifferenceCertificate | ev.Enmienda):
                self._other(entry)

    def _uplift(self) -> Ref:
        """FRa, where the advance is stated at the prices then in force."""
        given, moves = self.calculation.instalments, self.adjustments.moves
        if given.uplift == 1 or not isinstance(moves, StepSheets):
            return UNIT
        return moves.cell(in_force_on(given.entries[0].fact.date, moves.steps), "applied_factor")

    def advance(self) -> Ref:
        amount = self.works.amounts[self.calculation.works.advance]
        return amount if self.uplift is UNIT else Ref(cents(f"{amount}*{self.uplift}"), whole_advance(self.calculation))

    def _row(self, entry: Entry[Fact], check: Check | None = None, due: Ref = NOTHING) -> Row:
        amount = check.stated if check else getattr(entry.fact, "amount", None)
        row = self.rows[entry.position] = self.sheet.add(
            position=entry.position,
            date=entry.fact.date,
            event=self.say.capital(named(self.say, entry)),
            recorded=None if amount is None else Input(amount),
        )
        if check:
            row.set("due", checked(due, check.worked_out))
            row.set("difference", None if amount is None else net([row["recorded"]], [row["due"]]))
            row.set("status", Text("account.line.as_stated") if check.missing else None)
        return row

    def _adjustment(self, entry: Entry[Fact], one: Certificate) -> None:
        check, work = self.calculation.documents.check_of(entry), one.work
        on_issue = self.calculation.method.prices_on_issue
        if check and isinstance(check.statement.grounds, Priced) and check.statement.grounds.granted:
            pricing = check.statement.grounds.granted[0]
            granted = self.adjustments.adjustment(pricing)
            row = self._row(entry, check, net([granted], self._covered[work]))
            excess = [] if check.stated is None or check.missing else [row["difference"]]
            self.overstated[work] = [*self.overstated[work], *excess] if on_issue else excess
            stands = check.stated is not None and not on_issue and (pricing.doubt or not check.missing)
            self._covered[work] = [granted, row["difference"]] if stands else [granted]
            return
        row = self._row(entry)
        stated = [row["recorded"]] if row.cells["recorded"] else []
        if check in self.calculation.documents.unfounded:
            row.cells |= {"due": Formula("0", NOTHING.value), "difference": row["recorded"] if stated else None}
            self.overstated[work] += stated
        else:
            row.set("status", Text("account.line.as_stated"))
        self._covered[work] += [] if on_issue else stated

    def _other(self, entry: Entry[Fact]) -> None:
        check = self.calculation.documents.check_of(entry)
        grounds = check.statement.grounds if check and not isinstance(entry.fact, ev.Advance) else None
        if isinstance(grounds, Priced):
            fact = entry.fact
            due = self._settled(fact.number, grounds) if isinstance(fact, ev.Definitive) else self._difference(grounds)
            self._row(entry, check, due)
        elif isinstance(grounds, Increase):
            self._row(entry, check, self._increase(grounds))
        elif isinstance(grounds, AddedItems):
            self._row(entry, check, self._added(entry, grounds))
        elif not isinstance(entry.fact, ev.Enmienda) or entry.fact.kind == "redetermination":
            is_advance = isinstance(entry.fact, ev.Advance)
            self._row(entry).set("status", None if is_advance else Text("account.line.as_stated"))

    def _difference(self, grounds: Priced) -> Ref:
        pairs = zip(grounds.granted, grounds.earlier, strict=True)
        changes = {
            new.work: net([self.adjustments.adjustment(new)], [self.adjustments.adjustment(old)]) for new, old in pairs
        }
        for work, change in changes.items():
            self._covered[work].append(change)
        return net(changes.values())

    def _settled(self, number: int, grounds: Priced) -> Ref:
        earlier, start = {pricing.work: pricing for pricing in grounds.earlier}, len(self.settled.rows)
        for pricing in grounds.granted:
            work, adjustment = pricing.work, self.adjustments.adjustment
            row = self.settled.add(number=number, certificate=self.adjustments.name(work))
            applied = row.set(
                "adjustment_applied", adjustment(earlier[work]) if work in earlier else net(self._covered[work])
            )
            row.set("difference", net([row.set("definitive_adjustment", adjustment(pricing))], [applied]))
            if not self.calculation.method.prices_on_issue:
                self.overstated[work] = []
        return Ref(cents(f"SUM({self.settled.span('difference', start)})"), grounds.due)

    def _increase(self, grounds: Increase) -> Ref:
        one, moves = grounds.decision, self.adjustments.moves
        if not (one.admissible and moves):
            return NOTHING
        before = one.previous.source if isinstance(one.previous, Level) else one.previous
        change = rise(moves.multiplier(one), moves.multiplier(before))
        return Ref(cents(f"{change}*{moves.rows[one]['remaining']}"), grounds.due)

    def _added(self, entry: Entry[Fact], grounds: AddedItems) -> Ref:
        moves, level = self.adjustments.moves, grounds.method.level_in(None, grounds.approvals)
        assert isinstance(moves, LevelSheets) and isinstance(entry.fact, ev.Enmienda)
        sheet, rows = self.works.added, self.works.quantities[entry.position]
        if "at_new" not in sheet.kinds:
            sheet.column("at_new", "money")
        for line, row in zip(entry.fact.lines, rows, strict=True):
            if line in grounds.lines:
                price = moves.prices[level].unit_prices[line.item]
                row.set("at_new", Formula(cents(f"{{quantity}}*{price}"), level.price_list.amount(line)))
        return Ref(cents(f"SUM({sheet.between('at_new', rows)})"), grounds.due)
