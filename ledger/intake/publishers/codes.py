"""The ids of the public-works series, whether read from the annex or from the workbook."""

import re

from ledger.intake.reading.text import fold

# A plain code, 42911-81, or a compound one, 41543/41541-21-11/11.
CPC = r"[0-9]{3,5}(?:/[0-9]{5})*(?:-[0-9]{1,3}(?:/[0-9]{1,3})*)*"


def code_id(code: str) -> str:
    """An id holds no slash, so a dot stands for it."""
    return re.sub(r"\s", "", code).replace("/", ".").replace("–", "-").lower()


def short_name(description: str) -> str:
    """Without its footnote, and without the list of what the series includes."""
    return re.sub(r"\s*\((?:[Ii]ncluye.*|[0-9]{1,2}\))", "", " ".join(description.split())).strip(" ,")


def name_id(description: str) -> str:
    """For a row that has no code."""
    return "-".join(re.findall("[a-z0-9]+", fold(description.partition("(")[0])))[:60].rstrip("-")
