"""Who owes whom: the conclusion first, then the statement."""

from projections.answers.records import Record
from projections.texts import Language, Text
from projections.views.blocks import Block, Heading, Paragraph, Table, note, notice, pairs, section, table

_EVENTS_SHOWN = 15


def positions(events: list[int]) -> list[str]:
    return [f"#{position}" for position in events[:_EVENTS_SHOWN]] + ["…"] * (len(events) > _EVENTS_SHOWN)


def conclusions(account: Record) -> list[tuple[Text, str]]:
    """Sentences, each with its tone. Money that was only approved is never called paid."""
    approved = account["approved"] - account["due"]
    paid = -account["payable"] if account["payments_recorded"] else 0
    said = []
    if paid > 0:
        said.append((Text("verdict.paid_over" + ".held" * bool(account["held"]), amount=paid), "error"))
    if account["overpaid"] > max(paid, 0):
        said.append((Text("verdict.approved_over", amount=max(approved, account["overpaid"])), "error"))
    if account["underpaid"]:
        said.append((Text("verdict.under", amount=account["underpaid"]), "warning"))
    if account["uncovered"]:
        said.append((Text("verdict.uncovered", amount=account["uncovered"]), "error"))
    if not said and account["incomplete"]:
        return [(Text("verdict.unknown"), "warning")]
    return said or [(Text("verdict.right" if account["payments_recorded"] else "verdict.right.approved"), "strong")]


def shown_sides(account: Record) -> list[str]:
    paid = ["paid", *["held"] * bool(account["held"]), "payable"]
    return ["due", "approved", *(paid if account["payments_recorded"] else paid[1:-1])]


def summary(say: Language, account: Record, remarks: list[Text]) -> list[Block]:
    return [
        *(Paragraph(say.show(text), tone) for text, tone in conclusions(account)),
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
            *[say("account.line.as_stated")] * row["as_stated"],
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
        Heading(f"{answer['contract']} · {say('title.account.as_of', day=answer['as_of'])}"),
        *summary(say, answer["account"], answer["remarks"]),
        *section(say, "statement", statement(say, answer["account"], answer["lines"])),
    ]
