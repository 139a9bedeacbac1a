"""INDEC Informa's annex, in its own layout. The values are invented."""

from datetime import date
from decimal import Decimal

import pytest
from fpdf import FPDF

import projections
from ledger import LedgerError
from ledger.domain.months import add_months, month_range
from ledger.domain.reference.series_names import Catalogue
from tests.support.contracts import write_contract
from tests.support.indices import everything, held, import_text, said

NAMES = ["Ene", "Feb", "Mar", "Abr", "May", "Jun", "Jul", "Ago", "Sep", "Oct", "Nov", "Dic"]
WHOLESALE = "Sistema de índices de precios mayoristas (SIPM), base 1993=100. Índice de precios"
COSTS = "Índice del costo de la construcción en el Gran Buenos Aires (ICC), base 1993=100."
NEWEST = "2025-02"


def months(newest=NEWEST):
    return month_range(add_months(newest, -12), newest)


def value(start, month):
    """A series rises by 100.1 a month, and is `start` in January 2024."""
    return start + Decimal("100.1") * ((int(month[:4]) - 2024) * 12 + int(month[5:]) - 1)


def printed(number):
    return f"{number:,.1f}".translate(str.maketrans(",.", ".,"))


def values(start, newest=NEWEST, between=" ", base="100,0"):
    return f"{base} " + between.join(printed(value(start, month)) for month in months(newest))


def series(start):
    return {month: str(value(start, month)) for month in months()}


def table(number, *rows, newest=NEWEST, title=None):
    wholesale = number in (1, 2, 3, 13)
    names = [NAMES[int(month[5:]) - 1] for month in months(newest)]
    starred = [name + "*" * (place >= (12 if wholesale else 7)) for place, name in enumerate(names)]
    return [
        f"Cuadro {number}. {title or (WHOLESALE if wholesale else COSTS)}",
        f"Clasifi-   2015   {int(newest[:4]) - 1}   {newest[:4]}",
        "Notas Descripción",
        f"CPC (1) {'Dic' if wholesale else 'Oct'} {' '.join(starred)}",
        "R3 (1)",
        *rows,
        "Marzo de 2025      INDEC Informa 179",
    ]


def paste(ledger, *tables, newest=NEWEST, **options):
    day = date.fromisoformat(f"{add_months(newest, 1)}-20")
    return import_text(ledger, "\n".join(line for one in tables for line in one), "anexo.txt", published=day, **options)


def labour(newest, row=None):
    return table(5, f"a) Cuadro 1.4 {row or values(8000, newest)}", newest=newest)


EDITION = [
    table(1, "Nacionales", f"inciso k) combustibles y {values(1000)}", f"inciso j) IMPORTADOS {values(1100)}"),
    table(2, "NACIONALES", "Aberturas de cha-", f"(1) 2811 42120-2 {values(2000, base='s')}", "pa de hierro"),
    table(2, "IMPORTADOS", f"2710 91223-1 Aceros aleados {values(2100)}", title="(conclusión)"),
    table(3, "NACIONALES", f"(2) 2710 27101 {values(3000)}", f"(31) 1410 15320-1Piedras {values(3100)}"),
    table(3, "IMPORTADOS", f"(22) 2710 27101 {values(3200)}", title="(continuación)"),
    table(3, f"(30) T T {values(3300)}", title="(conclusión)"),
    [
        f"Cuadro 4. {COSTS}",
        "m) Aceros-Hierro aletado n) Cemento",
        *(
            f"{month[:4] * (month in ('2024-02', '2025-01'))} {NAMES[int(month[5:]) - 1]}{'*' * (month > '2024-08')} "
            f"{printed(value(4000, month))} {printed(value(4100, month))}"
            for month in months()
        ),
        "n) Cemento portland normal; por bolsa de 50 kg.",
    ],
    labour(NEWEST),
    table(7, f"Mano de obra asalariada {values(7000)}", "Subcontratos de mano", values(7100), "de obra"),
    table(9, f"43520 - 11 Guinche 1.200 Kg. {values(9000)}", "44440 - 11 Trituradora" + " s" * 14),
    table(12, f"(5) 42120 -41/42/51 {values(9900, between='')}", title="Índices del capítulo materiales"),
    table(13, "NACIONALES", f"23- {values(Decimal('1000.1'))}", f"27241530-1 Aluminio {values(1300)}"),
]
STARTS = {
    **{"ipib:k": 1000, "ipib:j": 1100, "ipib:42120-2": 2000, "ipib-imp:91223-1": 2100, "ipib:27101": 3000},
    **{"ipib:15320-1": 3100, "ipib-imp:27101": 3200, "ipib-imp:t": 3300, "icc:m": 4000, "icc:n": 4100, "icc:a": 8000},
    **{"icc:mano-de-obra-asalariada": 7000, "icc:subcontratos-de-mano-de-obra": 7100, "icc:43520-11": 9000},
    **{"icc:42120-41.42.51": 9900, "ipib:23": Decimal("1000.1")},
}


