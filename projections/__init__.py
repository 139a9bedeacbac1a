"""What follows from a ledger's events. See docs/python.md."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["audit", "replay"]

if TYPE_CHECKING:
    from projections.api import audit, replay
else:

    def __getattr__(name: str) -> object:
        """Loaded on first use, since every command imports some part of this package and none needs these."""
        if name not in __all__:
            raise AttributeError(name)
        return getattr(import_module("projections.api"), name)
