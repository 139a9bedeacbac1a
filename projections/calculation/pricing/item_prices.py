"""The items' unit prices of one month, from the base month's: what the stepped method's definitive goes by."""

from datetime import date
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from projections.calculation.indices.book import Missing
from projections.calculation.indices.publications import Publication, stand_ins
from projections.calculation.indices.ratios import Ratio, Ratios
from projections.calculation.memo import Memo
from projections.calculation.pricing.variation import Followed, followed_ratios, means_of, moved_costs
from projections.calculation.work.analyses import Analyses, PriceList


class ItemPrices(Struct, eq=False):
    """The items' unit prices at one month's indices."""

    month: str
    price_list: PriceList
    followed: Followed
    # A ratio for each of the analyses' drivers.
    means: list[Decimal]
    stand_ins: list[Publication]

    def ratios(self) -> list[Ratio]:
        return list(dict.fromkeys(self.followed.values()))


def item_prices(memo: Memo, analyses: Analyses, ratios: Ratios, month: str, day: date) -> ItemPrices | Missing:
    """With the indices known on a day. An input's ratio is rounded, whatever is done with the formula's."""
    ratios = replace(ratios, rounds=True)
    followed = followed_ratios(analyses, ratios, {}, month, day)
    if isinstance(followed, Missing):
        return followed
    means = memo(means_of, analyses, tuple((key, ratio.value) for key, ratio in followed.items()), True)
    standing_in = stand_ins(ratios.late_values(followed.values()), day, ratios.lookup)
    return ItemPrices(month, memo(_price_list, analyses, tuple(means)), followed, means, standing_in)


def _price_list(analyses: Analyses, means: tuple[Decimal, ...]) -> PriceList:
    return analyses.base.with_costs(moved_costs(analyses, analyses.base, list(means)))