def test_an_edition_as_pasted_text(ledger):
    report = paste(ledger, *EDITION)
    assert everything(ledger) == {name: series(start) for name, start in STARTS.items()}
    assert [status for (status,) in held(ledger, "icc:a", "status")] == ["definitive"] * 7 + ["provisional"] * 6
    assert held(ledger, "icc:n", "status") == held(ledger, "icc:a", "status")
    assert [note.split(": ", 1)[1][:26] for note in report.notes] == [
        "left out '27241530-1 Alumi",
        "icc:44440-11 is secret or ",
    ]
    names = Catalogue(ledger.known_at())
    assert [names.name(one) for one in ("ipib:42120-2", "icc:43520-11", "icc:a")] == [
        "Aberturas de chapa de hierro",
        "Guinche 1.200 Kg.",
        "Mano de obra",
    ]
    assert paste(ledger, *EDITION).position == report.position


def typeset(path, pages):
    """Each word is placed by itself, as a table's cells are. Every page has another table off each edge."""
    pdf = FPDF(orientation="landscape")
    pdf.set_font("helvetica", size=6)
    for page in pages:
        pdf.add_page()
        for number, line in enumerate(page):
            for across, down in ((-250, 20), (300, 20), (10, -200), (10, 220)):
                pdf.text(across, down + 4 * number, f"b) Albañilería {values(500)}")
            left = 10
            for word in line.split():
                pdf.text(left, 20 + 4 * number, word)
                left += pdf.get_string_width(word) + 2
    pdf.output(str(path))
    return path


def test_an_edition_as_a_pdf(ledger, tmp_path):
    magazine = [["Cuadro 1.4 Índice del costo de la construcción", f"a) Mano de obra {values(5)}"], *EDITION]
    report = ledger.import_indices(typeset(tmp_path / "informa.pdf", magazine), published=date(2025, 3, 20))
    assert everything(ledger) == {name: series(start) for name, start in STARTS.items()}
    assert "page 13" in report.notes[0] and len(report.notes) == 2


def test_other_pdfs_are_refused(ledger, tmp_path):
    technical = typeset(tmp_path / "a.pdf", [["Índice del costo de la construcción", "Informes técnicos"]])
    (tmp_path / "cut.pdf").write_bytes(technical.read_bytes()[:200])
    typeset(tmp_path / "scan.pdf", [[]])
    for name, refusal in (("a.pdf", "INDEC Informa"), ("cut.pdf", "damaged"), ("scan.pdf", "no text")):
        with pytest.raises(LedgerError, match=refusal):
            ledger.import_indices(tmp_path / name, published=date(2025, 3, 20))


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        (table(6, f"71240 - 11 Camión {values(500)[:-8]}"), "13 values"),
        (table(6, f"71240 - 11 Bomba de 7,5 {values(500)}"), "15 values"),
        (table(6, f"71240 - 11 Bomba de 7,5 {values(500)[:-8]}"), "not the base"),
        (table(6, f"71240 - 11 Camión {values(500)}5"), "0 values"),
        (table(6, "71240 - 11 Camión"), "0 values"),
        (table(6, f"71240 - 11 Camión 71240 - 21 {values(500)}"), "two codes"),
        (table(6, f"71240 - 11 {values(500)} b) Albañilería {values(600)}"), "over each other"),
        (table(6, f"b) Albañilería {values(500)}"), "no code"),
        (table(7, "Mano de obra indirecta", values(500)), "no code"),
        (table(3, f"(5) 2695 2695 {values(500)}"), "national or imported"),
        (table(3, "NACIONALES", f"(22) 2710 27101 {values(500)}"), "imported product"),
        (table(2, "NACIONALES", f"2710 91223-1 {values(500)}"), "imported product"),
        (table(6, f"71240 - 11 {values(500)}", f"71240 - 11 {values(600)}"), "stands twice"),
        (table(6, f"71240 - 11 {values(500)}", title="Variación porcentual del ICC"), "no title"),
        (table(14, f"71240 - 11 {values(500)}"), "no title"),
        ([line.replace("Abr May", "May Abr") for line in table(6, f"71240 - 11 {values(500)}")], "header"),
        ([f"Cuadro 4. {COSTS}", "m) Aceros n) Cemento", "2024 Feb 500,1"], "one for each inciso"),
        ([f"Cuadro 4. {COSTS}", "m) Aceros n) Cemento", "Feb 500,1 600,1"], "year is not stated"),
        ([f"Cuadro 4. {COSTS}", "m) Aceros n) Cemento", "2023 Feb 500,1 600,1"], "not one of this edition's"),
    ],
)
def test_a_row_that_is_not_certain_is_listed_and_left_out(ledger, lines, reason):
    report = paste(ledger, labour(NEWEST), lines)
    assert list(everything(ledger)) == ["icc:a"]
    assert report.notes and all("left out" in note and reason in note for note in report.notes)


