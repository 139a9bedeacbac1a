"""Moved."""

from ledger.intake.facts.terms import *  # noqa: F403
