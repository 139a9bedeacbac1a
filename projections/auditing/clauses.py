"""What a figure or a finding cites."""

from collections.abc import Iterable

from ledger.domain.regimes import preset
from ledger.domain.terms import Terms
from ledger.domain.topics import IN_NO_TEXT, TOPICS, Passage
from ledger.wording import Text
from projections.texts.settings import Value, setting


def clause(terms: Terms, topic: str, code: str = "") -> Text:
    """The contract's own clause on a topic, else the regime's that orders the values in force, else those values.

    The rules that the contract overrides are named beside any clause.
    """
    regime, rules, stated = preset(terms.regime), TOPICS[topic].rules, terms.overrides.stated()
    overridden = [rule for rule in rules if rule in stated]
    passages = [one for one in regime.passages.get(topic, ()) if code not in (*one.lacks, *IN_NO_TEXT)]
    cited: str | Text
    if own_text := _stated_clause(terms, code, topic, *rules):
        cited = own_text
    elif passage := _kept_to(passages, terms):
        cited = f"{regime.cited_as} {passage.at}".strip()
    elif passages:
        # A topic's last passage is the one that asks least.
        departed = dict.fromkeys([*overridden, *_departures(passages[-1], terms)])
        in_force = _in_force(terms, departed)
        return Text("contract: {own}", own=[setting(name, in_force[name]) for name in departed])
    else:
        cited = Text("general rule; the regime's text is silent")
    own = [setting(rule, stated[rule]) for rule in overridden]
    return Text("{cited}; contract: {own}", cited=cited, own=own) if own else Text("{text}", text=cited)


def own_clause(terms: Terms, topic: str) -> str | None:
    """For the office's own papers: its clause, else the regime's text where the contract keeps to it."""
    regime = preset(terms.regime)
    if own_text := _stated_clause(terms, topic, *TOPICS[topic].rules):
        return own_text
    if passage := _kept_to(regime.passages.get(topic, ()), terms):
        return f"{regime.cited_as} {'' if passage.is_second_hand else passage.at}".rstrip(", ")
    return None


def _stated_clause(terms: Terms, *names: str) -> str | None:
    """Under the first of these names that the contract's `[clauses]` has."""
    return next(filter(None, map(terms.clauses.get, names)), None) if terms.clauses else None


def _kept_to(passages: Iterable[Passage], terms: Terms) -> Passage | None:
    return next((one for one in passages if not (one.states and _departures(one, terms))), None)


def _departures(passage: Passage, terms: Terms) -> list[str]:
    departed, own = passage.departures(_in_force(terms, passage.states)), terms.overrides
    # An applied factor has its share in it, which is unknown unless the contract states it.
    if "provisional_share" in passage.states and own.factors == "applied" and own.provisional_share is None:
        return [*(name for name in departed if name != "provisional_share"), "factors"]
    return departed


def _in_force(terms: Terms, names: Iterable[str]) -> dict[str, Value]:
    """Some rules, and the terms that a text may order too."""
    values = terms.resolved_rules().in_force(names) | {"financial_cost": terms.financial_cost is not None}
    if terms.guarantee_share is not None:
        values["guarantee_share"] = terms.guarantee_share
    return values
