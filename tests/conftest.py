import gc
import os
import shutil
import socket
from pathlib import Path
from uuid import uuid4

import pytest
from hypothesis import HealthCheck, settings

import scenarios
from cli.translations.compiling import compile_if_newer
from ledger import open_ledger
from ledger.store import portable

FIXTURES = Path(__file__).with_name("fixtures")
LONGEST = ["test_workbook", "test_tables", "test_browser", "test_installing", "test_cache", "test_reading", "test_docs"]
LONGEST += ["test_report", "test_any_history", "test_diagnosis", "test_portfolio", "test_every_event", "test_wording"]

# No test reaches a publisher: each is at a port of this machine that is held, and on which nothing listens.
_CLOSED = socket.socket()
_CLOSED.bind(("127.0.0.1", 0))
for _name in ("LEDGER_INDEC_FILES_URL", "LEDGER_INDEC_API_URL", "LEDGER_BCRA_URL"):
    os.environ[_name] = f"http://127.0.0.1:{_CLOSED.getsockname()[1]}"
os.environ.pop("LEDGER_INDEC_TOKEN", None)
os.environ["no_proxy"] = ",".join(filter(None, ["127.0.0.1", os.environ.get("no_proxy") or os.environ.get("NO_PROXY")]))

pytest.register_assert_rewrite("tests.support")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--stress", action="store_true", help="run seeded tests at full size, and install from the index")


def pytest_configure():
    compile_if_newer()
    # Commands follow the system's language, and the tests must not.
    for name in ("LEDGER_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        os.environ.pop(name, None)
    os.environ["LANG"] = "C.UTF-8"
    # As the command does: most tests run it in this process.
    gc.set_threshold(200_000)


def pytest_unconfigure():
    _CLOSED.close()


def pytest_collection_modifyitems(items):
    """The longest files start first, so that no worker is left waiting for one at the end."""
    items.sort(key=lambda item: LONGEST.index(item.path.stem) if item.path.stem in LONGEST else len(LONGEST))
    gc.freeze()


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "cache" / uuid4().hex))


@pytest.fixture(scope="session")
def stored_examples(tmp_path_factory):
    path = tmp_path_factory.mktemp("examples") / "examples.db"
    with open_ledger(path, actor="tests") as ledger:
        ledger.import_folders(*map(scenarios.example_folder, scenarios.example_ids()))
    return path


@pytest.fixture
def examples(stored_examples, tmp_path):
    """Every example, in the ledger.db that commands find."""
    shutil.copy(stored_examples, tmp_path / "ledger.db")
    with open_ledger(tmp_path / "ledger.db") as ledger:
        yield ledger


@pytest.fixture
def small(tmp_path):
    """54 events, of four contracts and their indices, in the ledger.db that commands find."""
    shutil.copy(FIXTURES / "format-1.db", tmp_path / "ledger.db")


@pytest.fixture
def seal(db):
    """Puts the same events in `db`."""
    with open_ledger(db) as ledger:
        return portable.restore(ledger.journal, FIXTURES / "format-1.jsonl").seal


@pytest.fixture
def postgres():
    """The URL of a new, empty database."""
    server = os.environ.get("LEDGER_TEST_POSTGRES")
    if not server:
        pytest.skip("no PostgreSQL: set LEDGER_TEST_POSTGRES to a superuser's URL")
    import psycopg

    name = f"ledger_test_{uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        yield f"{server.rpartition('/')[0]}/{name}"
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(params=["sqlite", "postgres"])
def db(request, tmp_path):
    """Where to make a ledger, on each database."""
    return str(tmp_path / "store.db") if request.param == "sqlite" else request.getfixturevalue("postgres")
