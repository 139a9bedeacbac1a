"""The tables, with a type and a comment for every column. Most come from the answers' types."""

from typing import NamedTuple

from projections.answers.account import AccountLine, AccountTotals, TermDays
from projections.answers.agenda_items import AgendaItem
from projections.answers.balances import Guarantee, GuaranteeRow, WorkBalance
from projections.answers.certificates import CertificateRow, DefinitiveTotals
from projections.answers.columns import MONEY, MONTH
from projections.answers.conclusion import NamedError, Outcome
from projections.answers.evidence import CheckRow, Coverage
from projections.answers.findings import FindingRow
from projections.answers.headings import Particulars
from projections.answers.prices import FactorRow, ItemRow, RedeterminationRow
from projections.answers.units import Units
from projections.calculation.standing.records import Balance
from projections.sql.deriving import DAY, FLAG, TEXT, WHOLE, Columns, columns_of, in_order
from projections.sql.event_rows import EventRow

# As wide as any number that a file may state.
INDEX = "DECIMAL(38,15)"


class Table(NamedTuple):
    comment: str
    columns: Columns


def definitive_column(key: str) -> str:
    return key if key == "certified_redetermined" else f"definitive_{key}"


_CONTRACT = {"contract": (TEXT, "The contract's id")}
_OF_CONTRACTS = (
    columns_of(Particulars)
    | columns_of(TermDays)
    | {definitive_column(key): column for key, column in columns_of(DefinitiveTotals).items()}
    | {
        "example": (FLAG, "True when the contract's history is invented"),
        "advance_adjustment_due": (MONEY, "The redetermination of the advance that the rules give"),
        "advance_adjustment_recorded": (MONEY, "The one that documents state"),
        "stockpile_adjustment_due": (MONEY, "The redeterminations of stockpiles that the rules give"),
        "stockpile_adjustment_recorded": (MONEY, "Those that documents state"),
    }
    | {f"units_{key}": column for key, column in columns_of(Units).items()}
)
_OF_ACCOUNTS = (
    columns_of(AccountTotals)
    | columns_of(Outcome)
    | {f"largest_{key}": column for key, column in columns_of(NamedError).items()}
    | columns_of(Coverage)
    | {
        "exact_count": (WHOLE, "How many are exact"),
        "close_count": (WHOLE, "How many are close"),
        "wrong_count": (WHOLE, "How many are wrong"),
        "unchecked_count": (WHOLE, "How many could not be checked"),
    }
)
_OF_FINDINGS = columns_of(FindingRow) | {
    "overpaid": (MONEY, "What it adds to `overstated`; negative when understated. Sum `accounts` instead")
}
# The released order of the tables whose types have another. A new column follows these by itself.
_CONTRACTS_ORDER = """
    name owner contractor example regime method signed base_month amount advance_share guarantee_share
    definitive_adjustments definitive_balance certified_redetermined definitive_status retention_share term_days
    file place factors_checked start completion_due closed advance_adjustment_due advance_adjustment_recorded
    partial
"""
_ACCOUNTS_ORDER = """
    due approved paid held payable overpaid underpaid uncovered payments_recorded incomplete to_recover paid_over
    to_recognise standing_errors undone_errors largest_code largest_position largest_date largest_difference exact
    close wrong unchecked close_by exact_count close_count wrong_count unchecked_count close_by_revision
"""
_EVENTS_ORDER = """
    contract position event date number certificate period amount factor variation kind series ref note recorded_at
    actor source_file source_row corrects reason cancelled_by source_sheet quantity repriced day_assumed
"""
_FINDINGS_ORDER = "code severity date certificate recorded due difference overpaid cause rule message events causes"

