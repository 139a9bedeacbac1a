"""What the four charts show."""

from collections import defaultdict
from decimal import Decimal

from ledger.formula import ROOT
from ledger.months import first_day, last_day
from ledger.terms import Plan
from projections.calculation.arithmetic import ONE, ZERO, r2
from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.redeterminations import factor_of
from projections.calculation.pricing.stepped import Stepped
from projections.reports.page.drawing import Chart, Line, Point, bar_chart, line_chart
from projections.texts import Language

_DRIVERS_SHOWN = 8


def charts(say: Language, calculation: Calculation) -> list[Chart]:
    return [chart for draw in (_factor, _work, _guarantee, _drivers) if (chart := draw(say, calculation))]


def _lines(say: Language, key: str, lines: list[Line], marks: list[tuple[str, str]] | None = None) -> Chart | None:
    drawn, title = [line for line in lines if len(line.points) > 1], say(f"chart.{key}")
    dated = [(first_day(month), name) for month, name in marks or ()]
    caption = say(f"chart.{key}.caption") + (" " + say("chart.marks") if marks else "")
    return Chart(title, caption, line_chart(say, title, drawn, dated), drawn) if drawn else None


def _factor(say: Language, calculation: Calculation) -> Chart | None:
    method, base = calculation.method, calculation.reading.base_month
    history = {base: ONE} | {month: one.value for month, one in calculation.factors.items() if isinstance(one, Factor)}
    marks = [(one.period, f"R{one.number}") for one in method.approved() if one.admissible]
    marks += [
        (max(one.period for one, _ in settled), f"D{entry.fact.number}")
        for entry, settled, _, _ in calculation.settlements
        if settled
    ]
    months = [
        month
        for month in (base, *calculation.months())
        if month <= max([*history, *(m for m, _ in marks), *(c.period for c in calculation.certificates)])
    ]
    in_force: list[Point] = []
    if isinstance(method, Stepped):
        in_force = [(first_day(month), factor_of(method.step_in(month))) for month in months]
    elif isinstance(method, Itemised):
        in_force = [(first_day(month), method.level_in(month).factor) for month in months]
    lines = [
        Line("FRi", [(first_day(month), value) for month, value in history.items()], "main"),
        Line(say("chart.in_force"), in_force, "main" if isinstance(method, Itemised) else "other", stepped=True),
    ]
    return _lines(say, "factor", lines, marks)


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
    lines = [Line(say("chart.plan", day=plan.fact.date), _cumulative(plan.fact.months), style) for plan, style in shown]
    return _lines(say, "work", [*lines, Line(say("key.certified"), _cumulative(certified), "main")])


def _guarantee(say: Language, calculation: Calculation) -> Chart | None:
    signed = calculation.terms.date
    by_day = {max(entry.fact.date, signed): balance for entry, _, balance in calculation.moments}
    lines = [
        Line(
            say(f"key.{key}"),
            [(day, getattr(balance, key).scaleb(-6)) for day, balance in by_day.items()],
            style,
            stepped=True,
        )
        for key, style in (("posted", "main"), ("required", "other"))
    ]
    return _lines(say, "guarantee", lines)


def _formula_drivers(say: Language, calculation: Calculation, factor: Factor) -> dict[str, Decimal]:
    """Each series' weight in the whole formula, times its rise."""
    terms = [term for component in (calculation.terms.formula or {}).values() for term in component]
    labels = {term.of: term.label for term in reversed(terms) if term.label}
    shares: dict[str, Decimal] = defaultdict(Decimal, {ROOT: ONE})
    for component in reversed(calculation.method.inputs.baskets.formula.components):
        name, parts, weights, _ = component
        divisor = component.divisor(calculation.method.factors.normalise)
        for part, weight in zip(parts, weights or [ONE] * len(parts), strict=True):
            shares[part] += shares[name] * weight / divisor
    drivers: dict[str, Decimal] = defaultdict(Decimal)
    for series, ratio in factor.basket.ratios.items():
        drivers[labels.get(series) or series] += shares[series] * (ratio.value - 1)
    if factor.financing:
        drivers[say("chart.financing")] = factor.unrounded - factor.basket.values[ROOT]
    return drivers


def _item_drivers(method: Itemised) -> dict[str, Decimal]:
    """Each input's rise in cost, over the whole work's cost at base prices."""
    drivers: dict[str, Decimal] = defaultdict(Decimal)
    whole = ZERO
    for code, quantity in method.works.quantities.items():
        for line, cost in zip(
            method.works.items[code].fact.inputs, method.level_in(None).price_list.prices[code].costs, strict=True
        ):
            drivers[line.input] += quantity * (cost - line.cost)
            whole += quantity * line.cost
    return {name: rise / whole for name, rise in drivers.items()} if whole else {}


def _drivers(say: Language, calculation: Calculation) -> Chart | None:
    method, factors = (calculation.method, [one for one in calculation.factors.values() if isinstance(one, Factor)])
    if isinstance(method, Itemised) and (last := method.level_in(None).source):
        drivers, month = _item_drivers(method), last.period
    elif factors:
        drivers, month = _formula_drivers(say, calculation, factors[-1]), factors[-1].month
    else:
        return None
    ranked = sorted(drivers.items(), key=lambda pair: -abs(pair[1]))
    bars, rest = ranked[:_DRIVERS_SHOWN], ranked[_DRIVERS_SHOWN:]
    bars += [(say("chart.others", count=len(rest)), sum((value for _, value in rest), ZERO))] if rest else []
    title, points = say("chart.drivers"), [(name, r2(value * 100)) for name, value in bars]
    return Chart(title, say("chart.drivers.caption", month=month), bar_chart(say, title, points)) if bars else None
