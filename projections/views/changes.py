"""What another reading would change, and what changed between two days."""

from decimal import Decimal
from itertools import groupby
from typing import Final

from ledger.wording import Language, Text
from projections.answers.compare import Comparison
from projections.answers.diff import Change, Diff, NewPublication
from projections.auditing.finding import listing
from projections.texts.figures import legible
from projections.texts.labels import LABELS, STATUSES
from projections.texts.settings import setting
from projections.views import replay
from projections.views.blocks import Block, Heading, Paragraph, Table, notice, section, table

_SIDES = ("before", "after", "change")
_MONEY: Final = ("provisional", "definitive", "updated_amount", "guarantee_required", "due")
_DATED = ("factors", "stockpile_redeterminations")
_SECTIONS = {
    "balance": Text("Balance"),
    "account": Text("Account", context="title"),
    "guarantee": Text("Guarantee"),
    "definitive": Text("Definitive redetermination"),
    "term": Text("Term"),
    "factors": Text("FRi history"),
    "certificates": Text("Certificates"),
    "redeterminations": Text("Redeterminations"),
    "items": Text("Items"),
    "units": Text("In units"),
    "advance_redetermination": Text("Redetermination of the advance"),
    "stockpile_redeterminations": Text("Redeterminations of stockpiles"),
}


def readings(say: Language, comparison: Comparison) -> list[Block]:
    rows: list[dict[str, object]] = [{"reading": say("as the contract stands"), **comparison["totals"]}]
    remarks = [
        Paragraph(""),
        Paragraph(say("The first row gives the totals; each other row, what its reading adds to them."), "quiet"),
    ]
    for change in comparison["changes"]:
        signed = {key: Text("{number:signed}", number=change[key]) for key in _MONEY if change[key] is not None}
        settings = Text("{parts:clauses}", parts=[setting(*pair) for pair in change["rules"].items()])
        reading = settings if say.spanish else change["reading"]
        rows.append({"reading": reading, **signed})
        if wanted := [(row["series"], row["period"]) for row in change["missing_indices"]]:
            remarks.append(
                Paragraph(
                    say("{reading}: not worked out, for want of {wanted}.", reading=reading, wanted=listing(wanted))
                )
            )
    return [table(say, rows, ("reading", *_MONEY), wrapped=["reading"]), *remarks]


def comparison_view(say: Language, comparison: Comparison) -> list[Block]:
    heading = Heading(
        f"{comparison['contract']} · {say('What other readings would change')} · {say.show(comparison['as_of'])}"
    )
    return [
        *notice(say, comparison["notice"]),
        heading,
        *readings(say, comparison),
        Paragraph(say("Nothing is stored."), "quiet"),
    ]


def _figure(say: Language, change: Change) -> dict[str, object]:
    figure, key = change["figure"], change["key"]
    name = say(LABELS[figure])
    if key is not None:
        name = f"{say.period(key) if change['section'] in _DATED else key} · {name}"
    values = {side: change[side] for side in ("before", "after")}
    for side, value in values.items():
        if isinstance(value, str):
            values[side] = say(STATUSES[value]) if figure == "status" else say.period(value)
        elif isinstance(value, Decimal):
            values[side] = legible(value)
    if moved := change["change"]:
        values["change"] = ("+" if moved > 0 else "") + say.show(legible(moved))
    return {"figure": name, "change": moved, **values}


def _publications(say: Language, rows: list[NewPublication]) -> Table:
    records = []
    for day, group in groupby(rows, lambda row: row["published"]):
        published = list(group)
        revised = sum(row["revision"] for row in published)
        periods = [say.period(period) for period in sorted({row["period"] for row in published})]
        records.append(
            {
                "published": day,
                "event": say(
                    "{new} new and {revised} revised, for {periods}",
                    new=len(published) - revised,
                    revised=revised,
                    periods=periods,
                ),
            }
        )
    return table(say, records, ("published", "event"), wrapped=["event"])


def diff_view(say: Language, diff: Diff) -> list[Block]:
    blocks = [
        Paragraph(f"{diff['contract']} · {say('From {start} to {end}', start=diff['from'], end=diff['to'])}", "strong"),
        *notice(say, diff["notice"]),
        *([] if diff["changes"] else [Paragraph(say("No figure changed."))]),
    ]
    for name, group in groupby(diff["changes"], lambda change: change["section"]):
        rows = [_figure(say, change) for change in group]
        blocks += section(
            say, _SECTIONS[name], table(say, rows, ("figure", *_SIDES), wrapped=["figure"], figures=_SIDES)
        )
    findings = [
        Paragraph(say("New: {message}", message=one["message"]), one["severity"]) for one in diff["new_findings"]
    ]
    findings += [
        Paragraph(say("Cleared: {message}", message=one["message"]), "quiet") for one in diff["cleared_findings"]
    ]
    return [
        *blocks,
        *section(say, Text("Events"), replay.timeline(say, diff["events"])),
        *section(say, Text("Index publications that bear on it"), _publications(say, diff["publications"])),
        *(section(say, Text("Findings"), *findings) if findings else []),
    ]
