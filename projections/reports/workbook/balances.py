"""The sheet on which each certificate's adjustments come together, and the one that counts them in Mpc."""

from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.guarantee import Count
from projections.reports.workbook.documents import DocumentSheet
from projections.reports.workbook.grid import NOTHING, UNIT, Book, Formula, Input, Ref, Row, cents, checked, net, rise


class BalanceSheets:
    def __init__(self, book: Book, documents: DocumentSheet) -> None:
        self.documents, self.adjustments, self.works = documents, documents.adjustments, documents.works
        calculation = self.calculation = documents.calculation
        cover = calculation.cover
        taxed = {"tax_change": "money!"} if cover.taxes else {}
        self.certificates = book.sheet("settlement", self._columns() | taxed)
        unchecked = {"as_stated": "money"} if any(count.as_stated for count in cover.counts) else {}
        self.counts = book.sheet(
            "counts",
            {"certificate": "whole", "adjustment": "money", **unchecked, **taxed}
            | {"change": "money", "adjustments_total": "money"},
        )
        self._taxes = {
            entry: self.works.terms.add(
                Text("Tax change from {month:period}", month=entry.fact.period), Input(entry.fact.factor, "factor")
            )
            for entry in cover.taxes
        }
        self._counted: dict[Certificate, list[Ref]] = {}
        self.taxes: dict[Certificate, Ref] = {}
        # The adjustments in the updated amount, after so many counts.
        self.totals = [NOTHING]
        for count in cover.counts:
            self._count(count)
        # What was advanced comes last, as the totals of the certificates leave it out.
        listed = [*calculation.certificates, *calculation.redetermined.values()]
        self.rows = {one: self._certificate(one) for one in listed}

    def _columns(self) -> dict[str, str]:
        calculation, method = self.calculation, self.calculation.method
        columns = {
            "number": "code" if calculation.redetermined else "whole",
            "period": "month",
            "gross": "money",
            "adjustment_due": "money!",
        }
        if not method.prices_on_issue:
            columns["adjustment_recorded"] = "money"
        if method.updates_advance or self.documents.uplift is not UNIT:
            columns["advance_adjustment"] = "money!"
        if method.has_definitive:
            columns["adjustment_applied"] = "money"
            columns["definitive_adjustment"] = columns["definitive_balance"] = "money!"
        if any(self.documents.tolerated(one.checks) for one in calculation.adjustables):
            columns["as_stated"] = "money"
        if any(one.withdrawn for one in calculation.certificates):
            columns["withdrawn"] = "money"
        return columns

    def _count(self, count: Count) -> None:
        one = count.certificate
        row = self.counts.add(certificate=self.works.name(one.work) if one else None)
        parts = [row.set("adjustment", self.adjustments.adjustment(count.pricing))] if count.pricing else []
        parts += [row.set("as_stated", Input(count.as_stated))] if count.as_stated else []
        if one and count.taxes:
            incidence = rise("*".join(str(self._taxes[entry]) for entry in count.taxes))
            tax = Formula(cents(f"{net([self.adjustments.basis(one.work), *parts])}*{incidence}"), count.tax)
            self.taxes[one] = row.set("tax_change", tax)
            parts.append(self.taxes[one])
        change = row.set("change", net(parts, self._counted.get(one, []) if one else []))
        if one:
            self._counted[one] = parts
        self.totals.append(row.set("adjustments_total", net([self.totals[-1], change])))

    def _certificate(self, one: Certificate) -> Row:
        adjustments, stated = self.adjustments, [self.documents.rows[entry.position] for entry in one.adjustments]
        row = self.certificates.add(
            number=self.works.name(one.work),
            period=one.period,
            gross=self.works.gross(one.work),
            adjustment_due=adjustments.adjustment(one.provisional) if one.provisional else None,
            tax_change=self.taxes.get(one),
        )
        if tolerated := self.documents.tolerated(one.checks):
            row.set("as_stated", net(tolerated))
        if one.withdrawn:
            # Once prices have moved again, it no longer follows from the figures in force.
            beyond = net([self.documents.dealt_with(one)], [row["adjustment_due"]])
            row.set("withdrawn", beyond if beyond.value == one.withdrawn else Input(one.withdrawn))
        if one.recorded is not None and "adjustment_recorded" in self.certificates.kinds:
            row.set("adjustment_recorded", net(each["recorded"] for each in stated if each.cells["recorded"]))
        if "advance_adjustment" in self.certificates.kinds:
            row.set("advance_adjustment", Formula(self._advance_adjustment(one), one.advance_adjustment))
        if one.applied is not None and "adjustment_applied" in self.certificates.kinds:
            applied = self.documents.applied(one)
            on_issue = self.calculation.method.prices_on_issue
            row.set("adjustment_applied", checked(row["adjustment_due"] if on_issue else applied, one.applied))
        if one.definitive:
            row.set("definitive_adjustment", adjustments.adjustment(one.definitive))
            balance = cents("{definitive_adjustment}-{adjustment_applied}")
            row.set("definitive_balance", Formula(balance, one.definitive_balance or ZERO))
        return row

    def _advance_adjustment(self, one: Certificate) -> str:
        advances, factor = [self.calculation.works.advance], self.documents.uplift
        if self.calculation.method.updates_advance and one.provisional:
            advances += [given for given, _ in one.work.repayments if given.stockpile]
            factor = self.adjustments.factor(one.provisional.own.source)
        return "+".join(cents(f"{self.works.repaid[one.work, given]}*{rise(factor)}") for given in advances)
