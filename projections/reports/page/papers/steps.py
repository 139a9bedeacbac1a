"""The papers of a stepped redetermination: its approval, the certificate of its differences, and its enmienda."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.domain import events as ev
from ledger.wording import Text
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.indices.book import NO_WORK_LEFT
from projections.calculation.pricing.redeterminations import (
    Step,
    applied_of,
    factor_of,
    multiplier_before,
    multiplier_of,
)
from projections.calculation.standing.certificate import Strike
from projections.calculation.standing.grounds import Increase
from projections.calculation.standing.records import Approval
from projections.explain.account import strike_at
from projections.reports.page.papers.drafting import PARTIES, WITH_INSPECTOR, Drafting, Paper, Row, day_of, printed
from projections.views.blocks import Block, Paragraph, Table, table


def _admissible(drafting: Drafting) -> Iterator[tuple[int, Step, Approval]]:
    for place, approval in enumerate(drafting.calculation.approvals.values()):
        if isinstance(step := approval.decision, Step) and step.admissible:
            yield place, step, approval


def _figures(drafting: Drafting, step: Step, approval: Approval) -> list[Row]:
    say, left = drafting.say, approval.remaining or ZERO
    factor, applied, multiplier = (printed(of(step), left) for of in (factor_of, applied_of, multiplier_of))
    return [
        (say("Variation since the last prices"), None if step.variation is None else say.percent(step.variation)),
        (say("Factor"), factor),
        (say("Applied factor"), None if applied == factor else applied),
        (
            say("Multiplier, with what was advanced frozen"),
            None if multiplier == applied else multiplier,
        ),
        (say("Work left at the start of {month:period}, at base prices", month=step.period), approval.remaining),
        (say("The same, at the new prices"), approval.remaining_updated),
    ]


def _differences(drafting: Drafting, approval: Approval) -> Table:
    rows = [
        {"certificate": one.number, "period": one.period, "at_base": one.work.gross}
        | {"at_earlier": old.priced, "at_new": new.priced, "difference": new.adjustment - old.adjustment}
        for one, old, new in approval.repriced
    ]
    money = ("at_base", "at_earlier", "at_new", "difference")
    return table(drafting.say, rows, ("certificate", "period", *money), summed=money, named_by=2)


def _doubts(drafting: Drafting, place: int, step: Step) -> list[str]:
    return drafting.doubts(drafting.calculation.method.doubt_on(step, place))


def _work_left(drafting: Drafting, step: Step) -> list[str]:
    return [] if drafting.calculation.events.knows_work_before(step.period) else drafting.doubts(NO_WORK_LEFT)


def adjustments(drafting: Drafting) -> Iterator[Paper]:
    say = drafting.say
    for place, step, approval in _admissible(drafting):
        blocks: list[Block] = [
            Paragraph(
                say(
                    "On account of the definitive redetermination, the prices of the work left are provisionally "
                    "adjusted from the first day of {month:period}, {under}.",
                    month=step.period,
                    under=drafting.under("adjustment"),
                )
            ),
            drafting.figures(_figures(drafting, step, approval)),
        ]
        if approval.repriced:
            blocks += [
                Paragraph(say("On the certificates already issued, these differences result:")),
                _differences(drafting, approval),
            ]
            blocks.append(drafting.result(approval.difference or ZERO))
        blocks += drafting.cover(strike_at(drafting.calculation, step.entry))
        remarks = _doubts(drafting, place, step) + _work_left(drafting, step)
        title = say("Provisional price adjustment {number}", number=step.number)
        yield drafting.paper(title, day_of(step.entry), blocks, PARTIES, remarks)


def difference_certificates(drafting: Drafting) -> Iterator[Paper]:
    say, calculation = drafting.say, drafting.calculation
    issued = {entry.fact.number: entry for entry in calculation.events.all(ev.DifferenceCertificate)}
    for place, step, approval in _admissible(drafting):
        if not approval.repriced:
            continue
        entry, due = issued.get(step.number), approval.difference or ZERO
        check = calculation.documents.check_of(entry) if entry else None
        said = {"number": step.number, "month": step.period, "factor": printed(factor_of(step), due)}
        opening = say(
            "Redetermination {number} set the factor at {factor} from {month:period}. The differences on the work "
            "already certified at earlier prices are settled, {under}.",
            **said,
            under=drafting.under("difference"),
        )
        blocks: list[Block] = [Paragraph(opening), _differences(drafting, approval)]
        if check and check.worked_out != due:
            blocks.append(drafting.figures([(say("Less what was already certified"), due - check.worked_out)]))
        blocks.append(drafting.result(check.worked_out if check else due))
        remarks = drafting.against(check) if check else _doubts(drafting, place, step)
        title = say("Certificado definitivo for redetermination {number}", number=step.number)
        yield drafting.paper(title, day_of(entry), blocks, WITH_INSPECTOR, remarks)


def _apart_from_total(drafting: Drafting, strike: Strike, total: Decimal) -> list[Block]:
    """An increase is on all the work left, while the guarantee follows what is due on each certificate."""
    if strike.updated_amount == total:
        return []
    said = drafting.say(
        "The updated amount, on which the guarantee is reckoned, is {amount:pesos}, a difference of "
        "{difference:pesos}: it takes each certificate at the price due on it, late work included.",
        amount=strike.updated_amount,
        difference=strike.updated_amount - total,
    )
    return [Paragraph(said)]


def enmiendas(drafting: Drafting) -> Iterator[Paper]:
    say, calculation = drafting.say, drafting.calculation
    total = contract_amount = drafting.terms.amount
    for place, step, approval in _admissible(drafting):
        later = (one for one in calculation.events.all(ev.Enmienda) if one.fact.date >= step.entry.fact.date)
        entry = next((one for one in later if one.fact.period == step.period), None)
        increase = Increase(step, place, approval.remaining or ZERO).due
        sentence = Text("The price of the work left does not change.")
        if increase:
            sentence = (
                Text("The price of the work left rises by {sum}.")
                if increase > 0
                else Text("The price of the work left falls by {sum}.")
            )
        said = {"number": step.number, "month": step.period, "under": drafting.under("enmienda")}
        # As the redetermination left it: by the day of its enmienda, a later one may have moved it again.
        strike = strike_at(calculation, step.entry)
        amended = strike.certified + strike.remaining - contract_amount
        before, added = total, r2(amended * multiplier_before(step))
        total, contract_amount = before + added + increase, contract_amount + amended
        sum_of_total: list[Row] = [
            (say("Total amount before this redetermination"), before),
            (say("Work added or cut since, at the earlier prices"), added or None),
            (say("This redetermination"), increase),
        ]
        is_insured = not strike.released and drafting.terms.guarantee_share is not None
        blocks: list[Block] = [
            Paragraph(
                say(
                    "The Owner and the Contractor agree to bring the contract's price into line with redetermination "
                    "{number}, in force from the first day of {month:period}, {under}.",
                    **said,
                )
            ),
            drafting.figures(_figures(drafting, step, approval)),
            Paragraph(say(sentence, sum=drafting.in_words(abs(increase))), "strong"),
            drafting.figures(sum_of_total),
            Paragraph(
                say(
                    "With this redetermination, the contract's total amount is {sum}.",
                    sum=drafting.in_words(total),
                )
            ),
            *_apart_from_total(drafting, strike, total),
            *(
                [
                    Paragraph(
                        say(
                            "Within ten (10) days of signing, the Contractor shall have a performance guarantee of "
                            "{required:pesos} in place.",
                            required=strike.required,
                        )
                    )
                ]
                if is_insured
                else ()
            ),
            Paragraph(say("The contract's other terms stand.")),
        ]
        check = calculation.documents.check_of(entry) if entry else None
        title = say("Enmienda {number} to the contract", number=entry.fact.number if entry else "____")
        remarks = drafting.against(check) if check else _doubts(drafting, place, step)
        remarks += _work_left(drafting, step)
        yield drafting.paper(title, day_of(entry), blocks, PARTIES, remarks)
