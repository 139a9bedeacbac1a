"""How a contract is read: its rules, and the mistakes that a diagnosis may put in."""

from decimal import Decimal

from msgspec import Struct

from ledger.domain import limits
from ledger.domain.rules import Rules
from ledger.domain.terms import Terms
from projections.calculation.publication_days import ASSUMED_OUT, Lag

# For a partial file that gives no day of the bid. No month comes too soon after it.
_UNKNOWN_BASE = f"{limits.FIRST_YEAR}-01"


class Reading(Struct, frozen=True, cache_hash=True):
    rules: Rules
    base_month: str
    advance_share: Decimal
    index_shift: int = 0
    rate_shift: int = 0
    financial_cost: bool = True
    freezes_advance: bool = True
    # In place of the provisional share of the rules.
    provisional_share: Decimal | None = None
    compounded: bool = False
    stand_ins_out: Lag = ASSUMED_OUT
    # Redeterminations that stay admissible, though the mistake would put them under the threshold.
    admitted: frozenset[int] = frozenset()


def reading_of(terms: Terms) -> Reading:
    rules = terms.resolved_rules()
    return Reading(rules, terms.base_month(rules) or _UNKNOWN_BASE, terms.advance_share)
