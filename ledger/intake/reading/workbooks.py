"""xlsx, ods and xls files as sheets of cells."""

import io
import re
from typing import cast
from zipfile import ZipFile

from ledger.domain import limits
from ledger.errors import Refused
from ledger.intake.reading import ods, xlsx
from ledger.intake.reading.sheets import Extent, Sheet
from ledger.wording import tr


def read_workbook(content: bytes, where: str) -> list[Sheet]:
    try:
        if content.startswith(b"PK"):
            return _zipped(content, where)
        from ledger.intake.reading import xls

        return list(xls.read(content, Extent(where)))
    except Refused as refusal:
        raise Refused(refusal.problems[0].cause, refusal.problems[0].remedy, where) from None
    except (KeyboardInterrupt, SystemExit):
        raise
    # The libraries fail in many ways on a damaged file, and calamine's panics are no Exception.
    except BaseException:
        cause = tr("the workbook cannot be read: it is damaged, protected by a password, or not a spreadsheet")
        raise Refused(cause, tr("Open it and save it again as xlsx or csv, with no password."), where) from None


def is_our_report(content: bytes) -> bool:
    """A report is known by its footer, which outlasts a save in a spreadsheet."""
    if not content.startswith(b"PK"):
        return False
    with ZipFile(io.BytesIO(content)) as archive:
        first = "xl/worksheets/sheet1.xml"
        return (
            first in archive.namelist() and re.search(rb"<oddFooter>[^<]* ledger \d", archive.read(first)) is not None
        )


def _zipped(content: bytes, where: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    content = _checked(content, where)
    with ZipFile(io.BytesIO(content)) as archive:
        survey = ods.survey if "content.xml" in archive.namelist() else xlsx.survey
        surveys = {found.sheet.name: found for found in survey(archive, Extent(where))}
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for found in workbook.sheets_metadata:
        if found.typ == SheetTypeEnum.WorkSheet:
            values = workbook.get_sheet_by_name(found.name).to_python(skip_empty_area=False)
            sheets.append(surveys[found.name].filled(cast(list[list[object]], values)))
            sheets[-1].hidden = found.visible != SheetVisibleEnum.Visible
    return sheets


def _checked(content: bytes, where: str) -> bytes:
    """The archive, known to unpack within the limit, and with its parts named as the standard asks."""
    with ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > limits.UNPACKED_BYTES:
            megabytes = limits.UNPACKED_BYTES // 2**20
            cause = tr("the workbook's unpacked size is past the limit of {limit} MB", limit=megabytes)
            raise Refused(cause, tr("Save the table by itself in a new workbook."), where)
        # Reading each part to its end proves the sizes declared above.
        if archive.testzip():
            raise ValueError(where)
        if not any("\\" in member.filename for member in members):
            return content
        # Some Windows programs write backslashes, and Excel opens their files.
        with ZipFile(mended := io.BytesIO(), "w") as copy:
            for member in members:
                copy.writestr(member.filename.replace("\\", "/"), archive.read(member))
        return mended.getvalue()
