"""Findings: the money first, then each one by severity and size."""

from collections.abc import Iterable

from ledger.entries import Entry
from ledger.values import Fact
from projections.answers.records import Record
from projections.texts import Language, Text
from projections.views import account
from projections.views.blocks import Block, Heading, Paragraph, note, notice, pairs, table
from projections.views.replay import event_name

_ROWS_SHOWN = 8


def name(say: Language, code: str) -> str:
    """Of a code, a cause, or a pair of causes."""
    return "+".join(say(f"name.{part}") for part in code.split("+"))


def headline(say: Language, finding: Record, *, with_contract: bool = False) -> str:
    parts = [
        say(f"severity.{finding['severity']}").upper(),
        name(say, finding["code"]),
        finding["cause"] and name(say, finding["cause"]),
    ]
    parts += [finding["contract"] if with_contract else None, say.show(finding["date"])]
    return " · ".join(part for part in parts if part)


def named(say: Language, entry: Entry[Fact]) -> str:
    return event_name(say, entry.fact.__dict__ | {"event": entry.fact.TOPIC})


def sources(finding: Record) -> list[Text]:
    """Each file and sheet, with its rows."""
    places: dict[tuple[str, str | None], dict[int, None]] = {}
    for one in finding["sources"]:
        places.setdefault((one["file"], one["sheet"]), {}).update({one["row"]: None} if one["row"] else {})
    said = []
    for (file, sheet), rows in places.items():
        place = Text("source.sheet", file=file, sheet=sheet) if sheet else Text("as_is", text=file)
        listed = [*list(rows)[:_ROWS_SHOWN], *["…"] * (len(rows) > _ROWS_SHOWN)]
        said.append(Text("source.rows" if len(rows) > 1 else "source.row", place=place, rows=listed) if rows else place)
    return said


def grounds(say: Language, finding: Record) -> list[str]:
    said = [
        say("findings.rule", rule=finding["rule"]),
        say("findings.events", events=account.positions(finding["events"])),
    ]
    return said + [say("findings.sources", sources=sources(finding))] * bool(finding["sources"])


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


def _accounts(say: Language, audit: Record) -> list[Block]:
    """The totals, and the contracts behind them."""
    rows = [row for row in audit["accounts"] if row["overpaid"] or row["underpaid"]]
    blocks: list[Block] = [pairs(say, {key: audit[key] for key in ("overpaid", "underpaid")})]
    if rows:
        rows.sort(key=lambda row: (row["overpaid"], row["underpaid"]), reverse=True)
        blocks.append(table(say, rows, ("contract", "overpaid", "underpaid"), optional=("overpaid", "underpaid")))
    if incomplete := [row["contract"] for row in audit["accounts"] if row["incomplete"]]:
        named = incomplete[:_ROWS_SHOWN] + ["…"] * (len(incomplete) > _ROWS_SHOWN)
        blocks.append(Paragraph(say("account.incomplete.many", contracts=named), "quiet"))
    return blocks


def misstated(say: Language, audit: Record) -> list[Block]:
    over, under = audit["overstated"], audit["understated"]
    return [Paragraph(say("account.misstated", over=over, under=under), "quiet")] if over or under else []


def view(say: Language, audit: Record) -> list[Block]:
    contract, title = audit["contract"], say("title.audit", day=audit["as_of"])
    return [
        *notice(say, audit["notice"]),
        *note(say, audit),
        Heading(f"{contract} · {title}" if contract else title),
        *(account.summary(say, audit["account"], audit["account_remarks"]) if contract else _accounts(say, audit)),
        Paragraph(""),
        Paragraph(say("findings.count", **audit["finding_counts"]), "strong"),
        *misstated(say, audit),
        *listed(say, audit["findings"], with_contract=contract is None),
    ]
