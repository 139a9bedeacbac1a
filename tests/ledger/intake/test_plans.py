from datetime import date

import pytest

from tests.support.offices import office, read, refused
from tests.support.savings import SAVINGS, saved

PLAN = "2025-01-20 plan months=200000.00,330000.00,470000.00"
START = {"eventos.csv": "Fecha;Evento\n5/3/2025;Acta de replanteo"}
MONTHS = "Mes 1;Mes 2;Mes 3"
LAYOUTS = {
    "counted": f"Concepto;{MONTHS}\nAvance mensual;20%;33%;47%",
    "ordinals": "Concepto;1° Mes;2do mes;3er. MES\nAvance físico parcial;20;33;47",
    "numbers": """Ítem;Descripción;Monto;Meses;;
        ;;;1;2;3
        1;Suelos;400.000,00;50%;50%;
        2;Pisos;600.000,00;;130.000,00;470.000,00""",
    "down": "Mes;Monto\nMes 1;200.000,00\nMes 2;330.000,00\nMes 3;470.000,00",
    "down by number": "Mes;% mensual\n1;20\n2;33\n3;47",
    "both headers": f"Concepto;{MONTHS}\n;mar-25;abr-25;may-25\nAvance mensual;20%;33%;47%",
    "foot": f"""Concepto;{MONTHS};Total
        Avance mensual;20;33;47;100
        Avance acumulado;20;53;100;
        Inversión mensual;200.000,00;330.000,00;470.000,00;1.000.000,00
        Inversión acumulada;200.000,00;530.000,00;1.000.000,00;""",
    "foot in pairs": f""";;{MONTHS}
        Avance;Mensual;20%;33%;47%
        ;Acumulado;20%;53%;100%
        Avance real;Mensual;10%;;
        ;Acumulado;10%;;""",
    "net": f"""Concepto;{MONTHS}
        Certificación parcial %;20%;33%;47%
        Certificación parcial ($);180.000,00;297.000,00;423.000,00
        Certificación acumulada ($);280.000,00;577.000,00;1.000.000,00""",
    "net alone": f"""Concepto;Anticipo;{MONTHS}
        Inversión mensual;100.000,00;180.000,00;297.000,00;423.000,00
        Inversión acumulada;100.000,00;280.000,00;577.000,00;1.000.000,00""",
    "advance first": f"Concepto;{MONTHS}\n% mensual;20;33;47\nMonto mensual;280.000,00;297.000,00;423.000,00",
    "deduction": f"""Concepto;{MONTHS}
        Certificación bruta;200.000,00;330.000,00;470.000,00
        Deducción anticipo financiero 10%;20.000,00;33.000,00;47.000,00
        Certificación neta;180.000,00;297.000,00;423.000,00
        Remanente;800.000,00;470.000,00;0""",
    "blocks": """Ítem;Descripción;Monto;Mes 1;Mes 2
        1;Suelos;500.000,00;40%;60%
        2;Pisos;500.000,00;;6%
        ;;;;
        Ítem;Descripción;Monto;Mes 3;
        1;Suelos;500.000,00;;
        2;Pisos;500.000,00;94%;""",
    "blocks of the foot": ";Mes 1;Mes 2\n% acumulado;20;53\n;Mes 3;Mes 4\n% acumulado;100;",
    "projected and real": f"""Ítem;Rubro;Incidencia;;{MONTHS}
        1;Camino Real;50%;Proyectado;40%;60%;
        ;;;Real;35%;20%;
        2;Pisos;50%;Proyectado;;6%;94%
        ;;;Real;;1%;""",
    "real in the name": f"""Rubro;{MONTHS}
        Suelos proyectado;200.000,00;300.000,00;
        Suelos real;100.000,00;;
        Pisos proyectado;;30.000,00;470.000,00
        Pisos real;;;""",
    "three rows": f"""Ítem;Descripción;Cantidad;Monto;;{MONTHS}
        1;Suelos;50;500.000,00;% obra;20%;30%;
        ;;;;Cantidad;20;30;
        ;;;;% ítem;40%;60%;
        2;Pisos;200;500.000,00;% obra;;3%;47%
        ;;;;Cantidad;;12;188
        ;;;;% ítem;;6%;94%""",
    "three bare rows": f"""Ítem;Descripción;Monto;{MONTHS}
        1;Suelos;500.000,00;20%;30%;
        ;;;20;30;
        ;;;40%;60%;
        2;Pisos;500.000,00;;3%;47%
        ;;;;12;188
        ;;;;6%;94%""",
    "percent of the work": f"Rubro;{MONTHS}\nSuelos;20%;30%;\nPisos;;3%;47%",
    "rubros": f"""Ítem;Descripción;Monto;{MONTHS}
        1;Suelos;500.000,00;40%;60%;
        1.1;Excavación;200.000,00;100%;;
        1.2;Transporte;300.000,00;;100%;
        2;Pisos;500.000,00;;6%;94%""",
    "rubros with no codes": f"""Rubro;{MONTHS}
        SUELOS;200.000,00;300.000,00;
        Excavación;150.000,00;100.000,00;
        Relleno;50.000,00;200.000,00;
        Pisos;;30.000,00;470.000,00""",
    "work named like a measure": f"""Rubro;{MONTHS}
        Tareas generales;150.000,00;;
        Desvíos;50.000,00;300.000,00;
        Recuperación de fachada;;30.000,00;470.000,00""",
    "a total with no words": f"""Rubro;{MONTHS}
        Suelos;200.000,00;300.000,00;
        Pisos;;30.000,00;470.000,00
        ;200.000,00;330.000,00;470.000,00""",
    "remarks": f"Rubro;{MONTHS}\nMonto;200.000,00;330.000,00;470.000,00\nObservaciones;lluvia;;",
    "two percentages": f"Concepto;{MONTHS}\nInversión mensual %;18;29,7;42,3\nAvance mensual %;20;33;47",
    "subtotals": f"""Rubro;{MONTHS}
        Excavación;200.000,00;300.000,00;
        Total suelos;200.000,00;300.000,00;
        Pisos;;30.000,00;470.000,00""",
    "fortnights": """Rubro;mar-25;;abr-25;;may-25;
        ;1ª quincena;2ª quincena;1ª Q;2ª Q;1ra quinc.;2da quinc.
        Avance mensual;10%;10%;13%;20%;40%;7%
        Avance acumulado;10%;20%;33%;53%;93%;100%""",
    "paired": "Rubro;Mes 1;;Mes 2;;Mes 3;\n;Previsto;Real;Previsto;Real;Previsto;Real\nAvance;20%;5%;33%;9%;47%;",
}


