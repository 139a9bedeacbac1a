"""A list of policies holds renewals and endorsements too, whose sums include an earlier row's."""

from decimal import Decimal
from typing import NamedTuple

from ledger.errors import excerpt
from ledger.intake.reading.numbers import total
from ledger.intake.tables.clauses import numbers_in
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.questions import ask
from ledger.intake.tables.vocabulary import senses_in
from ledger.intake.tables.words import kind_in
from ledger.wording import tr


class _Cover(NamedTuple):
    numbers: set[tuple[int, ...]]
    kind: str | None
    amount: Decimal


def settle_renewals(policies: list[Draft]) -> list[Draft]:
    """Asks of each that may take an earlier one's place, and gives those that add nothing."""
    standing: list[_Cover] = []
    idle = []
    for draft in sorted(policies, key=lambda one: str(one.values.get("date", ""))):
        ref, note = draft.values.get("ref", ""), draft.values.get("note", "")
        own = _Cover(_numbers(ref), _kind(draft), draft.values["amount"])
        alike = [one for one in standing if one.kind == own.kind]
        named = [one for one in alike if one.numbers & _with_their_policies(own.numbers | _numbers(note))]
        remarks = " ".join((note, *(said.words for said in draft.row.said)))
        senses, earlier = senses_in("policy", remarks), named or alike
        covered = total(one.amount for one in earlier)
        is_a_supplement = "adds" in senses and own.amount < covered
        says_so = "replaces" in senses and "lasts" not in senses
        if earlier and (says_so or ((named or "adds" in senses) and not is_a_supplement)):
            answer = _ask(draft, ": ".join(filter(None, (ref, note))) or remarks)
            if answer == "cumulative":
                standing = [one for one in standing if one not in earlier]
                own = own._replace(numbers=own.numbers.union(*(one.numbers for one in earlier)))
                draft.values["amount"] = total((own.amount, covered.copy_negate()))
                draft.note("amount", tr("the policy was read less the {amount:,} that it replaces", amount=covered))
            idle += [draft] if answer == "skip" or not draft.values["amount"] else []
            if answer == "skip":
                draft.note("", tr("left out, as {words} says", words=excerpt(note or ref)))
                continue
        standing.append(own)
    return idle


def _ask(draft: Draft, words: str) -> str | None:
    doubt = tr("{words} may renew or replace an earlier policy, and not add to it", words=excerpt(words))
    return ask(draft.table, draft.where(), words, doubt, ("cumulative", "skip", "count"))


def _numbers(text: str) -> set[tuple[int, ...]]:
    """A small one is an endorsement's or an enmienda's."""
    return {parts for parts in numbers_in(text) if max(parts) > 9}


def _with_their_policies(numbers: set[tuple[int, ...]]) -> set[tuple[int, ...]]:
    """884512/1 endorses 884512, or 884512/0."""
    return numbers | {(*parts[:-1], *first) for parts in numbers if len(parts) > 1 for first in ((), (0,))}


def _kind(draft: Draft) -> str | None:
    words = draft.values.get("kind") or draft.values["event"].kind or "performance"
    found = kind_in("guarantee", words)
    return found.name if found else words
