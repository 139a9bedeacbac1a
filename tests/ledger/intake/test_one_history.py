"""One seeded history, written in every shape and saved in any way, gives one replay."""

from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from itertools import accumulate
from random import Random

import pytest

import projections
from ledger import open_ledger
from ledger.domain.months import add_months, last_day
from tests.support.contracts import figures, monthly, write_contract
from tests.support.forms import BUDGET, ITEMS, RUBROS, Style, certificate, work
from tests.support.spellings import MONTH_STYLES, native, typed, write_text, write_workbook

SIGNED, AMOUNT = date(2025, 1, 20), 10_000_000
COLUMNS = {"date": "Fecha", "event": "Evento", "number": "Nº", "certificate": "Certificado", "period": "Mes"}
COLUMNS |= {"amount": "Importe", "factor": "FRi", "kind": "Clase"}
SUBJECTS = {"certificate": "Certificados", "adjustment": "Adecuaciones", "retention": "Fondo de reparo"}
SUBJECTS |= {"payment": "Pagos", "guarantee": "Pólizas", "advance": "Anticipo"}
BESIDE = {"adjustment": "Adecuación", "retention": "Fondo de reparo", "payment": "Pago"}
INDICES = monthly(sep=110, oct=117, nov=121, dec=130)


def history(random):
    """Events, each on a day of its own, a plan in whole percentages, and each month's quantities."""
    events = [
        {"date": date(2025, 2, 1), "event": "guarantee", "amount": 500_000},
        {"date": date(2025, 2, 2), "event": "guarantee", "amount": 1_000_000, "kind": "anticipo"},
        {"date": date(2025, 2, 3), "event": "advance", "amount": 1_000_000},
    ]
    months = [add_months("2025-09", step) for step in range(random.randint(4, 6))]
    done = [work(random) for _ in months]
    for number, month in enumerate(months, 1):
        day, gross = last_day(month) + timedelta(1), sum(done[number - 1][one.code] * one.price for one in BUDGET)
        events.append({"date": day, "event": "certificate", "number": number, "period": month, "amount": gross})
        for later, (event, share) in enumerate((("adjustment", "0.1"), ("retention", "0.05"), ("payment", "0.9")), 1):
            if number == 1 or random.random() < 0.8:
                amount = (gross * Decimal(share)).quantize(Decimal("0.01"), ROUND_HALF_UP)
                events.append(
                    {"date": day + timedelta(7 * later), "event": event, "certificate": number, "amount": amount}
                )
                events[-1] |= {"factor": Decimal(random.randrange(1001, 1300, 2)) / 1000} if later == 1 else {}
    cuts = sorted(random.sample(range(1, 100), len(months) - 1))
    shares = (b - a for a, b in zip([0, *cuts], [*cuts, 100], strict=True))
    return events, dict(zip(months, shares, strict=True)), done


def cell(name, value):
    """Left for `saved` to spell."""
    return (name, "" if value is None else format(value, "f") if isinstance(value, Decimal) else str(value))


def listed(events, *, named=True):
    names = [name for name in COLUMNS if any(name in one for one in events) and (named or name != "event")]
    return [[COLUMNS[name] for name in names], *([cell(name, one.get(name)) for name in names] for one in events)]


def by_subject(events):
    found = {name: [one for one in events if one["event"] == event] for event, name in SUBJECTS.items()}
    return {name: listed(rows, named=False) for name, rows in found.items() if rows}


def by_year(events):
    years = {one["date"].year for one in events}
    return {f"Eventos {year}": listed([one for one in events if one["date"].year == year]) for year in years}


