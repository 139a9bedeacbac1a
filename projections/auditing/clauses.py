"""What a figure or a finding cites."""

from ledger.regimes import preset
from ledger.terms import Terms
from ledger.topics import TOPICS
from projections.texts import Text
from projections.texts.settings import setting


def clause(terms: Terms, topic: str, code: str = "") -> Text:
    """The contract's own clause on a topic, else the regime's, with the rules that the contract overrides."""
    regime, rules, stated = preset(terms.regime), TOPICS[topic].rules, terms.overrides.stated()
    own_clauses, section = terms.clauses or {}, regime.clauses.get(topic)
    cited: str | Text | None = next((own_clauses[name] for name in (code, topic, *rules) if name in own_clauses), None)
    if cited is None:
        cited = Text("clause.general") if section is None else f"{regime.cited_as} {section}".strip()
    own = [setting(rule, stated[rule]) for rule in rules if rule in stated]
    return Text("clause.own", cited=cited, own=own) if own else Text("as_is", text=cited)
