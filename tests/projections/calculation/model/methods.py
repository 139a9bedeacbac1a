"""The three methods, in exact fractions."""

from fractions import Fraction
from types import SimpleNamespace

from ledger.months import add_months, last_day
from tests.projections.calculation.model.contract import Certificate, Contract
from tests.projections.calculation.model.factor import r2, r4, rounded
from tests.support.histories import varied_book


class Monthly(Contract):
    def basis(self, one):
        return one.net if self.rules.adjusts == "net" else one.gross

    def factor_of(self, one, month, day, definitive):
        if not (self.rules.late_work == "last-compliant" and one.delayed):
            return self.indices.factor(month, day)
        earlier = self.adjustables[: self.adjustables.index(one)]
        last = next((other for other in reversed(earlier) if not other.delayed), None)
        if last is None:
            return 1
        return self.indices.factor(last.period, day) if definitive or last.factor is None else last.factor

    def adjustment(self, one, day, stated, definitive=False):
        def value_in(month):
            factor = stated if self.stated else self.factor_of(one, month, day, definitive)
            return self.basis(one) * self.indices.applied(factor, definitive)

        whole = self.priced(one, value_in) - self.basis(one)
        shares = [loan.share for loan in one.repaid] if self.rules.adjusts == "gross-less-advance" else []
        return whole - sum(r2(whole * share) for share in shares)

    def adjust(self, one, event):
        due = 0
        if one.settled is None and (one.due is None or self.rules.readjusts):
            one.due = self.adjustment(one, event.date, event.factor)
            one.factor = event.factor if self.stated else self.factor_of(one, one.period, event.date, False)
            due = one.due - one.applied
            self.adjusted += [one] * (one is not self.advance_certificate)
        one.applied += due if event.amount is None else event.amount
        self.approved += due if event.amount is None else event.amount
        return due

    def begin(self):
        self.approved, self.adjusted = 0, []

    def on_adjustment(self, event):
        return self.adjust(self.certificates[event.certificate], event)

    def on_advance_redetermination(self, event):
        self.advance_certificate = Certificate(event, self.advance.amount)
        return self.adjust(self.advance_certificate, event)

    def on_definitive(self, event):
        rows = {self.certificates.get(row.certificate, self.advance_certificate): row for row in event.factors or ()}
        balance = 0
        for one in rows if self.stated else self.adjustables:
            if one.settled is None and one.period <= (event.period or one.period):
                one.settled = self.adjustment(one, event.date, self.stated and Fraction(rows[one].factor), True)
                balance += one.settled - one.applied
        self.approved += balance if event.amount is None else event.amount
        return balance

    def multiplier(self):
        adjusted = sorted(self.adjusted, key=lambda one: one.period)
        factor = adjusted[-1].factor if adjusted else 1
        return factor if self.rules.factors == "applied" else 1 + (1 - self.rules.fixed_share) * (factor - 1)

    def approved_adjustments(self):
        return self.approved


class ByRedetermination(Contract):
    """What the stepped and itemised methods share: certificates follow the redeterminations approved."""

    def begin(self):
        self.steps = []

    def last(self, month="9999"):
        reached = sorted((step for step in self.steps if step.period <= month), key=lambda step: step.period)
        return reached[-1] if reached else self.base

    def multiplier(self):
        return self.last().multiplier

    def reprice(self, day):
        for one in (one for one in self.certificates.values() if one.settled is None):
            one.due = self.priced(one, lambda month, one=one: one.gross * self.last(month).multiplier) - one.gross
            one.factor = self.last(one.period).factor

    def approve(self, event, step):
        earlier = sum(one.gross for one in self.certificates.values() if one.period < event.period)
        step.period, step.added = event.period, step.multiplier - self.last(event.period).multiplier
        step.remaining = self.amount - earlier
        before = {one: one.due for one in self.certificates.values()}
        self.steps.append(step)
        self.reprice(event.date)
        for one, due in before.items():
            one.unstated[event.number] = one.due - due

    def formalised(self, month):
        return sum(r2(step.added * step.remaining) for step in self.steps if step.period == month)

    def on_adjustment(self, event):
        one = self.certificates[event.certificate]
        due, one.applied, one.unstated = one.due - one.applied, one.due, {}
        return self.document(event, due if one.settled is None else 0)

    def approved_adjustments(self):
        unstated = sum(sum(one.unstated.values()) for one in self.adjustables) if self.rules.amends_each_step else 0
        return sum(one.adjustment for one in self.adjustables) + self.misstated - unstated


