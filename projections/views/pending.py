"""What would be due on the as-of day, for documents that are not on record."""

from ledger.wording import Language, Text
from projections.answers.pending import Lacking, Pending, PendingAdjustment, PendingDefinitive, PendingRedetermination
from projections.views.blocks import BLANK, Block, Paragraph, Table, section, table


def caveat(row: Lacking, *, is_worked_out: bool) -> Text | None:
    if row["needs"] is None:
        return None
    if is_worked_out:
        return Text("The ledger lacks indices or documents that may change it.")
    if row["missing_indices"]:
        return Text("It waits for the indices of {month:period}.", month=row["missing_indices"][0]["period"])
    if row["needs"] == "factor":
        return Text("It follows from the factor that its document will state.")
    return Text("It cannot be worked out with the documents on record.")


def remarks(row: PendingAdjustment | PendingRedetermination) -> list[Text]:
    """What a figure rests on, or waits for."""
    said = []
    if row["fallback"]:
        said.append(Text("That is with the indices of {month:period}, the last held.", month=row["index_month"]))
    if lacking := caveat(row, is_worked_out=row["factor"] is not None):
        said.append(lacking)
    return said


def _adjustments(say: Language, rows: list[PendingAdjustment]) -> Table:
    records = [
        {
            **row,
            "certificate": row["certificate"] or say("Advance"),
            "amount": BLANK if row["amount"] is None else row["amount"],
        }
        for row in rows
    ]
    shown = table(say, records, ("certificate", "period", "factor", "amount"), named_by=2)
    shown.details = {index: [say(one) for one in remarks(row)] for index, row in enumerate(rows)}
    shown.indent = 2
    return shown


def redetermination(row: PendingRedetermination) -> Text:
    if row["admissible"]:
        sentence = Text("Redetermination {number}, for {period:period}, would have a factor of {factor}.")
    elif row["admissible"] is None:
        sentence = Text("Redetermination {number}, for {period:period}, cannot be worked out yet.")
    else:
        sentence = Text("Redetermination {number}, for {period:period}, would move no price.")
    said = [sentence.filled(**row)]
    if row["amount"]:
        said.append(Text("It would add {amount:pesos} to the contract.", amount=row["amount"]))
    if row["difference"]:
        said.append(Text("Certificates already issued would change by {amount:pesos}.", amount=row["difference"]))
    return Text("{parts:sentences}", parts=[*said, *remarks(row)])


def definitive(row: PendingDefinitive) -> Text:
    said = []
    if row["amount"] is not None:
        sentence = Text("A definitive redetermination up to {period:period} would have a balance of {amount:pesos}.")
        said.append(sentence.filled(**row))
    if left := row["certificates_left"]:
        said.append(Text("These certificates cannot be settled yet: {numbers}.", numbers=left))
    elif lacking := caveat(row, is_worked_out=row["amount"] is not None):
        said.append(lacking)
    return Text("{parts:sentences}", parts=said)


def view(say: Language, pending: Pending) -> list[Block]:
    advance, rows = pending["advance_redetermination"], pending["adjustments"]
    blocks: list[Block] = []
    if adjustments := [advance, *rows] if advance else rows:
        blocks += [Paragraph(say("Provisional adjustments:")), _adjustments(say, adjustments)]
    if coming := pending["redetermination"]:
        blocks.append(Paragraph(say(redetermination(coming))))
    if final := pending["definitive"]:
        blocks.append(Paragraph(say(definitive(final))))
    return section(say, Text("Due, and not yet recorded"), *blocks) if blocks else []
