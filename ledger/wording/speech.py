"""The language that a thread speaks, in which its help, refusals and warnings are worded."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from ledger.wording.language import LANGUAGES, Language

_spoken: ContextVar[str] = ContextVar("spoken", default="en")


def spoken() -> str:
    return _spoken.get()


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Within it, help, refusals and warnings are in this language. Each thread has its own, and starts in English."""
    if code not in LANGUAGES:
        raise ValueError(tr("there is no language {code}", code=code))
    before = _spoken.set(code)
    try:
        yield
    finally:
        _spoken.reset(before)


def tr(english: str, /, context: Any = "", **values: object) -> str:
    """A `Text`, worded now. Call it when the sentence is said, and never at import."""
    return Language(spoken())(english, context, **values)


def shown(value: object, style: str) -> str:
    """A value outside any sentence, as a field with that style would write it."""
    return Language(spoken()).field(value, style)
