import os
import shutil
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote, urlsplit

import pytest

from ledger import open_ledger
from tests.support.command import ROOT, answer, refusal, run
from tests.support.contracts import write_contract
from tests.support.storage import rows_of, verified

FIXTURE = ROOT / "tests/fixtures/format-1.jsonl"
GUARANTEE = ("record", "guarantee", "mensual", "--amount", 5)


@pytest.fixture
def server(postgres):
    with rows_of(postgres) as rows:
        yield rows


@pytest.fixture
def role(postgres, server):
    """A new role's name, and its address."""
    name = postgres.rpartition("/")[2]
    server.execute(f"CREATE ROLE {name} LOGIN PASSWORD 's3cr3t'")
    yield name, f"postgresql://{name}:s3cr3t@{postgres.partition('://')[2].rpartition('@')[2]}"
    server.execute(f"DROP OWNED BY {name} CASCADE")
    server.execute(f"DROP ROLE {name}")


def in_schema(url, schema):
    return f"{url}?options={quote(f'-csearch_path={schema}')}"


def ledgers(server):
    found = server.execute("SELECT schemaname FROM pg_tables WHERE tablename = 'ledger_meta' ORDER BY 1")
    return [schema for (schema,) in found]


def unused_port():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        return unused.getsockname()[1]


@pytest.mark.parametrize(
    "address",
    ["postgresql://ana:s3cr3t@{}:{}/x", "postgresql://ana@{}:{}/x?password=s3cr3t", "postgresql://ana:s3cr3t@x@{}:{}/x",
     "postgresql://ana:s3cr3t%zz@{}:{}/x", "postgresql://ana:s3cr3t/x@{}:{}/x", "mysql://ana:s3cr3t@{}:{}/x",
     "jdbc:postgresql://{}:{}/x?password=s3cr3t", "host={} port={} password=a&s3cr3t",
     "password = 'a\\' s3cr3t' host={} port={}", "Host={};Port={};Password=s3cr3t",
     "host={} port={} password=a s3cr3t"],
)  # fmt: skip
def test_a_server_that_is_down_or_a_bad_address_never_shows_the_password_or_makes_a_file(address, tmp_path):
    pytest.importorskip("psycopg", reason="the postgres extra is not installed")
    said = refusal("restore", FIXTURE, "--db", address.format("127.0.0.1", unused_port()))
    assert "s3cr3t" not in said
    assert "cannot connect" in said or "address" in said
    assert list(tmp_path.iterdir()) == []


def test_an_address_may_be_in_libpqs_keywords(postgres, tmp_path):
    from psycopg.conninfo import conninfo_to_dict, make_conninfo

    keywords = make_conninfo(**conninfo_to_dict(postgres))
    seal = answer("restore", FIXTURE, "--db", keywords)["seal"]
    assert verified(postgres).seal == seal
    assert len(answer("sql", "FROM contracts", "--db", keywords)) == 4
    assert list(tmp_path.iterdir()) == []


def test_a_role_that_may_only_select_runs_every_reading_command(postgres, server, role):
    run("restore", FIXTURE, "--db", postgres)
    (name, url), one = role, "mensual"
    commands = [("list",), ("log",), ("replay", one), ("audit",), ("compare", one), ("verify",), ("export", "out")]
    commands += [("explain", one, "--certificate", 1), ("diff", one, "--from", "2025-03-01"), ("sql", "FROM factors")]
    commands += [("project", "--to", "out.duckdb"), ("report", one, "--out", "out.html"), ("indices", "list")]
    server.execute(f"GRANT SELECT ON stored_events, ledger_meta TO {name}")
    said = [run(*command, "--db", url, status=int(command == ("audit",))) for command in commands]
    said.append(run(*GUARANTEE, "--db", url, status=2))
    assert "writing needs INSERT" in said[-1].stderr
    assert not any("s3cr3t" in done.stdout + done.stderr for done in said)
    server.execute(f"GRANT INSERT ON stored_events TO {name}")
    assert answer(*GUARANTEE, "--db", url)["stored"]


def test_a_role_with_a_schema_of_its_own_uses_the_ledger_that_the_server_finds(postgres, server, role, tmp_path):
    run("restore", FIXTURE, "--db", postgres)
    name, url = role
    server.execute(f"CREATE SCHEMA AUTHORIZATION {name}")
    server.execute(f"GRANT SELECT, INSERT ON stored_events, ledger_meta TO {name}")
    assert answer("audit", "--db", url, status=1) == answer("audit", "--db", postgres, status=1)
    run("import", write_contract(tmp_path / "obra"), "--db", url)
    assert ledgers(server) == ["public"] and verified(postgres).events == 55


