from datetime import date
from decimal import Decimal

import pytest
from python_calamine import CalamineWorkbook

from cli.main import run
from tests.support.offices import office, read, refused, rows
from tests.support.savings import SAVINGS, saved
from tests.support.spellings import write_workbook

MARKUPS = [{"overheads": Decimal("0.25")}]
CERTIFICATES = {"certificados.csv": "Nº;Mes;Fecha;Monto\n1;mar-25;7/4/2025;100.000,00"}
BUDGET = """CÓMPUTO Y PRESUPUESTO
    Ítem;Descripción;Unidad;Cantidad;Precio unitario;Total;Incidencia
    1;SUELOS;;;;1.000.000,00;100%
    1.1;Excavación;m3;40;10.000,00;400.000,00;40%
    1.2;Contrapiso;m2;120;5.000,00;600.000,00;60%
    ;TOTAL;;;;1.000.000,00;"""
SERIES = "Insumo;Serie\nTABLAS;x:a\noficial;x:l"
ITEMS = [
    ("1.1", 40, [("materials", ("x:a",), 2000), ("labour", ("x:l",), 6000)]),
    ("1.2", 120, [("materials", ("x:a",), 1000), ("labour", ("x:l",), 3000)]),
]
SECTIONS = """A - MATERIALES
    Descripción;Unidad;Cantidad;Costo unitario;Total
    Tablas;m2;{boards};1.000,00;{materials}
    Subtotal A;;;;{materials}
    B) Mano de obra;Unidad;Cantidad;Costo unitario;Total
    Oficial;h;{hours};2.000,00;
    Ayudante;h;;1.500,00;0,00
    Total mano de obra;;;;{labour}
    COSTO - COSTO;;;;{direct}"""
FOOT = "Gastos generales;25%;;;{markup}\nPrecio;;;;{price}"
HEADINGS = [
    "Rubro:;1;Suelos\nÍtem:;{code};{name}\nUnidad:;m3;Cantidad:;{quantity}",
    "ANÁLISIS DE PRECIOS\nITEM Nº {code} - {name};;Unidad: m3;Cantidad: {quantity}",
    "Código;Descripción;Unidad;Cantidad\n{code};{name};m3;{quantity}",
    "{code};{name};m3\nCantidad;{quantity}",
]


def blocks(heading=HEADINGS[0], foot=FOOT, *, whole=False):
    for code, name, quantity, boards in (("1.1", "Excavación", 40, 2), ("1.2", "Contrapiso", 120, 1)):
        boards *= quantity if whole else 1
        pesos = {"materials": 1000, "labour": 3000, "direct": 4000, "markup": 1000, "price": 5000}
        figures = {key: f"{value * boards},00" for key, value in pesos.items()}
        hours = f"{boards * 15 // 10},{boards * 15 % 10}"
        text = f"{heading}\n{SECTIONS}\n{foot}"
        yield text.format(code=code, name=name, quantity=quantity, boards=boards, hours=hours, **figures)


def itemised(folder, files, markups=MARKUPS):
    return office(folder, files, regime="municipal", items=[], markups=markups)


def items_in(found):
    items = [entry.fact for entry in found.entries if entry.fact.TOPIC == "item"]
    return [(one.item, one.quantity, [(line.group, line.series, line.cost) for line in one.inputs]) for one in items]


@pytest.mark.parametrize("heading", HEADINGS)
@pytest.mark.parametrize("whole", [False, True])
def test_blocks_give_the_same_items_however_they_are_saved(tmp_path, heading, whole):
    for number, saving in enumerate(SAVINGS):
        folder = itemised(tmp_path / str(number), {"insumos.csv": SERIES})
        saved(folder, "Análisis de precios", "\n".join(blocks(heading, whole=whole)), saving)
        saved(folder, "Presupuesto", BUDGET, saving)
        found = read(folder)
        assert items_in(found) == ITEMS, saving
        assert "agrees with the contract amount" in found.said and "difference" not in found.said


@pytest.mark.parametrize("beside", [{}, {"events.csv": "date;event\n2025-03-05;start"}])
def test_a_sheet_for_each_item_takes_its_code_from_its_name_and_its_quantity_from_the_budget(tmp_path, beside):
    sheets = dict(zip(("Ítem 1.1", "1.2"), blocks("{name}"), strict=True)) | {"Cómputo": BUDGET, "Insumos": SERIES}
    assert items_in(read(itemised(tmp_path, {"oferta.xlsx": sheets} | beside))) == ITEMS


def test_the_bidders_sheets_are_left_beside_the_standard_table(tmp_path):
    found = read(office(tmp_path, {"apu.csv": "\n".join(blocks())}, regime="municipal"))
    assert [item[0] for item in items_in(found)] == ["1"] and "another table has the price analyses" in found.said


def test_the_contract_amount_tells_that_quantities_are_for_whole_items(tmp_path):
    files = {"apu.csv": "\n".join(blocks(whole=True)), "insumos.csv": SERIES}
    assert items_in(read(itemised(tmp_path, files))) == ITEMS


