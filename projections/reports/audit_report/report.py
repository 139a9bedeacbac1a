"""The report, in order: conclusion, scope, observations, calculation annex, and the seal with lines to sign."""

from collections.abc import Mapping, Sequence

from ledger.wording import Language, Text
from projections.answers.replay import Replay
from projections.answers.replay import replay as answered
from projections.auditing.finding import Finding
from projections.auditing.findings import findings_of, tally
from projections.calculation.fold import Calculation
from projections.reports.audit_report.annex import annex
from projections.reports.audit_report.index_values import IndexValues
from projections.reports.audit_report.observations import observations
from projections.reports.audit_report.scope import scope
from projections.reports.audit_report.workings import Workings
from projections.reports.document.parts import Charts, Document, Facts, NewPage, Part, Signatures
from projections.reports.opening import STAMPS, notices, opening, regime
from projections.reports.page.charts import account_chart, charts
from projections.views import replay as views
from projections.views.blocks import Column, Heading, Paragraph, Table, note


def report(say: Language, calculation: Calculation, provenance: Mapping[str, object]) -> Document:
    findings, terms = findings_of(calculation), calculation.terms
    replay, workings = answered(calculation, findings), Workings(calculation)
    values = IndexValues(say, calculation, workings.publications(findings))
    parts = [
        *_particulars(say, calculation, replay),
        *_conclusion(say, calculation, replay, findings),
        *scope(say, calculation, replay, values.used),
        *observations(say, calculation, findings),
        NewPage(),
        *annex(say, replay, workings, values),
        *_seal(say, provenance),
    ]
    header = [terms.file and say("File {file}", file=terms.file), terms.id, terms.name]
    footer = [f"{say(STAMPS[key])}: {say.show(provenance[key])}" for key in ("as_of", "position")]
    title = say("Audit report on price redetermination")
    return Document(title, " · ".join(filter(None, header)), parts, " · ".join(footer))


def _particulars(say: Language, calculation: Calculation, replay: Replay) -> list[Part]:
    terms = calculation.terms
    named = [
        (say("Work"), terms.name),
        (say("File"), terms.file),
        (say("Owner"), terms.owner),
        (say("Contractor"), terms.contractor),
        (say("Regime"), views.particulars(say, replay, regime(say, calculation))),
    ]
    return [
        Facts([(label, words) for label, words in named if words]),
        *(Paragraph(say.show(one), "banner") for one in notices(calculation)),
        *note(say, replay["note"]),
    ]


def _conclusion(say: Language, calculation: Calculation, replay: Replay, findings: Sequence[Finding]) -> list[Part]:
    opened, day = opening(say, calculation, replay["conclusion"]), calculation.as_of
    undone = sum(one.undone for one in findings)
    counts = Text(
        "Observations open: {open}. Already made good: {undone}. They are in section 3.",
        open=len(findings) - undone,
        undone=undone,
    )
    sides = Table(
        [Column(say("Account as of {day}", day=day), wraps=True), Column(say("Amount"), numeric=True)],
        [[card.label, card.amount] for card in opened.cards],
    )
    to_recover, *rest = opened.conclusion
    return [
        Heading("1. " + say("Conclusion as of {day}", day=day)),
        *to_recover,
        *_behind_the_balance(say, findings),
        *(paragraph for part in rest for paragraph in part),
        Paragraph(say(counts)),
        sides,
        *(Paragraph(remark, "quiet") for remark in opened.remarks),
        Charts([one for one in (account_chart(say, calculation), *charts(say, calculation)) if one]),
    ]


def _behind_the_balance(say: Language, findings: Sequence[Finding]) -> list[Part]:
    """The account nets errors of both signs, and an unpaid certificate hides an excess paid on another."""
    standing = tally(one for one in findings if not one.undone)
    paid, under = standing.overstated_in_payments, standing.understated
    over, said = standing.overstated - paid, []
    if over and under:
        sentence = Text(
            "The account nets errors of both signs: documents state {over:pesos} over what is due, and {under:pesos} "
            "under it, to the contractor's loss."
        )
        said.append(sentence.filled(over=over, under=under))
    if paid:
        sentence = Text(
            "Payments went {paid:pesos} over what was payable when they were made, and that is not wholly made good. "
            "The account already counts them: it is no second debt."
        )
        said.append(sentence.filled(paid=paid))
    return [Paragraph(say(one), "error", 2) for one in said]


def _seal(say: Language, provenance: Mapping[str, object]) -> list[Part]:
    return [
        Heading("5. " + say("Seal and signatures")),
        Facts(
            [
                *((say(STAMPS[key]), say.show(value)) for key, value in provenance.items()),
                (say("Place and date"), "_" * 40),
            ]
        ),
        Signatures([say("Auditor"), say("Reviewed by")], say("Signature, name and office")),
    ]
