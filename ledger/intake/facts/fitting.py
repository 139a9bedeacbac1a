"""Fitting a row's cells to the fields of its event: its number, its certificate, its kind, and any spare cell."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from functools import cache

from ledger.domain import events as ev
from ledger.domain.fields import fields_of
from ledger.domain.months import month_of
from ledger.domain.values import WIDE
from ledger.errors import excerpt
from ledger.intake.reading import cells
from ledger.intake.reading.cells import NumericCode
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.spellings import KIND_SPELLINGS
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.questions import ask
from ledger.intake.tables.vocabulary import says
from ledger.intake.tables.words import Named, kind_in, kind_of
from ledger.wording import tr

# A factor or a variation outside these was more likely typed in percent, or without its 1.
_LEAST_FACTOR, _MOST_FACTOR, _MOST_VARIATION = Decimal("0.5"), 50, 3


@cache
def _needs_certificate(kind: type[ev.Event]) -> bool:
    return issubclass(kind, ev.OnCertificate)


def fit_all(drafts: Sequence[Draft], items: Mapping[str, Decimal]) -> None:
    """Leaves each sound draft with its event's class under "event", and only that event's fields."""
    above = None
    for draft in drafts:
        values = draft.values
        if above and above.table is draft.table and draft.row.sound and values.keys().isdisjoint(("event", "date")):
            _continue(draft, above)
        above = Draft(draft.table, draft.row, dict(values)) if "item" in draft.table.headers else None
        if draft.require("event"):
            _fit(draft, items)
    periods = {
        draft.values["number"]: draft.values["period"]
        for draft in drafts
        if draft.row.sound and draft.values["event"] is ev.Certificate and draft.values.keys() >= {"number", "period"}
    }
    by_period = defaultdict(list)
    for number, period in periods.items():
        by_period[period].append(number)
    for draft in drafts:
        if draft.row.sound:
            _drop_what_agrees(draft, periods, by_period)


def _continue(draft: Draft, above: Draft) -> None:
    """An item's row under the row that names its certificate."""
    if "item" in draft.values:
        for name in above.values.keys() & {"date", "event", "number", "certificate", "period", "kind"}:
            draft.values.setdefault(name, above.values[name])


def _fit(draft: Draft, items: Mapping[str, Decimal]) -> None:
    values = draft.values
    named: Named = values["event"]
    kind = values["event"] = ev.EVENTS[named.event]
    # "Anticipo" where a certificate's number goes.
    if values.get("certificate", "0")[-1].isalpha() and "kind" not in values and kind in (ev.Definitive, ev.Payment):
        found = kind_in(named.event, values["certificate"])
        if found and found.exact:
            values["kind"] = values.pop("certificate")
    if named.doubtful:
        said = tr("{value} was taken for '{event}'", value=excerpt(named.doubtful), event=named.event)
        draft.note("event", said, once=named.doubtful)
    _numbers(draft, kind, named)
    # Only an event that could have no date can have an assumed one.
    if not values.get("day_assumed") or kind in (ev.Certificate, ev.Definitive) or "certificate" in values:
        draft.date_assumed |= bool(values.pop("day_assumed", False)) and "date" in values
    if "kind" in values or named.kind:
        _kind(draft, named)
    if draft.row.dashes or draft.row.merged:
        _blank_amount(draft, kind)
    if "repriced" in values or draft.column("repriced") in draft.row.merged:
        _repriced(draft, kind)
    if "item" in values:
        _item(draft, items)
    if "quantity" in values and (draft.row.percent or draft.row.said or draft.table.headings):
        _share_of_item(draft, items)
    # A table that fills its blanks with zeros does not say that a fine was for no days.
    if kind is ev.Fine and values.get("quantity") == 0:
        del values["quantity"]
    if (
        kind in (ev.Extension, ev.Fine)
        and (days := values.get("quantity"))
        and days.is_finite()
        and days == days.to_integral()
    ):
        values["quantity"] = int(days)
    _check_coefficients(draft)


def _numbers(draft: Draft, kind: type[ev.Event], named: Named) -> None:
    values, fields = draft.values, fields_of(kind)
    if named.number:
        name = (
            "certificate" if named.of_certificate and "number" not in fields and "certificate" in fields else "number"
        )
        if values.setdefault(name, named.number).lstrip("0") != named.number.lstrip("0"):
            cause = tr("the event's name gives the number {number}", number=named.number)
            draft.refuse(name, cause, tr("Make them agree."))
    if kind is ev.Certificate and "number" not in values and "certificate" in values:
        values["number"], draft.columns = values.pop("certificate"), {**draft.columns, "number": "certificate"}
    if "number" in values and "number" not in fields:
        _spare_number(draft, kind)
    for name in ("number", "certificate"):
        if name in values:
            try:
                values[name] = cells.serial(values[name])
            except Unreadable as error:
                del values[name]
                draft.refuse(name, *error.args)
    if kind is ev.Certificate and values.get("certificate") == values.get("number"):
        values.pop("certificate", None)


