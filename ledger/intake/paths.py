"""The names that matter in a contract's folder or workbook."""

from pathlib import Path

from ledger.errors import Refused
from ledger.intake.places import whole_file
from ledger.wording import tr

WORKBOOK_ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods")
TABLE_ENDINGS = (".csv", ".tsv", ".txt", *WORKBOOK_ENDINGS)
# The sheet in which a new workbook keeps its drop-down lists.
LISTS = "_Listas"
# It starts a new workbook's example row, which is passed over in silence.
EXAMPLE_MARK = "# Ejemplo:"


def listing(folder: Path) -> list[Path]:
    try:
        # Office programs leave lock files beside an open document, and Windows its own.
        names = (file for file in folder.iterdir() if not file.name.startswith((".", "~")))
        return sorted(file for file in names if file.name.lower() not in ("thumbs.db", "desktop.ini"))
    except (OSError, ValueError) as error:
        cause = tr("cannot read the folder ({reason})", reason=getattr(error, "strerror", error))
        raise Refused(cause, tr("Check its path."), whole_file(folder)) from None
