"""Invented folders of the kinds that each release accepted. tests/fixtures/released-folders.json has what each stored.

To add a release, run this file with that release's Python: it prints the release's part of the fixture.
"""

import json
import sys
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl

from ledger import LedgerError, open_ledger

TERMS = """id = "obra"
name = "Escuela Los Aromos"
contractor = "Vial del Sur S.A."
bid_deadline = 2025-01-15
signed = 2025-02-17
amount = 10000000
guarantee_share = 0.05
"""
MONTHLY = TERMS + 'regime = "mop-2023"\n[formula]\nFR = [{ weight = 1, of = "t:a" }]\n'
ITEMISED = TERMS + 'regime = "municipal"\n[rules]\nrecognises = "full"\n'
HEAD = "date,event,number,certificate,period,amount\n"
CERTIFICATES = "2025-04-05,certificate,1,,2025-03,1000000\n2025-05-05,certificate,2,,2025-04,2000000\n"
EVENTS = HEAD + CERTIFICATES + "2025-05-06,payment,,1,,400000\n"
NOTED = "date,event,number,certificate,period,amount,note\n2025-04-05,certificate,1,,2025-03,1000000,"
PLAN = "approved,period,amount\n2025-02-17,2025-03,4000000\n2025-02-17,2025-04,6000000\n"
INDICES = "series,period,value,published\nt:a,2024-12,100,2025-01-20\nt:a,2025-01,104,2025-02-20\n"
ITEMS = "item,description,unit,quantity,group,series,cost\n1,Vereda,m2,1000,labour,t:a,10000\n"
PAID = "Fecha;Certificado;Importe\n12/6/2025;2;1.500.000,00\n"
BARE = "Fecha;Importe\n12/6/2025;150.000,00\n20/6/2025;80.000,00\n"
SUPPLIERS = "Fecha;Proveedor;Importe\n12/6/2025;Casa Ruiz;150.000,00\n20/6/2025;Hierros Sur;80.000,00\n"
SHEET = "Nº;Mes;Fecha;Monto\n1;mar-25;5/4/2025;1.000.000,00\n2;abr-25;5/5/2025;2.000.000,00\n"
BUDGET = "Ítem;Descripción;Unidad;Cantidad;Precio unitario;Importe\n1;Vereda;m2;1000;10.000,00;10.000.000,00\n"
REPLAY = (
    "\ufeffcontract,number,period,date,gross,advance_recovered,net,late_work,factor,adjustment_due,paid\n"
    "obra,1,2025-03,2025-04-05,1000000.00,0.00,1000000.00,,1.2000,190000.00,400000.00\n"
)
AUDIT = (
    "\ufeffcontract,code,severity,date,certificate,recorded,due,difference,cause\n"
    "obra,overpaid,error,2025-05-06,1,400000.00,300000.00,100000.00,\n"
)