def _spare_number(draft: Draft, kind: type[ev.Event]) -> None:
    """Where one column numbers everything it names the certificate. Beside a column for that, it is the paper's own."""
    number, headers = draft.values.pop("number"), draft.table.headers
    alone = "certificate" not in headers and "certificate" not in draft.values and "certificate" in fields_of(kind)
    if alone and (_needs_certificate(kind) or headers.keys() >= {"event", "number"}):
        draft.values["certificate"], draft.columns = number, {**draft.columns, "certificate": "number"}
        said = tr("the number of '{event}' was taken for its certificate's", event=kind.TOPIC)
    elif "certificate" in fields_of(kind) and "certificate" not in draft.values:
        said = tr("'{event}' has no number of its own, and this row names no certificate", event=kind.TOPIC)
    else:
        said = tr("'{event}' has no number of its own, so this one was not read", event=kind.TOPIC)
    draft.note("number", said, once=(kind, alone, "certificate" in draft.values))


def _kind(draft: Draft, named: Named) -> None:
    words = draft.values.pop("kind", None)
    if words is None:
        draft.values["kind"] = named.kind
        return
    if named.event not in KIND_SPELLINGS:
        draft.note("kind", tr("'{event}' has no kinds, so this one was not read", event=named.event), once=(named, 0))
        return
    try:
        kind = kind_of(named.event, words)
    except Unreadable as error:
        is_spare = "kind" in draft.table.vague or named.event == "advance-redetermination"
        if is_spare and named.event != "guarantee":
            draft.note("kind", tr("{value} names no kind, and was not read", value=excerpt(words)), once=words)
            draft.values |= {"kind": named.kind} if named.kind else {}
        else:
            draft.refuse("kind", *error.args)
        return
    name = named.kind if named.kind and not kind.exact else kind.name
    if named.kind and name != named.kind:
        cause = tr(
            "{value} is not the kind that the event's name gives, '{kind}'", value=excerpt(words), kind=named.kind
        )
        draft.refuse("kind", cause, tr("Make them agree."))
    elif not kind.exact and name not in (None, *KIND_SPELLINGS[named.event]):
        said = tr("a policy of kind {value} does not count as the performance guarantee", value=excerpt(words))
        draft.note("kind", said, once=words)
    elif not kind.exact:
        said = tr("{value} was taken for the kind '{kind}'", value=excerpt(words), kind=name or named.event)
        draft.note("kind", said, once=words)
    if name:
        draft.values["kind"] = name


def _blank_amount(draft: Draft, kind: type[ev.Event]) -> None:
    values, column = draft.values, draft.column("amount")
    if "amount" not in fields_of(kind) or "item" in values:
        return
    # Merged beside a definitive's rows it is their total, and a dash beside a factor says nothing.
    is_row = kind is ev.Definitive and not values.keys().isdisjoint(("certificate", "kind", "factor"))
    if is_row and (column in draft.row.merged or "factor" in values):
        return
    if column in draft.row.merged:
        cause = tr("one amount is merged over several events")
        draft.refuse("amount", cause, tr("Give each row its own amount."))
    elif column in draft.row.dashes and not draft.beside and kind is not ev.Redetermination:
        needed = kind is ev.Certificate or kind.model_fields["amount"].is_required()
        if draft.table.dashes_are_blanks and not needed:
            said = tr("a dash was read as a blank, as in the table's other columns; write 0 for zero")
        else:
            values["amount"] = Decimal(0)
            said = tr("a dash was read as zero pesos; leave the cell blank where no amount is stated")
        draft.note("amount", said, once=("dash", "amount" in values))


def _repriced(draft: Draft, kind: type[ev.Event]) -> None:
    """Offices also fill this column beside a certificate or a payment, or with zeros."""
    if "repriced" not in fields_of(kind):
        said = tr("'{event}' has no repriced amount, so this one was not read", event=kind.TOPIC)
    elif draft.column("repriced") in draft.row.merged:
        draft.refuse("repriced", tr("one amount is merged over several events"), tr("Give each row its own amount."))
        return
    elif draft.values["repriced"] == 0:
        said = tr("a repriced amount of zero was read as a blank")
    else:
        return
    draft.values.pop("repriced", None)
    draft.note("repriced", said, once=said)


