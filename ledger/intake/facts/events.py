"""Moved."""

from ledger.intake.facts.typed_event import read_typed_event as read_typed_event
