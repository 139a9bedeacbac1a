"""Ten years of invented indices. Their source is `demo`, so they can never be taken for INDEC's."""

from datetime import date, timedelta
from decimal import Decimal
from random import Random
from typing import Any

from ledger.domain.months import add_months, first_day, last_day, month_range

MONTHS = month_range("2016-01", "2025-12")
LAST_DAY = date(2026, 6, 30)
LABOUR = "demo:labour"
RATE = "demo:rate"
UNIT = "demo:uvi"
DATED_BY_DAY = (RATE, UNIT)
MATERIALS = [f"demo:m{number:02}" for number in range(1, 58)]


def publications(
    random: Random, series: list[str] | None = None, rate: str = RATE, months: list[str] = MONTHS
) -> list[dict[str, Any]]:
    """Each month comes out on the 20th of the next. The first series is revised twice; the rate is daily."""
    rows = []
    # In hundredths of a percent a month; a few months fall.
    inflation = [random.randrange(-60, 520) for _ in months]
    for place, name in enumerate(series or [LABOUR, *MATERIALS]):
        value = Decimal(random.randrange(900, 3000))
        for month, rise in zip(months, inflation, strict=True):
            value = round(value * (10_000 + rise + random.randrange(-150, 150)) / 10_000, 1)
            for later in (1,) if place else (1, 2, 3):
                stated = value if later == 1 else round(value * (1000 + random.randrange(-6, 9)) / 1000, 1)
                published = first_day(add_months(month, later)).replace(day=20)
                rows.append(
                    {"series": name, "period": month, "value": stated, "published": published, "status": "provisional"}
                )
    day, level = first_day(months[0]), 3500
    while day <= last_day(months[-1]):
        level = min(max(level + random.randrange(-40, 41), 1800), 9000)
        rows.append(
            {
                "series": rate,
                "period": day,
                "value": Decimal(level).scaleb(-4),
                "published": day,
                "status": "definitive",
            }
        )
        day += timedelta(days=1)
    return rows


def quotations(random: Random, months: list[str]) -> list[dict[str, Any]]:
    """A unit's value in pesos on each day. It rises by some 3 % a month."""
    rows, value, day = [], Decimal(random.randrange(400, 700)), first_day(months[0])
    while day <= last_day(months[-1]):
        value = round(value * (10_000 + random.randrange(-2, 23)) / 10_000, 2)
        rows.append({"series": UNIT, "period": day, "value": value, "published": day, "status": "definitive"})
        day += timedelta(days=1)
    return rows
