"""The papers of one act. One that is not on record is supposed, and the calculation says what it would get."""

from typing import Literal, NamedTuple

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import month_of
from ledger.domain.regimes import preset, presets
from ledger.domain.values import Fact
from ledger.errors import Refused
from ledger.wording import Language, Text, tr
from projections.answers import pending
from projections.answers.conclusion import outcome
from projections.auditing.findings import findings_of
from projections.auditing.procedure import objection
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing, any_missing
from projections.calculation.pricing.redeterminations import Step
from projections.calculation.standing.certificate import Certificate
from projections.reports.papers import certificates, request, steps
from projections.reports.papers.acta import acta
from projections.reports.papers.drafting import Drafting, Paper, lacking

Kind = Literal["certificate", "advance", "stockpile", "redetermination", "definitive"]
_CERTIFICATES = {
    "certificado-ajustado": Text("Adjusted certificate {number}"),
    "adecuacion-provisoria": Text("Adjustment certificate {number}"),
    "certificado-redeterminado": Text("Redetermined certificate {number}"),
    "certificado-adecuado": Text("Provisionally adjusted certificate {number}"),
}
_ACTAS = {"acta", "acta-con-renuncia"}
# What a regime may list under `papers`.
PAPERS = {*_CERTIFICATES, *_ACTAS, "solicitud", "adecuacion-por-salto", "certificado-definitivo", "enmienda"}


class Act(NamedTuple):
    kind: Kind
    # Stockpiles count from 1, in the order given.
    number: int = 0
    # Of an act that is not on record.
    month: str | None = None
    # Which of a certificate's later adjustments.
    bis: int = 0


@exact
def papers_of(say: Language, calculation: Calculation, act: Act) -> list[Paper]:
    papers = _drafted(Drafting(say, calculation), act)
    errors = _standing_errors(say, calculation)
    return [one._replace(remarks=[*one.remarks, *errors]) for one in papers]


def _standing_errors(say: Language, calculation: Calculation) -> list[str]:
    """A paper works out its own act, and may order a payment or end the procedure while money is to be recovered."""
    found = outcome(calculation, findings_of(calculation))
    if not found["standing_errors"]:
        return []
    said = [
        Text(
            "Before signing: read this contract's audit. Errors that still stand: {count}.",
            count=found["standing_errors"],
        )
    ]
    if amount := found["to_recover"]:
        said.append(Text("On what is on record, {amount:pesos} is to be recovered or withheld.", amount=amount))
    if amount := found["to_recognise"]:
        said.append(Text("{amount:pesos} is due and has been neither approved nor paid.", amount=amount))
    return [say.sentences([*said, Text("This paper may not make them good.")])]


def _drafted(drafting: Drafting, act: Act) -> list[Paper]:
    if act.kind == "redetermination":
        return _redetermination(drafting, act)
    if act.kind == "definitive":
        return [_definitive(drafting, act)]
    return [_certificate(drafting, act) if act.kind == "certificate" else _advanced(drafting, act)]


def _listed(calculation: Calculation) -> list[str]:
    """A contract that changes its method takes the papers of that method's first regime."""
    rules, candidates = calculation.rules, [preset(calculation.terms.regime), *presets()]
    listed = next(one.papers for one in candidates if one.rules["method"] == rules.method)
    if rules.amends_each_step:
        return [*listed, "certificado-definitivo", "enmienda"]
    return [name for name in listed if name != "enmienda"]


def has_acta(calculation: Calculation) -> bool:
    return not _ACTAS.isdisjoint(_listed(calculation))


def _certificate_title(calculation: Calculation) -> Text:
    named = (_CERTIFICATES[name] for name in _listed(calculation) if name in _CERTIFICATES)
    return next(named, _CERTIFICATES["certificado-ajustado"])


def _same_month(act: Act, recorded: str | None) -> None:
    if act.month not in (None, recorded):
        raise Refused(
            tr("that act is on record, and is not for {month:period}", month=act.month), tr("Leave out --month.")
        )


