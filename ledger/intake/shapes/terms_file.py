"""contract.toml as a draft of the terms."""

import re
import tomllib
from decimal import Decimal
from hashlib import sha256
from pathlib import Path
from typing import Any

from ledger.domain import limits
from ledger.domain.entries import Source
from ledger.errors import Refused
from ledger.intake.places import Place, Spot, legible, whole_file
from ledger.intake.reading.text import decode, read_bytes
from ledger.intake.report import Intake
from ledger.intake.tables.drafts import TermsDraft
from ledger.intake.tables.mapping import Mapping, Meaning
from ledger.wording import tr

NAMES = ("contract.toml", "contrato.toml", "contract.toml.txt")


def read_terms_file(path: Path, mapping: Mapping, intake: Intake) -> TermsDraft:
    """What it says under [columns], [sheets] and [answers] goes to `mapping`, and is no part of the terms."""
    content = read_bytes(path, limits.TERMS_BYTES)
    text = decode(content, whole_file(path)).replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
    source = Source(legible(path.name), sha256(content).hexdigest())
    draft = TermsDraft(_parse(text, path), source, lambda key: _place(legible(path), text, key))
    for keys, meanings in (
        (("columns", "columnas"), mapping.columns),
        (("sheets", "hojas"), mapping.sheets),
        (("answers", "respuestas"), mapping.answers),
    ):
        for key in (key for key in keys if key in draft.data):
            meanings += _meanings(draft, key, draft.data.pop(key), None, intake)
    return draft


def _meanings(draft: TermsDraft, key: str, stated: object, scope: str | None, intake: Intake) -> list[Meaning]:
    if not isinstance(stated, dict):
        intake.refuse(
            tr("this is no table of meanings"), tr('Write each as "Importe s/IVA" = "amount".'), draft.locate(key)
        )
        return []
    found = []
    for name, means in stated.items():
        if isinstance(means, str):
            found.append(Meaning(name, means, draft.locate(f"{key}.{name}"), scope))
        else:
            found += _meanings(draft, f"{key}.{name}", None if scope else means, name, intake)
    return found


def _parse(text: str, path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        cause = tr("this is not valid TOML: {reason}", reason=error)
        line = re.search(r"line ([0-9]+)", str(error))
    except (ValueError, RecursionError, ArithmeticError):
        cause, line = tr("this is not valid TOML: it is nested or sized past any limit"), None
    remedy = tr('Write 1234.56 and 2025-01-15 bare; text, "1.234,56" and "15/1/2025" go in straight quotes.')
    raise Refused(cause, remedy, Place.of(Spot(legible(path), row=int(line[1]) if line else None), legible(path)))


def _place(file: str, text: str, key: str) -> Place:
    if not key:
        return Place.of(Spot(file))
    name = key.split(".")[:2][-1].partition("[")[0]
    line = re.search(rf"^[ \t\[\"]*{re.escape(name)}[ \t\"]*[=\]]", text, re.MULTILINE)
    if line is None:
        return Place.of(Spot(file, header=key), tr("{file}, key {key}", file=file, key=key))
    number = text.count("\n", 0, line.start()) + 1
    words = tr("{file}, line {number}, key {key}", file=file, number=number, key=key)
    return Place.of(Spot(file, row=number, header=key), words)
