"""The rules that a contract is priced by. Each is declared in `Overrides`, and has its resolved type in `Rules`."""

from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Literal

from msgspec import Struct

from ledger.domain.methods import EVERY_METHOD, WITH_FORMULA, WITH_REDETERMINATIONS, MethodName
from ledger.domain.months import add_months, month_of
from ledger.domain.values import Frozen, Month, Share, whole
from ledger.wording import Text

Count = Annotated[int, whole(ge=0, le=10_000, strict=True)]
Places = Annotated[int, whole(ge=0, le=8, strict=True)]
Value = str | int | Decimal


class Rule(Struct, frozen=True):
    meaning: Text
    # Its name as a Spanish file writes it, and after commas any other that is read.
    spanish: str
    methods: tuple[str, ...] = EVERY_METHOD
    # A contract that changes to one of these takes it from that method's first preset, where its own has nothing.
    lent_to: tuple[str, ...] = ()
    # For each preset that does not state it. Stored contracts are priced by it, so it never changes.
    default: Value | None = None
    # The first schema of the terms that can state it.
    schema: int = 1


class Overrides(Frozen):
    """The `[rules]` table of a contract."""

    method: Annotated[MethodName | None, Rule(Text("How prices are adjusted"), "Método")] = None
    factors: Annotated[
        Literal["indices", "stated", "applied"] | None, Rule(Text("Where factors come from"), "Factores", schema=2)
    ] = None
    base_month: Annotated[
        Literal["month-before", "28-days-before", "deadline-month", "mid-month"] | Month | None,
        Rule(Text("How the base month is found"), "Mes base"),
    ] = None
    vintage: Annotated[
        Literal["first", "latest"] | None,
        Rule(Text("Which publication of an index counts"), "Publicación de los índices"),
    ] = None
    rounding: Annotated[
        Literal["components", "factor-only"] | None, Rule(Text("What is rounded on the way to the factor"), "Redondeo")
    ] = None
    factor_decimals: Annotated[
        Places | Literal["none"] | None, Rule(Text("Decimals of the factor"), "Decimales del factor")
    ] = None
    provisional_share: Annotated[
        Share | None, Rule(Text("Share of the variation paid provisionally"), "Parte provisoria", methods=WITH_FORMULA)
    ] = None
    fixed_share: Annotated[
        Share | None, Rule(Text("Share of the price that never moves"), "Parte fija", methods=WITH_FORMULA)
    ] = None
    applied_decimals: Annotated[
        Places | Literal["none"] | None,
        Rule(
            Text("Decimals of the applied factor"),
            "Decimales del factor aplicado",
            methods=WITH_FORMULA,
            lent_to=WITH_FORMULA,
            schema=2,
        ),
    ] = None
    adjusts: Annotated[
        Literal["net", "gross", "gross-less-advance"] | None,
        Rule(Text("Whether the net or the gross is adjusted"), "Base que se adecua", methods=("monthly",)),
    ] = None
    readjusts: Annotated[
        bool | None,
        Rule(
            Text("A certificate may be adjusted again"),
            "Admite adecuación bis",
            methods=("monthly",),
            lent_to=("monthly",),
            schema=2,
        ),
    ] = None
    redetermines_advance: Annotated[
        bool | None,
        Rule(
            Text("The advance is redetermined"),
            "Redetermina el anticipo",
            methods=("monthly",),
            lent_to=("monthly",),
            schema=2,
        ),
    ] = None
    threshold: Annotated[
        Share | None, Rule(Text("Variation that allows a redetermination"), "Umbral", methods=WITH_REDETERMINATIONS)
    ] = None
    jumps: Annotated[
        Literal["from-base", "chained"] | None,
        Rule(Text("How each step is measured"), "Saltos", methods=("stepped",), lent_to=("stepped",), schema=2),
    ] = None
    chain_decimals: Annotated[
        Places | Literal["as-factor", "none"] | None,
        Rule(
            Text("Decimals of a chained factor"),
            "Decimales del factor encadenado",
            methods=("stepped",),
            lent_to=("stepped",),
            default="as-factor",
            schema=3,
        ),
    ] = None
    advance_frozen: Annotated[
        Literal["share", "repaid"] | None,
        Rule(
            Text("Part of a certificate that the advance freezes"),
            "Parte congelada por el anticipo",
            methods=("stepped",),
            lent_to=("stepped",),
            default="share",
            schema=3,
        ),
    ] = None
    amends_each_step: Annotated[
        bool | None,
        Rule(
            Text("Each step needs an enmienda"),
            "Enmienda en cada salto",
            methods=("stepped",),
            lent_to=("stepped",),
            schema=2,
        ),
    ] = None
    months_apart: Annotated[
        Count | None,
        Rule(
            Text("Months between redeterminations"),
            "Meses entre redeterminaciones",
            methods=("itemised",),
            lent_to=("itemised",),
            schema=2,
        ),
    ] = None
    recognises: Annotated[
        Literal["full", "excess"] | None,
        Rule(Text("The whole variation, or its excess"), "Reconoce", methods=("itemised",)),
    ] = None
    late_work: Annotated[
        Literal["due-month", "execution-month", "last-compliant", "plan-share"] | None,
        Rule(Text("Month at which late work is priced"), "Obra atrasada"),
    ] = None
    late_tolerance: Annotated[Share | None, Rule(Text("Delay that is tolerated"), "Tolerancia de atraso")] = None
    unbalanced_weights: Annotated[
        Literal["refuse", "as-written", "normalise"] | None,
        Rule(
            Text("Weights that do not add up to 1"),
            "Incidencias que no suman 1, ponderaciones que no suman 1",
            methods=WITH_FORMULA,
            lent_to=WITH_FORMULA,
        ),
    ] = None
    updated_amount: Annotated[
        Literal["gross", "advance-frozen"] | None, Rule(Text("How the remaining work is updated"), "Monto actualizado")
    ] = None
    index_fallback: Annotated[
        bool | None,
        Rule(
            Text("Whether the last published month may stand in"),
            "Usa el último índice publicado",
            methods=("monthly", "itemised"),
            lent_to=("itemised",),
        ),
    ] = None
    definitive_days: Annotated[
        Count | Literal["none"] | None,
        Rule(Text("Days to file the definitive calculation"), "Días para presentar la definitiva"),
    ] = None
    guarantee_before_payment: Annotated[
        bool | None, Rule(Text("Whether payment waits for the guarantee"), "Garantía antes del pago")
    ] = None
    min_materials: Annotated[
        Count | Literal["none"] | None,
        Rule(
            Text("Fewest materials in the formula"), "Mínimo de materiales", methods=WITH_FORMULA, lent_to=WITH_FORMULA
        ),
    ] = None
    min_coverage: Annotated[
        Share | Literal["none"] | None,
        Rule(Text("Least share of materials covered"), "Cobertura mínima", methods=WITH_FORMULA, lent_to=WITH_FORMULA),
    ] = None
    revision_margin: Annotated[
        Share | None,
        Rule(Text("Margin for an index's revision"), "Margen de revisión", default=Decimal("0.01"), schema=3),
    ] = None

    def stated(self) -> dict[str, Value]:
        return {name: value for name, value in self.__dict__.items() if value is not None}