def _is_next(number: int, following: int) -> None:
    if number != following:
        raise Refused(tr("number {number} is not on record, and the next is {next}", number=number, next=following))


def _certificate(drafting: Drafting, act: Act) -> Paper:
    calculation = drafting.calculation
    if (one := calculation.numbered.get(act.number)) is None:
        raise Refused(
            tr("certificate {number} is not on record by {day}", number=act.number, day=calculation.as_of),
            tr("Record the work certificate first: its paper adjusts it."),
        )
    if act.bis > len(one.adjustments):
        raise Refused(tr("the adjustment before that bis is not on record"), tr("Record it first."))
    if act.bis == len(one.adjustments):
        after = _priced_by(calculation, one) if calculation.method.prices_on_issue and not act.bis else None
        day = after.fact.date if after else calculation.as_of
        drafting = drafting.supposing(ev.Adjustment(date=day, certificate=act.number), after)
        one = drafting.calculation.numbered[act.number]
        if act.bis and one.parts and one.parts[-1].up_to and one.parts[-1].check.due == 0:
            raise Refused(tr("nothing is due on a bis: the certificate's price has not changed"))
    return certificates.adjusted(drafting, _certificate_title(calculation), one, one.adjustments[act.bis])


def _priced_by(calculation: Calculation, one: Certificate) -> Entry[Fact]:
    """The last event that its paper takes in. A later step's own paper has the difference that it makes."""
    approvals = calculation.approvals.values()
    repricing = [each.decision.entry for each in approvals if any(other is one for other, _, _ in each.repriced)]
    entries = calculation.events.entries
    last: Entry[Fact] = one.work.entry
    for entry in entries[entries.index(last) :]:
        if entry is one.settled_by or (entry in repricing and calculation.rules.method == "stepped"):
            break
        if entry is one.work.delay or entry in repricing:
            last = entry
    return last


def _advanced(drafting: Drafting, act: Act) -> Paper:
    calculation, is_stockpile = drafting.calculation, act.kind == "stockpile"
    works, place = calculation.works, act.number if is_stockpile else 0
    given = list(works.outstanding)
    if is_stockpile and not 0 < place < len(given):
        raise Refused(tr("stockpile {number} is not on record by {day}", number=place, day=calculation.as_of))
    if given[place] not in calculation.redetermined:
        drafting = drafting.supposing(_redetermining(calculation, act))
    one = drafting.calculation.redetermined[list(drafting.calculation.works.outstanding)[place]]
    entry = one.adjustments[0]
    assert isinstance(entry.fact, ev.AdvanceRedetermination)
    _same_month(act, entry.fact.period)
    return certificates.adjusted(drafting, _certificate_title(calculation), one, entry)


def _redetermining(calculation: Calculation, act: Act) -> ev.AdvanceRedetermination:
    """By default, for the month in which it was last given."""
    day, given = calculation.as_of, list(calculation.works.outstanding)
    if not calculation.rules.redetermines_advance or calculation.rules.method not in ev.AdvanceRedetermination.METHODS:
        raise Refused(tr("nothing is due: this contract does not redetermine what was advanced"))
    if calculation.cover.closed_by:
        raise Refused(tr("nothing is due: the contract is closed"))
    if act.kind == "advance":
        if (due := pending.advance_redetermination(calculation)) is None:
            raise Refused(tr("no advance is on record by {day}", day=day))
        return ev.AdvanceRedetermination(date=day, period=act.month or due["period"])
    if act.number != len(given) - 1 or not (stockpile := given[-1].stockpile):
        raise Refused(tr("only the latest stockpile can be redetermined"), tr("Name an earlier day, with --as-of."))
    return ev.AdvanceRedetermination(date=day, period=act.month or month_of(stockpile.fact.date), kind="stockpile")


