"""What was agreed: the terms, the priced items and the work plans."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field

from ledger.domain import formula as formulas
from ledger.domain import resolving
from ledger.domain.formula import Term
from ledger.domain.regimes import preset
from ledger.domain.rules import Overrides, Rules, base_month
from ledger.domain.topics import CLAUSE_NAMES, TOPICS
from ledger.domain.values import (
    ContractId,
    Day,
    Fact,
    Frozen,
    Mark,
    Money,
    Month,
    NotNegative,
    Positive,
    PositiveMoney,
    Series,
    Share,
    Words,
    whole,
)
from ledger.errors import excerpt, suggestion
from ledger.wording import Text, tr

LABOUR = "labour"
# Of a term, and of all its extensions together: a hundred years.
MOST_DAYS = 36_500


_no_overrides = cache(Overrides)


class FinancialCost(Frozen):
    k: Share
    days: Annotated[int, whole(gt=0, le=720, strict=True)]
    series: Series
    base_rate: Annotated[Positive, Field(le=10)] | None = None


class Terms(Fact):
    """The contract as signed; `date` is the day of signing."""

    TOPIC = "contract"
    NAME = Text("contract signed")
    IN_A_SENTENCE = Text("the contract")
    SCHEMA = 3
    ADDED: ClassVar = {
        **dict.fromkeys(("retention_share", "term_days", "file", "place", "clauses"), 2),
        **dict.fromkeys(("partial", "base_day", "fine_per_day", "fine_base"), 3),
    }

    id: ContractId
    name: Words
    regime: resolving.Regime
    bid_deadline: Day | None = None
    amount: PositiveMoney
    guarantee_share: Share | None = None
    advance_share: Share = Decimal(0)
    bid_opening: Day | None = None
    owner: Words | None = None
    contractor: Words | None = None
    example: bool = False
    materials_coverage: Share | None = None
    markups: Annotated[tuple[dict[Words, Share], ...], Field(max_length=20)] = ()
    rules: Overrides | None = None
    formula: dict[Words, tuple[Term, ...]] | None = None
    financial_cost: FinancialCost | None = None
    retention_share: Share | None = None
    term_days: Annotated[int, whole(gt=0, le=MOST_DAYS, strict=True)] | None = None
    # The expediente.
    file: Words | None = None
    place: Words | None = None
    clauses: dict[Words, Words] | None = None
    # The file holds only some of the contract's documents.
    partial: Mark = False
    # Whose value is the base of a series dated by day.
    base_day: Day | None = None
    fine_per_day: Share | None = None
    # What `fine_per_day` is a share of: the contract amount alone or, by default, with its approved adjustments.
    fine_base: Literal["adjusted", "contract"] | None = None

    def stored_schema(self) -> int:
        has_timing = any(term.states_timing for term in self._formula_terms())
        if has_timing or (self.markups and resolving.method_of(self.regime, self.overrides).has_formula):
            return 3
        return max(resolving.lowest_schema(self.regime, self.overrides), super().stored_schema())

    @property
    def overrides(self) -> Overrides:
        return self.rules or _no_overrides()

    def resolved_rules(self) -> Rules:
        return resolving.resolve(self.regime, self.overrides)

    def base_month(self, rules: Rules) -> str | None:
        return base_month(rules.base_month, self.bid_deadline, self.bid_opening)

    def with_rules(self, changes: Overrides) -> Self:
        return self.model_copy(update={"rules": self.overrides.model_copy(update=changes.stated())})

    def with_regime_formula(self) -> Self:
        """With the regime's own formula, where it has one and the terms need one and give none."""
        formula = preset(self.regime).formula
        if formula and not self.formula and self._uses_formula():
            return self.model_copy(update={"formula": dict(formula)})
        return self

    def lacking_base_day(self) -> list[str]:
        """The formula's series that go by day, while the terms name no day for their base."""
        if self.base_day or not self._uses_formula():
            return []
        return [term.of for term in self._formula_terms() if term.day or term.of in formulas.DAILY_SERIES]

    def _formula_terms(self) -> list[Term]:
        return [term for terms in (self.formula or {}).values() for term in terms]

    def _uses_formula(self) -> bool:
        return self._uses_indices() and resolving.method_of(self.regime, self.overrides).has_formula

    def _uses_indices(self) -> bool:
        return self.overrides.factors in (None, "indices")

    def flaws(self) -> Iterator[tuple[str, str, str]]:
        """The key, cause and remedy for each way in which the terms fall short or contradict themselves."""
        if self.bid_deadline is None and (not self.partial or self._uses_indices()):
            yield "bid_deadline", tr("it is missing"), tr("Fill it in.")
        if self.guarantee_share is None and not self.partial:
            yield "guarantee_share", tr("it is missing"), tr("Fill it in.")
        if self.bid_deadline and self.date < self.bid_deadline:
            cause = tr("signed on {day}, before the bid deadline", day=self.date)
            yield "signed", cause, tr("Correct one of the two days.")
        for rule, cause, remedy in resolving.misfits(self.regime, self.overrides):
            yield f"rules.{rule}", cause, remedy
        for name in (name for name in self.clauses or () if name not in CLAUSE_NAMES):
            remedy = tr("Name a rule, a finding's code, or one of: {topics}.", topics=", ".join(TOPICS))
            cause = tr("nothing cites a clause on {name}", name=excerpt(name))
            yield f"clauses.{name}", cause, suggestion(name, CLAUSE_NAMES) + remedy
        method = resolving.method_of(self.regime, self.overrides)
        used = {"markups": method.takes_items, "formula": method.has_formula, "financial_cost": method.has_formula}
        for key, is_used in used.items():
            if getattr(self, key) and not is_used:
                yield (
                    key,
                    tr("'{key}' has no meaning under the {method} method", key=key, method=method.name),
                    tr("Remove it."),
                )
        if method.has_formula and (self.formula or self._uses_indices()):
            weights = self.overrides.unbalanced_weights or "refuse"
            for component, cause, remedy in formulas.flaws(self.formula or {}, weights):
                yield f"formula.{component}", cause, remedy
        if (daily := self.lacking_base_day()) and self._asks_for_days():
            cause = tr("{series} is dated by day, and the terms name no base day", series=excerpt(daily[0]))
            yield "base_day", cause, tr("State base_day: the day whose value the tender takes as its base.")
        if self.fine_base and self.fine_per_day is None:
            yield (
                "fine_base",
                tr("there is no daily fine for it to be the base of"),
                tr("State fine_per_day, or remove it."),
            )

    def _asks_for_days(self) -> bool:
        """Other terms with no base day take every series by month, as those already stored do."""
        return bool(preset(self.regime).formula) or any(term.states_timing for term in self._formula_terms())


class Input(Frozen):
    """One line of a price analysis, per unit of its item."""

    group: Words
    input: Words
    # None is needed with stated factors.
    series: tuple[Series, ...] = ()
    cost: NotNegative


class Item(Fact):
    TOPIC = "item"
    NAME = Text("item")
    SCHEMA = 3

    item: Words
    quantity: NotNegative
    inputs: Annotated[tuple[Input, ...], Field(min_length=1)]
    description: Words | None = None
    unit: Words | None = None

    def stored_schema(self) -> int:
        return 1 if all(line.series for line in self.inputs) else 2


class Plan(Fact):
    """The work planned for each month, at base prices; `date` is the day of approval."""

    TOPIC = "plan"
    NAME = Text("work plan")

    months: dict[Month, Money]
