"""The three methods, in exact fractions."""

from datetime import date
from fractions import Fraction
from operator import attrgetter
from types import SimpleNamespace

from ledger.domain.months import add_months, last_day
from tests.projections.calculation.model.contract import Certificate, Contract
from tests.projections.calculation.model.evidence import NO_MARGIN, Margin, total, unit, verdict
from tests.projections.calculation.model.factor import VARIED_MARKET, r2, r4, rounded
from tests.support.histories import varied_book

APPLIED = attrgetter("applied")


class Monthly(Contract):
    def basis(self, one):
        return one.net if self.rules.adjusts == "net" else one.gross

    def earlier(self, one):
        """The latest first."""
        issued = list(self.certificates.values())
        return issued[: issued.index(one)][::-1]

    def is_behind(self, one):
        plan = self.plan_for(one)
        changes = [*self.events("suspension"), *self.events("extension")]
        if one.delayed or plan is None or any(event.date > plan.date for event in changes):
            return one.delayed
        planned = sum(Fraction(amount) for month, amount in plan.months.items() if month <= one.period)
        return one.before + one.gross < (1 - self.rules.late_tolerance) * planned

    def is_sliced(self, one, planned):
        if one.loan or self.rules.late_work != "plan-share":
            return super().is_sliced(one, planned)
        return not self.is_behind(one) and any(map(self.is_behind, self.earlier(one)[:1]))

    def follows(self, one):
        """The certificate whose month it takes: itself unless it is late, and None for the base."""
        if self.rules.late_work == "plan-share" and not one.loan:
            return next((other for other in (one, *self.earlier(one)) if not self.is_behind(other)), None)
        if self.rules.late_work == "last-compliant" and one.delayed:
            return next((other for other in self.earlier(one) if not other.delayed), self.advance.redetermined)
        return one

    def is_published(self, one, day):
        last = self.follows(one)
        return last is None or self.indices.last_published(last.period, day) == last.period

    def factor_of(self, one, month, day, definitive):
        last = self.follows(one)
        if last is one:
            return self.indices.factor(month, day, fallback=not definitive)
        if last is None:
            return 1
        if definitive or last.factor is None or self.rules.late_work == "plan-share":
            return self.indices.factor(last.period, day, fallback=not definitive)
        return last.factor

    def instalments(self, loan):
        """Each day's part of it. What is not on record has no day."""
        if loan is not self.advance:
            return [(loan.day, loan.amount)]
        parts, left = [], loan.amount
        for event in self.events("advance"):
            parts.append((event.date, left if event.amount is None else min(event.amount, left)))
            left -= parts[-1][1]
        return [*parts, (None, left)]

    def lent_priced(self, one, day, definitive):
        def factor(lent_on):
            if lent_on is None or lent_on > last_day(one.period):
                return self.indices.factor(one.period, day, fallback=not definitive)
            return self.indices.factor(f"{lent_on:%Y-%m}", day, fallback=not definitive, own_day=lent_on)

        parts = self.instalments(one.loan)
        return r2(sum(part * self.indices.applied(factor(lent_on), definitive) for lent_on, part in parts))

    def printed_factor(self, one, document):
        return document.repriced / one.gross if document.repriced else document.factor

    def margin(self, one, document):
        if not self.stated:
            # Late work, and an instalment, are priced at an earlier day's value, which may be as little as half.
            margin = self.indices.units_margin(one.period, date.max)
            return Margin(margin / 2, margin * 2)
        if document.repriced:
            return NO_MARGIN
        margin = unit(document.fact.factor) * self.basis(one)
        return Margin(margin, margin)

    def adjustment(self, one, day, document, definitive=False):
        def value_in(month):
            if not self.stated:
                return self.basis(one) * self.indices.applied(self.factor_of(one, month, day, definitive), definitive)
            factor = self.printed_factor(one, document)
            return self.basis(one) * self.indices.applied(factor, definitive, repriced=bool(document.repriced))

        if one.loan and not self.stated:
            return self.lent_priced(one, day, definitive) - one.gross
        whole = self.priced(one, value_in) - self.basis(one)
        shares = [loan.share for loan in one.repaid] if self.rules.adjusts == "gross-less-advance" else []
        return whole - sum(r2(whole * share) for share in shares)

    def adjust(self, one, event):
        due, is_left_open = 0, False
        if one.settled is None and (one.due is None or self.rules.readjusts):
            is_left_open, one.is_left_open = one.is_left_open, event.amount is None
            one.due, one.tolerated = self.adjustment(one, event.date, event), 0
            if self.stated:
                one.factor = self.printed_factor(one, event)
            else:
                one.factor = self.factors[id(event.fact)] = self.factor_of(one, one.period, event.date, False)
            due = one.due - one.applied
            self.adjusted += [] if one.loan else [one]
        one.tolerated += self.check(event, due, self.margin(one, event), is_left_open=is_left_open)
        one.applied += due if event.amount is None else event.amount
        self.approved += due if event.amount is None else event.amount
        return due

    def begin(self):
        self.approved, self.adjusted = 0, []

    def on_adjustment(self, event):
        return self.adjust(self.certificates[event.certificate], event)

    def on_advance_redetermination(self, event):
        loan = self.loans[-1] if event.kind == "stockpile" else self.advance
        loan.redetermined = Certificate(event, loan.amount, loan=loan)
        return self.adjust(loan.redetermined, event)

    def settled_by(self, event):
        """Those whose month is out. One whose amount is not theirs is an early document, and settles all it reaches."""
        reached = self.reached_by(event)
        if self.stated or event.factors:
            return reached
        out = {one: None for one in reached if self.is_published(one, event.date)}
        balance = sum(self.adjustment(one, event.date, None, True) - one.applied for one in out)
        if event.amount is None or abs(event.amount - balance) <= 1:
            return out
        self.has_an_early_definitive |= len(out) < len(reached)
        return reached

    def on_definitive(self, event):
        rows = self.settled_by(event)
        for one, row in rows.items():
            one.settled, one.tolerated = self.adjustment(one, event.date, row, True), 0
            if row and not self.stated:
                self.factors[id(row.fact)] = self.factor_of(one, one.period, event.date, True)
        balances = {one: one.settled - one.applied for one in rows}
        margins = {one: self.margin(one, row) for one, row in rows.items()}
        self.approved += self.check_definitive(event, rows, balances, margins)
        return sum(balances.values())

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

    def value_of(self, one, month):
        return one.gross * self.last(month).multiplier

    def reprice(self, day):
        for one in (one for one in self.certificates.values() if one.settled is None):
            one.due = self.priced(one, lambda month, one=one: self.value_of(one, month)) - one.gross
            one.factor = self.last(one.period).factor

    def surely_on_stand_ins(self):
        return [one for one in self.adjustables if self.last(one.period) is not self.base and not one.delayed]

    def printed(self, event):
        return event.fact.variation if self.is_chained else event.fact.factor

    def approve(self, event, step):
        earlier = sum(one.gross for one in self.certificates.values() if one.period < event.period)
        step.number, step.period = event.number, event.period
        step.added = step.multiplier - self.last(event.period).multiplier
        step.remaining, step.before = self.amount - earlier, self.last(event.period).multiplier
        step.unit = unit(self.printed(event)) if self.stated else 0
        before = {one: one.due for one in self.certificates.values()}
        self.steps.append(step)
        self.rework_after(step)
        self.reprice(event.date)
        for one, due in before.items():
            one.unstated[event.number] = one.due - due

    def rework_after(self, step):
        pass

    def crosses(self, beyond, printed, factor):
        """One that misses its threshold by no more than its factor's margin is admissible too."""
        margin = unit(printed) if self.stated else self.rules.revision_margin * factor * self.indices.stands_in
        return beyond > 0 or (margin > 0 and beyond + margin >= 0)

    def margin(self, work, month):
        """One unit of the factor in force. The earlier ones of a chain, and its rounding, may add as much each."""
        if not self.stated or self.last(month) is self.base:
            return NO_MARGIN
        links = [step for step in self.steps if step.period <= month]
        if not self.is_chained:
            return Margin(work * self.last(month).unit, work * max(step.unit for step in links))
        most = sum(2 * step.unit + Fraction(1, 10 ** self.rounded_to()) for step in links)
        return Margin(work * self.last(month).unit * min(step.before for step in links), work * most * 2)

    def rounded_to(self):
        return min(
            places for places in (self.rules.factor_decimals, self.rules.chain_decimals, 12) if places is not None
        )

    def margin_left(self, certificates):
        """A certificate has one margin, which all its documents share."""
        whole = total(self.margin(one.gross, one.period) for one in certificates)
        used = sum(abs(one.tolerated) for one in certificates) + abs(self.tolerated)
        return Margin(max(whole.least - used, 0), whole.most + used) if whole.most else NO_MARGIN

    def increase(self, event):
        """What a redetermination, or its enmienda, adds to the contract. What it states never enters the account."""
        step = next((step for step in self.steps if step.number == event.number), None)
        due, margin = (
            (r2(step.added * step.remaining), self.margin(step.remaining, step.period)) if step else (0, NO_MARGIN)
        )
        numbered = [one.period for one in self.certificates.values() if one.event.kind is None]
        is_known = bool(numbered) and add_months(max(numbered), 1) >= event.period
        if event.amount is not None:
            self.verdicts[id(event.fact)] = verdict(event.amount, due, margin, work_left_unknown=not is_known)
        return due

    def on_redetermination(self, event):
        self.decide(event)
        return self.increase(event)

    def on_delay(self, event):
        """It lowers only the due side of what a document has stated."""
        one = self.certificates[event.certificate]
        stated = min(one.applied, one.due)
        super().on_delay(event)
        self.reprice(event.date)
        if one.is_stated:
            one.withdrawn += max(stated - one.due, 0)

    def on_adjustment(self, event):
        one = self.certificates[event.certificate]
        due = one.due - one.applied if one.settled is None else 0
        one.applied, one.unstated, one.withdrawn = one.due, {}, 0
        is_left_open, one.is_left_open = one.is_left_open and one.settled is None, event.amount is None
        one.tolerated += self.check(event, due, self.margin_left([one]), is_left_open=is_left_open)
        one.is_stated |= event.amount is not None
        return due

    def settle(self, event, value_in):
        """Gives the rows, and each certificate's balance."""
        rows = self.reached_by(event)
        for one in rows:
            one.settled = self.priced(one, lambda month, one=one: value_in(one, month)) - one.gross
        return rows, {one: one.settled - one.due for one in rows}

    def approved_adjustments(self):
        unstated = sum(sum(one.unstated.values()) for one in self.adjustables) if self.rules.amends_each_step else 0
        due = sum(one.adjustment for one in self.adjustables) + self.all_tolerated()
        return due + self.misstated + sum(one.withdrawn for one in self.adjustables) - unstated


