import re
from datetime import date
from decimal import Decimal

import pytest

from ledger.domain.regimes import presets
from ledger.errors import Refused
from ledger.wording import Language
from projections.answers.contracts import calculate
from projections.explain.tree import bracketed
from projections.reports.papers.acts import PAPERS, Act, papers_of
from projections.reports.papers.amount_in_words import amount_in_words
from projections.views.blocks import Table
from tests.projections.reports.settling import BY_ITEM, CONTRACTS, FIFTH, RESCINDED
from tests.support.contracts import ITEMS, both, event_rows, ledger_with, monthly, plan
from tests.support.papers import documents, figure

CERTIFIED = "2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
ADJUSTED = CERTIFIED + "2025-04-25 adjustment certificate=1\n"
STEPPED = CERTIFIED + "2025-04-25 redetermination number=1 period=2025-03\n"
REQUESTED = (
    "2025-04-05 certificate number=1 period=2025-03 item=1 quantity=1000\n2025-04-25 request number=1 period=2025-03"
)
CLOSED = "2025-05-01 reception\n2025-06-01 definitive number=1"


def papers(say, calculation):
    return [one for act, _ in documents(say, calculation) for one in papers_of(say, calculation, act)]


def drafted(*arguments, **options):
    """Each paper's words, by its title."""
    with ledger_with(*arguments, **options) as ledger:
        found = papers(Language("es"), calculate(ledger.known_at(), "obra", date(2026, 6, 30)))

    def words(block):
        return "\n".join(map(" | ".join, [*block.rows, block.total or []])) if isinstance(block, Table) else block.text

    def said(one):
        return "\n".join(
            [
                *one.remarks,
                one.dateline,
                *map(": ".join, one.facts),
                *map(words, [*one.parts, *one.annexes]),
                *one.signers,
            ]
        )

    return {one.title: said(one).replace("\xa0", " ") for one in found}


def titled(start, *arguments, **options):
    return next(words for title, words in drafted(*arguments, **options).items() if title.startswith(start))


def test_every_paper_that_a_regime_lists_can_be_drafted():
    assert {name for one in presets() for name in one.papers} == PAPERS


@pytest.mark.parametrize(
    ("regime", "events", "rules", "titles"),
    [
        ("mop-2023", ADJUSTED, {}, ["Certificado de adecuación provisoria", "Acta de Redeterminación de Precios"]),
        ("fixed-share", ADJUSTED, {}, ["Certificado adecuado"]),
        ("pba-290", ADJUSTED, {}, ["Certificado redeterminado", "Acta de Redeterminación de Precios"]),
        ("caf-2017", STEPPED, {}, ["Certificado definitivo de la redeterminación", "Enmienda de Contrato"]),
        ("caf-2017", STEPPED, {"amends_each_step": False}, ["Certificado definitivo de la redeterminación"]),
        (
            "nacion-691",
            STEPPED + CLOSED,
            {},
            ["Adecuación provisoria de precios", "Acta de Redeterminación de Precios"],
        ),
        (
            "mop-2023",
            STEPPED,
            {"method": "stepped", "threshold": Decimal("0.05")},
            ["Certificado definitivo de la redeterminación", "Enmienda de Contrato"],
        ),
    ],
)
def test_each_regime_drafts_its_own_papers(regime, events, rules, titles):
    found = drafted(events, monthly(mar=110), regime=regime, rules=rules)
    assert [title.partition(" n.º")[0] for title in found] == (
        titles if events == ADJUSTED else ["Certificado adecuado", *titles]
    )


def test_a_paper_has_its_place_file_clause_and_signatories():
    terms = {"place": "Salta", "file": "EX-77", "clauses": {"adjustment": "Pliego, art. 40"}}
    said = titled("Certificado", ADJUSTED, monthly(mar=110), **terms)
    for words in (
        "Salta, 25/04/2025",
        "Expediente: EX-77",
        "Pliego, art. 40",
        "Inspección de obra",
        "Por el Comitente",
    ):
        assert words in said
    assert "a favor del Contratista la suma de pesos nueve mil quinientos con 00/100 ($ 9.500,00)" in said


def test_the_final_acta_states_the_work_built_and_the_advance_still_owed():
    # 100,000 built; its net of 80,000 rose by 10 %. Of the advance of 200,000 it repaid 20,000.
    said = titled("Acta", ADJUSTED + CLOSED, monthly(mar=110), advance_share=Decimal("0.2"))
    assert "La obra ejecutada asciende a $ 100.000,00" in said and "($ 108.000,00)" in said
    assert "debe reintegrar" in said and "($ 180.000,00)" in said
    assert "900.000" not in said and "provisorio" not in said


