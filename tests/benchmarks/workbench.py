"""What one step in time costs the workbench's server. `speed.py` sets it against the import floor."""

import html
import re
import shutil
import statistics
import subprocess
import sys
import time
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

LEDGER = shutil.which("ledger", path=Path(sys.executable).parent)
_NEXT = re.compile(r'id="next"[^>]* href="([^"]*)"')


def _steps(address):
    parts = urlsplit(address)
    with closing(HTTPConnection(parts.netloc)) as connection:
        connection.request("GET", f"/?{parts.query}")
        with connection.getresponse() as welcome:
            welcome.read()
            cookie = {"Cookie": welcome.headers["Set-Cookie"].partition(";")[0]}

        def fetch(path):
            started = time.perf_counter()
            connection.request("GET", path, headers=cookie)
            response = connection.getresponse()
            page = response.read().decode()
            assert response.status == 200 and 'id="balance"' in page
            return page, time.perf_counter() - started

        page, _ = fetch("/contracts/contract-620?as_of=2025-02-17")
        by_day = {}
        while following := _NEXT.search(page):
            path = html.unescape(following[1])
            page, seconds = fetch(path)
            by_day.setdefault(re.search(r"as_of=([\d-]+)", path)[1], seconds)
        return list(by_day.values())


def step_times(folder):
    """Seconds for each whole page, over HTTP, from a new server on the ledger, or the examples, of a folder.

    It opens the contract on the day of signing, then follows "next event" to the end. Only the first step into each
    day counts, so the server has never been asked for that day before.
    """
    command = [LEDGER, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            return _steps(server.stdout.readline().strip())
        finally:
            server.terminate()


def one_step(folder):
    """The median of one walk through the contract, in seconds."""
    return statistics.median(step_times(folder))


if __name__ == "__main__":
    times = step_times(".")
    print(f"{len(times)} days: median {statistics.median(times):.3f} s, slowest {max(times):.3f} s")
