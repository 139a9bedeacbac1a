"""The annex's lines, from its text."""

import re

from ledger.intake.publishers.annex import lines
from ledger.intake.publishers.annex.scan import Line

# The annex's longest line, two tables' rows together, has about 400 characters.
_LINE_LENGTH = 2_000
_LINES = 50_000


def text_lines(text: str, page: int | None = None) -> list[Line]:
    numbered = enumerate(re.split("\r\n|\r|\n", text), 1)
    return [Line(number, said, page) for number, line in numbered if (said := " ".join(line[:_LINE_LENGTH].split()))]


def is_annex(text: str) -> bool:
    """It shows one of the annex's titles, and a row of values parted by spaces alone."""
    if not re.search("cuadro", text, re.IGNORECASE) or text.count("\n") > _LINES:
        return False
    said = [line.text for line in text_lines(text)]
    titles = [title for line in said if (title := lines.title_in(line)) and title.known]
    marked = any(not title.continued for title in titles) or (bool(titles) and "INDEC Informa" in " ".join(said))
    return marked and any(lines.count_values(line) > 3 for line in said)
