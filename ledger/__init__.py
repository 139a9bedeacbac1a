"""What happened: a ledger of contracts and index publications. See docs/python.md."""

from ledger.application import Ledger, open_ledger
from ledger.errors import LedgerError
from ledger.version import __version__
from ledger.wording import speaking

__all__ = ["Ledger", "LedgerError", "__version__", "open_ledger", "speaking"]
