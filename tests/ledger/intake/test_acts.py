"""What acts print: a repriced amount, a redetermination's own, a definitive line by line; and a partial file."""

import pytest

from tests.support.offices import office, read, refused

HEADER = "Fecha;Evento;Número;Certificado;Período;Monto;Factor;Monto redeterminado\n"
CERTIFIED = "5/4/2025;certificado;1;;03/2025;100.000,00;;\n5/5/2025;certificado;2;;04/2025;50.000,00;;\n"
STATED = {"regime": "pba-290", "rules": {"factors": "stated"}, "formula": None}
STEPPED = STATED | {"regime": "nacion-691"}
PARTIAL = STATED | {"partial": True, "guarantee_share": None, "bid_deadline": None}


def acts(folder, rows, certified=CERTIFIED, **terms):
    return office(folder, {"eventos.csv": HEADER + certified + rows}, **(terms or STATED))


def definitive(*rows):
    """Each row is its certificate, amount, factor and repriced amount."""
    return "\n".join("1/9/2025;definitiva;1;{};;{};{};{}".format(*row.split(";")) for row in rows)


def test_an_adjustment_states_its_certificate_repriced(tmp_path):
    found = read(acts(tmp_path, "25/4/2025;adecuación;;1;;9.500,00;;$ 110.000,00"))
    assert found.facts[-1] == "2025-04-25 adjustment certificate=1 amount=9500.00 repriced=110000.00"


@pytest.mark.parametrize(
    ("gross", "repriced", "said"),
    [
        ("0,00", "5,00", "no factor turns 0.00 at base prices into 5.00"),
        ("100,00", "-110,00", "no factor turns 100.00"),
        ("-100,00", "110,00", "no factor turns -100.00"),
        ("0,01", "10.000,01", "more than the limit of 1000000"),
    ],
)
@pytest.mark.parametrize("event", ["adecuación;", "definitiva;1"])
def test_a_repriced_amount_that_no_factor_gives_is_refused(tmp_path, event, gross, repriced, said):
    folder = acts(tmp_path, f"25/4/2025;{event};1;;;;{repriced}", f"5/4/2025;certificado;1;;03/2025;{gross};;\n")
    assert said in str(refused(folder)) and "row 3, column Monto redeterminado" in str(refused(folder))


def test_an_advance_of_nothing_cannot_be_repriced(tmp_path):
    row = "25/4/2025;redeterminación del anticipo;;;03/2025;;;110.000,00"
    assert "no factor turns 0.00" in str(refused(acts(tmp_path, row)))
    assert read(acts(tmp_path, row, **STATED, advance_share="0.1")).facts[-1].endswith("repriced=110000.00")


def test_a_repriced_amount_that_says_nothing_is_passed_over(tmp_path):
    found = read(acts(tmp_path, "25/4/2025;adecuación;;1;;5,00;;0,00\n26/4/2025;pago;;1;;5,00;;110.000,00"))
    assert "repriced" not in "".join(found.facts)
    assert "read as a blank" in found.said and "'payment' has no repriced amount" in found.said


def test_in_a_certificate_sheet_only_the_gross_is_taken_for_repriced(tmp_path):
    sheet = "Nº;Mes;Fecha;Monto;Adecuación;{}\n1;03/2025;5/4/2025;100.000,00;9.500,00;109.500,00"
    checked, gross = ({"certificados.csv": sheet.format(f"{word} redeterminado")} for word in ("Monto", "Bruto"))
    assert read(office(tmp_path, checked)).facts[-1].endswith("amount=9500.00")
    assert read(office(tmp_path, gross)).facts[-1].endswith("repriced=109500.00")
    mapped = office(tmp_path, checked, toml='[columns]\n"Monto redeterminado" = "repriced"')
    assert read(mapped).facts[-1].endswith("repriced=109500.00")


@pytest.mark.parametrize(("cell", "stored"), [("90.000,00", " amount=90000.00"), ("0,00", ""), ("-", "")])
def test_a_redetermination_states_what_it_adds(tmp_path, cell, stored):
    found = read(acts(tmp_path, f"2/5/2025;redeterminación;1;;03/2025;{cell};1,1;", **STEPPED))
    assert found.facts[-1] == f"2025-05-02 redetermination number=1 period=2025-03 factor=1.1{stored}"


@pytest.mark.parametrize(
    ("rows", "total", "balances"),
    [
        (("1;5;;110000", "2;7;1,1;", ";12;;"), 12, [5, 7]),
        (("1;5;1,1;", "2;7;1,2;"), None, [5, 7]),
        (("1;5;;", "2;5;;"), None, [5, 5]),
        (("1;;;", "2;7;;"), None, [None, 7]),
        (("1;5;1,1;", "2;5;1,2;", ";10;;"), 10, [5, 5]),
        # Beside bare factors, one amount has always been the total.
        (("1;12;1,1;", "2;12;1,2;"), 12, [None, None]),
        (("1;12;1,1;", "2;;1,2;"), 12, [None, None]),
    ],
)
def test_a_definitive_is_read_line_by_line(tmp_path, rows, total, balances):
    fact = read(acts(tmp_path, definitive(*rows))).entries[-1].fact
    assert (fact.amount, fact.certificates_named(), [row.amount for row in fact.factors]) == (total, [1, 2], balances)


def test_only_the_monthly_method_takes_a_rows_factor_or_repriced_amount(tmp_path):
    assert read(acts(tmp_path, definitive("1;5;;", "2;7;;"), **STEPPED)).facts[-1].endswith("factors=1,5.00,2,7.00")
    for row in ("1;5;1,1;", "1;5;;110000"):
        assert "only the monthly method" in str(refused(acts(tmp_path, definitive(row), **STEPPED)))


def test_a_definitive_names_a_certificate_once(tmp_path):
    assert "two rows for the same thing" in str(refused(acts(tmp_path, definitive("1;5;;", "1;7;;"))))


@pytest.mark.parametrize(
    "row",
    [
        *(f"25/4/2025;{name};;N;;5,00;;" for name in ("adecuación", "pago", "fondo de reparo", "multa", "intereses")),
        "25/4/2025;mora;;N;;;;",
        "25/4/2025;definitiva;1;N;;5,00;;110,00",
    ],
)
def test_only_a_partial_file_names_a_certificate_that_is_not_on_record(tmp_path, row):
    absent, later = row.replace("N", "9"), row.replace("N", "2")
    assert read(acts(tmp_path, absent, **PARTIAL)).entries[-1].fact.certificates_named() == [9]
    assert "`partial = true`" in str(refused(acts(tmp_path, absent)))
    said = str(refused(acts(tmp_path, later, **PARTIAL)))
    assert "no certificate 2 by 2025-04-25" in said and "`partial" not in said


@pytest.mark.parametrize(
    ("terms", "key"),
    [
        (STATED | {"guarantee_share": None}, "guarantee_share"),
        (STATED | {"bid_deadline": None}, "bid_deadline"),
        ({"partial": True, "bid_deadline": None}, "bid_deadline"),
    ],
)
def test_the_terms_that_a_file_still_needs(tmp_path, terms, key):
    assert f"{key}: it is missing. Fill it in." in str(refused(acts(tmp_path, "", **terms)))