def test_an_acta_yet_to_be_recorded_is_final_once_the_work_is_received():
    said = titled("Acta", ADJUSTED + "2025-05-01 reception", monthly(mar=110))
    assert "este acto no está registrado" in said and "($ 110.000,00)" in said


@pytest.mark.parametrize(
    ("index", "words"),
    [(100, "No resulta saldo a favor de ninguna"), (90, "a favor del Comitente la suma de pesos quinientos con")],
)
def test_a_nil_or_negative_balance_reads_properly(index, words):
    said = titled("Acta", ADJUSTED + CLOSED, monthly(mar=index))
    assert words in said and "a favor del Contratista" not in said and "menos pesos" not in said


def test_only_a_regime_that_asks_for_it_has_the_waiver():
    events = (ADJUSTED + CLOSED, monthly(mar=110))
    assert "renuncia" in titled("Acta", *events, regime="pba-290") and "renuncia" not in titled("Acta", *events)


def test_a_bis_certifies_only_the_difference_and_a_wrong_record_is_pointed_out():
    events = CERTIFIED + "2025-04-10 adjustment certificate=1\n2025-04-25 adjustment certificate=1 amount=19000"
    said = drafted(events, monthly(feb=110, mar=120), regime="pba-290")["Certificado redeterminado n.º 1 bis"]
    assert "Ya certificado | − | 9.500,00" in said and "($ 9.500,00)" in said and "consigna $ 19.000,00" in said


def test_a_steps_difference_is_in_one_paper_only():
    events = STEPPED + "2025-05-05 certificate number=2 period=2025-04 amount=200000"
    found = drafted(events, monthly(mar=110), regime="nacion-490")
    assert "($ 9.500,00)" in found.pop("Adecuación provisoria de precios n.º 1")
    first, second = found.values()
    assert "No resulta saldo" in first and "Redeterminaciones posteriores (1)" in first and "($ 19.000,00)" in second


def test_the_request_claims_its_monthly_differences_with_what_was_known_when_filed():
    later = "\n2025-05-05 certificate number=2 period=2025-04 item=1 quantity=1000"
    later += "\n2025-05-20 redetermination number=1 period=2025-03"
    options = {"regime": "municipal", "plans": plan(mar=100000, apr=400000, may=500000)}
    said = titled("Solicitud", REQUESTED, both(mar=120), **options)
    assert said == titled("Solicitud", REQUESTED + later, both(mar=120), **options)
    assert "03/2025 | Certificado 1 | 100.000,00 | 100.000,00 | 120.000,00 | 20.000,00" in said
    assert "05/2025 | Prevista | 500.000,00 | 500.000,00 | 600.000,00 | 100.000,00" in said
    assert "($ 1.200.000,00)" in said and "☑ b)" in said and "econoc" not in said


def test_a_request_ticks_no_monthly_differences_that_it_lacks():
    said = titled("Solicitud", REQUESTED, both(mar=105), regime="municipal")
    assert "inadmisible" in said and "☐ b)" in said


@pytest.mark.parametrize(
    ("amount", "words"),
    [("21000.05", "pesos veintiún mil con 05/100"), ("1000000.00", "pesos un millón con 00/100")],
)
def test_a_total_in_words(amount, words):
    assert amount_in_words(Language("es"), Decimal(amount)).lower() == words


PARTIAL = {"regime": "pba-290", "rules": {"factors": "stated"}, "formula": None, "partial": True}
PARTIAL |= {"guarantee_share": None, "bid_deadline": None}


def test_a_partial_files_paper_makes_up_no_guarantee_base_month_or_day():
    events = [*event_rows(CERTIFIED), {"event": "adjustment", "certificate": 1, "repriced": "123456.78"}]
    words = titled("Certificado", events, **PARTIAL)
    assert "1,22283941" in words and "22.283,94" in words and "el expediente es parcial" in words
    assert "a precios de ____" in words and "garantía" not in words and "05/04/2025" not in words


def test_an_acta_by_rows_leaves_out_absent_certificates_and_tells_of_a_wrong_total():
    events = """
        2025-05-01 reception
        2025-06-01 definitive number=1 certificate=1 factor=1.2 amount=20000
        2025-06-01 definitive number=1 certificate=2 factor=1.2 amount=500
        2025-06-01 definitive number=1 amount=21000
    """
    words = titled("Acta", CERTIFIED + events, **PARTIAL)
    assert "no liquida los siguientes certificados: 2." in words and "no fija el monto final" in words
    assert "un total de $ 21.000,00, y sus renglones suman $ 20.500,00" in words and "($ 20.000,00)" in words


