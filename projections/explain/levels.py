"""The derivation of an itemised factor: the variation, and the inputs that moved it most."""

from datetime import date
from decimal import Decimal

from msgspec import Struct, field

from ledger.wording import Text
from projections.calculation.arithmetic import ZERO, padded, rounded
from projections.calculation.pricing.redeterminations import Level, Revision
from projections.calculation.pricing.variation import Move, Variation
from projections.explain import factors
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, doubt, early, to_places
from projections.texts.figures import legible

_DRIVERS_SHOWN, _NAMES_SHOWN = 5, 3
_RECOGNISED = {
    "full": Text("the whole variation"),
    "excess": Text("the excess over {threshold:percent}"),
}


def levels(deriving: Deriving, level: Level) -> list[Node]:
    """A level, then each earlier one that it builds on. Of a large work's, only the one before is named."""
    nodes, revision = [], level.source
    while revision and revision.previous and revision.level:
        how = Text(
            "{previous} × (1 + {recognised})",
            previous=legible(padded(revision.previous.factor)),
            recognised=revision.recognised,
        )
        label = Text(
            "Factor after redetermination {number}, from {month:period}", number=revision.number, month=revision.period
        )
        working, position = to_places(how, deriving.rules.factor_decimals), revision.entry.position
        node = Node(label, padded(revision.level.factor), working, deriving.cite("factor"), [], position, headline=True)
        nodes.append(node)
        if len(nodes) > 1 and not (deriving.whole or deriving.has(revision)):
            node.see = Subject("redetermination", str(revision.number))
        if node.see or not deriving.once(revision, node):
            break
        node.children = [_recognised(deriving, revision)]
        revision = revision.before
    return nodes or [Node(Text("No redetermination in force: base prices"))]


def _recognised(deriving: Deriving, revision: Revision) -> Node:
    request, share = revision.request, "full" if revision.kind == "labour" else deriving.rules.recognises
    how = _RECOGNISED[share].filled(threshold=deriving.rules.threshold)
    if request and request.fact.variation is not None:
        how = Text(
            "{working}, up to the {claimed} claimed in event #{position}",
            working=how,
            claimed=request.fact.variation,
            position=request.position,
        )
    steps = variation_of(deriving, revision)
    return Node(Text("Variation recognised"), revision.recognised, how, deriving.cite("recognised"), steps)


def variation_of(deriving: Deriving, revision: Revision) -> list[Node]:
    if revision.variation is None:
        return []
    filed, fact = revision.filing.fact.date, revision.entry.fact
    node = variation(deriving, revision.variation, revision.period, filed, Subject("redetermination", str(fact.number)))
    if not deriving.rules.uses_indices and fact.variation is not None:
        node.children.insert(
            0, factors.stated(deriving, Text("Variation, as stated"), fact.variation, revision.entry.position)
        )
    notes = [early(revision.period, filed)] if revision.is_early else []
    if revision.is_borderline:
        how = Text(
            "it misses the threshold of {threshold:percent}, by no more than the evidence leaves open",
            threshold=deriving.rules.threshold,
        )
        notes.append(Node(Text("Admissible"), None, how, deriving.cite("threshold")))
    return [node, *notes, *doubt(revision.stale)]


class _Group(Struct):
    """The inputs that move alike, each as its item and its place in it, and what the work left costs in them."""

    move: Move
    weight: Decimal = ZERO
    inputs: list[tuple[str, int]] = field(default_factory=list)

    @property
    def rise(self) -> Decimal:
        return self.weight * (self.move.ratio - 1)


def _groups(found: Variation) -> list[_Group]:
    """Those that moved the cost most come first."""
    groups = [_Group(move) for move in found.moves]
    for item, costs in found.since.costs.items():
        for place, driver in enumerate(found.analyses.driven_by[item]):
            groups[driver].weight += found.left[item] * costs[place]
            groups[driver].inputs.append((item, place))
    return sorted(groups, key=lambda group: -abs(group.rise))


def variation(deriving: Deriving, found: Variation, month: str, day: date, subject: Subject) -> Node:
    how = to_places(Text("{after:long} / {before:long} − 1", after=found.after, before=found.before), 4)
    fell_back = found.month != month
    node = Node(
        Text(
            "Variation to {month:period}, with the indices of {used:period}, the last published on {day}",
            month=month,
            used=found.month,
            day=day,
        )
        if fell_back
        else Text("Variation to {month:period}, as known on {day}", month=month, day=day),
        found.value,
        how if found.before > 0 else Text("no work is left"),
        deriving.cite("indices" if fell_back else "threshold"),
    )
    groups = _groups(found)
    shown = len(groups) if deriving.whole else _DRIVERS_SHOWN
    node.children = [_group(deriving, found, group) for group in groups[:shown]]
    if rest := groups[shown:]:
        label = Text("The other inputs ({count})", count=sum(len(one.inputs) for one in rest))
        node.children.append(Node(label, None, _weighs(found, rest), see=subject._replace(whole=True)))
    return node


def _weighs(found: Variation, groups: list[_Group]) -> Text:
    weight, rise = sum((one.weight for one in groups), ZERO), sum((one.rise for one in groups), ZERO)
    points = rounded(100 * rise / found.before, 2) if found.before > 0 else ZERO
    return Text("weight {weight}; percentage points added: {points:signed}", weight=rounded(weight, 2), points=points)


def _group(deriving: Deriving, found: Variation, group: _Group) -> Node:
    inputs = [(item, place, found.analyses.items[item].fact.inputs[place].input) for item, place in group.inputs]
    names = list(dict.fromkeys(name for _, _, name in inputs))
    if len(names) > _NAMES_SHOWN:
        names = [*names[:_NAMES_SHOWN], "…"]
    label = Text("Ratio of {names}", names=names)
    if len(group.move.ratios) == 1:
        node = factors.ratio(deriving, label, group.move.ratios[0])
    elif group.move.ratios:
        how = to_places(Text("the mean of its terms"), deriving.places)
        node = Node(label, group.move.ratio, how, children=ratios(deriving, group.move))
    else:
        node = Node(
            label,
            group.move.ratio,
            Text("not moved by this redetermination") if group.move.ratio == 1 else Text("1 plus the variation stated"),
        )
    node.working = Text("{parts:clauses}", parts=[node.working, _weighs(found, [group])])
    for item, place, name in inputs if deriving.whole else ():
        how = Text(
            "{quantity} left, at a cost of {cost}", quantity=found.left[item], cost=found.since.costs[item][place]
        )
        node.children.append(Node(Text("Item {item}, {name}", item=item, name=name), None, how))
    return node


def ratios(deriving: Deriving, move: Move, *, always_rounded: bool = False) -> list[Node]:
    nodes = []
    for one in move.ratios:
        label = Text("Ratio of {series}", series=one.current.series)
        nodes.append(node := factors.ratio(deriving, label, one, always_rounded=always_rounded))
        if not deriving.once(one, node):
            node.children = []
    return nodes
