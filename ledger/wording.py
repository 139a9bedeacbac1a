"""Help, refusals and warnings. Each is written in English where it is said, and marked for translation."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

LANGUAGES = ("en", "es")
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


def tr(english: str, /, **values: object) -> str:
    """The sentence with its `{fields}` filled in. Give it a literal, so that it can be found and translated."""
    return english.format(**values)
