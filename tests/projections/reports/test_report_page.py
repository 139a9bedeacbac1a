import re
from decimal import Decimal
from html.parser import HTMLParser
from pathlib import Path

import pytest

import projections
import scenarios
from ledger import __version__
from ledger.domain.regimes import presets
from ledger.domain.rules import Overrides
from ledger.wording import Language
from projections.auditing.finding import CODES
from tests.benchmarks.buildings import write_building
from tests.support.command import answer, run
from tests.support.contracts import monthly, write_contract

SPANISH = Language("es")
_VALUES = {value for one in presets() for value in one.rules.values() if isinstance(value, str) and "-" in value}
ENGLISH_NAMES = re.compile(rf"\b({'|'.join([*CODES, *Overrides.model_fields, *_VALUES, 'overheads'])})\b")


class Page(HTMLParser):
    def __init__(self, *arguments):
        super().__init__()
        self.tags, self.attributes, self.parts = [], set(), []
        run("report", *arguments, "--out", "out.html")
        self.feed(Path("out.html").read_text("utf-8"))
        self.text = "".join(self.parts).replace("\xa0", " ")

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= set(attributes)

    def handle_data(self, data):
        self.parts.append(data)


@pytest.fixture(scope="module")
def verified_seal(stored_examples):
    return answer("verify", "--db", stored_examples)["seal"]


@pytest.mark.parametrize("example", scenarios.example_ids())
def test_a_page_is_self_contained_in_spanish_and_reproducible(examples, verified_seal, example):
    page, found = Page(example, "--as-of", "2026-06-30"), answer("replay", example, "--as-of", "2026-06-30")
    assert not {"script", "link", "img", "iframe"} & {*page.tags}
    assert not {"href", "src"} & {name for name, _ in page.attributes}
    assert page.tags.count("svg") >= 3
    note = Language("es").note(found["note"])
    assert note != found["note"] and not ENGLISH_NAMES.findall(page.text.replace(note, ""))
    due = Language("es").number(Decimal(found["balance"]["adjustments_due"]))
    for said in (due, "30/06/2026", __version__, verified_seal, note):
        assert said in page.text
    assert ("es inventada" in page.text) == found["example"]


@pytest.mark.parametrize("example", scenarios.example_ids())
def test_a_page_in_english_on_the_day_of_signing(examples, example):
    signed = projections.replay(examples, example)["signed"]
    assert f"--as-of {signed}" in Page(example, "--as-of", signed, "--lang", "en").text


def test_it_has_no_draft_and_nothing_folded():
    page = Page("bolivar-camino")
    assert "details" not in page.tags and not re.search("Borrador|renuncia", page.text)


def test_it_opens_with_the_account_and_calls_nothing_paid_without_a_payment(tmp_path):
    events = """
        2025-04-05 certificate number=1 period=2025-03 amount=100000
        2025-04-25 adjustment certificate=1 amount=10000
    """
    text = Page(write_contract(tmp_path / "obra", events, monthly(mar=110), note="Boletín 7")).text
    opening = text[text.index("Boletín 7") : text.index("2. Alcance")]
    assert "$ 500,00, aprobados por encima" in opening and "La diferencia en la cuenta" in opening
    assert "No hay pagos registrados" in opening and not re.search("Pagado|A pagar|pagaron", text)
    assert "events.csv, filas" in text


def test_it_names_the_series_the_calendar_and_the_caveat():
    text = Page("contract-620").text
    assert "icc:aMano de obra" in text and "calendario nacional" in text and "se aparta de él" in text


def test_an_extract_and_unchecked_factors_are_announced(examples):
    run("export", "one.jsonl", "--contract", "recovery-exercise")
    run("restore", "one.jsonl", "--db", "extract.db")
    header = Page("recovery-exercise", "--db", "extract.db").text.partition("Estado de cuenta al")[0]
    assert (
        SPANISH(
            "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show what was left "
            "out."
        )
        in header
        and SPANISH("The factors are taken from the documents, and were not checked against indices.") in header
    )


def test_a_large_work_derives_each_redetermination_once_and_analyses_only_its_largest_items(tmp_path):
    text = Page(write_building(tmp_path / "obra", 12, definitive=Decimal(5))).text
    assert text.count("Variación reconocida") == 8 and "--out FILE.xlsx" in text
    assert len(re.findall(r"<h4>Ítem \d+", Path("out.html").read_text("utf-8"))) == 10


def test_users_text_is_no_markup(tmp_path):
    text = '"><script>alert(1)</script>'
    events = [{"date": "2025-02-01", "event": "guarantee", "amount": 5, "note": text, "ref": text}]
    formula = {"FR": [{"of": "x:a", "label": text}]}
    page = Page(
        write_contract(
            tmp_path / "obra",
            events,
            monthly(mar=110),
            name=text,
            owner=text,
            formula=formula,
            file=text,
            place=text,
            note=text,
        )
    )
    assert "script" not in page.tags
    assert page.text.count(text) >= 6
