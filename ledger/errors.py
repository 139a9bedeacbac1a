"""Every way in which the product says no."""

from collections.abc import Iterable
from dataclasses import dataclass

from ledger.wording import shown, tr


@dataclass(frozen=True, slots=True)
class Problem:
    """One thing that is wrong, where it is, and what to do about it."""

    cause: str
    remedy: str = ""
    where: str = ""

    def __str__(self) -> str:
        place = f"{self.where}: " if self.where else ""
        return f"{place}{self.cause}. {self.remedy}".strip()


class LedgerError(Exception):
    """An operation that did not take place. The ledger is as it was."""

    def __init__(self, cause: str | Iterable[Problem], remedy: str = "", where: str = "") -> None:
        self.problems = (Problem(cause, remedy, where),) if isinstance(cause, str) else tuple(cause)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Refused(LedgerError):
    """Input that cannot be read, or that states what cannot be."""


class UnknownContract(Refused):
    """No contract has this id."""


class StoreError(LedgerError):
    """The database cannot be reached, read or written."""


class Damaged(StoreError):
    """The stored events are not the ones that were written."""

    def __init__(
        self, cause: str | Iterable[Problem], remedy: str = "", where: str = "", position: int | None = None
    ) -> None:
        super().__init__(cause, remedy or tr("Go back to a backup or an export that `ledger verify` accepts."), where)
        self.position = position


class Unconfirmed(StoreError):
    """The one exception to "as it was": the server was lost while it committed, and may hold the write."""


def excerpt(value: object, length: int = 60) -> str:
    """A user's value, quoted and short enough for a message."""
    text = shown(value, "typed").replace("\n", "\\n")
    return f"'{text if len(text) <= length else text[:length] + '…'}'"


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A 'did you mean' sentence, or nothing when no choice is close."""
    from difflib import get_close_matches

    close = get_close_matches(word[:100], list(choices), n=1, cutoff=0.7)
    return tr("Did you mean '{word}'?", word=close[0]) + " " if close else ""