def _item(draft: Draft, items: Collection[str]) -> None:
    code = draft.values["item"]
    draft.values["item"] = str(code)
    if not isinstance(code, NumericCode):
        if code not in items and code.replace(",", ".") in items:
            draft.values["item"] = code.replace(",", ".")
        return
    alike = [one for one in (code + "0" * zeros for zeros in range(4)) if one in items]
    if len(alike) > 1:
        cause = tr("the number {code} may be item {first} or item {second}", code=code, first=alike[0], second=alike[1])
        draft.refuse("item", cause, tr("Format the column as text and retype it."))
    elif alike and alike[0] != code:
        draft.values["item"] = alike[0]
        draft.note("item", tr("the number {code} was taken for item {item}", code=code, item=alike[0]), once=str(code))


def _share_of_item(draft: Draft, items: Mapping[str, Decimal]) -> None:
    """25 % of an item is a quarter of its contracted quantity."""
    values, column = draft.values, draft.column("quantity")
    share, whole = values["quantity"], items.get(values.get("item", ""))
    if column not in draft.row.percent:
        said = next((one for one in (*draft.row.said, *draft.table.headings) if _gives_percent(one.words)), None)
        if said is None or whole in (None, 100):
            return
        doubt = tr("{words} may mean that the quantity is a percentage of its item", words=excerpt(said.words))
        if ask(draft.table, said.where, said.words, doubt, ("percent", "count")) != "percent":
            return
        share = share.scaleb(-2, WIDE)
    if "item" not in values:
        draft.refuse("quantity", tr("this quantity is a percentage, and of no item"), tr("Correct it."))
    elif whole is not None and share.is_finite():
        values["quantity"] = Decimal(format(WIDE.multiply(share, whole).normalize(WIDE), "f"))
        draft.note("quantity", tr("a percentage was read as that share of its item's contracted quantity"), once="%")


def _gives_percent(words: str) -> bool:
    """A unit, and not a figure such as "Anticipo 10 %"."""
    return says(words, "percent") and not any(map(str.isdigit, words))


def _check_coefficients(draft: Draft) -> None:
    factor, variation = draft.values.get("factor"), draft.values.get("variation")
    if factor and factor.is_finite() and factor > 0 and not _LEAST_FACTOR <= factor <= _MOST_FACTOR:
        said = tr("{value:exact} is far from 1 for a factor: a rise of 11 % is 1.11", value=factor)
        draft.note("factor", said, once="factor")
    if variation and variation.is_finite() and variation > _MOST_VARIATION:
        said = tr("{value:exact} is very high for a variation: a rise of 11 % is 0.11 or 11 %", value=variation)
        draft.note("variation", said, once="variation")


def _drop_what_agrees(draft: Draft, periods: dict[int, str], by_period: dict[str, list[int]]) -> None:
    """A zero, or a month that repeats the certificate's, does no harm. Any other spare cell is refused."""
    values = draft.values
    kind = values["event"]
    fields = fields_of(kind)
    if "period" in values and "period" not in fields:
        period = values.pop("period")
        if _needs_certificate(kind) and "certificate" not in values and len(by_period.get(period, ())) == 1:
            values["certificate"] = by_period[period][0]
            draft.note("period", tr("the certificate was found by its month"), once="by month")
        own = periods.get(values.get("certificate", -1))
        dated_in = month_of(values["date"]) if "date" in values else None
        if own and period not in (own, dated_in):
            cause = tr(
                "certificate {number} is for {own}, not {other}", number=values["certificate"], own=own, other=period
            )
            draft.refuse("period", cause, tr("Correct the month or the certificate, or clear the month."))
        elif not own and period != dated_in:
            said = tr("'{event}' has no month of its own, so this one was not read", event=kind.TOPIC)
            draft.note("period", said, once=(kind, "month"))
    for name in [name for name in ("amount", "factor", "quantity") if name not in fields and values.get(name) == 0]:
        del values[name]
    # A table that fills its blanks with zeros does not say that a redetermination added nothing.
    if kind is ev.Redetermination and values.get("amount") == 0:
        del values["amount"]
    if spare := next((name for name in values if name not in fields and name != "event"), None):
        remedy = tr("Clear it, or move it to the note. Its fields are: {names}.", names=", ".join(fields))
        if kind is ev.Redetermination and spare == "certificate":
            remedy += " " + tr("The amount added to one certificate is an adjustment (adecuación).")
        draft.refuse(spare, tr("the event '{event}' takes no {name}", event=kind.TOPIC, name=spare), remedy)
