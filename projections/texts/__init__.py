"""Everything the product says about a contract, in English and in Spanish."""

from projections.texts.language import LANGUAGES, Language, Text

__all__ = ["LANGUAGES", "Language", "Text"]
