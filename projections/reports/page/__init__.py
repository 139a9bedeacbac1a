"""Blocks and charts as HTML, with their style."""

from pathlib import Path


def with_charts(sheet: Path) -> str:
    """A style sheet's text, and the charts' after it."""
    return "".join(one.read_text("utf-8") for one in (sheet, Path(__file__).with_name("charts.css")))
