"""The Spanish of what the system and the libraries say in English, for a message that quotes them."""

import errno
import os
import re

from ledger.wording.catalogue import spanish_of
from ledger.wording.text import Text

_SYSTEM = {
    errno.EACCES: Text("permission denied"),
    errno.EADDRINUSE: Text("address already in use"),
    errno.EBADF: Text("the output is closed"),
    errno.EBUSY: Text("device or resource busy"),
    errno.EDQUOT: Text("disk quota exceeded"),
    errno.EEXIST: Text("file exists"),
    errno.EFBIG: Text("file too large"),
    errno.EINVAL: Text("invalid argument"),
    errno.EIO: Text("input/output error"),
    errno.EISDIR: Text("is a directory"),
    errno.ELOOP: Text("too many levels of symbolic links"),
    errno.EMFILE: Text("too many open files"),
    errno.ENAMETOOLONG: Text("file name too long"),
    errno.ENOENT: Text("no such file or directory"),
    errno.ENOSPC: Text("no space left on device"),
    errno.ENOTDIR: Text("not a directory"),
    errno.EPERM: Text("operation not permitted"),
    errno.EROFS: Text("read-only file system"),
}
# In SQLite's own words.
_SQLITE = (
    Text("database disk image is malformed"),
    Text("database or disk is full"),
    Text("disk I/O error"),
    Text("file is not a database"),
)
# By how each complaint starts. The last serves for any other.
_TOML = {
    "Cannot": Text("a key or a section is stated twice"),
    "Duplicate": Text("a key is stated twice"),
    "Expected '='": Text("the = after the key is missing"),
    "Expected ']": Text("a bracket is not closed"),
    "Expected newline": Text("something follows the value"),
    "Illegal character": Text("a quote is not closed, or a character is not allowed"),
    "Invalid date": Text("the date is not valid"),
    "Invalid value": Text("the value is not valid"),
    "Unclosed array": Text("a bracket is not closed, or a comma is missing"),
    "Unclosed inline": Text("a brace is not closed, or a comma is missing"),
    "Unescaped": Text("a \\ must be written twice"),
    "Unterminated": Text("a quote is not closed"),
    "": Text("syntax error"),
}
_TOML_PLACE = Text("{reason} (line {line}, column {column})")


def system_reason(reason: object) -> str:
    known = {os.strerror(number): text for number, text in _SYSTEM.items()} | {text.english: text for text in _SQLITE}
    return re.sub("|".join(map(re.escape, known)), lambda found: spanish_of(known[found[0]].english), str(reason))


def toml_reason(reason: object) -> str:
    said = next(spanish_of(text.english) for start, text in _TOML.items() if str(reason).startswith(start))
    place = re.search(r"line (?P<line>[0-9]+), column (?P<column>[0-9]+)\)$", str(reason))
    return spanish_of(_TOML_PLACE.english).format(reason=said, **place.groupdict()) if place else said
