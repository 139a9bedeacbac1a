"""The `ledger` command: in this process, which is quick, or as installed, where a test needs a process."""

import io
import json
import os
import shutil
import subprocess
import sys
import threading
from functools import cache
from pathlib import Path
from tempfile import TemporaryFile
from unittest import mock

import typer

from cli import main

LEDGER = shutil.which("ledger", path=Path(sys.executable).parent)
ROOT = Path(__file__).parents[2]


def environment(**extra):
    """Without the user's settings, but with the addresses that keep a fetch on loopback."""
    inherited = {
        name: value for name, value in os.environ.items() if not name.startswith("LEDGER_") or name.endswith("_URL")
    }
    return inherited | {"COLUMNS": "80"} | extra


@cache
def _built(command, application=main.application):
    """Typer would build the same parser again for each of thousands of runs."""
    return typer.main.get_command(application(command))


def _in_this_process(arguments, env, stdin):
    stdout, stderr = (io.TextIOWrapper(io.BytesIO(), "utf-8", "replace", write_through=True) for _ in range(2))
    with TemporaryFile("w+", encoding="utf-8") as fed, mock.patch.dict(os.environ, env, clear=True):
        fed.write(stdin)
        fed.seek(0)
        streams = mock.patch.multiple(sys, stdin=fed, stdout=stdout, stderr=stderr)
        with streams, mock.patch.object(main, "application", _built):
            status = main.run(arguments)
    said = (stream.buffer.getvalue().decode().replace("\r\n", "\n") for stream in (stdout, stderr))
    return subprocess.CompletedProcess(arguments, status, *said)


def run(*arguments, status=0, env=None, stdin="", installed=False, **options):
    """`installed`, any option of subprocess.run, or a call from another thread starts a process."""
    arguments, env = list(map(str, arguments)), environment(**(env or {}))
    if installed or options or threading.current_thread() is not threading.main_thread():
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        done = subprocess.run([LEDGER, *arguments], encoding="utf-8", input=stdin, env=env, **pipes | options)
    else:
        done = _in_this_process(arguments, env, stdin)
    assert "Traceback" not in (done.stderr or "")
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
