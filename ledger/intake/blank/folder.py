"""A commented contract folder."""

import csv
import io
import re
from pathlib import Path
from string import Template

from ledger.intake.blank.book import Book
from ledger.intake.blank.sample import Sample
from ledger.wording import shown, speaking, tr

TEMPLATES = Path(__file__).with_name("templates")
# A line of words, or the words after a value; not a key that is commented out.
COMMENT = re.compile(r"(?:(?<=^# )(?=[A-Z][A-Za-z]* [a-z])|(?<=  # )).+", re.MULTILINE)


def folder_files(sample: Sample, tables: str, *, spanish: bool) -> dict[str, bytes]:
    with speaking("es" if spanish else "en"):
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


def _parts(sample: Sample) -> list[str]:
    """The templates that say how its prices move."""
    if sample.has_regime_formula:
        return ["regime_formula"]
    if not sample.method.has_formula:
        return ["itemised"]
    return ["by_item", "formula"] if sample.method.takes_items else ["formula", "financial_cost"]


def _terms(sample: Sample) -> str:
    rules = [
        f"# {name} = " + (f'"{value}"' if isinstance(value, str) else str(value).lower())
        for name, value in sample.rules.items()
    ]
    events = [
        f"#   {shown(topic, 'event')}: {shown(', '.join(fields), 'column')}".rstrip(": ")
        for topic, fields in sample.events().items()
    ]
    text = "\n".join((TEMPLATES / f"{name}.toml").read_text("utf-8") for name in ("terms", *_parts(sample), "optional"))
    return Template(COMMENT.sub(lambda found: tr(found[0], context="contract.toml"), text)).substitute(
        id=sample.id, regime=sample.regime, rules="\n".join(rules), events="\n".join(events)
    )
