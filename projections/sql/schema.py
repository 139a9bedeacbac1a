"""The tables, with a type and a comment for every column."""

from typing import NamedTuple

# DuckDB adds the scales of what it multiplies, and fails past 38 digits in all: so wide, and with few decimals.
MONEY = "DECIMAL(38,2)"
FACTOR = NUMBER = "DECIMAL(38,8)"
# As wide as any number that a file may state.
INDEX = "DECIMAL(38,15)"
TEXT, DAY, WHOLE, FLAG = "VARCHAR", "DATE", "BIGINT", "BOOLEAN"
POSITIONS, WORDS = "BIGINT[]", "VARCHAR[]"
SOURCES = 'STRUCT("position" BIGINT, file VARCHAR, sheet VARCHAR, "row" BIGINT)[]'
# A DATE that the records hold as 'YYYY-MM'.
MONTH = "MONTH"


class Table(NamedTuple):
    comment: str
    columns: dict[str, tuple[str, str]]


_CONTRACT = {"contract": (TEXT, "The contract's id")}
_GUARANTEE = {
    "required": (MONEY, "Guarantee required: the updated amount times the guarantee share"),
    "posted": (MONEY, "Performance guarantee posted"),
    "top_up": (MONEY, "Top-up owed: required less posted, or 0"),
}
_UPDATED = {"updated_amount": (MONEY, "Updated amount (Mpc), as last struck")}

