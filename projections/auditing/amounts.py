"""Findings on what documents state: amounts and factors against those due."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.auditing.diagnosis import Cause, Diagnosis
from projections.auditing.finding import Finding, Said, subject, subject_of
from projections.calculation.arithmetic import ZERO, exact, padded
from projections.calculation.fold import Calculation
from projections.calculation.pricing.late_work import follows_another, late_slices
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Occasion, Pricing, StatedFactor
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.documents import FactorStatement
from projections.calculation.standing.grounds import AddedItems, Advanced, Priced
from projections.calculation.standing.verdicts import Check, Statement, judge

_TOPICS: dict[type[Fact], str] = {
    ev.Advance: "advance_amount",
    ev.AdvanceRedetermination: "advance_redetermination",
    ev.DifferenceCertificate: "difference",
    ev.Definitive: "definitive",
    ev.Fine: "fine",
}
_REASONS_SHOWN = 10
_ALLOWED = {
    "rounding": Text("A difference this small is taken as rounding."),
    "factor-rounded": Text("A factor with more decimals than are printed would give it."),
    "units": Text("Working in units, rounded to two decimals, would give it."),
    "day-assumed": Text("The day of a document or of an index is only assumed, and a possible one gives it."),
    "revision": Text(
        "The indices of its day are not on record, and their revision could explain up to {margin:pesos}."
    ),
}


def stated_figures(calculation: Calculation) -> Iterator[Finding]:
    documents, diagnosis = calculation.documents, None
    for check in documents.checks:
        differs = check.verdict == "wrong" or (check.verdict == "close" and check.tolerated and not check.corrects)
        if differs and check not in documents.unfounded:
            diagnosis = diagnosis or Diagnosis(calculation)
            yield _amount_differs(calculation, diagnosis, check)
    wrong = {(check.entry, check.statement.certificate) for check in documents.checks if check.verdict == "wrong"}
    for one in documents.factors:
        if one.stated is not None and not one.agrees and not {(one.entry, one.certificate), (one.entry, None)} & wrong:
            yield _factor_differs(one, one.stated)


def _factor_differs(one: FactorStatement, stated: Decimal) -> Finding:
    recorded, due = padded(stated), one.shown_due
    sentence = (
        Text("{subject:capital} states a variation of {recorded} where {due} is due.")
        if one.is_variation
        else Text("{subject:capital} states a factor of {recorded} where {due} is due.")
    )
    message = sentence.filled(subject=subject(one.entry, one.certificate), recorded=recorded, due=due)
    return Finding(
        "factor-differs", message, [one.entry, *one.rests_on], one.certificate, recorded, due, in_pesos=False
    )


def _amount_differs(calculation: Calculation, diagnosis: Diagnosis, check: Check) -> Finding:
    statement, is_wrong = check.statement, check.verdict == "wrong"
    # An instalment answers for the sum of them all.
    others = statement.grounds.others if isinstance(statement.grounds, Advanced) else ZERO
    due = check.worked_out + others
    topic = "additional" if isinstance(statement.grounds, AddedItems) else "adjustment"
    return Finding(
        "amount-differs",
        partial(_diagnosed, diagnosis, check, due),
        [check.entry, *statement.rests_on],
        statement.certificate,
        due + check.excess,
        due,
        overstated=check.excess if is_wrong else ZERO,
        severity="error" if is_wrong else "note",
        topic=_TOPICS.get(type(check.entry.fact), topic),
        undone=check in calculation.documents.undone,
    )


def _reproduced(found: list[Cause]) -> Text:
    first, *second = found[0].sentences
    why = (
        Text("The stated amount is reproduced to the cent if {first}, and {second}.", first=first, second=second[0])
        if second
        else Text("The stated amount is reproduced to the cent if {first}.", first=first)
    )
    others = [cause.sentences[0] for cause in found[1:]]
    return Text("{why} It is also if {others:alternatives}.", why=why, others=others) if others else why


@exact
def _diagnosed(diagnosis: Diagnosis, check: Check, due: Decimal) -> Said:
    statement = check.statement
    if check.why:
        found = diagnosis.single_causes(check) if check.why == "revision" else []
        found = [cause for cause in found if cause.name != "mistyped"]
        causes, why = [check.why, *(cause.name for cause in found)], _ALLOWED[check.why].filled(margin=check.margin)
        if check.margin and check.why != "day-assumed" and abs(check.excess) > max(check.margin, ROUNDING_UP_TO):
            why = Text("A document or an index may be of another day, which explains most of it. {why}", why=why)
        if found:
            why = Text("{parts:sentences}", parts=[why, _reproduced(found)])
    elif found := diagnosis.causes(check):
        causes, why = [cause.name for cause in found], _reproduced(found)
    else:
        is_spent = isinstance(statement.grounds, Priced) and not due
        causes = []
        why = (
            Text("Nothing is left for it to grant.")
            if is_spent
            else Text("No known mistake, alone or in a pair, reproduces it.")
        )
    if check.verdict == "close":
        sentence = Text(
            "{subject:capital} states {recorded:pesos} and the ledger works out {due:pesos}: {gap:pesos} apart. {why}"
        )
    else:
        if check.excess > 0:
            sentence = Text(
                "{subject:capital} states {recorded:pesos} where {due:pesos} is due: {gap:pesos} too much. {why}"
            )
        else:
            sentence = Text(
                "{subject:capital} states {recorded:pesos} where {due:pesos} is due: {gap:pesos} too little. {why}"
            )
    figures = {"recorded": due + check.excess, "due": due, "gap": abs(check.excess)}
    return Said(
        sentence.filled(subject=subject_of(check), why=why, **figures), causes, causes[0] if causes else "unexplained"
    )


def contract_amount(calculation: Calculation) -> Iterator[Finding]:
    stated = calculation.terms.amount
    if calculation.works.items and (due := calculation.works.items_amount()) != stated:
        is_rounding = abs(stated - due) <= ROUNDING_UP_TO
        message = Text(
            "The contract states {recorded:pesos} and its items add up to {due:pesos}: {gap:pesos} apart.",
            recorded=stated,
            due=due,
            gap=abs(stated - due),
        )
        yield Finding(
            "amount-differs",
            partial(Said, message, ["rounding"] if is_rounding else [], "rounding" if is_rounding else "unexplained"),
            [calculation.signing, *calculation.history.items],
            recorded=stated,
            due=due,
            severity="note" if is_rounding else "error",
            topic="unit_price",
        )


def self_contradictory(calculation: Calculation) -> Iterator[Finding]:
    """With no index at all, a document can still be held to its own factor, and a total to its own rows."""
    method, reading = calculation.method, calculation.reading
    if not method.prices_on_issue and calculation.rules.uses_indices:
        for certificate in calculation.adjustables:
            first = certificate.parts[0].check if certificate.parts else None
            if first and first.missing and first.missing.wanted and first.entry in certificate.adjustments[:1]:
                as_stated = method.under(replace(reading, rules=replace(reading.rules, factors="stated")))
                yield from _against_own_factor(as_stated, calculation, certificate)
    for settlement in calculation.settlements:
        if (total := settlement.entry.fact.amount) is not None and (beyond := settlement.contradiction):
            entry, rows = settlement.entry, total - beyond
            message = Text(
                "{subject:capital} states a total of {recorded:pesos}, and its own rows add up to {due:pesos}.",
                subject=subject(entry),
                recorded=total,
                due=rows,
            )
            yield Finding(
                "self-contradictory", message, [entry], None, total, rows, overstated=beyond, topic="definitive"
            )


def _against_own_factor(method: Method, calculation: Calculation, certificate: Certificate) -> Iterator[Finding]:
    entry, work, rules = certificate.adjustments[0], certificate.work, calculation.rules
    amount, factor, day = entry.fact.amount, entry.fact.factor, entry.fact.date
    is_late = follows_another(work, rules, calculation.events, day) or late_slices(work, rules, calculation.events, day)
    if (
        amount is None
        or factor is None
        or work.earlier_instalments
        or is_late
        or (work.delay and entry.fact.day_assumed)
    ):
        return
    own = method.price(work, Occasion(day, stated=StatedFactor(work.period, factor, entry)))
    if not isinstance(own, Pricing):
        return
    may_be_a_bis = calculation.terms.partial and rules.readjusts
    statement = Statement(entry, amount, Priced([own], []), doubt=own.doubt, may_fall_short=may_be_a_bis)
    if judge(statement, method.rules).verdict == "wrong":
        due = own.adjustment
        message = Text(
            "{subject:capital} states {recorded:pesos}, and its own factor of {factor} gives {due:pesos}.",
            subject=subject(entry),
            recorded=amount,
            factor=padded(factor),
            due=due,
        )
        yield Finding(
            "self-contradictory", message, [entry, work.entry], certificate.number, amount, due, overstated=amount - due
        )


def _is_second(calculation: Calculation, check: Check, certificate: Certificate) -> bool:
    rules = calculation.rules
    may_repeat = calculation.method.prices_on_issue or (rules.readjusts and certificate.number is not None)
    return not may_repeat and check.entry is not certificate.adjustments[0] and not check.corrects


def unfounded_adjustments(calculation: Calculation) -> Iterator[Finding]:
    """A second adjustment has a code of its own. Any other on which nothing is due shows in the account."""
    documents, others = calculation.documents, {}
    for check, certificate in documents.unfounded.items():
        if _is_second(calculation, check, certificate):
            yield _second_adjustment(check, certificate, undone=check in documents.undone)
        elif check.verdict == "wrong":
            others[check] = certificate
    standing = {check: one for check, one in others.items() if check.excess > 0 and check not in documents.undone}
    covering = _approved_over_due(calculation, standing)
    if covering:
        yield covering
    for check, certificate in others.items():
        if not (covering and check in standing):
            yield Finding(
                "amount-differs",
                partial(Said, _unfounded(check, certificate), [], "unexplained"),
                [check.entry, certificate.settled_by],
                certificate.number,
                check.stated,
                ZERO,
                overstated=check.excess,
                topic="definitive" if certificate.settled_by else "advance_redetermination",
                undone=check in documents.undone,
            )


def _second_adjustment(check: Check, certificate: Certificate, *, undone: bool) -> Finding:
    first, number = certificate.adjustments[0], certificate.number
    if number is None:
        sentence = Text("The advance was redetermined on {first} and again on {day}. Nothing is due the second time.")
    else:
        sentence = Text(
            "Certificate {number} was adjusted on {first} and again on {day}. Nothing is due on a second adjustment."
        )
    return Finding(
        "second-adjustment",
        sentence.filled(number=number, first=first.fact.date, day=check.entry.fact.date),
        [check.entry, first, certificate.work.entry],
        number,
        check.stated,
        ZERO,
        overstated=check.disputed,
        topic="advance_redetermination" if number is None else "",
        undone=undone,
    )


def _unfounded(check: Check, certificate: Certificate) -> Text:
    sentence = (
        Text("{subject:capital} states {amount:pesos} after the definitive had settled it.")
        if certificate.settled_by
        else Text("{subject:capital} states {amount:pesos}, and this contract does not redetermine the advance.")
    )
    return sentence.filled(subject=subject(check.entry), amount=check.stated)


def _approved_over_due(calculation: Calculation, unfounded: dict[Check, Certificate]) -> Finding | None:
    sides, delayed = calculation.account.sides, [one for one in calculation.certificates if one.withdrawn]
    total = sum((check.excess for check in unfounded), sum((one.withdrawn for one in delayed), ZERO))
    if min(total, gap := sides.approved - sides.due) <= ROUNDING_UP_TO:
        return None
    reasons = [_unfounded(check, one) for check, one in unfounded.items()]
    reasons += [
        Text(
            "A later delay took {amount:pesos} off what documents had granted on certificate {number}.",
            number=one.number,
            amount=one.withdrawn,
        )
        for one in delayed
    ]
    figures = {"recorded": sides.approved, "due": sides.due, "gap": gap}
    return Finding(
        "approved-over-due",
        Text(
            "{recorded:pesos} is approved and {due:pesos} is due: {gap:pesos} too much. {reasons:sentences}",
            reasons=reasons[:_REASONS_SHOWN],
            **figures,
        ),
        [
            *(ground for check, one in unfounded.items() for ground in (check.entry, one.settled_by)),
            *(ground for one in delayed for ground in (one.work.delay, one.parts[-1].check.entry)),
        ],
        recorded=sides.approved,
        due=sides.due,
        overstated=total,
    )