def test_the_acta_of_a_definitive_by_item_has_what_article_28_lists():
    said = titled("Acta", **CONTRACTS["by-item"])
    for words in (
        "la solicitó el 10/07/2025",
        # 40 × 1.3 + 60 × 1.15 in March, and 40 × 1.7 + 60 × 1.4 in May.
        "100,00 | 121,00 | 152,00",
        "incremento es de $ 316.800,00",
        "31,68 %",
        "1 | crew | x:l | 40,0000 | 52,0000 | 68,0000",
        "x:l | 100 (12/2024) | 170 (05/2025) | 20/06/2025",
        "2 | Parte no anticipada | 05/2025 | 480.000,00 | 1,5200 | 729.600,00",
        "($ 88.800,00)",
        "sin actualizar",
        "renuncia",
    ):
        assert words in said


def test_an_acta_at_the_last_redeterminations_values_says_so_and_shows_the_update():
    said = titled("Acta", **CONTRACTS["by-item-updated"])
    assert "($ 93.495,65)" in said and "4.695,65" in said and "sin actualizar" not in said


def test_an_interim_acta_by_item_has_the_increase_of_its_own_period():
    events = BY_ITEM.replace("2025-08-01 definitive number=1", "2025-05-01 definitive number=1")
    said = titled("Acta", **CONTRACTS["by-item"] | {"events": events})
    assert "incremento es de $ 67.200,00" in said and "16,8 %" in said and "152,00" not in said


def test_a_large_works_acta_has_a_line_for_each_item_and_the_structure_of_its_costs():
    items = [row | {"item": str(code), "quantity": 100} for code in range(1, 101) for row in ITEMS]
    said = titled(
        "Acta", **CONTRACTS["by-item"] | {"items": items, "events": re.sub("quantity=.000", "quantity=50", BY_ITEM)}
    )
    assert said.count("100,00 | 152,00") == 100 and "x:l | 40 % | 1,7000" in said
    assert len(said.splitlines()) < 170


@pytest.mark.parametrize(
    ("payments", "owed"),
    [
        ("2025-05-10 payment kind=advance amount=-50000", "130.000,00"),
        ("2025-05-10 payment kind=advance amount=-180000", None),
        # It came after the Acta.
        ("2025-06-10 payment kind=advance amount=-50000", "180.000,00"),
        ("2025-02-01 payment kind=advance amount=120000", "100.000,00"),
        # With no kind. In the second, 10,000 of it gives back what was overpaid on the certificate.
        ("2025-04-30 payment certificate=1 amount=87600\n2025-05-10 payment amount=-50000", "130.000,00"),
        ("2025-04-30 payment certificate=1 amount=97600\n2025-05-10 payment amount=-50000", "140.000,00"),
    ],
)
def test_an_acta_demands_only_what_the_contractor_still_holds_of_the_advance(payments, owed):
    events = f"{RESCINDED}{payments}\n2025-06-01 definitive number=1"
    said = titled("Acta", events, monthly(mar=110), advance_share=FIFTH)
    assert re.findall(r"debe reintegrar.*\(\$ (.*)\)", said) == ([owed] if owed else [])


def test_an_enmiendas_total_is_the_last_one_plus_its_increase_whatever_is_late():
    events = """
        2025-04-25 redetermination number=1 period=2025-03
        2025-05-05 certificate number=1 period=2025-04 amount=300000
        2025-05-06 delay certificate=1
        2025-05-10 enmienda number=1 amount=100000
        2025-06-25 redetermination number=2 period=2025-05
    """
    with ledger_with(
        events, monthly(mar=110, may=130), regime="caf-2017", plans=plan(feb=200000, apr=800000)
    ) as ledger:
        found = papers(Language("es"), calculate(ledger.known_at(), "obra", date(2026, 6, 30)))
    first, second = (one for one in found if one.title.startswith("Enmienda"))
    said = " ".join(getattr(block, "text", "") for block in second.parts).replace("\xa0", " ")
    # 1,100,000, the new work at 1.1, and 0.2 on the 800,000 left. The late 200,000 keep base prices.
    totals = [next(part for part in one.parts if "Nuevo monto total" in str(part)) for one in (first, second)]
    assert [[figure(row[2]) for row in one.rows] for one in totals] == [[1000000, 100000], [1100000, 110000, 160000]]
    assert "($ 1.370.000,00)" in said and "$ 1.350.000,00" in said


