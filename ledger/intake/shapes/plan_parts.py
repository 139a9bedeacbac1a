"""A plan's rows for items and rubros, added up into the whole work."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise

from msgspec import Struct, field

from ledger.errors import excerpt
from ledger.intake.outline import is_under, levels, rubros_among
from ledger.intake.reading.numbers import Unreadable, rounded, total
from ledger.intake.shapes.plan_labels import Label, Tags
from ledger.intake.shapes.plan_months import Period
from ledger.intake.tables.agreement import compare
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

Months = dict[Period, Decimal]
_ZERO, _ONE, _HUNDRED = Decimal(0), Decimal(1), Decimal(100)


class Line(Struct):
    """One row of figures, through all the plan's blocks. `beside` has its amount, incidence, quantity and total."""

    label: Label
    tags: Tags
    number: int
    approved: object = None
    cells: dict[Period, list[Row]] = field(default_factory=dict)
    beside: dict[str, Row] = field(default_factory=dict)

    @property
    def rows(self) -> list[Row]:
        return [row for rows in self.cells.values() for row in rows if "figure" in row.values]

    @property
    def has_percent_signs(self) -> bool:
        return any(row.percent for row in self.rows)

    @property
    def in_percent(self) -> bool:
        return self.has_percent_signs or ("percent" in self.tags and "pesos" not in self.tags)

    def figures(self) -> Months:
        """A month's fortnights are added up, or the later one is taken if they are cumulative."""
        stated = {
            month: [row.values["figure"] for row in rows if "figure" in row.values]
            for month, rows in self.cells.items()
        }
        return {month: each[-1] if "cumulative" in self.tags else total(each) for month, each in stated.items() if each}


class Part(Struct):
    code: str
    lines: list[Line]

    def stated(self, name: str) -> Decimal | None:
        values = (line.beside[name].values for line in self.lines if name in line.beside)
        return next((value for one in values for value in one.values() if isinstance(value, Decimal)), None)

    @property
    def amount(self) -> Decimal | None:
        quantity, price = self.stated("quantity"), self.stated("price")
        stated = self.stated("amount")
        return quantity * price if stated is None and quantity and price else stated


def added(several: Iterable[Months]) -> Months:
    sums: Months = {}
    for months in several:
        for month, figure in months.items():
            sums[month] = sums.get(month, _ZERO) + figure
    return sums


def _near(figure: Decimal, aim: Decimal | None) -> bool:
    return aim is not None and abs(figure - aim) <= abs(aim) / 200


def _monthly(running: Months) -> Months:
    steps = (later - earlier for earlier, later in pairwise([_ZERO, *running.values()]))
    return dict(zip(running, steps, strict=True))


def _parts(lines: Sequence[Line]) -> list[Part]:
    parts: dict[object, Part] = {}
    for line in lines:
        code = line.label.part[0] if line.label.part else ""
        # With no code, two items may have one name. The second is known by having an amount of its own.
        apart = line.number if not code and line.beside.keys() & {"amount", "incidence"} else None
        same = [key for key, part in parts.items() if part.lines[0].label.part == line.label.part]
        # A row of pesos with no words is a part of its own, or a total.
        if same and not line.label.text and not any(one.in_percent or one.beside for one in parts[same[-1]].lines):
            code, apart = "", line.number
        key = same[-1] if same and apart is None else (line.label.part, apart)
        parts.setdefault(key, Part(code, [])).lines.append(line)
    return list(parts.values())


def sum_of_parts(table: Table, lines: Sequence[Line]) -> tuple[str, Months, Months]:
    """The measure, the months, and how much of them comes from rows that look like sums of others."""
    parts = _parts(lines)
    planned = [part for part in parts if any(line.rows for line in part.lines)]
    rubros = rubros_among(part.code for part in planned)
    items = [part for part in planned if levels(part.code) not in rubros]
    whole = total(part.amount or _ZERO for part in items)
    of_work = near_whole(total(total(line.figures().values()) for part in items for line in part.lines))
    worked = [_work_of(part, whole, of_work) for part in items]
    if len({measure for measure, _ in worked}) > 1:
        raise Unreadable(tr("the plan mixes percentages and pesos"), tr("Write all its months the same way."))
    for rubro in (part for part in planned if levels(part.code) in rubros and not part.lines[0].in_percent):
        under = added(
            months for part, (_, months) in zip(items, worked, strict=True) if is_under(part.code, rubro.code)
        )
        if worked[0][0] == "amount" and total(rubro.lines[0].figures().values()) > _HUNDRED + 1:
            check_months(table, rubro.lines[0], under)
    rows = [months for _, months in worked]
    return worked[0][0], added(rows), {} if rubros else added(_sums_among(rows))


