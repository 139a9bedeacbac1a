"""How the calculation remembers a result instead of working it out again."""

from collections.abc import Callable
from functools import cache
from operator import call
from typing import Protocol, TypeVar, TypeVarTuple, cast

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")


class Memo(Protocol):
    """`memo(function, a, b)` is `function(a, b)`. The function's result must follow from its arguments alone."""

    def __call__(self, function: Callable[[*Arguments], T], *arguments: *Arguments) -> T: ...


def new_memo() -> Memo:
    return cast(Memo, cache(call))
