"""The sheets of each certificate's balance, the updated amount and the guarantee."""

from decimal import Decimal
from typing import Any

from ledger import events as ev
from projections.calculation.arithmetic import ZERO
from projections.calculation.standing.certificate import Certificate, Strike
from projections.calculation.standing.guarantee import Count
from projections.reports.workbook.adjustments import AdjustmentSheets
from projections.reports.workbook.grid import Book, Formula, Input, Ref, cents
from projections.reports.workbook.works import State
from projections.texts import Text

_NOTHING = Ref("0", ZERO)


class BalanceSheets:
    def __init__(self, book: Book, adjustments: AdjustmentSheets) -> None:
        self.adjustments, self.works, self.calculation = (adjustments, adjustments.works, adjustments.calculation)
        method, cover = self.calculation.rules.method, self.calculation.cover
        taxed = {"tax_change": "money!"} if cover.taxes else {}
        columns = {"number": "whole", "period": "month", "gross": "money", "adjustment_due": "money!"}
        columns |= {"adjustment_recorded": "money"} if method == "monthly" else {}
        columns |= {"advance_adjustment": "money!"} if method == "itemised" else {}
        if method != "stepped":
            columns |= {
                "adjustment_applied": "money",
                "definitive_adjustment": "money!",
                "definitive_balance": "money!",
            }
        self.certificates = book.sheet("settlement", columns | taxed)
        self.counts = book.sheet(
            "counts",
            {"certificate": "whole", "adjustment": "money", **taxed, "change": "money", "adjustments_total": "money"},
        )
        self.cover = book.sheet(
            "guarantee",
            {
                "date": "day",
                "event": "code",
                "certified": "money",
                "adjustments_total": "money",
                "remaining_updated": "money",
            }
            | {
                "updated_amount": "money!",
                "required": "money!",
                "added": "money",
                "posted": "money",
                "top_up": "money!",
            },
        )
        self._taxes = {
            entry: self.works.factors.terms_sheet.add(
                figure=Text("term.tax", month=entry.fact.period), value=Input(entry.fact.factor, "factor")
            )["value"]
            for entry in cover.taxes
        }
        self._counted: dict[Certificate, Ref] = {}
        self._tax_cells: dict[Certificate, Ref] = {}
        self._totals = [_NOTHING]
        for certificate in self.calculation.certificates:
            for pricing in filter(None, (certificate.provisional, certificate.definitive)):
                adjustments.adjustment(certificate, pricing)
        for count in cover.counts:
            self._count(count)
        for certificate in self.calculation.certificates:
            self._certificate(certificate)
        self.latest = self._guarantee()

    def _count(self, count: Count) -> None:
        one = count.certificate
        assert one
        adjustment = self.adjustments.adjustment(one, count.pricing) if count.pricing else _NOTHING
        cells: dict[str, Any] = {"certificate": one.number, "adjustment": adjustment}
        counted = "{adjustment}"
        if count.taxes:
            product = "*".join(str(self._taxes[entry]) for entry in count.taxes)
            cells["tax_change"] = Formula(
                cents(f"({self.adjustments.basis(one)}+{{adjustment}})*ROUND({product}-1,13)"), count.tax
            )
            counted += "+{tax_change}"
        earlier, total = self._counted.get(one, _NOTHING), self._totals[-1]
        change = adjustment.value + count.tax - earlier.value
        row = self.counts.add(
            **cells,
            change=Formula(cents(f"{counted}-({earlier})"), change),
            adjustments_total=Formula(cents(f"{total}+{{change}}"), total.value + change),
        )
        self._counted[one] = Ref(
            str(row["adjustment"]) + (f"+{row['tax_change']}" if count.taxes else ""), adjustment.value + count.tax
        )
        self._tax_cells |= {one: row["tax_change"]} if count.taxes else {}
        self._totals.append(row["adjustments_total"])

    def _certificate(self, one: Certificate) -> None:
        row = self.works.rows[one.number]
        cells: dict[str, Any] = {
            "number": one.number,
            "period": one.period,
            "gross": row["gross"],
            "tax_change": self._tax_cells.get(one),
        }
        if one.provisional:
            factor = self.adjustments.multiplier(one.provisional.own.source)
            cells["adjustment_due"] = self.adjustments.adjustment(one, one.provisional)
            cells["advance_adjustment"] = Formula(
                cents(f"{row['advance_recovered']}*ROUND({factor}-1,13)"), one.advance_adjustment
            )
        cells["adjustment_recorded"] = None if one.recorded is None else Input(one.recorded)
        if one.applied is not None:
            applied = "{adjustment_due}"
            if not self.calculation.method.prices_on_issue:
                applied = "{adjustment_recorded}" + (
                    "+{adjustment_due}" if one.adjustments[0].fact.amount is None else ""
                )
            cells["adjustment_applied"] = Formula(applied, one.applied)
        if one.definitive:
            cells["definitive_adjustment"] = self.adjustments.adjustment(one, one.definitive)
            cells["definitive_balance"] = Formula(
                cents("{definitive_adjustment}-{adjustment_applied}"), one.definitive_balance or ZERO
            )
        self.certificates.add(**{name: cell for name, cell in cells.items() if name in self.certificates.kinds})

    def remaining_updated(self, state: State, source: Any, value: Decimal) -> Formula:
        multiplier = self.adjustments.moved(self.adjustments.multiplier(source))
        remaining = f"MAX({cents(f'{state.contract_amount}-{state.certified}')},0)"
        if self.calculation.rules.updated_amount == "advance-frozen":
            return Formula(f"{state.outstanding}+{cents(f'{multiplier}*({remaining}-{state.outstanding})')}", value)
        return Formula(cents(f"{multiplier}*{remaining}"), value)

    def _struck(self, strike: Strike) -> dict[str, Any]:
        state = self.works.states[strike.entry.position]
        return {
            "certified": state.certified,
            "adjustments_total": self._totals[strike.counts],
            "remaining_updated": self.remaining_updated(state, strike.multiplier_source, strike.remaining_updated),
            "updated_amount": Formula(
                cents("{certified}+{adjustments_total}+{remaining_updated}"), strike.updated_amount
            ),
        }

    def _guarantee(self) -> dict[str, Ref]:
        """Returns the last row's cells."""
        strikes = {strike.entry: strike for strike in self.calculation.cover.strikes}
        latest = {"posted": _NOTHING}
        for entry, _, balance in self.calculation.moments:
            if entry in strikes:
                cells = self._struck(strikes[entry])
            elif type(entry.fact) is ev.Guarantee and entry.fact.kind == ev.PERFORMANCE:
                cells = {"updated_amount": latest["updated_amount"], "added": Input(entry.fact.amount)}
            else:
                continue
            row = self.cover.add(
                date=entry.fact.date,
                event=Text(f"event.{entry.fact.TOPIC}"),
                **cells,
                required=Formula(cents(f"{{updated_amount}}*{self.works.stated['guarantee_share']}"), balance.required),
                posted=Formula(cents(f"{latest['posted']}+{{added}}"), balance.posted),
                top_up=Formula(f"MAX({cents('{required}-{posted}')},0)", balance.top_up),
            )
            latest = {name: row[name] for name in ("updated_amount", "required", "posted", "top_up")}
        return latest
