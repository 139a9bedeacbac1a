"""What some words say that bears on money. The words are data, in vocabulary.toml, read when first needed.

A name, a title, a header, a cell and a number format are all classified by `mentions`, or more briefly by `says`.
"""

import re
import tomllib
from collections import defaultdict
from functools import cache, lru_cache
from pathlib import Path

from msgspec import Struct

from ledger.intake.reading.text import fold
from ledger.intake.tables.phrases import words_of

SUMS = ("total", "subtotal", "carried", "cumulative")
_AWAITED = ("pending", "unpaid", "forecast")
_CLAUSE = re.compile(r"[;,:()\[\]\n]|\s[-–—/]\s|(?<=[^\W\d]{6})\.\s")
_DOLLAR_SIGN = re.compile(r"\bu\$[sd]?(?![a-z])|\bus ?\$", re.IGNORECASE)
_LETTERS = re.compile(r"[^\W\d_]+|[$€%]")
_ENDINGS = {
    "@": ("o", "a", "os", "as"),
    "~": ("", "s", "es"),
    "+": ("a", "an", "e", "en"),
    "<": ("o", "aron", "io", "ieron"),
    ">": ("ara", "aran", "era", "eran", "ira", "iran"),
}
# Phrases are looked up by their first letters.
_KEY = 3
_END, _FIGURE = ".", "#"


class Mention(Struct, frozen=True):
    """A phrase of the vocabulary, and how it stands in a text."""

    sense: str
    # Nothing before it but names and figures, as in "Cheque Nº 4 rechazado".
    leads: bool
    # Nothing after it but those, or a cause, as in "Rechazado por el banco".
    ends: bool
    # The event whose paper the text names, as "Cheque" names a payment.
    about: str | None = None
    # It is said of something else, as in "Reemplaza al cheque rechazado".
    aside: bool = False
    # It is all that its own clause says, as in "En Tesorería, aún sin abonar".
    alone: bool = False

    @property
    def is_plain(self) -> bool:
        """Whether it is all that the text says."""
        return self.leads and self.ends


class _Vocabulary(Struct, frozen=True):
    # The longer phrases first, each as its words and its sense.
    phrases: dict[str, list[tuple[list[str], str]]]
    # The rarest word of each, which is taken to be its longest.
    telling: dict[str, set[str]]
    grammar: dict[str, frozenset[str]]
    papers: dict[str, str]
    answers: dict[str, list[str]]


@cache
def _data() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def _listed(table: str) -> dict[str, list[str]]:
    return {name: [phrase.strip() for phrase in text.split(",")] for name, text in _data()[table].items()}


@cache
def _vocabulary() -> _Vocabulary:
    data = _data()
    listed = [(phrase.split(), sense) for sense, phrases in _listed("senses").items() for phrase in phrases]
    phrases, telling = defaultdict(list), defaultdict(set)
    for words, sense in sorted(listed, key=lambda pair: -len(pair[0])):
        for key in _keys(words[0]):
            phrases[key].append((words, sense))
        longest = max(reversed(words), key=_least_letters)
        for key in _keys(longest) if sense != "innocent" else ():
            telling[key].add(longest)
    grammar = {name: frozenset(words.split()) for name, words in data["grammar"].items()}
    papers = {word: event for event, words in data["papers"].items() for word in words.split()}
    return _Vocabulary(dict(phrases), dict(telling), grammar, papers, _listed("answers"))


@cache
def _forms(written: str) -> tuple[str, ...]:
    return tuple(one.rstrip("@~+<>") + ending for one in written.split("|") for ending in _ENDINGS.get(one[-1], ("",)))


def _least_letters(written: str) -> int:
    return min(len(form.strip(_FIGURE + _END)) for form in _forms(written))


def _keys(written: str) -> set[str]:
    return {form.rstrip("*")[:_KEY] for form in _forms(written)}


def _is_form(word: str, written: str) -> bool:
    whole, stems = _spelt(written)
    return (_FIGURE if word.isdigit() else word) in whole or word in whole or word.startswith(stems)


@cache
def _spelt(written: str) -> tuple[frozenset[str], tuple[str, ...]]:
    """Its whole words, and its stems."""
    return frozenset(_forms(written)), tuple(form[:-1] for form in _forms(written) if form[-1] == "*")


