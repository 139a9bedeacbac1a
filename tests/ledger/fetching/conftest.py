from contextlib import ExitStack

import pytest

from ledger import open_ledger
from ledger.fetching import client
from tests.support.publishers import TOKEN, serving


@pytest.fixture(autouse=True)
def no_pauses(monkeypatch):
    monkeypatch.setattr(client, "PAUSES", (0, 0))


@pytest.fixture
def serve(monkeypatch):
    """Starts a server, in the place of a service if one is named."""
    with ExitStack() as stack:

        def start(service, answer, tls=None):
            server = stack.enter_context(serving(answer, tls))
            if service:
                monkeypatch.setenv(service.setting, server.url)
            return server

        yield start


@pytest.fixture
def token(monkeypatch):
    monkeypatch.setenv("LEDGER_INDEC_TOKEN", TOKEN)
    return {"LEDGER_INDEC_TOKEN": TOKEN}


@pytest.fixture
def ledger():
    with open_ledger() as opened:
        yield opened
