"""How a view names an event."""

from collections.abc import Mapping

from ledger.wording import Language, Text
from projections.texts.events import EVENT_NAMES, KINDS


def event_name(say: Language, row: Mapping[str, object]) -> str:
    name = say(EVENT_NAMES[str(row["event"])])
    if row.get("certificate") is not None:
        name = say("{event} of certificate {number}", context="history", event=name, number=row["certificate"])
    named = " ".join(
        str(part) for part in (name, row.get("number"), row.get("series"), row.get("item")) if part is not None
    )
    kind = row.get("kind") if row.get("kind") not in ("general", "performance") else None
    about = [say.period(row["period"])] if row.get("period") else []
    about += [say.show(KINDS.get(str(kind), kind))] if kind else []
    about += [say("{days} days", days=row["quantity"])] if row["event"] == "extension" else []
    return ", ".join([named, *about])


def correction(say: Language, event: str, position: int | None, reason: str | None) -> list[str]:
    sentence = Text("voids #{position}: {reason}") if event == "void" else Text("corrects #{position}: {reason}")
    return [say(sentence, position=position, reason=reason)] if position else []
