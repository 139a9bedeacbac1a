"""Drawing blocks as lines of text.

Rich is not used for this: it crops a figure that does not fit, where we split the table, and it would add a
third to the time of a replay.
"""

import re
import textwrap
from collections.abc import Iterator
from decimal import Decimal
from typing import TYPE_CHECKING

import typer

from ledger.wording import Language
from projections.views.blocks import Block, Heading, Paragraph, Table

if TYPE_CHECKING:
    from projections.explain.tree import Node

_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_COLOURS = {"error": "red", "warning": "yellow", "note": "cyan"}
_GAP = "  "
_NARROWEST_WORDS = 14
_BAR = 40


def harmless(text: str) -> str:
    """Control characters are shown, never obeyed."""
    return _UNSAFE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def _one_line(text: str) -> str:
    return harmless(text).replace("\n", " ").replace("\t", " ")


def _wrap(text: str, width: int) -> list[str]:
    if len(text) <= width:
        return [text]
    return textwrap.wrap(text, max(width, 1), break_long_words=False, break_on_hyphens=False) or [""]


def _packed(phrases: list[str], width: int) -> list[str]:
    """Phrases side by side for as long as they fit."""
    lines: list[str] = []
    for phrase in map(_one_line, phrases):
        if lines and len(lines[-1]) + len(phrase) + 3 <= width:
            lines[-1] += f" · {phrase}"
        else:
            lines += _wrap(phrase, width)
    return lines


class Terminal:
    def __init__(self, say: Language, width: int, *, colour: bool) -> None:
        self.say, self.width, self.colour = say, width, colour

    def lines(self, blocks: list[Block]) -> Iterator[str]:
        for before, block in zip([None, *blocks], blocks, strict=False):
            if before and (isinstance(block, Heading) or (isinstance(before, Table) and isinstance(block, Table))):
                yield ""
            for line in self._draw(block):
                # The space that kept "$" beside its figure has done its job.
                yield line.replace("\xa0", " ").rstrip()

    def _toned(self, text: str, tone: str) -> str:
        if not (self.colour and tone and text):
            return text
        return typer.style(text, fg=_COLOURS.get(tone), bold=tone == "strong" or None, dim=tone == "quiet" or None)

    def _draw(self, block: Block) -> Iterator[str]:
        if isinstance(block, Heading):
            yield from (self._toned(line, "strong") for line in _wrap(_one_line(block.text), self.width))
            yield self._toned("─" * min(len(block.text), self.width), "quiet")
        elif isinstance(block, Paragraph):
            for line in _wrap(_one_line(block.text), self.width - block.indent):
                yield " " * block.indent + self._toned(line, block.tone)
        elif isinstance(block, Table):
            yield from self._table(block)
        else:
            yield from self._node(block.root, "", "")

    def _table(self, table: Table) -> Iterator[str]:
        rows = [[_one_line(cell) for cell in row] for row in [*table.rows, *([table.total] if table.total else [])]]
        full, least = [], []
        for place, column in enumerate(table.columns):
            cells = [row[place] for row in rows]
            header = max(map(len, _one_line(column.header).split()), default=0)
            full.append(max(header, *map(len, cells), 0))
            words = max((len(word) for cell in cells for word in cell.split(" ")), default=0) if column.wraps else 0
            least.append(min(full[-1], max(header, words, _NARROWEST_WORDS)) if column.wraps else full[-1])
        for number, places in enumerate(self._split(least, table.keys)):
            spare = self.width - sum(least[place] + len(_GAP) for place in places) + len(_GAP)
            widths = {}
            for place in places:
                widths[place] = least[place] + max(min(full[place] - least[place], spare), 0)
                spare -= widths[place] - least[place]
            yield from [""] * bool(number)
            yield from self._part(table, rows, widths, max(spare, 0), with_details=not number)

    def _split(self, widths: list[int], keys: int) -> list[list[int]]:
        """Columns that do not fit go on in another table, after the key columns again."""
        parts = [list(range(min(keys, len(widths))))]
        for place in range(keys, len(widths)):
            if len(parts[-1]) > keys and sum(widths[one] + len(_GAP) for one in parts[-1]) + widths[place] > self.width:
                parts.append(list(range(keys)))
            parts[-1].append(place)
        return parts

    def _part(
        self, table: Table, rows: list[list[str]], widths: dict[int, int], spare: int, *, with_details: bool
    ) -> Iterator[str]:
        def draw(cells: list[str], *, from_bottom: bool = False) -> list[str]:
            stacks = {place: _wrap(cells[place], width) for place, width in widths.items()}
            height = max(map(len, stacks.values()))
            columns = []
            for place, stack in stacks.items():
                blank = [""] * (height - len(stack))
                align = str.rjust if table.columns[place].numeric else str.ljust
                columns.append(
                    [align(line, widths[place]) for line in (blank + stack if from_bottom else stack + blank)]
                )
            return [_GAP.join(line) for line in zip(*columns, strict=True)]

        if any(column.header for column in table.columns):
            headers = [_one_line(column.header) for column in table.columns]
            yield from (self._toned(line.rstrip(), "quiet") for line in draw(headers, from_bottom=True))
        indent = table.indent or widths[0] + 2 * len(_GAP)
        bars = _bars(table.bars or [], min(_BAR, spare - len(_GAP) - 1))
        for index, row in enumerate(rows):
            lines = draw(row)
            lines[0] += _GAP + self._toned(bars[index], "note") if index < len(bars) else ""
            yield from (self._toned(line, "strong" if index == len(table.rows) else "") for line in lines)
            for line in _packed(table.details.get(index, []) if with_details else [], self.width - indent):
                yield " " * indent + self._toned(line, "quiet")

    def _node(self, node: "Node", lead: str, under: str) -> Iterator[str]:
        say = self.say
        value = "" if node.value is None else f"\xa0=\xa0{say.long(node.value)}"
        stem = under + ("│ " if node.children else "  ")
        room = max(self.width - len(stem), 20)
        first, *rest = _wrap(_one_line(say.show(node.label)) + value, room)
        yield self._toned(lead, "quiet") + first
        yield from (self._toned(stem, "quiet") + line for line in rest)
        notes = [say.show(node.working)] if node.working else []
        notes += [f"[{say.show(node.clause)}]"] if node.clause else []
        notes += [say("see `explain {options}`", options=node.see.options())] if node.see else []
        notes += [f"… {say('{count} more', count=node.folded)}"] if node.folded else []
        yield from (self._toned(stem + line, "quiet") for line in _packed(notes, room))
        for child in node.children:
            last = child is node.children[-1]
            yield from self._node(child, under + ("└ " if last else "├ "), under + ("  " if last else "│ "))


def _bars(values: list[Decimal | None], room: int) -> list[str]:
    """From an axis: rises to its right, falls to its left."""
    known = [Decimal(0), *(value for value in values if value is not None)]
    low, span = min(known), max(known) - min(known)
    if room < 5 or not span:
        return []
    left = round(-low * room / span)
    bars = []
    for value in values:
        length = round(abs(value or Decimal(0)) * room / span)
        fall, rise = (length, 0) if value and value < 0 else (0, length)
        bars.append(("░" * fall).rjust(left) + "│" + "█" * rise)
    return bars
