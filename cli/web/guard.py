"""Keeps the workbench to the person who started it: other users of the machine, and other sites, get nothing."""

from hmac import compare_digest
from secrets import token_urlsafe
from urllib.parse import quote, urlencode

from flask import redirect, request
from werkzeug import Response

from ledger.wording import Text

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    # With no referrer at all, a browser would withhold the Origin of the workbench's own forms too.
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
}


class Barred(Exception):
    def __init__(self, reason: Text) -> None:
        self.reason = reason


def is_from_elsewhere() -> bool:
    """Whether another site's page made this request. Another port of this machine is another site."""
    own, headers = f"http://{request.host}", request.headers
    return headers.get("Origin", own) != own or headers.get("Sec-Fetch-Site", "none") not in ("same-origin", "none")


def this_page(asked: list[tuple[str, str]]) -> str:
    """With one leading slash, since two would name another site."""
    query = urlencode(asked)
    return "/" + quote(request.path.lstrip("/")) + (query and f"?{query}")


def _matches(given: str | None, secret: str | None) -> bool:
    return bool(given and secret and compare_digest(given.encode(errors="replace"), secret.encode()))


class Guard:
    def __init__(self, port: int) -> None:
        self.port, self.token = port, token_urlsafe(32)
        # For starting the browser, whose command line other users can read: it works once.
        self.ticket: str | None = token_urlsafe(32)
        # A browser keeps one set of cookies for all the ports of a host.
        self.cookie = f"ledger-{port}"
        endings = [f":{port}", *[""] * (port == 80)]
        self._hosts = {name + ending for name in ("127.0.0.1", "localhost") for ending in endings}

    def admit(self) -> Response | None:
        # Any other name is one that some site has pointed at this machine.
        if request.headers.get("Host", "").lower() not in self._hosts:
            raise Barred(Text("It answers only at the address that `ledger serve` printed, and under no other name."))
        reads = request.method in ("GET", "HEAD")
        if not reads and is_from_elsewhere():
            raise Barred(Text("Another site tried to send something to it. Nothing was stored."))
        if reads and _matches(request.args.get("token"), self.ticket):
            self.ticket = None
            return self._welcome()
        if reads and _matches(request.args.get("token"), self.token):
            return self._welcome()
        is_known = _matches(request.cookies.get(self.cookie), self.token)
        # The page that turns someone away needs its style sheet too.
        if request.endpoint not in ("static", "report_style") and not is_known:
            raise Barred(
                Text(
                    "Open the whole address that `ledger serve` printed when it started, then come back to this page. "
                    "That address changes each time, and needs cookies."
                )
            )
        return None

    def _welcome(self) -> Response:
        """Moves the token from the address, which people copy, to a cookie."""
        response = redirect(this_page([pair for pair in request.args.items(multi=True) if pair[0] != "token"]), 303)
        # Lax, so that a link in a report opens.
        response.set_cookie(self.cookie, self.token, httponly=True, samesite="Lax")
        return response

    @staticmethod
    def harden(response: Response) -> Response:
        response.headers.update(_HEADERS)
        response.headers.setdefault("Cache-Control", "no-store")
        return response