class Rules(Struct, frozen=True, cache_hash=True):
    """Every rule with its value. One that the method does not use holds a neutral default."""

    method: MethodName
    factors: str
    base_month: str
    vintage: str
    rounding: str
    factor_decimals: int | None
    late_work: str
    late_tolerance: Decimal
    updated_amount: str
    definitive_days: int | None
    guarantee_before_payment: bool
    revision_margin: Decimal
    provisional_share: Decimal = Decimal(1)
    fixed_share: Decimal = Decimal(0)
    applied_decimals: int | None = None
    adjusts: str = "gross"
    readjusts: bool = False
    redetermines_advance: bool = False
    threshold: Decimal = Decimal(0)
    jumps: str = "from-base"
    chain_decimals: int | None = None
    advance_frozen: str = "share"
    amends_each_step: bool = False
    months_apart: int = 0
    recognises: str = "full"
    unbalanced_weights: str = "refuse"
    index_fallback: bool = False
    min_materials: int | None = None
    min_coverage: Decimal | None = None

    @property
    def uses_indices(self) -> bool:
        return self.factors == "indices"

    def in_force(self, names: Iterable[str] | None = None) -> dict[str, Value | None]:
        """Those that its method uses, of all the rules or among some names."""
        named = RULES if names is None else filter(RULES.__contains__, names)
        return {name: getattr(self, name) for name in named if applies(name, self.method)}


RULES: dict[str, Rule] = {name: field.metadata[-1] for name, field in Overrides.model_fields.items()}


def applies(rule: str, method: str) -> bool:
    return rule not in RULES or method in RULES[rule].methods


def base_month(rule: str, deadline: date | None, opening: date | None) -> str | None:
    """The month that the rule names, or works out from the bid. None if the day that it goes by is not known."""
    day = (opening or deadline) if rule == "mid-month" else deadline
    match rule:
        case "month-before":
            return add_months(month_of(day), -1) if day else None
        case "deadline-month":
            return month_of(day) if day else None
        case "28-days-before":
            return month_of(day - timedelta(days=28)) if day else None
        case "mid-month":
            return add_months(month_of(day), -1 if day.day <= 15 else 0) if day else None
        case _:
            return rule
