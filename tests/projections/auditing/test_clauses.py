"""A finding cites a regime's clause only where that text has the rule."""

import pytest

from ledger import LedgerError
from ledger.regimes import preset
from projections.auditing.findings import findings_of
from projections.texts import Language
from tests.support.contracts import coded, monthly
from tests.support.histories import disorderly, seeds, workable

# The findings whose rule each text has, as a model read them.
ON_FIGURES = {"amount-differs", "self-contradictory", "factor-differs", "not-recomputed"}
ON_FORMULAS = {*ON_FIGURES, "weights-unbalanced", "index-missing"}
LATE_WORK, THRESHOLD = {"delay-unattributed", "late-work-unpriced"}, {"inadmissible", "threshold-missed"}
GUARANTEE, FILING = {"guarantee-short", "paid-without-guarantee"}, {"filed-late", "deadline-near"}
TEN_DAYS = {"guarantee-late", "difference-late", "deadline-near"}
IN_THE_TEXT = {
    "mop-2023": {*ON_FORMULAS, *LATE_WORK, *GUARANTEE, *FILING, "second-adjustment", "not-first-publication"},
    "fixed-share": {*ON_FORMULAS, "materials-insufficient"},
    "caf-2017": {*ON_FORMULAS, *LATE_WORK, *THRESHOLD, *TEN_DAYS, "enmienda-missing", "guarantee-short"},
    "municipal": {
        *ON_FIGURES,
        *LATE_WORK,
        *THRESHOLD,
        "index-missing",
        "out-of-order",
        "not-notified",
        "request-behind-plan",
    },
    # One adjustment only, of the advance.
    "pba-290": {*ON_FORMULAS, *LATE_WORK, *GUARANTEE, "second-adjustment", "retention-short", "owed-to-owner"},
    "pba-367": {*ON_FIGURES, *THRESHOLD},
    "nacion-691": {*ON_FIGURES, *THRESHOLD},
    "nacion-490": {*ON_FORMULAS, *THRESHOLD, *GUARANTEE, *FILING, "not-first-publication", "owed-to-owner"},
}
TWICE = """2025-04-05 certificate number=1 period=2025-03 amount=100000
           2025-04-25 adjustment certificate=1 amount=1
           2025-05-25 adjustment certificate=1"""


def rule(code, events=TWICE, **options):
    return coded(code, events, monthly(mar=120), **options)[0]["rule"]


def test_no_seeded_finding_cites_a_text_that_lacks_its_rule(request):
    cited = {regime: set() for regime in IN_THE_TEXT}
    for seed in seeds(request, 48, 1000):
        terms = (contract := disorderly(seed)).terms
        for finding in findings_of(calculation) if (calculation := workable(contract)) else ():
            said = Language().data(finding.rule(terms))
            # Beside a rule that the contract overrides, the clause is the one that it departs from.
            if preset(terms.regime).cited_as in said and "contract:" not in said:
                cited[terms.regime].add(finding.code)
    assert all(cited.values())
    assert {(regime, code) for regime, codes in cited.items() for code in codes - IN_THE_TEXT[regime]} == set()


@pytest.mark.parametrize("regime", ["pba-367", "nacion-691"])
def test_a_decree_that_was_not_read_is_cited_by_no_article(regime):
    assert not any(preset(regime).clauses.values())


def test_salta_has_no_one_adjustment_rule_to_cite():
    assert "Obra 620, Circular 6, Anexo I §6" in rule("second-adjustment")
    said = rule("second-adjustment", regime="fixed-share", rules={"readjusts": False})
    assert "Salta" not in said and "readjusts" in said


@pytest.mark.parametrize(
    ("cause", "is_cited"), [("fine amount=5000", False), ("definitive number=1 amount=-5000", True)]
)
def test_decree_490_has_a_refund_only_after_a_definitive(cause, is_cited):
    assert ("art. 32" in rule("owed-to-owner", f"2025-05-01 {cause}", regime="nacion-490")) == is_cited


@pytest.mark.parametrize("name", ["second-adjustment", "one_adjustment", "readjusts"])
def test_a_contract_cites_its_own_clause_by_code_topic_or_rule(name):
    own = {"clauses": {name: "Pliego, art. 40"}}
    assert rule("second-adjustment", **own).endswith("(Pliego, art. 40)")
    assert "Pliego" not in rule("amount-differs", **own)


def test_a_clause_that_nothing_cites_is_refused():
    with pytest.raises(LedgerError, match="nothing cites a clause"):
        rule("amount-differs", clauses={"adjustmnet": "Pliego, art. 40"})
