"""The words of the browser workbench."""

TEXTS: dict[str, tuple[str, str]] = {}
