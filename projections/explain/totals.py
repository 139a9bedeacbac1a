"""The derivation of a contract's totals, down to the events and the certificates that they add up."""

from collections.abc import Callable
from decimal import Decimal

from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from ledger.errors import Refused, excerpt
from ledger.wording import Text, tr
from projections.answers.certificates import definitive
from projections.auditing.clauses import clause
from projections.calculation.arithmetic import ZERO, exact, padded
from projections.calculation.fold import Calculation
from projections.calculation.pricing.prices import Source
from projections.calculation.standing.certificate import Certificate, Strike
from projections.explain import account, pricings
from projections.explain.figures import explain
from projections.explain.tree import Node, Subject, from_event, minus, to_cents
from projections.texts.events import EVENT_NAMES
from projections.texts.labels import LABELS


def _event(entry: Entry[Fact]) -> Text:
    number = getattr(entry.fact, "number", None)
    name = EVENT_NAMES[entry.fact.TOPIC]
    if number is None:
        return Text("{event:capital}, {day}", event=name, day=entry.fact.date)
    return Text("{event:capital} {number}, {day}", event=name, number=number, day=entry.fact.date)


def _of(one: Certificate, value: Decimal | None) -> Node:
    if one.work.advance and (given := one.work.advance.stockpile):
        return Node(
            Text("Redetermination of the stockpile of {day}", day=given.fact.date), value, see=Subject("advance")
        )
    if one.number is None:
        return Node(Text("Redetermination of the advance"), value, see=Subject("advance"))
    label = Text("Certificate {number}, {month:period}", number=one.number, month=one.period)
    return Node(label, value, see=Subject("certificate", str(one.number)))


def _sum(key: str, value: Decimal, parts: list[Node], cited: Text | None = None) -> Node:
    return Node(
        LABELS[key],
        value,
        Text("the sum of the steps below") if parts else Text("nothing adds to it yet"),
        cited,
        parts,
    )


