from tests.support.command import answer
from tests.support.contracts import monthly, write_contract


def test_a_folder_with_more_series_than_an_import_keeps_open_is_read_whole(tmp_path):
    others = [row for number in range(201) for row in monthly(f"x:s{number}", mar=105)]
    folder = write_contract(tmp_path / "obra", "2025-02-01 guarantee amount=50000", monthly(mar=110) + others)
    assert [one["factor"] for one in answer("replay", folder)["factors"]] == ["1.1000"]
    assert all(len(one["hash"]) == 64 for one in answer("log", folder)["events"])
