"""Saying things in English or in Spanish. The English stands where it is said, and the Spanish in ledger/wording/es.po.

A `Text` is a sentence as data. A `Language` words it, and `tr` words one at once in the language spoken."""

from ledger.wording.language import LANGUAGES, Language
from ledger.wording.speech import shown, speaking, spoken, tr
from ledger.wording.text import Text

__all__ = ["LANGUAGES", "Language", "Text", "shown", "speaking", "spoken", "tr"]
