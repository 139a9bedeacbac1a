"""The papers of a redetermination: its approval and, for a step, its difference certificate and its enmienda."""

from decimal import Decimal

from ledger.domain import events as ev
from ledger.wording import Text
from projections.answers import pending
from projections.calculation.arithmetic import ZERO, padded, r2
from projections.calculation.indices.book import NO_WORK_LEFT
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.pricing.redeterminations import (
    Redetermination,
    Step,
    factor_of,
    multiplier_before,
    multiplier_of,
)
from projections.calculation.standing.certificate import Strike
from projections.calculation.standing.grounds import Increase, Priced
from projections.calculation.standing.records import Approval
from projections.calculation.standing.verdicts import Check
from projections.explain.account import strike_at
from projections.reports.document.parts import Part, Subheading
from projections.reports.papers import factors, paying, taxes
from projections.reports.papers.cover import cover
from projections.reports.papers.drafting import PARTIES, WITH_INSPECTOR, Drafting, Paper, day_of
from projections.reports.papers.sums import Line, plus, printed, worked
from projections.views.blocks import Paragraph, Table, table


def _place(drafting: Drafting, decision: Redetermination) -> int:
    return list(drafting.calculation.approvals).index(decision.number)


def _increase(drafting: Drafting, decision: Redetermination) -> Decimal:
    left = drafting.calculation.approvals[decision.number].remaining or ZERO
    return Increase(decision, _place(drafting, decision), left).due


def _new_prices(drafting: Drafting, decision: Redetermination, derived: factors.Derived) -> list[Part]:
    approval = drafting.calculation.approvals[decision.number]
    left, before, after = approval.remaining or ZERO, multiplier_before(decision), multiplier_of(decision)
    at_base = Line("", Text("Work left at the start of {month:period}, at base prices", month=decision.period), left)
    change = Text("Change in the multiplier: {new:long} − {old:long}", new=padded(after), old=padded(before))
    lines = [
        at_base,
        Line("×", Text("Multiplier"), printed(after, left)),
        Line("=", Text("The same, at the new prices"), approval.remaining_updated or ZERO),
        at_base,
        Line("×", change, printed(after - before, left)),
        Line("=", Text("What this redetermination adds"), _increase(drafting, decision)),
    ]
    return [
        *factors.in_the_body(drafting, [derived]),
        Subheading(drafting.say("The work left")),
        worked(drafting.say, lines[:3]),
        worked(drafting.say, lines[3:]),
    ]


def _differences(drafting: Drafting, approval: Approval) -> Table:
    rows = [
        {"certificate": one.number, "period": one.period, "at_base": one.work.gross}
        | {"at_earlier": old.priced, "at_new": new.priced, "difference": new.adjustment - old.adjustment}
        for one, old, new in approval.repriced
    ]
    money = ("at_base", "at_earlier", "at_new", "difference")
    return table(drafting.say, rows, ("certificate", "period", *money), summed=money, named_by=2)


def _doubts(drafting: Drafting, decision: Redetermination) -> list[str]:
    doubt = drafting.calculation.method.doubt_on(decision, _place(drafting, decision))
    return [*drafting.unrecorded(decision.entry), *drafting.doubts(doubt)]


def _work_left(drafting: Drafting, decision: Redetermination) -> list[str]:
    return [] if drafting.calculation.events.knows_work_before(decision.period) else drafting.doubts(NO_WORK_LEFT)


def _stated_elsewhere(drafting: Drafting, approval: Approval) -> list[str]:
    """So that no difference is paid twice."""
    place = _place(drafting, approval.decision)
    numbers = [
        one.number
        for one, _, _ in approval.repriced
        if any(
            part.up_to and part.up_to.occasion.approvals > place and part.amount
            for part in one.parts
            if part.check.entry in one.adjustments
        )
    ]
    sentence = Text(
        "Before paying: the adjustments on record for certificates {numbers} may include these differences."
    )
    if len(numbers) == 1:
        sentence = Text("Before paying: an adjustment on record for certificate {numbers} may include its difference.")
    return [drafting.say(sentence, numbers=numbers)] if numbers else []


