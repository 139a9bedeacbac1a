"""Each installs into a clean environment, so they need the package index."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.support.command import ROOT, environment


def wheel(folder):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(_):
    if not (ROOT / ".git").exists():
        pytest.skip("not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_a_clean_install_replays_from_an_empty_folder_and_leaves_it_empty(tmp_path, tmp_path_factory, source):
    home = tmp_path_factory.mktemp("install")
    venv.create(home / "venv")
    scripts = home / "venv" / ("Scripts" if os.name == "nt" else "bin")
    clean = {"env": environment(PYTHONPATH="", PYTHONDONTWRITEBYTECODE=""), "capture_output": True, "encoding": "utf-8"}
    # Most of an install's time would go on a second pip, and on compiling modules that are never imported.
    pip = [sys.executable, "-m", "pip", "--python", home / "venv", "install", "--no-compile"]
    if source is git_url:
        # The wheel shows that its dependencies suffice, so this one borrows them. The project itself is not among them.
        packages = sysconfig.get_path("purelib", vars={"base": home / "venv", "platbase": home / "venv"})
        Path(packages, "dependencies.pth").write_text(sysconfig.get_path("purelib"), "utf-8")
        pip += ["--no-deps", "--ignore-installed"]
    subprocess.run([*pip, source(home)], check=True, **clean)
    assert (
        "146,218,430.55" in subprocess.run([scripts / "ledger", "replay", "contract-620"], check=True, **clean).stdout
    )
    assert list(tmp_path.iterdir()) == []
    for command in ("report contract-620 --out a.html", "report contract-620 --out a.xlsx", "new a --regime municipal"):
        subprocess.run([scripts / "ledger", *command.split()], check=True, **clean)
    real = subprocess.run([scripts / "ledger", "replay", "bahia-pista-atletismo"], check=True, **clean).stdout
    assert "A real contract" in real and "4,281,661.58" in real
    audit = subprocess.run([scripts / "ledger", "audit", "bolivar-camino"], check=False, **clean)
    assert audit.returncode == 1 and "4,466,249.03" in audit.stdout
    if source is wheel:
        without_extra = subprocess.run([scripts / "ledger", "list", "--db", "postgresql:///none"], check=False, **clean)
        assert "PostgreSQL support is not installed" in without_extra.stderr
