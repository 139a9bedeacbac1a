"""Help, refusals and warnings. Each is written in English where it is said, and marked for translation."""


def tr(english: str, /, **values: object) -> str:
    """The sentence with its `{fields}` filled in. Give it a literal, so that it can be found and translated."""
    return english.format(**values)
