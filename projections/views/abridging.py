"""For the terminal, where a long list of series would bury what matters."""

from projections.texts import Text

_MOST_VALUES = 6


def _index_values(text: Text) -> int:
    """How many a phrase names, if it is a listing of series by period."""
    parts = text.values["parts"] if text.key == "as_clauses" else ()
    listed = [part.values for part in parts if isinstance(part, Text) and part.key == "series_for"]
    return sum(len(one["series"].split(", ")) * len(one["periods"]) for one in listed)


def abridged(text: Text) -> Text:
    """The sentence, with a count in place of each long listing."""
    if (count := _index_values(text)) > _MOST_VALUES:
        return Text("missing.many", count=count)
    return Text(
        text.key, **{name: abridged(one) if isinstance(one, Text) else one for name, one in text.values.items()}
    )
