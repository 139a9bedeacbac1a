"""A folder that a release accepted still imports the same, unless that reading was wrong."""

import json
from pathlib import Path

import pytest

from tests.support.command import run
from tests.support.released_folders import FOLDERS, MONTHLY, stored, written

RECORDED = json.loads((Path(__file__).parents[2] / "fixtures" / "released-folders.json").read_text(encoding="utf-8"))

# For each wrong reading, why it was wrong. The other release read that folder rightly.
MISREAD = {
    "1.0": dict.fromkeys(
        (
            "beside: payments",
            "beside: payments with no certificate",
            "beside: the treasury's payments",
            "beside: payments known by their header",
            "beside: payments to the contractor",
            "beside: payments with their invoices",
            "beside: policies",
            "beside: a month's payments",
            "beside: more certificates",
            "beside: the next year",
            "beside: a sequel that repeats a row",
            "beside: a later plan",
            "beside: a year's folder",
            "a sheet of certificates",
            "columns beside certificates",
            "paid in full",
            "thousands",
            "a workbook of sheets",
        ),
        "it left the contract's own tables unread, for their names",
    ),
    "1.1": {
        "beside: numbered invoices": "an invoice became a certificate",
        "beside: invoices with their day of payment": "an invoice became a payment",
        "beside: a save with a row since deleted": "the deleted payment came back",
        "beside: a draft plan": "a draft became the approved plan",
        "beside: traffic fines": "they became the owner's fines",
        **dict.fromkeys(
            (
                "beside: payments to suppliers",
                "beside: suppliers under a plain name",
                "beside: suppliers under a title",
                "beside: purchases",
                "beside: a bank's statement",
                "beside: payments of something else",
            ),
            "what the contractor spent became what it was paid",
        ),
    },
}
# Where neither was right: why, and the folder that is the same without the stray file.
BOTH_WRONG = {
    "beside: a sheet for each payee": ("1.0 read neither sheet, and 1.1 the supplier's too", "beside: payments"),
    "beside: payments and their save": ("1.0 read neither file, and 1.1 counted both", "beside: payments"),
    "beside: an office's workbook": ("1.0 left its payments unread, and 1.1 refused it", "beside: payments"),
}


def _right_readings(name):
    name = BOTH_WRONG[name][1] if name in BOTH_WRONG else name
    return [
        folders[name]
        for release, folders in RECORDED.items()
        if name in folders and name not in MISREAD.get(release, ())
    ]


@pytest.mark.parametrize("name", FOLDERS)
def test_a_folder_imports_as_the_releases_that_read_it_rightly(tmp_path, name):
    facts, _ = stored(written(tmp_path, FOLDERS[name]))
    readings = _right_readings(name)
    assert readings and readings == [facts] * len(readings)


@pytest.mark.parametrize("name", MISREAD["1.1"])
def test_what_is_left_is_named_and_can_be_claimed(tmp_path, name):
    _, notes = stored(written(tmp_path, FOLDERS[name]))
    (stray,) = FOLDERS[name].keys() - {"events.csv"}
    assert any(stray in note and "not read" in note and "[sheets]" in note for note in notes)


def test_a_table_that_the_terms_claim_is_read(tmp_path):
    files = FOLDERS["beside: payments of something else"]
    claimed = files | {"contract.toml": MONTHLY + '[sheets]\n"pagos camioneta" = "pagos"\n'}
    assert stored(written(tmp_path, claimed))[0] == RECORDED["1.1"]["beside: payments of something else"]


def test_every_output_of_ours_is_left(tmp_path):
    folder = written(tmp_path, FOLDERS["beside: plan and indices"])
    outputs = [("replay", folder, "--table", table) for table in ("certificates", "timeline", "account", "factors")]
    written_by_us = [run(*one, "--format", "csv").stdout for one in [*outputs, ("account", folder), ("audit", folder)]]
    for name, text in zip(
        ("certificados", "historial", "multas", "factores", "pagos", "x"), written_by_us, strict=True
    ):
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    assert stored(folder)[0] == RECORDED["1.1"]["beside: plan and indices"]
