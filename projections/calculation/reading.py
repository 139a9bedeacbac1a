"""How a contract is read: its rules, and the mistakes that a diagnosis may put in."""

from decimal import Decimal
from typing import NamedTuple

from ledger.rules import Rules
from ledger.terms import Terms


class Reading(NamedTuple):
    rules: Rules
    base_month: str
    advance_share: Decimal
    index_shift: int = 0
    rate_shift: int = 0
    financial_cost: bool = True
    advance_frozen: bool = True
    full_share: bool = False
    compounded: bool = False
    # Redeterminations that stay admissible, though the mistake would put them under the threshold.
    admitted: frozenset[int] = frozenset()


def reading_of(terms: Terms) -> Reading:
    rules = terms.resolved_rules()
    return Reading(rules, terms.base_month(rules) or "", terms.advance_share)
