"""Example contracts, read by the same code as a user's, and a generator of portfolios."""

from pathlib import Path

from ledger.errors import UnknownContract, excerpt
from ledger.wording import tr

__all__ = ["example_folder", "example_ids"]

_EXAMPLES = Path(__file__).with_name("examples")


def example_ids() -> list[str]:
    return sorted(terms.parent.name for terms in _EXAMPLES.glob("*/contract.toml"))


def example_folder(contract: str) -> Path:
    if contract not in example_ids():
        remedy = tr("The examples are: {names}.", names=", ".join(example_ids()))
        raise UnknownContract(tr("there is no example {name}", name=excerpt(contract)), remedy)
    return _EXAMPLES / contract
