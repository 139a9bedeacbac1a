"""The rows of a plan table as whole plans, and those of an items table as price analyses."""

import re
from datetime import date
from typing import Any

from ledger.intake.report import Stated
from ledger.intake.tables.table import Row, Table
from ledger.terms import Input, Item, Plan

_OF_ITEM = ("item", "description", "unit", "quantity")


def _grouped(table: Table, key: str) -> list[list[Row]]:
    """A row with no key, as under a merged cell, belongs with the row above."""
    groups: dict[object, list[Row]] = {}
    above = None
    for row in table.rows:
        if above is not None and row.sound:
            row.values.setdefault(key, above)
        above = row.values.get(key)
        table.require(row, [key])
        groups.setdefault(above, []).append(row)
    return list(groups.values())


def read_plans(table: Table) -> list[Stated]:
    plans = []
    for rows in _grouped(table, "approved"):
        months: dict[str, Any] = {}
        for row in rows:
            if table.require(row, ("period", "amount")):
                approved: date = row.values["approved"]
                month, amount = row.values["period"], row.values["amount"]
                if month in months:
                    table.refuse(row, "period", f"the plan of {approved} has {month} twice", "Keep one row for it.")
                months[month] = amount
        if all(row.sound for row in rows):
            ref = next((row.values["ref"] for row in rows if "ref" in row.values), None)
            if plan := _plan(table, rows, {"date": approved, "ref": ref, "months": dict(sorted(months.items()))}):
                plans.append(table.stated(plan, rows[0]))
    return plans


def _plan(table: Table, rows: list[Row], values: dict[str, Any]) -> Plan | None:
    try:
        return Plan.model_validate(values)
    except ValueError:
        # Again month by month, to name the row.
        for row in rows:
            table.build(Plan, row, values | {"months": {row.values["period"]: row.values["amount"]}}, months="amount")
        return None


def read_items(table: Table, signed: date) -> list[Stated]:
    items = []
    for rows in _grouped(table, "item"):
        shared: dict[str, Any] = {}
        inputs = []
        for row in (row for row in rows if row.sound):
            values = dict(row.values)
            for name in (name for name in _OF_ITEM if name in values):
                value = values.pop(name)
                value = " ".join(value.split()) if isinstance(value, str) else value
                if shared.setdefault(name, value) != value:
                    cause = f"{value} here, and {shared[name]} in another row of the same item"
                    table.refuse(row, name, cause, "Make the rows agree.")
            if values:
                if "series" in values:
                    values["series"] = tuple(re.findall(r"[^\s,;]+", values["series"]))
                values.setdefault("input", values.get("group", "?"))
                inputs.append(table.build(Input, row, values))
        if all(row.sound for row in rows) and (
            item := table.build(Item, rows[0], shared | {"date": signed, "inputs": inputs}, inputs="input")
        ):
            items.append(table.stated(item, rows[0]))
    return items