class _Totals:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation, self.balance, self.terms = calculation, calculation.balance, calculation.terms

    def by_events(self, key: str) -> Node:
        """A figure of the balance, as what each event added to it."""
        parts, before = [], ZERO
        for moment in self.calculation.moments:
            if (after := getattr(moment.balance, key)) != before:
                parts.append(from_event(_event(moment.entry), after - before, moment.entry.position))
            before = after
        return _sum(key, getattr(self.balance, key), parts)

    def remaining(self) -> Node:
        how = minus(self.balance.contract_amount, self.balance.certified)
        parts = [self.by_events("contract_amount"), self.by_events("certified")]
        return Node(Text("Remaining"), self.balance.remaining, how, children=parts)

    def adjustments_due(self) -> Node:
        parts = [_of(one, one.due) for one in self.calculation.certificates if one.due is not None]
        return _sum("adjustments_due", self.balance.adjustments_due, parts, clause(self.terms, "adjustment"))

    def _multiplier(self, value: Decimal, source: Source) -> Node:
        label, shown = Text("Multiplier of the remaining work"), padded(value)
        if decision := pricings.decision_of(source):
            how = Text("as redetermination {number} set it", number=decision.number)
            return Node(label, shown, how, see=Subject("redetermination", str(decision.number)))
        for one in reversed(self.calculation.certificates):
            if source and one.provisional and one.provisional.own.source is source:
                how = Text(
                    "from the factor of certificate {number}, less any fixed share of its rise", number=one.number
                )
                return Node(label, shown, how, see=Subject("certificate", str(one.number)))
        return Node(label, shown, Text("from the last factor applied") if value != 1 else Text("base prices"))

    def _updated(self, value: Decimal, remaining: Node, multiplier: Node, outstanding: Decimal, closed: bool) -> Node:
        label, cited = Text("Remaining, updated"), clause(self.terms, "updated_amount")
        if closed:
            return Node(label, value, Text("the contract is closed, and work never built counts for nothing"), cited)
        left = max(remaining.value or ZERO, ZERO)
        if self.calculation.rules.updated_amount == "advance-frozen":
            how = to_cents(
                Text(
                    "{outstanding} + {multiplier:long} × ({remaining} − {outstanding})",
                    remaining=left,
                    outstanding=outstanding,
                    multiplier=multiplier.value,
                )
            )
        else:
            how = to_cents(Text("{a:long} × {b:long}", a=left, b=multiplier.value))
        return Node(label, value, how, cited, [remaining, multiplier])

    def remaining_updated(self) -> Node:
        cover, outstanding = self.calculation.cover, self.calculation.works.all_outstanding
        multiplier = self._multiplier(cover.multiplier, cover.multiplier_source)
        closed = cover.closed_by is not None
        return self._updated(self.balance.remaining_updated, self.remaining(), multiplier, outstanding, closed)

    def _counted(self, strike: Strike) -> Node:
        counts = self.calculation.cover.counts[: strike.counts]
        latest = {count.certificate: count for count in counts}
        parts = [
            _of(one, (count.pricing.adjustment if count.pricing else ZERO) + count.as_stated + count.tax)
            for one, count in latest.items()
            if one
        ]
        parts += [
            Node(Text("Definitive, taken as stated"), count.as_stated) for count in counts if not count.certificate
        ]
        return Node(
            Text("Adjustments and tax changes"),
            strike.adjustments,
            Text("the sum of the steps below") if parts else None,
            children=parts,
        )

    def updated_amount(self) -> Node:
        strike = self.calculation.cover.strikes[-1]
        remaining = Node(Text("Remaining"), strike.remaining)
        multiplier = self._multiplier(strike.multiplier, strike.multiplier_source)
        parts = [
            Node(Text("Certified"), strike.certified),
            self._counted(strike),
            self._updated(strike.remaining_updated, remaining, multiplier, strike.outstanding, strike.closed),
        ]
        how = Text(
            "the sum of the steps below, as they stood when it was last struck: {event}", event=_event(strike.entry)
        )
        cited = clause(self.terms, "updated_amount")
        return Node(Text("Updated amount (Mpc)"), strike.updated_amount, how, cited, parts, strike.entry.position)

    def required(self) -> Node:
        return account.required(self.calculation, self.calculation.cover.strikes[-1], self.updated_amount())

    def top_up(self) -> Node:
        parts = [self.required(), self.by_events("posted")]
        if self.balance.required is None:
            return Node(Text("Top-up owed"), None, parts[0].working, None, parts)
        how = Text("{working}, and never under zero", working=minus(self.balance.required, self.balance.posted))
        return Node(Text("Top-up owed"), self.balance.top_up, how, clause(self.terms, "guarantee"), parts)

    def definitive(self, key: str) -> Node:
        totals = definitive(self.calculation)
        if totals is None:
            raise Refused(tr("this contract's method works out no definitive figure"), tr("Choose another figure."))
        parts = []
        for one in self.calculation.certificates:
            if one.definitive:
                adjustment = one.definitive.adjustment
                own = {"balance": one.definitive_balance, "certified_redetermined": one.work.gross + adjustment}
                parts.append(_of(one, own.get(key, adjustment)))
        sums: dict[str, Decimal] = {name: totals[name] for name in ("adjustments", "balance", "certified_redetermined")}
        return _sum(key, sums[key], parts, clause(self.terms, "definitive"))

    def fine_accrued(self) -> Node:
        for node in account.accrued(self.calculation):
            return node
        raise Refused(tr("nothing of that kind is on record by this day"), tr("Choose a later day."))

    def side(self, key: str) -> Node:
        sides = {side.label: side for side in explain(self.calculation, Subject("account")).children}
        if LABELS[key] not in sides:
            raise Refused(tr("nothing of that kind is on record by this day"), tr("Choose a later day."))
        node = sides[LABELS[key]]
        if key == "payable":
            node.children = [sides[LABELS[one]] for one in ("due", "paid", "held") if LABELS[one] in sides]
        return node


_OF_EVENTS = ("contract_amount", "certified", "advance_outstanding", "stockpile_outstanding", "posted")
_KEYED: dict[str, Callable[[_Totals, str], Node]] = {
    **dict.fromkeys(_OF_EVENTS, _Totals.by_events),
    **dict.fromkeys(("adjustments", "balance", "certified_redetermined"), _Totals.definitive),
    **dict.fromkeys(("due", "approved", "paid", "held", "payable"), _Totals.side),
}
_OWN: dict[str, Callable[[_Totals], Node]] = {
    "remaining": _Totals.remaining,
    "remaining_updated": _Totals.remaining_updated,
    "updated_amount": _Totals.updated_amount,
    "adjustments_due": _Totals.adjustments_due,
    "required": _Totals.required,
    "top_up": _Totals.top_up,
    "fine_accrued": _Totals.fine_accrued,
}
TOTALS = (*_KEYED, *_OWN)


@exact
def explain_total(calculation: Calculation, key: str) -> Node:
    """`key` is one of a replay's balance, guarantee, definitive, account or term."""
    if key not in TOTALS:
        remedy = tr("The figures are: {names}.", names=", ".join(TOTALS))
        raise Refused(tr("there is no figure {name}", name=excerpt(key)), remedy)
    totals = _Totals(calculation)
    return _OWN[key](totals) if key in _OWN else _KEYED[key](totals, key)
