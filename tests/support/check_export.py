"""Checks an export and prints its seal, with the standard library alone: python check_export.py FILE"""

import hashlib
import json
import sys
from pathlib import Path


def check(condition, fault):
    if not condition:
        sys.exit(fault)


header, *events, trailer = map(json.loads, Path(sys.argv[1]).read_text("ascii").splitlines())
tips, hashes, position = {}, "", 0
for event in events:
    stream, version, text = event["stream"], event["version"], event["state"]
    state = json.loads(text)
    digest = hashlib.sha256(f"{stream}\n{version}\n{event['topic']}\n{text[73:]}".encode()).hexdigest()
    where = f"position {event['position']}"
    check(text[:73] == '{"hash":"' + digest, f"{where}: wrong hash")
    check((version - 1, state["previous"]) == tips.get(stream, (0, None)), f"{where}: broken link")
    follows = state["position"] == position + 1 or position < state["position"] <= header["extract_until"]
    check(follows and state["position"] == event["position"], f"{where}: out of place")
    tips[stream], hashes, position = (version, digest), hashes + digest, state["position"]
seal = f"{position}-{hashlib.sha256(hashes.encode()).hexdigest()[:40]}"
check(trailer == {"events": len(events), "seal": seal}, "the closing seal does not match")
print(seal)
