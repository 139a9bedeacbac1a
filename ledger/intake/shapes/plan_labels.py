"""What the words beside a plan's row say of it: whose row it is, and what it measures."""

from collections import Counter
from functools import lru_cache

from msgspec import Struct, field

from ledger.intake.reading.text import fold
from ledger.intake.tables.phrases import words_of
from ledger.intake.tables.vocabulary import label_of, mentions, says, sum_named

Tags = frozenset[str]
_SENSES = frozenset(
    {"forecast", "cumulative", "percent", "total", "subtotal", "advance", "deducted", "balance", "retention"}
    | {"returned", "unpaid", "thousands", "millions", "pesos"}
)
_NO_WORK = frozenset({"actual", "no_work", "advance", "deducted", "balance", "retention", "returned"})
# By themselves these name work as well, as "Tareas generales" does, and the next may: "Desvíos", "Recuperación".
_ANY_WORK = frozenset({"plain", "of_work", "of_item"})
_MAYBE_WORK = _ANY_WORK | {"no_work", "deducted", "returned"}
_NO_MEASURE = frozenset({"budget", "markup", "part_of_month"})


@lru_cache(maxsize=1024)
def _tag(word: str) -> str | None:
    label = next(filter(None, map(label_of, words_of(word))), None)
    if label and label not in _NO_MEASURE:
        return label
    sense = next((one.sense for one in mentions(word) if one.sense in _SENSES), None)
    return sense or ("plain" if not words_of(word) or word.startswith(("financier", "fondo")) else None)


def _tags(text: str) -> list[str | None]:
    """A rate, as in "Anticipo 10 %", is no word."""
    words = fold(text).split()
    rates = {
        n + step for n, word in enumerate(words) for step in (0, 1) if word.isdigit() and "%" in words[n + 1 : n + 3]
    }
    tags = [_tag(word) for n, word in enumerate(words) if n not in rates]
    return [*tags, "pesos"] if "$" in text or "pesos" in words else tags


def tags_in(text: str) -> Tags:
    return frozenset(filter(None, [*_tags(text), "net" if says(text, "unpaid") else None]))


def is_measure(text: str) -> bool:
    """Whether it says what a row measures, as "Avance mensual" does, and names no work, as "Camino Real" does."""
    tags = _tags(text)
    if None not in tags:
        return not _ANY_WORK.issuperset(tags)
    opens = tags[0] in ("progress", "percent", "pesos") and not {"monthly", "cumulative", "actual"}.isdisjoint(tags)
    return opens or (tags[0] in ("advance", "deducted") and "advance" in tags) or says(text, "unpaid")


class Label(Struct):
    """`words` are by column. `part` is the code and name of the row's item or rubro, and None for the whole work."""

    code: str
    words: dict[int, str]
    part: tuple[str, str] | None = None
    tags: Tags = field(default_factory=frozenset)

    @property
    def text(self) -> str:
        return " ".join([self.code, *self.words.values()]).strip()


def is_work(tags: Tags) -> bool:
    """ "Neto de anticipo" speaks of the advance, and is work."""
    return not tags & (_NO_WORK - {"advance", "deducted"} if "net" in tags else _NO_WORK)


def settle(labels: list[Label]) -> None:
    """Gives each row its part and its tags. A row that only says "Real" or "%" goes on with the one above."""
    _split_paired(labels)
    repeated = Counter(fold(_measure(label)) for label in labels)
    above, seen = Label("", {}), set[str]()
    named = [n for n, label in enumerate(labels) if not all(map(is_measure, label.words.values()))]
    for position, label in enumerate(labels):
        name = " ".join(words for words in label.words.values() if not is_measure(words))
        said, tags = fold(_measure(label)), tags_in(_measure(label))
        among_items = label.code or (named and position < named[-1] and repeated[said] == 1)
        if not name and tags and tags <= _MAYBE_WORK and among_items:
            name, tags = said, Tags()
        if name and sum_named(name) in ("total", "subtotal"):
            label.part, tags = ("", name), tags | {"subtotal"}
        elif name or (label.code and not tags & {"progress", "total"}):
            label.part, seen = (label.code, name), set()
        elif above.part and (not said or (said not in seen and repeated[said] > 1)):
            label.part = above.part
            tags |= {"subtotal"} if "total" in tags else set()
        elif label.words and not above.part and min(label.words) in above.words:
            label.words = {n: words for n, words in above.words.items() if n < min(label.words)} | label.words
            tags = tags_in(_measure(label))
        label.tags, above = tags, label
        seen.add(said)


def _measure(label: Label) -> str:
    return " ".join(filter(is_measure, label.words.values()))


def _split_paired(labels: list[Label]) -> None:
    """ "Suelos proyectado" and "Suelos real" are two rows of one rubro."""
    endings: dict[str, set[str | None]] = {}
    for words in (words for label in labels for words in label.words.values()):
        name, _, last = fold(words).rpartition(" ")
        endings.setdefault(name, set()).add(_tag(last))
    for label in labels:
        for column, words in list(label.words.items()):
            name, _, last = fold(words).rpartition(" ")
            if name and not is_measure(words) and endings[name] >= {"forecast", "actual"}:
                label.words |= {column: name, max(label.words) + 1: last}
