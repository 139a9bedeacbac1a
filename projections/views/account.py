"""Who owes whom: the conclusion first, then the statement."""

from decimal import Decimal

from ledger.wording import Language, Text
from projections.answers.account import AccountTotals, StatementLine
from projections.answers.contracts import Statement
from projections.views import conclusion
from projections.views.blocks import Block, Heading, Paragraph, Table, note, notice, pairs, section, table

_EVENTS_SHOWN = 15


def positions(events: list[int]) -> list[str]:
    return [f"#{position}" for position in events[:_EVENTS_SHOWN]] + ["…"] * (len(events) > _EVENTS_SHOWN)


def shown_sides(account: AccountTotals) -> dict[str, Decimal]:
    sides = {"due": account["due"], "approved": account["approved"]}
    held = {"held": account["held"]} if account["held"] else {}
    if account["payments_recorded"]:
        return {**sides, "paid": account["paid"], **held, "payable": account["payable"]}
    return sides | held


def summary(say: Language, account: AccountTotals, remarks: list[Text]) -> list[Block]:
    return [
        pairs(say, shown_sides(account)),
        *(Paragraph(say.show(text), "quiet") for text in remarks),
    ]


def statement(say: Language, account: AccountTotals, lines: list[StatementLine]) -> Table:
    sides = ["due", "approved", *["paid"] * account["payments_recorded"]]
    rows = [{**row, **{side: row.get(side) or "" for side in (*sides, "held")}} for row in lines]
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


def view(say: Language, answer: Statement) -> list[Block]:
    return [
        *notice(say, answer["notice"]),
        *note(say, answer["note"]),
        Heading(f"{answer['contract']} · {say('Account as of {day}', day=answer['as_of'])}"),
        *conclusion.view(say, answer["conclusion"]),
        Paragraph(""),
        *summary(say, answer["account"], answer["remarks"]),
        *section(say, Text("Line by line"), statement(say, answer["account"], answer["lines"])),
    ]
