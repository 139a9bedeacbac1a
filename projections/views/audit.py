"""Findings: the conclusion first, then each one by severity and size."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from ledger.wording import Language, Text
from projections.answers.findings import FindingRow
from projections.answers.portfolio import Audit, ContractAudit, PortfolioAudit
from projections.views import account, conclusion
from projections.views.abridging import abridged
from projections.views.blocks import Block, Heading, Paragraph, note, notice, table
from projections.views.codes import NAMES
from projections.views.events import event_name

_ROWS_SHOWN = 8
# Of one contract's warnings or notes with one code.
_ALIKE_SHOWN = 3
SEVERITY_NAMES = {
    "error": Text("error"),
    "warning": Text("warning"),
    "note": Text("note"),
}


def name(say: Language, code: str) -> str:
    """Of a code, a cause, or a pair of causes."""
    return "+".join(say(NAMES[part]) for part in code.split("+"))


def severity(finding: FindingRow) -> Text:
    named = SEVERITY_NAMES[finding["severity"]]
    return Text("{severity}, undone", severity=named) if finding["undone"] else named


def tone(finding: FindingRow) -> str:
    """What was made good is not red."""
    return "undone" if finding["undone"] else finding["severity"]


def headline(say: Language, finding: FindingRow, *, with_contract: bool = False) -> str:
    parts = [
        say.show(severity(finding)).upper(),
        name(say, finding["code"]),
        finding["cause"] and name(say, finding["cause"]),
    ]
    parts += [finding["contract"] if with_contract else None, say.show(finding["date"])]
    return " · ".join(part for part in parts if part)


def named(say: Language, entry: Entry[Fact]) -> str:
    return event_name(say, entry.fact.__dict__ | {"event": entry.fact.TOPIC})


def sources(finding: FindingRow) -> list[Text]:
    """Each file and sheet, with its rows."""
    places: dict[tuple[str, str | None], dict[int, None]] = {}
    for one in finding["sources"]:
        places.setdefault((one["file"], one["sheet"]), {}).update({one["row"]: None} if one["row"] else {})
    said = []
    for (file, sheet), rows in places.items():
        where = Text("{file}, sheet {sheet}", file=file, sheet=sheet) if sheet else Text("{text}", text=file)
        listed = [*list(rows)[:_ROWS_SHOWN], *["…"] * (len(rows) > _ROWS_SHOWN)]
        said.append(
            (
                Text("{place}, rows {rows}", place=where, rows=listed)
                if len(rows) > 1
                else Text("{place}, row {rows}", place=where, rows=listed)
            )
            if rows
            else where
        )
    return said


def grounds(say: Language, finding: FindingRow) -> list[str]:
    """What the case file calls the documents comes before what the ledger does."""
    said = []
    if references := finding["references"]:
        shown = references if len(references) <= _ROWS_SHOWN else [*references[:_ROWS_SHOWN], "…"]
        said.append(say("Documents: {references:clauses}", references=shown))
    said.append(say("Rule: {rule}", rule=finding["rule"]))
    said.append(say("Events: {events}", events=account.positions(finding["events"])))
    if finding["sources"]:
        said.append(say("Sources: {sources:clauses}", sources=sources(finding)))
    return said


def listed(say: Language, findings: Iterable[FindingRow], *, with_contract: bool = False) -> list[Block]:
    blocks: list[Block] = []
    for finding in findings:
        blocks += [
            Paragraph(""),
            Paragraph(headline(say, finding, with_contract=with_contract), tone(finding)),
            Paragraph(say.show(finding["message"]), indent=2),
            *(Paragraph(line, "quiet", 2) for line in grounds(say, finding)),
        ]
    return blocks


def _abridged(say: Language, findings: list[FindingRow], *, with_contract: bool) -> list[Block]:
    """Every error, and the largest few of each other kind."""
    seen, shown = Counter[tuple[str, str, str]](), []
    for one in findings:
        seen[kind := (one["contract"], one["severity"], one["code"])] += 1
        if one["severity"] == "error" or seen[kind] <= _ALIKE_SHOWN:
            shown.append(one | {"message": abridged(one["message"])})
    blocks = listed(say, shown, with_contract=with_contract)
    if left := Counter(one["code"] for one in findings) - Counter(one["code"] for one in shown):
        kinds = [f"{name(say, code)} ({count})" for code, count in left.items()]
        blocks += [
            Paragraph(""),
            Paragraph(say("More warnings and notes like these, which --all shows: {kinds}.", kinds=kinds), "quiet"),
        ]
    return blocks


def _contracts(say: Language, audit: Audit) -> list[Block]:
    """Those behind the conclusion."""
    keys = ("to_recover", "to_recognise", "standing_errors", "unchecked")
    behind: list[tuple[str, tuple[Decimal, Decimal, int, Decimal]]] = []
    for row in audit["accounts"]:
        own = row["conclusion"]
        figures = own["to_recover"], own["to_recognise"], own["standing_errors"], own["coverage"]["unchecked"]
        if any(figures):
            behind.append((row["contract"], figures))
    behind.sort(key=lambda pair: pair[1], reverse=True)
    rows = [{"contract": contract, **dict(zip(keys, figures, strict=True))} for contract, figures in behind]
    return [table(say, rows, ("contract", *keys), optional=keys)] if rows else []


def misstated(say: Language, over: Decimal, under: Decimal, in_payments: Decimal) -> list[Block]:
    """Payments are said apart: an excess that was approved and then paid is one sum."""
    said = []
    if over != in_payments or under:
        sentence = Text(
            "Wrong statements, one by one, undone or not: {over:pesos} too much and {under:pesos} too little."
        )
        said.append(sentence.filled(over=over - in_payments, under=under))
    if in_payments:
        said.append(Text("Paid over what was payable, undone or not: {paid:pesos}.", paid=in_payments))
        if over != in_payments:
            said.append(Text("It may be the same money, so the two are not to be added."))
    return [Paragraph(say.sentences(said), "quiet")] if said else []


def view(say: Language, audit: ContractAudit | PortfolioAudit, *, whole: bool) -> list[Block]:
    contract, title = audit["contract"], say("Audit as of {day}", day=audit["as_of"])
    if audit["contract"] is None:
        own_note, figures = None, _contracts(say, audit)
    else:
        own_note, figures = audit["note"], account.summary(say, audit["account"], audit["account_remarks"])
    return [
        *notice(say, audit["notice"]),
        *note(say, own_note),
        Heading(f"{contract} · {title}" if contract else title),
        *conclusion.view(say, audit["conclusion"], with_contract=contract is None),
        *([Paragraph(""), *figures] if figures else []),
        Paragraph(""),
        Paragraph(say("Errors: {error} · warnings: {warning} · notes: {note}", **audit["finding_counts"])),
        *misstated(say, audit["overstated"], audit["understated"], audit["overstated_in_payments"]),
        *(listed if whole else _abridged)(say, audit["findings"], with_contract=contract is None),
    ]