# Each lies beside events.csv.
_BESIDE = {
    "nothing": {},
    "plan and indices": {"plan.csv": PLAN, "indices.csv": INDICES},
    "our replay": {"replay.csv": REPLAY},
    "our replay under a table's name": {"certificados.csv": REPLAY},
    "our audit": {"audit.csv": AUDIT},
    "a budget": {"presupuesto.csv": BUDGET},
    "a budget of costs": {"cómputo.csv": "Ítem;Descripción;Cantidad;Costo\n1;Vereda;1000;8.000,00\n"},
    "invoices": {"facturas.csv": "Fecha;Factura;Proveedor;Importe\n2/5/2025;A-1-123;Casa Ruiz;150.000,00\n"},
    "numbered invoices": {"facturas.csv": "Nº;Mes;Fecha;Importe\n31;abr-25;2/5/2025;150.000,00\n"},
    "invoices with their day of payment": {"facturas.csv": "Factura;Fecha de pago;Importe\nA-1;2/6/2025;9.000,00\n"},
    "figures with no name": {"varios.csv": BARE},
    "an earlier save": {"events_v1.csv": EVENTS.replace("1000000", "1000001").replace("400000", "400001")},
    "a save with a row since deleted": {"events (1).csv": EVENTS + "2025-05-07,payment,,1,,70000\n"},
    "a save under another name": {"lunes.csv": EVENTS.replace("400000", "40000")},
    "a copy": {"events - copia.csv": EVENTS.replace("400000", "40000")},
    "last year's save": {"2024/events.csv": EVENTS.replace("400000", "40000")},
    "a save of the plan": {"plan.csv": PLAN, "plan_v1.csv": PLAN.replace("4000000", "3000000")},
    "a save of the indices": {"indices.csv": INDICES, "indices (2).csv": INDICES.replace("104", "140")},
    "a draft plan": {"plan borrador.csv": PLAN},
    "a forecast": {"pagos proyectados.csv": BARE},
    "payments to suppliers": {"pagos a proveedores.csv": SUPPLIERS},
    "suppliers under a plain name": {"pagos.csv": SUPPLIERS},
    "suppliers under a title": {"pagos.csv": "Pagos a proveedores\n" + BARE},
    "purchases": {"pagos.csv": "Fecha;Concepto;Importe\n12/6/2025;Cemento;9.000,00\n13/6/2025;Flete;800,00\n"},
    "payments of something else": {"pagos camioneta.csv": BARE},
    "traffic fines": {"multas de tránsito.csv": BARE},
    "a subcontractor's certificates": {"certificados subcontratista.csv": SHEET.replace(".000.000", "00.000")},
    "a bank's page": {"pagos home banking.xls": "<html><table><tr><td>Fecha</td></tr></table>"},
    "a budget's markups": {"oferta.xlsx": {"Presupuesto": BUDGET, "Coeficiente resumen": "Concepto;%\nIVA;21\n"}},
    "a summary of the terms": {"contrato.csv": "Dato;Valor\nRégimen;mop-2023\nMonto;5\n"},
    "a save of the indices as a grid": {"indices.csv": INDICES, "indices_v1.csv": "Mes;t:a\nene-25;140\n"},
    "a reminder": {"certificados.txt": "Pedir los certificados\nal inspector\n"},
    "a bank's statement": {"movimientos.csv": "Fecha;Concepto;Importe\n12/6/2025;Transferencia;5.000,00\n"},
    "a sheet for each payee": {"pagos 2025.xlsx": {"Casa Ruiz": BARE, "Municipalidad": PAID}},
    "a month's payments": {"pagos septiembre.csv": BARE},
    "payments": {"pagos.csv": PAID},
    "payments with no certificate": {"Pagos 2025.csv": BARE},
    "the treasury's payments": {"pagos tesorería.csv": BARE},
    "payments known by their header": {"expte 4411.csv": PAID.replace("Fecha", "Fecha de pago")},
    "payments to the contractor": {
        "pagos.csv": SUPPLIERS.replace("Casa Ruiz", "VIAL DEL SUR SA").replace("Hierros Sur", "Vial del Sur")
    },
    "payments with their invoices": {"pagos.csv": "Fecha;Factura;Certificado;Importe\n12/6/2025;B-7;2;5.000,00\n"},
    "payments and their save": {"pagos.csv": PAID, "pagos (1).csv": PAID.replace("1.500", "1.400")},
    "policies": {"pólizas.csv": "Fecha;Suma asegurada\n17/2/2025;500.000,00\n"},
    "the same certificates": {"certificados.csv": SHEET},
    "more certificates": {"seguimiento.csv": "Certificado;Mes;Fecha;Monto\n3;may-25;5/6/2025;700.000,00\n"},
    "the next year": {"eventos 2026.csv": HEAD + "2026-01-09,payment,,2,,400000\n"},
    "a sequel that repeats a row": {"eventos 2.csv": HEAD + "2025-05-06,payment,,1,,400000\n2025-07-09,fine,,,,900\n"},
    "a later plan": {"plan.csv": PLAN, "plan ampliado.csv": PLAN.replace("02-17", "03-20")},
    "a year's folder": {"2025/pagos.csv": PAID},
    "an office's workbook": {"obra.xlsx": {"Pagos": PAID, "Proveedores": SUPPLIERS, "Presupuesto": BUDGET}},
}
FOLDERS = {f"beside: {name}": {"events.csv": EVENTS} | files for name, files in _BESIDE.items()} | {
    "spanish": {"eventos.csv": "fecha;evento;número;período;monto\n5/4/2025;certificado;1;mar-25;1.000.000,50\n"},
    "other sheets": {"events.xlsx": {"Hoja1": EVENTS.replace(",", ";"), "Gastos": BARE}},
    "a note of two lines": {"events.csv": NOTED + '"Acta 3,\nfoja 2, del 4/4/2025"\n'},
    "an inch mark": {"events.csv": NOTED + 'caños de 6"\n2025-05-06,payment,,1,,400000,"de 4"", y codos"\n'},
    "a note that is a number": {"events.csv": NOTED + "4411\n2025-05-06,payment,,1,,400000,12\n"},
    "a note about a certificate's works": {"events.csv": NOTED + "incluye devolución de suelo y total de la losa\n"},
    "a payment like the sum of two": {
        "events.csv": EVENTS + "2025-05-07,payment,,1,,600000\n2025-05-30,payment,,2,,1000000\n"
    },
    "a refund": {"events.csv": NOTED + "\n2025-05-06,payment,,1,,400000,\n2025-05-09,payment,,1,,-5000,devolución\n"},
    "a total": {"events.csv": HEAD + CERTIFICATES + "Total,,,,,3000000\n"},
    "a plan that rises": {"plan.csv": PLAN.replace("6000000", "5000000") + "2025-02-17,2025-05,1000000\n"},
    "items": {
        "contract.toml": ITEMISED,
        "items.csv": ITEMS,
        "events.csv": "date,event,number,period,item,quantity\n2025-04-05,certificate,1,2025-03,1,25\n",
        "presupuesto.csv": BUDGET,
        "items viejo.csv": ITEMS.replace("10000", "9000"),
    },
    "a sheet of certificates": {"certificados.csv": SHEET, "pagos.csv": PAID},
    "columns beside certificates": {
        "certificados.csv": "Nº;Mes;Fecha;Monto;Fondo de reparo;Fecha de pago;Importe pagado\n"
        "1;mar-25;5/4/2025;1.000.000,00;50.000,00;6/5/2025;950.000,00\n"
    },
    "paid in full": {
        "certificados.csv": SHEET,
        "pagos.csv": "Fecha;Concepto;Importe;Estado\n6/5/2025;Certificado Nº 1;1.000.000,00;Pagado\n",
    },
    "a plan in percent": {"plan.csv": "Mes;% acumulado\nmar-25;40\nabr-25;100\n"},
    "a plan across": {"plan.csv": "Concepto;mar-25;abr-25\nMonto mensual;4.000.000,00;6.000.000,00\n"},
    "thousands": {"pagos.csv": "Importes en miles de pesos\nFecha;Importe\n6/5/2025;400,00\n"},
    "a workbook of sheets": {"obra.xlsx": {"Certificados": SHEET, "Pagos": PAID, "Multas": BARE}},
}


