"""Moved."""

from ledger.intake.facts.events import *  # noqa: F403
