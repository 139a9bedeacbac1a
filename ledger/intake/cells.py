"""Moved."""

from ledger.intake.reading.cells import *  # noqa: F403
