import pytest

from tests.support.workbench import workbench


@pytest.fixture(scope="session")
def stored(stored_examples):
    """On a ledger of every example, for tests that store nothing."""
    with workbench(stored_examples) as client:
        yield client


@pytest.fixture
def own(tmp_path):
    """On a ledger that is yet to be made."""
    with workbench(tmp_path / "own.db") as client:
        yield client
