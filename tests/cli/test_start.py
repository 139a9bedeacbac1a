"""A command's time is mostly its imports, so it loads only what it needs."""

import subprocess
import sys
from importlib.util import find_spec

from ledger.intake.shapes.known import shapes_for
from ledger.intake.shapes.recognition import USUAL
from tests.support.command import environment

# A package stands for all of its modules.
NOT_FOR_A_REPLAY = [
    "babel",
    "duckdb",
    "holidays",
    "openpyxl",
    "psycopg",
    "rich",
    "cli.commands.listing",
    "cli.commands.recording",
    "cli.help",
    "cli.portfolio",
    "cli.web",
    "ledger.intake.blank",
    "ledger.intake.prices",
    "ledger.intake.publishers",
    "ledger.intake.index_tables.grid",
    "ledger.intake.index_tables.long",
    "ledger.intake.index_tables.wide",
    "ledger.intake.shapes.analysis_blocks",
    "ledger.intake.shapes.budget",
    "ledger.intake.shapes.by_subject",
    "ledger.intake.shapes.certificate_sheet",
    "ledger.intake.shapes.known",
    "ledger.intake.shapes.plan_across",
    "ledger.intake.shapes.undated",
    "projections.answers.portfolio",
    "projections.api",
    "projections.explain",
    "projections.reports",
    "projections.sql",
    "projections.views.listings",
]


def test_a_replay_of_a_standard_folder_loads_nothing_that_it_does_not_need(tmp_path):
    script = "import sys, cli.main; assert not cli.main.run(['replay', 'contract-620']); print(*sys.modules)"
    command = [sys.executable, "-Xutf8", "-c", script]
    printed = subprocess.check_output(command, cwd=tmp_path, env=environment(), encoding="utf-8")
    loaded = set(printed.splitlines()[-1].split())
    assert "ledger.intake.folder" in loaded
    assert loaded & set(NOT_FOR_A_REPLAY) == set()


def test_the_modules_that_are_watched_exist():
    own = [name for name in NOT_FOR_A_REPLAY if "." in name]
    assert [name for name in own if not find_spec(name)] == []


def test_the_shapes_that_are_tried_before_the_rest_load_would_have_come_first():
    assert [shapes_for(shape.family)[0] for shape in USUAL] == list(USUAL)