def certificate_sheet(events, *, two_rows):
    parts = [("Certificado", name) for name in ("number", "period", "date", "amount")]
    parts += [(title, name) for title in BESIDE.values() for name in ("date", "amount")] + [("", "factor")]
    parts.insert(6, parts.pop())
    body = []
    for own in (one for one in events if one["event"] == "certificate"):
        of = {BESIDE[one["event"]]: one for one in events if one.get("certificate") == own["number"]}
        of |= {"Certificado": own, "": of.get("Adecuación", {})}
        body.append([cell(name, of.get(title, {}).get(name)) for title, name in parts])
    if two_rows:
        upper = [
            title if name == "number" or (name == "date" and title != "Certificado") else "" for title, name in parts
        ]
        header = [upper, [COLUMNS[name] for _, name in parts]]
    else:
        header = [[f"{COLUMNS[name]} {title}".strip() for title, name in parts]]
    rest = [one for one in events if one["event"] in ("guarantee", "advance")]
    return {"Planilla": [["Obra 7"], *header, *body], **by_subject(rest)}


def issued(events, done, random):
    """A sheet for each certificate, all in one office's style, and the other events by subject."""
    style, own = Style.drawn(random), [one for one in events if one["event"] == "certificate"]
    sheets = [certificate(style, one["number"], one["period"], one["date"], done) for one in own]
    return dict(sheets) | by_subject([one for one in events if one not in own])


