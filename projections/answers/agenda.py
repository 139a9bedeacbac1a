"""What is waiting to be done on a contract, and its deadlines."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta

from ledger.domain import events as ev
from ledger.domain.months import add_months, first_day, is_a_day, month_of
from projections.answers import pending, prices
from projections.answers.agenda_items import AgendaItem, Task, item
from projections.auditing import deadlines, money
from projections.auditing.finding import Finding
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.pricing.variation import followed_ratios
from projections.calculation.publication_days import usually_out
from projections.calculation.work.term import ending, term_of

DAYS_AHEAD = 30


def horizon(as_of: date, days: int) -> date:
    return as_of + timedelta(days=min(days, (date.max - as_of).days))


def within(items: Iterable[AgendaItem], as_of: date, days: int = DAYS_AHEAD) -> list[AgendaItem]:
    """All that is waiting or past, and what falls in the next so many days."""
    last = horizon(as_of, days)
    return [one for one in items if one["day"] <= last]


@exact
def agenda(calculation: Calculation, findings: Sequence[Finding]) -> list[AgendaItem]:
    """Every item, however far its day, the oldest first."""
    tasks = [*_deadlines(calculation), *_refund(calculation, findings)]
    if not _is_settled(calculation):
        tasks += [*_indices(calculation), *_completion(calculation)]
        if not calculation.terms.partial:
            tasks += [*_adjustments(calculation), *_procedure(calculation, findings), *_definitive(calculation)]
    items = [item(calculation.terms.id, task, calculation.as_of) for task in tasks]
    if calculation.terms.partial:
        # The file may only lack the document that met a deadline.
        items = [one for one in items if not one["overdue"]]
    return sorted(items, key=lambda one: (one["day"], one["task"], one["certificate"] or 0, one["number"] or 0))


def changes_on(items: Iterable[AgendaItem]) -> list[date]:
    """The days on which a deadline will have passed."""
    return [one["day"] + timedelta(days=1) for one in items if one["deadline"] and not one["overdue"]]


def _is_settled(calculation: Calculation) -> bool:
    """The work has ended, and no price is left to fix."""
    if calculation.events.first(ev.FinalReception):
        return True
    if not ending(calculation.events):
        return False
    is_closed = calculation.cover.closed_by is not None and bool(calculation.settlements)
    return is_closed or not calculation.method.has_definitive or all(c.settled_by for c in calculation.certificates)


def _adjustments(calculation: Calculation) -> Iterator[Task]:
    if advance := pending.advance_redetermination(calculation):
        day, month = calculation.instalments.entries[-1].fact.date, _fallback(advance)
        yield Task("redetermine-advance", day, advance["amount"], period=advance["period"], fallback_month=month)
    # Priced as they are issued, certificates need no document of their own, unless this office writes them.
    if calculation.method.prices_on_issue and not calculation.events.first(ev.Adjustment):
        return
    for row in pending.adjustments(calculation):
        number = row["certificate"] or 0
        day = calculation.numbered[number].work.entry.fact.date
        yield Task("adjust", day, row["amount"], number, period=row["period"], fallback_month=_fallback(row))


def _fallback(row: pending.PendingAdjustment) -> str | None:
    return row["index_month"] if row["fallback"] else None


def _indices(calculation: Calculation) -> Iterator[Task]:
    wanted = [(one["period"], one["series"]) for one in prices.missing(calculation)]
    wanted += [(period, series) for missing in _unwatched(calculation) for series, period in missing.wanted]
    if wanted:
        first = min(wanted)[0]
        day = date.fromisoformat(first) if is_a_day(first) else usually_out(first)
        yield Task("indices", day, period=first[:7], series=" ".join(sorted({series for _, series in wanted})))


def _unwatched(calculation: Calculation) -> Iterator[Missing]:
    """While the work goes on, what the last months that have ended lack to tell whether they cross the threshold."""
    method, today = calculation.method, calculation.as_of
    if not (method.prices_on_issue and calculation.rules.uses_indices) or ending(calculation.events):
        return
    month = add_months(month_of(today), -1)
    while month > calculation.reading.base_month:
        found: object
        if isinstance(method, Itemised):
            found = followed_ratios(method.analyses, method.ratios, {}, month, today)
        else:
            found = method.factors.basket(month, today)
        if not isinstance(found, Missing):
            return
        yield found
        month = add_months(month, -1)


def _procedure(calculation: Calculation, findings: Sequence[Finding]) -> Iterator[Task]:
    for number, period, filed in pending.undecided(calculation):
        yield Task("decide", filed or calculation.as_of, number=number, period=period)
    coming = pending.comes_next(calculation, findings)
    if coming and not coming.requested_on and calculation.works.remaining_from(coming.period) > 0:
        # Where the contractor files requests, that is the next document.
        event = ev.Request.TOPIC if calculation.events.first(ev.Request) else None
        yield Task("threshold", first_day(coming.period), number=coming.number, period=coming.period, event=event)
    enmienda = max((entry.fact.number for entry in calculation.events.all(ev.Enmienda)), default=0)
    for finding in findings:
        if finding.code not in ("enmienda-missing", "not-notified"):
            continue
        fact = getattr(finding.grounds[0], "fact", None)
        if finding.code == "not-notified" and isinstance(fact, ev.Numbered):
            yield Task("notify", fact.date, number=fact.number)
        elif isinstance(fact, ev.Redetermination):
            enmienda += 1
            check = calculation.documents.check_of(calculation.approvals[fact.number].decision.entry)
            yield Task("enmienda", fact.date, check.due if check else None, number=enmienda, period=fact.period)


def _definitive(calculation: Calculation) -> Iterator[Task]:
    if (end := ending(calculation.events)) and (row := pending.definitive(calculation)):
        # Part of a balance must not pass for the whole.
        amount = None if row["certificates_left"] else row["amount"]
        yield Task("settle", end.fact.date, amount, number=row["number"])


def _completion(calculation: Calculation) -> Iterator[Task]:
    due = term_of(calculation.terms, calculation.events).completion_due
    if due and not ending(calculation.events):
        yield Task("completion", due, deadline=True)


def _deadlines(calculation: Calculation) -> Iterator[Task]:
    unmet = [duty for duty in deadlines.duties(calculation) if not duty.met_by]
    for duty in unmet if not calculation.cover.closed_by else ():
        # Once its day has passed, the right to file has lapsed.
        if duty.code == "filed-late" and duty.due_by >= calculation.as_of:
            yield Task("file-definitive", duty.due_by, deadline=True)
        elif duty.code == "difference-late" and (amount := pending.difference(calculation, duty.number or 0)):
            yield Task("difference", duty.due_by, amount, number=duty.number, deadline=True)
    if (top_up := calculation.balance.top_up) and not calculation.terms.partial:
        due_by = min((duty.due_by for duty in unmet if duty.code == "guarantee-late"), default=None)
        yield Task("top-up", due_by or _short_since(calculation), top_up, deadline=due_by is not None)


def _short_since(calculation: Calculation) -> date:
    since = calculation.as_of
    for entry, _, balance in reversed(calculation.moments):
        if not balance.top_up:
            break
        since = entry.fact.date
    return since


def _refund(calculation: Calculation, findings: Sequence[Finding]) -> Iterator[Task]:
    """What the contractor owes once the work has ended, beyond the fondo de reparo that is held."""
    sides = calculation.account.sides
    is_owed = any(finding.code == "owed-to-owner" for finding in findings)
    if is_owed and sides.payable + sides.held < -ROUNDING_UP_TO and (due_by := money.refund_due_by(calculation)):
        yield Task("refund", due_by, -(sides.payable + sides.held), deadline=True)
