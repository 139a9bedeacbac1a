"""What a document is made of. Its text is final, as in a view, whose headings, paragraphs and tables it takes."""

import re
from collections.abc import Sequence

from msgspec import Struct

from ledger import __version__
from projections.reports.page.drawing import Chart
from projections.views.blocks import Block

# At the foot of every page. It is how a document is known for ours.
MAKER = f"ledger {__version__}"
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class Subheading(Struct):
    """Under a `Heading`, which is level 1."""

    text: str
    level: int = 2


class Facts(Struct):
    """Labels beside words."""

    rows: Sequence[tuple[str, str]]


class Reply(Struct):
    """A box left empty, to write in."""

    label: str


class Observation(Struct):
    number: int
    title: str
    facts: Facts
    reply: Reply | None = None

    @property
    def heading(self) -> Subheading:
        return Subheading(f"{self.number}. {self.title}", 3)


class Signatures(Struct):
    """A line for each signer. They stay on one page with what comes just before them."""

    signers: Sequence[str]
    caption: str


class Charts(Struct):
    """Only the page draws them, so they must show nothing that the tables lack."""

    charts: Sequence[Chart]


class NewPage(Struct):
    """What follows starts a page."""


# A paragraph's tone may also be "right", for a dateline, or "banner", for a notice in a box.
Part = Block | Subheading | Facts | Reply | Observation | Signatures | Charts | NewPage


class Document(Struct):
    title: str
    # At the head of every page.
    header: str
    parts: Sequence[Part]
    # At the foot of every page, before the product's version and the page's number.
    footer: str = ""
    # What stands above the title.
    above: Sequence[Part] = ()

    @property
    def foot(self) -> str:
        return f"{self.footer} · {MAKER}" if self.footer else MAKER

    @property
    def head(self) -> str:
        """A margin has room for two lines."""
        line = " ".join(self.header.split())
        return line if len(line) <= 200 else line[:199] + "…"


def harmless(text: str) -> str:
    """Without the characters that XML refuses, or that would hide or reorder others."""
    return _CONTROLS.sub("\ufffd", text)