def check_months(table: Table, line: Line, read: Months, within: Decimal = _ONE) -> list[Period]:
    """Names and gives each month that disagrees. Mes 0 holds the advance, which is no item's."""
    stated = {month: figure for month, figure in line.figures().items() if month != 0 or month in read}
    differing = [month for month in stated | read if abs(stated.get(month, 0) - read.get(month, _ZERO)) > within]
    for month in differing or list(stated)[:1]:
        where = table.where((line.cells.get(month) or line.rows)[0])
        compare(table, where, line.label.text, stated.get(month, _ZERO), read.get(month, _ZERO), within=within)
    return differing


def near_whole(figure: Decimal) -> Decimal | None:
    return next((one for one in (_ONE, _HUNDRED) if _near(figure, one)), None)


def _work_of(part: Part, whole: Decimal, of_work: Decimal | None) -> tuple[str, Months]:
    """Of a part's rows the one in pesos is best, then its own percent, and then its percent of the work."""
    lines = [line for line in part.lines if line.rows]
    lines = [line for line in lines if "cumulative" not in line.tags] or lines
    spread = [(line, _monthly(line.figures()) if "cumulative" in line.tags else line.figures()) for line in lines]
    weight, measure = (part.amount, "amount") if part.amount is not None else (part.stated("incidence"), "share")
    bare = [(line, months) for line, months in spread if not line.in_percent and "quantity" not in line.tags]
    for _, months in bare:
        if _near(total(months.values()), part.amount):
            return "amount", months
    for line, months in spread if weight is not None else ():
        if shares := _own_shares(line, months, part, whole):
            return measure, {month: share * (weight or _ZERO) for month, share in shares.items()}
    in_pesos = [months for line, months in bare if len(bare) == len(spread) or "pesos" in line.tags]
    if in_pesos:
        return "amount", added(in_pesos)
    for line, months in spread:
        if scale := of_work or ("of_work" in line.tags and (_ONE if line.has_percent_signs else _HUNDRED)):
            return "share", {month: figure / scale for month, figure in months.items()}
    remedy = tr("Add a row named Total, with each month's amount or percentage.")
    if weight is None:
        raise Unreadable(tr("percentages of each part of the work do not tell the whole"), remedy)
    cause = tr(
        "the months of {name} add up to {total:exact}, which is not the whole of it",
        name=excerpt(lines[0].label.text),
        total=total(spread[0][1].values()) * (_HUNDRED if lines[0].has_percent_signs else _ONE),
    )
    raise Unreadable(cause, remedy)


def _own_shares(line: Line, months: Months, part: Part, whole: Decimal) -> Months | None:
    """The months as shares of the part, where they add up, or rise, to all of it."""
    figures = list(months.values())
    ones = [_ONE] if line.has_percent_signs else [_ONE, _HUNDRED]
    quantity = None if line.in_percent else part.stated("quantity")
    share = part.amount / whole if part.amount and whole else None
    for aim in filter(None, [*ones, quantity, *(share * one for one in ones if share and line.in_percent)]):
        if _near(total(figures), aim):
            return {month: figure / total(figures) for month, figure in months.items()}
    if figures == sorted(figures) and any(_near(figures[-1], one) for one in ones):
        return {month: figure / figures[-1] for month, figure in _monthly(months).items()}
    return None


def _sums_among(rows: list[Months]) -> list[Months]:
    """Those that equal, month by month, the rows next to them: rubros and subtotals that nothing marks."""
    found: dict[int, Months] = {}
    for index, row in enumerate(rows):
        before = [rows[n] for n in reversed(range(index)) if n not in found]
        if index - 1 in found and found[index - 1] == row:
            continue
        if _sums_first(row, rows[index + 1 :]) or _sums_first(row, before):
            found[index] = row
    return list(found.values())


def _sums_first(row: Months, others: list[Months]) -> bool:
    running: Months = {}
    aim = total(row.values())
    for other in others:
        running = added([running, other])
        if (reached := total(running.values())) >= aim or _near(reached, aim):
            within = min(_ONE, abs(aim) / 1000)
            return all(abs(running.get(month, _ZERO) - row.get(month, _ZERO)) <= within for month in running | row)
    return False


def in_cents(months: Months) -> Months:
    """Rounded as they run, so that their sum is right to the cent."""
    running, sums = _ZERO, {}
    for month, figure in months.items():
        sums[month] = rounded(running := running + figure)
    return _monthly(sums)
