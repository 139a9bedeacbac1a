"""What the charts show."""

from collections import defaultdict
from datetime import timedelta
from decimal import Decimal

from ledger.domain.formula import ROOT
from ledger.domain.months import first_day, last_day
from ledger.domain.terms import Plan
from ledger.wording import Language
from projections.calculation.arithmetic import ONE, ZERO, r2
from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.redeterminations import factor_of
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.standing.account import Sides
from projections.reports.page.drawing import Chart, Line, Point, bar_chart, line_chart
from projections.texts.labels import LABELS

_DRIVERS_SHOWN = 8
_MILLION = Decimal(1_000_000)


def charts(say: Language, calculation: Calculation) -> list[Chart]:
    return [chart for draw in (factor_chart, _work, _guarantee, _drivers) if (chart := draw(say, calculation))]


def _lines(
    say: Language, title: str, caption: str, lines: list[Line], marks: list[tuple[str, str]] | None = None
) -> Chart | None:
    drawn = [line for line in lines if len(line.points) > 1]
    dated = [(first_day(month), name) for month, name in marks or ()]
    if marks:
        caption += " " + say("R: redetermination. D: definitive.")
    return Chart(title, caption, line_chart(say, title, drawn, dated), drawn) if drawn else None


def factor_chart(say: Language, calculation: Calculation) -> Chart | None:
    method, base = calculation.method, calculation.terms.base_month(calculation.rules)
    start = {base: ONE} if base else {}
    history = start | {month: one for month, one in calculation.factor_history().items() if one is not None}
    marks = [(one.period, f"R{one.number}") for one in method.approved() if one.admissible]
    marks += [
        (max(one.period for one, _ in settled), f"D{entry.fact.number}")
        for entry, settled, *_ in calculation.settlements
        if settled
    ]
    named = [*history, *(month for month, _ in marks), *(one.period for one in calculation.certificates)]
    if not named:
        return None
    # A partial file may have no base month, and then starts at the first that it names.
    months = [month for month in (*start, *calculation.months()) if (base or min(named)) <= month <= max(named)]
    name = "FRi" if calculation.rules.uses_indices else say("Factor, as stated")
    lines = [
        Line(name, [(first_day(month), value) for month, value in sorted(history.items())], "main"),
        _in_force(say, method, months),
    ]
    return _lines(say, say("The factor, month by month"), say("Base month = 1."), lines, marks)


def _in_force(say: Language, method: Method, months: list[str]) -> Line:
    """It is the main line where there is no FRi to draw."""
    match method:
        case Stepped():
            style, factors = "other", {month: factor_of(method.step_in(month)) for month in months}
        case Itemised():
            style, factors = "main", {month: method.level_in(month).factor for month in months}
        case _:
            style, factors = "other", {}
    points: list[Point] = [(first_day(month), factor) for month, factor in factors.items()]
    return Line(say("Factor in force"), points, style, stepped=True)


def account_chart(say: Language, calculation: Calculation) -> Chart | None:
    days = calculation.account.days
    if not days:
        return None
    # A stepped line shows its last value only if it goes on for a while.
    last = max(days) + max((max(days) - min(days)) / 15, timedelta(days=1))
    points = [
        (min(days), Sides(ZERO, ZERO, ZERO, ZERO)),
        *days.items(),
        (min(last, calculation.as_of), days[max(days)]),
    ]
    over = [(day, held.overpaid) for day, held in points]
    under = [(day, -held.underpaid) for day, held in points]
    widest = max(abs(gap) for _, gap in over + under)
    if widest >= _MILLION:
        unit, caption = _MILLION, say("In millions of pesos.")
    elif widest:
        unit, caption = ONE, say("In pesos.")
    else:
        unit, caption = ONE, say("There has been no gap.")
    lines = [
        Line(label, [(day, gap / unit) for day, gap in gaps], style, stepped=True)
        for label, gaps, style in ((say("Over what is due"), over, "over"), (say("Under what is due"), under, "other"))
    ]
    return _lines(say, say("The gap in the account, day by day"), caption, lines)


def _cumulative(by_month: dict[str, Decimal]) -> list[Point]:
    points = [(first_day(min(by_month)), ZERO)] if by_month else []
    for month in sorted(by_month):
        points.append((last_day(month), points[-1][1] + by_month[month].scaleb(-6)))
    return points