def test_terms_with_no_markups_take_the_foots_step_by_step(tmp_path):
    foot = """Gastos generales 10%;;;;800,00
        Beneficio;5%;;;400,00
        Subtotal;;;;9.200,00
        I.V.A.;21;;;1.932,00
        Precio unitario;;;;11.132,00"""
    found = read(itemised(tmp_path, {"apu.csv": next(blocks(foot=foot)), "insumos.csv": SERIES}, markups=[]))
    steps = [list(map(str, step.values())) for step in found.entries[0].fact.markups]
    assert steps == [["0.1", "0.05"], ["0.21"]]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (("Subtotal A;;;;2000,00", "Subtotal A;;;;2500,00"), "a difference of 500"),
        (("25%;;;2000,00\nPrecio;;;;10000,00", "30%;;;2400,00\nPrecio;;;;10400,00"), "comes to 10,400"),
        (("Cantidad:;40", ""), "nothing gives the quantity"),
        (("Cantidad:;40", "Cantidad:;4000"), "for one unit, or for all of it?"),
        (("Ítem:;1.2", "Ítem:;1.1"), "has two analyses"),
        (("Tablas", "Clavos"), "ledger inputs"),
    ],
)
def test_an_analysis_that_is_not_sure_is_refused(tmp_path, change, said):
    files = {"apu.csv": "\n".join(blocks()).replace(*change, 1), "insumos.csv": SERIES}
    assert said in str(refused(itemised(tmp_path, files)))


def test_the_table_of_inputs_is_written_filled_in_and_read_back(tmp_path):
    folder = itemised(tmp_path / "obra", {"apu.csv": "\n".join(blocks())})
    assert not run(["inputs", str(folder)])
    header, *listed = CalamineWorkbook.from_path(folder / "insumos.xlsx").get_sheet_by_index(0).to_python()
    assert [row[1:] for row in listed] == [["Tablas", ""], ["Oficial", ""]]
    assert "inputs with no series: 2" in str(refused(folder))
    assert run(["inputs", str(folder)]) == 2
    listed[0][2], listed[1][2] = "x:a", "x:l"
    write_workbook(folder / "insumos.xlsx", {"Insumos": [header, *listed]})
    assert items_in(read(folder)) == ITEMS


@pytest.mark.parametrize(
    ("columns", "figures", "cost"),
    [
        ("Consumo;Costo unitario", "4;300,00", 1200),
        ("Consumo;Precio unitario", "4;300,00", 1200),
        ("Consumo;Costo", "4;2.000,00", 8000),
        ("Consumo;Costo unitario", "4;8.000,00", 8000),
        ("Consumo;Precio unitario;Costo", "4;300,00;1.200,00", 1200),
        ("Rendimiento;Costo unitario;Costo total", "4;300,00;75,00", 75),
        ("Rendimiento;Costo", "4;300,00", None),
    ],
)
def test_a_consumption_multiplies_a_price_and_not_a_cost(tmp_path, columns, figures, cost):
    table = f"Ítem;Cantidad;Rubro;Insumo;Serie;{columns}\n1;100;materiales;Tablas;x:a;{figures}"
    folder = itemised(tmp_path, {"items.csv": table})
    if cost:
        assert items_in(read(folder))[0][2][0][2] == cost
    else:
        assert "to be multiplied by its 'Rendimiento'?" in str(refused(folder))


@pytest.mark.parametrize("regime", ["mop-2023", "nacion-490"])
def test_a_budget_and_analyses_beside_certificates_of_amounts_store_nothing(tmp_path, regime):
    files = {"items.csv": BUDGET.replace("Precio unitario", "Costo unitario"), "apu.csv": "\n".join(blocks())}
    found = read(office(tmp_path, files | CERTIFICATES, regime=regime))
    assert (items_in(found), len(found.facts)) == ([], 1)
    assert "agrees with the contract amount" in found.said and "certificates state amounts" in found.said


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (("SUELOS;;;;1.000.000,00", "SUELOS;;;;1.003.000,00"), "a difference of 3,000"),
        (("TOTAL;;;;1.000.000,00", "TOTAL;;;;1.004.000,00"), "a difference of 4,000"),
        (("40;10.000,00;400.000,00", "50;10.000,00;500.000,00"), "the budget has 50 of item '1.1'"),
        (("10.000,00;400.000,00", "11.000,00;440.000,00"), "prices item '1.1' at 11,000"),
        (("1.2;", "1.3;"), "'1.2' is not in the budget"),
        (("5.000,00", "5,0,0"), "the budget checks nothing"),
    ],
)
def test_a_budget_names_each_difference_and_refuses_nothing(tmp_path, change, said):
    files = {"apu.csv": "\n".join(blocks()), "insumos.csv": SERIES, "presupuesto.csv": BUDGET.replace(*change)}
    assert said in read(itemised(tmp_path, files)).said


@pytest.mark.parametrize("day", [date(2025, 2, 1), date(2025, 1, 2), "01-feb"])
def test_a_budgets_code_that_became_a_date_is_recovered(tmp_path, day):
    budget = rows(BUDGET)
    budget[3][0], budget[4][0] = date(2025, 1, 1), day
    files = {"apu.csv": "\n".join(blocks("Ítem;{code}")), "insumos.csv": SERIES, "presupuesto.xlsx": {"Hoja1": budget}}
    assert items_in(read(itemised(tmp_path, files))) == ITEMS
