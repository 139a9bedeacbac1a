"""The one table of a contract's certificates: what was due, what was stated, and the verdict or what is left to do."""

from typing import NamedTuple

from cli.web.frame import Frame, anchor
from cli.web.paper_buttons import buttons
from ledger.domain.events import Adjustment
from ledger.wording import Text
from projections.answers.pending import PendingAdjustment
from projections.answers.verdicts import CertificateVerdict
from projections.explain.tree import Subject
from projections.reports.papers.acts import Act
from projections.texts.labels import LABELS
from projections.views import pending, replay
from projections.views.blocks import BLANK, cell, table

_FIRST = ("number", "period", "gross", "net", "factor", "index_month")
_JUDGED = ("adjustment_due", "adjustment_recorded", "difference", "verdict")
_UNLESS_ZERO = ("late_work", "advance_adjustment", "tax_change", "paid")
_SUMMED = ("gross", "net", "adjustment_due", "adjustment_recorded", "difference", *_UNLESS_ZERO)


class Row(NamedTuple):
    cells: dict[str, str]
    tone: str
    # Under a certificate that has no adjustment yet.
    remarks: list[Text]


class CertificateTable(NamedTuple):
    headers: dict[str, str]
    rows: list[Row]
    total: dict[str, str]


def _tone(verdict: CertificateVerdict | None) -> str:
    if verdict is None:
        return ""
    return "undone" if verdict["undone"] else verdict["verdict"]


def _to_record(frame: Frame, due: PendingAdjustment) -> str:
    visit = frame.visit
    if not visit.is_present:
        return visit.say("not recorded")
    form = visit.to("recording.record", contract=frame.id, event=Adjustment.TOPIC, certificate=due["certificate"])
    return anchor(form, visit.say("Record it"))


def _to_findings(frame: Frame, number: int | None, words: str) -> str:
    has_any = any(one.certificate == number for one in frame.findings)
    return anchor(frame.link("findings.listed", certificate=number) if has_any else None, words)


def _paper(frame: Frame, number: int | None, due: PendingAdjustment | None) -> str:
    if number is None:
        return BLANK
    figure = due["amount"] if due else frame.calculation.numbered[number].provisional
    return BLANK if figure is None else buttons(frame, Act("certificate", number))


def certificate_table(frame: Frame) -> CertificateTable:
    say, answer = frame.visit.say, frame.replay
    verdicts: dict[int | None, CertificateVerdict] = {row["certificate"]: row for row in answer["certificate_verdicts"]}
    # A certificate that is priced as it is issued has its figure already.
    waiting = {row["certificate"]: row for row in answer["pending"]["adjustments"]}
    waiting = {} if frame.calculation.method.prices_on_issue else waiting
    records = replay.judged(answer)
    keys = [*_FIRST, *_JUDGED, *(key for key in _UNLESS_ZERO if any(record.get(key) for record in records))]
    if not any("index_month" in record for record in records):
        keys.remove("index_month")
    if all(row["net"] == row["gross"] for row in answer["certificates"]):
        keys.remove("net")
    rows = []
    for row, record in zip(answer["certificates"], records, strict=True):
        number = row["number"]
        due = waiting.get(number)
        if due:
            record = record | {"factor": due["factor"], "index_month": due["index_month"]}
        cells = {key: cell(say, key, record.get(key)) for key in keys}
        if cells["adjustment_due"] != BLANK:
            cells["adjustment_due"] = anchor(
                frame.derivation(Subject("certificate", str(number))), cells["adjustment_due"]
            )
        cells["number"] = anchor(frame.derivation(Subject("certificate", str(number))), cells["number"], stop=False)
        cells["paper"] = _paper(frame, number, due)
        if due:
            cells |= {"adjustment_due": cell(say, "amount", due["amount"]), "verdict": _to_record(frame, due)}
            rows.append(Row(cells, "pending", pending.remarks(due)))
        else:
            cells["verdict"] = _to_findings(frame, number, cells["verdict"]) if number in verdicts else BLANK
            rows.append(Row(cells, _tone(verdicts.get(number)), []))
    filled = [key for key in keys if any(record.get(key) is not None for record in records)]
    sums = table(say, records, filled, summed=_SUMMED).total
    total = dict(zip(filled, sums, strict=True)) if sums else {}
    headers = [(key, say(LABELS[key])) for key in keys]
    # Beside the verdict: in a wide table, the last columns are out of sight.
    headers.insert(keys.index("verdict") + 1, ("paper", say("Draft")))
    return CertificateTable(dict(headers), rows, total)
