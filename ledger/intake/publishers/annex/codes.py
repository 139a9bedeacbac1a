"""The series of an annex row, from the text before its values. Each table prints its codes in its own way."""

import re
from typing import NamedTuple

from ledger.intake.publishers.annex.lines import SOURCES
from ledger.intake.publishers.codes import code_id, name_id
from ledger.wording import tr

NATIONAL, IMPORTED = "nacionales", "importados"
SECTIONED = (2, 3, 13)
_NOTE = r"(?:\((?P<note>[0-9]{1,2})\) ?)?"
_END = r"(?![0-9/-]|[.,][0-9]| ?[-/] ?[0-9])"
_WHOLESALE = re.compile(_NOTE + r"(?:[0-9]{3,4}|T) (?P<code>[0-9]{3,5}(?:-[0-9]{1,2})?|T\b)" + _END)
_ELEMENT = re.compile(_NOTE + r"(?P<code>[0-9]{5} ?- ?[0-9]{1,2})" + _END)
_CODES = {
    1: re.compile(r"inciso (?P<code>[eijktw])\)"),
    2: _WHOLESALE,
    3: _WHOLESALE,
    5: re.compile(r"(?:inciso )?(?P<code>[abdfghprsuv])\)"),
    **dict.fromkeys((6, 7, 8, 9, 10, 11), _ELEMENT),
    12: re.compile(_NOTE + r"(?P<code>[0-9]{5}(?:/[0-9]{5})*(?: ?- ?[0-9]{1,2}(?:/[0-9]{1,2})*)*)" + _END),
    13: re.compile(r"(?P<code>[0-9]{2,4})-(?: |$)"),
}
_ANY_CODE = re.compile(r"\b[0-9]{5} ?- ?[0-9]|^(inciso )?[a-z]\)")
# The rows that INDEC prints with no code, each with how its description starts when it wraps.
_UNCODED = {
    7: {
        "mano-de-obra": "Mano de obra",
        "mano-de-obra-asalariada": "Mano de obra asalariada",
        "mano-de-obra-directa": "Mano de obra directa",
        "subcontratos-de-mano": "Subcontratos de mano de obra",
        "subcontratos-de-mano-de-obra": "Subcontratos de mano de obra",
    },
    8: {"yeseria": "Yesería"},
    10: {"depreciacion-de-equipo": "Depreciación de equipo"},
}
UNCODED_IDS = frozenset(name_id(name) for names in _UNCODED.values() for name in names.values())
_IMPORTED_NOTES = frozenset({"22", "23", "24", "25", "26", "27", "28", "30"})


class Uncertain(Exception):
    """Why a row is left out."""


class Coded(NamedTuple):
    series: str
    # What the row's own line holds of its description.
    words: str
    name: str | None = None


def starts_with_code(table: int, line: str) -> bool:
    return table not in (1, 5) and table in _CODES and _CODES[table].match(line) is not None


def series_of(table: int, section: str | None, head: str, above: list[str]) -> Coded:
    found = _CODES[table].match(head.replace("–", "-"))
    if not found:
        return _uncoded(table, head, above)
    code, words = code_id(found["code"]), head[found.end() :].strip()
    if _ANY_CODE.search(words):
        raise Uncertain(tr("it has two codes"))
    if table not in SECTIONED:
        return Coded(f"{SOURCES[table]}:{code}", words)
    if section is None:
        raise Uncertain(tr("no heading says whether it is national or imported"))
    # A page that was not pasted may have held the heading.
    imported = table != 13 and (found["note"] in _IMPORTED_NOTES or code == "t" or (table == 2 and code[0] in "89"))
    if imported and section == NATIONAL:
        raise Uncertain(tr("it is marked as an imported product, yet the last heading is NACIONALES"))
    return Coded(f"ipib-imp:{code}" if section == IMPORTED else f"ipib:{code}", words)


def _uncoded(table: int, head: str, above: list[str]) -> Coded:
    known = _UNCODED.get(table, {})
    wrapped = not head or head.startswith("(")
    # "Mano de obra" fits on its line, and is also how the others start.
    starts = [start for start in map(name_id, above[-2:]) if start != "mano-de-obra"] if wrapped else [name_id(head)]
    for start in starts:
        if start in known:
            return Coded(f"icc:{name_id(known[start])}", head, known[start])
    raise Uncertain(tr("it has no code of the kind that its table prints"))
