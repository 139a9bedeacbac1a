"""The catalogue. Help, refusals and warnings are written in English where they are said, and `messages` has their
Spanish, which is not loaded until it is spoken. What is said about a contract is in `keyed`, in both languages."""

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
    """The sentence with its `{fields}` filled in. Give it a literal, when it is said and never at import."""
    return translated(english, **values)


def translated(english: str, /, **values: object) -> str:
    """The same, for words that are declared in one place and shown in another: help, and comments."""
    if spoken() == "en":
        return english.format(**values)
    from ledger.wording import spanish

    return spanish.sentence(english, values)


def shown(value: object, style: str = "") -> str:
    """A value outside any sentence. `style` is one of `spanish.STYLES`, which English does without."""
    if spoken() == "en":
        return str(value)
    from ledger.wording import spanish

    return spanish.written(value, style)
