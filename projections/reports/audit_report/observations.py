"""The findings as numbered observations, the open ones first."""

from collections.abc import Sequence

from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from ledger.wording import Language, Text
from projections.answers.findings import FindingRow, finding
from projections.auditing.finding import Finding
from projections.calculation.fold import Calculation
from projections.calculation.indices.publications import Publication
from projections.reports.document.parts import Facts, Observation, Part, Reply, Subheading
from projections.views import audit
from projections.views.blocks import Heading, Paragraph

_DOCUMENTS_NAMED = 12
# Their pesos are cover that was lacking, and are owed to nobody.
_OF_THE_GUARANTEE = ("paid-without-guarantee", "guarantee-late", "guarantee-short")


def observations(say: Language, calculation: Calculation, findings: Sequence[Finding]) -> list[Part]:
    parts: list[Part] = [Heading("3. " + say("Observations"))]
    if not findings:
        return [*parts, Paragraph(say("There are none on what could be checked."))]
    parts.append(
        Paragraph(
            say("One sum may stand in several, so their effects are not to be added: the conclusion has the balance."),
            "quiet",
        )
    )
    group = None
    for number, one in enumerate(sorted(findings, key=lambda one: one.undone), 1):
        if one.undone is not group:
            group = one.undone
            title = Text("Made good by a later document or refund") if group else Text("Open", context="observations")
            parts.append(Subheading(say(title)))
        parts.append(_observation(say, number, one, finding(one, calculation)))
    return parts


def _observation(say: Language, number: int, one: Finding, row: FindingRow) -> Observation:
    found, cause = _found_and_cause(say, row)
    facts = [
        (say("What was found"), found),
        (say("Rule"), say(row["rule"])),
        (say("Likely cause"), cause),
        (say("Effect"), say(_effect(one))),
        (say("Documents"), _documents(say, one, row)),
    ]
    title = f"{say.capital(audit.severity(row))}: {audit.name(say, one.code)} ({say.show(one.date)})"
    return Observation(number, title, Facts(facts), Reply(say("The office's reply")))


def _found_and_cause(say: Language, row: FindingRow) -> tuple[str, str]:
    """A wrong amount's message ends with its diagnosis."""
    message = row["message"]
    if row["cause"] and (why := message.values.get("why")):
        return say(message, why="").strip(), say.show(why)
    if row["causes"]:
        return say(message), say.capital(audit.name(say, row["causes"][0])) + "."
    return say(message), say("The documents do not show one.")


def _effect(one: Finding) -> Text:
    if not (one.in_pesos and one.difference):
        return Text("None is worked out in pesos.")
    gap = abs(one.difference)
    if one.code in _OF_THE_GUARANTEE:
        return Text("{gap:pesos} of guarantee lacking. It changes no amount due.", gap=gap)
    if one.code != "amount-differs":
        return Text("A difference of {gap:pesos}.", gap=gap)
    if one.severity != "error":
        return Text("{gap:pesos} apart, which is not counted as an error.", gap=gap)
    if one.difference > 0:
        return Text("{gap:pesos} stated over what is due.", gap=gap)
    return Text("{gap:pesos} stated under what is due.", gap=gap)


def _documents(say: Language, one: Finding, row: FindingRow) -> str:
    entries = [ground for ground in one.grounds if not isinstance(ground, Publication)]
    lines = [_document(say, entry) for entry in entries[:_DOCUMENTS_NAMED]]
    if rest := entries[_DOCUMENTS_NAMED:]:
        lines.append(say("And {count} more.", count=len(rest)))
    if values := len(one.grounds) - len(entries):
        lines.append(say("Index values, which are in the annex: {count}.", count=values))
    if row["sources"]:
        lines.append(say("Sources: {sources:clauses}", sources=audit.sources(row)))
    return "\n".join(lines)


def _document(say: Language, entry: Entry[Fact]) -> str:
    fact = entry.fact
    name = say.capital(audit.named(say, entry))
    day = say("day assumed: {day}", day=fact.date) if getattr(fact, "day_assumed", False) else say.show(fact.date)
    own = f"{fact.ref}: " if fact.ref else ""
    return f"{own}{name}, {day} (#{entry.position})"
