"""Small contracts for tests, written as a user's folder and read by the real importer.

Unless a test says otherwise: $ 1,000,000, no advance, a 5 % guarantee, base month 2024-12, and one series,
x:a, which is 100 in that month. A month's value is published on the 20th of the next.
"""

from datetime import date
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import projections
from ledger import open_ledger
from ledger.domain.months import add_months
from ledger.domain.regimes import preset
from scenarios.portfolio import write_table, write_terms

LAST_DAY = "2026-06-30"
ONE_SERIES = {"FR": [{"of": "x:a"}]}
# A unit of item 1 costs 40 of labour (x:l) and 60 of materials (x:a); 10,000 units make $ 1,000,000.
ITEMS = [
    {"item": "1", "quantity": 10000, "group": "labour", "input": "crew", "series": "x:l", "cost": 40},
    {"item": "1", "quantity": 10000, "group": "materials", "input": "sand", "series": "x:a", "cost": 60},
]


def monthly(series="x:a", **values):
    """monthly(mar=110) is 2025-03 at 110, beside the base month at 100."""
    names = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
    by_month = {"2024-12": values.pop("base", 100)} | {f"2025-{names.index(n) + 1:02}": v for n, v in values.items()}
    return [published(series, month, value, f"{add_months(month, 1)}-20") for month, value in by_month.items() if value]


def both(**values):
    """Labour and materials moving together."""
    return monthly("x:a", **values) + monthly("x:l", **values)


def published(series, period, value, day, status=""):
    return {"series": series, "period": period, "value": value, "published": day, "status": status}


def rates(by_day):
    return [published("x:rate", day, value, day) for day, value in by_day.items()]


def plan(approved="2025-01-20", **months):
    rows = monthly(base=0, **months)
    return [{"approved": approved, "period": row["period"], "amount": row["value"]} for row in rows]


def event_rows(text):
    """A line for each event: its day, its name, then field=value."""
    lines = (line.split() for line in text.splitlines() if line.strip())
    return [{"date": day, "event": name} | dict(f.split("=") for f in fields) for day, name, *fields in lines]


def write_contract(folder, events="", indices=(), *, regime="mop-2023", plans=(), items=None, rules=None, **terms):
    itemised = regime == "municipal" and "method" not in (rules or {})
    stated = {
        "id": "obra",
        "name": "Obra",
        "regime": regime,
        "bid_deadline": date(2024, 12, 20)
        if preset(regime).rules["base_month"] == "deadline-month"
        else date(2025, 1, 15),
        "signed": date(2025, 1, 20),
        "amount": 1000000,
        "guarantee_share": Decimal("0.05"),
        "rules": ({"recognises": "full"} if itemised else {}) | (rules or {}),
    } | ({} if itemised else {"formula": ONE_SERIES})
    folder.mkdir(parents=True, exist_ok=True)
    write_terms(folder / "contract.toml", {key: value for key, value in (stated | terms).items() if value is not None})
    write_table(folder / "events.csv", event_rows(events) if isinstance(events, str) else events)
    write_table(folder / "indices.csv", indices)
    write_table(folder / "plan.csv", plans)
    write_table(folder / "items.csv", ITEMS if itemised and items is None else items or ())
    return folder


def ledger_with(*arguments, **options):
    ledger = open_ledger()
    with TemporaryDirectory() as scratch:
        ledger.import_folders(write_contract(Path(scratch), *arguments, **options), decimal="point")
    return ledger


def replay(*arguments, as_of=LAST_DAY, **options):
    with ledger_with(*arguments, **options) as ledger:
        return projections.replay(ledger, "obra", as_of=date.fromisoformat(as_of))


def audit(*arguments, as_of=LAST_DAY, **options):
    with ledger_with(*arguments, **options) as ledger:
        return projections.audit(ledger, "obra", as_of=date.fromisoformat(as_of))


def coded(code, *arguments, **options):
    return [one for one in audit(*arguments, **options) if one["code"] == code]


def errors(*arguments, **options):
    return sorted(one["code"] for one in audit(*arguments, **options) if one["severity"] == "error")


def certificates(key, *arguments, **options):
    return column(replay(*arguments, **options)["certificates"], key)


def dues(event, *arguments, **options):
    """What is due on each event of a kind."""
    return column([row for row in replay(*arguments, **options)["timeline"] if row["event"] == event], "due")


def column(rows, key):
    """Figures as text, to compare with what a comment works out."""
    return [str(row[key]) if isinstance(row[key], Decimal) else row[key] for row in rows]


def figures(replayed):
    """A replay less what depends on where its events stand in the log."""
    if isinstance(replayed, dict):
        return {key: figures(value) for key, value in replayed.items() if key not in ("position", "known_at")}
    return [figures(value) for value in replayed] if isinstance(replayed, list) else replayed