def _work(say: Language, calculation: Calculation) -> Chart | None:
    certified: dict[str, Decimal] = defaultdict(Decimal)
    for certificate in calculation.certificates:
        certified[certificate.period] += certificate.work.gross
    plans = calculation.events.all(Plan)
    shown = zip(dict.fromkeys(plans[:1] + plans[-1:]), ("other", "faint"), strict=False)
    lines = [
        Line(say("Plan of {day}", day=plan.fact.date), _cumulative(plan.fact.months), style) for plan, style in shown
    ]
    return _lines(
        say,
        say("Planned and certified work"),
        say("Cumulative, in millions of pesos at base prices."),
        [*lines, Line(say("Certified"), _cumulative(certified), "main")],
    )


def _guarantee(say: Language, calculation: Calculation) -> Chart | None:
    if calculation.terms.guarantee_share is None:
        return None
    signed = calculation.terms.date
    by_day = {max(entry.fact.date, signed): balance for entry, _, balance in calculation.moments}
    lines = [
        Line(
            say(LABELS[key]),
            [(day, getattr(balance, key).scaleb(-6)) for day, balance in by_day.items()],
            style,
            stepped=True,
        )
        for key, style in (("posted", "main"), ("required", "other"))
    ]
    return _lines(say, say("Guarantee required and posted"), say("In millions of pesos."), lines)


def _formula_drivers(say: Language, calculation: Calculation, factor: Factor) -> dict[str, Decimal]:
    """Each series' weight in the whole formula, times its rise."""
    terms = [term for component in (calculation.terms.formula or {}).values() for term in component]
    labels = {term.key: term.label for term in reversed(terms) if term.label}
    leaves = calculation.method.inputs.baskets.formula.leaves
    shares: dict[str, Decimal] = defaultdict(Decimal, {ROOT: ONE})
    for component in reversed(calculation.method.inputs.baskets.formula.components):
        name, parts, weights, _ = component
        divisor = component.divisor(calculation.method.factors.normalise)
        for part, weight in zip(parts, weights or [ONE] * len(parts), strict=True):
            shares[part] += shares[name] * weight / divisor
    drivers: dict[str, Decimal] = defaultdict(Decimal)
    for key, ratio in factor.basket.ratios.items():
        series = leaves[key].series
        drivers[labels.get(key) or calculation.book.catalogue.name(series) or series] += shares[key] * (ratio.value - 1)
    if factor.financing:
        drivers[say("Financial cost")] = factor.unrounded - factor.basket.values[ROOT]
    return drivers


def _item_drivers(method: Method) -> dict[str, Decimal]:
    """Each input's rise in cost, over the whole work's cost at base prices."""
    drivers: dict[str, Decimal] = defaultdict(Decimal)
    whole, prices = ZERO, method.prices_in_force()
    for code, quantity in method.works.quantities.items():
        for line, cost in zip(method.works.items[code].fact.inputs, prices.costs[code], strict=True):
            drivers[line.input] += quantity * (cost - line.cost)
            whole += quantity * line.cost
    return {name: rise / whole for name, rise in drivers.items()} if whole else {}


def _drivers(say: Language, calculation: Calculation) -> Chart | None:
    method, factors = (calculation.method, [one for one in calculation.factors.values() if isinstance(one, Factor)])
    if not calculation.rules.uses_indices:
        return None
    if method.prices_in_force() is not calculation.works.analyses.base:
        last = next(one for one in reversed(method.approved()) if one.admissible)
        drivers, month = _item_drivers(method), last.period
    elif factors:
        drivers, month = _formula_drivers(say, calculation, factors[-1]), factors[-1].month
    else:
        return None
    ranked = sorted(drivers.items(), key=lambda pair: -abs(pair[1]))
    bars, rest = ranked[:_DRIVERS_SHOWN], ranked[_DRIVERS_SHOWN:]
    bars += [(say("Others ({count})", count=len(rest)), sum((value for _, value in rest), ZERO))] if rest else []
    title, points = say("What drove the factor"), [(name, r2(value * 100)) for name, value in bars]
    if not bars:
        return None
    return Chart(
        title,
        say("Percentage points that each input added by {month:period}.", month=month),
        bar_chart(say, title, points),
    )