@lru_cache(maxsize=8192)
def _starting_with(word: str) -> list[tuple[list[str], str]]:
    alike = _vocabulary().phrases.get(_FIGURE if word.isdigit() else word[:_KEY], ())
    return [(words, sense) for words, sense in alike if _is_form(word, words[0])]


@lru_cache(maxsize=8192)
def _may_bear(letters: str) -> bool:
    """Most texts have no such word, which spares them a closer look."""
    word = fold(letters)
    return not word or any(_is_form(word, written) for written in _vocabulary().telling.get(word[:_KEY], ()))


def _stands_at(words: list[str], start: int, phrase: list[str]) -> bool:
    found = [*words[start : start + len(phrase)], _END][: len(phrase)]
    return len(found) == len(phrase) and all(map(_is_form, found, phrase))


def _phrase_at(words: list[str], start: int) -> tuple[str | None, int]:
    """The sense of the longest phrase that starts there, and where it stops."""
    for phrase, sense in _starting_with(words[start]):
        if _stands_at(words, start, phrase):
            return sense, start + len(phrase)
    return None, start + 1


@lru_cache(maxsize=8192)
def mentions(text: str) -> tuple[Mention, ...]:
    """In the text's order. What is denied is left out, so "no rechazado" says nothing; "no pagado" is `unpaid`."""
    if not any(map(_may_bear, _LETTERS.findall(text))):
        return ()
    clauses, found = clauses_of(text), []
    for index, words in enumerate(clauses):
        stop = 0
        while (start := stop) < len(words):
            sense, stop = _phrase_at(words, start)
            denial = _denial(words[:start]) if sense else 0
            if sense not in (None, "innocent") and (not denial or sense == "paid"):
                before, after = [*clauses[:index], words[: start - denial]], [words[stop:], *clauses[index + 1 :]]
                found.append(_mention("unpaid" if denial else str(sense), before, after))
    return tuple(found)


def clauses_of(text: str) -> list[list[str]]:
    spelt = _DOLLAR_SIGN.sub(" usd ", text[:1000]).replace("€", " eur ").replace("$", " pesos ")
    return [fold(clause).split() for clause in _CLAUSE.split(spelt)]


def grammar(name: str) -> frozenset[str]:
    return _vocabulary().grammar[name]


def _mention(sense: str, before: list[list[str]], after: list[list[str]]) -> Mention:
    """`before` and `after` are the clauses on each side, with the parts of its own."""
    leads = all(map(_only_names, before))
    ends = all(_only_names(words) or words[0] in grammar("causes") for words in after)
    about = _paper(before[-1]) or _paper([word for words in before for word in words])
    # "Rechazado el pago", or "Pendiente de rendición".
    if about is None and sense not in SUMS:
        about = _paper([word for word in after[0] if word not in grammar("idle")][:1])
    # "Pendiente: 500.000" and "Previsto 2.000.000" tell of another amount.
    following = [word for words in after for word in words if word != "pesos"]
    has_figure = sense in _AWAITED and bool(following) and following[0].isdigit()
    aside = not grammar("referring").isdisjoint(before[-1])
    alone = _only_names([*before[-1], *after[0]]) and not has_figure
    return Mention(sense, leads and not has_figure, ends, about, aside, alone)


def _denial(before: list[str]) -> int:
    """How many of the last words deny what follows, as "no fue" does."""
    for count, word in enumerate(reversed(before), 1):
        if word in grammar("negations"):
            return count
        if word not in grammar("idle"):
            break
    return 0


def _only_names(words: list[str]) -> bool:
    known = _vocabulary()
    names, idle = known.grammar["names"], known.grammar["idle"]
    return all(word in known.papers or word in names or word in idle or word[-1].isdigit() for word in words)


def _paper(words: list[str]) -> str | None:
    return next(filter(None, map(_vocabulary().papers.get, words)), None)


def paper_in(header: str) -> str | None:
    """The event that a column is about, as "Estado del pago" is."""
    return _paper(fold(header).split())


def heads(header: str, *columns: str) -> bool:
    """Whether it starts as the header of a `status`, a `currency` or a `clerical` column does."""
    return any(word in _vocabulary().grammar[column] for column in columns for word in fold(header).split()[:1])


def only_names(text: str) -> bool:
    """As "Pago de marzo 2025" does."""
    return _only_names(fold(text).split())


def names_pesos(text: str) -> bool:
    words = fold(text.replace("$", " pesos ")).split()
    return bool(words) and _vocabulary().grammar["pesos"].issuperset(words)


