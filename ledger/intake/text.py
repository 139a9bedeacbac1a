"""Moved."""

from ledger.intake.reading.text import *  # noqa: F403
