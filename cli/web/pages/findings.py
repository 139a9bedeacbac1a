"""A contract's findings, and what each one rests on."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from flask import Blueprint

from cli.web.frame import framed
from cli.web.visit import Visit
from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from ledger.errors import Refused
from ledger.intake.reading.text import fold
from projections.answers import account
from projections.answers.findings import FindingRow
from projections.answers.findings import finding as finding_row
from projections.auditing.finding import Finding
from projections.auditing.findings import tally
from projections.views import audit, conclusion
from projections.views.blocks import Paragraph, pairs

pages = Blueprint("findings", __name__, url_prefix="/contracts/<contract>/findings")
_EVENTS_SHOWN = 200


def keyed(findings: Iterable[Finding]) -> dict[str, Finding]:
    """Under names that hold from one day to the next: the code and the first event, which few findings share."""
    seen, named = Counter[str](), {}
    for one in findings:
        key = f"{one.code}-{one.events[0]}"
        seen[key] += 1
        named[key if seen[key] == 1 else f"{key}-{seen[key]}"] = one
    return named


def _is_asked_for(visit: Visit, one: FindingRow) -> bool:
    chosen = {"severity": one["severity"], "code": one["code"], "certificate": str(one["certificate"])}
    if any(visit.asked(name) not in ("", own) for name, own in chosen.items()):
        return False
    words = " ".join([audit.headline(visit.say, one), visit.say.show(one["message"]), *one["references"]]).split()
    said = " ".join(map(fold, words))
    return all(word in said for word in fold(visit.asked("q")).split())


@pages.get("")
def listed(contract: str) -> str:
    frame = framed(contract)
    say, calculation = frame.visit.say, frame.calculation
    stated = tally(frame.findings)
    remarks = [
        *(Paragraph(say.show(text), "quiet") for text in account.remarks(calculation)),
        *audit.misstated(say, stated.overstated, stated.understated, stated.overstated_in_payments),
    ]
    found = {key: finding_row(one, calculation) for key, one in keyed(frame.findings).items()}
    return frame.page(
        "findings.html",
        conclusion=conclusion.parts(say, frame.conclusion),
        remarks=remarks,
        findings=list(found.values()),
        shown={key: one for key, one in found.items() if _is_asked_for(frame.visit, one)},
    )


def _stated(entry: Entry[Fact]) -> Decimal | None:
    stated = (getattr(entry.fact, name, None) for name in ("amount", "value", "factor", "variation"))
    return next((one for one in stated if one is not None), None)


@pages.get("/<key>")
def finding(contract: str, key: str) -> str:
    frame = framed(contract)
    say, one = frame.visit.say, keyed(frame.findings).get(key)
    if one is None:
        raise Refused(
            say("there is no such finding as of {day}", day=frame.calculation.as_of),
            say("It may arise later, or have been cleared. Move in time, or see this day's findings."),
        )
    record = finding_row(one, frame.calculation)
    stated = {name: record[name] for name in ("recorded", "due", "difference") if record[name] is not None}
    journal = frame.visit.desk.ledger.journal
    entries = filter(None, map(journal.entry_from, one.events[:_EVENTS_SHOWN]))
    return frame.page(
        "finding.html",
        finding=record,
        stated=pairs(say, stated),
        grounds=[(entry, _stated(entry)) for entry in entries],
        others=len(one.events[_EVENTS_SHOWN:]),
    )
