"""Who owes whom: the conclusion first, then the statement."""

from ledger.wording import Language, Text
from projections.answers.records import Record
from projections.views import conclusion
from projections.views.blocks import Block, Heading, Paragraph, Table, note, notice, pairs, section, table

_EVENTS_SHOWN = 15


def positions(events: list[int]) -> list[str]:
    return [f"#{position}" for position in events[:_EVENTS_SHOWN]] + ["…"] * (len(events) > _EVENTS_SHOWN)


def shown_sides(account: Record) -> list[str]:
    paid = ["paid", *["held"] * bool(account["held"]), "payable"]
    return ["due", "approved", *(paid if account["payments_recorded"] else paid[1:-1])]


def summary(say: Language, account: Record, remarks: list[Text]) -> list[Block]:
    return [
        pairs(say, {key: account[key] for key in shown_sides(account)}),
        *(Paragraph(say.show(text), "quiet") for text in remarks),
    ]


def statement(say: Language, account: Record, lines: list[Record]) -> Table:
    sides = ["due", "approved", *["paid"] * account["payments_recorded"]]
    rows = [row | {side: row[side] or "" for side in (*sides, "held")} for row in lines]
    keys = ("line", "concept", *sides, "held", *(f"running_{side}" for side in sides))
    shown = table(
        say,
        rows,
        keys,
        optional=["held"],
        wrapped=["concept"],
        figures=(*sides, "held"),
        summed=(*sides, "held"),
        named_by=2,
    )
    shown.details = {
        index: [
            say.show(row["date"]),
            *[say("not checked")] * row["as_stated"],
            " ".join(positions(row["events"])),
        ]
        for index, row in enumerate(lines)
    }
    shown.indent = 5
    return shown


def view(say: Language, answer: Record) -> list[Block]:
    return [
        *notice(say, answer["notice"]),
        *note(say, answer),
        Heading(f"{answer['contract']} · {say('Account as of {day}', day=answer['as_of'])}"),
        *conclusion.view(say, answer["conclusion"]),
        Paragraph(""),
        *summary(say, answer["account"], answer["remarks"]),
        *section(say, Text("Line by line"), statement(say, answer["account"], answer["lines"])),
    ]
