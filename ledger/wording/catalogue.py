"""The Spanish catalogue, which the build compiles from ledger/wording/es.po. English never loads it."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gettext import NullTranslations

COMPILED = Path(__file__).with_name("es.mo")
NOT_COMPILED = "warning: the Spanish is not compiled, so this is in English. Run `make words`, or install again."


@cache
def _loaded() -> "NullTranslations":
    import gettext

    try:
        with COMPILED.open("rb") as file:
            return gettext.GNUTranslations(file)
    except OSError:
        import logging

        logging.getLogger("ledger").warning(NOT_COMPILED)
        return gettext.NullTranslations()


def spanish_of(english: str, context: str = "") -> str:
    """One that lacks its Spanish fails a test, and is still said."""
    if context:
        return _loaded().pgettext(context, english)
    # The empty text names the catalogue's own header.
    return english and _loaded().gettext(english)
