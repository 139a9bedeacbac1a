"""A message that names a command, a flag or a file's key, reworded for the page that has a field for it."""

import re

from ledger.domain.rules import RULES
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
# A Spanish message gives a rule's key after its name.
_RULE_KEY = re.compile(rf"(?<=') \((?:{'|'.join(RULES)})\)")


def in_plain_words(message: str, say: Language) -> str:
    message = message.replace(
        say("If you hold only some of the documents, say `partial = true` in the terms."),
        say(
            "If you hold only some of the documents, say so in the terms (in the workbook, Documentación parcial: sí)."
        ),
    )
    message = message.replace("`ledger record`", say("the contract's “Record” button"))
    return _RULE_KEY.sub("", message)


def as_fields(message: str, say: Language) -> str:
    for flag, label in _FIELDS.items():
        message = re.sub(rf"(?<![\w-])(?:{flag})(?![\w-])", say("“{field}”", field=label), message)
    return in_plain_words(message, say)
