"""A commented contract folder."""

import csv
import io
from pathlib import Path
from string import Template

from ledger.intake.blank.book import Book
from ledger.intake.blank.sample import Sample

_TEMPLATES = Path(__file__).with_name("templates")


def folder_files(sample: Sample, tables: str, *, spanish: bool) -> dict[str, bytes]:
    files = {"contract.toml": _terms(sample).encode()}
    for layout, columns, rows in sample.tables():
        name, headers = layout.names[0], [layout.spanish(one) if spanish else one for one in columns]
        if tables == "csv":
            csv.writer(text := io.StringIO(), delimiter=";" if spanish else ",").writerows([headers, *rows])
            files[f"{name}.csv"] = text.getvalue().encode("utf-8-sig")
        else:
            book = Book(sample, spanish=spanish)
            book.table(name, dict(zip(columns, headers, strict=True)), rows)
            files[f"{name}.xlsx"] = book.close()
    return files


def _terms(sample: Sample) -> str:
    rules = [
        f"# {name} = " + (f'"{value}"' if isinstance(value, str) else str(value).lower())
        for name, value in sample.rules.items()
    ]
    events = [f"#   {topic}: {', '.join(fields)}".rstrip(": ") for topic, fields in sample.events().items()]
    parts = ["itemised"] if sample.is_itemised else ["formula", *["financial_cost"] * (sample.method == "monthly")]
    text = "\n".join((_TEMPLATES / f"{name}.toml").read_text("utf-8") for name in ("terms", *parts, "optional"))
    return Template(text).substitute(
        id=sample.id, regime=sample.regime, rules="\n".join(rules), events="\n".join(events)
    )
