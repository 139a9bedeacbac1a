"""What a user says of their own headers and sheets, under [columns] and [sheets]."""

from msgspec import Struct, field

from ledger.intake.reading.text import fold
from ledger.intake.report import Meaning as Meaning

# A column or a sheet that is to be left unread.
IGNORED = "ignore"
_IGNORE = frozenset({"", "ignore", "ignored", "skip", "none", "ignorar", "ignorada", "omitir", "nada", "no leer"})


def means_ignore(words: str) -> bool:
    return fold(words) in _IGNORE


class Mapping(Struct, eq=False):
    """What the user says that some columns and sheets mean."""

    columns: list[Meaning] = field(default_factory=list)
    sheets: list[Meaning] = field(default_factory=list)
    # Here a `name` is the words that a question was about.
    answers: list[Meaning] = field(default_factory=list)

    def within(self, *names: str) -> list[Meaning]:
        """The columns' meanings for a table that goes by these names, the narrower ones first."""
        if not self.columns:
            return []
        scopes = set(map(fold, names))
        scoped = [one for one in self.columns if one.scope and fold(one.scope) in scopes]
        return scoped + [one for one in self.columns if not one.scope]

    def of_sheet(self, *names: str) -> Meaning | None:
        found = next((one for name in names if name for one in self.sheets if fold(one.name) == fold(name)), None)
        if found:
            found.used = True
        return found