@pytest.mark.parametrize("lacks", ["usage", "path"])
def test_a_ledger_out_of_a_roles_sight_is_neither_audited_clean_nor_forked(postgres, server, role, tmp_path, lacks):
    name, url = role
    server.execute(f"CREATE SCHEMA obras; CREATE SCHEMA AUTHORIZATION {name}")
    run("restore", FIXTURE, "--db", in_schema(postgres, "obras"))
    if lacks == "usage":
        url = in_schema(url, f"{name},obras")
    else:
        server.execute(f"GRANT USAGE ON SCHEMA obras TO {name}")
    folder = write_contract(tmp_path / "obra")
    for command in (("audit",), ("audit", folder), ("import", folder)):
        assert "there is one in schema obras" in refusal(*command, "--db", url)
    assert ledgers(server) == ["obras"]


def test_a_second_ledger_goes_in_the_schema_that_its_address_names_whatever_its_name(postgres, server, tmp_path):
    run("restore", FIXTURE, "--db", postgres)
    server.execute('CREATE SCHEMA "obras-publicas"')
    url = in_schema(postgres, '"obras-publicas"')
    run("import", write_contract(tmp_path / "obra"), "--db", url)
    assert (verified(url).events, verified(postgres).events) == (1, 54)
    assert ledgers(server) == ["obras-publicas", "public"]


@pytest.mark.parametrize("setting", ["standard_conforming_strings = off", "bytea_output = escape"])
def test_the_servers_way_with_backslashes_changes_no_byte(postgres, server, setting):
    server.execute(f"ALTER DATABASE {postgres.rpartition('/')[2]} SET {setting}")
    seal, note = answer("restore", FIXTURE, "--db", postgres)["seal"], 'C:\\obras\\ñ "a"'
    run(*GUARANTEE, "--note", note, "--db", postgres)
    assert verified(postgres, seal).events == 55
    assert note in [event["note"] for event in answer("log", "mensual", "--db", postgres)["events"]]


def test_a_ledger_is_restored_where_its_tables_were_dropped(postgres, server):
    seal = answer("restore", FIXTURE, "--db", postgres)["seal"]
    server.execute("DROP TABLE stored_events")
    assert "stored_events is gone" in refusal("audit", "--db", postgres)
    server.execute("DROP TABLE ledger_meta")
    run("restore", FIXTURE, "--db", postgres)
    assert verified(postgres).seal == seal


def test_a_server_lost_while_it_commits_is_not_called_a_refusal(postgres, server):
    run("restore", FIXTURE, "--db", postgres)
    server.execute("""CREATE FUNCTION hang_up() RETURNS trigger LANGUAGE plpgsql
                      AS $$ BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); RETURN NULL; END $$;
                      CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON stored_events INITIALLY DEFERRED
                      FOR EACH ROW EXECUTE FUNCTION hang_up()""")
    assert "may or may not be stored" in run(*GUARANTEE, "--db", postgres, status=74).stderr


@pytest.fixture
def pooled(postgres):
    """The same database through PgBouncer, whose clients take turns on two connections."""
    program = shutil.which("pgbouncer", path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
    if not program:
        pytest.skip("no PgBouncer")
    real, port = urlsplit(postgres), unused_port()
    login = f"host={real.hostname} port={real.port or 5432} user={real.username}"
    settings = f"""[databases]
{real.path[1:]} = {login} {f"password={real.password}" if real.password else ""}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 2
server_round_robin = 1
"""
    with TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        Path(folder, "pool.ini").write_text(settings)
        # It will not run as root.
        as_user = ["--user", "nobody"] if os.geteuid() == 0 else []
        with subprocess.Popen([program, "--quiet", *as_user, Path(folder, "pool.ini")]) as pooler:
            try:
                while pooler.poll() is None:
                    with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                        break
                    time.sleep(0.02)
                yield f"postgresql://{real.username}@127.0.0.1:{port}{real.path}"
            finally:
                pooler.kill()


def test_readers_and_writers_share_a_pooler_in_transaction_mode(pooled, postgres):
    def work(name):
        for number in range(4):
            with open_ledger(pooled, writable=False) as reader, open_ledger(pooled) as writer:
                assert len(reader.contracts()) == 4
                row = {"event": "guarantee", "date": "2025-06-01", "amount": "1", "ref": f"{name}/{number}"}
                writer.record("mensual", [row])

    run("restore", FIXTURE, "--db", pooled)
    with ThreadPoolExecutor(3) as threads:
        list(threads.map(work, "abc"))
    assert verified(pooled).events == verified(postgres).events == 54 + 12
