"""What is waiting to be done."""

from collections.abc import Sequence

from ledger.wording import Language, Text
from projections.answers.agenda_items import TASK_NAMES, AgendaItem
from projections.views.blocks import BLANK, Block, Column, Paragraph, Table, notice


def view(
    say: Language, items: Sequence[AgendaItem], days: int, examples: Text | None, *, with_contract: bool
) -> list[Block]:
    if not items:
        said = say("Nothing is waiting, and no deadline is near. Days looked ahead: {days}.", days=days)
        return [*notice(say, examples), Paragraph(said)]
    columns = [Column(say("Day")), Column(say("Task"), wraps=True), Column(say("Amount"), numeric=True)]
    rows = [[say.show(one["day"]), say(TASK_NAMES[one["task"]]), say.show(one["amount"]) or BLANK] for one in items]
    if with_contract:
        columns.insert(1, Column(say("Contract")))
        for row, one in zip(rows, items, strict=True):
            row.insert(1, one["contract"])
    details = {index: [say(one["message"])] for index, one in enumerate(items)}
    return [*notice(say, examples), Table(columns, rows, details=details, indent=2, keys=len(columns) - 1)]
