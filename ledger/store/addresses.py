"""Telling a server's address from a file's path, and showing one without its password."""

import re

_URL = r"\s*[A-Za-z][\w+.:-]+://"
# libpq's other form. A mistyped one must not become a file named after its password.
_KEYWORDS = (
    r"(?is)\s*(host|hostaddr|port|dbname|user|service|passfile|options|ssl\w+|connect_timeout|application_name)\s*="
    r"|(.*[\s;])?password\s*="
)


def is_url(location: str) -> bool:
    return re.match(_URL, location) is not None


def is_server(location: str) -> bool:
    return is_url(location) or re.match(_KEYWORDS, location) is not None


def without_password(text: str) -> str:
    """Any text, less the passwords of the connection strings in it."""
    text = re.sub(r"(\w:/+[^:/@\s]*):.*@", r"\1:***@", text)
    text = re.sub(r"(?i)([?&]\w*password=)[^&\s]+", r"\1***", text)
    return re.sub(r"(?i)(?<![?&\w])(\w*password\s*=\s*)('(\\.|[^'\\])*'|(\\.|\S)+)", r"\1***", text)
