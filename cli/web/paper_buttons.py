"""The buttons that download an act's draft, in either form."""

from collections.abc import Iterator

from markupsafe import Markup
from msgspec.structs import replace

from cli.web.frame import Frame
from ledger.wording import Text
from projections.reports.papers.acts import Act, has_acta
from projections.views.blocks import Block, Column, Table

_BUTTON = Markup('<a class="button small" href="{}" aria-label="{}">{}</a>')
_NAMES = {
    "certificate": Text("Certificate {number}"),
    "redetermination": Text("Redetermination {number}"),
    "definitive": Text("Acta de Redeterminación {number}"),
    "advance": Text("Redetermination of the advance", context="paper"),
    "stockpile": Text("Redetermination of stockpile {number}"),
}


def _name(frame: Frame, act: Act) -> str:
    name = frame.visit.say(_NAMES[act.kind], number=act.number)
    return frame.visit.say("{title} bis {count}", title=name, count=act.bis) if act.bis else name


def buttons(frame: Frame, act: Act) -> str:
    asked = {act.kind: act.number or 1, "bis": act.bis or None, "event": None}
    links = (
        _BUTTON.format(frame.link("papers.paper", ending=ending, **asked), f"{_name(frame, act)}, {form}", form)
        for ending, form in (("docx", "Word"), ("html", "HTML"))
    )
    return Markup("").join(links)


def beside_redeterminations(frame: Frame, blocks: list[Block]) -> list[Block]:
    """Their table, with one more column."""
    acts = [Act("redetermination", row["number"]) for row in frame.replay["redeterminations"]]

    def widened(table: Table) -> Table:
        rows = [[*row, buttons(frame, act)] for row, act in zip(table.rows, acts, strict=True)]
        return replace(table, columns=[*table.columns, Column(frame.visit.say("Draft"))], rows=rows)

    return [widened(block) if isinstance(block, Table) else block for block in blocks]


def of_definitives(frame: Frame) -> list[tuple[str, str]]:
    """Those on record, and the next if it would settle anything."""
    numbers = [one.entry.fact.number for one in frame.calculation.settlements]
    if (due := frame.replay["pending"]["definitive"]) and due["certificates"] and has_acta(frame.calculation):
        numbers.append(due["number"])
    return _named(frame, [Act("definitive", number) for number in numbers])


def of_the_rest(frame: Frame) -> list[tuple[str, str]]:
    """The acts that have no row of their own."""
    return _named(frame, list(_rest(frame)))


def _rest(frame: Frame) -> Iterator[Act]:
    calculation, due = frame.calculation, frame.replay["pending"]
    if calculation.rules.redetermines_advance:
        if calculation.advance_certificate or due["advance_redetermination"]:
            yield Act("advance")
        given = enumerate(calculation.works.outstanding)
        yield from (Act("stockpile", place) for place, one in given if place and one in calculation.redetermined)
    for number, one in calculation.numbered.items():
        yield from (Act("certificate", number, bis=bis) for bis in range(1, len(one.adjustments)))
    if due["redetermination"]:
        yield Act("redetermination", due["redetermination"]["number"])


def _named(frame: Frame, acts: list[Act]) -> list[tuple[str, str]]:
    return [(_name(frame, act), buttons(frame, act)) for act in acts]
