"""What a word of the vocabulary means for one event: sure enough to act on, a question, or only worth a warning."""

from itertools import pairwise
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from ledger.intake.reading.text import fold
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.table import Said
from ledger.intake.tables.vocabulary import (
    Mention,
    clauses_of,
    grammar,
    mentions,
    only_names,
    paper_in,
    says,
    says_done,
    senses_in,
)
from ledger.intake.tables.words import kind_in


class Bearing(Struct, frozen=True):
    """`answer` is what would be done, as the user would answer it. Its `sense` says why."""

    answer: str
    force: Literal["act", "ask", "warn"]
    sense: str
    said: Said


_FORCES = ("act", "ask", "warn")
# These happened, whatever came of them.
_STAND_ANYWAY = ("request", "rejection", "notification", "suspension")
_BACK = ("returned", "given_back")
_RELEASE = ("released", "freed")
# The senses in which each event's row may go the other way.
_TURNS = {
    "payment": (*_BACK, "deducted"),
    "retention": (*_BACK, *_RELEASE),
    "fine": (*_BACK, "saving", "lowered"),
    "interest": _BACK,
    "guarantee": (*_BACK, *_RELEASE, "saving", "lowered"),
    "enmienda": ("saving", "lowered"),
    "certificate": ("saving", "returned"),
    "adjustment": ("returned",),
    "advance": ("deducted", "returned"),
    "stockpile": ("deducted", "returned"),
}
# The events that each verb in the future has yet to make.
_TO_COME = {
    "will_pay": ("payment", "advance"),
    "will_withhold": ("retention",),
    "will_issue": ("certificate", "guarantee"),
}
_ALSO_UNDOING = {
    "fine": ("lifted", "exempt"),
    "retention": ("insured", "exempt"),
    "payment": ("seized",),
    "advance": ("seized",),
    "interest": ("forgone",),
}
_PURPOSES = ("advance", "retention", "other_purpose")
_LEFT = ("balance", "remainder")
# What a status may say that the rules below weigh.
_STATES = ("cancelled", "doubtful", "forecast", "pending", "unpaid", *_BACK, *_RELEASE)


def bearing_on(draft: Draft, all_said: tuple[Said, ...]) -> Bearing | None:
    """The surest of all that is said of it."""
    event, found = draft.values["event"].event, []
    for said in all_said:
        for mention in mentions(said.words) if said.role != "flag" else ():
            mention = replace(mention, about=mention.about or said.about)
            if not mention.aside and (said.role != "heading" or _heads_the_rows(event, mention, said)):
                rules = (_not_counted, _not_paid_yet, _yet_to_come, _turned, _purpose, _no_movement)
                found += [one for rule in rules if (one := rule(draft, event, mention, said, all_said))]
    if not draft.beside and not _is_standard(draft):
        found += [one for said in draft.row.said if (one := _by_its_grammar(draft, event, said, all_said))]
        if event == "guarantee" and all(one.force == "warn" and one.sense != "purpose" for one in found):
            found += _unknown_purpose(draft)
    for said in all_said:
        if _is_unknown(event, said):
            may_turn = said.role == "concept" and event != "advance"
            found.append(Bearing("subtract" if may_turn else "skip", "ask", "unknown", said))
    return min(found, key=lambda one: _FORCES.index(one.force), default=None)


def _by_its_grammar(draft: Draft, event: str, said: Said, all_said: tuple[Said, ...]) -> Bearing | None:
    """Never sure, since it does not know the words."""
    from ledger.intake.tables.clauses import doubts_in

    amount = draft.values.get("amount")
    if said.role in ("flag", "heading") or said.about not in (None, event) or not amount or amount.is_signed():
        return None
    doubts, is_concept = doubts_in(said.words, event), said.role == "concept"
    is_less = "less" in doubts and (is_concept or "terms" not in doubts)
    if event == "enmienda" and is_less and not says(said.words, "increase"):
        return Bearing("subtract", "ask", "lowered", said)
    if "included" in doubts or (is_concept and "part" in doubts):
        return Bearing("skip", "ask", "part", said)
    # Their concept is the offence, or the work. In a column of something else, "No corresponde" is a blank.
    names_its_cause = is_concept and event in ("fine", "enmienda") and "dropped" not in doubts
    if names_its_cause or (said.unread and says(said.words, "waived")):
        return None
    if event in ("payment", "advance") and (_is_paid(all_said) or says(said.words, *_LEFT, "monthly")):
        return None
    undoing = {"denied", "awaited", "overruled", "dropped", *_ALSO_UNDOING.get(event, ())}
    # Outside the notes, a lone participle may be a surname.
    undoing |= {"befallen"} if said.where == draft.where("note") else set()
    return Bearing("skip", "ask", "doubtful", said) if doubts & undoing else None


