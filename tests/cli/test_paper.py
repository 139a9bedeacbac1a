from datetime import date
from decimal import Decimal

import pytest

from ledger.errors import Refused
from ledger.wording import Language
from projections.answers.contracts import calculate
from projections.reports.papers.acts import Act
from projections.reports.papers.writing import write_paper
from tests.support.command import refusal, run
from tests.support.contracts import both, ledger_with, monthly
from tests.support.documents import pages_in_libreoffice, rows_of, text_of

CERTIFIED = "2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
MEASURED = "2025-04-05 certificate number=1 period=2025-03 item=1 quantity=1000\n"
ADJUSTED = CERTIFIED + "2025-04-25 adjustment certificate=1\n"
SHARES = {"advance_share": Decimal("0.2"), "retention_share": Decimal("0.05")}


def written(path, act, events, indices=None, day=date(2025, 4, 25), **terms):
    with ledger_with(events, monthly(mar=110) if indices is None else indices, **terms) as ledger:
        write_paper(calculate(ledger.known_at(), "obra", day), act, path, Language("es"), force=True)
    return path


@pytest.mark.parametrize("ending", ["docx", "html"])
def test_a_certificates_paper_has_its_factor_its_net_to_pay_and_the_mpc(tmp_path, ending):
    rows = rows_of(written(tmp_path / f"a.{ending}", Act("certificate", 1), CERTIFIED, **SHARES))
    for row in (
        ["Factor aplicado", "1 + 0,95 × (1,1000 − 1)", "1,0950"],
        ["El mismo importe, a precios básicos", "−", "80.000,00"],
        ["Descuento de anticipo", "−", "20.000,00", "0,00", "20.000,00"],
        ["Fondo de reparo, 5\xa0%", "−", "4.000,00", "380,00", "4.380,00"],
        ["Neto a pagar", "=", "76.000,00", "7.220,00", "83.220,00"],
        # 100,000 + 7,600 + 1.1 × 900,000.
        ["Monto provisorio del contrato (Mpc)", "=", "1.097.600,00"],
    ):
        assert row in rows
    assert ["100", "110", "20/04/2025", "1,1000"] in [row[2:] for row in rows]


@pytest.mark.parametrize(
    ("regime", "act", "before", "event"),
    [
        ("mop-2023", Act("certificate", 1), CERTIFIED, "adjustment certificate=1"),
        ("mop-2023", Act("definitive", 1), ADJUSTED, "definitive number=1"),
        ("pba-290", Act("advance"), "2025-03-03 advance\n", "advance-redetermination period=2025-03"),
        (
            "pba-290",
            Act("stockpile", 1),
            "2025-03-03 stockpile amount=500\n",
            "advance-redetermination period=2025-03 kind=stockpile",
        ),
        ("caf-2017", Act("redetermination", 1), CERTIFIED, "redetermination number=1 period=2025-03"),
        ("pba-367", Act("redetermination", 1, "2025-03"), CERTIFIED, "redetermination number=1 period=2025-03"),
        ("municipal", Act("redetermination", 1, "2025-03"), MEASURED, "redetermination number=1 period=2025-03"),
    ],
)
def test_an_act_has_the_same_figures_before_and_after_it_is_recorded(tmp_path, regime, act, before, event):
    draft, recorded = (
        written(tmp_path / f"{name}.html", act, events, both(mar=120), regime=regime, **SHARES)
        for name, events in (("draft", before), ("recorded", f"{before}2025-04-25 {event}"))
    )
    assert rows_of(draft) == rows_of(recorded) and any("=" in row for row in rows_of(draft))
    assert "no está registrado" in text_of(draft) and "no está registrado" not in text_of(recorded)


@pytest.mark.parametrize(
    ("act", "events", "options", "words"),
    [
        (Act("certificate", 1), CERTIFIED, {"indices": []}, "the ledger lacks"),
        (Act("certificate", 1), CERTIFIED, {"rules": {"factors": "stated"}}, "the ledger lacks"),
        (Act("certificate", 1, bis=1), ADJUSTED, {}, "each certificate once"),
        (Act("certificate", 1, bis=1), ADJUSTED, {"regime": "pba-290"}, "has not changed"),
        (Act("certificate", 1), CERTIFIED + "2025-04-22 definitive number=1", {}, "has settled it"),
        (Act("advance"), CERTIFIED, SHARES, "does not redetermine"),
        (
            Act("redetermination", 1, "2025-03"),
            CERTIFIED,
            {"regime": "caf-2017", "indices": monthly(mar=102)},
            "inadmissible",
        ),
        (Act("redetermination", 1, "2025-04"), CERTIFIED, {"regime": "caf-2017"}, "the ledger lacks"),
        (Act("redetermination", 3), CERTIFIED, {"regime": "caf-2017"}, "the next is 1"),
        (Act("definitive", 1), CERTIFIED, {"indices": monthly(feb=105)}, "the ledger lacks"),
        (Act("definitive", 1), CERTIFIED, {"regime": "pba-367"}, "the ledger lacks"),
        (Act("definitive", 1), CERTIFIED, {"regime": "fixed-share"}, "no definitive"),
    ],
)
def test_what_cannot_be_drafted_is_refused_and_writes_nothing(tmp_path, act, events, options, words):
    with pytest.raises(Refused, match=words):
        written(tmp_path / "a.docx", act, events, **options)
    assert not (tmp_path / "a.docx").exists()


@pytest.mark.parametrize("ending", ["docx", "html"])
def test_users_text_stays_text(tmp_path, ending):
    typed = '<b>{number}</b> & </style> { INCLUDETEXT "a" }'
    terms = {"name": typed, "owner": typed, "file": typed, "place": typed, "clauses": {"adjustment": typed}}
    assert text_of(written(tmp_path / f"a.{ending}", Act("certificate", 1), CERTIFIED, **terms)).count(typed) >= 5


def test_a_towns_paper_cites_the_decree_alone(tmp_path):
    said = text_of(written(tmp_path / "a.html", Act("certificate", 1), CERTIFIED, regime="pba-290"))
    assert "Decreto provincial 290/21." in said and "Avellaneda" not in said


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("bolivar-camino --certificate 2", "Neto a pagar"),
        ("lomas-05-17 --redetermination 2", "Enmienda de Contrato"),
        ("municipal-veredas --definitive 1", "Anexo III"),
    ],
)
def test_the_word_file_opens_in_libreoffice_on_a4(tmp_path, arguments, words):
    run("paper", *arguments.split(), "--out", path := tmp_path / "a.docx")
    sizes, texts = zip(*pages_in_libreoffice(path), strict=True)
    assert set(sizes) == {(595, 842)} and words in "".join(texts) and "Por el Comitente" in "".join(texts)


@pytest.mark.parametrize("options", ["", "--certificate 1 --advance", "--definitive 1 --bis 1"])
def test_the_command_takes_one_act(tmp_path, options):
    assert "one act" in refusal("paper", "bolivar-camino", *options.split(), "--out", tmp_path / "a.html")


def test_the_command_keeps_a_file_that_is_not_its_own(tmp_path):
    (path := tmp_path / "a.html").write_text("mine")
    command = ("paper", "bolivar-camino", "--advance", "--lang", "en", "--out", path)
    assert "--force" in refusal(*command) and path.read_text() == "mine"
    run(*command, "--force")
    assert "Net to pay" in text_of(path)
