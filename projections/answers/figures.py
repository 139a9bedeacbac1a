"""A calculation as plain records, under the names that JSON, CSV and SQL share."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry, cancellations
from ledger.domain.terms import Item, Plan
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.answers import account
from projections.answers.conclusion import conclusion
from projections.answers.records import Record as Record
from projections.answers.records import few
from projections.auditing.finding import Finding
from projections.auditing.findings import tally
from projections.calculation.arithmetic import ZERO, exact, padded, rounded
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing, all_missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.prices import Pricing
from projections.calculation.pricing.redeterminations import Step
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.records import BALANCE_KEYS, GUARANTEE_KEYS, Approval, Balance

# A stockpile's share may never end.
_MOST_PLACES = 16


def _factor(value: Decimal | None, places: int = 4) -> Decimal | None:
    return None if value is None else padded(rounded(value, _MOST_PLACES), places)


def _notice(parts: list[Text]) -> Text | None:
    return Text("{parts:sentences}", parts=parts) if parts else None


def heading(calculation: Calculation) -> Record:
    """What every answer about one contract starts with."""
    terms, is_stated = calculation.terms, not calculation.rules.uses_indices
    notices = {
        Text("Example: this contract's history is invented."): terms.example,
        Text(
            "The file is partial: no document is called missing, and what rests on one is left unchecked."
        ): terms.partial,
        Text("The factors are taken from the documents, and were not checked against indices."): is_stated,
    }
    return {
        "contract": terms.id,
        "example": terms.example,
        "notice": _notice([notice for notice, holds in notices.items() if holds]),
        "as_of": calculation.as_of,
        "known_at": calculation.book.log.position,
        "extract": calculation.book.log.extract,
        "note": terms.note,
        "partial": terms.partial,
    }


def contract(calculation: Calculation) -> Record:
    terms = calculation.terms
    return {
        "name": terms.name,
        "owner": terms.owner,
        "contractor": terms.contractor,
        "regime": terms.regime,
        "method": calculation.rules.method,
        "signed": terms.date,
        "base_month": terms.base_month(calculation.rules),
        "amount": terms.amount,
        "advance_share": terms.advance_share,
        "guarantee_share": terms.guarantee_share,
        "retention_share": terms.retention_share or Decimal(0),
        "term_days": terms.term_days,
        "file": terms.file,
        "place": terms.place,
        "factors_checked": calculation.rules.uses_indices,
        "partial": terms.partial,
    }


def _late_work(pricing: Pricing) -> Decimal:
    if pricing.occasion.follows and not pricing.occasion.stated:
        return pricing.work.gross
    return sum([work for work, price in pricing.slices if price.month < pricing.own.month], ZERO)


def certificate(one: Certificate, method: str) -> Record:
    provisional, definitive, work = one.provisional, one.definitive, one.work
    record: Record = {
        "number": one.number,
        "period": one.period,
        "date": work.entry.fact.date,
        "kind": "additional" if work.is_additional else None,
        "gross": work.gross,
        "advance_recovered": work.recovered,
        "stockpile_recovered": work.stockpile_recovered,
        "net": work.net,
        "late_work": _late_work(provisional) if provisional else None,
        "factor": _factor(provisional.own.factor) if provisional else None,
        "adjustment_due": one.due,
        "adjustment_recorded": one.recorded,
        "adjustment_applied": one.applied,
        "tax_change": one.tax,
        "paid": one.paid,
    }
    if method == "monthly":
        source = provisional and provisional.own.source
        record["index_month"] = source.basket.month if isinstance(source, Factor) else None
        record["updated_amount"] = one.strike.updated_amount if one.strike else None
        record["guarantee_required"] = one.strike.required if one.strike else None
        record["definitive_factor"] = _factor(definitive.own.factor) if definitive else None
    else:
        record["advance_adjustment"] = one.advance_adjustment
    if method != "stepped":
        record["settled"] = one.settled_by is not None
        record["definitive_adjustment"] = definitive.adjustment if definitive else None
        record["definitive_balance"] = one.definitive_balance
    return record


def advance_redetermination(calculation: Calculation) -> Record | None:
    """With a certificate's keys; `gross` is the advance."""
    one = calculation.advance_certificate
    return certificate(one, calculation.rules.method) if one else None


