"""What both reports call something that was advanced."""

from ledger.wording import Text
from projections.calculation.work.advances import Advance


def advance_name(advance: Advance) -> Text:
    return Text("Stockpile of {day}", day=advance.stockpile.fact.date) if advance.stockpile else Text("Advance")
