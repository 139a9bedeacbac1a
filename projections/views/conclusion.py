"""The conclusion in words. Nothing reassuring is emphasised: only what is owed, or still wrong."""

from ledger.wording import Language, Text
from projections.answers.conclusion import Conclusion, NamedError
from projections.calculation.standing.verdicts import VERDICTS
from projections.views.blocks import Block, Paragraph
from projections.views.codes import NAMES
from projections.views.events import event_name

# No one document is at fault in these.
_OF_THE_ACCOUNT = ("owed-to-owner", "approved-over-due")
# The pesos of these are not those of their document.
_OF_THE_GUARANTEE = ("paid-without-guarantee", "guarantee-late")
_BY_VERDICT = {
    "exact": Text("Exact: {count}, for {amount:pesos}."),
    "close": Text("Close: {count}, for {amount:pesos} ({by:signed} against what is due)."),
    "wrong": Text("Wrong: {count}, for {amount:pesos}."),
    "unchecked": Text("Unchecked: {count}, for {amount:pesos}."),
}


def _excess(found: Conclusion) -> Text:
    """Money that was only approved is never called paid."""
    amount, paid, held = found["to_recover"], found["paid_over"], found["counts_held"]
    if paid == amount:
        if held:
            return Text("To recover: {amount:pesos}, paid or held as fondo de reparo over what is due.", amount=amount)
        return Text("To recover: {amount:pesos}, paid over what is due.", amount=amount)
    if paid:
        if held:
            return Text(
                "To recover: {amount:pesos} over what is due, of which {paid:pesos} is paid or held as fondo de "
                "reparo and the rest only approved.",
                amount=amount,
                paid=paid,
            )
        return Text(
            "To recover: {amount:pesos} over what is due, of which {paid:pesos} is paid and the rest only approved.",
            amount=amount,
            paid=paid,
        )
    if found["is_owed"]:
        return Text("To recover or withhold: {amount:pesos}, with fines and what was advanced counted.", amount=amount)
    return Text("To recover or withhold: {amount:pesos}, approved over what is due.", amount=amount)


def _no_excess(found: Conclusion) -> tuple[Text, str]:
    """What it is worth that the account shows none, and the tone to say it in."""
    counts = found["coverage"]["counts"]
    if counts["unchecked"] and counts["unchecked"] == sum(counts.values()):
        return Text("To recover: not known, as no stated amount could be checked."), "warning"
    if counts["unchecked"] or found["incomplete"] or found["partial"]:
        return Text("To recover: nothing shows in what could be checked, which is not all."), "warning"
    if found["coverage"]["close_by_revision"]:
        return Text(
            "To recover: nothing is proved, but some amounts agree only within what an index's revision could explain."
        ), "warning"
    if found["standing_errors"]:
        return Text("To recover: nothing on the account's balance, which does not clear the errors."), ""
    if found["payments_recorded"]:
        return Text("To recover: nothing stands approved or paid over what is due."), ""
    return Text("To recover: nothing stands approved over what is due."), ""


def _to_recover(say: Language, found: Conclusion) -> list[Paragraph]:
    if found["to_recover"]:
        said = [Paragraph(say.show(_excess(found)), "error")]
    else:
        sentence, tone = _no_excess(found)
        said = [Paragraph(say(sentence), tone)]
    others = [
        (found["uncovered"], Text("{amount:pesos} of work is certified beyond the contract."), "error"),
        (found["to_recognise"], Text("{amount:pesos} is due and has been neither approved nor paid."), "warning"),
        (found["rounding"], Text("A difference of {amount:pesos} is rounding."), "quiet"),
    ]
    return said + [Paragraph(say(sentence, amount=amount), tone, 2) for amount, sentence, tone in others if amount]


def _largest(say: Language, error: NamedError, *, with_contract: bool) -> Text:
    document = say("the account as a whole") if error["code"] in _OF_THE_ACCOUNT else event_name(say, error)
    place = f"{error['contract']}, {document}" if with_contract else document
    named = Text("“{code}” ({place}, {day})", code=NAMES[error["code"]], place=place, day=error["date"])
    if not (difference := error["difference"]):
        return named
    if error["code"] in _OF_THE_GUARANTEE:
        return Text("{error}: the guarantee lacked {amount:pesos}", error=named, amount=abs(difference))
    if difference > 0:
        return Text("{error}: {amount:pesos} too much", error=named, amount=abs(difference))
    return Text("{error}: {amount:pesos} too little", error=named, amount=abs(difference))


def _errors(say: Language, found: Conclusion, *, with_contract: bool) -> list[Paragraph]:
    count, largest = found["standing_errors"], found["largest"]
    if largest:
        if count == 1:
            sentence = Text("It is {error}.")
        elif largest["difference"]:
            sentence = Text("The largest is {error}.")
        else:
            sentence = Text("The first is {error}.")
        said = [
            Paragraph(say("Errors that still stand: {count}.", count=count), "error"),
            Paragraph(say(sentence, error=_largest(say, largest, with_contract=with_contract)), "error", 2),
        ]
    else:
        said = [Paragraph(say("Errors that still stand: none found."))]
    if undone := found["undone_errors"]:
        said.append(Paragraph(say("Undone by a later document or refund: {count}.", count=undone), "quiet", 2))
    return said


def _checked(say: Language, found: Conclusion) -> list[Paragraph]:
    coverage, counts = found["coverage"], found["coverage"]["counts"]
    stated, unchecked = sum(counts.values()), counts["unchecked"]
    if stated:
        said = [
            Paragraph(
                say("Stated amounts checked: {count} of {of}.", count=stated - unchecked, of=stated),
                "warning" * bool(unchecked),
            )
        ]
    else:
        said = [Paragraph(say("Stated amounts checked: none, as no document states one to check."), "warning")]
    for verdict in filter(counts.get, VERDICTS):
        figures = {"count": counts[verdict], "amount": coverage[verdict], "by": coverage["close_by"]}
        said.append(Paragraph(say(_BY_VERDICT[verdict], **figures), "", 2))
    return said + [Paragraph(say.show(text), "warning", 2) for text in found["to_bring"]]


def parts(say: Language, found: Conclusion, *, with_contract: bool = False) -> list[list[Paragraph]]:
    """The three, each a sentence with its details."""
    return [_to_recover(say, found), _errors(say, found, with_contract=with_contract), _checked(say, found)]


def view(say: Language, found: Conclusion, *, with_contract: bool = False) -> list[Block]:
    return [paragraph for part in parts(say, found, with_contract=with_contract) for paragraph in part]
