"""A certificate as an office issues it, in a style drawn at random. A figure is its field and its digits."""

from decimal import Decimal
from typing import NamedTuple

from ledger.domain.months import last_day


class Item(NamedTuple):
    code: str
    description: str
    unit: str
    quantity: int
    price: Decimal


# $ 10,000,000 in all.
BUDGET = [
    Item("1.1", "Excavación", "m3", 400, Decimal("10000")),
    Item("1.2", "Transporte de suelo", "m3", 800, Decimal("1250.25")),
    Item("2.1", "Contrapiso", "m2", 1250, Decimal("3999.84")),
]
RUBROS = {"1.1": ("1", "MOVIMIENTO DE SUELOS"), "2.1": ("2", "Albañilería")}
ITEMS = [
    {
        "item": one.code,
        "quantity": one.quantity,
        "group": "materials",
        "input": "all",
        "series": "x:a",
        "cost": one.price,
    }
    for one in BUDGET
]
TENSES = [
    ("Anterior", "Actual", "Acumulado"),
    ("ANT.", "PRESENTE", "ACUM."),
    ("Acum. anterior", "Del mes", "Acum. actual"),
]
MEASURES = {"quantity": ("Cantidad", "CANTIDADES"), "percent": ("%", "Avance %"), "pesos": ("Importe", "Monto ($)")}
LEFT = [
    ("Ítem", "Descripción", "Unidad", "Cantidad", "Precio unitario", "Subtotal"),
    ("Nº", "DESIGNACION", "U.", "Cant. contrato", "P. Unit.", "Importe contrato"),
]


def work(random):
    """A month's quantities, of which some may be nil. The first is over 2 %, so no percentage passes for a fraction."""
    return {one.code: random.randint(10, 60) * (one is BUDGET[0] or random.random() < 0.8) for one in BUDGET}


class Style(NamedTuple):
    titles: str = "title"
    header: str = "measure over"
    measures: tuple = ("quantity", "pesos")
    order: tuple = (0, 1, 2)
    words: int = 0
    rubros: bool = False
    total: bool = True

    @classmethod
    def drawn(cls, random):
        return cls(
            random.choice(("title", "labels", "labels over", "span", "name")),
            random.choice(("one row", "measure over", "measure under", "three rows")),
            tuple(random.sample(list(MEASURES), random.randint(1, 3))),
            tuple(random.sample(range(3), 3)),
            random.randrange(6),
            random.random() < 0.5,
            random.random() < 0.7,
        )


def _titles(style, number, month, day):
    period, dated = ("period", month), ("date", str(day))
    first, last = ("date", f"{month}-01"), ("date", str(last_day(month)))
    name = "ENE FEB MAR ABR MAY JUN JUL AGO SEP OCT NOV DIC".split()[int(month[5:]) - 1]  # noqa: SIM905
    return {
        "title": [[f"CERTIFICADO N°{number} - {name}/{month[2:4]}"], ["Fecha de emisión:", dated]],
        "labels": [["Número", ("number", str(number)), "", "Período", period], ["Fecha", dated, "Mes base", "dic-24"]],
        "labels over": [["Certificado Nº", "Mes", "Fecha emisión"], [("number", str(number)), period, dated], []],
        "span": [[f"Foja de medición Nro. {number:02}"], ["Desde", first, "Hasta", last, "Fecha", dated]],
        "name": [["Mes:", period], ["Fecha de inicio", "3/2/2025"], ["Fecha", dated]],
    }[style.titles]


def _header(style, columns):
    left, blank = list(LEFT[style.words % 2]), [""] * 6
    tenses = [TENSES[style.words % 3][tense] for _, tense in columns]
    measures = [MEASURES[measure][style.words % 2] for measure, _ in columns]

    def once(words):
        return ["" if n and word == words[n - 1] else word for n, word in enumerate(words)]

    return {
        "one row": [left + [f"{measure} {tense}" for measure, tense in zip(measures, tenses, strict=True)]],
        "measure over": [left + once(measures), blank + tenses],
        "measure under": [left + once(tenses), blank + measures],
        "three rows": [["", "", "", "CONTRATO", "", "", "EJECUTADO"], left + once(measures), blank + tenses],
    }[style.header]


def certificate(style, number, month, day, done):
    """Its sheet's name and its rows. `done` has every month's quantities."""
    columns = [(measure, tense) for measure in style.measures for tense in style.order]
    if style.header == "measure under":
        columns.sort(key=lambda column: style.order.index(column[1]))

    def quantity(item, tense):
        months = (done[: number - 1], done[number - 1 : number], done[:number])[tense]
        return Decimal(sum(one[item.code] for one in months))

    def figure(items, measure, tense):
        if measure == "pesos":
            return "amount", f"{sum(quantity(one, tense) * one.price for one in items):.2f}"
        share = 100 / Decimal(items[0].quantity) if measure == "percent" else 1
        return "quantity", f"{quantity(items[0], tense) * share:.4f}"

    def sums(items):
        return [figure(items, *column) if column[0] == "pesos" else "" for column in columns]

    rows = [["Obra: Escuela Nº 12"], *_titles(style, number, month, day), *_header(style, columns)]
    for one in BUDGET:
        if style.rubros and one.code in RUBROS:
            own = [other for other in BUDGET if other.code[0] == one.code[0]]
            rows.append([*RUBROS[one.code], "", "", "", "", *sums(own)])
        contract = [
            ("quantity", str(one.quantity)),
            ("amount", str(one.price)),
            ("amount", str(one.quantity * one.price)),
        ]
        rows.append([*one[:3], *contract, *(figure([one], *column) for column in columns)])
    if style.total:
        rows.append(["", "TOTAL", "", "", "", ("amount", "10000000"), *sums(BUDGET)])
    return (f"CA {number} R1" if style.titles == "name" else f"Hoja{number + 10}"), rows
