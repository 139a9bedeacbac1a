"""How a view names an event."""

from projections.answers.records import Record
from projections.texts import Language


def event_name(say: Language, row: Record) -> str:
    name = say(f"event.{row['event']}")
    if row.get("certificate") is not None:
        name = say("timeline.of", event=name, number=row["certificate"])
    named = " ".join(
        str(part) for part in (name, row.get("number"), row.get("series"), row.get("item")) if part is not None
    )
    kind = row.get("kind") if row.get("kind") not in ("general", "performance") else None
    about = [say.period(row["period"])] if row.get("period") else []
    about += [say(f"kind.{kind}") if say.knows(f"kind.{kind}") else kind] if kind else []
    about += [say("timeline.days", days=row["quantity"])] if row["event"] == "extension" else []
    return ", ".join([named, *about])


def correction(say: Language, event: str, position: int | None, reason: str | None) -> list[str]:
    key = "timeline.voids" if event == "void" else "timeline.corrects"
    return [say(key, position=position, reason=reason)] if position else []