TABLES = {
    "contracts": Table(
        "One row for each contract signed by the as-of day",
        _CONTRACT
        | {
            "name": (TEXT, "The work's name"),
            "owner": (TEXT, "Who commissioned the work"),
            "contractor": (TEXT, "Who carries it out"),
            "example": (FLAG, "True when the contract's history is invented"),
            "regime": (TEXT, "The preset of rules"),
            "method": (TEXT, "monthly, stepped or itemised"),
            "signed": (DAY, "The day of signing"),
            "base_month": (MONTH, "The month of the bid's prices, as its first day"),
            "amount": (MONEY, "Original amount, at base prices"),
            "advance_share": (FACTOR, "The advance, as a share of the original amount"),
            "guarantee_share": (FACTOR, "The share of the updated amount to be insured"),
            "definitive_adjustments": (MONEY, "Definitive adjustments, settled or projected; null when stepped"),
            "definitive_balance": (MONEY, "Definitive adjustments less those applied"),
            "certified_redetermined": (MONEY, "Gross plus definitive adjustments, of the certificates that have them"),
            "definitive_status": (TEXT, "projected, partial or settled"),
            "retention_share": (FACTOR, "The share withheld as fondo de reparo"),
            "term_days": (WHOLE, "The days allowed for the work"),
            "file": (TEXT, "The expediente"),
            "place": (TEXT, "Where its papers are signed"),
            "factors_checked": (
                FLAG,
                "False when factors are taken from the documents, and not checked against indices",
            ),
            "start": (DAY, "The day the work began"),
            "completion_due": (DAY, "The last day of its term; null while suspended"),
            "closed": (DAY, "The day it was closed, by its final definitive, final reception or rescission"),
            "advance_adjustment_due": (MONEY, "The redetermination of the advance that the rules give"),
            "advance_adjustment_recorded": (MONEY, "The one that documents state"),
            "partial": (FLAG, "True when the file holds only some of the contract's documents"),
        },
    ),
    "events": Table(
        "Every stored event dated up to the as-of day, cancelled ones included",
        {
            "contract": (TEXT, "The contract's id; null for an index publication"),
            "position": (WHOLE, "Its place in the log"),
            "event": (TEXT, "Its kind: certificate, payment, index-value and so on"),
            "date": (DAY, "The day it happened"),
            "number": (WHOLE, "Its own number"),
            "certificate": (WHOLE, "The certificate that it is about"),
            "period": (MONTH, "Its month as a first day, or a rate's day"),
            "amount": (MONEY, "The amount that it states"),
            "factor": (NUMBER, "The factor that it states"),
            "variation": (NUMBER, "The variation that it claims or states"),
            "kind": (TEXT, "Its kind, where it has one"),
            "series": (TEXT, "An index publication's series"),
            "ref": (TEXT, "The source document"),
            "note": (TEXT, "A free note"),
            "recorded_at": ("TIMESTAMP", "When it was recorded, in UTC"),
            "actor": (TEXT, "Who recorded it"),
            "source_file": (TEXT, "The file that it was read from"),
            "source_row": (WHOLE, "Its row in that file"),
            "corrects": (WHOLE, "The position that it voids or amends"),
            "reason": (TEXT, "The reason for that correction"),
            "cancelled_by": (WHOLE, "The position that voided or amended it; null while it stands"),
            "source_sheet": (TEXT, "Its sheet in the file that it was read from"),
            "quantity": (WHOLE, "An extension's days"),
            "repriced": (MONEY, "The amount at the new prices that it states"),
            "day_assumed": (FLAG, "True when its document gave no date"),
        },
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
        _CONTRACT | {"month": (MONTH, "The month, as its first day"), "factor": (FACTOR, "FRi; null without a rate")},
    ),
    "certificates": Table(
        "One row for each certificate. A figure that its method lacks is null",
        _CONTRACT
        | {
            "number": (WHOLE, "The certificate's number"),
            "period": (MONTH, "The month of the work, as its first day"),
            "date": (DAY, "The day it was issued"),
            "gross": (MONEY, "The work, at base prices"),
            "advance_recovered": (MONEY, "The advance that it pays back"),
            "net": (MONEY, "Gross less the advance and stockpiles recovered"),
            "late_work": (MONEY, "The part of gross priced at an earlier month, when it was due"),
            "factor": (FACTOR, "The factor of its provisional adjustment"),
            "index_month": (MONTH, "The month whose indices gave that factor"),
            "adjustment_due": (MONEY, "The provisional adjustment that the rules give"),
            "adjustment_recorded": (MONEY, "The sum of the adjustments that documents state"),
            "adjustment_applied": (MONEY, "Those stated, with the due figure standing in for one that states none"),
            "advance_adjustment": (MONEY, "The update of the advance recovered, which comes off the payment"),
            "tax_change": (MONEY, "What tax changes add to it"),
            "paid": (MONEY, "The sum of its payments"),
            "updated_amount": (MONEY, "Mpc, as struck at its first adjustment"),
            "guarantee_required": (MONEY, "The guarantee required at its first adjustment"),
            "settled": (FLAG, "Whether a definitive redetermination has fixed its figures"),
            "definitive_factor": (FACTOR, "FRi with its own month's indices"),
            "definitive_adjustment": (MONEY, "Its definitive adjustment, settled or projected"),
            "definitive_balance": (MONEY, "The definitive adjustment less the one applied"),
            "kind": (TEXT, "additional, for work added by enmienda"),
            "stockpile_recovered": (MONEY, "The stockpiles that it pays back"),
        },
    ),
    "redeterminations": Table(
        "One row for each approved redetermination; stepped and itemised methods",
        _CONTRACT
        | {
            "number": (WHOLE, "The redetermination's number"),
            "period": (MONTH, "The month from which it holds, as its first day"),
            "date": (DAY, "The day it was approved"),
            "admissible": (FLAG, "Whether it moves prices; null if its month was unpublished"),
            "factor": (FACTOR, "Stepped: FRi. Itemised: the cumulative factor"),
            "multiplier": ("DECIMAL(38,16)", "Stepped: what base prices are multiplied by"),
            "remaining": (MONEY, "Stepped: the work left at the start of its month"),
            "remaining_updated": (MONEY, "Stepped: that work times the multiplier"),
            "difference": (MONEY, "Stepped: what it changes in certificates already issued"),
            "kind": (TEXT, "Itemised: general or labour"),
            "variation": (FACTOR, "Itemised or chained: how much costs moved since the last one"),
            "claimed": (NUMBER, "Itemised: the variation that the request claims"),
            "recognised": (NUMBER, "Itemised: the variation granted"),
            "applied_factor": (FACTOR, "Stepped: the factor with the shares in it"),
            "index_month": (MONTH, "Itemised: the month whose indices it took"),
        },
    ),
    "items": Table(
        "One row for each item; itemised method",
        _CONTRACT
        | {
            "item": (TEXT, "The item's code"),
            "description": (TEXT, "What it is"),
            "unit": (TEXT, "Its unit of measure"),
            "quantity": (NUMBER, "Quantity contracted, enmiendas included"),
            "certified_quantity": (NUMBER, "Quantity certified"),
            "base_unit_price": (MONEY, "Unit price at the base month"),
            "unit_price": (MONEY, "Unit price after the last admissible redetermination"),
        },
    ),
    "guarantees": Table(
        "One row for each event that changed the updated amount or the guarantee posted",
        _CONTRACT
        | {"position": (WHOLE, "The event's position"), "date": (DAY, "Its day"), "event": (TEXT, "Its kind")}
        | _UPDATED
        | _GUARANTEE,
    ),
    "findings": Table(
        "What `ledger audit` finds on the as-of day",
        _CONTRACT
        | {
            "code": (TEXT, "The kind of finding"),
            "severity": (TEXT, "error, warning or note"),
            "date": (DAY, "The day of the event, or of the deadline"),
            "certificate": (WHOLE, "The certificate concerned"),
            "recorded": (NUMBER, "What the documents state: pesos, a factor or a quantity"),
            "due": (NUMBER, "What the rules give"),
            "difference": (NUMBER, "Recorded less due"),
            "overpaid": (MONEY, "What it adds to `overstated`; negative when understated. Sum `accounts` instead"),
            "cause": (TEXT, "The mistake that reproduces a wrong amount"),
            "rule": (TEXT, "The rule, and its clause"),
            "message": (TEXT, "The finding as a sentence, in English"),
            "events": (POSITIONS, "The positions that it rests on"),
            "causes": (WORDS, "Every mistake that reproduces a wrong amount"),
            "sources": (SOURCES, "The file, sheet and row of each of those events"),
            "undone": (FLAG, "True when a later document or refund has made it good"),
        },
    ),
    "checks": Table(
        "One row for each amount that a document states, with its verdict",
        _CONTRACT
        | {
            "event": (TEXT, "The kind of document"),
            "position": (WHOLE, "The event's position"),
            "date": (DAY, "Its day"),
            "certificate": (WHOLE, "The certificate concerned"),
            "ref": (TEXT, "The source document"),
            "recorded": (MONEY, "The amount that it states"),
            "due": (MONEY, "What the rules give"),
            "margin": (NUMBER, "How far it may lie from what is due, and be close"),
            "verdict": (TEXT, "exact, close, wrong or unchecked"),
            "why": (TEXT, "Why it is close: rounding, day-assumed, factor-rounded, revision or units"),
            "needs": (TEXT, "What would check it: index, factor, base, items, rate or work-left"),
            "number": (WHOLE, "Its own number"),
            "difference": (MONEY, "Recorded less due"),
        },
    ),
    "accounts": Table(
        "Who owes whom: one row for each contract",
        _CONTRACT
        | {
            "due": (MONEY, "What the rules give"),
            "approved": (MONEY, "What documents have granted"),
            "paid": (MONEY, "The payments; an advance or stockpile with none on record is taken as paid"),
            "held": (MONEY, "The fondo de reparo in hand"),
            "payable": (MONEY, "Due less paid and held; negative when the contractor owes it"),
            "overpaid": (MONEY, "Approved, or paid and held, over what is due"),
            "underpaid": (MONEY, "Due, and neither approved nor paid"),
            "uncovered": (MONEY, "Work certified beyond the contract"),
            "payments_recorded": (FLAG, "False when no payment is on record: paid and payable then say nothing"),
            "incomplete": (FLAG, "True when an amount is taken as stated for want of an index"),
            "to_recover": (MONEY, "`overpaid`, or 0 when that is rounding"),
            "paid_over": (MONEY, "The part of it that is already paid or held"),
            "to_recognise": (MONEY, "`underpaid`, or 0 when that is rounding"),
            "standing_errors": (WHOLE, "The errors that still stand"),
            "undone_errors": (WHOLE, "The errors that a later document or refund has made good"),
            "largest_code": (TEXT, "The code of the largest error that stands"),
            "largest_position": (WHOLE, "The position of its document"),
            "largest_date": (DAY, "Its day"),
            "largest_difference": (MONEY, "Its pesos: recorded less due"),
            "exact": (MONEY, "The stated amounts that are exact, added without their signs"),
            "close": (MONEY, "Those that are close"),
            "wrong": (MONEY, "Those that are wrong"),
            "unchecked": (MONEY, "Those that could not be checked"),
            "close_by": (MONEY, "Recorded less due, over the close ones"),
            "exact_count": (WHOLE, "How many are exact"),
            "close_count": (WHOLE, "How many are close"),
            "wrong_count": (WHOLE, "How many are wrong"),
            "unchecked_count": (WHOLE, "How many could not be checked"),
            "close_by_revision": (WHOLE, "How many are close only because an index may have been revised"),
        },
    ),
    "account_lines": Table(
        "The lines that add up to each account",
        _CONTRACT
        | {
            "line": (WHOLE, "Its place in the statement"),
            "date": (DAY, "The day it arose"),
            "kind": (TEXT, "advance, certificate, adjustment, payment, fine and so on"),
            "certificate": (WHOLE, "The certificate that it is about"),
            "number": (WHOLE, "The difference certificate or definitive that it is about"),
            "due": (MONEY, "What it adds to the due side"),
            "approved": (MONEY, "What it adds to the approved side"),
            "paid": (MONEY, "What it adds to the paid side"),
            "held": (MONEY, "What it adds to the fondo de reparo in hand"),
            "as_stated": (FLAG, "True when it could not all be worked out"),
            "events": (POSITIONS, "The positions that it rests on"),
        },
    ),
    "balances": Table(
        "A contract's balance and guarantee over each span of days; balance_at(day) picks one day",
        _CONTRACT
        | {
            "valid_from": (DAY, "The first day of the span"),
            "valid_to": (DAY, "The day after its last; null while it is open"),
            "contract_amount": (MONEY, "Original amount plus enmiendas, at base prices"),
            "certified": (MONEY, "Gross certified, at base prices"),
            "remaining": (MONEY, "Contract amount less certified"),
            "remaining_updated": (MONEY, "What remains, at the last factor"),
            "advance_outstanding": (MONEY, "The advance not yet recovered"),
        }
        | _UPDATED
        | {"adjustments_due": (MONEY, "The sum of the provisional adjustments due")}
        | _GUARANTEE
        | {"stockpile_outstanding": (MONEY, "The stockpiles not yet recovered")},
    ),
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
