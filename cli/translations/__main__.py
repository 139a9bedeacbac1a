"""`make words`: brings es.po up to date with the source, compiles it, and lists what is left to translate."""

import sys

from babel.messages.catalog import Catalog
from babel.messages.pofile import write_po

from cli.translations.checking import faults
from cli.translations.compiling import SOURCE, compile_catalogue, read_catalogue
from cli.translations.extracting import extract

# Babel's own has dates.
_HEADER = r"""# The Spanish of ledger. Keep each {field} as it is. See "Wording" in docs/architecture.md.
msgid ""
msgstr ""
"Project-Id-Version: obra-ledger\n"
"Language: es_AR\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"

"""


def write_catalogue(catalogue: Catalog) -> None:
    """In the order of the English and unwrapped, so that several people's changes merge."""
    ordered = Catalog()
    for message in sorted(catalogue, key=lambda one: (one.id, one.context or "")):
        if message.id:
            # Poedit would refuse the fields' styles as Python's formats.
            message.flags &= {"fuzzy"}
            message.locations.sort()
            ordered[message.id] = message
    with SOURCE.open("wb") as file:
        file.write(_HEADER.encode())
        write_po(file, ordered, width=0, omit_header=True, include_lineno=False)


def main() -> int:
    catalogue = read_catalogue()
    catalogue.update(extract())
    write_catalogue(catalogue)
    compile_catalogue()
    found = list(faults(catalogue))
    for fault in found:
        print(f"{SOURCE.name}: {fault}", file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
