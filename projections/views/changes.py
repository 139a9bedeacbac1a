"""What another reading would change, and what changed between two days."""

from itertools import groupby

from projections.answers.figures import Record
from projections.auditing.finding import listing
from projections.texts import Language, Text
from projections.texts.settings import setting
from projections.views import replay
from projections.views.blocks import Block, Heading, Paragraph, Table, notice, section, table

_SIDES = ("before", "after", "change")
_MONEY = ("provisional", "definitive", "updated_amount", "guarantee_required", "due")


def readings(say: Language, comparison: Record) -> list[Block]:
    rows = [{"reading": say("compare.contract")} | comparison["totals"]]
    remarks = [Paragraph(""), Paragraph(say("compare.note"), "quiet")]
    for change in comparison["changes"]:
        signed = {key: Text("signed", number=change[key]) for key in _MONEY if change[key] is not None}
        settings = Text("as_clauses", parts=[setting(*pair) for pair in change["rules"].items()])
        reading = settings if say.spanish else change["reading"]
        rows.append({"reading": reading} | signed)
        if wanted := [(row["series"], row["period"]) for row in change["missing_indices"]]:
            remarks.append(Paragraph(say("compare.incomplete", reading=reading, wanted=listing(wanted))))
    return [table(say, rows, ("reading", *_MONEY), wrapped=["reading"]), *remarks]


def comparison_view(say: Language, comparison: Record) -> list[Block]:
    heading = Heading(f"{comparison['contract']} · {say('title.compare')} · {say.show(comparison['as_of'])}")
    return [*notice(say, comparison["notice"]), heading, *readings(say, comparison)]


def _figure(say: Language, change: Record) -> Record:
    figure, key = change["figure"], change["key"]
    name = say(f"key.{figure}")
    if key is not None:
        name = f"{say.period(key) if change['section'] == 'factors' else key} · {name}"
    values = {side: change[side] for side in ("before", "after")}
    for side, value in values.items():
        if isinstance(value, str):
            values[side] = say(f"status.{value}") if figure == "status" else say.period(value)
    return {"figure": name, **values, "change": change["change"] and Text("signed", number=change["change"])}


def _publications(say: Language, rows: list[Record]) -> Table:
    records = []
    for day, group in groupby(rows, lambda row: row["published"]):
        published = list(group)
        revised = sum(row["revision"] for row in published)
        periods = [say.period(period) for period in sorted({row["period"] for row in published})]
        records.append(
            {
                "published": day,
                "event": say("diff.published", new=len(published) - revised, revised=revised, periods=periods),
            }
        )
    return table(say, records, ("published", "event"), wrapped=["event"])


def diff_view(say: Language, diff: Record) -> list[Block]:
    blocks = [
        Paragraph(f"{diff['contract']} · {say('title.diff', start=diff['from'], end=diff['to'])}", "strong"),
        *notice(say, diff["notice"]),
        *([] if diff["changes"] else [Paragraph(say("diff.none"))]),
    ]
    for name, group in groupby(diff["changes"], lambda change: change["section"]):
        rows = [_figure(say, change) for change in group]
        blocks += section(say, name, table(say, rows, ("figure", *_SIDES), wrapped=["figure"], figures=_SIDES))
    findings = [
        Paragraph(say("diff.appeared", message=one["message"]), one["severity"]) for one in diff["new_findings"]
    ]
    findings += [Paragraph(say("diff.cleared", message=one["message"]), "quiet") for one in diff["cleared_findings"]]
    return [
        *blocks,
        *section(say, "events", replay.timeline(say, diff["events"])),
        *section(say, "publications", _publications(say, diff["publications"])),
        *(section(say, "findings", *findings) if findings else []),
    ]