class Stepped(ByRedetermination):
    base = SimpleNamespace(period=None, factor=1, applied=1, multiplier=1)

    def begin(self):
        super().begin()
        self.frozen_at = {}

    def on_advance(self, event):
        self.frozen_at.setdefault(self.advance, self.last().applied)

    def on_stockpile(self, event):
        super().on_stockpile(event)
        self.frozen_at[self.loans[-1]] = self.last().applied

    def on_redetermination(self, event):
        rules, last, applied = self.rules, self.last(event.period), self.indices.applied
        shares = (1 - rules.fixed_share) * rules.provisional_share if rules.factors == "applied" else Fraction(1)
        if rules.jumps == "chained":
            jump = 1 + event.variation if self.stated else self.indices.factor(event.period, event.date, last.period)
            factor = rounded(last.factor * jump, rules.factor_decimals)
            a, change = rounded(last.applied * applied(jump), rules.factor_decimals), (jump - 1) / shares
        else:
            factor = event.factor if self.stated else self.indices.factor(event.period, event.date)
            a, change = applied(factor), (factor - last.factor) / shares / (1 + (last.factor - 1) / shares)
        self.admissible[event.number] = abs(change) > rules.threshold
        if self.admissible[event.number]:
            multiplier = a + sum(loan.share * (frozen - a) for loan, frozen in self.frozen_at.items())
            self.approve(event, SimpleNamespace(factor=factor, applied=a, multiplier=multiplier))

    def on_difference_certificate(self, event):
        parts = {one: one.unstated.pop(event.number, 0) for one in self.adjustables}
        for one, part in parts.items():
            one.applied += part
        return self.document(event, sum(parts.values()))

    def on_definitive(self, event):
        self.as_stated += event.amount


class Itemised(ByRedetermination):
    def begin(self):
        super().begin()
        items = self.draft.items
        self.inputs = {(item.item, line.group): line for item in items for line in item.inputs}
        costs = {key: Fraction(line.cost) for key, line in self.inputs.items()}
        self.base = SimpleNamespace(factor=1, multiplier=1, costs=costs, references={}, general=self.indices.base)
        self.quantities = {item.item: Fraction(item.quantity) for item in items}
        self.filed = {}

    def worth(self, lines, level):
        total = 0
        for line in lines:
            price = r2(sum(cost for (item, _), cost in level.costs.items() if item == line.item))
            for step in self.terms.markups:
                price += sum(r2(price * Fraction(rate)) for rate in step.values())
            total += r2(Fraction(line.quantity) * price)
        return total

    def gross(self, event):
        return self.worth(event.lines, self.base)

    def left(self, before="9999"):
        built = [line for one in self.certificates.values() if one.period < before for line in one.event.lines]
        return {
            item: q - sum(Fraction(x.quantity) for x in built if x.item == item) for item, q in self.quantities.items()
        }

    def is_complete(self):
        return max(self.left().values()) <= 0

    def on_enmienda(self, event):
        for line in event.lines:
            self.quantities[line.item] += Fraction(line.quantity)
        self.amount += self.gross(event)
        return super().on_enmienda(event)

    def on_request(self, event):
        self.filed[event.number] = event, self.left(event.period)

    def ratio(self, key, month, day, last, references):
        ratios = []
        for series in self.inputs[key].series:
            reference = last.references.get((key, series)) or self.indices.value(series, self.indices.base, day)
            references[key, series] = self.indices.value(series, self.indices.last_published(month, day), day)
            ratios.append(self.indices.step(references[key, series] / reference))
        return self.indices.step(sum(ratios) / len(ratios))

    def on_redetermination(self, event):
        rules, month, last = self.rules, event.period, self.last()
        request, left = self.filed.get(event.number, (None, self.left(month)))
        day, is_labour = (request or event).date, bool(request) and request.kind == "labour"
        if not (self.stated or rules.index_fallback or self.indices.last_published(month, day) == month):
            self.admissible[event.number] = None
            return
        ratios, references = dict.fromkeys(self.inputs, 1), dict(last.references)
        for key in ratios:
            if self.stated:
                ratios[key] = 1 + event.variation
            elif key[1] == "labour" or not is_labour:
                ratios[key] = self.ratio(key, month, day, last, references)
        weights = {key: left[key[0]] * cost for key, cost in last.costs.items()}
        variation = recognised = r4(sum(weights[key] * ratios[key] for key in ratios) / sum(weights.values()) - 1)
        if is_labour:
            self.admissible[event.number] = day <= varied_book().calendar.working_days_after(last_day(month), 15)
        else:
            is_apart = month >= add_months(last.general, rules.months_apart)
            self.admissible[event.number] = abs(variation) > rules.threshold and is_apart
            if rules.recognises == "excess":
                recognised -= rules.threshold if variation > 0 else -rules.threshold
        if request and request.variation is not None:
            recognised = min(recognised, request.variation)
        if self.admissible[event.number]:
            part = recognised / variation if variation else 0
            factor = rounded(last.factor * (1 + recognised), rules.factor_decimals)
            costs = {key: r4(cost * (1 + part * (ratios[key] - 1))) for key, cost in last.costs.items()}
            level = {"costs": costs, "references": references, "general": last.general if is_labour else month}
            self.approve(event, SimpleNamespace(factor=factor, multiplier=factor, **level))

    def reprice(self, day):
        super().reprice(day)
        for one in self.adjustables:
            one.advance_adjustment = sum(r2(part * (one.factor - 1)) for part in one.repaid.values())

    def on_definitive(self, event):
        balance = 0
        for one in self.adjustables:
            if one.settled is None and one.period <= (event.period or one.period):
                one.settled = self.priced(one, lambda month, one=one: self.worth(one.event.lines, self.last(month)))
                one.settled -= one.gross
                balance += one.settled - one.due
        return self.document(event, balance)


def modelled(draft, as_of):
    method = draft.terms.resolved_rules().method
    return {"monthly": Monthly, "stepped": Stepped, "itemised": Itemised}[method](draft, as_of)
