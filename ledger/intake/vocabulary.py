"""Moved."""

from ledger.intake.tables.layouts import *  # noqa: F403
