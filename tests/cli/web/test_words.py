import re

from projections.texts.catalogue import CATALOGUE
from projections.texts.workbench import TEXTS
from tests.support.command import ROOT


def read(*patterns):
    return "".join(path.read_text("utf-8") for pattern in patterns for path in ROOT.glob(pattern))


def test_every_key_that_a_template_names_is_in_the_catalogue():
    named = set(re.findall(r"""["']((?:web|key|title|stamp|verify)\.[\w.]*\w)["']""", read("cli/web/templates/*.html")))
    assert len(named) > 100 and named - set(CATALOGUE) == set()


def test_the_workbench_keeps_no_words_that_it_does_not_say():
    source = read("cli/web/**/*.html", "cli/web/**/*.py", "cli/commands/serving.py", "projections/explain/totals.py")
    # A key may be completed where it is said.
    beginnings = tuple(re.findall(r"""["'](web\.[\w.]+\.)["'{]""", source))
    unsaid = {key for key in TEXTS if not re.search(rf"""["']{key}["']""", source) and not key.startswith(beginnings)}
    assert unsaid == set()
