import re
from datetime import date
from decimal import Decimal
from io import BytesIO
from zipfile import ZipFile

import pytest

import projections
import scenarios
from ledger import open_ledger
from ledger.intake.reading.ours import is_our_word_file
from ledger.store import portable
from ledger.wording import Language
from projections.texts.labels import LABELS
from tests.support.contracts import monthly, write_contract
from tests.support.workbench import workbench

say = Language()
SEPTEMBER = "/contracts/contract-620?as_of=2025-09-30"
TABS = ("", "/findings", "/account", "/history", "/changes", "/charts", "/readings", "/indices")
EVENTS = """
    2025-04-05 certificate number=1 period=2025-03 amount=200000
    2025-04-25 adjustment certificate=1 amount=25000
    2025-04-25 guarantee amount=60000
"""


def ledger_of(tmp_path, events=EVENTS, **terms):
    with open_ledger(tmp_path / "own.db") as ledger:
        ledger.import_folders(write_contract(tmp_path / "obra", events, monthly(mar=110), **terms))


def step(client, page, way):
    found = re.search(rf'id="{way}"[^>]* href="([^"]*)"', page.html)
    return found and client.open(found[1].replace("&amp;", "&"))


def test_a_days_page_has_that_days_replay(stored, stored_examples):
    with open_ledger(stored_examples) as ledger:
        replay = projections.replay(ledger, "contract-620", as_of=date(2025, 9, 30))
    page = stored.open(SEPTEMBER)
    sides = {key: replay["account"][key] for key in ("due", "approved", "paid", "payable")}
    for part, figures in (replay | {"account": sides}).items():
        for key, value in figures.items() if part in ("balance", "guarantee", "definitive", "account") else ():
            if value and isinstance(value, Decimal):
                assert f"{say(LABELS[key])} {say.number(value)}" in page.part(part)
    assert "Top-up owed 8,151,542.47" in page.part("guarantee")
    assert all(f"{row['month']} {row['factor']}" in page.part("factors") for row in replay["factors"])
    assert "2025-09 " not in page.part("factors").partition("2025-08 1.1245")[2]
    assert "Enmienda 1" in page.part("event") and "Contract amount +155,200,000.00" in page.part("event")


def test_steps_visit_every_event_once_in_both_directions(own, tmp_path):
    ledger_of(tmp_path)
    pages = [own.open("/contracts/obra?as_of=2025-01-20")]
    while page := step(own, pages[-1], "next"):
        pages.append(page)
    signing, certificate, adjustment, policy = said = [page.part("event") for page in pages]
    assert "Contract signed" in signing and "Guarantee required +50,000.00" in signing
    assert "Remaining -200,000.00" in certificate and "Account: due +200,000.00" in certificate
    # 200,000 × 0.95 × 0.1 is due. The two events of a day each have their own changes, and share the account's.
    assert "Recorded 25,000.00 Due 19,000.00" in adjustment and "Error · amount-differs" in adjustment
    assert "Guarantee posted +60,000.00" in policy and "Guarantee posted" not in adjustment
    assert all("over that whole day Due +19,000.00 Approved +25,000.00" in one for one in (adjustment, policy))
    assert [step(own, page, "prev").part("event") for page in pages[1:]] == said[:-1]
    assert step(own, pages[0], "prev") is None
    assert step(own, own.open("/contracts/obra?as_of=2025-06-01"), "prev").part("event") == policy


def test_without_scripts_the_slider_leads_to_its_day(stored):
    assert stored.open("/contracts/contract-620/account?day=225").address.endswith("/account?as_of=2025-09-30")
    assert stored.open("/contracts/contract-620?day=-999999999999").address.endswith("as_of=2025-02-17")


def test_an_event_opens_without_moving_the_day_and_another_day_has_a_way_back(own, tmp_path):
    ledger_of(tmp_path)
    page = own.open(own.open("/contracts/obra/history").links("certificate 1")[0])
    assert "Remaining -200,000.00" in page.part("event") and "6,000.00, approved over what is due" in page.text
    assert "as_of" not in page.address and "not today" not in page.text
    then = own.open(page.links("See the contract on 2025-04-05")[0])
    for address in (then.address, *then.links("Findings"), "/?as_of=2025-04-05", "/agenda?as_of=2025-04-05"):
        page = own.open(address)
        assert "This is 2025-04-05, not today" in page.part("another-day")
        assert not [link for link in page.links() if "/record/" in link]
        assert "not today" not in own.open(page.links("Back to today")[0]).text


