"""Findings: the money first, then each one by severity and size."""

from collections.abc import Iterable
from datetime import date
from typing import Any

from ledger.entries import Entry
from projections.answers.figures import Record
from projections.auditing.findings import Tally
from projections.texts import Language
from projections.views.blocks import Block, Heading, Paragraph, Table, pairs
from projections.views.replay import event_name

_EVENTS_SHOWN = 15


def money(say: Language, tally: Tally) -> Table:
    shown = pairs(say, {"overpaid": tally.overpaid, "underpaid": tally.underpaid})
    if len(tally.overpaid_by_code) > 1:
        shown.rows[1:1] = pairs(say, tally.overpaid_by_code, "overpaid").rows
    return shown


def headline(say: Language, finding: Record, *, with_contract: bool = False) -> str:
    parts = [say(f"severity.{finding['severity']}").upper(), finding["code"], finding["cause"]]
    parts += [finding["contract"] if with_contract else None, say.show(finding["date"])]
    return " · ".join(part for part in parts if part)


def named(say: Language, entry: Entry[Any]) -> str:
    return event_name(say, entry.fact.__dict__ | {"event": entry.fact.TOPIC})


def grounds(say: Language, finding: Record) -> list[str]:
    events = [f"#{position}" for position in finding["events"][:_EVENTS_SHOWN]]
    events += ["…"] * (len(finding["events"]) > _EVENTS_SHOWN)
    return [say("findings.rule", rule=finding["rule"]), say("findings.events", events=events)]


def listed(say: Language, findings: Iterable[Record], *, with_contract: bool = False) -> list[Block]:
    blocks: list[Block] = []
    for finding in findings:
        blocks += [
            Paragraph(""),
            Paragraph(headline(say, finding, with_contract=with_contract), finding["severity"]),
            Paragraph(say.show(finding["message"]), indent=2),
            *(Paragraph(line, "quiet", 2) for line in grounds(say, finding)),
        ]
    return blocks


def view(say: Language, contract: str | None, day: date, tally: Tally, findings: list[Record]) -> list[Block]:
    title = say("title.audit", day=day)
    return [
        Heading(f"{contract} · {title}" if contract else title),
        money(say, tally),
        Paragraph(""),
        Paragraph(say("findings.count", **tally.counts), "strong"),
        *listed(say, findings, with_contract=contract is None),
    ]
