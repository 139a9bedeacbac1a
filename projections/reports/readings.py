"""The rules that a contract is read by, and what the other readings would change."""

from ledger.domain.regimes import preset
from ledger.wording import Language, Text
from projections.answers.calendar_listings import calendar_name
from projections.answers.compare import compare
from projections.calculation.fold import Calculation
from projections.texts.settings import MEANINGS, setting, value_of
from projections.views import changes
from projections.views.blocks import Block, Column, Heading, Paragraph, Table, section


def readings(say: Language, calculation: Calculation) -> list[Block]:
    regime, own = preset(calculation.terms.regime), calculation.terms.overrides.stated()
    rows = [
        [
            say(MEANINGS[name]),
            say.show((value_of if say.spanish else setting)(name, value)),
            say("the contract") if name in own else say("the regime"),
        ]
        for name, value in calculation.rules.in_force().items()
        if value is not None
    ]
    columns = [Column(say("Rule"), wraps=True), Column(say("Value"), wraps=True), Column(say("Set by"))]
    return [
        Heading(say("Readings applied")),
        Paragraph(say("The regime follows this text: {source}.", source=regime.source[say.code])),
        *([Paragraph(regime.caveat[say.code], "warning")] if regime.caveat else []),
        Table(columns, rows),
        Paragraph(say.show(calendar_name(calculation.book.log)), "quiet"),
    ]


def other_readings(say: Language, calculation: Calculation) -> list[Block]:
    comparison = compare(calculation)
    if comparison["changes"]:
        return section(say, Text("What other readings would change"), *changes.readings(say, comparison))
    return []