def adjustment(drafting: Drafting, decision: Redetermination) -> Paper:
    derived = factors.of_redetermination(drafting, decision)
    say, calculation = drafting.say, drafting.calculation
    approval, strike = calculation.approvals[decision.number], strike_at(calculation, decision.entry)
    opening = say(
        "On account of the definitive redetermination, the prices of the work left are provisionally "
        "adjusted from the first day of {month:period}, {under}.",
        month=decision.period,
        under=drafting.under("adjustment"),
    )
    parts: list[Part] = [Paragraph(opening), *_new_prices(drafting, decision, derived)]
    remarks = _doubts(drafting, decision) + _work_left(drafting, decision)
    check = calculation.documents.check_of(decision.entry)
    remarks += drafting.against(check) if decision.entry.fact.amount is not None else []
    if approval.repriced:
        due = approval.difference or ZERO
        parts += [
            Paragraph(say("On the certificates already issued, these differences result:")),
            _differences(drafting, approval),
        ]
        if isinstance(decision, Step) and not calculation.rules.amends_each_step:
            tax = taxes.added(calculation, (one for one, _, _ in approval.repriced), strike)
            parts += [drafting.result(due), *paying.net_to_pay(drafting, due, strike, tax=tax)]
            remarks += _stated_elsewhere(drafting, approval)
        else:
            parts.append(Paragraph(say("They are paid on their own certificates, and not on this act.")))
    title = say("Provisional price adjustment {number}", number=decision.number)
    return drafting.paper(
        title,
        day_of(decision.entry),
        [*parts, *cover(drafting, strike)],
        PARTIES,
        remarks,
        factors.annex(drafting, [derived]),
    )


def _tax_on_unstated(drafting: Drafting, approval: Approval, check: Check | None) -> Decimal:
    """On the differences that no adjustment had stated before the difference certificate."""
    calculation, decision = drafting.calculation, approval.decision
    if check and isinstance(grounds := check.statement.grounds, Priced):
        unstated = [(one, old, new) for one, old, new in approval.repriced if new in grounds.granted]
    else:
        unstated = [(one, old, new) for one, old, new in approval.repriced if decision.number in one.differences]
    strike = strike_at(calculation, decision.entry)
    return sum(
        (taxes.between(calculation, one, old.adjustment, new.adjustment, strike) for one, old, new in unstated), ZERO
    )


def difference_certificate(drafting: Drafting, step: Step) -> Paper:
    derived = factors.of_redetermination(drafting, step)
    say, calculation = drafting.say, drafting.calculation
    approval, strike = calculation.approvals[step.number], strike_at(calculation, step.entry)
    entry = next(
        (one for one in calculation.events.all(ev.DifferenceCertificate) if one.fact.number == step.number), None
    )
    check, whole = calculation.documents.check_of(entry) if entry else None, approval.difference or ZERO
    due = check.due if check else pending.difference(calculation, step.number)
    due = whole if due is None else due
    opening = say(
        "Redetermination {number} set the factor at {factor} from {month:period}. The differences on the work "
        "already certified at earlier prices are settled, {under}.",
        number=step.number,
        month=step.period,
        factor=say.long(padded(factor_of(step))),
        under=drafting.under("difference"),
    )
    parts: list[Part] = [Paragraph(opening), *factors.in_the_body(drafting, [derived])]
    parts += [Subheading(say("The differences")), _differences(drafting, approval)]
    if due != whole:
        lines = [
            Line("", Text("The differences"), whole),
            Line("−", Text("Already certified"), whole - due),
            Line("=", Text("Difference"), due),
        ]
        parts.append(worked(say, lines))
    tax = _tax_on_unstated(drafting, approval, check)
    parts += [drafting.result(due), *paying.net_to_pay(drafting, due, strike, tax=tax), *cover(drafting, strike)]
    remarks = drafting.against(check) if check else _doubts(drafting, step)
    title = say("Certificado definitivo for redetermination {number}", number=step.number)
    return drafting.paper(title, day_of(entry), parts, WITH_INSPECTOR, remarks, factors.annex(drafting, [derived]))


