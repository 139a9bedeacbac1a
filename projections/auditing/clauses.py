"""What a figure or a finding cites."""

from ledger.domain.regimes import preset
from ledger.domain.terms import Terms
from ledger.domain.topics import IN_NO_TEXT, TOPICS, Passage
from ledger.wording import Text
from projections.texts.settings import Value, setting


def clause(terms: Terms, topic: str, code: str = "") -> Text:
    """The contract's own clause on a topic, else the regime's that orders the values in force, else those values.

    The rules that the contract overrides are named beside any clause.
    """
    regime, rules = preset(terms.regime), TOPICS[topic].rules
    own_clauses, stated = terms.clauses or {}, terms.overrides.stated()
    overridden = [rule for rule in rules if rule in stated]
    passages = [one for one in regime.passages.get(topic, ()) if code not in (*one.lacks, *IN_NO_TEXT)]
    cited: str | Text
    if name := next((name for name in (code, topic, *rules) if name in own_clauses), None):
        cited = own_clauses[name]
    elif passage := next((one for one in passages if not _departures(one, terms)), None):
        cited = f"{regime.cited_as} {passage.at}".strip()
    elif passages:
        # A topic's last passage is the one that asks least.
        departed = dict.fromkeys([*overridden, *_departures(passages[-1], terms)])
        return Text("contract: {own}", own=[setting(name, _in_force(terms)[name]) for name in departed])
    else:
        cited = Text("general rule; the regime's text is silent")
    own = [setting(rule, stated[rule]) for rule in overridden]
    return Text("{cited}; contract: {own}", cited=cited, own=own) if own else Text("{text}", text=cited)


def own_clause(terms: Terms, topic: str) -> str | None:
    """For the office's own papers: its clause, else the regime's text where the contract keeps to it."""
    regime, own_clauses = preset(terms.regime), terms.clauses or {}
    if name := next((name for name in (topic, *TOPICS[topic].rules) if name in own_clauses), None):
        return own_clauses[name]
    if passage := next((one for one in regime.passages.get(topic, ()) if not _departures(one, terms)), None):
        return f"{regime.cited_as} {'' if passage.is_second_hand else passage.at}".rstrip(", ")
    return None


def _departures(passage: Passage, terms: Terms) -> list[str]:
    departed, own = passage.departures(_in_force(terms)), terms.overrides
    # An applied factor has its share in it, which is unknown unless the contract states it.
    if "provisional_share" in passage.states and own.factors == "applied" and own.provisional_share is None:
        return [*(name for name in departed if name != "provisional_share"), "factors"]
    return departed


def _in_force(terms: Terms) -> dict[str, Value]:
    """The rules, and the terms that a text may order too."""
    values = terms.resolved_rules().in_force() | {"financial_cost": terms.financial_cost is not None}
    if terms.guarantee_share is not None:
        values["guarantee_share"] = terms.guarantee_share
    return values
