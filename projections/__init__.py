"""What follows from a ledger's events. See docs/python.md."""

from projections.api import audit, replay

__all__ = ["audit", "replay"]