def redetermination(approval: Approval) -> Record:
    one = approval.decision
    record: Record = {
        "number": one.number,
        "period": one.period,
        "date": one.entry.fact.date,
        "admissible": one.admissible,
        "factor": _factor(one.factor),
    }
    if isinstance(one, Step):
        return record | {
            "variation": _factor(one.variation),
            "applied_factor": _factor(one.applied),
            "multiplier": _factor(one.multiplier, 6),
            "remaining": approval.remaining,
            "remaining_updated": approval.remaining_updated,
            "difference": approval.difference,
        }
    return record | {
        "kind": one.kind,
        "variation": one.variation.value if one.variation else None,
        "index_month": one.variation.month if one.variation and one.variation.ratios() else None,
        "claimed": _factor(one.request.fact.variation if one.request else None),
        "recognised": _factor(one.recognised),
    }


def factors(calculation: Calculation) -> list[Record]:
    return [{"month": month, "factor": _factor(value)} for month, value in calculation.factor_history().items()]


@exact
def definitive(calculation: Calculation) -> Record | None:
    if calculation.rules.method == "stepped":
        return None
    certificates = calculation.certificates
    priced = [(one, one.definitive) for one in certificates if one.definitive]
    settled = sum(one.settled_by is not None for one in certificates)
    adjustments = sum((pricing.adjustment for _, pricing in priced), ZERO)
    return {
        "adjustments": adjustments,
        "balance": sum((one.definitive_balance or ZERO for one, _ in priced), ZERO),
        "certified_redetermined": sum((one.work.gross for one, _ in priced), adjustments),
        "status": "projected" if not settled else "settled" if settled == len(certificates) else "partial",
    }


def items(calculation: Calculation) -> list[Record]:
    works, method = calculation.works, calculation.method
    return [
        {
            "item": code,
            "description": entry.fact.description,
            "unit": entry.fact.unit,
            "quantity": works.quantities[code],
            "certified_quantity": works.done[code],
            "base_unit_price": works.analyses.base.prices[code].price,
            "unit_price": method.level_in(None).price_list.prices[code].price,
        }
        for code, entry in works.items.items()
        if isinstance(method, Itemised)
    ]


def guarantee_history(calculation: Calculation) -> list[Record]:
    """A row for each event that changed what is required or what is posted."""
    rows, before = [], None
    for entry, _, balance in calculation.moments:
        if before != (before := (balance.updated_amount, balance.required, balance.posted)):
            rows.append(
                {
                    "position": entry.position,
                    "date": entry.fact.date,
                    "event": entry.fact.TOPIC,
                    "updated_amount": balance.updated_amount,
                    "required": balance.required,
                    "posted": balance.posted,
                    "top_up": balance.top_up,
                }
            )
    return rows


def missing(calculation: Calculation) -> list[Record]:
    """The index values that some null figure waits for."""
    found = [check.missing for check in calculation.documents.checks if check.missing]
    found += [one.awaits for one in calculation.adjustables if one.awaits]
    found += [one.stale for one in calculation.method.approved() if one.stale]
    found += [one for one in calculation.factors.values() if isinstance(one, Missing)]
    wanted = sorted(all_missing(found).wanted, key=lambda pair: pair[::-1])
    return [{"series": series, "period": period} for series, period in wanted]


def event(entry: Entry[Fact]) -> Record:
    """An entry as `log` shows it: the envelope, then the fact's own fields."""
    source = entry.source
    return {
        "position": entry.position,
        "contract": entry.contract,
        "event": entry.fact.TOPIC,
        "date": entry.fact.date,
        "recorded_at": entry.recorded_at,
        "actor": entry.actor,
        **entry.fact.model_dump(exclude={"date"}),
        "source_file": source and source.file,
        "source_row": source and source.row,
        "source_sha256": source and source.sha256,
        "replaces": entry.replaces,
        "reason": entry.reason,
        "previous": entry.previous,
        "hash": entry.hash,
    }


def changes(before: Balance | None, after: Balance) -> Record:
    earlier = before or [ZERO] * len(after)
    figures = zip(Balance._fields, earlier, after, strict=True)
    return {key: (new or ZERO) - (old or ZERO) for key, old, new in figures if (new or ZERO) != (old or ZERO)}