@lru_cache(maxsize=8192)
def says_done(text: str, event: str, *, surely: bool = False) -> bool:
    """Whether the first thing that it says, past any names, is that such an event happened.

    With `surely`, a word that may only tell how, as "Efectivo" does, is not enough.
    """
    lists, words = _listed("done"), fold(text).split()
    phrases = [*lists["any"], *(() if surely else lists["manner"]), *(lists["paper"] if event != "payment" else ())]
    phrases += lists["money"] if event not in ("guarantee", "enmienda") else ()
    for start, word in enumerate(words):
        # "Pago" is a status by itself, and a name in "Pago trabado".
        is_a_name = _only_names([word])
        if any(_stands_at(words, start, one.split()) for one in phrases) and (not is_a_name or only_names(text)):
            return True
        if not is_a_name or _denial([word]):
            break
    return False


def gives_currency(text: str) -> bool:
    """ "Montos en dólares" does. "Cotización del dólar: 1.050" does not."""
    has_figure, says_in = any(map(str.isdigit, text)), " en " in fold(text)
    return any(
        (one.sense == "other_unit" and one.is_plain and not has_figure and "en" in fold(text).split())
        or (one.sense == "foreign" and (one.leads or says_in) and (one.ends or not has_figure))
        for one in mentions(text)
    ) and "exchange" not in senses_in("certificate", text)


def in_another_unit(header: str) -> bool:
    """As "Importe (en jornales)" is."""
    words = fold(header).split()
    ends_in_a_unit = words[-2:-1] == ["en"] and words[-1] not in grammar("pesos") | grammar("no_unit")
    return ends_in_a_unit or says(header, "foreign", "other_unit")


def may_name_a_unit(header: str, spellings: str) -> bool:
    """A word in brackets or after "en" may, as in "Monto (UF)", unless it is harmless or among the column's own."""
    brackets = [part.partition(")")[0] for part in header.replace("[", "(").replace(".", "").split("(")[1:]]
    words = fold(" ".join(brackets)).split() + f" {fold(header)}".partition(" en ")[2].split()[:1]
    known = grammar("pesos") | grammar("no_unit") | grammar("of_pesos") | set(fold(spellings).split())
    # A letter names a column, and "AxB" multiplies two.
    return any(word[1::2].strip("x") and word not in known and not _only_names([word]) for word in words)


def is_running(header: str) -> bool:
    """As "Acumulado" and "Pagado a la fecha" are."""
    return says(header, "cumulative") or "running" in senses_in("header", header)


def says(text: object, *senses: str) -> bool:
    """Whether a cell, a name or a number format has a word of one of these senses, anywhere in it."""
    return isinstance(text, str) and any(one.sense in senses for one in mentions(text))


@lru_cache(maxsize=8192)
def senses_in(form: str, text: str) -> frozenset[str]:
    """The senses that some words have on one kind of form, which has a table of its own in the vocabulary."""
    words = fold(text.replace("$", " pesos ")).split()
    return frozenset(
        sense
        for start, word in enumerate(words)
        for phrase, sense in _starting_in(form, _FIGURE if word.isdigit() else word)
        if _stands_at(words, start, phrase)
    )


@lru_cache(maxsize=8192)
def _starting_in(form: str, word: str) -> list[tuple[list[str], str]]:
    listed = ((phrase.split(), sense) for sense, phrases in _listed(form).items() for phrase in phrases)
    return [(words, sense) for words, sense in listed if _is_form(word, words[0])]


def sum_named(cell: object) -> str | None:
    """Which of `SUMS` a row's label starts with. Whether the row is such a sum, only its figures can tell."""
    first = mentions(cell)[:1] if type(cell) is str and not cell[:1].isdigit() else ()
    if not first or not first[0].leads or first[0].sense not in SUMS:
        return None
    # "Pago total" is a payment in full.
    return None if first[0].about and first[0].sense == "total" else first[0].sense


@cache
def _labels() -> dict[str, str]:
    return {word: label for label, words in _data()["labels"].items() for word in words_of(words)}


def label_of(word: str) -> str | None:
    """What one of `words_of` a text names in a plan or a price analysis."""
    return _labels().get(word)


def answer_named(words: str) -> str | None:
    said = fold(words)
    return next((name for name, others in _vocabulary().answers.items() if said in (name, *others)), None)


def spanish_answer(name: str) -> str:
    return _vocabulary().answers[name][0]
