"""Each installs into a clean environment. With --stress, its dependencies come from the package index."""

import os
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from tests.support.command import ROOT, environment


def wheel(folder):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def sdist(folder):
    subprocess.run([sys.executable, "-m", "build", "--sdist", "--no-isolation", "--outdir", folder, ROOT], check=True)
    return next(folder.glob("*.tar.gz"))


def git_url(_):
    if not (ROOT / ".git").exists():
        pytest.skip("not a git checkout")
    return f"git+{ROOT.as_uri()}"


def required(requirements, extras=()):
    """The installed distributions that some requirements bring in, theirs included."""
    for one in map(Requirement, requirements or ()):
        if not one.marker or any(one.marker.evaluate({"extra": extra}) for extra in ("", *extras)):
            yield (found := distribution(one.name))
            yield from required(found.requires, one.extras)


def lend(requirements, home):
    """Those and no others, so that an import which the project does not declare still fails."""
    packages = Path(sysconfig.get_path("purelib", vars={"base": home, "platbase": home}))
    for found in {one.name: one for one in required(requirements)}.values():
        for name in {file.parts[0] for file in found.files} - {"..", "__pycache__"}:
            if not (packages / name).exists():
                (packages / name).symlink_to(found.locate_file(name))


@pytest.mark.skipif(not find_spec("pip"), reason="this Python has no pip")
@pytest.mark.parametrize("source", [wheel, sdist, git_url])
def test_a_clean_install_replays_from_an_empty_folder_and_leaves_it_empty(tmp_path, tmp_path_factory, request, source):
    home = tmp_path_factory.mktemp("install")
    venv.create(home / "venv")
    scripts = home / "venv" / ("Scripts" if os.name == "nt" else "bin")
    clean = {"env": environment(PYTHONPATH="", PYTHONDONTWRITEBYTECODE=""), "capture_output": True, "encoding": "utf-8"}
    # Most of an install's time would go on a second pip, on compiling modules never imported, and on the index.
    pip = [sys.executable, "-m", "pip", "--python", home / "venv", "install", "--no-compile"]
    # Windows allows links only to administrators.
    if not request.config.getoption("--stress") and os.name != "nt":
        declared = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
        building = declared["build-system"]["requires"] if source is not wheel else []
        lend([*declared["project"]["dependencies"], *building], home / "venv")
        pip += ["--no-index", "--no-build-isolation"]
    subprocess.run([*pip, source(home)], check=True, **clean)
    assert (
        "146,218,430.55" in subprocess.run([scripts / "ledger", "replay", "contract-620"], check=True, **clean).stdout
    )
    spanish = subprocess.run([scripts / "ledger", "replay", "contract-620", "--lang", "es"], check=True, **clean)
    assert "Redeterminación definitiva" in spanish.stdout
    assert list(tmp_path.iterdir()) == []
    reports = [f"report contract-620 --out a.{ending}" for ending in ("docx", "html", "xlsx")]
    for command in (*reports, "new a --regime municipal"):
        subprocess.run([scripts / "ledger", *command.split()], check=True, **clean)
    real = subprocess.run([scripts / "ledger", "replay", "bahia-pista-atletismo"], check=True, **clean).stdout
    assert "A real contract" in real and "4,281,661.58" in real
    audit = subprocess.run([scripts / "ledger", "audit", "bolivar-camino"], check=False, **clean)
    assert audit.returncode == 1 and "4,466,249.03" in audit.stdout
    if source is wheel:
        without_extra = subprocess.run([scripts / "ledger", "list", "--db", "postgresql:///none"], check=False, **clean)
        assert "PostgreSQL support is not installed" in without_extra.stderr
