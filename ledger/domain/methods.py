"""What each method of adjusting prices asks of a contract's terms and events."""

from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

MethodName = Literal["monthly", "stepped", "itemised"]


class Method(Struct, frozen=True):
    name: MethodName
    # Its factor comes from a formula, with its financial cost.
    has_formula: bool = False
    # A contract may list items and markups, and its events their quantities.
    takes_items: bool = False
    # It must list them, and its certificates state quantities instead of an amount.
    needs_items: bool = False
    has_redeterminations: bool = False
    # Each certificate is priced, and later settled, by a factor of its own.
    has_certificate_factors: bool = False

    def for_contract(self, *, has_items: bool) -> "Method":
        """Where items are optional, a contract goes by them wholly or not at all."""
        if self.takes_items and not self.needs_items:
            return replace(self, takes_items=has_items, needs_items=has_items)
        return self


METHODS: dict[str, Method] = {
    "monthly": Method("monthly", has_formula=True, has_certificate_factors=True),
    "stepped": Method("stepped", has_formula=True, takes_items=True, has_redeterminations=True),
    "itemised": Method("itemised", takes_items=True, needs_items=True, has_redeterminations=True),
}
EVERY_METHOD = tuple(METHODS)
WITH_FORMULA = tuple(name for name, method in METHODS.items() if method.has_formula)
WITH_REDETERMINATIONS = tuple(name for name, method in METHODS.items() if method.has_redeterminations)
