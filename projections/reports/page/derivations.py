"""The page's derivations. Each thing is derived in one tree, and the others link to it."""

from typing import NamedTuple

from projections.calculation.fold import Calculation
from projections.explain.deriving import Deriving
from projections.explain.figures import derive, subjects
from projections.explain.tree import Kind, Node, Subject

_SHOWN: tuple[Kind, ...] = (
    *("certificate", "advance", "redetermination", "enmienda", "definitive"),
    *("account", "item", "month"),
)


class Derivation(NamedTuple):
    address: str
    root: Node
    # The figure to show while it is folded.
    shown: Node | None


class Derivations:
    def __init__(self, calculation: Calculation) -> None:
        deriving = Deriving(calculation)
        listed = [one for one in subjects(calculation) if deriving.whole or one.kind != "item"]
        self._addresses = {
            one: f"{one.kind}-{place if one.kind == 'item' else one.name}".strip("-")
            for place, one in enumerate(listed)
        }
        self.whole = deriving.whole
        self.groups: dict[Kind, list[Derivation]] = {kind: [] for kind in _SHOWN}
        for one in listed:
            root = derive(deriving, one)
            self.groups[one.kind].append(Derivation(self._addresses[one], root, _figure(root)))

    def link(self, subject: Subject) -> str | None:
        return f"#{self._addresses[subject]}" if subject in self._addresses else None


def _figure(root: Node) -> Node | None:
    """A certificate's is its adjustment."""
    if root.value is not None:
        return root
    return next((one for one in root.children if one.headline), None)
