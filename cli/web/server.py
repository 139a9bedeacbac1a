"""The workbench on a loopback port."""

import errno
import logging
import mimetypes
import socket
from typing import Any, Self

from waitress import wasyncore
from waitress.server import create_server

from cli.web.app import create_app
from cli.web.guard import Guard
from cli.web.shelf import Shelf
from cli.web.workbench import Workbench
from ledger.errors import Refused
from ledger.wording import tr

LOOPBACK = "127.0.0.1"
# The same each day, so that an address pasted into a report still leads somewhere.
USUAL_PORT = 8620
# A browser opens six connections to a host, and queries keep two of these busy.
_THREADS = 8
# Python takes these from the Windows registry, which may call them plain text. Browsers then refuse them.
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def _listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listen(0)
        if error.errno == errno.EADDRINUSE:
            cause = tr("port {port} is in use, perhaps by another `ledger serve`", port=port)
        else:
            cause = tr("port {port} cannot be used ({reason})", port=port, reason=error.strerror)
        raise Refused(cause, tr("Name another, or 0 for any that is free."), "--port") from None


class Server:
    def __init__(self, shelf: Shelf, language: str, port: int | None) -> None:
        # A ledger that cannot be read is refused here, as by any command.
        with shelf.desk():
            listening = _listen(port)
        self.guard = Guard(listening.getsockname()[1])
        entrance = f"http://{LOOPBACK}:{self.guard.port}/?token="
        self.address, self.address_for_once = f"{entrance}{self.guard.token}", f"{entrance}{self.guard.ticket}"
        self.workbench = Workbench(shelf, language)
        for ending, kind in _TYPES.items():
            mimetypes.add_type(kind, ending)
        # It would warn whenever a request has to wait for a thread.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        app = create_app(self.workbench, self.guard)
        self._channels: dict[int, Any] = {}
        # Only by reading ahead does it notice that a page was closed while its query ran.
        self._waitress = create_server(
            app, self._channels, sockets=[listening], ident="ledger", threads=_THREADS, channel_request_lookahead=1
        )

    def run(self) -> None:
        """Until Ctrl-C. Waitress's own `run` would then wait for the queries, which nothing has yet stopped."""
        wasyncore.loop(timeout=1, map=self._channels)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self.workbench.queries.close()
            requests = self._waitress.task_dispatcher
            requests.shutdown()
            # A request that is still running would fail on a closed socket. It ends with the process.
            if not requests.threads:
                self._waitress.close()
        finally:
            self.workbench.close()