def written(folder, files):
    for name, content in ({"contract.toml": MONTHLY} | files).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if isinstance(content, str):
            (folder / name).write_text(content, encoding="utf-8")
            continue
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, text in content.items():
            sheet = book.create_sheet(title)
            for line in text.splitlines():
                sheet.append(line.split(";"))
        book.save(folder / name)
    return folder


def _flat(value):
    if isinstance(value, dict | tuple | list):
        return " ".join(map(_flat, value.values() if isinstance(value, dict) else value))
    return format(value.normalize(), "f") if isinstance(value, Decimal) else str(value)


def stored(folder):
    """A line for each fact but the terms, and the warnings. Up to 1.1 no day was marked as assumed."""
    with open_ledger() as ledger:
        report = ledger.import_folders(folder)
        log = ledger.known_at()
        facts = [one.fact for name in log.names("") for one in log.stream(name) if one.fact.TOPIC != "contract"]
    fields = (
        (fact.TOPIC, sorted(fact.model_dump(exclude_defaults=True, exclude={"day_assumed"}).items())) for fact in facts
    )
    lines = (" ".join([topic, *(f"{name}={_flat(value)}" for name, value in pairs)]) for topic, pairs in fields)
    return sorted(lines), report.notes


def _record():
    accepted = {}
    for name, files in FOLDERS.items():
        with TemporaryDirectory() as scratch:
            try:
                accepted[name] = stored(written(Path(scratch), files))[0]
            except LedgerError:
                print("refused:", name, file=sys.stderr)
    print(json.dumps(accepted, ensure_ascii=False))


if __name__ == "__main__":
    _record()
