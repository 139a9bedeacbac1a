"""A finding, with its words and the rows that it rests on."""

from datetime import date
from decimal import Decimal
from typing import Annotated, TypedDict

from ledger.domain.entries import Entry
from ledger.wording import Text
from projections.answers.columns import NO_COLUMN, NUMBER, SOURCES, ContractId
from projections.auditing.finding import Finding, rule_of
from projections.calculation.fold import Calculation


class SourceRow(TypedDict):
    position: int
    file: str
    sheet: str | None
    row: int | None


class FindingRow(TypedDict):
    contract: ContractId
    code: Annotated[str, "The kind of finding"]
    severity: Annotated[str, "error, warning or note"]
    date: Annotated[date, "The day of the event, or of the deadline"]
    certificate: Annotated[int | None, "The certificate concerned"]
    recorded: Annotated[Decimal | None, NUMBER, "What the documents state: pesos, a factor or a quantity"]
    due: Annotated[Decimal | None, NUMBER, "What the rules give"]
    difference: Annotated[Decimal | None, NUMBER, "Recorded less due"]
    cause: Annotated[str | None, "The mistake that reproduces a wrong amount"]
    rule: Annotated[Text, "The rule, and its clause"]
    message: Annotated[Text, "The finding as a sentence, in English"]
    events: Annotated[list[int], "The positions that it rests on"]
    causes: Annotated[list[str], "Every mistake that reproduces a wrong amount"]
    sources: Annotated[list[SourceRow], SOURCES, "The file, sheet and row of each of those events"]
    undone: Annotated[bool, "True when a later document or refund has made it good"]
    # What those events' own documents are called, such as "Resolución 118/25".
    references: Annotated[list[str], NO_COLUMN]


def finding(one: Finding, calculation: Calculation) -> FindingRow:
    said, grounds = one.said(), one.grounds
    references = (ground.fact.ref for ground in grounds if isinstance(ground, Entry))
    return {
        "contract": calculation.terms.id,
        "code": one.code,
        "severity": one.severity,
        "date": one.date,
        "certificate": one.certificate,
        "recorded": one.recorded,
        "due": one.due,
        "difference": one.difference,
        "cause": said.cause,
        "causes": list(said.causes),
        "rule": calculation.method.inputs.memo(rule_of, calculation.signing, one.code, one.topic),
        "message": said.message,
        "events": one.events,
        "sources": [
            {"position": ground.position, "file": source.file, "sheet": source.sheet, "row": source.row}
            for ground in grounds
            if (source := ground.source)
        ],
        "undone": one.undone,
        "references": list(dict.fromkeys(filter(None, references))),
    }
