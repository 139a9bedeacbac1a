"""What a remark in an office's register says by its grammar, whatever its verb: a denial, a wait, a later act."""

import re
from functools import lru_cache
from itertools import dropwhile, takewhile

from ledger.intake.tables.vocabulary import clauses_of, grammar, mentions, only_names, paper_in, says_done, senses_in

# A certificate's remarks tell of the work.
REGISTERS = ("payment", "advance", "stockpile", "retention", "fine", "interest", "guarantee", "enmienda")


@lru_cache(maxsize=8192)
def doubts_in(text: str, event: str) -> frozenset[str]:
    """Which of `denied`, `awaited`, `overruled`, `befallen` and the vocabulary's `[prose]` it says of its row."""
    found: set[str] = set()
    clauses = clauses_of(text.replace("º", " ")) if event in REGISTERS else []
    # What was told is a clause too: "Se avisó por mail que no sale".
    clauses += [words[words.index("que") + 1 :] for words in clauses if "que" in words and words[0] == "se"]
    for words in clauses:
        # What follows a cause tells why: "No salió por falta de factura".
        main = words[:1] + list(takewhile(lambda word: word not in grammar("because"), words[1:]))
        found |= senses_in("prose", " ".join(words))
        aside = senses_in("aside", " ".join(main))
        if not main or aside & {"paperwork", event} or _names_another_paper(main, event):
            continue
        found |= _verb_in(words)
        if "later" not in aside:
            found |= {"denied"} if _denies(main, event) else set()
            found |= {"awaited"} if _waits(main, event) else set()
    return frozenset(found)


def _names_another_paper(words: list[str], event: str) -> bool:
    papers = {paper_in(word) for word in words if word != "firma"} - {None, "certificate"}
    return bool(papers) and event not in papers and not (event == "advance" and "payment" in papers)


def _past_names(words: list[str]) -> list[str]:
    return list(dropwhile(lambda word: only_names(word) or word in grammar("pronouns"), words))


def _is_infinitive(word: str) -> bool:
    return re.fullmatch(r"\w{2,}[aei]r(se|l[oa])?", word) is not None and word not in grammar("nouns")


def _is_participle(word: str) -> bool:
    return re.fullmatch(r"\w{3,}[ai]d[oa]s?", word) is not None


def _denies(words: list[str], event: str) -> bool:
    """A verb with no object denies the row, as in "Todavía no salió". "No lleva IVA" denies something else."""
    at = next((n for n, word in enumerate(words) if word in grammar("negations")), None)
    if at is None:
        return False
    rest = list(dropwhile(lambda word: word in grammar("idle") | grammar("pronouns"), words[at + 1 :]))
    if not rest:
        return not {"aun", "todavia"}.isdisjoint(words)
    verb, *after = rest
    has_its_own_subject = bool(_past_names(words[:at]))
    if words[at] == "sin":
        lacks_itself = paper_in(verb) == event or (verb in grammar("means") and not after)
        return not has_its_own_subject and (_is_infinitive(verb) or lacks_itself)
    # As in "Cheque no a la orden" and "Días no laborables".
    is_an_adjective = verb.endswith(("ble", "bles", "ntes", "pto")) or verb in grammar("circumstances")
    if is_an_adjective or not verb.isalpha():
        return False
    if not after or after[0] in grammar("circumstances") or _is_infinitive(after[0]) or _is_participle(after[0]):
        return True
    return paper_in(" ".join(after[:2])) in (event, "certificate") or not grammar("means").isdisjoint(after[:2])


def _waits(words: list[str], event: str) -> bool:
    """As "A la firma", "En Compras para su control" and "Falta autorizar" do."""
    own = _past_names(words)
    first, second, *_ = [*own, "", ""]
    if says_done(" ".join(words), "payment", surely=True):
        return False
    is_placed = first in grammar("placing") and not grammar("offices").isdisjoint(own[:4])
    is_in_an_office = is_placed or (
        first == "en" and "para" in own and second not in grammar("pesos") | grammar("no_unit")
    )
    # A policy is kept in an office, and the fund in an account.
    is_on_its_way = is_in_an_office and event not in ("guarantee", "retention")
    is_to_be_done = first in ("a", "para", "falta", "resta") and _is_infinitive(second)
    return is_on_its_way or is_to_be_done or bool(senses_in("waiting", " ".join(words)))


def _verb_in(words: list[str]) -> set[str]:
    """Something was done to the row that is not known to confirm it: "Observado", or "Se levantó por Res. 301"."""
    verb, *after = _past_names(words) or [""]
    is_verb = _is_participle(verb) or (verb != "" and "se" in words[: words.index(verb)])
    if not is_verb or says_done(verb, "certificate") or "confirms" in senses_in("acts", verb):
        return set()
    if "cited" in senses_in("acts", " ".join(after)):
        return {"overruled"}
    has_no_object = only_names(" ".join(after)) or after[0] == "por"
    return {"befallen"} if has_no_object and not mentions(verb) else set()


def numbers_in(text: str) -> set[tuple[int, ...]]:
    """Each with its parts, as in 288/25."""
    return {tuple(map(int, re.split(r"\D", one))) for one in re.findall(r"[0-9]+(?:[/.,-][0-9]+)*", text[:300])}