def plans(shares):
    months = [cell("period", month) for month in shares]
    pesos = [share * AMOUNT // 100 for share in shares.values()]
    measures = {
        "Monto": [cell("amount", one) for one in pesos],
        "Monto acumulado": [cell("amount", one) for one in accumulate(pesos)],
        "% mensual": [f"{one}%" for one in shares.values()],
        "% acumulado": [cell("quantity", one) for one in accumulate(shares.values())],
    }
    for title, values in measures.items():
        yield [["Mes", title], *map(list, zip(months, values, strict=True))]
        yield [["Mes", *months], [title, *values]]
    yield from plans_by_item(shares, months, measures)


def plans_by_item(shares, months, measures):
    """Items down and months across. Each item advances as the whole does."""
    start = [f"Plan de trabajos - Fecha de inicio: 1/{int(min(shares)[5:])}/{min(shares)[:4]}"]
    left, foot = ["Ítem", "Descripción", "Monto"], [["", title, "", *values] for title, values in measures.items()]
    amounts = {one: one.quantity * one.price for one in BUDGET}
    percents = [[*one[:2], cell("amount", amount), *measures["% mensual"]] for one, amount in amounts.items()]

    def in_pesos(code, description, amount):
        return [code, description, *(cell("amount", amount * share / 100) for share in (100, *shares.values()))]

    yield [start, [*left, *(f"Mes {n}" for n in range(1, len(months) + 1))], *percents, *foot]
    yield [start, [*left, *(f"{n}° Mes" for n in range(1, len(months) + 1))], *percents]
    rows = []
    for one, amount in amounts.items():
        if one.code in RUBROS:
            rows.append(in_pesos(*RUBROS[one.code], sum(amounts[it] for it in BUDGET if it.code[0] == one.code[0])))
        rows.append(in_pesos(*one[:2], amount))
    yield [[*left, *months], *rows]
    # In two blocks.
    table = [[*left, *months], *percents, *foot]
    yield [*(row[:5] for row in table), [], *(row[:3] + row[5:] for row in table)]
    # Net of the advance, at which the running total starts.
    net = [share * AMOUNT * 9 // 1000 for share in shares.values()]
    yield [
        ["Concepto", *months],
        ["Avance mensual %", *measures["% mensual"]],
        ["Inversión mensual ($)", *(cell("amount", one) for one in net)],
        ["Inversión acumulada ($)", *(cell("amount", AMOUNT // 10 + one) for one in accumulate(net))],
    ]


def budget():
    rows = [
        [*one[:3], cell("quantity", one.quantity), cell("amount", one.price), cell("amount", one.quantity * one.price)]
        for one in BUDGET
    ]
    return [["Ítem", "Descripción", "Unidad", "Cantidad", "Precio unitario", "Total"], *rows]


def saved(folder, tables, random):
    """In one workbook or in a text file each, with cells typed or as a spreadsheet holds them."""
    ending, months = random.choice((".csv", ".csv", ".xlsx", ".xls", ".ods")), random.choice(list(MONTH_STYLES))
    as_text = ending == ".csv" or random.random() < 0.3

    def spelled(one):
        return one if isinstance(one, str) else typed(*one, months) if as_text else native(*one)

    tables = {name: [list(map(spelled, row)) for row in rows] for name, rows in tables.items()}
    if ending != ".csv":
        return write_workbook(folder / f"obra{ending}", tables)
    for name, rows in tables.items():
        encoding = random.choice(("utf-8", "utf-8-sig", "cp1252", "utf-16"))
        write_text(folder / f"{name}.csv", rows, encoding, random.choice(";,\t|"))


def whole_workbook(path, tables):
    terms = {"Identificador": "obra", "Nombre de la obra": "Obra", "Régimen": "mop-2023", "Anticipo (%)": 10}
    terms |= {"Cierre de ofertas": date(2025, 1, 15), "Firma del contrato": SIGNED, "Monto": AMOUNT, "Garantía": "5 %"}
    indices = [list(INDICES[0]), *([native(name, str(value)) for name, value in row.items()] for row in INDICES)]
    tables = {
        name: [[one if isinstance(one, str) else native(*one) for one in row] for row in rows]
        for name, rows in tables.items()
    }
    sheets = {"Contrato": list(map(list, terms.items())), "Fórmula": [["Componente", "Serie"], ["FR", "x:a"]]}
    return write_workbook(path, sheets | tables | {"Índices": indices})


def replayed(path):
    with open_ledger() as ledger:
        ledger.import_folders(path)
        return figures(projections.replay(ledger, "obra", as_of=date(2026, 6, 30)))


@pytest.mark.parametrize("seed", range(5))
def test_one_history_in_every_shape_gives_one_replay(tmp_path, seed):
    random = Random(seed)
    events, shares, done = history(random)
    terms = {"indices": INDICES, "amount": AMOUNT, "advance_share": Decimal("0.10")}
    plan = [{"approved": SIGNED, "period": month, "amount": share * AMOUNT // 100} for month, share in shares.items()]
    clean = replayed(
        write_contract(
            tmp_path / "clean", [{k: cell(k, v)[1] for k, v in one.items()} for one in events], plans=plan, **terms
        )
    )
    assert len(clean["timeline"]) == len(events) + 2
    shapes = [{"Eventos": listed(events)}, by_subject(events), by_year(events)]
    shapes += [certificate_sheet(events, two_rows=two_rows) for two_rows in (False, True)]
    for number, planned in enumerate(plans(shares)):
        folder = write_contract(tmp_path / str(number), **terms)
        saved(folder, shapes[(number + seed) % len(shapes)] | {"Plan": planned}, random)
        assert replayed(folder) == clean, sorted(path.name for path in folder.iterdir())
        folder = write_contract(tmp_path / f"issued-{number}", **terms)
        saved(folder, issued(events, done, random) | {"Plan": planned, "Presupuesto": budget()}, random)
        assert replayed(folder) == clean, sorted(path.name for path in folder.iterdir())
    assert replayed(whole_workbook(tmp_path / "obra.xlsx", random.choice(shapes) | {"Plan": planned})) == clean


@pytest.mark.parametrize("regime", ["municipal", "nacion-490"])
@pytest.mark.parametrize("seed", range(3))
def test_one_history_of_quantities_in_every_form_gives_one_replay(tmp_path, seed, regime):
    random = Random(seed)
    events, _, done = history(random)
    own = [one for one in events if one["event"] == "certificate"]
    lines = [
        {name: cell(name, value)[1] for name, value in (one | {"item": item, "quantity": quantity}).items()}
        for one in own
        for item, quantity in done[one["number"] - 1].items()
        if quantity
    ]
    terms = {"indices": INDICES, "amount": AMOUNT, "regime": regime, "items": ITEMS}
    clean = replayed(write_contract(tmp_path / "clean", [line | {"amount": ""} for line in lines], **terms))
    assert [one["gross"] for one in clean["certificates"]] == [one["amount"] for one in own]
    for number in range(6):
        folder = write_contract(tmp_path / str(number), **terms)
        saved(folder, issued(own, done, random), random)
        assert replayed(folder) == clean, sorted(path.name for path in folder.iterdir())
