"""Files that were dropped on a page. They wait in a private temporary folder until they are imported."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from secrets import token_hex
from threading import Lock

from werkzeug.datastructures import FileStorage

from ledger.domain import limits
from ledger.errors import Refused, excerpt
from ledger.intake.places import legible
from ledger.intake.report import ImportReport
from ledger.scratch import owned_folder
from ledger.wording import tr

MOST_BYTES = limits.UNPACKED_BYTES
MOST_FILES = 1_000
_KEPT = 8
# A contract's folder, a year's within it, and one more, which is only named as unread.
_FOLDERS_DEEP = 3
_NAME_BYTES = 240
_UNFIT = re.compile(r'[\x00-\x1f\x7f<>:"|?*\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(\.|$)", re.IGNORECASE)


def _plain(name: str) -> str:
    """Any system takes it as one name. It keeps its words, which say what a table holds, and its ending."""
    name = _UNFIT.sub("-", name).rstrip(". ")
    stem, ending = os.path.splitext(name)  # noqa: PTH122 - it is no path
    if len(name.encode()) > _NAME_BYTES:
        name = stem.encode()[: _NAME_BYTES - 40].decode(errors="ignore") + ending[:10]
    return f"-{name}" if _DEVICE.match(name) else name


def _names(sent: str) -> list[str]:
    """A file's name, after those of the dropped folders that it is in. None of them can lead elsewhere."""
    *folders, name = parts = [_plain(part) for part in re.split(r"[/\\]", sent)]
    if not name:
        raise Refused(tr("{name} is not a file's name", name=excerpt(sent)), tr("Rename the file."))
    return [*folders[:_FOLDERS_DEEP], name] if all(parts) else [name]


class Upload:
    def __init__(self, kind: str, files: Sequence[FileStorage]) -> None:
        self.id, self.kind, self.lock = token_hex(8), kind, Lock()
        self.imported: ImportReport | None = None
        self._folder = owned_folder("upload")
        self.root = Path(self._folder.name)
        try:
            self.files = {legible(path): path for path in filter(None, map(self._save, files))}
        except BaseException:
            self.discard()
            raise
        self._top = sorted(self.root.iterdir())

    def _save(self, file: FileStorage) -> Path | None:
        names = _names(file.filename or "")
        path = self.root.joinpath(*names)
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            if len(names) > _FOLDERS_DEEP:
                return None
            with path.open("xb") as saved:
                # One byte past the limit is enough for its reader to refuse it, if it is one that is read.
                saved.write(file.read(limits.FILE_BYTES + 1))
        except (FileExistsError, NotADirectoryError):
            cause = tr("two files are named {name}", name=excerpt("/".join(names)))
            raise Refused(cause, tr("Rename one, or leave it out.")) from None
        return path

    @property
    def names(self) -> list[str]:
        return [path.name for path in self._top]

    def contracts(self) -> list[Path]:
        """One workbook, or some folders, are each a contract; loose files are one contract's folder."""
        top = self._top
        return top if len(top) == 1 or all(path.is_dir() for path in top) else [self.root]

    def file(self) -> Path:
        """Where only one was dropped."""
        return next(iter(self.files.values()), self.root)

    def without_folder(self, words: str) -> str:
        """A message as the user knows the files: by their own names."""
        root = legible(self.root)
        return words.replace(root + os.sep, "").replace(root, ", ".join(self.names[:3]) + ", …" * bool(self.names[3:]))

    def discard(self) -> None:
        self._folder.cleanup()


class Uploads:
    def __init__(self) -> None:
        self._kept: dict[str, Upload] = {}
        self._lock = Lock()

    def add(self, kind: str, files: Sequence[FileStorage]) -> Upload:
        upload = Upload(kind, files)
        with self._lock:
            self._kept[upload.id] = upload
            oldest = self._kept.pop(next(iter(self._kept))) if len(self._kept) > _KEPT else None
        if oldest:
            with oldest.lock:
                oldest.discard()
        return upload

    def find(self, upload: str) -> Upload | None:
        return self._kept.get(upload)

    def close(self) -> None:
        for upload in list(self._kept.values()):
            upload.discard()
