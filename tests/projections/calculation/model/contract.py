"""Certificates, advances, the updated amount and the account, in exact fractions, for histories in good order."""

from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from math import prod

from tests.projections.calculation.model.analyses import Analyses
from tests.projections.calculation.model.evidence import NO_MARGIN, Margin, total, verdict
from tests.projections.calculation.model.factor import Indices, in_fractions, r2

STRIKING = ("adjustment", "advance-redetermination", "redetermination", "enmienda", "definitive")


@dataclass(eq=False)
class Loan:
    """The advance, or a stockpile."""

    amount: Fraction
    share: Fraction
    day: date | None = None
    recovered: Fraction = 0
    # Its own redetermination, which is adjusted and settled like a certificate.
    redetermined: "Certificate | None" = None


@dataclass(eq=False)
class Certificate:
    event: type
    gross: Fraction
    before: Fraction = 0
    repaid: dict = field(default_factory=dict)
    # The advance or stockpile, if this is its redetermination.
    loan: Loan = None
    delayed: bool = False
    factor: Fraction = None
    due: Fraction = None
    applied: Fraction = 0
    settled: Fraction = None
    advance_adjustment: Fraction = 0
    # What its close documents differ by, and what a later delay took off the part that documents had stated.
    tolerated: Fraction = 0
    withdrawn: Fraction = 0
    is_stated: bool = False
    # The last document to deal with it states no amount, so it may have left some of its margin for the next.
    is_left_open: bool = False
    # What redeterminations have changed, by their number, and no document has stated.
    unstated: dict = field(default_factory=dict)

    @property
    def period(self):
        return self.event.period

    @property
    def net(self):
        return self.gross - sum(self.repaid.values())

    @property
    def adjustment(self):
        return (self.due or 0) if self.settled is None else self.settled