def test_a_stockpile_has_its_own_paper_and_its_own_row_in_the_acta():
    found = drafted(**CONTRACTS["instalments"])
    said = found["Redeterminación del acopio del 10/03/2025"]
    assert "70.000,00" in said and "1,1425" in said and "($ 9.975,00)" in said
    assert "Acopio del 10/03/2025 | 03/2025 | – | 10.500,00 | 9.975,00 | 525,00" in list(found.values())[-1]


def test_the_final_amount_leaves_out_the_redetermination_that_goes_back_with_the_advance():
    events = "2025-03-03 advance\n2025-04-25 advance-redetermination period=2025-03" + RESCINDED
    said = titled("Acta", events, monthly(mar=110), regime="pba-290", advance_share=FIFTH)
    # All of the 100,000 built rose by 10 %. The 180,000 not recovered go back with their 18,000.
    assert "($ 110.000,00)" in said and "($ 198.000,00)" in said


TAXED = "2025-03-01 tax-change period=2025-03 factor=1.02\n"


def test_an_acta_pays_the_tax_change_on_its_balance_and_shows_it_apart():
    said = titled("Acta", TAXED + ADJUSTED + CLOSED, monthly(mar=110))
    assert "este acto suma o resta | + | 10,00" in said and "Neto a pagar | = | 510,00" in said
    assert "Cambios impositivos acumulados (parte de ΣR) | + | 2.200,00" in said


def test_an_itemised_bis_takes_off_the_advances_update_and_adds_the_tax():
    events = (
        TAXED + REQUESTED + "\n2025-04-26 adjustment certificate=1\n2025-05-20 redetermination number=1 period=2025-03"
    )
    said = drafted(events, both(mar=120), regime="municipal", advance_share=FIFTH)
    bis = next(words for title, words in said.items() if title.endswith("bis"))
    # 20,000 more, 2 % of it, and 20 % on the 20,000 of advance that the certificate repaid.
    assert "Neto a pagar | = | 16.400,00" in bis


def test_every_paper_warns_of_the_errors_that_stand():
    wrong = STEPPED + "2025-04-28 adjustment certificate=1 amount=39000\n"
    found = drafted(wrong + CLOSED + " amount=1000", monthly(mar=110), regime="nacion-691")
    assert len(found) > 2 and all("hay $ 30.000,00 a recuperar" in words for words in found.values())
    assert "Errores" not in titled("Acta", ADJUSTED + CLOSED, monthly(mar=110))


def test_an_acta_works_out_what_goes_back_and_leads_from_one_total_to_the_other():
    events = "2025-03-03 advance\n2025-04-25 advance-redetermination period=2025-03" + RESCINDED
    said = titled("Acta", events, monthly(mar=110), regime="pba-290", advance_share=FIFTH)
    for words in (
        "Descontado en los certificados | − | 20.000,00",
        "20.000,00 × 180.000,00 / 200.000,00 | + | 18.000,00",
        "se calcula la garantía | = | 128.000,00",
        "Monto final de la obra | = | 110.000,00",
    ):
        assert words in said


def test_an_acta_says_why_part_of_its_balance_bears_no_fondo_de_reparo():
    events = "2025-03-03 advance\n2025-04-25 advance-redetermination period=2025-03" + RESCINDED
    terms = {"advance_share": FIFTH, "retention_share": Decimal("0.05")}
    assert "No se retiene sobre los otros $ 1.000,00" in titled(
        "Acta", events, monthly(mar=110), regime="pba-290", **terms
    )


def test_the_multiplier_is_not_called_the_applied_factor():
    events = "2025-02-01 advance\n2025-04-25 redetermination number=1 period=2025-03\n"
    events += "2025-04-30 certificate number=1 period=2025-03 amount=100000"
    said = titled("Certificado", events, monthly(mar=110), regime="nacion-691", advance_share=FIFTH)
    assert said.count("Factor aplicado") == 1 and "congelado | × | 1,072" in said


def test_an_acta_refused_for_want_of_analyses_names_the_way_by_the_record():
    with ledger_with(STEPPED + "2025-05-01 reception", monthly(mar=110), regime="nacion-691") as ledger:
        calculation = calculate(ledger.known_at(), "obra", date(2026, 6, 30))
    with pytest.raises(Refused) as refusal:
        papers_of(Language(), calculation, Act("definitive", 1))
    assert "record the definitive with its amount" in str(refusal.value)


def test_a_negative_figure_after_a_sign_is_in_brackets():
    assert [Language("es")(bracketed(Decimal(one))) for one in ("-0.0188", "0.0188")] == ["(-0,0188)", "0,0188"]
