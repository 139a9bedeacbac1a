"""A folder that a release accepted still imports the same, unless that reading was wrong."""

import json
from pathlib import Path

import pytest

from tests.support.released_folders import FOLDERS, stored, written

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
                "beside: payments of something else",
            ),
            "what the contractor spent became what it was paid",
        ),
    },
}
# Where neither was right: why, and the folder that is the same without the stray file.
BOTH_WRONG = {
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
    if name in MISREAD["1.1"] or name in BOTH_WRONG or name not in RECORDED["1.1"]:
        pytest.skip("what lies beside the events is not yet left")
    facts, _ = stored(written(tmp_path, FOLDERS[name]))
    readings = _right_readings(name)
    assert readings and readings == [facts] * len(readings)