class Stepped(ByRedetermination):
    base = SimpleNamespace(period=None, factor=1, applied=1, multiplier=1, frozen={})

    def begin(self):
        super().begin()
        self.frozen_at, self.is_chained, self.is_final = {}, self.rules.jumps == "chained", False

    def on_advance(self, event):
        self.frozen_at.setdefault(self.advance, self.last())

    def on_stockpile(self, event):
        super().on_stockpile(event)
        self.frozen_at[self.loans[-1]] = self.last()

    def blended(self, frozen, a, a_of, one=None):
        """What was lent stays at the `a_of` the step that was in force then, and the rest moves to `a`."""

        def share(loan):
            return one.repaid.get(loan, 0) / one.gross if one and self.rules.advance_frozen == "repaid" else loan.share

        return a + sum(share(loan) * (a_of(step) - a) for loan, step in frozen.items())

    def value_of(self, one, month, a_of=APPLIED):
        step = self.last(month)
        return one.gross * self.blended(step.frozen, a_of(step), a_of, one)

    def by_item(self, one, month, day):
        def a_of(step):
            if step is self.base:
                return 1
            worth = self.analyses.worth(one.event.lines, self.analyses.costs_in(step.period, self.indices, day))
            return 1 + (1 - self.rules.fixed_share) * (worth / one.gross - 1)

        return self.value_of(one, month, a_of)

    def decide(self, event):
        rules, last, applied = self.rules, self.last(event.period), self.indices.applied
        shares = (1 - rules.fixed_share) * rules.provisional_share if rules.factors == "applied" else Fraction(1)
        if self.stated:
            read = 1 + event.variation if self.is_chained else event.factor
        else:
            base = last.period if self.is_chained else None
            read = self.factors[id(event.fact)] = self.indices.factor(event.period, event.date, base, fallback=False)
        if self.is_chained:
            factor, previous = rounded(last.factor * read, rules.chain_decimals), 1
            a = rounded(last.applied * applied(read), rules.chain_decimals)
        else:
            factor, previous, a = read, last.factor, applied(read)
        # In units of the factor as it is printed, which may have the shares in it.
        beyond = abs(read - previous) - rules.threshold * shares * (1 + (previous - 1) / shares)
        self.admissible[event.number] = self.crosses(beyond, self.printed(event), read) and not self.is_final
        if self.admissible[event.number]:
            step = SimpleNamespace(factor=factor, applied=a, frozen=dict(self.frozen_at))
            step.multiplier = self.blended(step.frozen, a, APPLIED)
            self.approve(event, step)

    def on_difference_certificate(self, event):
        month = next(one.period for one in self.events("redetermination") if one.number == event.number)
        unstated = [one for one in self.adjustables if event.number in one.unstated and one.period >= month]
        parts = {one: one.unstated.pop(event.number) for one in unstated}
        self.tolerated += self.check(event, sum(parts.values()), self.margin_left(unstated))
        for one, part in parts.items():
            one.applied += part
            one.is_left_open = event.amount is None
            one.is_stated |= event.amount is not None
        return sum(parts.values())

    def on_definitive(self, event):
        self.is_final |= self.closes(event)
        if not self.draft.items:
            return self.taken_as_stated(event)
        rows, balances = self.settle(event, lambda one, month: self.by_item(one, month, event.date))
        updated = {one: r2(part * self.last().factor / one.factor) for one, part in balances.items()}
        if self.is_nearer(event, rows, updated, balances):
            balances = updated
            for one, part in updated.items():
                one.settled = one.due + part
        self.check_definitive(event, rows, balances, {one: Margin(0, self.margin_left([one]).most) for one in rows})
        return sum(balances.values())

    def is_nearer(self, event, rows, updated, nominal):
        """Whether it states its balance at the last redetermination's values."""
        stated = event.amount
        if event.factors and all(row.amount is not None for row in event.factors):
            stated = sum(row.amount for row in rows.values())
        return stated is not None and abs(stated - sum(updated.values())) <= 1 < abs(stated - sum(nominal.values()))

    def taken_as_stated(self, event):
        self.verdicts[id(event.fact)] = "unchecked"
        self.as_stated += event.amount
        for one in self.reached_by(event):
            one.settled = one.due


