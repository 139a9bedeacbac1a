"""Saying things about a contract, in English or in Spanish. The words themselves are in `ledger.wording.keyed`."""

from ledger.wording import LANGUAGES
from projections.texts.language import Language, Text

__all__ = ["LANGUAGES", "Language", "Text"]
