"""Writes ledger/domain/reference/calendar.csv from the `holidays` package: python -m tests.support.make_calendar"""

import csv

import holidays

from ledger.domain.reference.tables import FOLDER

YEARS = range(1957, 2041)


def library_days():
    return dict(sorted(holidays.country_holidays("AR", years=YEARS, language="es").items()))


if __name__ == "__main__":
    with (FOLDER / "calendar.csv").open("w", encoding="utf-8", newline="") as file:
        file.write(f"# Generated from the holidays package {holidays.__version__} (MIT licence). Do not edit:\n")
        file.write("# corrections go in calendar_corrections.csv.\n")
        csv.writer(file, lineterminator="\n").writerows([("day", "name"), *library_days().items()])
