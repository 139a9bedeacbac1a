import subprocess
import sys

import pytest

from tests.support.command import ROOT, answer, refusal, run


def checked(path):
    script = ROOT / "tests/support/check_export.py"
    return subprocess.run([sys.executable, "-I", "-S", script, path], capture_output=True, text=True, check=False)


def test_a_whole_ledger_moves_either_way_with_its_positions_times_and_seal(small, db, tmp_path):
    seal = answer("export", "out.jsonl")["seal"]
    run("restore", "out.jsonl", "--db", db)
    run("export", "back.jsonl", "--db", db)
    assert (tmp_path / "back.jsonl").read_bytes() == (tmp_path / "out.jsonl").read_bytes()
    assert answer("verify", "--db", db)["seal"] == seal == answer("verify")["seal"]
    for command in (("log",), ("replay", "mensual"), ("sql", "FROM findings ORDER BY ALL")):
        assert answer(*command, "--db", db) == answer(*command)
    assert "not empty" in refusal("restore", "out.jsonl", "--db", db)


def test_one_contract_takes_only_its_indices_and_can_go_on(small, db):
    run("export", "one.jsonl", "--contract", "escalonada")
    run("restore", "one.jsonl", "--db", db)
    there, here = answer("replay", "escalonada", "--db", db), answer("replay", "escalonada")
    assert there | {"known_at": 0} == here | {"known_at": 0, "extract": True}
    assert len(answer("indices", "list", "--db", db)["series"]) < len(answer("indices", "list")["series"])
    run("record", "guarantee", "escalonada", "--amount", 5, "--db", db)
    assert answer("verify", "--db", db)["extract"]


@pytest.mark.parametrize("options", [(), ("--contract", "mensual")])
def test_the_standard_library_can_check_an_export(small, tmp_path, options):
    seal, path = answer("export", "out.jsonl", *options)["seal"], tmp_path / "out.jsonl"
    assert checked(path).stdout.strip() == seal
    path.write_text(path.read_text().replace("100000.00", "900000.00"))
    assert "wrong hash" in checked(path).stderr


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda lines: lines[:-1], "cut off"),
        (lambda lines: [*lines[:-2], lines[-1]], "do not match the seal"),
        (lambda lines: [*lines[:5], *lines[6:]], "position 5 is missing"),
        (lambda lines: [line.replace("100000.00", "900000.00") for line in lines], "does not match its hash"),
        (lambda lines: [lines[0].replace('format":1', 'format":2'), *lines[1:]], "newer than this version"),
        (lambda lines: ["date,event"], "not a ledger export"),
    ],
)
def test_a_damaged_export_restores_nothing(tmp_path, damage, said):
    lines = (ROOT / "tests/fixtures/format-1.jsonl").read_text().splitlines()
    (tmp_path / "bad.jsonl").write_text("\n".join(damage(lines)))
    assert said in refusal("restore", "bad.jsonl")
    assert not (tmp_path / "ledger.db").exists()
