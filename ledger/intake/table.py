"""Moved."""

from ledger.intake.tables.single import *  # noqa: F403
from ledger.intake.tables.table import *  # noqa: F403
