import re
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import pytest

from ledger import open_ledger
from ledger.domain.history import load_history
from ledger.domain.regimes import preset, regime_names
from tests.support.command import answer
from tests.support.contracts import monthly, write_contract
from tests.support.entering import enter, fields, marked, press
from tests.support.workbench import contract_workbook, workbench

AT = "/contracts/escuela"
PAYMENT = f"{AT}/record/payment?date=2025-05-02&amount=1500.50"
TERMS = {"id": "nueva", "name": "Obra nueva", "bid_deadline": "15/1/2025", "signed": "20/1/2025"}
TERMS |= {"amount": "1.000.000", "guarantee_share": "5 %"}
FORMULA = {"formula.1.of": "Mano de obra [icc:a]", "formula.1.weight": "0,6"}
FORMULA |= {"formula.2.of": "Unidad de Vivienda (UVI)", "formula.2.weight": "40 %"}


@pytest.fixture
def office():
    with open_ledger("ledger.db") as ledger:
        ledger.import_folders(contract_workbook("escuela.xlsx"))
    with workbench() as client:
        yield client


def head():
    with open_ledger("ledger.db", writable=False) as ledger:
        return ledger.known_at().position


def history(contract="escuela"):
    with open_ledger("ledger.db", writable=False) as ledger:
        return load_history(ledger.known_at(), contract)


def standing(topic):
    return [entry for entry in history().events if topic == entry.fact.TOPIC]


def test_a_contract_is_offered_only_what_its_method_takes(stored):
    by_month, itemised = (
        stored.open(f"/contracts/{one}/record").links() for one in ("contract-620", "municipal-veredas")
    )
    assert "/contracts/municipal-veredas/record/request" in itemised
    assert not [one for one in by_month if one.endswith("/request")]
    stored.open("/contracts/contract-620/record/request", 404)
    for address in (one for one in itemised if "/record/" in one):
        assert "date" in fields(stored.open(address))
    assert "amount" not in fields(stored.open("/contracts/municipal-veredas/record/certificate"))


@pytest.mark.parametrize("example", ["lomas-05-17", "municipal-veredas", "bolivar-camino", "recovery-exercise"])
def test_a_stored_event_reads_back_from_its_form_unchanged(stored, stored_examples, example):
    with open_ledger(stored_examples, writable=False) as ledger:
        events = load_history(ledger.known_at(), example).events
    for entry in {one.fact.TOPIC: one for one in events if one.fact.TOPIC != "plan"}.values():
        page = stored.open(f"/contracts/{example}/events/{entry.position}/correct")
        assert "Nothing was changed" in press(stored, page, "preview", {"reason": "x"}).text


def test_the_adjustment_proposed_is_the_provisional_one_and_says_when_it_falls_back(office):
    enter(office, f"{AT}/record/certificate?date=2025-05-05&amount=100000")
    page = office.open(f"{AT}/record/adjustment?date=2025-05-10")
    # 100,000 × 0.95 × 0.1, on March's index.
    assert fields(page).items() >= {"certificate": "2", "amount": "9.500,00", "factor": "1,1000"}.items()
    assert "takes those of 2025-03" in page.part("proposal")
    before = head()
    copied = press(office, page, "preview", {"amount": "10.000"})
    assert "amount-differs" in copied.text and "Store it with its errors" in copied.text and head() == before


def test_a_link_prevails_over_the_proposal(office):
    page = office.open(PAYMENT)
    assert fields(page)["amount"] == "1.500,50" and 'id="proposal"' not in page.html


def test_a_payment_is_proposed_for_what_is_left_of_its_certificate(office):
    address = f"{AT}/record/payment"
    assert fields(office.open(address)).items() >= {"certificate": "1", "amount": "219.000,00"}.items()
    enter(office, f"{address}?date=2025-05-02&amount=200000")
    assert fields(office.open(address))["amount"] == "19.000,00"


