"""How a figure that the rules leave unrounded is shown."""

from decimal import Decimal

from ledger.domain.values import WIDE
from ledger.wording import Text

_LEGIBLE = Decimal("1e-8")


def legible(figure: Decimal) -> Decimal | Text:
    """One that runs past eight places is cut there, and marked."""
    return Text("{number:long}", number=figure) if figure != figure.quantize(_LEGIBLE, None, WIDE) else figure