class Itemised(ByRedetermination):
    is_chained = True

    def begin(self):
        super().begin()
        self.inputs, costs = self.analyses.inputs, self.analyses.base_costs
        self.base = SimpleNamespace(factor=1, multiplier=1, costs=costs, references={}, general=self.indices.base)
        self.filed = {}

    def on_request(self, event):
        self.filed[event.number] = event, self.left(event.period)

    def ratio(self, key, month, day, last, references):
        ratios = []
        for series in self.inputs[key].series:
            reference = last.references.get((key, series)) or self.indices.value(series, self.indices.base, day)
            references[key, series] = self.indices.value(series, month, day)
            ratios.append(self.indices.step(references[key, series] / reference))
        return self.indices.step(sum(ratios) / len(ratios))

    def varied(self, event, month, day, left, is_labour, last):
        """The variation on a month's indices, each input's ratio, and the references that it would leave."""
        ratios, references = dict.fromkeys(self.inputs, 1), dict(last.references)
        for key in ratios:
            if self.stated:
                ratios[key] = 1 + event.variation
            elif key[1] == "labour" or not is_labour:
                ratios[key] = self.ratio(key, month, day, last, references)
        weights = {key: left[key[0]] * cost for key, cost in last.costs.items()}
        return r4(sum(weights[key] * ratios[key] for key in ratios) / sum(weights.values()) - 1), ratios, references

    def worked_out(self, event, request, left, last):
        """The prices that it sets, on those of `last`."""
        rules, month = self.rules, event.period
        day, is_labour = (request or event).date, bool(request) and request.kind == "labour"
        taken = self.indices.last_published(month, day) if rules.index_fallback else month
        variation, ratios, references = self.varied(event, taken, day, left, is_labour, last)
        recognised = variation
        if rules.recognises == "excess" and not is_labour:
            recognised -= max(-rules.threshold, min(variation, rules.threshold))
        if request and request.variation is not None:
            recognised = min(recognised, request.variation)
        part = recognised / variation if variation else 0
        factor = rounded(last.factor * (1 + recognised), rules.factor_decimals)
        return {
            "variation": variation,
            "factor": factor,
            "multiplier": factor,
            "costs": {key: r4(cost * (1 + part * (ratios[key] - 1))) for key, cost in last.costs.items()},
            "references": references,
            "general": last.general if is_labour else month,
        }

    def decide(self, event):
        rules, month, last = self.rules, event.period, self.last(event.period)
        request, left = self.filed.get(event.number, (None, self.left(month)))
        step = SimpleNamespace(grounds=(event, request, left), **self.worked_out(event, request, left, last))
        day = (request or event).date
        self.factors[id(event.fact)] = 1 + step.variation
        if request and request.kind == "labour":
            self.admissible[event.number] = day <= varied_book().calendar.working_days_after(last_day(month), 15)
        else:
            is_apart = month >= add_months(last.general, rules.months_apart)
            possible = self.indices.possibly_last(month, day) if rules.index_fallback else [month]
            largest = max(abs(self.varied(event, one, day, left, False, last)[0]) for one in possible)
            crosses = self.crosses(largest - rules.threshold, self.printed(event), 1 + step.variation)
            self.admissible[event.number] = crosses and is_apart
        if self.admissible[event.number]:
            self.approve(event, step)

    def rework_after(self, step):
        last = step
        for later in sorted((one for one in self.steps if one.period > step.period), key=lambda one: one.period):
            vars(later).update(self.worked_out(*later.grounds, last))
            last = later

    def update_on(self, unrecovered):
        return r2(unrecovered * (self.last().factor - 1))

    def reprice(self, day):
        super().reprice(day)
        for one in self.adjustables:
            one.advance_adjustment = sum(r2(part * (one.factor - 1)) for part in one.repaid.values())

    def on_definitive(self, event):
        rows, balances = self.settle(
            event, lambda one, month: self.analyses.worth(one.event.lines, self.last(month).costs)
        )
        self.check_definitive(event, rows, balances, {one: self.margin_left([one]) for one in rows})
        return sum(balances.values())


def modelled(draft, as_of, market=VARIED_MARKET):
    method = draft.terms.resolved_rules().method
    return {"monthly": Monthly, "stepped": Stepped, "itemised": Itemised}[method](draft, as_of, market)
