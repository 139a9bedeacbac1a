"""Everything the product says about a contract, in English and in Spanish."""

from ledger.wording import LANGUAGES
from projections.texts.language import Language, Text

__all__ = ["LANGUAGES", "Language", "Text"]
