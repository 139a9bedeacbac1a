"""The whole workbook, with its summary and its findings."""

from collections.abc import Mapping

from ledger.domain.regimes import preset
from ledger.wording import Language, Text
from projections.answers import certificates
from projections.answers.calendar_listings import calendar_name
from projections.answers.conclusion import Conclusion
from projections.answers.findings import FindingRow
from projections.answers.portfolio import audit_of
from projections.calculation.arithmetic import ZERO
from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import Factor
from projections.reports.opening import STAMPS, notices, opening, regime
from projections.reports.units import base_unit
from projections.reports.workbook.account import AccountSheet
from projections.reports.workbook.adjustments import AdjustmentSheets
from projections.reports.workbook.balances import BalanceSheets
from projections.reports.workbook.documents import DocumentSheet
from projections.reports.workbook.factors import FactorSheets
from projections.reports.workbook.grid import SHEETS, Book, Cell, Formula, Line, cents, checked, net
from projections.reports.workbook.guarantee import GuaranteeSheet
from projections.reports.workbook.saving import saved
from projections.reports.workbook.terms import TermsSheet
from projections.reports.workbook.units import UnitSheet
from projections.reports.workbook.works import WorkSheets
from projections.texts.labels import LABELS
from projections.views import audit
from projections.views.account import positions

_BLANK = Line(None)
_COVER = {
    "required": Text("Guarantee required"),
    "posted": Text("Guarantee posted"),
    "top_up": Text("Guarantee top-up owed"),
}


def workbook(calculation: Calculation, provenance: Mapping[str, object], say: Language) -> bytes:
    book = Book(say)
    terms = TermsSheet(book, calculation)
    factors = FactorSheets(book, terms)
    for factor in calculation.factors.values():
        if isinstance(factor, Factor):
            factors.factor(factor)
    balances = BalanceSheets(book, DocumentSheet(book, AdjustmentSheets(book, WorkSheets(book, terms), factors)))
    guarantee, account = GuaranteeSheet(book, balances), AccountSheet(book, balances)
    if unit := base_unit(calculation):
        UnitSheet(book, balances.adjustments, unit)
    terms.add_rules()
    audited = audit_of(calculation)
    _findings(book, audited["findings"])

    summary = book.sheet(
        "summary", {"figure": "text", "amount": "money!"}, _preface(say, calculation, audited["conclusion"])
    )
    for place, totals in enumerate((account.totals(), _balance(balances, guarantee))):
        if place:
            summary.add()
        for name, cell in totals.items():
            summary.add(figure=name, amount=cell)
    # Anything but OK counts, an error included.
    spans = (span for sheet in book.sheets.values() for span in sheet.add_checks())
    failed = Formula("+".join(f'COUNTA({span})-COUNTIF({span},"OK")' for span in spans), ZERO)
    summary.postscript = [_BLANK, Line(Text("Checks that differ"), "strong", failed), _BLANK]
    summary.postscript += _postscript(say, calculation, provenance)
    shown = [book.sheets[key] for key in SHEETS if key in book.sheets and (book.sheets[key].rows or key == "findings")]
    return saved(shown, say, _footer(say, calculation, provenance))


def _preface(say: Language, calculation: Calculation, concluded: Conclusion) -> list[Line]:
    terms, opens = calculation.terms, opening(say, calculation, concluded)
    return [
        Line(f"{terms.id} · {terms.name}", "title"),
        *(Line(notice, "banner") for notice in notices(calculation)),
        *([Line(Text("{text:note}", text=terms.note), "quiet")] if terms.note else []),
        _BLANK,
        Line(Text("Conclusion as of {day}", day=calculation.as_of), "strong"),
        *(Line("  " * one.indent + one.text, one.tone or "plain") for part in opens.conclusion for one in part),
        _BLANK,
        Line(Text("Account as of {day}", day=calculation.as_of), "strong"),
        *(Line(words, "quiet") for words in opens.remarks),
        _BLANK,
    ]