def test_a_redetermination_is_proposed_with_its_number_month_and_factor(office):
    with open_ledger("ledger.db") as ledger:
        events = [{"date": "2025-02-01", "event": "start"}]
        ledger.import_folders(
            write_contract(
                Path("obra"),
                events,
                monthly("x:b", jan=101, feb=120),
                regime="caf-2017",
                formula={"FR": [{"of": "x:b"}]},
            )
        )
    page = office.open("/contracts/obra/record/redetermination?date=2025-03-25")
    assert fields(page).items() >= {"number": "1", "period": "02/2025"}.items()
    assert fields(page)["factor"].startswith("1,2") and fields(page)["amount"]
    assert "with its errors" not in press(office, page, "preview").text


def test_a_refusal_keeps_what_was_typed_and_marks_its_field(office):
    typed = {"date": "31/2/2025", "amount": "mil", "ref": "OP 12"}
    page = press(office, office.open(PAYMENT), "preview", typed, 422)
    assert fields(page).items() >= typed.items() and marked(page) == ["date", "amount"]
    unknown = press(office, office.open(PAYMENT), "preview", {"certificate": "9"}, 422)
    assert marked(unknown) == ["certificate"]
    clash = press(office, office.open(f"{AT}/record/certificate?number=1&amount=5"), "preview", None, 422)
    assert "conflicts" in clash.text and "--amend" not in clash.text


def test_sent_twice_or_from_two_tabs_it_is_stored_once(office):
    before, tabs = head(), [press(office, office.open(PAYMENT), "preview") for _ in range(2)]
    with ThreadPoolExecutor() as pool:
        said = list(pool.map(lambda tab: press(office, tab, "store").text, tabs * 2))
    assert head() == before + 1 and sum("counts only once" in one for one in said) == 3
    again = press(office, office.open(PAYMENT), "preview")
    assert "its own source document" in again.text and 'id="store"' not in again.html
    enter(office, PAYMENT + "&ref=OP 13")
    assert [entry.fact.amount for entry in standing("payment")] == [Decimal("1500.50")] * 2


def test_a_stale_preview_is_shown_again(office):
    shown = press(office, office.open(PAYMENT), "preview")
    assert "1.600" in press(office, shown, "store", {"amount": "1.600"}, 409).part("preview")
    enter(office, f"{AT}/record/start?date=2025-02-01")
    again = press(office, shown, "store", None, 409)
    assert not standing("payment")
    press(office, again, "store")
    # Going back to it must not bring a voided event back.
    enter(office, f"{AT}/events/{standing('payment')[0].position}/void", {"reason": "A slip"})
    press(office, again, "store", None, 409)
    assert not standing("payment")


def test_a_correction_needs_a_reason_and_takes_the_events_place_once(office):
    old, before = standing("certificate")[0].position, head()
    page = office.open(f"{AT}/events/{old}/correct")
    assert marked(press(office, page, "preview", {"amount": "210.000"}, 422)) == ["reason"]
    assert "Nothing was stored" in press(office, page, "preview", {"number": "7", "reason": "x"}, 422).text
    shown = press(office, page, "preview", {"amount": "210.000", "reason": "Misread"})
    rival = press(office, page, "preview", {"amount": "220.000", "reason": "Misread"})
    for _ in range(2):
        press(office, shown, "store")
    assert "already amended" in press(office, rival, "store", None, 422).text
    (new,) = standing("certificate")
    assert (new.fact.amount, new.replaces, new.reason, head()) == (210_000, old, "Misread", before + 1)
    assert "It was corrected" in office.open(f"{AT}/events/{old}/void").text


def test_a_correction_cannot_become_another_stored_event(office):
    enter(office, PAYMENT)
    enter(office, PAYMENT + "&ref=OP 13")
    page = office.open(f"{AT}/events/{head()}/correct")
    assert marked(press(office, page, "preview", {"ref": "", "reason": "x"}, 422)) == ["ref"]


def test_a_void_is_refused_while_others_rest_on_it_and_is_stored_once(office):
    page = office.open(f"{AT}/events/{standing('certificate')[0].position}/void")
    assert "other events rest on" in press(office, page, "preview", {"reason": "x"}, 422).text.lower()
    before, page = head(), office.open(f"{AT}/events/{standing('adjustment')[0].position}/void")
    shown = press(office, page, "preview", {"reason": "Twice"})
    assert "Approved 219,000.00 200,000.00" in shown.part("preview")
    assert all("It was voided" in press(office, shown, "store").text for _ in range(2)) and head() == before + 1


