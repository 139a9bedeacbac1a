"""The one step in which a table's own words are applied to its rows, before they become events."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from ledger.errors import excerpt
from ledger.intake.facts.bearing import Bearing, bearing_on
from ledger.intake.reading.numbers import total
from ledger.intake.reading.text import fold
from ledger.intake.report import listed
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.questions import EFFECTS, answer_to, ask, ask_currency
from ledger.intake.tables.table import Said, Table
from ledger.intake.tables.vocabulary import gives_currency, is_running, mentions, says, senses_in
from ledger.intake.tables.words import Named
from ledger.wording import Text, shown, tr

_DOUBTS = {
    "skip": Text("{words} may mean that the row does not count: it is cancelled, pending, a forecast or a deduction"),
    "subtract": Text("{words} may mean that the amount goes the other way"),
    "purpose": Text("{words} may tell what the policy is for"),
    "unknown": Text("{words} sets this row apart from others, and is not known to mean that it happened"),
    "part": Text("{words} may mean that the amount is part of another row's"),
    "balance": Text("{words} may tell what is left, and be no event"),
}
_DONE = {
    "skip": Text("left out, as {words} says"),
    "subtract": Text("counted the other way, as {words} says"),
    "purpose": Text("not counted as the performance guarantee, as {words} says"),
    "count": Text("read and counted, though it says {words}"),
}
_CHOICES = {
    "skip": ("skip", "count"),
    "subtract": ("subtract", "skip", "count"),
    "forgiven": ("skip", "subtract", "count"),
    "purpose": ("performance", "advance", "retention", "skip"),
}


def obey(drafts: Sequence[Draft]) -> list[Draft]:
    """The drafts that count, each with the sign and the kind that its table gives it."""
    by_table: dict[int, list[Draft]] = defaultdict(list)
    for draft in drafts:
        by_table[id(draft.table)].append(draft)
    tables = [_Rows(own[0].table, own) for own in by_table.values()]
    for event in ("payment", "retention", "fine"):
        _settle_debits(tables, event)
    for rows in tables:
        rows.obey()
    left_out = {draft for rows in tables for draft in rows.left_out}
    return [draft for draft in drafts if draft not in left_out]


def _amount(draft: Draft) -> Decimal:
    amount: Decimal = draft.values.get("amount", Decimal(0))
    return amount if amount.is_finite() else Decimal(0)


def _is_debit(draft: Draft) -> bool:
    return "amount" in draft.values and draft.values["amount"].is_signed() and _amount(draft) < 0


def _gives_its_currency(words: str) -> bool:
    """ "Pagado en dólares" does. "Insumos cotizados en dólares" tells of something else."""
    return any(one.leads and one.sense in ("foreign", "other_unit", "paid") for one in mentions(words)) and (
        gives_currency(words)
    )


class _Rows:
    def __init__(self, table: Table, drafts: list[Draft]) -> None:
        self.table = table
        self.drafts = [draft for draft in drafts if draft.row.sound and "event" in draft.values]
        # An item's row under the one that names its event.
        self.items = [draft for draft in drafts if draft.row.sound and "event" not in draft.values]
        self.left_out: set[Draft] = set()
        self.turned: set[Draft] = set()
        self.done: dict[tuple[str, str], tuple[str, dict[int, None]]] = {}
        self.debits = {_amount(draft) for draft in self.drafts if _is_debit(draft)}

    def of(self, event: str) -> list[Draft]:
        return [draft for draft in self.drafts if draft.values["event"].event == event]

    def obey(self) -> None:
        asked, headings = len(self.table.intake.problems), tuple(self.table.headings)
        above: tuple[Said, ...] = ()
        policies = [] if "event" in self.table.headers else self.of("guarantee")
        for draft in self.drafts if headings or policies or any(row.said for row in self.table.rows) else ():
            own = draft.row.values
            continues = "item" in own and own.keys().isdisjoint(("number", "event"))
            above = above if continues or draft.beside else draft.row.said
            if (all_said := (*draft.row.said, *(above if continues else ()), *headings)) or policies:
                self._apply(draft, all_said)
        self._settle_policies(policies)
        self._leave_out_items()
        self._settle_cumulative()
        for (done, words), (where, rows) in self.done.items():
            said = shown(_DONE[done].filled(words=excerpt(words)), "")
            if len(rows) > 1:
                said = tr("{done}, in rows {rows}", done=said, rows=listed(list(rows)))
            elif any(where == one.where for one in headings):
                said = tr("{done}, in row {row}", done=said, row=min(rows))
            self.table.intake.note(where, said)
        is_whole = asked == len(self.table.intake.problems) and all(row.sound for row in self.table.rows)
        if is_whole and (self.table.sums or self.table.running):
            from ledger.intake.facts.checking import check_sums

            kept = [draft for draft in self.drafts if draft not in self.left_out]
            gone = {draft.row.number for draft in self.left_out} - {draft.row.number for draft in kept}
            check_sums(self.table, kept, self.turned, gone)

    def _settle_policies(self, policies: list[Draft]) -> None:
        if not policies:
            return
        from ledger.intake.facts.policies import settle_renewals

        for draft in policies:
            draft.values.pop("concept", None)
        adding = [draft for draft in policies if draft not in self.left_out and _amount(draft) > 0]
        self.left_out.update(settle_renewals(adding))

    def _apply(self, draft: Draft, all_said: tuple[Said, ...]) -> None:
        for said in draft.row.said:
            if _amount(draft) and _gives_its_currency(said.words):
                ask_currency(self.table, said.where, said.words)
        found = bearing_on(draft, all_said)
        if found is None or self._is_reversed(draft, found):
            return
        kind, said = "purpose" if found.sense == "purpose" else found.answer, found.said
        answer = answer_to(self.table, said.words, (*_CHOICES[kind], "count", "subtract"))
        if answer is None and found.force == "ask":
            doubt = shown(_DOUBTS.get(found.sense, _DOUBTS[kind]).filled(words=excerpt(said.words)), "")
            choices = _CHOICES.get(found.sense, _CHOICES[kind])
            if (answer := ask(self.table, said.where, said.words, doubt, choices)) is None:
                return
        answer = answer or (found.answer if found.force == "act" else "count")
        if answer == "skip":
            self.left_out.add(draft)
        elif answer == "subtract":
            self._turn(draft)
        elif answer in ("count", "performance"):
            if answer == "performance" and "kind" in draft.values:
                draft.values["kind"] = answer
            answer = "count"
        else:
            draft.values["kind"], answer = answer if answer in EFFECTS else fold(said.words), "purpose"
        self.done.setdefault((answer, said.words), (said.where, {}))[1][draft.row.number or 0] = None

    def _is_reversed(self, draft: Draft, found: Bearing) -> bool:
        """A statement lists a payment that bounced and then its reversal, and so both count."""
        amount = _amount(draft)
        return found.sense in ("cancelled", "doubtful") and (amount < 0 or -amount in self.debits)

    def _turn(self, draft: Draft) -> None:
        self.turned.add(draft)
        if draft.values["event"].event == "retention" and _amount(draft) > 0:
            # The fund goes back by a payment, which another table may list too.
            draft.values["event"] = Named("payment", "retention")
            return
        for name in draft.values.keys() & {"amount", "quantity"}:
            if name == "amount" or "item" in draft.values:
                draft.values[name] = draft.values[name].copy_negate()

    def _leave_out_items(self) -> None:
        gone = {draft.row.number or 0 for draft in self.left_out}
        for draft in self.items:
            if "item" in draft.values and (draft.row.number or 0) - 1 in gone:
                self.left_out.add(draft)
                gone.add(draft.row.number or 0)

    def _settle_cumulative(self) -> None:
        """Under a title that says so, amounts that never fall may each include those before."""
        header = self.table.headers.get("amount", (0, ""))[1]
        if self.of("enmienda") and "whole" in senses_in("header", header):
            doubt = tr(
                "{words} may be the contract's new amount, and not what each row adds to it", words=excerpt(header)
            )
            ask(self.table, self.drafts[0].where("amount"), header, doubt, ("count",))
        # "Pagos a la fecha", as a title, only dates the list.
        headings = [
            one
            for one in self.table.headings
            if says(one.words, "cumulative") or (one.words == header and is_running(header))
        ]
        has_both = "cumulative" in self.table.headers or self.table.running
        if not headings or has_both or any(says(one.words, "monthly") for one in self.table.headings):
            return
        series: dict[object, list[Draft]] = defaultdict(list)
        name = "quantity" if "quantity" in self.table.headers else "amount"
        for draft in self.drafts:
            if not draft.beside and draft not in self.left_out and name in draft.values:
                series[draft.values["event"].event, draft.values.get("item")].append(draft)
        steps = [step for own in series.values() for step in pairwise(sorted(own, key=_in_time))]
        if not steps or any(later.values[name] < earlier.values[name] for earlier, later in steps):
            return
        whole = total(_amount(draft) for own in series.values() for draft in own)
        if any(one.figures.get("amount") == whole for one in self.table.sums):
            return
        words, where = headings[0].words, headings[0].where
        doubt = tr("{words} may mean that the amounts are cumulative", words=excerpt(words))
        if ask(self.table, where, words, doubt, ("cumulative", "count")) == "cumulative":
            for earlier, later in reversed(steps):
                for figure in later.values.keys() & earlier.values.keys() & {"amount", "quantity"}:
                    later.values[figure] = total((later.values[figure], earlier.values[figure].copy_negate()))
            self.table.intake.note(where, tr("each amount was read less the one before it"))


def _in_time(draft: Draft) -> tuple[str, str]:
    return str(draft.values.get("period", "")), str(draft.values.get("date", ""))


def _settle_debits(tables: list[_Rows], event: str) -> None:
    """More cannot go back than was paid or withheld. A bank's export signs each payment as a debit."""
    signed = [rows for rows in tables if rows.debits and "event" not in rows.table.headers]
    if not signed or total(_amount(draft) for rows in tables for draft in rows.of(event)) >= 0:
        return
    for rows in signed:
        drafts, table = [draft for draft in rows.of(event) if not draft.beside], rows.table
        debits = [draft for draft in drafts if _amount(draft) < 0]
        explained = all(
            any(says(one.words, "returned", "released") for one in (*draft.row.said, *table.headings))
            for draft in debits
        )
        if explained or total(map(_amount, drafts)) >= 0:
            continue
        doubt = tr("the amounts of '{event}' add up to a negative sum: they may be debits, and no refunds", event=event)
        if (
            ask(table, debits[0].where("amount"), table.headers["amount"][1], doubt, ("subtract", "count"))
            == "subtract"
        ):
            for draft in drafts:
                draft.values |= {"amount": _amount(draft).copy_negate()} if "amount" in draft.values else {}
            rows.debits = {_amount(draft) for draft in rows.drafts if _amount(draft) < 0}
