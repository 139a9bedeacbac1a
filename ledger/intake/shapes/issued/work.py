"""What each item's Actual comes to, in pesos and in quantity."""

from decimal import Decimal
from itertools import product
from typing import NamedTuple

from ledger.domain.values import WIDE
from ledger.errors import excerpt
from ledger.intake.reading.numbers import rounded, total
from ledger.intake.shapes.issued.columns import Form
from ledger.intake.shapes.issued.rows import Line
from ledger.intake.tables.agreement import PESO
from ledger.intake.tables.questions import ask
from ledger.intake.tables.table import Table
from ledger.wording import tr

# A percentage may be held as 25 or as 0.25.
_READINGS = {"pesos": ("pesos",), "quantity": ("quantity",), "percent": ("points", "fraction")}
_MEASURES = ("pesos", "quantity", "points", "fraction")
# How far a percentage shown with two decimals, or a quantity, may be from the true one.
_SHARE_SHOWN, _QUANTITY_SHOWN = Decimal("0.00005"), Decimal("0.005")
_PLACES = 6


class Work(NamedTuple):
    """`triples` gives the number of the columns that hold each measure: pesos, quantity, points or fraction."""

    triples: dict[str, int]

    def column(self, tense: str, measure: str) -> str:
        return f"{tense}_{self.triples.get(measure, 0)}"

    def stated(self, line: Line, measure: str, tense: str = "present") -> Decimal:
        column = self.column(tense, measure)
        is_in_points = measure == "points" and column not in line.row.percent
        return line.figure(column).scaleb(-2) if is_in_points else line.figure(column)

    def worth(self, line: Line, measure: str, tense: str = "present") -> Decimal | None:
        """In pesos, by one measure. None where the contract's columns do not tell."""
        figure = self.stated(line, measure, tense)
        if measure == "pesos" or not figure:
            return figure
        rate = _price(line) if measure == "quantity" else _amount(line)
        return None if rate is None else WIDE.multiply(figure, rate)

    def pesos(self, line: Line, tense: str = "present") -> Decimal | None:
        measures = (one for one in _MEASURES if one in self.triples)
        return next((found for one in measures if (found := self.worth(line, one, tense)) is not None), None)

    def quantity(self, line: Line) -> Decimal | None:
        """The pesos over the price are exact where a percentage was rounded."""
        if "quantity" in self.triples:
            return _short(self.stated(line, "quantity"))
        if "pesos" in self.triples and (price := _price(line)):
            pesos = self.stated(line, "pesos")
            tries = [rounded(WIDE.divide(pesos, price), places) for places in range(2 * _PLACES)]
            return next((one for one in tries if rounded(WIDE.multiply(one, price)) == rounded(pesos)), tries[-1])
        share = next((self.stated(line, one) for one in ("points", "fraction") if one in self.triples), None)
        if share is not None and "quantity" in line.row.values:
            return _short(WIDE.multiply(share, line.figure("quantity")))
        return None if share or self.pesos(line) else Decimal(0)

    def disagrees(self, line: Line) -> tuple[Decimal, Decimal] | None:
        """The least and the most that its measures make the item's month worth, if rounding cannot explain it."""
        worths = [found for measure in self.triples if (found := self.worth(line, measure)) is not None]
        within = PESO + abs(_price(line) or Decimal(0)) * _QUANTITY_SHOWN * ("quantity" in self.triples)
        if self.triples.keys() & {"points", "fraction"}:
            within += abs(_amount(line) or Decimal(0)) * _SHARE_SHOWN
        return (min(worths), max(worths)) if worths and max(worths) - min(worths) > within else None


def _short(quantity: Decimal) -> Decimal:
    return Decimal(format(rounded(quantity, _PLACES + 2).normalize(WIDE), "f"))


def _price(line: Line) -> Decimal | None:
    if "price" in line.row.values:
        return line.figure("price")
    known = "amount" in line.row.values and line.figure("quantity")
    return WIDE.divide(line.figure("amount"), line.figure("quantity")) if known else None


def _amount(line: Line) -> Decimal | None:
    if "amount" in line.row.values:
        return line.figure("amount")
    known = line.row.values.keys() >= {"quantity", "price"}
    return WIDE.multiply(line.figure("quantity"), line.figure("price")) if known else None


def understand(table: Table, form: Form, lines: list[Line]) -> Work | None:
    """Where the header does not say what an Actual holds, the sheet's arithmetic does, or else the user."""
    items = [line for line in lines if line.role == "item"]
    options = {
        number: _options(triple.measure, f"present_{number}", items)
        for number, triple in enumerate(form.triples, 1)
        if triple.measure != "foreign"
    }
    while True:
        works = [Work(dict(zip(chosen, options, strict=True))) for chosen in product(*options.values())]
        works = [work for work in works if len(work.triples) == len(options)]
        if not works:
            cause = tr("two columns mean '{name}'", name=form.titles[form.triples[-1].present])
            table.intake.refuse(cause, tr("Under [columns], give one its meaning, or 'ignore'."), table.place)
            return None
        likely = _likely(works, lines, items)
        if len({tuple((work.pesos(line), work.quantity(line)) for line in items) for work in likely}) == 1:
            return likely[0]
        number = next(n for n in options if len({_measure_at(work, n) for work in likely}) > 1)
        title = form.titles[form.triples[number - 1].present]
        doubt = tr("nothing tells what the figures under {name} are", name=excerpt(title))
        if (
            answer := ask(table, table.locate(form.top + 1, f"present_{number}"), title, doubt, options[number])
        ) is None:
            return None
        options[number] = (answer,)


def _measure_at(work: Work, number: int) -> str:
    return next(measure for measure, own in work.triples.items() if own == number)


def _options(measure: str | None, column: str, items: list[Line]) -> tuple[str, ...]:
    if measure != "pesos" and any(column in line.row.percent for line in items):
        return ("points",)
    return _READINGS[measure] if measure else _MEASURES


def _likely(works: list[Work], lines: list[Line], items: list[Line]) -> list[Work]:
    """The readings that the sheet bears out best. One that nothing bears out stands only if it has no rival."""
    if len(works) == 1:
        return works
    possible = [work for work in works if not _is_absurd(work, items)] or works
    scores = [_borne_out(work, lines, items) for work in possible]
    return [work for work, score in zip(possible, scores, strict=True) if score == max(scores)]


def _is_absurd(work: Work, items: list[Line]) -> bool:
    """No month's work is twice the contract, and no item's share of itself is over two."""
    whole = total(_amount(line) or Decimal(0) for line in items)
    months = [total(work.worth(line, measure) or Decimal(0) for line in items) for measure in work.triples]
    shares = [abs(work.stated(line, "fraction", tense)) for line in items for tense in ("present", "cumulative")]
    return 0 < 2 * whole < max(months, default=0) or max(shares, default=0) > 2


def _borne_out(work: Work, lines: list[Line], items: list[Line]) -> int:
    """How many of the sheet's figures follow from others under this reading."""
    worked = [line for line in items if work.pesos(line)]
    score = 0
    for line in worked:
        known = [one for one in work.triples if work.worth(line, one)]
        score += len(known) - 1 if not work.disagrees(line) else 0
    gross = total(work.pesos(line) or Decimal(0) for line in worked)
    # A column of quantities is not added up, so a sum under a column speaks for pesos.
    sums = [
        line.figure(name) for line in lines if line.role != "item" for name in ("foot", work.column("present", "pesos"))
    ]
    return score + any(one and abs(one - gross) <= PESO for one in sums)
