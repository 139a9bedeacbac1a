"""The installed `ledger` command."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

LEDGER = shutil.which("ledger", path=Path(sys.executable).parent)
ROOT = Path(__file__).parents[2]


def environment(**extra):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("LEDGER_")}
    return inherited | {"COLUMNS": "80"} | extra


def run(*arguments, status=0, env=None, stdin="", **options):
    done = subprocess.run(
        [LEDGER, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        input=stdin,
        env=environment(**(env or {})),
        check=False,
        **options,
    )
    assert "Traceback" not in done.stderr
    assert status is None or done.returncode == status, done.stderr
    return done


def answer(*arguments, **options):
    return json.loads(run(*arguments, "--format", "json", **options).stdout)


def refusal(*arguments, **options):
    return run(*arguments, status=2, **options).stderr


def unprivileged():
    """Options under which file permissions bind the command, as they do not bind root."""
    if not hasattr(os, "geteuid") or os.geteuid():
        return {}

    def drop_capabilities():
        import ctypes

        drop_from_bounding_set, dac_override, dac_read_search = 24, 1, 2
        for capability in (dac_override, dac_read_search):
            assert ctypes.CDLL(None).prctl(drop_from_bounding_set, capability, 0, 0, 0) == 0

    return {"preexec_fn": drop_capabilities}
