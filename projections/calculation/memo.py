"""How the calculation remembers a result instead of working it out again."""

from collections.abc import Callable, Hashable
from typing import TypeVar, TypeVarTuple, cast

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")


class Memo:
    """`memo(function, a, b)` is `function(a, b)`. The function's result must follow from its arguments alone."""

    def __init__(self) -> None:
        self._results: dict[Hashable, object] = {}

    def __call__(self, function: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        key = (function, arguments)
        result = self._results.get(key, self)
        if result is self:
            result = self._results[key] = function(*arguments)
        return cast(T, result)
