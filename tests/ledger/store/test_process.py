"""What the exit status promises when the output fails or a signal comes, with the installed command."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pytest

from ledger import open_ledger
from tests.support.command import LEDGER, ROOT, answer, environment, refusal, run
from tests.support.contracts import write_contract
from tests.support.storage import add_work_for_processes, needs_workers, verified, wait_until

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full, signals and bytes in file names")
FIXTURE = ROOT / "tests/fixtures/format-1.jsonl"
ENDLESS = "SELECT sum(hash(a.range + b.range)) FROM range(10000000) a, range(10000000) b"


def test_a_write_whose_answer_is_lost_says_that_it_was_stored(db, seal):
    with Path("/dev/full").open("w") as full:
        said = run("record", "guarantee", "mensual", "--amount", 5, "--db", db, stdout=full, status=74).stderr
    assert "cut short" in said and "were stored" in said
    assert verified(db).events == 55


@pytest.mark.parametrize("command", [("replay", "mensual"), ("--help",)])
def test_a_closed_pipe_is_not_taken_for_an_audit_error(command):
    run("restore", FIXTURE)
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as pipe:
        assert run(*command, stdout=pipe, status=141).stderr == ""


def test_unbuffered_output_that_is_cut_short_does_not_exit_0():
    import resource

    run("restore", FIXTURE)
    limited = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))}
    with Path("out.txt").open("w") as out:
        env = {"PYTHONUNBUFFERED": "1", "PYTHONDONTWRITEBYTECODE": "1"}
        assert "cut short" in run("log", stdout=out, env=env, status=74, **limited).stderr


def test_a_warning_that_cannot_be_given_changes_no_status():
    with Path("/dev/full").open("w") as full:
        run("list", "--db", "absent.db", stderr=full, status=2)


@contextmanager
def started(*arguments, scratch):
    scratch.mkdir()
    with psutil.Popen([LEDGER, *arguments], env=environment(TMPDIR=str(scratch)), stderr=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def test_a_query_stops_at_ctrl_c_or_at_its_time_limit(tmp_path):
    run("restore", FIXTURE)
    assert "stopped at its limit of 0.1 seconds" in refusal("sql", ENDLESS, "--time-limit", 0.1)
    with started("sql", ENDLESS, scratch=tmp_path / "scratch") as process:
        wait_until(lambda: any(file.path.endswith("tables.duckdb") for file in process.open_files()))
        before = process.cpu_times().user
        wait_until(lambda: process.cpu_times().user > before + 0.4)
        process.send_signal(signal.SIGINT)
        assert (process.wait(20), process.stderr.read()) == (130, b"")
    assert list((tmp_path / "scratch").iterdir()) == []


def test_a_signal_that_comes_during_a_finaliser_is_not_lost():
    program = """if True:
        import signal, time
        from cli import start

        class Finalised:
            def __del__(self):
                signal.raise_signal(signal.SIGTERM)

        def run():
            Finalised()
            for _ in range(1000):
                time.sleep(0.01)
            return 0

        start._run = run
        start.main()"""
    assert subprocess.run([sys.executable, "-c", program], env=environment(), check=False).returncode == 143


@pytest.mark.parametrize(
    ("started_by", "options"),
    [pytest.param("multiprocessing.process.BaseProcess", ["--fresh"], marks=needs_workers), ("threading.Thread", [])],
    ids=["a worker", "the query"],
)
def test_a_signal_that_comes_as_work_is_handed_over_still_ends_the_command(started_by, options):
    program = f"""if True:
        import multiprocessing.process, signal, threading
        from cli import start

        def then_signalled(self, start={started_by}.start):
            start(self)
            if not isinstance(self, threading.Timer):
                signal.raise_signal(signal.SIGTERM)

        {started_by}.start = then_signalled
        start.main()"""
    with open_ledger("ledger.db") as ledger:
        add_work_for_processes(ledger)
    if not options:
        run("sql", "SELECT 1")
    command = [sys.executable, "-c", program, "sql", ENDLESS, *options]
    done = subprocess.run(command, env=environment(), capture_output=True, timeout=20, check=False)
    assert (done.returncode, done.stderr) == (143, b"")


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@needs_workers
def test_workers_end_with_the_command(tmp_path):
    with open_ledger("ledger.db") as ledger:
        add_work_for_processes(ledger)
    for number in (signal.SIGTERM, signal.SIGKILL):
        with started("sql", "--fresh", ENDLESS, scratch=tmp_path / number.name) as process:
            workers = wait_until(process.children)
            process.send_signal(number)
            status = process.wait(20)
        try:
            wait_until(lambda workers=workers: all(map(has_ended, workers)))
        finally:
            for worker in workers:
                with suppress(psutil.NoSuchProcess):
                    worker.kill()
        assert status == (143 if number == signal.SIGTERM else -number)
    assert list((tmp_path / "SIGTERM").iterdir()) == []


def test_names_in_windows_1252_work_wherever_a_path_goes(tmp_path):
    folder = tmp_path / os.fsdecode("año".encode("cp1252"))
    write_contract(folder, "2025-02-01 guarantee amount=5")
    (folder / "events.csv").rename(folder / os.fsdecode("events señal.csv".encode("cp1252")))
    db = ("--db", folder.with_suffix(".db"))
    run("import", folder, *db)
    assert answer("sql", "SELECT contract FROM contracts", *db) == [{"contract": "obra"}]
    run("project", "--to", folder.with_suffix(".duckdb"), "--parquet", folder / folder.name, *db)
    run("report", "obra", "--out", folder.with_suffix(".html"), *db)
    run("export", folder.with_suffix(".jsonl"), *db)
    run("restore", folder.with_suffix(".jsonl"), "--db", folder / "copy.db")
    assert "there is no contract" in refusal("replay", folder.name + "s", *db)
