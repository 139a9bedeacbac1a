"""A process that writes to a test ledger and acknowledges each write on standard output."""

import sys
from pathlib import Path

from ledger import LedgerError, open_ledger
from tests.support.contracts import published, write_contract

EVENTS_IN_AN_IMPORT = 202


def imports(ledger, name):
    """Imports contracts until it is killed. Each brings a series of its own."""
    events = "\n".join(f"2025-04-05 certificate number={n} period=2025-03 amount=1" for n in range(200))
    for number in range(10**6):
        contract = f"{name}-{number}"
        indices = [published(f"x:{contract}", "2024-12", 100, "2025-01-20")]
        folder = write_contract(Path(name), events, indices, id=contract)
        insert = ledger.journal.recorder.insert_events

        def announced(events, insert=insert, **options):
            print("writing", flush=True)
            return insert(events, **options)

        ledger.journal.recorder.insert_events = announced
        ledger.import_folders(folder)
        del ledger.journal.recorder.insert_events
        print(contract, flush=True)


def records(ledger, name, count):
    """Races the others for certificate 7, then records its own events."""
    print("ready", flush=True)
    sys.stdin.readline()
    try:
        certificate = {"event": "certificate", "number": "7", "period": "2025-03", "date": "2025-04-05"}
        ledger.record("obra", [certificate | {"amount": name}])
        print("issued", flush=True)
    except LedgerError as error:
        assert "conflicts with" in str(error), error
    for number in range(int(count)):
        ledger.record("obra", [{"event": "guarantee", "date": "2025-05-01", "amount": "1", "ref": f"{name}/{number}"}])


if __name__ == "__main__":
    task, db, *arguments = sys.argv[1:]
    with open_ledger(db) as opened:
        {"imports": imports, "records": records}[task](opened, *arguments)
