"""A finding cites a regime's clause only where that text has the rule."""

from datetime import date
from decimal import Decimal

import pytest

from ledger import LedgerError
from ledger.domain.regimes import preset, presets
from ledger.domain.rules import Overrides
from ledger.domain.terms import Terms
from ledger.domain.topics import TOPICS
from ledger.wording import Language
from projections.auditing.clauses import clause
from projections.auditing.finding import rule_of
from projections.auditing.findings import findings_of
from tests.support.contracts import coded, monthly
from tests.support.histories import disorderly, seeds, workable

# The findings whose rule each text has, as a model read them.
ON_FIGURES = {"amount-differs", "self-contradictory", "factor-differs"}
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
    "pba-290": {
        *ON_FORMULAS,
        "delay-unattributed",
        "paid-without-guarantee",
        "second-adjustment",
        "retention-short",
        "owed-to-owner",
    },
    "pba-367": {*ON_FIGURES, *THRESHOLD},
    "uvi-27397": {*ON_FIGURES, "index-missing"},
    "nacion-691": {*ON_FIGURES, *THRESHOLD},
    "nacion-490": {*ON_FORMULAS, *THRESHOLD, *GUARANTEE, *FILING, "not-first-publication", "owed-to-owner"},
}
TWICE = """2025-04-05 certificate number=1 period=2025-03 amount=100000
           2025-04-25 adjustment certificate=1 amount=1
           2025-05-25 adjustment certificate=1"""


def rule(code, events=TWICE, **options):
    return coded(code, events, monthly(mar=120), **options)[0]["rule"]


def citation(regime, topic, code="", language="en", terms=None, **rules):
    signed = {"id": "obra", "name": "Obra", "date": date(2025, 1, 20), "amount": "1000", "guarantee_share": "0.05"}
    contract = Terms(regime=regime, rules=Overrides(**rules), **signed | (terms or {}))
    return Language(language).data(clause(contract, topic, code))


def test_no_seeded_finding_cites_a_text_that_lacks_its_rule(request):
    cited = {regime: set() for regime in IN_THE_TEXT}
    for seed in seeds(request, 48, 1000):
        terms = (contract := disorderly(seed)).terms
        for finding in findings_of(calculation) if (calculation := workable(contract)) else ():
            said = Language().data(rule_of(calculation.signing, finding.code, finding.topic))
            if preset(terms.regime).cited_as in said:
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


@pytest.mark.parametrize(
    ("share", "expected"),
    [
        (None, "Decreto provincial 290/21 (según Avellaneda, Decreto 7379/23, art. 11)"),
        (
            "0.9",
            "Decreto provincial 290/21 (según Bahía Blanca, Ordenanza 20986, art. 13); "
            "contract: provisional_share = 0.9",
        ),
        ("0.8", "contract: provisional_share = 0.8"),
    ],
)
def test_a_wrong_amount_cites_the_text_that_orders_its_share(share, expected):
    rules = {"provisional_share": Decimal(share)} if share else None
    assert rule("amount-differs", regime="pba-290", rules=rules).endswith(f"({expected})")


@pytest.mark.parametrize(
    ("regime", "topic", "name", "ordered", "other"),
    [
        ("mop-2023", "adjustment", "adjusts", "net", "gross"),
        ("mop-2023", "filing", "definitive_days", 90, 60),
        ("mop-2023", "first_publication", "vintage", "first", "latest"),
        ("mop-2023", "indices", "index_fallback", True, False),
        ("mop-2023", "definitive", "fixed_share", "0", "0.1"),
        ("fixed-share", "materials", "min_materials", 3, 5),
        ("fixed-share", "factor", "factor_decimals", 4, 2),
        ("caf-2017", "threshold", "threshold", "0.05", "0.1"),
        ("municipal", "threshold", "months_apart", 3, 6),
        ("municipal", "late_work", "late_tolerance", "0.25", "0.1"),
        ("pba-290", "late_work", "late_work", "last-compliant", "due-month"),
        ("pba-290", "definitive", "vintage", "latest", "first"),
        ("pba-290", "advance_redetermination", "redetermines_advance", True, False),
        ("pba-367", "threshold", "threshold", "0.05", "0.1"),
        ("nacion-691", "adjustment", "provisional_share", "0.9", "1"),
        ("nacion-490", "late_work", "late_work", "execution-month", "due-month"),
        ("nacion-490", "first_publication", "vintage", "first", "latest"),
    ],
)
def test_a_clause_is_cited_only_for_the_value_that_it_orders(regime, topic, name, ordered, other):
    rules = {"recognises": "full"} if regime == "municipal" else {}
    assert citation(regime, topic, **rules, **{name: ordered}).startswith(preset(regime).cited_as)
    assert citation(regime, topic, **rules, **{name: other}) == f"contract: {name} = {str(other).lower()}"


@pytest.mark.parametrize("topic", ["guarantee", "payment_guarantee"])
def test_obra_620_orders_a_guarantee_of_five_per_cent_only(topic):
    assert citation("mop-2023", topic).endswith("§8")
    larger = {"guarantee_share": "0.1"}
    assert citation("mop-2023", topic, terms=larger) == "contract: guarantee_share = 0.1"
    assert citation("mop-2023", topic, language="es", terms=larger).startswith("contrato: garantía")


def test_avellaneda_is_not_cited_for_a_rate_of_the_month_before():
    assert "Avellaneda" in citation("pba-290", "factor")
    financed = {"financial_cost": {"k": "0.04", "days": 30, "series": "x:rate"}}
    assert not any("Avellaneda" in citation("pba-290", topic, terms=financed) for topic in ("factor", "financing"))


def test_bahia_blanca_has_the_tolerance_and_avellaneda_the_blame():
    assert "Bahía Blanca" in citation("pba-290", "late_work")
    for said in (
        citation("pba-290", "late_work", late_tolerance="0.2"),
        citation("pba-290", "late_work", "delay-unattributed"),
    ):
        assert "Avellaneda" in said and "Bahía Blanca" not in said


def test_an_applied_factor_shows_no_share_until_the_contract_states_it():
    assert citation("pba-290", "adjustment", factors="applied") == "contract: factors = applied"
    assert "Bahía Blanca" in citation("pba-290", "adjustment", factors="applied", provisional_share="0.9")


def test_art_38_recognises_only_the_excess():
    assert "38" in citation("municipal", "recognised", recognises="excess")
    assert "38" not in citation("municipal", "recognised", recognises="full")


@pytest.mark.parametrize(
    ("regime", "topic", "code"),
    [
        ("pba-290", "first_publication", "not-first-publication"),
        ("pba-290", "guarantee", "guarantee-short"),
        ("nacion-490", "definitive", "not-recomputed"),
        ("municipal", "unit_price", "amount-differs"),
    ],
)
def test_a_rule_that_the_text_lacks_is_a_general_one(regime, topic, code):
    assert citation(regime, topic, code).startswith("general rule")


@pytest.mark.parametrize("regime", presets(), ids=lambda one: one.name)
def test_a_preset_names_known_things_and_meets_its_first_passages(regime):
    for topic, passages in regime.passages.items():
        assert topic in TOPICS and not passages[0].departures(regime.rules)
        assert {name for one in passages for name in one.states} <= {
            *Overrides.model_fields,
            "guarantee_share",
            "financial_cost",
        }
