from datetime import date
from decimal import Decimal

import pytest

import scenarios
from ledger import open_ledger
from ledger.wording import LANGUAGES, Language
from projections.answers.contracts import calculate
from projections.explain.figures import explain, subjects
from projections.explain.tree import Subject
from projections.explain.verdicts import VERDICT_NAMES
from tests.benchmarks.buildings import write_building
from tests.support.command import ROOT, answer, refusal, run
from tests.support.contracts import both, event_rows, ledger_with, monthly, plan, published
from tests.support.histories import disorderly, workable
from tests.support.thin_files import thinned


def calculations(examples):
    yield from (
        calculate(examples.known_at(), one, day) for one in scenarios.example_ids() for day in (date(2025, 6, 12), None)
    )
    with open_ledger(ROOT / "tests/fixtures/format-1.db", writable=False) as ledger:
        yield from (calculate(ledger.known_at(), one) for one in ledger.contracts())


def test_every_tree_holds_replays_figures_and_ends_in_stored_publications(examples):
    cited = 0
    for calculation in calculations(examples):
        trees = [explain(calculation, Subject("month", month)) for month in calculation.months()[:14]]
        for one in calculation.certificates:
            trees.append(tree := explain(calculation, Subject("certificate", str(one.number))))
            pricings = [pricing for pricing in (one.provisional, one.definitive) if pricing]
            figures = {
                one.work.gross,
                *(p.adjustment for p in pricings),
                *(p.own.factor for p in pricings if p.own.factor != 1),
            }
            assert figures <= {node.value for _, node in tree.walk()}
        sources = {node.position: node for tree in trees for _, node in tree.walk() if node.publication}
        for position, node in sources.items():
            fact = calculation.book.log.journal.entry_from(position).fact
            assert (fact.value, fact.date) == (node.value, node.publication.published)
        assert all(Language(code).data(tree.nested()) for tree in trees[-2:] for code in LANGUAGES)
        cited += len(sources)
    assert cited > 1000


@pytest.mark.parametrize("depth", [0, 2])
def test_depth_folds_and_counts_the_rest(depth):
    def measure(node):
        below = [measure(child) for child in node["children"]]
        return max((d + 1 for d, _ in below), default=0), 1 + node["folded"] + sum(count for _, count in below)

    whole = answer("explain", "contract-620", "--certificate", 5)["tree"]
    folded = answer("explain", "contract-620", "--certificate", 5, "--depth", depth)["tree"]
    assert measure(folded) == (depth, measure(whole)[1])


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("is_thin", [False, True])
def test_every_subject_has_its_figure_and_every_pointer_leads_to_a_tree(seed, is_thin):
    calculation = thinned(seed) if is_thin else workable(disorderly(seed))
    trees = {subject: explain(calculation, subject) for subject in subjects(calculation)}
    nodes = [node for tree in trees.values() for _, node in tree.walk()]
    assert {node.see._replace(whole=False) for node in nodes if node.see} <= set(trees)
    judged = [
        one for one in calculation.checks if one.due is not None and one.entry.fact.TOPIC not in ("advance", "payment")
    ]
    assert {(one.entry.position, one.due) for one in judged} <= {(node.position, node.value) for node in nodes}
    verdicts = [node.label.values["verdict"].english for node in nodes if "verdict" in node.label.values]
    assert sorted(verdicts) == sorted(VERDICT_NAMES[one.verdict].english for one in calculation.checks)
    assert all(Language(code).data(tree.nested()) for tree in trees.values() for code in LANGUAGES)
    due = trees[Subject("account")].at([0])
    assert due.value == calculation.account.sides.due == sum(line.value for line in due.children)


