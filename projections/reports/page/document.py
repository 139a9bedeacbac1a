"""The page: first what matters, then the charts, the tables, the readings and the papers."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from projections.answers import figures
from projections.answers.compare import compare
from projections.auditing.findings import findings_of, tally
from projections.calculation.fold import Calculation
from projections.explain.figures import explain_certificate
from projections.reports.page.charts import charts
from projections.reports.page.papers import papers
from projections.texts import Language
from projections.views import audit, changes
from projections.views import replay as views
from projections.views.blocks import Block, Column, Heading, Table, pairs, section

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def _readings(say: Language, calculation: Calculation) -> list[Block]:
    rules, own = calculation.rules.in_force(), calculation.terms.overrides.stated()
    rows = [
        [
            say(f"reading.{name}"),
            f"{name} = {str(value).lower()}",
            say("reading.own" if name in own else "reading.preset"),
        ]
        for name, value in rules.items()
        if value is not None
    ]
    applied = Table(
        [Column(say("key.rule"), wraps=True), Column(say("key.value"), wraps=True), Column(say("reading.origin"))], rows
    )
    return [
        Heading(say("title.readings")),
        applied,
        *section(say, "compare", *changes.readings(say, compare(calculation))),
    ]


def page(calculation: Calculation, provenance: Mapping[str, object], say: Language) -> str:
    findings = findings_of(calculation)
    found = [(one, figures.finding(one, calculation)) for one in findings]
    replay, totals = figures.replay(calculation, findings), tally(findings)
    balance, definitive = replay["balance"], replay["definitive"]
    owed: dict[str, Any] = {}
    if definitive:
        owed[f"owed.{definitive['status']}"] = definitive["balance"]
    else:
        owed["key.remaining_updated"] = balance["remaining_updated"]
    owed |= {
        "owed.top_up": replay["guarantee"]["top_up"],
        "key.overpaid": replay["account"]["overpaid"],
        "key.underpaid": replay["account"]["underpaid"],
    }
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    html = environment.get_template("page.html").render(
        say=say,
        replay=replay,
        provenance=provenance,
        amounts={
            f"key.{key}": balance[key] for key in ("contract_amount", "certified", "adjustments_due", "updated_amount")
        },
        owed=owed,
        counts=say("findings.count", **totals.counts),
        findings=[(record, audit.headline(say, record), audit.grounds(say, record)) for _, record in found],
        charts=charts(say, calculation),
        tables=[
            *views.missing(say, replay),
            *section(say, "timeline", views.timeline(say, replay["timeline"])),
            *section(say, "balance", pairs(say, balance)),
            *(section(say, "factors", views.factors(say, replay)) if replay["factors"] else []),
            *views.redeterminations(say, replay),
            *views.certificates(say, replay),
            *views.definitive(say, replay),
            *views.guarantee(say, replay),
        ],
        derivations=[(one, explain_certificate(calculation, number)) for number, one in calculation.numbered.items()],
        readings=_readings(say, calculation),
        papers=list(papers(say, calculation)),
    )
    return _CONTROLS.sub("\ufffd", html)
