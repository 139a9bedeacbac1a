"""A sentence not yet in any language."""

from typing import Any


class Text:
    """Its English, which must be a literal, and the values of its `{fields}`.

    `context` tells apart two sentences with the same English and different Spanish."""

    __slots__ = ("context", "english", "values")

    # `context` is a str. Typed so, it would have mypy refuse every call that unpacks a mapping of values.
    def __init__(self, english: str, /, context: Any = "", **values: Any) -> None:
        self.english, self.context, self.values = english, context, values

    def filled(self, /, **values: Any) -> "Text":
        """For one that is chosen first, from a table or in a branch, and given its values after."""
        return Text(self.english, self.context, **self.values | values)