def _apart_from_total(drafting: Drafting, strike: Strike, total: Decimal) -> list[Part]:
    """An increase is on all the work left, while the guarantee follows what is due on each certificate."""
    if strike.updated_amount == total:
        return []
    if abs(strike.updated_amount - total) <= ROUNDING_UP_TO:
        return [Paragraph(drafting.say("The Mpc below differs from that total only by rounding."), "quiet")]
    said = drafting.say(
        "The updated amount, on which the guarantee is reckoned, is {amount:pesos}, a difference of "
        "{difference:pesos}: it takes each certificate at the price due on it, late work included.",
        amount=strike.updated_amount,
        difference=strike.updated_amount - total,
    )
    return [Paragraph(said)]


def _total(drafting: Drafting, step: Step) -> list[Line]:
    """The last total, plus the work added or cut since, plus the step's increase."""
    calculation = drafting.calculation
    before = total = contract_amount = drafting.terms.amount
    added = increase = ZERO
    for approval in list(calculation.approvals.values())[: _place(drafting, step) + 1]:
        if (decision := approval.decision).admissible:
            strike = strike_at(calculation, decision.entry)
            amended = strike.certified + strike.remaining - contract_amount
            before, added, increase = total, r2(amended * multiplier_before(decision)), _increase(drafting, decision)
            total, contract_amount = before + added + increase, contract_amount + amended
    return [
        Line("", Text("Total amount before this redetermination"), before),
        *plus(Text("Work added or cut since, at the earlier prices"), added),
        Line("+", Text("This redetermination"), increase),
        Line("=", Text("New total amount"), total),
    ]


def enmienda(drafting: Drafting, step: Step) -> Paper:
    derived = factors.of_redetermination(drafting, step)
    say, calculation = drafting.say, drafting.calculation
    later = (one for one in calculation.events.all(ev.Enmienda) if one.fact.date >= step.entry.fact.date)
    entry = next((one for one in later if one.fact.period == step.period), None)
    increase, lines = _increase(drafting, step), _total(drafting, step)
    sentence = Text("The price of the work left does not change.")
    if increase > 0:
        sentence = Text("The price of the work left rises by {sum}.")
    elif increase < 0:
        sentence = Text("The price of the work left falls by {sum}.")
    # As the redetermination left it: by the day of its enmienda, a later one may have moved it again.
    strike, total = strike_at(calculation, step.entry), lines[-1].figure
    opening = say(
        "The Owner and the Contractor agree to bring the contract's price into line with redetermination "
        "{number}, in force from the first day of {month:period}, {under}.",
        number=step.number,
        month=step.period,
        under=drafting.under("enmienda"),
    )
    parts: list[Part] = [
        Paragraph(opening),
        *_new_prices(drafting, step, derived),
        Paragraph(say(sentence, sum=drafting.in_words(abs(increase))), "strong"),
        worked(say, lines),
        Paragraph(
            say("With this redetermination, the contract's total amount is {sum}.", sum=drafting.in_words(total))
        ),
        *_apart_from_total(drafting, strike, total),
        *cover(drafting, strike),
    ]
    closing = [Text("The contract's other terms stand.")]
    if not strike.released and drafting.terms.guarantee_share is not None:
        deadline = Text(
            "Within ten (10) days of signing, the Contractor shall have a performance guarantee of "
            "{required:pesos} in place."
        )
        closing.insert(0, deadline.filled(required=strike.required))
    parts.append(Paragraph(say.sentences(closing)))
    check = calculation.documents.check_of(entry) if entry else None
    title = say("Enmienda {number} to the contract", number=entry.fact.number if entry else "____")
    remarks = (drafting.against(check) if check else _doubts(drafting, step)) + _work_left(drafting, step)
    return drafting.paper(title, day_of(entry), parts, PARTIES, remarks, factors.annex(drafting, [derived]))
