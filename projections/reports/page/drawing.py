"""Charts as inline SVG, drawn in Decimal like everything else."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import NamedTuple

from markupsafe import Markup

from ledger.domain.months import first_day, month_of, month_range
from ledger.wording import Language

_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 400, 220, 54, 22, 16, 24
Point = tuple[date, Decimal]


class Line(NamedTuple):
    label: str
    points: list[Point]
    style: str
    stepped: bool = False


class Chart(NamedTuple):
    title: str
    caption: str
    svg: Markup
    legend: Sequence[Line] = ()


def _tag(name: str, content: str | None = None, **attributes: object) -> Markup:
    written = Markup("").join(
        Markup(' {}="{}"').format(
            key.strip("_").replace("_", "-"), f"{value:.1f}" if isinstance(value, Decimal) else value
        )
        for key, value in attributes.items()
    )
    return Markup("<{0}{1}>{2}</{0}>").format(name, written, content or "")


def _svg(label: str, height: int, parts: list[Markup]) -> Markup:
    return _tag("svg", Markup("").join(parts), viewBox=f"0 0 {_WIDTH} {height}", role="img", aria_label=label)


def _ticks(low: Decimal, high: Decimal) -> list[Decimal]:
    span = high - low or abs(high) / 10 or Decimal(1)
    unit = Decimal(1).scaleb(span.adjusted() - 1)
    step = next(unit * size for size in (1, 2, 5, 10, 20, 50) if span / (unit * size) <= 6)
    first, last = int((low / step).to_integral(ROUND_FLOOR)), int((high / step).to_integral(ROUND_CEILING))
    return [step * count for count in range(first, max(last, first + 1) + 1)]


def line_chart(say: Language, label: str, lines: list[Line], marks: Sequence[tuple[date, str]] = ()) -> Markup:
    days = [day for line in lines for day, _ in line.points] + [day for day, _ in marks]
    values = [value for line in lines for _, value in line.points]
    start, ticks = first_day(month_of(min(days))), _ticks(min(values), max(values))
    length = max((max(days) - start).days, 1)

    def x(day: date) -> Decimal:
        return _LEFT + Decimal((day - start).days) * (_WIDTH - _LEFT - _RIGHT) / length

    def y(value: Decimal) -> Decimal:
        return _TOP + (ticks[-1] - value) * (_HEIGHT - _TOP - _BOTTOM) / (ticks[-1] - ticks[0])

    parts, floor = [], _HEIGHT - _BOTTOM
    places = Decimal(1).scaleb(min((ticks[1] - ticks[0]).adjusted(), 0))
    for tick in ticks:
        parts.append(_tag("line", x1=_LEFT, x2=_WIDTH - _RIGHT, y1=y(tick), y2=y(tick), class_="grid"))
        parts.append(_tag("text", say.number(tick.quantize(places)), x=_LEFT - 6, y=y(tick) + 4, text_anchor="end"))
    months = month_range(month_of(start), month_of(max(days)))
    for month in months[:: (len(months) + 4) // 5]:
        parts.append(
            _tag("line", x1=x(first_day(month)), x2=x(first_day(month)), y1=floor, y2=floor + 4, class_="axis")
        )
        parts.append(_tag("text", say.period(month), x=x(first_day(month)), y=floor + 17, text_anchor="middle"))
    for day, name in marks:
        parts.append(_tag("line", x1=x(day), x2=x(day), y1=_TOP - 2, y2=floor, class_="mark"))
        parts.append(_tag("text", name, x=x(day), y=_TOP - 6, text_anchor="middle", class_="mark"))
    for line in lines:
        parts += _line(line, x, y)
    return _svg(label, _HEIGHT, parts)


def _line(line: Line, x: Callable[[date], Decimal], y: Callable[[Decimal], Decimal]) -> list[Markup]:
    (across, down), *rest = [(x(day), y(value)) for day, value in line.points]
    path = f"M{across:.1f} {down:.1f}" + "".join(
        f"H{a:.1f}V{d:.1f}" if line.stepped else f"L{a:.1f} {d:.1f}" for a, d in rest
    )
    dots = [] if line.stepped or line.style != "main" else [(across, down), *rest]
    return [_tag("path", d=path, class_=line.style), *(_tag("circle", cx=a, cy=d, r="2.2") for a, d in dots)]


def bar_chart(say: Language, label: str, bars: list[tuple[str, Decimal]]) -> Markup:
    left, room, row = 160, _WIDTH - 160 - 50, 22
    reach = [Decimal(0), *(value for _, value in bars)]
    low, high = min(reach), max(reach)
    scale = room / Decimal(high - low or 1)
    axis, parts = left - low * scale, []
    for place, (name, value) in enumerate(bars):
        top, end = 6 + place * row, axis + value * scale
        parts.append(
            _tag("text", name if len(name) < 27 else name[:25] + "…", x=left - 8, y=top + 12, text_anchor="end")
        )
        parts.append(
            _tag(
                "rect",
                x=min(axis, end),
                y=top + 1,
                width=abs(end - axis),
                height=14,
                class_="fall" if value < 0 else "rise",
            )
        )
        parts.append(_tag("text", say.signed(value), x=max(axis, end) + 5, y=top + 12))
    height = 10 + row * len(bars)
    return _svg(
        label, max(height, _HEIGHT), [*parts, _tag("line", x1=axis, x2=axis, y1=2, y2=height - 4, class_="axis")]
    )
