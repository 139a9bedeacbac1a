"""The whole workbook, with its summary and its findings."""

from collections.abc import Mapping
from typing import Any

from projections.answers import figures
from projections.answers.portfolio import audited
from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import Factor
from projections.calculation.standing.records import GUARANTEE_KEYS
from projections.reports.workbook.adjustments import AdjustmentSheets
from projections.reports.workbook.balances import BalanceSheets
from projections.reports.workbook.factors import FactorSheets
from projections.reports.workbook.grid import Book, Formula, cents
from projections.reports.workbook.works import WorkSheets
from projections.texts import Language, Text

_ORDER = (
    *("summary", "findings", "settlement", "guarantee"),
    *("terms", "formula", "analyses", "indices", "certificates", "lines", "enmiendas", "added"),
    *("ratios", "components", "factors", "variations", "redeterminations", "costs", "unit_prices"),
    *("priced_lines", "slices", "adjustments", "differences", "counts"),
)


def workbook(calculation: Calculation, provenance: Mapping[str, object], say: Language) -> bytes:
    book, terms = Book(say), calculation.terms
    factors = FactorSheets(book, calculation)
    for factor in calculation.factors.values():
        if isinstance(factor, Factor):
            factors.factor(factor)
    balances = BalanceSheets(book, adjustments := AdjustmentSheets(book, WorkSheets(book, factors)))
    adjustments.add_differences()
    for rule, value in calculation.rules.in_force().items():
        if rule not in factors.stated:
            factors.terms_sheet.add(figure=rule, value=str(value).lower())
    _findings(book, calculation)

    facts = {"regime": terms.regime, "base_month": say.period(calculation.reading.base_month)}
    preface: list[tuple[Any, ...]] = [((f"{terms.id} · {terms.name}", "title"),)]
    preface += [((Text("notice.example"), "strong"),)] * terms.example
    preface += [(), *(((Text(f"key.{key}"), "strong"), (value, "plain")) for key, value in facts.items())]
    preface += [((Text(f"stamp.{key}"), "strong"), (value, "plain")) for key, value in provenance.items()]
    preface += [
        (),
        *(
            ((Text(f"legend.{style}"), style), (Text(f"legend.{style}.means"), "plain"))
            for style in ("input", "plain", "exact")
        ),
    ]
    summary = book.sheet("summary", {"figure": "text", "amount": "money!"}, len(preface) + 3)
    for key, cell in _totals(balances).items():
        summary.add(figure=Text(f"summary.{key}" if key in GUARANTEE_KEYS else f"key.{key}"), amount=cell)
    # Anything but OK counts, an error included.
    failed = "+".join(
        f'COUNTA({span})-COUNTIF({span},"OK")' for sheet in book.sheets.values() for span in sheet.checks()
    )
    summary.preface = [*preface, (), ((Text("check.failed"), "strong"), (Formula(failed, 0), "strong"))]
    footer = " · ".join(
        say.show(part) for part in (terms.id, *list(provenance.values())[:3], *[Text("notice.example")] * terms.example)
    )
    return book.save(_ORDER, footer)


def _totals(balances: BalanceSheets) -> dict[str, Any]:
    calculation, sheet = balances.calculation, balances.certificates
    balance, state = calculation.balance, balances.works.states[calculation.moments[-1].entry.position]

    def summed(column: str, value: Any) -> Formula:
        return Formula(cents(f"SUM({sheet.span(column)})"), value)

    totals = {
        "contract_amount": state.contract_amount,
        "certified": state.certified,
        "remaining": Formula(cents(f"{state.contract_amount}-{state.certified}"), balance.remaining),
        "remaining_updated": balances.remaining_updated(
            state, calculation.cover.multiplier_source, balance.remaining_updated
        ),
        "advance_outstanding": state.outstanding,
        "adjustments_due": summed("adjustment_due", balance.adjustments_due),
    }
    if definitive := figures.definitive(calculation):
        adjustments = sheet.span("definitive_adjustment")
        priced = f"SUMPRODUCT(ISNUMBER({adjustments})*{sheet.span('gross')})+SUM({adjustments})"
        totals["adjustments"] = summed("definitive_adjustment", definitive["adjustments"])
        totals["balance"] = summed("definitive_balance", definitive["balance"])
        totals["certified_redetermined"] = Formula(cents(priced), definitive["certified_redetermined"])
    return totals | balances.latest


def _findings(book: Book, calculation: Calculation) -> None:
    columns = {"severity": "code", "code": "text", "date": "day", "certificate": "whole", "message": "prose"}
    columns |= dict.fromkeys(("recorded", "due", "difference"), "money") | dict.fromkeys(
        ("cause", "rule", "events"), "text"
    )
    sheet = book.sheet("findings", columns)
    for _, found in audited(calculation).findings:
        sheet.add(**{name: found[name] for name in columns} | {"severity": Text(f"severity.{found['severity']}")})