def plan_in(folder, text, **terms):
    return read(office(folder, {"plan.csv": text, **START}, advance_share="0.1", **terms))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_one_plan_however_it_is_saved(tmp_path, layout):
    for number, saving in enumerate(SAVINGS):
        folder = office(tmp_path / str(number), START, advance_share="0.1")
        saved(folder, "Plan de trabajos", LAYOUTS[layout], saving)
        found = read(folder)
        assert found.facts[0] == PLAN, saving
        assert list(found.entries[1].fact.months) == ["2025-03", "2025-04", "2025-05"]
        assert "difference" not in found.said and "adds up" not in found.said


def test_the_title_may_give_the_start_and_the_approval_of_every_block(tmp_path):
    text = "Aprobado el 3/2/2025\nFecha de inicio:;10/4/2025\n" + LAYOUTS["blocks of the foot"]
    plan = read(office(tmp_path, {"plan.csv": text})).entries[1].fact
    assert (plan.date, list(plan.months)) == (date(2025, 2, 3), ["2025-04", "2025-05", "2025-06"])


def test_pesos_that_end_in_a_hundred_are_pesos(tmp_path):
    found = plan_in(tmp_path, "Mes;Monto\nmar-25;400.000,00\nabr-25;599.900,00\nmay-25;100,00")
    assert found.facts[0] == "2025-01-20 plan months=400000.00,599900.00,100.00"


def test_a_row_that_equals_its_neighbours_by_chance_counts(tmp_path):
    text = "Rubro;mar-25;abr-25\nSuelos;250.000;250.000\nPisos;150.000;50.000\nTechos;100.000;200.000"
    assert plan_in(tmp_path, text).facts[0] == "2025-01-20 plan months=500000.00,500000.00"


@pytest.mark.parametrize(
    ("rows", "difference"),
    [
        ("Monto mensual;400.000;600.000;\nMonto acumulado;400.000;990.000;", "-10,000"),
        ("Monto mensual;400.000;600.000;1.020.000", "20,000"),
        ("Suelos;400.000;100.000;\nPisos;;470.000;\nTotal;400.000;600.000;", "30,000"),
        ("Monto mensual;400.000;600.000;\n% mensual;45;55;", "450,000"),
    ],
)
def test_a_difference_from_the_sheets_own_sums_is_named(tmp_path, rows, difference):
    assert difference in plan_in(tmp_path, "Concepto;mar-25;abr-25;Total\n" + rows).said


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (LAYOUTS["counted"], "Which month is Mes 1?"),
        ("Ítem;Monto;mar-25;abr-25\n1;400.000;50%;40%\n2;600.000;;100%", "not the whole of it"),
        ("Rubro;mar-25;abr-25\nSuelos;50%;50%\nPisos;;100%", "do not tell the whole"),
        ("Concepto;mar-25;abr-25\n% mensual;40;60\nMonto mensual;300.000;450.000", "[answers]"),
    ],
)
def test_what_is_not_sure_is_refused(tmp_path, text, said):
    assert said in str(refused(office(tmp_path, {"plan.csv": text})))
