import re
from decimal import Decimal
from html.parser import HTMLParser
from pathlib import Path

import pytest

import projections
import scenarios
from ledger import __version__
from projections.reports.page.papers.amount_in_words import amount_in_words
from projections.texts import Language
from tests.support.command import answer, run
from tests.support.contracts import monthly, write_contract


class Page(HTMLParser):
    def __init__(self, *arguments):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        run("report", *arguments, "--out", "out.html")
        self.feed(Path("out.html").read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= set(attributes)

    def handle_data(self, data):
        self.text += data.replace("\xa0", " ")


@pytest.mark.parametrize("example", scenarios.example_ids())
def test_a_page_is_self_contained_in_spanish_and_reproducible(examples, example):
    page, found = Page(example, "--as-of", "2026-06-30"), answer("replay", example, "--as-of", "2026-06-30")
    assert not {"script", "link", "img", "iframe"} & {*page.tags}
    assert all(value.startswith("#") for name, value in page.attributes if name in ("href", "src"))
    assert page.tags.count("svg") >= 3
    due = Language("es").number(Decimal(found["balance"]["adjustments_due"]))
    for said in (due, "30/06/2026", __version__, answer("verify")["seal"], "inventad"):
        assert said in page.text


@pytest.mark.parametrize("example", scenarios.example_ids())
def test_a_page_in_english_on_the_day_of_signing(examples, example):
    signed = projections.replay(examples, example)["signed"]
    assert f"--as-of {signed}" in Page(example, "--as-of", signed, "--lang", "en").text


def test_the_papers_of_the_procedure():
    assert "Acta de Redeterminación" in Page("contract-620").text
    assert re.search(r"art\. 14", Page("municipal-veredas").text)


@pytest.mark.parametrize(
    ("amount", "words"),
    [("21000.05", "pesos veintiún mil con 05/100"), ("1000000.00", "pesos un millón con 00/100")],
)
def test_a_total_in_words(amount, words):
    assert amount_in_words(Language("es"), Decimal(amount)).lower() == words


def test_users_text_is_no_markup(tmp_path):
    text = '"><script>alert(1)</script>'
    events = [{"date": "2025-02-01", "event": "guarantee", "amount": 5, "note": text, "ref": text}]
    formula = {"FR": [{"of": "x:a", "label": text}]}
    page = Page(write_contract(tmp_path / "obra", events, monthly(mar=110), name=text, owner=text, formula=formula))
    assert "script" not in page.tags
    assert page.text.count(text) >= 4
