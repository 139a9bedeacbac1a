"""The rules that a contract is read by, and what the other readings would change."""

from ledger.regimes import preset
from projections.answers.calendar_listings import calendar_name
from projections.answers.compare import compare
from projections.calculation.fold import Calculation
from projections.texts import Language
from projections.texts.settings import setting, value_of
from projections.views import changes
from projections.views.blocks import Block, Column, Heading, Paragraph, Table, section


def readings(say: Language, calculation: Calculation) -> list[Block]:
    regime, own = preset(calculation.terms.regime), calculation.terms.overrides.stated()
    rows = [
        [
            say(f"reading.{name}"),
            say.show((value_of if say.spanish else setting)(name, value)),
            say("reading.own" if name in own else "reading.preset"),
        ]
        for name, value in calculation.rules.in_force().items()
        if value is not None
    ]
    columns = [Column(say("key.rule"), wraps=True), Column(say("key.value"), wraps=True), Column(say("reading.origin"))]
    return [
        Heading(say("title.readings")),
        Paragraph(say("page.source", source=regime.source[say.code])),
        *([Paragraph(regime.caveat[say.code], "warning")] if regime.caveat else []),
        Table(columns, rows),
        Paragraph(say.show(calendar_name(calculation.book.log)), "quiet"),
    ]


def other_readings(say: Language, calculation: Calculation) -> list[Block]:
    comparison = compare(calculation)
    return section(say, "compare", *changes.readings(say, comparison)) if comparison["changes"] else []
