"""What some words say that bears on money. The words are data, in vocabulary.toml, read when first needed.

A name, a title, a header, a cell and a number format are all classified by `mentions`, or more briefly by `says`.
"""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ledger.intake.reading.text import fold

SUMS = ("total", "subtotal", "carried", "cumulative")
_CLAUSE = re.compile(r"[;,:()\[\]\n]|\s[-–—/]\s|(?<=[^\W\d]{6})\.\s")
_DOLLAR_SIGN = re.compile(r"\bu\$[sd]?(?![a-z])|\bus ?\$|\[\$\$-(?:409|en-us)\]", re.IGNORECASE)
_SHORTHAND = {"@": "[oa]s?", "~": "(?:e?s)?", "*": r"\w*"}


class Mention(NamedTuple):
    """A phrase of the vocabulary, where it stands in a text."""

    sense: str
    # Nothing before it in the text but the name of a paper, as in "Cheque Nº 4 rechazado".
    leads: bool
    # Nothing after it in its clause but such names, figures or a cause, as in "Rechazado por el banco".
    ends: bool

    @property
    def is_plain(self) -> bool:
        """Whether it is said of the row itself, and not in passing."""
        return self.leads and self.ends


class _Vocabulary(NamedTuple):
    # Each phrase with its sense, the longer ones first; and a quick test for any of them.
    phrases: list[tuple[re.Pattern[str], str]]
    any_phrase: re.Pattern[str]
    negations: frozenset[str]
    idle: frozenset[str]
    papers: frozenset[str]
    causes: frozenset[str]
    answers: dict[str, list[str]]


def _pattern(phrase: str) -> str:
    words = ("".join(_SHORTHAND.get(letter, letter) for letter in word) for word in phrase.split())
    return " ".join(f"(?:{word})" for word in words)


@cache
def _vocabulary() -> _Vocabulary:
    data = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    listed = [(phrase, sense) for sense, phrases in data["senses"].items() for phrase in phrases]
    listed.sort(key=lambda pair: -len(pair[0].split()))
    grammar = data["grammar"]
    return _Vocabulary(
        [(re.compile(_pattern(phrase)), sense) for phrase, sense in listed],
        re.compile(rf"(?<!\S)(?:{'|'.join(_pattern(phrase) for phrase, _ in listed)})(?!\S)"),
        frozenset(grammar["negations"]),
        frozenset(grammar["idle"].split()),
        frozenset(grammar["papers"].split()),
        frozenset(grammar["causes"].split()),
        data["answers"],
    )


@lru_cache(maxsize=8192)
def mentions(text: str) -> tuple[Mention, ...]:
    """In the text's order. What is denied is left out, so "no rechazado" says nothing; "no pagado" is `unpaid`."""
    known, found, opening = _vocabulary(), [], True
    spelt = _DOLLAR_SIGN.sub(" usd ", text[:400]).replace("€", " eur ").replace("$", " pesos ")
    for clause in map(fold, _CLAUSE.split(spelt)):
        for match in known.any_phrase.finditer(clause):
            before, after = clause[: match.start()].split(), clause[match.end() :].split()
            sense = next(sense for pattern, sense in known.phrases if pattern.fullmatch(match[0]))
            if denial := _denial(before):
                if sense != "paid":
                    continue
                sense, before = "unpaid", before[:-denial]
            ends = _only_names(after) or after[0] in known.causes
            found.append(Mention(sense, opening and _only_names(before), ends))
        opening = opening and _only_names(clause.split())
    return tuple(found)


def _denial(before: list[str]) -> int:
    """How many of the last words deny what follows, as "no fue" does."""
    known = _vocabulary()
    for count, word in enumerate(reversed(before), 1):
        if word in known.negations:
            return count
        if word not in known.idle:
            break
    return 0


def _only_names(words: list[str]) -> bool:
    known = _vocabulary()
    return all(word in known.papers or word in known.idle or word[-1].isdigit() for word in words)


def says(text: object, *senses: str) -> bool:
    """Whether a cell, a name or a number format has a word of one of these senses, anywhere in it."""
    return isinstance(text, str) and any(one.sense in senses for one in mentions(text))


@cache
def _form(name: str) -> dict[str, re.Pattern[str]]:
    data = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))[name]
    return {sense: re.compile(rf"(?<!\S)(?:{'|'.join(map(_pattern, said))})(?!\S)") for sense, said in data.items()}


@lru_cache(maxsize=8192)
def senses_in(form: str, text: str) -> frozenset[str]:
    """The senses that some words have on one kind of form, which has a table of its own in the vocabulary."""
    words = fold(text.replace("$", " pesos "))
    return frozenset(sense for sense, pattern in _form(form).items() if pattern.search(words))


def sum_named(cell: object) -> str | None:
    """Which of `SUMS` a row's label starts with. Whether the row is such a sum, only its figures can tell."""
    first = mentions(cell)[:1] if type(cell) is str else ()
    return first[0].sense if first and first[0].leads and first[0].sense in SUMS else None


def answer_named(words: str) -> str | None:
    said = fold(words)
    return next((name for name, others in _vocabulary().answers.items() if said in (name, *others)), None)


def spanish_answer(name: str) -> str:
    return _vocabulary().answers[name][0]
