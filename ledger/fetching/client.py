"""The one place that reaches the network: a GET, bounded in size, in time and in tries."""

import re
import ssl
from collections.abc import Callable, Mapping
from datetime import datetime
from threading import Timer
from time import sleep

import httpx
import truststore

from ledger.domain import limits
from ledger.errors import Refused, excerpt
from ledger.fetching.services import TOKEN
from ledger.intake.publishers.replies import Reply
from ledger.version import __version__
from ledger.wording import tr

MOST_BYTES = limits.FILE_BYTES
SILENCE_SECONDS: float = 30
REPLY_SECONDS: float = 180
# One before each try but the first.
PAUSES: tuple[float, ...] = (1, 3)
LONGEST_PAUSE = 60
_REDIRECTS = 5
_PASSING = (408, 429, 500, 502, 503, 504)
_LOOPBACK = ("127.0.0.1", "::1", "localhost")
_PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*<")

Progress = Callable[[int, int], None]


class Moved(Refused):
    """The data are not at their address."""


class BadRequest(Refused):
    """The server does not take the query."""


_REFUSALS: Mapping[int, type[Refused]] = {400: BadRequest, 404: Moved, 410: Moved}


class _Passing(Exception):
    """A fault that another try may not meet."""

    def __init__(self, cause: str, pause: int = 0) -> None:
        self.cause, self.pause = cause, pause


