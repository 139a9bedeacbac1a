"""Each certificate with its adjustments, and the definitive totals."""

from datetime import date
from decimal import Decimal
from typing import Annotated, NotRequired, TypedDict

from projections.answers.columns import FACTOR, MONTH, NUMBER
from projections.answers.prices import shown_factor
from projections.answers.units import base_unit, in_units
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.prices import Pricing
from projections.calculation.standing.certificate import Certificate


class CertificateRow(TypedDict):
    """It lacks the keys that its method has no figure for."""

    number: Annotated[int | None, "The certificate's number"]
    period: Annotated[str, MONTH, "The month of the work, as its first day"]
    date: Annotated[date, "The day it was issued"]
    gross: Annotated[Decimal, "The work, at base prices"]
    advance_recovered: Annotated[Decimal, "The advance that it pays back"]
    net: Annotated[Decimal, "Gross less the advance and stockpiles recovered"]
    late_work: Annotated[Decimal | None, "The part of gross priced at an earlier month, when it was due"]
    factor: Annotated[Decimal | None, FACTOR, "The factor of its provisional adjustment"]
    index_month: NotRequired[Annotated[str | None, MONTH, "The month whose indices gave that factor"]]
    adjustment_due: Annotated[Decimal | None, "The provisional adjustment that the rules give"]
    adjustment_recorded: Annotated[Decimal | None, "The sum of the adjustments that documents state"]
    adjustment_applied: Annotated[
        Decimal | None, "Those stated, with the due figure standing in for one that states none"
    ]
    advance_adjustment: NotRequired[
        Annotated[Decimal, "The update of the advance recovered, which comes off the payment"]
    ]
    tax_change: Annotated[Decimal, "What tax changes add to it"]
    paid: Annotated[Decimal, "The sum of its payments"]
    updated_amount: NotRequired[Annotated[Decimal | None, "Mpc, as struck at its first adjustment"]]
    guarantee_required: NotRequired[Annotated[Decimal | None, "The guarantee required at its first adjustment"]]
    settled: NotRequired[Annotated[bool, "Whether a definitive redetermination has fixed its figures"]]
    definitive_factor: NotRequired[Annotated[Decimal | None, FACTOR, "FRi with its own month's indices"]]
    definitive_adjustment: NotRequired[Annotated[Decimal | None, "Its definitive adjustment, settled or projected"]]
    definitive_balance: NotRequired[Annotated[Decimal | None, "The definitive adjustment less the one applied"]]
    kind: Annotated[str | None, "additional, for work added by enmienda"]
    stockpile_recovered: Annotated[Decimal, "The stockpiles that it pays back"]
    gross_units: NotRequired[Annotated[Decimal, "Gross, in units of the base day"]]
    net_units: NotRequired[Annotated[Decimal, "Net, in units of the base day"]]
    unit_value: NotRequired[Annotated[Decimal | None, NUMBER, "The unit's value in its provisional adjustment"]]


class StockpileRow(CertificateRow):
    """A stockpile's redetermination, with the day on which the stockpile was given."""

    given: date


class DefinitiveTotals(TypedDict):
    adjustments: Annotated[Decimal, "Definitive adjustments, settled or projected; null when stepped with no items"]
    balance: Annotated[Decimal, "Definitive adjustments less those applied"]
    certified_redetermined: Annotated[Decimal, "Gross plus definitive adjustments, of the certificates that have them"]
    status: Annotated[str, "projected, partial or settled"]


def _late_work(pricing: Pricing) -> Decimal:
    if pricing.work.advance:
        # Its slices are instalments.
        return ZERO
    if pricing.occasion.follows and not pricing.occasion.stated:
        return pricing.work.gross
    return sum([work for work, price in pricing.slices if price.month < pricing.own.month], ZERO)


def certificate(calculation: Calculation, one: Certificate) -> CertificateRow:
    provisional, definitive, work = one.provisional, one.definitive, one.work
    record: CertificateRow = {
        "number": one.number,
        "period": one.period,
        "date": work.entry.fact.date,
        "kind": "additional" if work.is_additional else None,
        "gross": work.gross,
        "advance_recovered": work.recovered,
        "stockpile_recovered": work.stockpile_recovered,
        "net": work.net,
        "late_work": _late_work(provisional) if provisional else None,
        "factor": shown_factor(provisional.own.factor) if provisional else None,
        "adjustment_due": one.due,
        "adjustment_recorded": one.recorded,
        "adjustment_applied": one.applied,
        "tax_change": one.tax,
        "paid": one.paid,
    }
    source = provisional and provisional.own.source
    if calculation.rules.method == "monthly":
        record["index_month"] = source.basket.month if isinstance(source, Factor) else None
        record["updated_amount"] = one.strike.updated_amount if one.strike else None
        record["guarantee_required"] = one.strike.required if one.strike else None
        record["definitive_factor"] = shown_factor(definitive.own.factor) if definitive else None
    else:
        record["advance_adjustment"] = one.advance_adjustment
    if calculation.method.has_definitive:
        record["settled"] = one.settled_by is not None
        record["definitive_adjustment"] = definitive.adjustment if definitive else None
        record["definitive_balance"] = one.definitive_balance
    if unit := base_unit(calculation):
        record["gross_units"], record["net_units"] = in_units(work.gross, unit), in_units(work.net, unit)
        record["unit_value"] = calculation.method.factors.unit_value(source) if isinstance(source, Factor) else None
    return record


def advance_redetermination(calculation: Calculation) -> CertificateRow | None:
    """With a certificate's keys; `gross` is the advance."""
    one = calculation.advance_certificate
    return certificate(calculation, one) if one else None


def stockpile_redeterminations(calculation: Calculation) -> list[StockpileRow]:
    """With a certificate's keys; `gross` is the stockpile."""
    return [
        {**certificate(calculation, one), "given": advance.stockpile.fact.date}
        for advance, one in calculation.redetermined.items()
        if advance.stockpile
    ]


@exact
def definitive(calculation: Calculation) -> DefinitiveTotals | None:
    if not calculation.method.has_definitive:
        return None
    certificates = calculation.certificates
    priced = [(one, one.definitive) for one in certificates if one.definitive]
    settled = sum(one.settled_by is not None for one in certificates)
    adjustments = sum((pricing.adjustment for _, pricing in priced), ZERO)
    return {
        "adjustments": adjustments,
        "balance": sum((one.definitive_balance or ZERO for one, _ in priced), ZERO),
        "certified_redetermined": sum((one.work.gross for one, _ in priced), adjustments),
        "status": "projected" if not settled else "settled" if settled == len(certificates) else "partial",
    }
