"""The data files of this package."""

import csv
from pathlib import Path

FOLDER = Path(__file__).parent


def shipped_rows(name: str) -> list[list[str]]:
    """Without the header, and without the comments that give a file's source."""
    lines = (FOLDER / name).read_text("utf-8").splitlines()
    return list(csv.reader(line for line in lines if not line.startswith("#")))[1:]
