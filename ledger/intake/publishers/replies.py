"""What a publisher's server answered, and the facts that keep where they came from."""

import json
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError

from ledger.domain.entries import Source
from ledger.domain.months import month_of
from ledger.domain.shared_facts import Fetched, IndexValue
from ledger.errors import Refused
from ledger.intake.index_rows import read_index_rows
from ledger.intake.index_tables.naming import Naming
from ledger.intake.publishers import indec_workbooks, ipc
from ledger.intake.reading.files import table_in
from ledger.intake.report import Intake, Stated
from ledger.intake.slips.checking import check_sheet
from ledger.intake.tables.table import Table
from ledger.wording import tr

T = TypeVar("T")


class Reply:
    def __init__(self, address: str, at: datetime, content: bytes, content_range: str = "") -> None:
        self.origin, self.content, self.content_range = Fetched(address=address, at=at), content, content_range
        # Short enough to be shown as a file's name is.
        self.place = address.partition("?")[0]

    @cached_property
    def source(self) -> Source:
        return Source(self.place, sha256(self.content).hexdigest(), download=True)

    def table(self, intake: Intake) -> Table:
        return Table(intake, self.place, self.source)

    def unexpected(self, what: str) -> Refused:
        cause = tr("the reply is not of the shape that ledger knows ({what})", what=what)
        return Refused(cause, tr("The service may have changed."), self.place)

    def parsed(self, shape: TypeAdapter[T]) -> T:
        """Its JSON, with every number exact."""
        try:
            return shape.validate_python(json.loads(self.content, parse_float=Decimal, parse_constant=str))
        except ValidationError as error:
            path = ".".join(map(str, error.errors()[0]["loc"])) or "JSON"
            raise self.unexpected(tr("{field} is missing, or holds something else", field=path)) from None
        except (ValueError, ArithmeticError, RecursionError):
            raise self.unexpected(tr("it is not whole JSON")) from None

    def facts(self, tables: Iterable[Table], today: date) -> list[Stated]:
        """Published on the day fetched, unless a row has its own."""
        found = []
        for table in tables:
            table.source = self.source._replace(sheet=table.source and table.source.sheet)
            for stated in read_index_rows(table, today):
                if type(value := stated.fact) is IndexValue:
                    self._check_past(value, today)
                    stated = stated._replace(fact=value.model_copy(update={"fetched": self.origin}))
                found.append(stated)
        return found

    def _check_past(self, value: IndexValue, today: date) -> None:
        if value.period[:7] > month_of(today) or value.date > today:
            cause = tr("it has a value for {period:period}, and today is {day}", period=value.period, day=today)
            raise Refused(cause, tr("Check this computer's date."), self.place)


def indec_file(reply: Reply, name: str, intake: Intake) -> list[Table]:
    """Read as it would be if it had been downloaded by hand, but only as INDEC's own."""
    file = table_in(reply.content, Path(name), (ipc.LAYOUT,))
    for sheet in file.sheets:
        check_sheet(file, sheet, intake)
    return ipc.read(file, intake, Naming({})) or indec_workbooks.read(file, intake, Naming({}))