def _timeline_row(entry: Entry[Fact], status: str, due: Decimal | None = None, changed: Record | None = None) -> Record:
    fact = entry.fact
    amount = sum(fact.months.values(), ZERO) if type(fact) is Plan else getattr(fact, "amount", None)
    return {
        "position": entry.position,
        "date": fact.date,
        "event": fact.TOPIC,
        **{
            name: getattr(fact, name, None)
            for name in ("number", "certificate", "period", "kind", "factor", "variation", "quantity")
        },
        "amount": amount,
        "due": due,
        "ref": fact.ref,
        "note": fact.note,
        "status": status,
        "corrects": entry.cancels,
        "reason": entry.reason,
        "changes": changed or {},
        "top_up": None,
    }


def _cancelled(calculation: Calculation) -> Iterator[Record]:
    ends = cancellations(calculation.history.stream)
    for entry in calculation.history.stream if ends else ():
        if entry.fact.date <= calculation.as_of:
            if end := ends.get(entry.position):
                yield _timeline_row(entry, "voided" if type(end.fact) is ev.Void else "amended")
            elif type(entry.fact) is ev.Void or (type(entry.fact) is Item and entry.replaces):
                yield _timeline_row(entry, "standing")


@exact
def timeline(calculation: Calculation) -> list[Record]:
    """Every event in order with what it changed; one that was cancelled comes first on its day."""
    rows, before = list(_cancelled(calculation)), None
    for entry, due, balance in calculation.moments:
        rows.append(_timeline_row(entry, "standing", due, changes(before, balance)) | {"top_up": balance.top_up})
        before = balance
    return sorted(rows, key=lambda row: row["date"])


def finding(one: Finding, calculation: Calculation) -> Record:
    said = one.said()
    return {
        "contract": calculation.terms.id,
        "code": one.code,
        "severity": one.severity,
        "date": one.date,
        "certificate": one.certificate,
        "recorded": one.recorded,
        "due": one.due,
        "difference": one.difference,
        "cause": said.cause,
        "causes": list(said.causes),
        "rule": one.rule(calculation.terms),
        "message": said.message,
        "events": one.events,
        "sources": [
            {"position": ground.position, "file": source.file, "sheet": source.sheet, "row": source.row}
            for ground in one.grounds
            if (source := ground.source)
        ],
        "undone": one.undone,
    }


@exact
def replay(calculation: Calculation, findings: list[Finding]) -> Record:
    balance, method = calculation.balance, calculation.rules.method
    concluded = conclusion(calculation, findings)
    return {
        **heading(calculation),
        **contract(calculation),
        "conclusion": concluded,
        "coverage": concluded["coverage"],
        "rules": calculation.rules.in_force(),
        "timeline": timeline(calculation),
        "balance": {key: getattr(balance, key) for key in BALANCE_KEYS},
        "account": account.totals(calculation),
        "account_remarks": account.remarks(calculation),
        "term": account.term(calculation),
        "factors": factors(calculation),
        "advance_redetermination": advance_redetermination(calculation),
        "certificates": [certificate(one, method) for one in calculation.certificates],
        "redeterminations": [redetermination(one) for one in calculation.approvals.values()],
        "items": items(calculation),
        "definitive": definitive(calculation),
        "guarantee": {key: getattr(balance, key) for key in GUARANTEE_KEYS},
        "guarantee_history": guarantee_history(calculation),
        "missing_indices": missing(calculation),
        "finding_counts": tally(findings).counts,
    }


@exact
def summary(calculation: Calculation) -> Record:
    terms, balance = calculation.terms, calculation.balance._asdict()
    return {
        "contract": terms.id,
        "example": terms.example,
        **contract(calculation),
        **balance,
        **account.totals(calculation),
    }


def examples_notice(examples: Iterable[str], stated: Iterable[str] = (), partial: Iterable[str] = ()) -> Text | None:
    """For an answer about several contracts: those that are examples, have stated factors, or are partial files."""
    named = {
        Text("Examples, whose history is invented: {contracts}."): few(examples),
        Text("Factors taken from the documents, and not checked against indices: {contracts}."): few(stated),
        Text("Partial files, with only some of their documents: {contracts}."): few(partial),
    }
    return _notice([text.filled(contracts=contracts) for text, contracts in named.items() if contracts])
