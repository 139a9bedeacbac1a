"""One request: its language, the day and the point of the log that it asks about, and the addresses that keep them."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import date, datetime
from functools import cached_property

from duckdb import DuckDBPyConnection
from flask import g, render_template, request, url_for

from cli.session import parsed, point
from cli.web.guard import this_page
from cli.web.shelf import Desk
from cli.web.workbench import Workbench
from ledger.intake.reading import dates
from ledger.store.journal import Snapshot
from ledger.wording import LANGUAGES, Language, speaking
from projections.sql.tables import caveats_of

_TIME = ("as_of", "known_at")


class Visit:
    def __init__(self, workbench: Workbench) -> None:
        self.workbench = workbench
        self.chosen_language = next((code for code in LANGUAGES if code == self.asked("lang").lower()), None)
        self.say = Language(self.chosen_language or workbench.language)
        self.held, self._lent = ExitStack(), ExitStack()
        self.held.enter_context(speaking(self.say.code))
        self.held.enter_context(self._lent)
        # What every page shows around its own part, even a refusal: the ledger's notices, and a contract's.
        self.around: dict[str, object] = dict.fromkeys(("ledger", "extract", "position", "frame", "notice", "left_out"))

    @staticmethod
    def asked(name: str) -> str:
        return request.args.get(name, "").strip()

    @cached_property
    def as_of(self) -> date:
        typed = self.asked("as_of")
        return parsed(dates.day, typed, self.say("As of")) if typed else date.today()

    @cached_property
    def known_at(self) -> int | datetime | None:
        typed = self.asked("known_at")
        return parsed(point, typed, self.say("As known at")) if typed else None

    @property
    def is_today(self) -> bool:
        return self.as_of == date.today()

    @property
    def is_present(self) -> bool:
        """Whether the page shows the ledger that a form would write to."""
        return self.is_today and self.around["position"] == self.around.get("head")

    @cached_property
    def desk(self) -> Desk:
        desk = self._lent.enter_context(self.workbench.shelf.desk())
        self.around |= {"ledger": desk.kind, "extract": desk.ledger.journal.extract is not None}
        return desk

    def saw(self, position: int) -> None:
        """The page now has an address that will always show the same."""
        self.around |= {"position": position, "day": self.as_of, "head": self.desk.ledger.journal.head()}

    def log(self) -> Snapshot:
        log = self.desk.ledger.known_at(self.known_at)
        self.saw(log.position)
        return log

    @contextmanager
    def tables(self) -> Iterator[DuckDBPyConnection]:
        log = self.log()
        stamp = self.desk.stamp(log)
        # Whoever builds the tables can use this desk.
        self._lent.close()
        del self.desk
        with self.workbench.projector.tables(stamp, log.position, self.as_of) as connection:
            self.around |= caveats_of(connection)._asdict()
            yield connection

    def to(self, endpoint: str, **values: object) -> str:
        """Another page, in this language."""
        return url_for(endpoint, **values, lang=self.chosen_language)  # type: ignore[arg-type]

    def link(self, endpoint: str, **values: object) -> str:
        """Another page, in this language and at this time."""
        return self.to(endpoint, **{name: self.asked(name) or None for name in _TIME} | values)

    def kept(self, *without: str) -> list[tuple[str, str]]:
        """What was asked, for a form to ask again."""
        return [(name, value) for name, value in request.args.items(multi=True) if value and name not in without]

    def here(self, **changes: object) -> str:
        """This page, with something else asked. None takes a question away."""
        changed = [(name, str(value)) for name, value in changes.items() if value is not None]
        return this_page([*self.kept("token", *changes), *changed])

    def page(self, template: str, **values: object) -> str:
        return render_template(template, visit=self, say=self.say, **self.around | values)


def current() -> Visit:
    visit: Visit = g.visit
    return visit
