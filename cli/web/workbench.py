"""All that outlives a request."""

from cli.web.projected import Projector
from cli.web.shelf import Shelf
from cli.web.uploads import Uploads


class Workbench:
    def __init__(self, shelf: Shelf, language: str) -> None:
        self.shelf, self.language = shelf, language
        self.projector, self.uploads = Projector(shelf), Uploads()

    def close(self) -> None:
        self.projector.close()
        self.uploads.close()
        self.shelf.close()