def test_the_certificates_have_a_verdict_or_what_is_due(own, tmp_path):
    later = """
        2025-05-05 certificate number=2 period=2025-04 amount=100000
    """
    ledger_of(tmp_path, EVENTS.rstrip() + later)
    page = own.open("/contracts/obra")
    assert "1 2025-03 200,000.00 1.1000 2025-03 19,000.00 25,000.00 6,000.00 wrong" in page.part("certificates")
    # April has no index, so March's gives 100,000 × 0.95 × 0.1.
    assert "9,500.00 – – Record it Word HTML That is with the indices of 2025-03" in page.part("certificates")
    assert "Total 300,000.00 19,000.00 25,000.00 6,000.00" in page.part("certificates")
    assert "not the adjustment to record" in page.part("definitive")
    assert "amount-differs" in own.open(page.links("wrong")[0]).part("listed")
    for listing in (page, own.open("/"), own.open("/agenda?task=adjust")):
        (form,) = {link for link in listing.links("Adjust") if "/record/" in link}
        assert "9500.00" in form and "9,500.00" in listing.text
        own.open(form)
    assert "Certificate 2" not in own.open("/agenda?task=indices").text


def test_an_error_that_was_made_good_is_not_shown_as_standing(own, tmp_path):
    ledger_of(tmp_path, EVENTS.rstrip() + "\n2025-05-10 adjustment certificate=1 amount=-6000")
    assert "19,000.00 19,000.00 0.00 made good" in own.open("/contracts/obra").part("certificates")


def test_a_term_that_is_about_to_run_out_is_on_the_agenda(own, tmp_path):
    ledger_of(tmp_path, EVENTS + "2025-02-01 start", term_days=120)
    for address in ("/", "/contracts/obra"):
        assert "or its term extended. The deadline is 2025-06" in own.open(f"{address}?as_of=2025-05-25").part("agenda")


def test_findings_are_filtered_and_cite_their_document_first(own, tmp_path):
    ledger_of(tmp_path, EVENTS.replace("amount=25000", "amount=25000 ref=Resolución-118"))
    for asked in ("severity=error", "code=amount-differs", "certificate=1", "q=resolucion-118"):
        assert "Documents: Resolución-118 · Rule:" in own.open(f"/contracts/obra/findings?{asked}").part("listed")
    for asked in ("severity=note", "code=overdue", "certificate=2", "q=nothing-like-it"):
        page = own.open(f"/contracts/obra/findings?{asked}")
        assert "amount-differs" not in page.part("listed") and "Errors: 1" in page.text
        assert "amount-differs" in own.open(page.links("Show them all")[0]).part("listed")


def test_the_formula_page_has_each_value_with_its_day_and_those_missing(own, tmp_path):
    ledger_of(tmp_path)
    values = own.open("/contracts/obra/indices").part("values")
    assert "2024-12 Base month 2025-03 2025-02 2025-01 x:a 100 2025-01-20 110 2025-04-20 missing missing" in values
    assert "110" not in own.open("/contracts/obra/indices?as_of=2025-04-19").part("values")


def test_the_contracts_workbook_imports_back_with_nothing_new(own, tmp_path):
    ledger_of(tmp_path)
    (address,) = own.open("/contracts/obra?as_of=2025-04-06").links("Contract as a workbook")
    assert "There is nothing new to store." in own.drop({"obra.xlsx": own.download(address)}).text
    own.open("/contracts/other/contract.xlsx", 404)


def test_the_accounts_chart_draws_the_gap(own, tmp_path):
    ledger_of(tmp_path)
    chart = own.open("/contracts/obra/charts").html.partition("</figure>")[0]
    assert "The gap in the account" in chart and ">6,000</text>" in chart and "200,000" not in chart


def test_a_fixed_address_shows_the_same_after_more_is_recorded(own, tmp_path):
    ledger_of(tmp_path)
    before = own.open("/contracts/obra")
    (fixed,) = before.links("known_at=")
    assert f"as_of={date.today()}" in fixed
    with open_ledger(tmp_path / "own.db") as ledger:
        ledger.record("obra", [{"event": "guarantee", "date": "2025-05-01", "amount": "7"}])
    assert "Posted 60,007.00" in own.open("/contracts/obra").part("guarantee")
    after = own.open(fixed)
    assert after.part("guarantee") == before.part("guarantee") and "recorded later is hidden" in after.text
    assert all("known_at=6" in address for address in after.links("Findings") + after.links("60,000.00"))


def test_a_revised_index_is_seen_at_once(own, tmp_path):
    ledger_of(tmp_path, rules={"vintage": "latest"})
    assert "2025-03 1.1000" in own.open("/contracts/obra").part("factors")
    (tmp_path / "more.csv").write_text("series,period,value,published\nx:a,2025-03,112,2025-05-20\n")
    with open_ledger(tmp_path / "own.db") as ledger:
        ledger.import_indices(tmp_path / "more.csv")
    assert "2025-03 1.1200" in own.open("/contracts/obra").part("factors")


@pytest.mark.parametrize("contract", scenarios.example_ids())
def test_every_tab_and_a_link_of_each_kind_opens(stored, contract):
    pages = [stored.open(f"/contracts/{contract}{tab}?lang=es") for tab in TABS]
    addresses = (one for page in pages[:4] for one in page.links() if re.search(r"/explain|/findings/|event=", one))
    kinds = {re.sub(r"[0-9]+|figure=\w+|findings/[\w-]+", "", address): address for address in addresses}
    assert len(kinds) > 4
    for address in kinds.values():
        assert '<html lang="es">' in stored.open(address).html