def _unknown_purpose(draft: Draft) -> list[Bearing]:
    """Where a policy's kind is said, a word that is not known may be any of them."""
    column = "kind" if "kind" in draft.values else "concept"
    words = draft.values.get(column)
    if not words or draft.values["event"].kind or kind_in("guarantee", words):
        return []
    rest = [word for word in fold(words).split() if len(word) > 2 and word not in grammar("causes")]
    if column == "concept" and all(only_names(one) or "guarantee" in senses_in("own", one) for one in rest):
        return []
    return [Bearing("performance", "ask", "purpose", Said(words, "concept", draft.where(column)))]


def _tells_of_the_work(event: str, said: Said) -> bool:
    """As in "Uso de materiales rechazados" and "Se rehízo paño rechazado", where the word cannot be the row's."""
    if (event, said.role) not in (("fine", "concept"), ("certificate", "note")):
        return False
    undone = [one for one in mentions(said.words) if one.sense in ("cancelled", "doubtful")]
    if len(undone) != 1 or undone[0].about:
        return False
    return any(
        word.startswith("rechazad")
        and not only_names(before)
        and (word.endswith("s") or words[0] == "se" or (event == "fine" and before in grammar("supplies")))
        for words in clauses_of(said.words)
        for before, word in pairwise(words)
    )


def _heads_the_rows(event: str, mention: Mention, said: Said) -> bool:
    """ "Pagos previstos para el año" does. "Pagos previstos y realizados" does not."""
    if mention.is_plain or not (mention.leads and mention.about == event):
        return mention.is_plain
    is_undone = mention.sense in ("cancelled", "forecast", "unpaid")
    return is_undone and not {"y", "e", "vs", "and"} & set(fold(said.words).split())


def _is_unknown(event: str, said: Said) -> bool:
    if not said.decides or said.about not in (None, event) or event in _STAND_ANYWAY:
        return False
    if said.role in ("flag", "concept"):
        return True
    known = (*_STATES, *_PURPOSES, "performance", "saving", "increase") if said.role == "heading" else _STATES
    is_weighed = any(one.sense in known and one.is_plain for one in mentions(said.words))
    awaits_its_money = event != "payment" and says(said.words, "unpaid", "expected")
    return not (is_weighed or awaits_its_money or says_done(said.words, event))


def _is_paid(all_said: tuple[Said, ...]) -> bool:
    return any(
        one.sense == "paid" and one.leads for said in all_said if said.role != "flag" for one in mentions(said.words)
    )


def _not_paid_yet(draft: Draft, event: str, mention: Mention, said: Said, all_said: tuple[Said, ...]) -> Bearing | None:
    if event != "payment" or mention.about not in (None, event) or draft.beside or _is_standard(draft):
        return None
    of_a_part = says(said.words, *_LEFT, "monthly")
    is_said = (mention.sense == "expected" and mention.is_plain) or (mention.sense == "unpaid" and mention.alone)
    return Bearing("skip", "ask", mention.sense, said) if is_said and not (of_a_part or _is_paid(all_said)) else None


def _yet_to_come(draft: Draft, event: str, mention: Mention, said: Said, all_said: tuple[Said, ...]) -> Bearing | None:
    """ "Se pagará el saldo en julio" and "Se emitirá la factura" tell of something else."""
    if event not in _TO_COME.get(mention.sense, ()) or mention.about not in (None, event) or not mention.leads:
        return None
    stands = draft.beside or _is_standard(draft) or _is_paid(all_said) or says(said.words, *_LEFT, "monthly")
    return None if stands else Bearing("skip", "ask", "forecast", said)


def _no_movement(draft: Draft, event: str, mention: Mention, said: Said, _: tuple[Said, ...]) -> Bearing | None:
    """A concept that tells what is left, or that one paper took another's place, may move no money."""
    if said.role != "concept" or not mention.leads or draft.beside or _is_standard(draft):
        return None
    names_its_debt = says(said.words, "advance", "retention")
    # A policy under others is set against them, by `settle_renewals`.
    renews = draft.row is not draft.table.rows[0] and "replaces" in senses_in("policy", said.words)
    if mention.sense in ("swapped", "freed") and (
        event == "retention" or (event == "guarantee" and not renews and not names_its_debt)
    ):
        return Bearing("subtract", "ask", mention.sense, said)
    # "Saldo del certificado 2" is its last instalment, and so is "Saldo del anticipo".
    if event == "payment" and (paper_in(said.words) or draft.values.keys() & {"certificate", "ref"}):
        return None
    if event in ("payment", "advance") and names_its_debt and not says(said.words, "deducted"):
        return None
    is_left = mention.sense in _LEFT and event in ("payment", "advance", "stockpile", "retention", "guarantee", "fine")
    return Bearing("skip", "ask", "balance", said) if is_left else None


def _is_standard(draft: Draft) -> bool:
    return "event" in draft.table.headers


