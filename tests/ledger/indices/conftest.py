import pytest

from ledger import open_ledger


@pytest.fixture
def ledger():
    with open_ledger() as opened:
        yield opened
