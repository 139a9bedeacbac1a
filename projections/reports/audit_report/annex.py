"""The calculation annex, from which another auditor can redo the work. It prints figures and works none out."""

from collections.abc import Iterator

from msgspec.structs import replace

from ledger.wording import Language, Text
from projections.answers import account
from projections.answers.replay import Replay
from projections.calculation.fold import Calculation
from projections.explain.tree import Kind, Node, Subject
from projections.reports.audit_report.factors import factors, formula
from projections.reports.audit_report.index_values import IndexValues
from projections.reports.audit_report.items import items
from projections.reports.audit_report.steps import Steps
from projections.reports.audit_report.workings import Workings
from projections.reports.document.parts import Facts, Part, Subheading
from projections.texts.labels import LABELS
from projections.views import account as account_views
from projections.views import replay as views
from projections.views.blocks import Heading, Paragraph, section

_TITLES: dict[Kind, Text] = {
    "redetermination": Text("Redeterminations"),
    "advance": Text("Advance and stockpiles"),
    "certificate": Text("Certificates"),
    "enmienda": Text("Enmiendas"),
    "definitive": Text("Definitive redeterminations"),
    "account": Text("The account, line by line"),
}


def annex(say: Language, replay: Replay, workings: Workings, values: IndexValues) -> list[Part]:
    calculation = workings.calculation
    has_items = calculation.method.lists_items and bool(calculation.works.items)
    kinds = [kind for kind in _TITLES if any(subject.kind == kind for subject in workings.trees)]
    names = ["terms", "values", *["factors"] * bool(workings.factors), *["items"] * has_items, *kinds, "totals"]
    numbers = {name: f"4.{number}" for number, name in enumerate(names, 1)}
    of_kind = {kind: [subject for subject in workings.trees if subject.kind == kind] for kind in kinds}
    sections = {
        subject: f"{numbers[kind]}.{place}" if subject.name else numbers[kind]
        for kind in kinds
        for place, subject in enumerate(of_kind[kind], 1)
    }
    steps = Steps(say, workings, values, sections)

    def titled(name: str, title: Text, parts: list[Part]) -> list[Part]:
        below = [Subheading(one.text, 3) if isinstance(one, Heading) else one for one in parts]
        return [Subheading(f"{numbers[name]} {say(title)}"), *below]

    how = say(
        "A step follows from those set in under it, and its clause is cited the first time. Amounts are in pesos. "
        "A figure that ends in … is cut only in print: the calculation keeps all its places."
    )
    parts: list[Part] = [Heading("4. " + say("Calculation annex")), Paragraph(how, "quiet")]
    parts += titled("terms", Text("Terms and formula"), [_terms(say, calculation), *formula(say, calculation)])
    parts += titled("values", Text("Index values and rates used"), values.parts())
    if workings.factors:
        parts += titled("factors", Text("Factors"), factors(say, workings, values, steps))
    if has_items:
        parts += titled("items", Text("Items"), items(say, workings, values, steps))
    for kind in kinds:
        if kind == "account":
            below = _account(say, replay, calculation, steps, workings.trees[Subject(kind)])
        else:
            below = [part for one in of_kind[kind] for part in _tree(say, steps, one, workings.trees[one], sections)]
        parts += titled(kind, _TITLES[kind], below)
    return parts + titled("totals", Text("Summary tables"), _summaries(say, replay))


def _terms(say: Language, calculation: Calculation) -> Facts:
    terms, base = calculation.terms, calculation.terms.base_month(calculation.rules)
    shares = [
        (Text("Advance"), terms.advance_share),
        (Text("Guarantee"), terms.guarantee_share),
        (Text("Fondo de reparo"), terms.retention_share),
        (Text("Fine for each day"), terms.fine_per_day),
    ]
    rows = [
        (say("Signed"), say.show(terms.date)),
        (say("Contract amount"), say.pesos(terms.amount)),
        (say("Base month"), say.period(base) if base else ""),
        (say("Base day"), say.show(terms.base_day)),
        *((say(label), say.percent(share)) for label, share in shares if share),
    ]
    return Facts([(label, words) for label, words in rows if words])


def _tree(say: Language, steps: Steps, subject: Subject, root: Node, sections: dict[Subject, str]) -> Iterator[Part]:
    if subject.name:
        yield Subheading(f"{sections[subject]} {say(root.label)}", 3)
    # A root with no figure is only a title.
    is_title = subject.name and root.value is None and root.children and subject.kind != "definitive"
    yield steps.table(*root.children) if is_title else steps.table(root)


def _account(say: Language, replay: Replay, calculation: Calculation, steps: Steps, root: Node) -> list[Part]:
    """The statement lists each side's lines, so only those with steps of their own are derived after it."""
    listed = [LABELS[side] for side in ("due", "approved", "paid")]
    derived = []
    for side in root.children:
        if side.label in listed:
            derived += [*(line for line in side.children if line.children), Node(side.label, side.value)]
        else:
            derived.append(side)
    lines = account.statement(calculation)
    statement = account_views.statement(say, replay["account"], lines)
    kept = len(statement.columns) - (3 if replay["account"]["payments_recorded"] else 2)
    # Without the running totals, which would not fit beside the lines.
    statement = replace(
        statement,
        columns=statement.columns[:kept],
        rows=[row[:kept] for row in statement.rows],
        total=statement.total and statement.total[:kept],
    )
    return [statement, steps.table(*derived)]


def _summaries(say: Language, replay: Replay) -> list[Part]:
    return [
        *views.redeterminations(say, replay)[:2],
        *views.certificates(say, replay),
        *views.units(say, replay),
        *views.definitive(say, replay),
        *section(say, Text("Balance"), views.balance(say, replay)),
        *views.guarantee(say, replay),
        *views.term(say, replay),
    ]