def _postscript(say: Language, calculation: Calculation, provenance: Mapping[str, object]) -> list[Line]:
    terms, caveat = calculation.terms, preset(calculation.terms.regime).caveat
    facts: dict[Text, Cell] = {
        Text("File"): terms.file,
        Text("Owner"): terms.owner,
        Text("Contractor"): terms.contractor,
        Text("Regime"): regime(say, calculation),
        Text("Caveat"): caveat[say.code] if caveat else None,
        Text("Base month"): say.period(base) if (base := terms.base_month(calculation.rules)) else None,
        Text("Calendar"): calendar_name(calculation.book.log),
        **{STAMPS[key]: say.show(value) for key, value in provenance.items()},
    }
    legend = [
        Line(Text("Blue on cream"), "input", Text("An input: change it and the results follow.")),
        Line(Text("Black"), "plain", Text("A formula.")),
        Line(Text("Grey"), "exact", Text("The ledger's exact figure, which the check compares.")),
    ]
    return [*(Line(name, "strong", value) for name, value in facts.items() if value), _BLANK, *legend]


def _footer(say: Language, calculation: Calculation, provenance: Mapping[str, object]) -> str:
    """It has little room, so the usual notices go in short."""
    holds = {
        Text(
            "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show what was left "
            "out."
        ): calculation.book.log.extract,
        Text("Example: invented history."): calculation.terms.example,
        Text("Factors not checked against indices."): not calculation.rules.uses_indices,
        Text("Partial file."): calculation.terms.partial,
    }
    stamp = (provenance[key] for key in ("version", "as_of", "position"))
    said = " · ".join(say.show(part) for part in (calculation.terms.id[:24], *stamp))
    return "\n".join([said, " ".join(say(notice) for notice, held in holds.items() if held)]).strip()


def _balance(balances: BalanceSheets, guarantee: GuaranteeSheet) -> dict[Text, Formula]:
    calculation, state, cover = balances.calculation, balances.works.last, balances.calculation.cover
    balance, (advance, *stockpiles) = calculation.balance, state.outstanding.values()

    def span(column: str) -> str:
        return balances.certificates.span(column, 0, len(calculation.numbered))

    multiplier = None if cover.closed_by else balances.adjustments.multiplier(cover.multiplier_source, cover.multiplier)
    totals = {
        "contract_amount": checked(state.contract_amount, balance.contract_amount),
        "certified": checked(state.certified, balance.certified),
        "remaining": checked(net([state.contract_amount], [state.certified]), balance.remaining),
        "remaining_updated": guarantee.remaining_updated(state, multiplier, balance.remaining_updated),
        "advance_outstanding": checked(advance, balance.advance_outstanding),
        **({"stockpile_outstanding": checked(net(stockpiles), balance.stockpile_outstanding)} if stockpiles else {}),
        "adjustments_due": Formula(cents(f"SUM({span('adjustment_due')})"), balance.adjustments_due),
    }
    if definitive := certificates.definitive(calculation):
        adjustments = span("definitive_adjustment")
        priced = f"SUMPRODUCT(ISNUMBER({adjustments})*{span('gross')})+SUM({adjustments})"
        totals["adjustments"] = Formula(cents(f"SUM({adjustments})"), definitive["adjustments"])
        totals["balance"] = Formula(cents(f"SUM({span('definitive_balance')})"), definitive["balance"])
        totals["certified_redetermined"] = Formula(cents(priced), definitive["certified_redetermined"])
    last = guarantee.sheet.rows[-1]
    totals["updated_amount"] = checked(last["updated_amount"], balance.updated_amount)
    known = ("posted",) if calculation.terms.guarantee_share is None else ("required", "posted", "top_up")
    covered = {_COVER[key]: checked(last[key], getattr(balance, key)) for key in known}
    return {LABELS[key]: cell for key, cell in totals.items()} | covered


def _findings(book: Book, findings: list[FindingRow]) -> None:
    columns = {"severity": "name", "code": "name", "date": "day", "certificate": "whole", "message": "prose"}
    columns |= dict.fromkeys(("recorded", "due", "difference"), "money")
    sheet, say = (
        book.sheet("findings", columns | {"cause": "name", "rule": "prose", "events": "name", "sources": "name"}),
        book.say,
    )
    for found in findings:
        cells: dict[str, Cell] = {
            "date": found["date"],
            "certificate": found["certificate"],
            "message": found["message"],
            "recorded": found["recorded"],
            "due": found["due"],
            "difference": found["difference"],
            "rule": found["rule"],
            "severity": audit.severity(found),
            "code": audit.name(say, found["code"]),
            "cause": found["cause"] and audit.name(say, found["cause"]),
            "events": " ".join(positions(found["events"])),
            "sources": say.clauses(audit.sources(found)),
        }
        sheet.add(**{name: cells[name] for name in sheet.kinds})
