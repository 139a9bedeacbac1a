"""From a form to its preview, and from that very preview to a write."""

import json
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from hashlib import sha256

from flask import redirect, request
from flask.typing import ResponseReturnValue
from msgspec import Struct, field

from cli.web.forms.form import Form, for_a_page
from cli.web.visit import Visit, current
from ledger import Ledger
from ledger.domain.entries import Log
from ledger.domain.history import History, load_history
from ledger.errors import Refused
from ledger.intake.report import Note
from projections.answers.effects import Change
from projections.answers.findings import FindingRow
from projections.answers.headings import examples_notice
from projections.texts.labels import LABELS_APART
from projections.views.blocks import Block, Column, Table, cell

# Given the log before and after a write, while it can still be called off.
Confirm = Callable[[Log, Log], None]


class Stale(Exception):
    """The ledger or the form is not as it was when the preview was shown."""


class Preview(Struct):
    # The end of the log that it was worked out on.
    position: int
    blocks: list[Block]
    warnings: Sequence[str] = ()
    # Why it would store nothing.
    needless: str = ""
    raised: list[FindingRow] = field(default_factory=list)
    changed: list[tuple[FindingRow, FindingRow]] = field(default_factory=list)
    cleared: list[FindingRow] = field(default_factory=list)
    # The day that it was worked out for, if that is after today.
    ahead: date | None = None

    @property
    def has_errors(self) -> bool:
        return any(one["severity"] == "error" for one in (*self.raised, *(now for _, now in self.changed)))

    def is_as_of(self, day: date) -> None:
        self.ahead = day if day > date.today() else None

    def add(self, change: Change) -> None:
        say = current().say
        moved = change.moved().items()
        rows = [[say(LABELS_APART[key]), *(cell(say, key, one) for one in pair)] for key, pair in moved]
        columns = [Column(say("Figure"), wraps=True), Column(say("Before"), True), Column(say("After"), True)]
        self.blocks.append(Table(columns, rows))
        self.raised, self.changed, self.cleared = change.findings()
        self.is_as_of(change.now.as_of)


def warnings_of(form: Form, notes: Iterable[str]) -> list[str]:
    labels, said = form.labels(), []
    for note in notes:
        where, text = (note.where, note.text) if isinstance(note, Note) else ("", note)
        clauses = "; ".join(filter(for_a_page, text.split("; ")))
        said.append(": ".join(filter(None, [labels.get(form.field_at(where, labels)), clauses or text])))
    return list(dict.fromkeys(said))


def current_history(visit: Visit, contract: str) -> History:
    """A form is always about the ledger as it is now."""
    history = load_history(visit.desk.ledger.known_at(), contract)
    visit.around["notice"] = examples_notice([contract] if history.terms.example else [])
    return history


def require_own_ledger(visit: Visit) -> None:
    if visit.desk.kind != "stored":
        raise Refused(
            visit.say("there is no ledger of your own yet, and the examples cannot be changed"),
            visit.say("Import a contract, or enter a new one."),
        )


def _fingerprint(form: Form, position: int) -> str:
    typed = sorted((name, value) for name, value in form.values.items() if value)
    return sha256(json.dumps([request.path, position, typed]).encode()).hexdigest()


def submit(
    form: Form,
    preview: Callable[[], Preview],
    store: Callable[[Ledger, Confirm], str],
    page: Callable[..., str],
    *,
    creates_ledger: bool = False,
) -> ResponseReturnValue:
    """`store` gives the address to go on to. A write that adds nothing is a retry, and is never stale."""
    visit, stale = current(), False

    def confirm(before: Log, after: Log) -> None:
        if after.position != before.position and request.form.get("seen") != _fingerprint(form, before.position):
            raise Stale

    try:
        if request.form.get("do") == "store":
            if not creates_ledger:
                require_own_ledger(visit)
            try:
                with visit.workbench.shelf.writer() as ledger:
                    return redirect(store(ledger, confirm), 303)
            except Stale:
                stale = True
        shown = preview()
    except Refused as refusal:
        form.mark(refusal.problems)
        return page(), 422
    can_store = not shown.needless and (creates_ledger or visit.desk.kind == "stored")
    seen = _fingerprint(form, shown.position) if can_store else None
    return page(preview=shown, seen=seen, stale=stale), 409 if stale else 200
