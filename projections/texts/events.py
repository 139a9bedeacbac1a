"""What a reader calls each event, and each of their kinds."""

from ledger.domain.events import EVENTS, FACTS
from ledger.wording import Text

EVENT_NAMES = {topic: fact.NAME for topic, fact in FACTS.items()}
# Groups of inputs, after which a policy's kind may be named too.
_GROUPS = {"materials": Text("materials"), "equipment": Text("equipment"), "fuel": Text("fuel")}
KINDS = _GROUPS | {name: kind.name for event in EVENTS.values() for name, kind in event.KINDS.items()}
