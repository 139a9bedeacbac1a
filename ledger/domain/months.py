"""Months are 'YYYY-MM' strings, which sort and serialise as they are."""

from datetime import date, timedelta
from functools import cache


@cache
def month_of(day: date) -> str:
    return f"{day.year:04}-{day.month:02}"


@cache
def _serial(month: str) -> int:
    return int(month[:4]) * 12 + int(month[5:7]) - 1


@cache
def add_months(month: str, count: int) -> str:
    year, index = divmod(_serial(month) + count, 12)
    return f"{year:04}-{index + 1:02}"


def months_between(earlier: str, later: str) -> int:
    return _serial(later) - _serial(earlier)


def month_range(first: str, last: str) -> list[str]:
    """Both ends included."""
    return [add_months(first, step) for step in range(months_between(first, last) + 1)]


def is_a_day(period: str) -> bool:
    return len(period) > len("YYYY-MM")


def first_day(month: str) -> date:
    return date(int(month[:4]), int(month[5:7]), 1)


@cache
def last_day(month: str) -> date:
    return first_day(add_months(month, 1)) - timedelta(days=1)
