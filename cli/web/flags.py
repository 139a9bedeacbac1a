"""A message that names a command's flag, reworded for the page that has a field for it."""

import re

from ledger.wording import Language, Text

_CORRECTIONS = Text("Take changed rows as corrections")
# As the commands' messages write each one, with the value that stands for the user's own.
_FIELDS = {
    r"`ledger import --amend`|--amend( --reason( [A-Z]{4,})?)?|--reason": _CORRECTIONS,
    r"--published": Text("Published on"),
    r"--series": Text("Series of each column"),
    r"--decimal comma": Text("Decimal mark: comma"),
    r"--decimal point": Text("Decimal mark: point"),
    r"--decimal": Text("Decimal mark"),
}


def as_fields(message: str, say: Language) -> str:
    for flag, label in _FIELDS.items():
        message = re.sub(rf"(?<![\w-])(?:{flag})(?![\w-])", say("“{field}”", field=label), message)
    return message