class Client:
    def __init__(self, address: str, token: str | None = None, headers: Mapping[str, str] | None = None) -> None:
        self.address, self._token = address, token
        self._headers = {"User-Agent": f"obra-ledger/{__version__}", **(headers or {})}
        self._tls = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        # A proxy could read a token that TLS does not cover.
        self._uses_proxy = not token or address.lower().startswith("https:")
        if token:
            self._check_token(token)
            self._headers["Authorization"] = f"Bearer {token}"

    def _check_token(self, token: str) -> None:
        if not re.fullmatch(r"[\w.~+/=-]+", token, re.ASCII):
            raise Refused(tr("it holds something that no token does"), tr("Paste it alone, with no quotes."), TOKEN)
        if not self._uses_proxy and self.request().url.host not in _LOOPBACK:
            cause = tr("the token would travel unencrypted")
            raise Refused(cause, tr("Use an address that starts with https."), self.address)

    def request(self, file: str = "", query: Mapping[str, str | int] | None = None) -> httpx.Request:
        try:
            return httpx.Request("GET", self.address + file, params=query, headers=self._headers)
        except httpx.InvalidURL:
            raise Refused(tr("it is not a valid address"), tr("Correct it."), self.address) from None

    def get(
        self, file: str = "", query: Mapping[str, str | int] | None = None, progress: Progress | None = None
    ) -> Reply:
        request, pauses = self.request(file, query), list(PAUSES)
        while True:
            try:
                return self._try(request, progress)
            except _Passing as fault:
                if not pauses or fault.pause > LONGEST_PAUSE:
                    remedy = tr("Check the connection and the proxy, and try again later.")
                    raise Refused(fault.cause, remedy, _place(request)) from None
                sleep(max(pauses.pop(0), fault.pause))

    def _try(self, request: httpx.Request, progress: Progress | None) -> Reply:
        try:
            http = httpx.Client(verify=self._tls, trust_env=self._uses_proxy)
        except (ValueError, ImportError, httpx.InvalidURL):
            remedy = tr("Give HTTPS_PROXY the address of an HTTP proxy.")
            raise Refused(tr("the system's proxy setting cannot be used"), remedy) from None
        request.extensions["timeout"] = httpx.Timeout(SILENCE_SECONDS).as_dict()
        # The library bounds each silence, which a reply that trickles in never reaches.
        deadline = Timer(REPLY_SECONDS, http.close)
        with http:
            deadline.start()
            try:
                return self._follow(http, request, progress)
            except (httpx.RequestError, httpx.InvalidURL, RuntimeError, OSError) as error:
                raise self._fault(error, request, is_late=http.is_closed) from None
            finally:
                deadline.cancel()

    def _fault(self, error: Exception, request: httpx.Request, *, is_late: bool) -> Exception:
        reason = self._without_token(str(error))[:200]
        if is_late or isinstance(error, (httpx.ReadTimeout, httpx.WriteTimeout)):
            return _Passing(tr("the reply took too long"))
        if _is_about_a_certificate(error):
            cause = tr("the server's certificate is not trusted ({reason})", reason=reason)
            remedy = tr("If your office inspects its traffic, add its certificate to the system's.")
            return Refused(cause, remedy, _place(request))
        if isinstance(error, (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError)):
            return _Passing(tr("there is no connection to the server ({reason})", reason=reason))
        return _Passing(tr("the reply was cut short or garbled ({reason})", reason=reason))

    def _follow(self, http: httpx.Client, first: httpx.Request, progress: Progress | None) -> Reply:
        request = first
        for _ in range(_REDIRECTS + 1):
            response = http.send(request, stream=True)
            try:
                if response.next_request is None:
                    return self._reply(response, progress, _place(first))
            finally:
                response.close()
            self._check_redirect(request.url, response.next_request.url, _place(first))
            request = response.next_request
        raise Refused(tr("the server redirects without end"), tr("Try again later."), _place(first))

    def _check_redirect(self, here: httpx.URL, there: httpx.URL, place: str) -> None:
        if self._token and (here.scheme, here.netloc) != (there.scheme, there.netloc):
            cause = tr("the server redirects to another host, to which the token is not sent")
            raise Refused(cause, tr("The service may have changed."), place)
        if there.scheme not in (here.scheme, "https"):
            cause = tr("the server redirects to an address that is not secure")
            raise Refused(cause, tr("The service may have changed."), place)

    def _reply(self, response: httpx.Response, progress: Progress | None, place: str) -> Reply:
        status = response.status_code
        if status in _PASSING:
            asked = re.fullmatch("[0-9]{1,9}", response.headers.get("Retry-After", ""))
            cause = tr("the server is busy or out of order (status {status})", status=status)
            raise _Passing(cause, int(asked[0]) if asked else 0)
        if self._token and status in (401, 403):
            cause = tr("INDEC does not accept the token, which may have expired (status {status})", status=status)
            remedy = tr(
                "Make a new one in your profile at INDEC's API, or give --source indec-files, which needs none."
            )
            raise Refused(cause, remedy, TOKEN)
        content = _content(response, progress, place)
        if status not in (200, 206) or (status == 206 and "Prefer" not in self._headers):
            said = excerpt(" ".join(self._without_token(content.decode(errors="replace")).split()), 200)
            cause = tr("the server answered with status {status}: {said}", status=status, said=said)
            raise _REFUSALS.get(status, Refused)(cause, tr("The service may have changed."), place)
        if _PAGE.match(content):
            cause = tr("the server sent a web page in place of the data")
            raise Moved(cause, tr("The file may have moved, or a proxy may want you to sign in."), place)
        # With no stated length, a text that was cut would pass for a whole one.
        is_measured = "Content-Length" in response.headers or "Transfer-Encoding" in response.headers
        if not content or (place.endswith(".csv") and not is_measured and not content.endswith(b"\n")):
            raise _Passing(tr("the reply is empty, or stops in the middle of a line"))
        address = self._without_token(str(response.url.copy_with(userinfo=b"")))[: limits.TEXT_LENGTH]
        now = datetime.now().astimezone().replace(microsecond=0)
        return Reply(address, now, content, response.headers.get("Content-Range", ""), self._without_token)

    def _without_token(self, text: str) -> str:
        return text.replace(self._token, "…") if self._token else text


def _content(response: httpx.Response, progress: Progress | None, place: str) -> bytes:
    content, stated = bytearray(), int(response.headers.get("Content-Length", 0))
    for chunk in response.iter_bytes():
        content += chunk
        if max(len(content), stated) > MOST_BYTES:
            cause = tr("the reply is past the limit of {limit} MB", limit=MOST_BYTES // 2**20)
            raise Refused(cause, tr("The service may have changed."), place)
        if progress and stated:
            progress(response.num_bytes_downloaded, stated)
    return bytes(content)


def _place(request: httpx.Request) -> str:
    return str(request.url).partition("?")[0]


def _is_about_a_certificate(error: BaseException | None) -> bool:
    while error and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return error is not None
