"""What a word of the vocabulary means for one event: sure enough to act on, a question, or only worth a warning."""

from typing import Literal, NamedTuple

from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.table import Said
from ledger.intake.tables.vocabulary import Mention, mentions, says, senses_in


class Bearing(NamedTuple):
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
    "fine": (*_BACK, "saving"),
    "interest": _BACK,
    "guarantee": (*_BACK, *_RELEASE, "saving"),
    "enmienda": ("saving",),
    "certificate": ("saving", "returned"),
    "adjustment": ("returned",),
    "advance": ("deducted", "returned"),
    "stockpile": ("deducted", "returned"),
}
_PURPOSES = ("advance", "retention", "other_purpose")


def bearing_on(draft: Draft, all_said: tuple[Said, ...]) -> Bearing | None:
    """The surest of all that is said of it."""
    event, found = draft.values["event"].event, []
    for said in all_said:
        for mention in mentions(said.words):
            mention = mention._replace(about=mention.about or said.about)
            if not mention.aside and (said.role != "heading" or mention.is_plain):
                rules = (_not_counted, _turned, _purpose)
                found += [one for rule in rules if (one := rule(draft, event, mention, said, all_said))]
    return min(found, key=lambda one: _FORCES.index(one.force), default=None)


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
    is_paid = any(one.sense == "paid" and one.leads for other in all_said for one in mentions(other.words))
    if not undone and is_paid:
        return None
    if awaited and event != "payment":
        return Bearing("skip", "warn", sense, said) if sense == "pending" and mention.is_plain else None
    if said.role == "heading" and "draft" in senses_in("name", said.words):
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
    if sense == "saving" and says(said.words, "increase"):
        return None
    if _is_standard(draft) and not (mention.is_plain and not figure.is_signed()):
        return None
    if event == "payment":
        return _turned_payment(draft, mention, said, all_said)
    if event == "guarantee" and says(said.words, "retention", "advance") and mention.leads and said.role == "note":
        return None
    if sense in ("given_back", "freed"):
        return Bearing("subtract", "warn" if event == "guarantee" or not mention.leads else "ask", sense, said)
    if recovers and said.role == "note" and draft.row is draft.table.rows[0]:
        return None
    names_the_row = said.role == "concept" or (said.role != "note" and mention.is_plain)
    sure = names_the_row and mention.leads and event not in ("certificate", "adjustment") and not _is_standard(draft)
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
