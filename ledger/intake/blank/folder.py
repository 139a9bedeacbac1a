"""A commented contract folder for a user to fill in."""

import csv
import re
from pathlib import Path
from string import Template
from typing import Any

from ledger.errors import Refused
from ledger.events import EVENTS
from ledger.intake.facts.events import columns_of
from ledger.intake.tables import layouts as vocabulary
from ledger.intake.tables.layouts import Layout
from ledger.regimes import preset
from ledger.rules import applies

_TEMPLATES = Path(__file__).with_name("templates")
_SAMPLE_ITEM = ["1", "Solado de losetas", "m2", 1000]
_SAMPLE_ITEMS: list[list[Any]] = [
    [*_SAMPLE_ITEM, "labour", "Cuadrilla", "icc:a", 4000],
    [*_SAMPLE_ITEM, "materials", "Loseta", "icc:37540-32", 6000],
]
# A spreadsheet would turn an item such as 1.10 into a number or a date.
_TEXT_COLUMNS = ("item", "ref", "note")


def make_folder(folder: Path, regime: str, tables: str, *, spanish: bool) -> list[str]:
    """Returns the names of the files made."""
    method = str(preset(regime).rules["method"])
    used = {"event"} | {name for kind in EVENTS.values() if method in kind.METHODS for name in columns_of(kind)}
    used -= set() if method == "itemised" else {"item", "quantity"}
    layouts = [vocabulary.EVENTS, vocabulary.PLAN, vocabulary.INDICES, *[vocabulary.ITEMS] * (method == "itemised")]
    try:
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise Refused("this already exists and is not an empty folder", "Name a new one.", str(folder))
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "contract.toml").write_text(_terms(folder, regime, method), encoding="utf-8")
        for layout in layouts:
            columns = [name for name in layout.columns if layout is not vocabulary.EVENTS or name in used]
            rows = [
                [_header(layout, name, spanish) for name in columns],
                *(_SAMPLE_ITEMS if layout is vocabulary.ITEMS else ()),
            ]
            path = folder / f"{layout.names[0]}.{tables}"
            if tables == "csv":
                with path.open("w", encoding="utf-8-sig", newline="") as file:
                    csv.writer(file, delimiter=";" if spanish else ",").writerows(rows)
            else:
                _write_workbook(path, columns, rows, method, spanish)
    except OSError as error:
        raise Refused(f"cannot make the folder ({error.strerror})", "Check its path.", str(folder)) from None
    return sorted(path.name for path in folder.iterdir())


def _header(layout: Layout, column: str, spanish: bool) -> str:
    return layout.columns[column][1].split(",")[0] if spanish else column


def _terms(folder: Path, regime: str, method: str) -> str:
    def read(name: str) -> str:
        return (_TEMPLATES / f"{name}.toml").read_text(encoding="utf-8")

    rules = [
        f"# {name} = " + (f'"{value}"' if isinstance(value, str) else str(value).lower())
        for name, value in preset(regime).rules.items()
        if applies(name, method) and name != "method"
    ]
    events = [
        f"#   {topic}: {', '.join(name for name in columns_of(kind) if name not in ('date', 'ref', 'note'))}".rstrip(
            ": "
        )
        for topic, kind in EVENTS.items()
        if method in kind.METHODS
    ]
    values = {
        "id": re.sub(r"[^\w.-]+", "-", folder.resolve().name).strip("-.")[:100] or "contract",
        "regime": regime,
        "rules": "\n".join(rules),
        "events": "\n".join(
            events if method == "itemised" else (line.replace(", item, quantity", "") for line in events)
        ),
    }
    parts = (
        ["terms", "itemised"]
        if method == "itemised"
        else ["terms", "formula", *["financial_cost"] * (method == "monthly")]
    )
    return Template("\n".join(map(read, parts))).substitute(values)


def _write_workbook(path: Path, columns: list[str], rows: list[list[Any]], method: str, spanish: bool) -> None:
    import xlsxwriter

    with xlsxwriter.Workbook(str(path)) as workbook:
        sheet = workbook.add_worksheet(path.stem)
        text = workbook.add_format({"num_format": "@"})
        for place, column in enumerate(columns):
            sheet.set_column(
                place,
                place,
                24 if column in ("event", "ref", "note") else 16,
                text if column in _TEXT_COLUMNS else None,
            )
        sheet.write_row(0, 0, rows[0], workbook.add_format({"bold": True, "bottom": 1}))
        for number, row in enumerate(rows[1:], 1):
            sheet.write_row(number, 0, row)
        sheet.freeze_panes(1, 0)
        if "event" in columns:
            names = [
                vocabulary.SPANISH_EVENTS[topic] if spanish else topic
                for topic, kind in EVENTS.items()
                if method in kind.METHODS
            ]
            place = columns.index("event")
            sheet.data_validation(1, place, 5000, place, {"validate": "list", "source": names, "show_error": False})
