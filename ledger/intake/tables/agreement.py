"""A table's own sums, set against what was read from it."""

from decimal import Decimal

from ledger.intake.report import Agreement
from ledger.intake.tables.questions import ask
from ledger.intake.tables.table import Table
from ledger.wording import tr

# A sheet sums figures whose last decimals it does not show.
PESO = Decimal(1)


def compare(
    table: Table, where: str, label: str, stated: Decimal, read: Decimal, *, within: Decimal = PESO, asks: bool = False
) -> bool:
    """Records, for the dry run and the import page, whether a total agrees, and warns of a difference.

    With `asks`, a difference is a question instead: until it is answered, nothing is stored.
    """
    agrees = abs(stated - read) <= within
    table.intake.agreements.append(Agreement(table.place, where, label, stated, read, agrees))
    if not agrees:
        said = tr(
            "the table's own sum is {stated:,}, and the rows read give {read:,}: a difference of {difference:,}",
            stated=stated,
            read=read,
            difference=stated - read,
        )
        if not asks or ask(table, where, label, said, ("skip",)):
            table.intake.note(where, said)
    return agrees
