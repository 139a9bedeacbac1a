"""How an answer's field says what it is in SQL: `Annotated[type, comment]`, or `Annotated[type, kind, comment]`."""

from typing import Annotated

# DuckDB adds the scales of what it multiplies, and fails past 38 digits in all: so wide, and with few decimals.
# A Decimal is money unless its field names another kind.
MONEY = "DECIMAL(38,2)"
FACTOR = NUMBER = "DECIMAL(38,8)"
MULTIPLIER = "DECIMAL(38,16)"
# A DATE that the answers hold as 'YYYY-MM'.
MONTH = "MONTH"
SOURCES = 'STRUCT("position" BIGINT, file VARCHAR, sheet VARCHAR, "row" BIGINT)[]'
# In place of a comment, for a field that has no column.
NO_COLUMN = None

ContractId = Annotated[str, "The contract's id"]
