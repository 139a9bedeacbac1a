"""A document as one HTML file that loads nothing and prints to A4."""

from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import assert_never

from ledger.wording import Language
from projections.reports.document import parts
from projections.reports.document.fitting import WIDTH, Fitted, details_column, fitted
from projections.reports.document.parts import Document, Part
from projections.reports.document.trees import INDENT, depth_of, unfolded
from projections.reports.page import with_charts
from projections.reports.page.drawing import Chart
from projections.views import blocks

_STYLE = Path(__file__).with_name("printed.css")


def printed(document: Document, say: Language) -> str:
    margins = (
        f"@page {{ @top-left {{ content: {_css_string(document.head)}; }} "
        f"@bottom-left {{ content: {_css_string(document.foot)}; }} }}"
    )
    lines = [
        "<!doctype html>",
        f'<html lang="{say.code}">',
        '<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">""",
        f'<meta name="generator" content="{parts.MAKER}">',
        _tag("title", f"{document.title} · {document.head}"),
        f"<style>\n{with_charts(_STYLE)}{margins}\n</style>",
        "</head>\n<body>",
        _tag("header", document.head),
        "<main>",
        *_parts(say, document.above),
        _tag("h1", document.title),
        *_parts(say, document.parts),
        "</main>",
        _tag("footer", document.foot),
        "</body>\n</html>\n",
    ]
    return parts.harmless("\n".join(lines))


def _css_string(text: str) -> str:
    """Nothing in it can end the string, or the style sheet."""
    safe = (one if one.isalnum() or one in " .," else f"\\{ord(one):06x} " for one in parts.harmless(text))
    return f'"{"".join(safe)}"'


def _tag(name: str, text: str, classes: str = "") -> str:
    opening = f'{name} class="{escape(classes)}"' if classes else name
    return f"<{opening}>{escape(text, quote=False)}</{name}>"


def _parts(say: Language, given: Iterable[Part]) -> Iterator[str]:
    for part in given:
        match part:
            case blocks.Heading():
                yield _tag("h2", part.text)
            case parts.Subheading():
                yield _tag(f"h{part.level + 1}", part.text)
            case blocks.Paragraph():
                if part.text:
                    yield _tag("p", part.text, f"{part.tone} in" if part.indent else part.tone)
            case blocks.Table():
                for one in fitted(part):
                    yield from _table(one)
            case blocks.Tree():
                yield from _parts(say, [unfolded(say, part.root)])
            case parts.Facts():
                rows = (f"<div>{_tag('dt', label)}{_tag('dd', words)}</div>" for label, words in part.rows)
                yield f"<dl>{''.join(rows)}</dl>"
            case parts.Reply():
                yield _tag("p", part.label, "reply")
            case parts.Observation():
                yield "<article>"
                yield from _parts(say, [part.heading, part.facts, *([part.reply] if part.reply else [])])
                yield "</article>"
            case parts.Signatures():
                lines = (f"<span>{escape(one)}{_tag('small', part.caption)}</span>" for one in part.signers)
                yield f'<div class="signatures">{"".join(lines)}</div>'
            case parts.Charts():
                yield f'<div class="charts">{"".join(map(_chart, part.charts))}</div>'
            case parts.NewPage():
                yield "<hr>"
            case _:
                assert_never(part)


def _table(one: Fitted) -> Iterator[str]:
    table, under = one.table, details_column(one.table)
    aligned = ["n" if column.numeric else "" for column in table.columns]
    yield f'<div class="scroll"><table style="font-size:{one.size / 2}pt">'
    yield "".join(f'<col style="width:{width / WIDTH:.1%}">' for width in one.widths)
    if one.has_header:
        headers = (_tag("th", column.header, side) for column, side in zip(table.columns, aligned, strict=True))
        yield f"<thead><tr>{''.join(headers)}</tr></thead>"
    yield "<tbody>"
    for number, row in enumerate(one.rows):
        details = table.details.get(number, [])
        cells = (_cell(text, aligned[place], details if place == under else []) for place, text in enumerate(row))
        opening = '<tr class="total">' if number == len(table.rows) else "<tr>"
        yield f"{opening}{''.join(cells)}</tr>"
    yield "</tbody></table></div>"


def _cell(text: str, side: str, details: list[str]) -> str:
    opening = '<td class="n">' if side else "<td>"
    if depth := depth_of(text):
        opening = f'<td style="padding-left:{3 + 7 * depth}pt">'
    below = _tag("small", " · ".join(details)) if details else ""
    return f"{opening}{escape(text.lstrip(INDENT), quote=False)}{below}</td>"


def _chart(chart: Chart) -> str:
    legend = "".join(_tag("span", line.label, line.style) for line in chart.legend)
    caption = _tag("b", chart.title) + _tag("small", chart.caption)
    return f'<figure><figcaption>{caption}</figcaption>{chart.svg}<p class="legend">{legend}</p></figure>'
