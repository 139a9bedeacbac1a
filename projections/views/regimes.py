"""The presets, each with its rules, source and caveat."""

from ledger.wording import Language
from projections.answers.regimes import RegimeRow
from projections.texts.settings import MEANINGS, Value, setting
from projections.views.blocks import Block, Column, Heading, Paragraph, Table


def written(value: object) -> str:
    """A rule's value, as it is written under [rules]."""
    return str(value).lower()


def _meaning(say: Language, rule: str, value: Value) -> str:
    """What is typed is English, so Spanish also says the value in words."""
    return say.capital(setting(rule, value)) if say.spanish else say(MEANINGS[rule])


def view(say: Language, regimes: list[RegimeRow]) -> list[Block]:
    blocks: list[Block] = []
    for one in regimes:
        rows = [[_meaning(say, name, value), f"{name} = {written(value)}"] for name, value in one["rules"].items()]
        blocks += [
            Heading(one["regime"]),
            Paragraph(f"{one['source']}."),
            *([Paragraph(one["caveat"], "warning")] if one["caveat"] else []),
            Table([Column("", wraps=True), Column("")], rows),
        ]
    return blocks