def test_a_certificate_of_a_thousand_items(tmp_path):
    line = {"quantity": 2000, "group": "materials", "input": "a", "series": "x:a", "cost": 1}
    items = [{"item": f"i{number}", **line} for number in range(1, 1001)]
    with open_ledger("ledger.db") as ledger:
        ledger.import_folders(write_contract(tmp_path / "obra", regime="municipal", items=items, amount=2_000_000))
    with workbench() as client:
        page = client.open("/contracts/obra/record/certificate?date=2025-04-05&period=2025-03")
        typed = {f"row.{number}.quantity": "1.000" for number in range(2, 1001)}
        refused = press(client, page, "preview", typed | {"row.700.quantity": "mucho"}, 422)
        assert marked(refused) == ["row.700.quantity"]
        press(client, press(client, refused, "preview", {"row.700.quantity": "0,5"}), "store")
    quantities = {one.item: one.quantity for one in history("obra").events[0].fact.lines}
    assert (len(quantities), quantities["i2"], quantities["i700"]) == (999, 1000, Decimal("0.5"))


def test_a_definitive_takes_a_row_for_a_certificate_beside_its_total(office):
    typed = {"date": "1/6/2025", "amount": "1.000", "row.3.factor": "1,1", "row.3.amount": "900"}
    enter(office, f"{AT}/record/definitive", typed)
    fact = standing("definitive")[0].fact
    assert (fact.amount, [(row.certificate, row.amount) for row in fact.factors]) == (1000, [(1, 900)])


def test_a_months_indices_are_typed_checked_and_corrected(office):
    page = office.open(f"{AT}/indices/enter?month=2025-04")
    assert marked(press(office, page, "preview", {"month.1.value": "112,5"}, 422)) == ["published"]
    typed = {"published": "20/5/2025", "month.1.value": "11250"}
    assert marked(press(office, page, "preview", typed, 422)) == ["month.1.value"]
    before, shown = head(), press(office, page, "preview", typed | {"month.1.value": "112,5"})
    for _ in range(2):
        press(office, shown, "store")
    assert head() == before + 1
    typed["month.1.value"] = "115,2"
    assert "conflicts" in press(office, page, "preview", typed, 422).text
    enter(office, page.address, typed | {"reason": "A slip"})
    assert "stored: 115,2" in office.open(page.address).text


@pytest.mark.parametrize("regime", regime_names())
def test_a_new_contract_of_any_regime(regime):
    typed = TERMS | FORMULA | {"formula.2.of": "icc:n"}
    if preset(regime).formula:
        typed = TERMS | {"base_day": "15/1/2025"}
    elif preset(regime).rules["method"] == "itemised":
        item = {"item": "1", "quantity": "1.000", "group": "mano de obra", "series": "icc:a", "cost": "1.000"}
        typed = TERMS | {f"items.1.{name}": value for name, value in item.items()}
    with workbench() as client:
        page = client.open(f"/new/{regime}")
        typed |= {"rules.recognises": "full"} if "rules.recognises" in fields(page) else {}
        shown = press(client, page, "preview", typed)
        assert not Path("ledger.db").exists()
        assert all("The contract is stored" in press(client, shown, "store").text for _ in range(2))
    terms = history("nueva").terms
    assert (terms.regime, terms.amount, terms.guarantee_share) == (regime, 1_000_000, Decimal("0.05"))
    assert answer("list")["contracts"][0]["contract"] == "nueva" and head() <= 2


def test_new_terms_have_a_files_checks_and_series_by_name(office):
    page = press(office, office.open("/new/mop-2023"), "more-formula", TERMS | FORMULA)
    assert "formula.8.of" in fields(page) and fields(page)["name"] == "Obra nueva"
    assert marked(press(office, page, "preview", {"formula.2.weight": "0,3"}, 422)) == ["formula.2.weight"]
    assert marked(press(office, page, "preview", {"rules.factor_decimals": "99"}, 422)) == ["rules.factor_decimals"]
    assert "conflicts" in press(office, page, "preview", {"id": "escuela"}, 422).text
    typed = {"rules.vintage": "latest", "rules.readjusts": "true", "partial": "true", "base_day": "15/1/2025"}
    press(office, press(office, page, "preview", typed), "store")
    terms = history("nueva").terms
    assert [(one.of, one.weight) for one in terms.formula["FR"]] == [
        ("icc:a", Decimal("0.6")),
        ("bcra:uvi", Decimal("0.4")),
    ]
    assert terms.rules.stated() == {"vintage": "latest", "readjusts": True} and terms.partial


