"""All that outlives a request."""

from cli.web.projected import Projector
from cli.web.query_runner import QueryRunner
from cli.web.shelf import Shelf
from cli.web.uploads import Uploads
from ledger.scratch import remove_abandoned


class Workbench:
    def __init__(self, shelf: Shelf, language: str) -> None:
        remove_abandoned()
        self.shelf, self.language = shelf, language
        self.projector, self.queries, self.uploads = Projector(shelf), QueryRunner(), Uploads()

    def close(self) -> None:
        # The user's files go first, in case there is no time for the rest.
        self.uploads.close()
        self.queries.close()
        self.projector.close()
        self.shelf.close()
