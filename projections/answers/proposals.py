"""Which number, month and certificate the next event of a kind most likely has. Nothing is checked by it."""

from datetime import date

from ledger.domain import events as ev
from ledger.domain.entries import of_kind
from ledger.domain.history import History
from ledger.domain.months import add_months, month_of


def next_of(history: History, kind: type[ev.Event], day: date) -> dict[str, object]:
    own = [entry.fact for entry in of_kind(kind, history.events)]
    found: dict[str, object] = {"date": day}
    if "period" in kind.model_fields and kind.model_fields["period"].is_required():
        found["period"] = add_months(month_of(day), -1)
    if issubclass(kind, ev.Numbered):
        found |= _numbered(history, kind)
    if kind is ev.Certificate and own:
        found["period"] = add_months(max(vars(one)["period"] for one in own), 1)
    if issubclass(kind, ev.OnCertificate | ev.Payment | ev.Retention):
        named = {number for one in own for number in one.certificates_named()}
        numbers = sorted(entry.fact.number for entry in of_kind(ev.Certificate, history.events))
        lacking = [number for number in numbers if number not in named]
        # Most certificates are never late, so a delay is about the latest.
        found["certificate"] = next(iter(numbers[-1:] if kind is ev.Delay else lacking), None)
    return found


def _numbered(history: History, kind: type[ev.Numbered]) -> dict[str, object]:
    """One that answers another act takes that act's number and month."""
    last = max((entry.fact.number for entry in of_kind(kind, history.events)), default=0)
    if kind not in (ev.Enmienda, ev.Definitive):
        grounds = [entry.fact for entry in of_kind(ev.Numbered, history.events) if entry.fact.TOPIC in kind.WAITS_FOR]
        if grounds and grounds[-1].number > last:
            return {name: value for name, value in grounds[-1] if name in ("number", "period")}
    return {"number": last + 1}