def _redetermination(drafting: Drafting, act: Act) -> list[Paper]:
    calculation = drafting.calculation
    if calculation.rules.method not in ev.Redetermination.METHODS:
        raise Refused(tr("this contract adjusts month by month, with no redeterminations"), tr("Use --certificate N."))
    if act.number not in calculation.approvals:
        month = _month_of_next(calculation, act)
        drafting = drafting.supposing(ev.Redetermination(date=calculation.as_of, number=act.number, period=month))
    decision, listed = drafting.calculation.approvals[act.number].decision, _listed(calculation)
    _same_month(act, decision.period)
    papers = [request.request(drafting, decision.request)] if decision.request else []
    if not decision.admissible:
        if papers:
            return papers
        if decision.missing:
            raise lacking(decision.missing)
        why = objection(drafting.calculation, decision)
        raise Refused(tr("redetermination {number} is inadmissible, as {why}", number=act.number, why=why))
    if isinstance(decision, Step):
        if "certificado-definitivo" in listed and drafting.calculation.approvals[act.number].repriced:
            papers.append(steps.difference_certificate(drafting, decision))
        if "enmienda" in listed:
            papers.append(steps.enmienda(drafting, decision))
        if papers and "adecuacion-por-salto" not in listed:
            return papers
    return [steps.adjustment(drafting, decision), *papers]


def _month_of_next(calculation: Calculation, act: Act) -> str:
    rejected = [entry.fact.number for entry in calculation.events.all(ev.Rejection)]
    if act.number in rejected:
        raise Refused(tr("request {number} was rejected, so nothing is due on it", number=act.number))
    waiting = {one.number: one.period for one in pending.undecided(calculation)}
    if act.number in waiting:
        return waiting[act.number]
    _is_next(act.number, max([0, *calculation.approvals, *rejected, *waiting]) + 1)
    if act.month:
        if not calculation.reading.base_month < act.month <= month_of(calculation.as_of):
            raise Refused(
                tr("{month:period} is not between the base month and {day}", month=act.month, day=calculation.as_of)
            )
        return act.month
    coming = pending.comes_next(calculation, findings_of(calculation))
    if coming is None or coming.number != act.number:
        raise Refused(
            tr("redetermination {number} is not on record, and none is known to be due", number=act.number),
            tr("Name its month, with --month."),
        )
    return coming.period


def _definitive(drafting: Drafting, act: Act) -> Paper:
    calculation = drafting.calculation
    waiver = "acta-con-renuncia" in _listed(calculation)
    numbers = {one.entry.fact.number: one for one in calculation.settlements}
    if recorded := numbers.get(act.number):
        _same_month(act, recorded.entry.fact.period)
        return acta(drafting, recorded, waiver=waiver)
    if not has_acta(calculation):
        raise Refused(tr("this contract's regime has no definitive redetermination"))
    _is_next(act.number, max(numbers, default=0) + 1)
    drafting = drafting.supposing(ev.Definitive(date=calculation.as_of, number=act.number, period=act.month))
    settlement = drafting.calculation.settlements[-1]
    if not settlement.settled:
        wanted = [*settlement.left.values(), *(one.awaits for one in calculation.adjustables if not one.settled_by)]
        if missing := any_missing([*wanted, *(check.statement.lacks for check in settlement.checks)]):
            raise lacking(missing, _by_the_record(calculation, missing))
        raise Refused(tr("nothing is due: no certificate is left to settle"))
    return acta(drafting, settlement, waiver=waiver)


def _by_the_record(calculation: Calculation, missing: Missing) -> str | None:
    """The other way to an Acta. With no items, a definitive is not recorded where the whole variation was paid."""
    if missing.wanted or (missing.needs == "items" and calculation.rules.provisional_share == 1):
        return None
    return tr(
        "Import what it lacks. Or record the definitive with its amount: its Acta is then drafted with that balance, "
        "unchecked."
    )