def test_editions_come_one_at_a_time_and_after_their_month(ledger):
    with pytest.raises(LedgerError, match="one edition at a time"):
        paste(ledger, labour("2025-01"), labour(NEWEST))
    with pytest.raises(LedgerError, match="has values for 2025-02"):
        paste(ledger, labour(NEWEST), newest="2025-01")


def test_the_next_edition_adds_its_month_and_lists_its_revisions(ledger):
    paste(ledger, labour("2025-01"), newest="2025-01")
    report = paste(ledger, labour(NEWEST, values(8000).replace("9.201,2", "9.210,0")))
    assert report.indices == {"new": 1, "revised": 1, "unchanged": 11}
    assert "icc:a was revised: 2025-01 is 9210.0, and 9201.2 is held" in said(report)


def test_provisional_months_revised_by_a_tenth_are_stored_and_called_out(ledger):
    paste(ledger, labour("2025-01"), newest="2025-01")
    report = paste(ledger, labour(NEWEST, values(8000).replace("9.201,2", "10.120,0").replace("9.101,1", "9.900,0")))
    assert report.indices == {"new": 1, "revised": 2, "unchanged": 10}
    assert "icc:a was revised by more than is usual" in said(report)


@pytest.mark.parametrize("row", [values(8001), values(Decimal("8100.1")), values(8000).replace("9.201,2", "920,1")])
def test_a_row_that_contradicts_the_months_held_is_left_out(ledger, row):
    paste(ledger, labour("2025-01"), newest="2025-01")
    report = paste(ledger, labour(NEWEST, row))
    assert report.added == 0 and "left out icc:a" in said(report)
    paste(ledger, labour(NEWEST, row), amend_reason="Checked against the print")
    assert NEWEST in everything(ledger)["icc:a"]


def test_a_row_a_column_off_is_caught_among_provisional_values(ledger):
    rows = [f"icc:a,{month},{value(8000, month)},{add_months(month, 1)}-20" for month in months()[:-1]]
    import_text(ledger, "\n".join(["series,period,value,published", *rows]))
    assert paste(ledger, labour(NEWEST, values(Decimal("8100.1")))).added == 0
    assert paste(ledger, labour(NEWEST, values(8001))).added == 13


def test_a_later_edition_restates_only_its_own_months(ledger):
    paste(ledger, labour("2025-01"), newest="2025-01")
    paste(ledger, labour("2026-06"), newest="2026-06")
    paste(ledger, labour(NEWEST, values(8000).replace("9.201,2", "9.210,0")))
    assert everything(ledger)["icc:a"]["2025-01"] == "9210.0"


def test_only_the_newest_month_is_a_first_publication(ledger, tmp_path):
    events = "2025-03-05 certificate number=1 period=2025-02 amount=100\n2025-03-25 adjustment certificate=1"
    terms = {"formula": {"FR": [{"of": "icc:a"}]}, "bid_deadline": date(2025, 2, 3), "signed": date(2025, 2, 5)}
    ledger.import_folders(write_contract(tmp_path / "obra", events, **terms))

    def doubted():
        findings = projections.audit(ledger, "obra", as_of=date(2025, 3, 31))
        return [finding["message"] for finding in findings if finding["code"] == "not-first-publication"]

    # The base month, January, is starred in this edition, which came out under two months after it.
    paste(ledger, labour(NEWEST))
    assert ["2025-01" in message and "2025-02" not in message for message in doubted()] == [True]
    paste(ledger, labour("2025-01"), newest="2025-01")
    assert doubted() == []
