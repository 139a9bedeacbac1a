"""Phrases compared by their words alone: "Cert. Nº" is "Número de certificado"."""

import re
from collections.abc import Mapping
from functools import lru_cache

from ledger.intake.reading.text import fold

Phrase = frozenset[str]

_FILLERS = frozenset(
    {"de", "del", "la", "el", "los", "las", "en", "a", "al", "por", "of", "the", "in"}
    | {"pesos", "ars", "miles", "millones", "thousands", "millions"}
)
_SAME = {
    **dict.fromkeys(("n", "no", "nro", "num", "nros"), "numero"),
    **dict.fromkeys(("cert", "certif", "certs"), "certificado"),
    **dict.fromkeys(("importe", "importes"), "monto"),
    **dict.fromkeys(("desc", "dto", "deduccion"), "descuento"),
    **dict.fromkeys(("acum", "acumulada"), "acumulado"),
    **dict.fromkeys(("porcentaje", "porc", "percent"), "%"),
    **dict.fromkeys(("fine", "fines"), "multa"),
    # A day is a date, and days are a quantity.
    "dias": "days",
    **{
        "fec": "fecha",
        "coef": "coeficiente",
        "cant": "cantidad",
        "adec": "adecuacion",
        "redet": "redeterminacion",
        "fdo": "fondo",
    },
}
# A unit, a column's letter or its arithmetic, as they stand in or under a header.
_UNIT = (
    r"(?i)(en |in )?((miles|millones|thousands|millions)( de| of)? ?)?(pesos|ars|ar\$|\$|%)?|u\$[sd]|usd"
    r"|n[°º]|nro\.?|mes|d[ií]as|fecha|texto|coef\.?|(dd?[/.-])?m{1,3}[/.-][ay]{2,4}|[ay]{4}-mm(-dd)?"
    r"|\(?[a-z0-9]{1,2}\)?( ?[-+=x*/] ?\(?[a-z0-9]{1,2}\)?)+|\([a-z0-9*]{1,2}\)|[a-z*]|[-–—=_]+"
)


def is_unit(text: str) -> bool:
    bare = text[:60].strip()
    return bool(re.fullmatch(_UNIT, bare) or (bare[:1] in "([" and re.fullmatch(_UNIT, bare[1:-1].strip())))


def _stem(word: str) -> str:
    """Crude, and the same for a singular and its plural in both languages."""
    word = _SAME.get(word, word)
    return word[:3] + word[3:].rstrip("se")


@lru_cache(maxsize=8192)
def words_of(text: str) -> tuple[str, ...]:
    bare = text[:200].replace("#", " nro ")
    if not bare.isalpha():
        bare = re.sub(r"[0-9]+([.,][0-9]+)? ?%", " ", bare)
        bare = re.sub(r"\([^()%]*\)", lambda found: " " if is_unit(found[0]) else found[0], bare)
    return tuple(_stem(word) for word in fold(bare).split() if word not in _FILLERS)


def phrase(text: str) -> Phrase:
    return frozenset(words_of(text))


def by_phrase(spellings: Mapping[str, str]) -> dict[Phrase, str]:
    """Each name, from itself and from its spellings, which are parted by commas."""
    found = {phrase(one): name for name, listed in spellings.items() for one in (name, *listed.split(","))}
    found.pop(frozenset(), None)
    return found


def within(said: Phrase, known: Mapping[Phrase, str]) -> set[str]:
    """The names whose phrases stand among the words, but for a phrase that is part of a longer one."""
    found = [one for one in known if one <= said]
    return {known[one] for one in found if not any(one < other for other in found)}