def test_the_calendar_gains_and_loses_a_day_once(office):
    before, blank = head(), office.open("/calendar")
    assert marked(press(office, blank, "", {"date": "22/3/2027"}, 422)) == ["reason"]
    added = [press(office, blank, "", {"date": "22/3/2027", "reason": "Decreto 1"}) for _ in range(2)][-1]
    assert "Decreto 1" in added.text and head() == before + 1
    removal = office.open(next(one for one in added.links("Remove") if "2027-03-22" in one).partition("#")[0])
    press(office, removal, "", {"reason": "Derogado"})
    assert "has changed since" in press(office, blank, "", {"date": "22/3/2027", "reason": "Decreto 1"}, 422).text
    assert head() == before + 2


def test_a_backup_restores_with_the_same_seal(office):
    Path("copy.jsonl").write_bytes(office.download(office.open("/backup").links("Download")[0]))
    assert answer("restore", "copy.jsonl", "--db", "other.db")["seal"] == answer("verify")["seal"]


def writes(client, contract, position):
    """The address of each route that takes a POST."""
    values = {"contract": contract, "event": "payment", "position": position, "regime": "mop-2023"}
    values |= {"upload": "a", "kind": "contract"}
    rules = [rule for rule in client.app.url_map.iter_rules() if "POST" in rule.methods]
    assert len(rules) >= 8
    return {rule.endpoint: rule.build({name: values[name] for name in rule.arguments})[1] for rule in rules}


def test_every_write_has_the_guards(office):
    before, stranger = head(), office.app.test_client()
    for endpoint, address in writes(office, "escuela", before).items():
        answers = [stranger.post(address), office.http.post(address, headers={"Origin": "http://other.invalid"})]
        assert [one.status_code for one in answers] == [403, 403]
        if endpoint != "importing.receive":
            office.open(address, 413, method="POST", data={"note": "x" * (5 << 20)})
        answers.append(office.http.post(address, data={"do": "store"}))
        # Fetching has no field to leave blank, and no publisher has this contract's series.
        assert answers[-1].status_code in ((200,) if endpoint == "fetching.fetch" else (400, 409, 422)), address
        for one in answers:
            assert "default-src 'none'" in one.headers["Content-Security-Policy"]
            assert not re.search(r" style=|<style| on\w+=", one.text)
    assert head() == before


def test_the_examples_can_be_tried_and_not_changed():
    with workbench() as client:
        tried = press(client, client.open("/contracts/lomas-05-17/record/payment?amount=5"), "preview")
        assert "not changed" in tried.text and 'id="store"' not in tried.html
        listed = client.open("/contracts/lomas-05-17/record").links("Void")
        for endpoint, address in writes(client, "lomas-05-17", listed[0].split("/")[-2]).items():
            if not endpoint.startswith(("importing", "new_contract")):
                status = 400 if endpoint == "fetching.fetch" else 422
                assert "cannot be changed" in client.open(address, status, method="POST", data={"do": "store"}).text
    assert not Path("ledger.db").exists()


def test_typed_text_stays_text(office):
    text = '"></textarea><img src=x>{{7*7}}'
    shown = press(office, office.open(PAYMENT), "preview", {"ref": text, "note": text})
    pages = [shown, press(office, shown, "store"), office.open(f"{AT}/record")]
    pages += [press(office, shown, "preview", {"amount": text, "kind": text}, 422)]
    pages += [enter(office, f"{AT}/events/{head()}/void", {"reason": text})]
    pages += [press(office, office.open("/calendar"), "", {"date": "22/3/2027", "reason": text})]
    pages += [enter(office, "/new/mop-2023", TERMS | {"name": text, "formula.1.of": "icc:a"})]
    for page in pages:
        assert "<img src=x>" in page.text and "<img src=x" not in page.html
    assert fields(shown)["note"] == text
