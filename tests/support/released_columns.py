"""The columns of every CSV output and SQL table. Run with a release's Python, it prints that release's."""

import csv
import io
import json
import shlex
import shutil
from contextlib import chdir, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

from cli.main import run

FIXTURES = Path(__file__).parents[1] / "fixtures"
# One of each method.
CONTRACTS = ("contract-620", "lomas-05-17", "municipal-veredas")
PARTS = ("certificates", "timeline", "balance", "account", "term", "factors", "redeterminations", "items")
PARTS += ("definitive", "guarantee", "guarantee_history")
# In this order, on one new ledger.
COMMANDS = [
    "import --example contract-620 --dry-run",
    "import " + " ".join(f"--example {one}" for one in (*CONTRACTS, "audit-exercise")),
    *(f"replay {one} --table {part}" for one in CONTRACTS for part in PARTS),
    *(f"{command} {one}" for one in (*CONTRACTS, "audit-exercise") for command in ("account", "audit")),
    "audit",
    "list",
    "log",
    "log contract-620",
    "log --db every-event.db",
    "regimes",
    "compare contract-620 --rule vintage=latest",
    "diff contract-620 --from 2025-08-31 --to 2025-09-30",
    "explain contract-620 --certificate 5",
    "report contract-620 --out report.html",
    "indices import values.csv --published 2020-02-20",
    "indices list",
    "indices find cemento",
    "indices show icc:a",
    "indices missing contract-620 --as-of 2025-06-12",
    "calendar add 2027-03-22 --reason Puente",
    "calendar remove 2027-03-22 --reason Error",
    "calendar list --year 2025",
    "calendar list --changes",
    "sql",
    "project --to tables.duckdb",
    "verify",
    "export copy.jsonl",
    "restore copy.jsonl --db restored.db",
    "record guarantee contract-620 --amount 1500000 --date 2025-10-01",
    "void {last} --reason Repetida",
]
_SQL_COLUMNS = "SELECT table_name, column_name, data_type FROM duckdb_columns WHERE schema_name = 'main' "
_SQL_COLUMNS += "AND database_name = current_database() ORDER BY table_name, column_index"


def _printed(*arguments):
    with redirect_stdout(io.StringIO()) as output:
        run([*arguments, "--format", "csv"])
    return list(csv.reader(io.StringIO(output.getvalue().removeprefix("\ufeff"))))


def columns():
    """Each command's header, and each table's columns with their types. It works in the current folder."""
    Path("values.csv").write_text("series,period,value\nown:a,2020-01,100\n")
    shutil.copy(FIXTURES / "every-event.db", ".")
    headers, tables = {}, {}
    for command in COMMANDS:
        last = "{last}" in command and max((int(row[0]) for row in _printed("log")[1:]), default=0)
        headers[command] = ",".join(next(iter(_printed(*shlex.split(command.format(last=last)))), []))
    for table, name, kind in _printed("sql", _SQL_COLUMNS)[1:]:
        tables.setdefault(table, {})[name] = kind
    return {"csv": headers, "sql": tables}


if __name__ == "__main__":
    with TemporaryDirectory() as folder, chdir(folder):
        print(json.dumps(columns(), indent=1))
