"""What a publisher's server answered, and the facts that keep where they came from."""

import json
from collections.abc import Callable, Iterable
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from ledger.domain.entries import Source
from ledger.domain.months import month_of
from ledger.domain.shared_facts import Fetched, IndexValue
from ledger.domain.values import Positive
from ledger.errors import Refused, excerpt
from ledger.intake.index_rows import read_index_rows
from ledger.intake.index_tables.naming import Naming
from ledger.intake.publishers import indec_workbooks, ipc
from ledger.intake.reading.files import table_in
from ledger.intake.report import Intake, Stated
from ledger.intake.slips.checking import check_sheet
from ledger.intake.tables.complaints import complaints
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

T = TypeVar("T")
_VALUE: TypeAdapter[Decimal] = TypeAdapter(Positive)


class Reply:
    def __init__(
        self, address: str, at: datetime, content: bytes, content_range: str, without_token: Callable[[str], str]
    ) -> None:
        self._without_token = without_token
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

    def parsed(self, shape: TypeAdapter[T], dated_by: str) -> T:
        """Its JSON, with every number exact. `dated_by` is the field that holds a row's day or month."""
        try:
            data = json.loads(self.content, parse_float=Decimal, parse_constant=str)
            return shape.validate_python(data)
        except ValidationError as error:
            raise self.unexpected(self._misfit(data, error.errors()[0], dated_by)) from None
        except (ValueError, ArithmeticError, RecursionError):
            raise self.unexpected(tr("it is not whole JSON")) from None

    def _misfit(self, data: object, error: ErrorDetails, dated_by: str) -> str:
        """Follows the error's path for as long as it is the reply's own, and not the validator's."""
        field, row, day = "JSON", None, None
        for step in error["loc"]:
            if isinstance(data, list) and isinstance(step, int):
                data, row = data[step], step + 1
            elif isinstance(data, dict) and (step in data or error["type"] == "missing"):
                field, day, data = str(step), data.get(dated_by), data.get(step)
        if error["type"] == "missing":
            what = tr("{field} is missing", field=field)
        else:
            what = tr("{field} holds {value}", field=field, value=self._quoted(data))
        if day is not None and field != dated_by:
            return tr("{what} where {field} is {day}", what=what, field=dated_by, day=self._quoted(day))
        return tr("{what} in row {row}", what=what, row=row) if row else what

    def _quoted(self, value: object) -> str:
        text = str(value) if isinstance(value, (str, Decimal)) else json.dumps(value, default=str, ensure_ascii=False)
        return excerpt(self._without_token(text))

    def facts(self, tables: Iterable[Table], today: date) -> list[Stated]:
        """Published on the day fetched, unless a row has its own."""
        found = []
        for table in tables:
            table.source = self.source._replace(sheet=table.source and table.source.sheet)
            for row in table.rows:
                _check_value(table, row)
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


def _check_value(table: Table, row: Row) -> None:
    """A row's number is not enough for someone who has no file to open."""
    if not row.sound or not {"series", "period", "value"} <= row.values.keys():
        return
    try:
        _VALUE.validate_python(row.values["value"])
    except ValidationError as error:
        _, fault, remedy = next(complaints(error))
        series, period = row.values["series"], str(row.values["period"])
        cause = tr("{series} for {period:period}: {fault}", series=series, period=period, fault=fault)
        table.refuse(row, "", cause, remedy)


def indec_file(reply: Reply, name: str, intake: Intake) -> list[Table]:
    """Read as it would be if it had been downloaded by hand, but only as INDEC's own."""
    file = table_in(reply.content, Path(name), (ipc.LAYOUT,))
    for sheet in file.sheets:
        check_sheet(file, sheet, intake)
    return ipc.read(file, intake, Naming({})) or indec_workbooks.read(file, intake, Naming({}))