def _not_counted(draft: Draft, event: str, mention: Mention, said: Said, all_said: tuple[Said, ...]) -> Bearing | None:
    sense = mention.sense
    if sense == "given_back" and mention.about == "payment":
        sense = "cancelled"
    undone, awaited = sense in ("cancelled", "doubtful"), sense in ("pending", "unpaid")
    if not (undone or awaited or sense == "forecast") or event in _STAND_ANYWAY:
        return None
    # A certificate takes with it what stands beside it.
    of_its_row = draft.beside and mention.about == "certificate"
    if mention.about not in (None, event) and not of_its_row:
        names_its_certificate = said.role == "concept" and mention.about == "certificate" and mention.is_plain
        return Bearing("skip", "ask", sense, said) if names_its_certificate else None
    is_paid = _is_paid(all_said)
    if not undone and is_paid:
        return None
    if awaited and event != "payment":
        return Bearing("skip", "warn", sense, said) if sense == "pending" and mention.is_plain else None
    if said.role == "heading" and "draft" in senses_in("name", said.words):
        return None
    if undone and _tells_of_the_work(event, said):
        return None
    if not mention.is_plain:
        doubtful = (
            (undone or mention.leads) and (sense != "pending" or said.role == "status") and not _is_standard(draft)
        )
        # "Saldo pendiente: 500.000" tells what a payment left.
        doubtful &= not (awaited and said.role == "note")
        return Bearing("skip", "ask" if doubtful else "warn", sense, said)
    if awaited and (draft.beside or (said.role == "note" and says(said.words.split()[0], "balance"))):
        return Bearing("skip", "ask" if draft.beside and "payment" not in draft.table.headers else "warn", sense, said)
    by_the_way = said.role == "note" and (_is_standard(draft) or said.unread or event not in _TURNS)
    unsure = (
        sense == "doubtful"
        or (sense == "pending" and said.role == "note")
        or is_paid
        or by_the_way
        or said.role == "heading"
    )
    return Bearing("skip", "ask" if unsure else "act", sense, said)


def _turned(draft: Draft, event: str, mention: Mention, said: Said, all_said: tuple[Said, ...]) -> Bearing | None:
    sense, values = mention.sense, draft.values
    figure = values.get("amount", values.get("quantity"))
    recovers = event in ("advance", "stockpile")
    # A sign says it already; but what is taken off a certificate is no part of the advance, with either sign.
    if "opposite" in draft.table.headers:
        return None
    if sense not in _TURNS.get(event, ()) or draft.beside or not figure or (figure.is_signed() and not recovers):
        return None
    if sense in ("saving", "lowered") and says(said.words, "increase"):
        return None
    if _is_standard(draft) and not (mention.is_plain and not figure.is_signed()):
        return None
    if event == "payment":
        return _turned_payment(draft, mention, said, all_said)
    if event == "guarantee" and says(said.words, "retention", "advance") and mention.leads and said.role == "note":
        return None
    # "Condonada", or a note that says "Condonación", stands on the fine itself.
    if event == "fine" and mention.leads and (sense == "given_back" or (sense == "returned" and said.role == "note")):
        return Bearing("skip", "ask", "forgiven", said)
    if sense in ("given_back", "freed"):
        return Bearing("subtract", "warn" if event == "guarantee" or not mention.leads else "ask", sense, said)
    if sense == "lowered" or (sense == "saving" and event == "guarantee" and not mention.leads):
        return Bearing("subtract", "ask" if mention.leads or event == "guarantee" else "warn", sense, said)
    if recovers and said.role == "note" and draft.row is draft.table.rows[0]:
        return None
    names_the_row = said.role == "concept" or (said.role != "note" and mention.is_plain)
    sure = names_the_row and mention.leads and event not in ("certificate", "adjustment") and not _is_standard(draft)
    if sense == "saving" and event in ("enmienda", "fine") and "works" in senses_in("prose", said.words):
        sure &= mention.ends or "its_works" in senses_in("prose", said.words)
    doubtful = names_the_row or mention.is_plain or (mention.leads and event != "certificate")
    return Bearing("skip" if recovers else "subtract", "act" if sure else "ask" if doubtful else "warn", sense, said)


def _turned_payment(draft: Draft, mention: Mention, said: Said, all_said: tuple[Said, ...]) -> Bearing | None:
    """The return of the fund is a payment like any other, so no word makes a refund sure."""
    has_kind = draft.values["event"].kind == "retention" or says(draft.values.get("kind"), "retention")
    if has_kind or any(says(one.words, "retention", "performance") for one in all_said):
        return None
    if mention.sense == "deducted" and (said.role != "concept" or not mention.leads or mention.about == "payment"):
        return None
    return Bearing("subtract", "ask" if mention.leads else "warn", mention.sense, said)


def _purpose(draft: Draft, event: str, mention: Mention, said: Said, _: tuple[Said, ...]) -> Bearing | None:
    if event != "guarantee" or mention.sense not in _PURPOSES or draft.values["event"].kind:
        return None
    if says(draft.values.get("kind"), "performance", *_PURPOSES):
        return None
    others = {one.sense for one in mentions(said.words) if one.sense in ("performance", *_PURPOSES) and not one.aside}
    if ("performance" in others and not mention.leads) or (_is_standard(draft) and not mention.leads):
        return Bearing(mention.sense, "warn", "purpose", said)
    sure = mention.leads and len(others) == 1 and not _is_standard(draft)
    return Bearing(mention.sense, "act" if sure else "ask", "purpose", said)
