"""For the terminal, where a long list of series would bury what matters."""

from ledger.wording import Text

_MOST_VALUES = 6


def abridged(text: Text) -> Text:
    """The sentence, with a count in place of each long listing."""
    if (count := text.values.get("index_values", 0)) > _MOST_VALUES:
        return Text("the {count} index values that `ledger indices missing` lists", count=count)
    return text.filled(**{name: abridged(one) if isinstance(one, Text) else one for name, one in text.values.items()})