CERTIFIED = "2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
FIRST = Subject("certificate", "1")
ADVANCED = {"advance_share": Decimal("0.2")}
STATED = {"regime": "pba-290", "rules": {"factors": "stated"}, "formula": None}
# The regime and terms, the events, the indices, what is asked, and steps that it must show.
RULES = {
    "stated factor": (
        {"regime": "pba-290", "rules": {"factors": "stated"}, "formula": None},
        CERTIFIED + "2025-04-25 adjustment certificate=1 factor=1.2345",
        (),
        FIRST,
        [
            "Factor, as stated = 1.2345 event #3; not checked",
            "Applied factor = 1.2228 1 + 0.95 × (1.2345 − 1), rounded",
        ],
    ),
    "taken as stated": (
        {"regime": "pba-290", "rules": {"factors": "applied"}, "formula": None},
        CERTIFIED + "2025-04-25 adjustment certificate=1 amount=777",
        (),
        FIRST,
        ["unchecked = False it needs a factor that a document should state", "Taken as stated = 777.00"],
    ),
    "bis, less the advance": (
        {"regime": "pba-290"} | ADVANCED,
        CERTIFIED + "2025-04-10 adjustment certificate=1\n2025-04-25 adjustment certificate=1",
        monthly(feb=110, mar=120),
        FIRST,
        ["Less the advance's part = 3,800.00", "(bis) of 2025-04-25 = 7,600.00 15,200.00 − 7,600.00"],
    ),
    "the advance and a stockpile": (
        {"regime": "pba-290"} | ADVANCED,
        "2025-03-25 advance-redetermination period=2025-02\n2025-03-26 stockpile amount=50000\n" + CERTIFIED,
        monthly(feb=110),
        Subject("advance"),
        [
            "known on 2025-03-25 = 19,000.00",
            "recovered = 180,000.00",
            "original amount = 0.05",
            "recovered = 45,000.00",
        ],
    ),
    "last compliant": (
        {"regime": "pba-290"},
        CERTIFIED
        + "2025-05-05 certificate number=2 period=2025-04 amount=100000\n"
        + "2025-05-06 delay certificate=2\n2025-05-25 adjustment certificate=2",
        monthly(mar=110, apr=150),
        Subject("certificate", "2"),
        ["takes the factor of certificate 1", "at 2025-03 prices = 109,500.00"],
    ),
    "additional": (
        ADVANCED,
        CERTIFIED.replace("\n", " kind=additional"),
        (),
        FIRST,
        ["Advance recovered = 0.00 additional work recovers nothing"],
    ),
    "chained": (
        {"regime": "nacion-691"},
        "2025-04-25 redetermination number=1 period=2025-03\n2025-06-25 redetermination number=2 period=2025-05",
        monthly(mar=110, may=121),
        Subject("redetermination", "2"),
        [
            "Applied factor = 1.1881 1.0900 × 1.0900",
            "Factor, chained = 1.2100",
            "FRi for 2025-05, from 2025-03 = 1.1000",
        ],
    ),
    "uplifted advance": (
        {"regime": "caf-2017"} | ADVANCED,
        "2025-03-25 redetermination number=1 period=2025-02\n2025-03-28 advance amount=220000\n" + CERTIFIED,
        monthly(feb=110),
        FIRST,
        ["Advance adjustment = 2,000.00 20,000.00 × (1.1000 − 1)"],
    ),
    "enmienda at current prices": (
        {"regime": "caf-2017"},
        "2025-04-25 redetermination number=1 period=2025-03\n"
        "2025-05-01 enmienda number=1 amount=110000 kind=current-prices",
        monthly(mar=110),
        Subject("enmienda", "1"),
        ["at base prices = 100,000.00", "adds 110,000.00 / 1.1000"],
    ),
    "last publication": (
        {"regime": "municipal"},
        "2025-05-05 request number=1 period=2025-04\n2025-05-10 redetermination number=1 period=2025-04",
        both(mar=120),
        Subject("redetermination", "1"),
        ["with the indices of 2025-03, the last published on 2025-05-05 = 0.2000"],
    ),
    "cut factor": (
        STATED,
        CERTIFIED + "2025-04-25 adjustment certificate=1 factor=1.2000 amount=19006",
        (),
        FIRST,
        ["Stated less due = 6.00", "Margin = 10.00", "close = False within its margin, as offices round or cut"],
    ),
    "repriced, with no day": (
        STATED,
        [
            *event_rows(CERTIFIED),
            {"event": "adjustment", "certificate": 1, "repriced": "123456.78", "amount": "22283.94"},
        ],
        (),
        FIRST,
        [
            "= 1.2345678 123,456.78 / 100,000.00",
            "(1 + 0.95 × (1.2345678 − 1)), not rounded",
            "Verdict: exact",
            "Its day, 2025-04-05, is assumed",
        ],
    ),
    "stand-in": (
        {},
        CERTIFIED + "2025-04-25 adjustment certificate=1 amount=9900",
        [*monthly(), published("x:a", "2025-03", 110, "2026-01-10")],
        FIRST,
        ["published 2026-01-10, event #2; from 2025-04-20 it stands in", "Margin = 1,095.00", "Verdict: close"],
    ),
    "an early step, and its own amount": (
        {"regime": "caf-2017"},
        "2025-04-10 redetermination number=1 period=2025-03 amount=80000",
        monthly(mar=110),
        Subject("redetermination", "1"),
        [
            "2025-03 was not yet out on 2025-04-10",
            "added = 100,000.00 (1.1000 − 1.0000) × 1,000,000.00",
            "it needs the full run of earlier certificates",
        ],
    ),
    "rows of a partial file": (
        STATED | {"partial": True, "guarantee_share": None, "bid_deadline": None},
        CERTIFIED
        + "2025-06-01 definitive number=1 certificate=1 factor=1.2 amount=20000\n"
        + "2025-06-01 definitive number=1 certificate=2 factor=1.2 amount=500\n"
        + "2025-06-01 definitive number=1 amount=21000",
        (),
        Subject("definitive", "1"),
        [
            "Balance of certificate 1 = 20,000.00",
            "Balance of certificate 2 = False",
            "it needs a certificate",
            "contradicts its rows = 500.00 21,000.00 − 20,500.00",
            "Guarantee required = False unknown",
        ],
    ),
    "a later delay": (
        {"regime": "caf-2017", "plans": plan(feb=100000, mar=900000)},
        CERTIFIED + "2025-04-25 redetermination number=1 period=2025-03\n"
        "2025-04-28 difference-certificate number=1 amount=10000\n2025-05-02 delay certificate=1",
        monthly(mar=110),
        FIRST,
        ["Taken off by a later delay = 10,000.00"],
    ),
    "closing": (
        ADVANCED,
        CERTIFIED + "2025-05-01 rescission",
        (),
        Subject("account"),
        ["Advanced and not recovered = -180,000.00", "since the rescission of 2025-05-01, work not built counts"],
    ),
}


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_shows_its_steps(rule):
    terms, events, indices, subject, steps = RULES[rule]
    with ledger_with(events, indices, **terms) as ledger:
        tree, say = explain(calculate(ledger.known_at(), "obra"), subject), Language()
    shown = [
        f"{say.show(node.label)} = {node.value is not None and say.long(node.value)} {say.show(node.working)}"
        for _, node in tree.walk()
    ]
    assert [step for step in steps if not any(step in line for line in shown)] == []


