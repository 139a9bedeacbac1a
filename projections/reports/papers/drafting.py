"""What every paper has: its heading, its result in words, and those who sign it."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from ledger.errors import Refused
from ledger.wording import Language, Text, tr
from projections.auditing.clauses import own_clause
from projections.calculation.arithmetic import rounded
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing
from projections.calculation.indices.publications import Publication
from projections.calculation.indices.ratios import Ratio
from projections.calculation.standing.verdicts import Check
from projections.explain.tree import needed
from projections.reports.document.parts import Part
from projections.reports.papers.amount_in_words import amount_in_words
from projections.views.abridging import abridged
from projections.views.blocks import Column, Paragraph, Table, table

BLANK = "_" * 20
CONTRACTOR, _OWNER = Text("For the Contractor"), Text("For the Owner")
PARTIES = (CONTRACTOR, _OWNER)
WITH_INSPECTOR = (CONTRACTOR, Text("Works inspector"), _OWNER)
Row = tuple[str, Decimal | str | None]


class Paper(NamedTuple):
    title: str
    # Its place and day.
    dateline: str
    facts: list[tuple[str, str]]
    parts: list[Part]
    signers: list[str]
    # For whoever prepares it: what to settle before it is signed.
    remarks: list[str]
    # After the signatures.
    annexes: Sequence[Part]


def is_recorded(entry: Entry[Fact]) -> bool:
    return entry.position > 0


def day_of(entry: Entry[ev.Event] | None) -> date | None:
    """An assumed day is left blank, like that of a document not yet on record."""
    return entry.fact.date if entry and is_recorded(entry) and not entry.fact.day_assumed else None


def lacking(missing: Missing, remedy: str | None = None) -> Refused:
    cause = tr("that paper cannot be drafted, as the ledger lacks {wanted}", wanted=abridged(needed(missing)))
    return Refused(cause, remedy or tr("Import what it lacks, or name a later day with --as-of."))


class Drafting:
    def __init__(self, say: Language, calculation: Calculation) -> None:
        self.say, self.calculation, self.terms = say, calculation, calculation.terms

    def supposing(self, fact: ev.Event, after: Entry[Fact] | None = None) -> "Drafting":
        """As if one more event were recorded."""
        return Drafting(self.say, self.calculation.supposing(fact, after))

    def on(self, day: date) -> Calculation:
        """As things stood at the end of an earlier day."""
        held = self.calculation
        return held if day == held.as_of else Calculation(held.history, held.book, day)

    def has_clause(self, topic: str) -> bool:
        return own_clause(self.terms, topic) is not None

    def under(self, topic: str) -> Text:
        """What a paper is issued under. Where no text has a clause for it, that is the contract."""
        if cited := own_clause(self.terms, topic):
            return Text("under {clause}", clause=cited)
        return Text("under the contract")

    def paper(
        self,
        title: str,
        day: date | None,
        parts: list[Part],
        signers: Iterable[Text],
        remarks: Iterable[str],
        annexes: Sequence[Part],
    ) -> Paper:
        say, terms = self.say, self.terms
        base = terms.base_month(self.calculation.rules) or BLANK
        facts = [
            (say("File"), terms.file or BLANK),
            (say("Work"), terms.name),
            (say("Owner"), terms.owner or BLANK),
            (say("Contractor"), terms.contractor or BLANK),
            (
                say("Contract"),
                say("Signed on {day}, at the prices of {base:period}", day=terms.date, base=base),
            ),
        ]
        remarks = list(dict.fromkeys(remarks))
        if terms.example:
            remarks.insert(0, say("This is an example, and not an act to sign."))
        remarks += (
            [
                say(
                    "Before signing: some of this contract's figures rest on index values that stand in for "
                    "publications which the ledger lacks."
                )
            ]
            if self.calculation.cover.leeway.stands_in
            else []
        )
        remarks += (
            [say("Before signing: the file is partial, and the documents that it lacks may change these figures.")]
            if terms.partial
            else []
        )
        dateline = say("{place}, {day}", place=terms.place or BLANK, day=day or "____/____/______")
        return Paper(title, dateline, facts, parts, [say(one) for one in signers], remarks, annexes)

    def figures(self, rows: Iterable[Row]) -> Table:
        """Leaves out a figure that there is not."""
        shown = [[label, self.say.show(value)] for label, value in rows if value is not None]
        return Table([Column("", wraps=True), Column("", numeric=True)], shown)

    def indices(self, ratios: Iterable[Ratio]) -> Table:
        def value(one: Publication) -> Text:
            return Text("{value} ({month:period})", value=one.value, month=one.period)

        rows = []
        for ratio in sorted(ratios, key=lambda ratio: ratio.current.series):
            ends = [
                (ratio.reference, *(link.new for link in ratio.links)),
                (*(link.old for link in ratio.links), ratio.current),
            ]
            # A series that was replaced has a row up to the link, and its successor another from there.
            rows += [
                {"series": self.calculation.book.catalogue.labelled(last.series), "published": last.published}
                | {"reference_value": value(first), "current_value": value(last)}
                for first, last in zip(*ends, strict=True)
            ]
        values = ("reference_value", "current_value")
        return table(self.say, rows, ("series", *values, "published"), wrapped=["series"], figures=values)

    def change(self, amount: Decimal, on: Decimal) -> list[str]:
        """In pesos and in percent, if there is any."""
        if on <= 0 or not amount:
            return []
        sentence = (
            Text("That is {amount:pesos} more, or {share:percent}.")
            if amount > 0
            else Text("That is {amount:pesos} less, or {share:percent}.")
        )
        return [self.say(sentence, amount=abs(amount), share=rounded(abs(amount) / on, 4))]

    def in_words(self, amount: Decimal) -> Text:
        return Text("{words} ({amount:pesos})", words=amount_in_words(self.say, amount), amount=amount)

    def result(self, amount: Decimal) -> Paragraph:
        if not amount:
            return Paragraph(self.say("No balance results in favour of either party."), "strong")
        sentence = (
            Text("The balance is in favour of the Contractor: {sum}.")
            if amount > 0
            else Text("The balance is in favour of the Owner: {sum}.")
        )
        return Paragraph(self.say(sentence, sum=self.in_words(abs(amount))), "strong")

    def unrecorded(self, entry: Entry[Fact]) -> list[str]:
        sentence = Text("Before signing: this act is not on record. Its figures are those known on {day}.")
        return [] if is_recorded(entry) else [self.say(sentence, day=entry.fact.date)]

    def doubts(self, doubt: Missing | None) -> list[str]:
        if doubt:
            return [
                self.say(
                    "Before signing: the ledger lacks {wanted}, which may change these figures.",
                    wanted=abridged(needed(doubt)),
                )
            ]
        return []

    def against(self, check: Check | None) -> list[str]:
        """A draft has the figure due, and says so where the document on record has another."""
        if check is None:
            return []
        stated = {"amount": check.stated, "position": check.entry.position}
        return (
            [
                self.say(
                    "Before signing: this draft has the amount due. The document on record (event #{position}) states "
                    "{amount:pesos}.",
                    **stated,
                )
            ]
            if check.excess
            else []
        ) + self.doubts(check.statement.doubt or check.missing)
