"""What can be wrong with an entry's Spanish."""

import re
from collections.abc import Iterator

from babel.messages.catalog import Catalog, Message

from cli.translations.compiling import fault_in_fields, fields_in
from ledger.wording import language, spanish

_TYPED = re.compile(r"(?<![\w-])--[a-z][a-z-]+|`ledger(?: indices)? [a-z]+|LEDGER_[A-Z_]+")
# These serve any value; any other style must be the English's own, which knows what the value is.
_FOR_ANY_VALUE = {"", "period", "capital", "lower", *spanish.STYLES}


def _fault(message: Message) -> str | None:
    english, said = str(message.id), str(message.string or "")
    if not said:
        return "it has no Spanish"
    if message.fuzzy:
        return "it is marked fuzzy (needs work)"
    if fault := fault_in_fields(english, said):
        return fault
    own, fields = fields_in(english), fields_in(said)
    if any(
        style not in {*language.STYLES, *spanish.STYLES} and not re.fullmatch(r"|,|g|\.\df", style) for _, style in own
    ):
        return "the English names an unknown style"
    if any(style not in {*_FOR_ANY_VALUE, ","} for _, style in fields - own):
        return "a field's style is not the English's"
    if not set(_TYPED.findall(said)) >= set(_TYPED.findall(english)):
        return "it lacks a command or an option that must be typed"
    # A cause is given its full stop, and a remedy brings its own. A word or two may be an abbreviation.
    if said.endswith(".") != english.endswith(".") and english.count(" ") > 1:
        return "only one of the two ends in a full stop"
    return None


def faults(catalogue: Catalog) -> Iterator[str]:
    for message in catalogue:
        if message.id and (fault := _fault(message)):
            yield f"{message.id!r}, in Spanish {message.string!r}: {fault}"
