"""Moved."""

from ledger.intake.reading.dates import *  # noqa: F403