TABLES = {
    "contracts": Table(
        "One row for each contract signed by the as-of day",
        _CONTRACT | in_order(_OF_CONTRACTS, _CONTRACTS_ORDER.split()),
    ),
    "events": Table(
        "Every stored event dated up to the as-of day, cancelled ones included",
        in_order(columns_of(EventRow), _EVENTS_ORDER.split()),
    ),
    "index_values": Table(
        "Every standing index publication that counts on the as-of day, stand-ins included",
        {
            "series": (TEXT, "source:code"),
            "period": (MONTH, "The month as its first day, or a rate's day"),
            "value": (INDEX, "The index, or the rate as a coefficient"),
            "published": (DAY, "The day it was published"),
            "status": (TEXT, "provisional or definitive, if the source says"),
        },
    ),
    "series": Table(
        "One row for each series that the ledger holds",
        {"series": (TEXT, "source:code"), "name": (TEXT, "What it measures, where that is known")},
    ),
    "factors": Table(
        "FRi for each published month, with the values of the as-of day; monthly and stepped methods",
        _CONTRACT | columns_of(FactorRow),
    ),
    "certificates": Table(
        "One row for each certificate. A figure that its method lacks is null", _CONTRACT | columns_of(CertificateRow)
    ),
    "redeterminations": Table(
        "One row for each approved redetermination; stepped and itemised methods",
        _CONTRACT | columns_of(RedeterminationRow),
    ),
    "items": Table("One row for each item; itemised and stepped methods", _CONTRACT | columns_of(ItemRow)),
    "guarantees": Table(
        "One row for each event that changed the updated amount or the guarantee posted",
        _CONTRACT | columns_of(GuaranteeRow),
    ),
    "findings": Table(
        "What `ledger audit` finds on the as-of day", _CONTRACT | in_order(_OF_FINDINGS, _FINDINGS_ORDER.split())
    ),
    "checks": Table(
        "One row for each amount that a document states, with its verdict", _CONTRACT | columns_of(CheckRow)
    ),
    "accounts": Table(
        "Who owes whom: one row for each contract", _CONTRACT | in_order(_OF_ACCOUNTS, _ACCOUNTS_ORDER.split())
    ),
    "account_lines": Table("The lines that add up to each account", _CONTRACT | columns_of(AccountLine)),
    "balances": Table(
        "A contract's balance and guarantee over each span of days; balance_at(day) picks one day",
        _CONTRACT
        | {
            "valid_from": (DAY, "The first day of the span"),
            "valid_to": (DAY, "The day after its last; null while it is open"),
        }
        | in_order(columns_of(WorkBalance) | columns_of(Guarantee), Balance.__struct_fields__),
    ),
    "agenda": Table("What is waiting to be done, and every deadline, however far", columns_of(AgendaItem)),
    "left_out": Table(
        "Each contract that could not be worked out, and so is in no other table",
        _CONTRACT | {"fault": (TEXT, "What went wrong")},
    ),
    "projection": Table(
        "One row that says what these tables were built from",
        {
            "as_of": (DAY, "The as-of day"),
            "position": (WHOLE, "The last position of the log taken in"),
            "hash": (TEXT, "The hash of the event at that position"),
            "version": (TEXT, "The product's version"),
            "build": (TEXT, "A digest of the code and the holiday calendar that worked the figures out"),
            "extract": (FLAG, "True when the ledger is one contract's extract"),
        },
    ),
}

# Past the as-of day nothing is known, and the last balance must not pass for that day's.
BALANCE_AT = """CREATE MACRO balance_at(day) AS TABLE
    SELECT * FROM balances WHERE CASE
        WHEN day::DATE > (SELECT as_of FROM projection)
        THEN error('balance_at(' || day::DATE || ') is past the as-of day of these tables: give a later --as-of')
        ELSE valid_from <= day::DATE AND (valid_to IS NULL OR day::DATE < valid_to) END"""

# Which contracts a new index publication touches. Only the cache holds it.
USES = Table("", {"contract": (TEXT, ""), "series": (TEXT, ""), "last_month": (TEXT, ""), "stands_until": (DAY, "")})
USES_NAME = "cache.uses"
# The index values that will count before their own date, which is all that the log can be searched by.
AWAITED = Table("", {"series": (TEXT, ""), "month": (TEXT, ""), "counts_from": (DAY, "")})
AWAITED_NAME = "cache.awaited"


def sql_type(kind: str) -> str:
    return DAY if kind == MONTH else kind


def literal(text: object) -> str:
    return "'" + str(text).replace("'", "''") + "'"


def creation(name: str, table: Table) -> str:
    columns = ", ".join(f'"{column}" {sql_type(kind)}' for column, (kind, _) in table.columns.items())
    comments = [f"COMMENT ON TABLE {name} IS {literal(table.comment)}"]
    comments += [f'COMMENT ON COLUMN {name}."{c}" IS {literal(said)}' for c, (_, said) in table.columns.items()]
    return ";".join([f"CREATE TABLE {name} ({columns})", *comments])


def described() -> list[dict[str, str]]:
    return [
        {"table": name, "column": column, "type": sql_type(kind), "comment": comment}
        for name, table in TABLES.items()
        for column, (kind, comment) in table.columns.items()
    ]
