"""Moved."""

from ledger.intake.reading.numbers import *  # noqa: F403
