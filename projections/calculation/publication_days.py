"""When a month's indices came out, where the ledger cannot show it."""

from datetime import date

from msgspec import Struct

from ledger.domain.months import add_months, first_day, month_of


class Lag(Struct, frozen=True):
    """A day of the month that comes so many after an index's own."""

    months: int
    day: int

    def after(self, month: str) -> date:
        return first_day(add_months(month, self.months)).replace(day=self.day)


# When a month is taken to have come out, if the ledger holds only a late value of it.
ASSUMED_OUT = Lag(1, 20)
EARLIEST_OUT = Lag(1, 10)
# It may have come out on any day from the 10th to the end of the next month. These tell all those days apart.
POSSIBLY_OUT = (EARLIEST_OUT, Lag(2, 1), Lag(3, 1))
_USUALLY_OUT = Lag(1, 15)


def earliest_out(month: str, fetched: date) -> date:
    return min(EARLIEST_OUT.after(month), fetched)


def earliest_revised(fetched: date) -> date:
    """A revision comes out with a newer month: the newest that may have been out when it was fetched."""
    days = (EARLIEST_OUT.after(add_months(month_of(fetched), -back)) for back in (1, 2))
    return next(day for day in days if day <= fetched)


def usually_out(month: str) -> date:
    return _USUALLY_OUT.after(month)


def is_overdue(month: str, day: date) -> bool:
    """Whether INDEC may already have published a month."""
    return day > usually_out(month)