def test_notices_are_on_every_page_about_a_contract(tmp_path):
    stated = EVENTS.replace("amount=25000", "amount=25000 factor=1.1")
    ledger_of(tmp_path, stated, example=True, note="From the bulletin.", rules={"factors": "stated"})
    with open_ledger(tmp_path / "own.db") as whole, open_ledger(tmp_path / "part.db") as part:
        portable.export(whole.known_at(), tmp_path / "part.jsonl", "obra")
        portable.restore(part.journal, tmp_path / "part.jsonl")
    with workbench(tmp_path / "part.db") as client:
        finding = client.open("/contracts/obra/findings").links("amount-differs")[0]
        pages = [client.open(f"/contracts/obra{tab}") for tab in (*TABS, "/explain?certificate=1")]
        pages += [client.open(finding), client.open("/contracts/obra?as_of=2020-01-01", 400)]
        pages += [client.open("/contracts/obra/explain?certificate=9", 400)]
        assert all("From the bulletin." in page.text for page in pages)
        for page in (*pages, client.open("/"), client.open("/sql?q=FROM accounts")):
            assert all(said in page.text for said in ("history is invented", "not checked against", "Extract:"))


def test_money_that_was_only_approved_is_not_called_paid(own, tmp_path):
    ledger_of(tmp_path)
    for tab in ("", "/account", "/findings"):
        text = own.open(f"/contracts/obra{tab}").text
        assert "6,000.00, approved over what is due" in text and "No payment is on record" in text
        assert not re.search(r"\b(paid|payable)\b", text, re.IGNORECASE)
    own.open("/contracts/obra/explain?figure=paid", 400)
    assert 'data-label="Payable"' not in own.open("/").html


def test_a_figure_leads_down_to_an_index_and_a_clause(stored):
    page = stored.open(stored.open(SEPTEMBER).links("8,151,542.47")[0])
    assert "272,386,687.43 − 264,235,144.96" in page.text
    page = stored.open(stored.open(SEPTEMBER).links("41,867,307.00")[0])
    assert "Certificate 5" in page.text and "<cite>" in page.html
    waiting, opened = page.links("See its steps"), 0
    while "published 2025" not in page.text:
        page, opened = stored.open(waiting.pop()), opened + 1
        waiting += page.links("See its steps")
    assert opened and "as_of=2025-09-30" in page.address


def test_a_finding_names_its_events_and_their_rows(own, tmp_path):
    ledger_of(tmp_path)
    address = own.open("/contracts/obra/findings").links("amount-differs")[0]
    page = own.open(address)
    assert "Recorded 25,000.00 Due 19,000.00 Difference 6,000.00" in page.text
    assert "Adjustment of certificate 1 25,000.00 events.csv, row 3" in page.text
    assert "Adjustment of certificate 1" in own.open(page.links("Adjustment of certificate 1")[0]).part("event")
    assert "no such finding as of 2025-04-24" in own.open(f"{address}?as_of=2025-04-24", 400).text


def test_other_readings_stand_beside_the_contracts(own, tmp_path):
    ledger_of(tmp_path)
    text = own.open("/contracts/obra/readings?rule=provisional_share&value=0,5").text
    # Half of 20,000 is 9,000 under 95 % of it.
    assert "as the contract stands 19,000.00" in text and "-9,000.00" in text
    assert "vintage" in own.open("/contracts/obra/readings?rule=vintage&value=neither", 400).text


def test_reports_are_of_the_day_shown_and_sealed(stored):
    page = stored.open(SEPTEMBER)
    report = stored.download(page.links("Report")[0]).decode()
    assert is_our_word_file(stored.download(page.links("In Word")[0]))
    seal = re.search(r"\d+-[0-9a-f]{40}", stored.open("/seal").text)[0]
    assert "8,151,542.47" in report and seal in report and seal in stored.download("/seal.txt").decode()
    assert "xl/workbook.xml" in ZipFile(BytesIO(stored.download(page.links("of the calculation")[0]))).namelist()
    assert "The seal given holds" in stored.open(f"/seal?seal={seal}").text
    assert "FAILED" in stored.open(f"/seal?seal={seal[:-4]}0000").text


def test_the_language_is_the_servers_until_it_is_switched(stored_examples):
    with workbench(stored_examples, "es") as client:
        spanish = client.open(SEPTEMBER)
        assert "A ampliar 8.151.542,47" in spanish.part("guarantee")
        english = client.open(spanish.links("English")[0])
        assert "Top-up owed 8,151,542.47" in english.part("guarantee")
        assert "Audit as of 2025-09-30" in client.open(english.links("Findings")[0]).text


def test_it_reads_a_ledger_on_either_database(db, seal):
    with workbench(db) as client:
        contract = client.open("/").links()
        assert "Contract amount" in client.open(next(one for one in contract if one.startswith("/contracts/"))).text
        assert seal in client.open("/seal").text


def test_a_refusal_is_worded_in_its_own_requests_language(stored):
    assert "¿Quiso decir" in stored.open("/contracts/contract-62?lang=es", 404).text
    assert "Did you mean" in stored.open("/contracts/contract-62", 404).text
