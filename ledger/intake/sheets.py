"""Moved."""

from ledger.intake.reading.files import *  # noqa: F403
from ledger.intake.reading.sheets import *  # noqa: F403
