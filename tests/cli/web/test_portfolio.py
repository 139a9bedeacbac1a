import re
from threading import Event

import pytest

from cli.web import projected
from cli.web.pages import portfolio
from ledger import open_ledger
from tests.support.contracts import monthly, write_contract
from tests.support.workbench import workbench

EVENTS = "2025-04-05 certificate number=1 period=2025-03 amount=200000\n2025-04-25 adjustment certificate=1 amount={}"


@pytest.fixture(scope="module")
def three(tmp_path_factory):
    """19,000 is due on each."""
    home = tmp_path_factory.mktemp("three")
    stated = {"a": ("Peña Hnos.", 19000), "b": ("Vial 100%", 25000), "c": ("PENA S.A.", 20000)}
    with open_ledger(home / "three.db") as ledger:
        for name, (contractor, amount) in stated.items():
            folder = write_contract(
                home / name, EVENTS.format(amount), monthly(mar=110), id=name, contractor=contractor
            )
            ledger.import_folders(folder)
    with workbench(home / "three.db") as client:
        yield client


def listed(page):
    return "".join(re.findall(r'<td class="w name"><a [^>]*>(\w+)', page.html))


def test_a_header_sorts_and_then_reverses(three):
    page = three.open("/")
    assert listed(page) == "abc" and "Contracts 3 2 with errors" in page.text and "$ 7,000.00" in page.text
    page = three.open(page.links("Over what is due")[0])
    assert listed(page) == "bca"
    assert listed(three.open(page.links("Over what is due")[0])) == "acb"
    assert listed(three.open("/?sort=1;DROP")) == "abc"


@pytest.mark.parametrize(("typed", "found"), [("peña", "ac"), ("hnos PENA", "a"), ("%", "b"), ("' OR 1=1 \0", "")])
def test_search_takes_words_as_they_are_whatever_their_case_and_accents(three, typed, found):
    assert listed(three.open("/", query_string={"q": typed})) == found


def test_pages_keep_the_order_and_the_totals_are_of_them_all(three, monkeypatch):
    monkeypatch.setattr(portfolio, "PAGE", 2)
    first = three.open("/?sort=-overpaid")
    second = three.open(first.links("Next")[0])
    assert (listed(first), listed(second), second.links("Next")) == ("bc", "a", [])
    assert "$ 7,000.00" in second.text and listed(three.open("/?page=" + "9" * 30)) == "c"


def test_an_earlier_day_or_position_has_less(three):
    assert "with errors" not in three.open("/?as_of=2025-04-24").text
    assert listed(three.open("/?known_at=5")) == "a"
    assert "no contract signed by 2024-01-01" in three.open("/?as_of=2024-01-01").text


def test_a_long_build_shows_its_progress_and_holds_up_no_contract(three, monkeypatch):
    go_on, advance = Event(), projected._Tables.advance
    monkeypatch.setattr(projected._Tables, "advance", lambda *arguments: (go_on.wait(30), advance(*arguments)))
    with monkeypatch.context() as impatient:
        impatient.setattr(projected, "PATIENCE_SECONDS", 0)
        waiting = three.open("/?as_of=2025-07-01", 202)
    assert waiting.response.headers["Refresh"] and "<progress" in waiting.html
    assert "Due 219,000.00" in three.open("/contracts/a").part("account")
    go_on.set()
    assert listed(three.open("/?as_of=2025-07-01")) == "abc"


def test_a_named_ledger_that_is_not_there_is_no_clean_audit(own, tmp_path):
    assert f"There is no ledger at {tmp_path / 'own.db'}" in own.open("/").text
    assert "no seal" in own.open("/seal").text and not (tmp_path / "own.db").exists()
