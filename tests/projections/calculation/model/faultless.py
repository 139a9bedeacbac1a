"""Faultless files, whose amounts come from the model and not from the product."""

from datetime import date, timedelta
from decimal import Decimal

from msgspec.structs import replace

from ledger.domain import events as ev
from projections.calculation.arithmetic import r2
from scenarios import market
from scenarios.varied.faults import is_a_fine_by_the_day, states_a_due
from tests.projections.calculation.model.factor import VARIED_MARKET
from tests.projections.calculation.model.methods import modelled
from tests.support.histories import in_the_model, without

PAID_UP = date(2026, 1, 15)
OF_A_REDETERMINATION = (ev.Request, ev.Redetermination, ev.Notification, ev.DifferenceCertificate, ev.Enmienda)


def pesos(fraction):
    return Decimal(int(fraction * 100)).scaleb(-2)


def adding(contract, *events):
    return replace(contract, events=[*contract.events, *events])


def lawful(contract, indices=VARIED_MARKET):
    """Less each redetermination that should not have been approved or lacks its difference, and its papers."""
    if contract.terms.resolved_rules().amends_each_step:
        certified = {one.number for one in contract.events if one.TOPIC == "difference-certificate"}
        bare = {one.number for one in contract.events if one.TOPIC == "redetermination"} - certified
        contract = without(contract, lambda one: isinstance(one, OF_A_REDETERMINATION) and one.number in bare)
    admissible = modelled(contract, market.LAST_DAY, indices).admissible
    if wrong := next((number for number, one in admissible.items() if not one), None):
        rest = without(contract, lambda one: isinstance(one, OF_A_REDETERMINATION) and one.number == wrong)
        return lawful(rest, indices)
    return contract


def without_late_delays(contract):
    """Where a certificate is priced as it is issued, a delay that follows an adjustment makes that one too high."""
    if contract.terms.resolved_rules().method == "monthly":
        return contract
    adjusted = {one.certificate: one.date for one in reversed(contract.events) if one.TOPIC == "adjustment"}
    return without(contract, lambda one: one.TOPIC == "delay" and adjusted.get(one.certificate, date.max) < one.date)


def is_worked_out(event):
    return is_a_fine_by_the_day(event) or (states_a_due(event) and event.amount is None)


def stating_dues(contract, indices=VARIED_MARKET, which=is_worked_out):
    """A definitive with rows goes line by line if it has an odd number of them."""
    model = modelled(contract, market.LAST_DAY, indices)
    dues = model.dues | {id(one): model.advance.amount for one in contract.events if one.TOPIC == "advance"}

    def stating(document):
        rows = getattr(document, "factors", None) or ()
        lines = {"factors": tuple(map(stating, rows))} if len(rows) % 2 else {}
        return document.model_copy(update={"amount": pesos(dues[id(document)]), **lines})

    events = [stating(one) if which(one) else one for one in contract.events]
    return replace(contract, events=events)


def insured_and_paid(contract, indices=VARIED_MARKET):
    """Certificates are paid as they come, less a retention, and the rest at the end."""
    policy = ev.Guarantee(date=contract.terms.date, amount=contract.terms.amount)
    contract = replace(contract, events=[policy, *contract.events])
    for issued in [one for one in contract.events if one.TOPIC == "certificate"]:
        day, number = issued.date + timedelta(days=25), issued.number
        then = modelled(contract, day, indices)
        payable = pesos(then.payable_on(then.certificates[number]))
        held = r2(max(payable, Decimal(0)) / 20)
        retention = ev.Retention(date=day, certificate=number, amount=held)
        contract = adding(contract, retention, ev.Payment(date=day, certificate=number, amount=payable - held))
    sides = modelled(contract, market.LAST_DAY, indices).account()
    return adding(
        contract,
        ev.Payment(date=PAID_UP, kind="definitive", amount=pesos(sides["payable"])),
        ev.Payment(date=PAID_UP, kind="retention", amount=pesos(sides["held"])),
    )


def made_faultless(life, indices=VARIED_MARKET):
    return insured_and_paid(stating_dues(lawful(without_late_delays(in_the_model(life)), indices), indices), indices)