def test_a_large_work_shows_what_weighs_most_and_the_rest_on_request(tmp_path):
    with open_ledger() as ledger:
        ledger.import_folders(write_building(tmp_path / "obra", items=12))
        calculation = calculate(ledger.known_at(), "edificio")
        asked = Subject("certificate", "24")
        brief, whole, item = (
            explain(calculation, one) for one in (asked, asked._replace(whole=True), Subject("item", "7"))
        )
    gross = brief.at([0])
    assert len(list(brief.walk())) < 50 and sum(line.value for line in gross.children) == gross.value
    assert gross.at([0]).value == max(line.value for line in whole.at([0]).children)
    assert gross.children[-1].see.options() == "--certificate 24 --all"
    levels = {
        node.value
        for _, node in whole.walk()
        if node.label.english == "Factor after redetermination {number}, from {month:period}"
    }
    assert levels == {one.factor for one in calculation.method.approved() if one.admissible}
    lists = [calculation.method.base, *(one.level for one in calculation.method.approved() if one.level)]
    assert {cost for one in lists for cost in one.price_list.costs["7"]} <= {node.value for _, node in item.walk()}


def test_an_item_alone_in_a_month_or_in_a_certificate(examples):
    for narrowed in ((), ("--month", "2025-08"), ("--certificate", 2)):
        assert (
            "Base unit price of item 2 = 22,072.17"
            in run("explain", "municipal-veredas", "--item", 2, *narrowed).stdout
        )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("municipal-veredas",), "takes one figure"),
        (("municipal-veredas", "--advance", "--item", "1"), "takes one figure"),
        (("municipal-veredas", "--item", "x"), "has no item"),
        (("municipal-veredas", "--redetermination", "9"), "has no redetermination 9"),
        (("contract-620", "--item", "1"), "not priced by items"),
    ],
)
def test_what_cannot_be_explained_is_refused(examples, arguments, cause):
    assert cause in refusal("explain", *arguments)