class Contract:
    """A method adds its own events, and `multiplier`, `basis` and `approved_adjustments`."""

    def __init__(self, draft, as_of, market):
        self.draft, self.terms = draft, in_fractions(draft.terms)
        self.rules = in_fractions(draft.terms.resolved_rules())
        self.stated = self.rules.factors != "indices"
        self.indices = Indices(self.terms, self.rules, draft.terms.base_month(self.rules), market)
        self.amount = self.updated_amount = self.terms.amount
        self.advance = Loan(r2(self.amount * self.terms.advance_share), self.terms.advance_share)
        self.loans, self.certificates = [self.advance], {}
        self.seen, self.dues, self.closed, self.as_stated, self.misstated = [], {}, False, 0, 0
        self.admissible, self.tolerated, self.fines_due = {}, 0, 0
        self.has_an_early_definitive = False
        # By the identity of a document, or of a definitive's row: the verdict on its amount, and the factor it took.
        self.verdicts, self.factors = {}, {}
        self.analyses = Analyses(draft.items, self.terms.markups)
        self.quantities = {item.item: Fraction(item.quantity) for item in draft.items}
        self.begin()
        for event in (in_fractions(one.fact) for one in draft.history().events if one.fact.date <= as_of):
            self.seen.append(event)
            self.dues[id(event.fact)] = getattr(self, "on_" + event.topic.replace("-", "_"), lambda _: None)(event)
            self.reprice(event.date)
            closes = not self.closed and self.closes(event)
            self.closed |= closes
            if closes or event.topic in STRIKING:
                self.strike()

    def begin(self):
        pass

    def reprice(self, day):
        pass

    def events(self, topic):
        return [event for event in self.seen if event.topic == topic]

    def total(self, topic):
        return sum(event.amount for event in self.events(topic))

    def closes(self, event):
        if event.topic == "definitive" and (received := self.events("reception")):
            return event.period is None or event.period >= f"{received[0].date:%Y-%m}"
        return event.topic in ("rescission", "final-reception")

    @property
    def remaining(self):
        return self.amount - sum(one.gross for one in self.certificates.values())

    @property
    def adjustables(self):
        return [one for one in (*(loan.redetermined for loan in self.loans), *self.certificates.values()) if one]

    def on_stockpile(self, event):
        self.loans.append(Loan(event.amount, event.amount / self.terms.amount, event.date))

    def gross(self, event):
        return self.analyses.worth(event.lines) if self.draft.items else event.amount

    def left(self, before="9999"):
        built = [line for one in self.certificates.values() if one.period < before for line in one.event.lines]
        return {
            item: q - sum(Fraction(x.quantity) for x in built if x.item == item) for item, q in self.quantities.items()
        }

    def is_complete(self):
        return max(self.left().values()) <= 0 if self.draft.items else self.remaining <= 0

    def on_certificate(self, event):
        one = self.certificates[event.number] = Certificate(event, self.gross(event), self.amount - self.remaining)
        for loan in self.loans if event.kind is None else ():
            if loan is self.advance or loan.day < event.date:
                left = loan.amount - loan.recovered
                one.repaid[loan] = left if self.is_complete() else min(r2(one.gross * loan.share), left)
                loan.recovered += one.repaid[loan]

    def on_delay(self, event):
        self.certificates[event.certificate].delayed = True

    def on_enmienda(self, event):
        if event.kind == "redetermination":
            return self.increase(event)
        for line in event.lines:
            self.quantities[line.item] += Fraction(line.quantity)
        if event.lines:
            self.amount += self.gross(event)
        elif event.amount:
            self.amount += r2(event.amount / self.multiplier()) if event.kind else event.amount

    def on_fine(self, event):
        if self.terms.fine_per_day is None or event.quantity is None:
            self.verdicts[id(event.fact)] = "unchecked"
            self.fines_due += event.amount
            return None
        base = self.amount + (0 if self.terms.fine_base == "contract" else self.approved_adjustments() + self.as_stated)
        due = r2(self.terms.fine_per_day * event.quantity * base)
        found = self.verdicts[id(event.fact)] = verdict(event.amount, due, self.fine_margin(event))
        self.fines_due += due if found == "wrong" else event.amount
        return due

    def fine_margin(self, event):
        """Stated factors leave its base open by a thousandth at most, and stand-ins by the margin of what is priced."""
        if self.stated:
            return Margin(0, event.amount / 1000)
        if not self.indices.stands_in:
            return NO_MARGIN
        least, most = 0, sum(one.amount or 0 for one in self.events("enmienda") if one.kind == "current-prices")
        if self.terms.fine_base != "contract":
            least = sum(one.gross + one.adjustment for one in self.surely_on_stand_ins())
            # An adjustment may be only what the advances' shares leave of the rise.
            left = 1 - sum(loan.share for loan in self.loans)
            priced = (one for one in self.adjustables if one.due is not None or one.settled is not None)
            most += sum(one.gross + abs(one.adjustment) / left for one in priced)
        share = self.terms.fine_per_day * event.quantity * self.rules.revision_margin
        return Margin(share * least, share * most)

    def surely_on_stand_ins(self):
        """The certificates whose approved adjustment is worked out from a late download, whatever documents state."""
        return []

    def plan_for(self, one):
        return next((plan for plan in reversed(self.draft.plans) if plan.date <= one.event.date), None)

    def is_sliced(self, one, planned):
        is_short = (planned - one.before) / planned > self.rules.late_tolerance
        return self.rules.late_work == "due-month" and one.delayed and is_short

    def priced(self, one, value_in):
        """Its work laid over the plan, each slice at the value of its month."""
        plan = self.plan_for(one)
        earlier = {m: Fraction(v) for m, v in sorted(plan.months.items()) if m < one.period} if plan else {}
        if self.stated or not sum(earlier.values()) or not self.is_sliced(one, sum(earlier.values())):
            return r2(value_in(one.period))
        start, slices = 0, {}
        for month, amount in earlier.items():
            slices[month] = max(min(start + amount, one.before + one.gross) - max(start, one.before), 0)
            start += amount
        slices[one.period] = one.gross - sum(slices.values())
        return r2(sum(work * value_in(month) for month, work in slices.items() if work) / one.gross)

    def basis(self, one):
        return one.gross

    def tax(self, one):
        factors = [event.factor for event in self.events("tax-change") if event.period <= one.period]
        return 0 if one.loan else r2((self.basis(one) + one.adjustment) * (prod(factors) - 1))

    def remaining_updated(self):
        frozen = sum(one.amount - one.recovered for one in self.loans) * (self.rules.updated_amount != "gross")
        return 0 if self.closed else frozen + r2(self.multiplier() * (max(self.remaining, 0) - frozen))

    def strike(self):
        adjustments = sum(one.adjustment + self.tax(one) for one in self.adjustables)
        self.updated_amount = self.amount - self.remaining + adjustments + self.remaining_updated() + self.as_stated

    def required(self):
        return 0 if self.events("final-reception") else r2(self.updated_amount * self.terms.guarantee_share)

    def check(self, document, due, margin=NO_MARGIN, *, is_left_open=False):
        """Gives what it differs by if that is tolerated, and notes it as misstated if it is not."""
        if document.amount is None:
            return 0
        margin = margin if due or is_left_open else NO_MARGIN
        found = self.verdicts[id(document.fact)] = verdict(document.amount, due, margin)
        if found == "wrong":
            self.misstated += document.amount - due
            return 0
        return document.amount - due

    def named_by(self, row):
        if row.kind is None:
            return self.certificates[row.certificate]
        loans = [self.advance] if row.kind == "advance" else self.loans[1:]
        return [loan.redetermined for loan in loans if loan.redetermined][-1]

    def reached_by(self, definitive):
        """The certificates still open, each with its row if it has rows."""
        if definitive.factors:
            rows = {self.named_by(row): row for row in definitive.factors}
            return {one: in_fractions(row) for one, row in rows.items() if one.settled is None}
        reached = (one for one in self.adjustables if one.period <= (definitive.period or one.period))
        return dict.fromkeys(one for one in reached if one.settled is None)

    def check_definitive(self, event, rows, balances, margins):
        """Gives what it approves. Rows that all state an amount are the checks, and the total must be their sum."""
        self.dues |= {id(row): 0 for row in event.factors or ()}
        self.dues |= {id(row.fact): balances[one] for one, row in rows.items() if row}
        due = sum(balances.values())
        if not event.factors or any(row.amount is None for row in event.factors):
            self.tolerated += self.check(event, due, total(margins.values()))
            return due if event.amount is None else event.amount
        for row in event.factors:
            margin = margins.get(self.named_by(row), NO_MARGIN)
            self.tolerated += self.check(in_fractions(row), self.dues[id(row)], margin)
        stated = sum(Fraction(row.amount) for row in event.factors)
        if event.amount is None or abs(event.amount - stated) <= 1:
            return stated
        self.misstated += event.amount - stated
        return event.amount

    def all_tolerated(self):
        return self.tolerated + sum(one.tolerated for one in self.adjustables)

    def payable_on(self, one):
        return one.net + self.tax(one) - one.advance_adjustment + one.adjustment

    def payments(self):
        first = min((one.event.date for one in self.certificates.values()), default=date.max)
        by_kind = {}
        for event in self.events("payment"):
            kind = event.kind or ("advance" if event.certificate is None and event.date < first else "certificate")
            by_kind.setdefault(kind, []).append(event.amount)
        return by_kind

    def update_on(self, unrecovered):
        """What is added to an advance that is repaid at updated prices."""
        return 0

    def goes_back(self, loan, lent):
        if not (self.closed and lent):
            return 0
        # Its adjustment as the account holds it, which takes in what a close document differs by.
        own = loan.redetermined
        unrecovered, adjustment = lent - loan.recovered, own.adjustment + own.tolerated if own else 0
        return unrecovered + r2(adjustment * unrecovered / lent) + self.update_on(unrecovered)

    def account(self):
        tolerated = self.all_tolerated()
        instalments = [event.amount for event in self.events("advance")]
        stated = sum(instalments) if instalments and None not in instalments else None
        advance = self.advance.amount if instalments or self.certificates or "advance" in self.payments() else 0
        if stated is not None and not self.certificates:
            advance = min(advance, stated)
        if stated is not None and abs(stated - advance) <= 1:
            tolerated += stated - advance
        advance_approved, stockpiles = advance if stated is None else stated, self.total("stockpile")
        same = stockpiles + self.total("interest") + self.as_stated
        same += sum(one.net + self.tax(one) - one.advance_adjustment for one in self.certificates.values())
        same -= self.goes_back(self.advance, advance) + sum(self.goes_back(one, one.amount) for one in self.loans[1:])
        due = same + advance + tolerated + sum(one.adjustment for one in self.adjustables) - self.fines_due
        approved = same + advance_approved + self.approved_adjustments() - self.total("fine")
        by_kind = self.payments()
        paid = sum(map(sum, by_kind.values()))
        for kind, lent in (("advance", advance_approved), ("stockpile", stockpiles)):
            if not any(amount > 0 for amount in by_kind.get(kind, ())):
                paid += lent
        held = max(self.total("retention") - sum(by_kind.get("retention", ())), 0)
        if self.events("final-reception"):
            held = min(held, max(due - paid, 0))
        return {
            "due": due,
            "approved": approved,
            "paid": paid,
            "held": held,
            "payable": due - paid - held,
            "overpaid": max(approved - due, paid + held - due, 0),
            "underpaid": max(due - max(approved, paid + held), 0),
        }
