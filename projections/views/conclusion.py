"""The conclusion in words. Nothing reassuring is emphasised: only what is owed, or still wrong."""

from projections.answers.records import Record
from projections.calculation.standing.verdicts import VERDICTS
from projections.texts import Language, Text
from projections.views.blocks import Block, Paragraph
from projections.views.events import event_name

# No one document is at fault in these.
_OF_THE_ACCOUNT = ("owed-to-owner", "approved-over-due")
# The pesos of these are not those of their document.
_OF_THE_GUARANTEE = ("paid-without-guarantee", "guarantee-late")


def _excess(found: Record) -> Text:
    """Money that was only approved is never called paid."""
    amount, paid, held = found["to_recover"], found["paid_over"], ".held" * found["counts_held"]
    if paid == amount:
        return Text("conclusion.recover.paid" + held, amount=amount)
    if paid:
        return Text("conclusion.recover.partly_paid" + held, amount=amount, paid=paid)
    return Text("conclusion.recover.approved", amount=amount)


def _no_excess(found: Record) -> tuple[str, str]:
    """What it is worth that the account shows none, and the tone to say it in."""
    counts = found["coverage"]["counts"]
    if counts["unchecked"] and counts["unchecked"] == sum(counts.values()):
        return "conclusion.recover.unknown", "warning"
    if counts["unchecked"] or found["incomplete"] or found["partial"]:
        return "conclusion.recover.none_shown", "warning"
    if found["coverage"]["close_by_revision"]:
        return "conclusion.recover.none_proved", "warning"
    if found["standing_errors"]:
        return "conclusion.recover.none_on_balance", ""
    return "conclusion.recover.none" + ("" if found["payments_recorded"] else ".approved"), ""


def _to_recover(say: Language, found: Record) -> list[Paragraph]:
    if found["to_recover"]:
        said = [Paragraph(say.show(_excess(found)), "error")]
    else:
        key, tone = _no_excess(found)
        said = [Paragraph(say(key), tone)]
    others = {"uncovered": "error", "to_recognise": "warning", "rounding": "quiet"}
    return said + [
        Paragraph(say(f"conclusion.{key}", amount=found[key]), tone, 2) for key, tone in others.items() if found[key]
    ]


def _largest(say: Language, error: Record, *, with_contract: bool) -> Text:
    document = say("conclusion.account") if error["code"] in _OF_THE_ACCOUNT else event_name(say, error)
    place = f"{error['contract']}, {document}" if with_contract else document
    named = Text("conclusion.error", code=Text(f"name.{error['code']}"), place=place, day=error["date"])
    if not (difference := error["difference"]):
        return named
    if error["code"] in _OF_THE_GUARANTEE:
        return Text("conclusion.error.guarantee", error=named, amount=abs(difference))
    return Text("conclusion.error." + ("over" if difference > 0 else "under"), error=named, amount=abs(difference))


def _errors(say: Language, found: Record, *, with_contract: bool) -> list[Paragraph]:
    count, largest = found["standing_errors"], found["largest"]
    if largest:
        key = "conclusion.only" if count == 1 else "conclusion.largest" if largest["difference"] else "conclusion.first"
        said = [
            Paragraph(say("conclusion.standing", count=count), "error"),
            Paragraph(say(key, error=_largest(say, largest, with_contract=with_contract)), "error", 2),
        ]
    else:
        said = [Paragraph(say("conclusion.standing.none"))]
    if undone := found["undone_errors"]:
        said.append(Paragraph(say("conclusion.undone", count=undone), "quiet", 2))
    return said


def _checked(say: Language, found: Record) -> list[Paragraph]:
    coverage, counts = found["coverage"], found["coverage"]["counts"]
    stated, unchecked = sum(counts.values()), counts["unchecked"]
    if stated:
        said = [Paragraph(say("conclusion.checked", count=stated - unchecked, of=stated), "warning" * bool(unchecked))]
    else:
        said = [Paragraph(say("conclusion.checked.none"), "warning")]
    for verdict in filter(counts.get, VERDICTS):
        figures = {"count": counts[verdict], "amount": coverage[verdict], "by": coverage["close_by"]}
        said.append(Paragraph(say(f"conclusion.{verdict}", **figures), "", 2))
    return said + [Paragraph(say.show(text), "warning", 2) for text in found["to_bring"]]


def parts(say: Language, found: Record, *, with_contract: bool = False) -> list[list[Paragraph]]:
    """The three, each a sentence with its details."""
    return [_to_recover(say, found), _errors(say, found, with_contract=with_contract), _checked(say, found)]


def view(say: Language, found: Record, *, with_contract: bool = False) -> list[Block]:
    return [paragraph for part in parts(say, found, with_contract=with_contract) for paragraph in part]
