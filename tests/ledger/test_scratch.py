"""A command that is stopped leaves none of a ledger's data in the temporary folder."""

import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from ledger.scratch import owned_folder
from tests.support.command import environment, run, unprivileged

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and permissions")
# The signal comes as the command opens a second file in its temporary folder.
STOPPED = """if True:
    import os, signal, sys
    from cli import start

    number, opened = int(sys.argv.pop(1)), []

    def stop(event, arguments):
        if event == "open" and str(arguments[0]).startswith(os.path.join(os.environ["TMPDIR"], "ledger-")):
            opened.append(arguments[0])
            if len(opened) == 2:
                signal.raise_signal(number)

    sys.addaudithook(stop)
    start.main()"""
COMMANDS = {
    "a workbook": ["report", "mensual", "--out", "informe.xlsx"],
    "a contract's copy": ["new", "obra", "--from", "mensual", "--tables", "csv"],
    "a ledger that cannot be written": ["verify", "--db", "media/ledger.db"],
}


@pytest.fixture
def temporary(small, tmp_path, monkeypatch):
    """With a ledger that was left in WAL mode on read-only media, which is read from a copy."""
    Path("media").mkdir()
    with closing(sqlite3.connect("ledger.db")) as other:
        other.execute("PRAGMA journal_mode = WAL").fetchall()
        other.execute("PRAGMA user_version = 0").fetchall()
        for name in ("ledger.db", "ledger.db-wal"):
            Path(shutil.copy(name, "media")).chmod(0o444)
    Path("media").chmod(0o555)
    Path("temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    yield tmp_path / "temporary"
    (tmp_path / "media").chmod(0o755)


def stopped(command, number, temporary):
    program = [sys.executable, "-c", STOPPED, str(number.value), *COMMANDS[command]]
    return subprocess.run(program, env=environment(TMPDIR=str(temporary)), check=False, **unprivileged()).returncode


@posix_only
@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_nothing(temporary, command, name):
    assert stopped(command, signal.Signals[name], temporary) == 128 + signal.Signals[name]
    assert list(temporary.iterdir()) == []


@posix_only
@pytest.mark.parametrize("command", COMMANDS)
def test_what_a_killed_command_left_goes_with_the_next_that_needs_a_folder(temporary, command):
    assert stopped(command, signal.SIGKILL, temporary) == -signal.SIGKILL
    assert list(temporary.glob("*/*"))
    run(*COMMANDS["a workbook"])
    assert list(temporary.iterdir()) == []


def test_only_the_folders_of_our_ended_processes_are_removed(tmp_path):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as other:
        theirs, foreign = tmp_path / f"ledger-upload-{other.pid}-x", tmp_path / "ledger-notes"
        theirs.mkdir()
        foreign.mkdir()
        with owned_folder("first", tmp_path) as first, owned_folder("second", tmp_path):
            assert Path(first).exists() and theirs.exists()
        other.communicate(b"\n")
    with owned_folder("third", tmp_path):
        assert foreign.exists() and not theirs.exists()
