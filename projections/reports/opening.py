"""What a report opens with: its notices, the conclusion and the account."""

from typing import NamedTuple

from ledger.domain.regimes import preset
from ledger.wording import Language, Text
from projections.answers import account
from projections.answers.calendar_listings import calendar_warning
from projections.answers.conclusion import Conclusion
from projections.answers.headings import heading
from projections.calculation.fold import Calculation
from projections.texts.labels import LABELS
from projections.views import account as views
from projections.views import conclusion
from projections.views.blocks import Paragraph

# What names the parts of a report's provenance.
STAMPS = {
    "as_of": Text("As of"),
    "position": Text("Ledger position"),
    "version": Text("Version"),
    "seal": Text("Seal"),
    "command": Text("Command"),
}


class Card(NamedTuple):
    label: str
    amount: str
    # "owed", "alarm" or none.
    tone: str = ""


class Opening(NamedTuple):
    conclusion: list[list[Paragraph]]
    cards: list[Card]
    remarks: list[str]


def notices(calculation: Calculation) -> list[Text]:
    extract = (
        Text(
            "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show what was left "
            "out."
        )
        if calculation.book.log.extract
        else None
    )
    said = (extract, heading(calculation)["notice"], calendar_warning(calculation))
    return [one for one in said if one]


def regime(say: Language, calculation: Calculation) -> str:
    """Its name means nothing to a court, so it goes with the text that it follows."""
    one = preset(calculation.terms.regime)
    return f"{one.cited_as.rstrip(',')} ({one.name})"


def opening(say: Language, calculation: Calculation, concluded: Conclusion) -> Opening:
    totals = account.totals(calculation)
    cards = [Card(say(LABELS[side]), say.pesos(amount)) for side, amount in views.shown_sides(totals).items()]
    if totals["payments_recorded"] and (payable := totals["payable"]):
        label, tone = (
            (Text("Payable"), "owed")
            if payable > 0
            else (Text("Owed by the contractor"), "alarm" * bool(concluded["paid_over"]))
        )
        cards[-1] = Card(say(label), say.pesos(abs(payable)), tone)
    return Opening(conclusion.parts(say, concluded), cards, [say.show(text) for text in account.remarks(calculation)])
