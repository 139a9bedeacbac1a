"""The page: the conclusion and the findings, then the charts, the tables, the derivations and the papers."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Final

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ledger.wording import Language, Text
from projections.answers import account
from projections.answers.findings import finding
from projections.answers.replay import Replay
from projections.answers.replay import replay as answered
from projections.auditing.findings import findings_of, tally
from projections.calculation.fold import Calculation
from projections.reports.opening import STAMPS, Card, notices, opening, regime
from projections.reports.page.charts import account_chart, charts
from projections.reports.page.derivations import Derivations
from projections.reports.page.papers import papers
from projections.reports.page.readings import other_readings, readings
from projections.texts.labels import LABELS
from projections.views import account as account_views
from projections.views import audit
from projections.views import replay as views
from projections.views.blocks import Block, section

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_DEFINITIVE_BALANCE = {
    "projected": Text("Definitive balance, projected"),
    "partial": Text("Definitive balance, partly settled"),
    "settled": Text("Definitive balance, settled"),
}


def environment(*folders: Path) -> Environment:
    """With the templates of these folders before the report's own."""
    return Environment(
        loader=FileSystemLoader([*folders, Path(__file__).parent]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def harmless(html: str) -> str:
    return _CONTROLS.sub("\ufffd", html)


def _work(say: Language, replay: Replay) -> list[Card]:
    balance, definitive, top_up = replay["balance"], replay["definitive"], replay["guarantee"]["top_up"]
    keys: Final = ("contract_amount", "certified", "adjustments_due", "updated_amount")
    cards = [Card(say(LABELS[key]), say.pesos(balance[key])) for key in keys]
    if definitive and any(row["definitive_adjustment"] is not None for row in replay["certificates"]):
        cards.append(Card(say(_DEFINITIVE_BALANCE[definitive["status"]]), say.pesos(definitive["balance"])))
    else:
        cards.append(Card(say("Remaining, updated"), say.pesos(balance["remaining_updated"])))
    if top_up is not None:
        cards.append(Card(say("Guarantee top-up owed"), say.pesos(top_up), "alarm" if top_up else ""))
    return cards


def _tables(say: Language, replay: Replay) -> list[Block]:
    return [
        *views.missing(say, replay),
        *section(say, Text("History"), views.timeline(say, replay["timeline"])),
        *section(say, Text("Balance"), views.balance(say, replay)),
        *(section(say, Text("FRi history"), views.factors(say, replay)) if replay["factors"] else []),
        *views.redeterminations(say, replay),
        *views.certificates(say, replay),
        *views.units(say, replay),
        *views.definitive(say, replay),
        *views.guarantee(say, replay),
        *views.term(say, replay),
    ]


def page(calculation: Calculation, provenance: Mapping[str, object], say: Language) -> str:
    findings = findings_of(calculation)
    replay, totals = answered(calculation, findings), tally(findings)
    records = [finding(one, calculation) for one in findings]
    statement = account_views.statement(say, replay["account"], account.statement(calculation))
    template = environment().get_template("page.html")
    html = template.render(
        say=say,
        replay=replay,
        particulars=views.particulars(say, replay, regime(say, calculation)),
        notices=notices(calculation),
        provenance=provenance,
        stamps=STAMPS,
        opening=opening(say, calculation, replay["conclusion"]),
        account_chart=account_chart(say, calculation),
        counts=say("Errors: {error} · warnings: {warning} · notes: {note}", **totals.counts),
        misstated=audit.misstated(say, totals.overstated, totals.understated),
        findings=[
            (record, audit.tone(record), audit.headline(say, record), audit.grounds(say, record)) for record in records
        ],
        statement=section(say, Text("Line by line"), statement)[1:],
        work=_work(say, replay),
        charts=charts(say, calculation),
        tables=_tables(say, replay),
        derivations=Derivations(calculation),
        readings=[*readings(say, calculation), *other_readings(say, calculation)],
        papers=papers(say, calculation),
    )
    return harmless(html)
