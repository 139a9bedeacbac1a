"""A contract at a glance: for each method, only what matters in it."""

from collections.abc import Mapping, Sequence

from ledger.wording import Language, Text
from projections.answers.headings import Described
from projections.answers.history import TimelineRow
from projections.answers.replay import Replay
from projections.answers.verdicts import CertificateVerdict
from projections.auditing.finding import listing
from projections.texts.events import KINDS
from projections.texts.labels import METHODS, STATUSES
from projections.views import account, conclusion, pending
from projections.views.abridging import abridged
from projections.views.blocks import Block, Paragraph, Table, note, notice, pairs, section, table
from projections.views.events import correction, event_name

_SHOWN_CHANGES = {
    "contract_amount": Text("contract"),
    "remaining": Text("remaining"),
    "adjustments_due": Text("adjustments"),
    "updated_amount": Text("Mpc"),
}
_VERDICTS = {"exact": Text("exact"), "close": Text("close"), "wrong": Text("wrong"), "unchecked": Text("unchecked")}
_NOT_SUMMED = ("factor", "index_month", "definitive_factor", "settled", "unit_value", "verdict")
_OF_AN_ADVANCE = (
    *("period", "factor", "adjustment_due", "adjustment_recorded"),
    *("definitive_adjustment", "definitive_balance"),
)


def particulars(say: Language, heading: Described, regime: str) -> str:
    """The rules that a contract is read by, and when. A partial file may have no base month."""
    base = say("base month {base:period}", base=heading["base_month"]) if heading["base_month"] else None
    when = say("as of {day} · position {position}", day=heading["as_of"], position=heading["known_at"])
    return " · ".join(filter(None, (f"{regime}, {say(METHODS[heading['method']])}", base, when)))


def title(say: Language, replay: Replay) -> list[Block]:
    parties = " · ".join(party for party in (replay["owner"], replay["contractor"]) if party)
    return [
        Paragraph(f"{replay['contract']} · {replay['name']}", "strong"),
        *([Paragraph(parties)] if parties else []),
        Paragraph(particulars(say, replay, replay["regime"])),
        *notice(say, replay["notice"]),
        *note(say, replay["note"]),
    ]


def _details(say: Language, row: TimelineRow) -> list[str]:
    changes = {} if row["event"] == "contract" else row["changes"]
    said = [
        say("{name} {change:signed}", name=name, change=changes[key])
        for key, name in _SHOWN_CHANGES.items()
        if key in changes
    ]
    if "top_up" in changes and row["top_up"] is not None:
        said.append(f"{say('top-up owed')} {say.number(row['top_up'])}")
    if row["due"] is not None and row["amount"] is not None and row["due"] != row["amount"]:
        said.insert(0, say("due {due}", due=row["due"]))
    words = [text for text in (row["ref"], row["note"] if row["event"] != "contract" else None) if text]
    return [*correction(say, row["event"], row["corrects"], row["reason"]), *said, *words]


def timeline(say: Language, rows: list[TimelineRow]) -> Table:
    records, details = [], {}
    for index, row in enumerate(rows):
        name = event_name(say, row) + ("" if row["status"] == "standing" else f" ({say(STATUSES[row['status']])})")
        amount = row["due"] if row["amount"] is None else row["amount"]
        records.append(
            {
                "position": row["position"],
                "date": row["date"],
                "event": name,
                "amount": "" if amount is None else amount,
            }
        )
        details[index] = _details(say, row)
    shown = table(say, records, ("position", "date", "event", "amount"), wrapped=["event"], named_by=2)
    shown.details = details
    return shown


def factors(say: Language, replay: Replay) -> Table:
    shown = table(say, replay["factors"], ("month", "factor"))
    shown.bars = [None if row["factor"] is None else row["factor"] - 1 for row in replay["factors"]]
    return shown


def verdict(row: CertificateVerdict) -> Text:
    return Text("made good") if row["undone"] else _VERDICTS[row["verdict"]]


def judged(replay: Replay) -> list[dict[str, object]]:
    """The certificates, each with the difference in its adjustments and the verdict on them."""
    found: dict[int | None, dict[str, object]] = {
        row["certificate"]: {"difference": row["difference"], "verdict": verdict(row)}
        for row in replay["certificate_verdicts"]
    }
    return [{**row, **found.get(row["number"], {})} for row in replay["certificates"]]


def _certificates(
    say: Language, rows: Sequence[Mapping[str, object]], *keys: str, optional: tuple[str, ...] = ()
) -> Table:
    money = [key for key in keys if key not in _NOT_SUMMED]
    shown = table(say, rows, ("number", "period", *keys), optional=optional, summed=money, named_by=2)
    return shown if len(shown.columns) > 2 else Table([], [])


def certificates(say: Language, replay: Replay) -> list[Block]:
    """In two tables, which fit a terminal and a sheet of paper."""
    rows = judged(replay)
    recovered = ("advance_recovered", "stockpile_recovered")
    extras = ("late_work", "advance_adjustment", "tax_change", "paid")
    blocks = section(
        say,
        Text("Certificates"),
        _certificates(say, rows, "gross", *recovered, "net", optional=recovered),
    )
    keys = ("factor", "index_month", "adjustment_due", "adjustment_recorded", "difference", "verdict", *extras)
    if rows:
        blocks += section(say, Text("Provisional adjustments"), _certificates(say, rows, *keys, optional=extras))
    return blocks + advances(say, replay)


def advances(say: Language, replay: Replay) -> list[Block]:
    blocks: list[Block] = []
    if advance := replay["advance_redetermination"]:
        blocks += section(say, Text("Redetermination of the advance"), table(say, [advance], _OF_AN_ADVANCE))
    if stockpiles := replay["stockpile_redeterminations"]:
        shown = table(say, stockpiles, ("given", "gross", *_OF_AN_ADVANCE))
        blocks += section(say, Text("Redeterminations of stockpiles"), shown)
    return blocks


def units(say: Language, replay: Replay) -> list[Block]:
    if replay["units"] is None:
        return []
    shown = _certificates(say, replay["certificates"], "gross_units", "net_units", "unit_value")
    how = Paragraph(say("Each amount at base prices, over the unit's value on the base day."), "quiet")
    return section(say, Text("In units"), pairs(say, replay["units"]), shown, how)


def redeterminations(say: Language, replay: Replay) -> list[Block]:
    if replay["method"] == "monthly":
        return []
    rows = [{**row, "kind": KINDS[row["kind"]] if "kind" in row else None} for row in replay["redeterminations"]]
    keys = ("number", "period", "kind", "admissible", "variation", "claimed", "recognised", "factor", "multiplier")
    shown = table(say, rows, (*keys, "remaining", "remaining_updated", "difference"), named_by=2)
    blocks = section(say, Text("Redeterminations"), shown)
    if replay["items"]:
        keys_of_items = (
            "item",
            "description",
            "unit",
            "quantity",
            "certified_quantity",
            "base_unit_price",
            "unit_price",
        )
        blocks += section(say, Text("Items"), table(say, replay["items"], keys_of_items, wrapped=["description"]))
    return blocks


def definitive(say: Language, replay: Replay) -> list[Block]:
    totals = replay["definitive"]
    if totals is None:
        return []
    rows = [row for row in replay["certificates"] if row["definitive_adjustment"] is not None]
    keys = ("definitive_factor", "definitive_adjustment", "adjustment_applied", "definitive_balance")
    shown = _certificates(say, rows, *keys, *(["settled"] if totals["status"] == "partial" else []))
    return section(
        say, Text("Definitive redetermination"), shown, pairs(say, {**totals, "status": STATUSES[totals["status"]]})
    )


def guarantee(say: Language, replay: Replay) -> list[Block]:
    history = table(say, replay["guarantee_history"], ("date", "updated_amount", "required", "posted", "top_up"))
    return section(say, Text("Guarantee"), history, pairs(say, replay["guarantee"]))


def missing(say: Language, replay: Replay, *, whole: bool = True) -> list[Block]:
    wanted = [(row["series"], row["period"]) for row in replay["missing_indices"]]
    said = Text("Figures left blank wait for {wanted}.", wanted=listing(wanted))
    if wanted:
        return section(say, Text("Missing indices"), Paragraph(say.show(said if whole else abridged(said))))
    return []


def balance(say: Language, replay: Replay) -> Table:
    return pairs(
        say, {key: value for key, value in replay["balance"].items() if value or key != "stockpile_outstanding"}
    )


def term(say: Language, replay: Replay) -> list[Block]:
    shown = {key: value for key, value in replay["term"].items() if value}
    return section(say, Text("Term"), pairs(say, shown)) if shown.keys() - {"closed"} else []


def standing(say: Language, replay: Replay) -> list[Block]:
    """The few lines that say where the contract stands."""
    held, sides, counts = replay["balance"], replay["account"], replay["finding_counts"]
    work = say(
        "{certified:pesos} of {amount:pesos} is certified at base prices; the updated amount is {updated:pesos}.",
        certified=held["certified"],
        amount=held["contract_amount"],
        updated=held["updated_amount"],
    )
    blocks: list[Block] = [*conclusion.view(say, replay["conclusion"]), Paragraph(""), Paragraph(work)]
    if closed := replay["term"]["closed"]:
        blocks.append(Paragraph(say("The contract was closed on {day}.", day=closed)))
    if sides["payments_recorded"] and sides["payable"] > 0:
        blocks.append(Paragraph(say("{amount:pesos} remains payable to the contractor.", amount=sides["payable"])))
    if top_up := replay["guarantee"]["top_up"]:
        blocks.append(Paragraph(say("The guarantee lacks {amount:pesos}.", amount=top_up), "warning"))
    count = say("Errors: {error} · warnings: {warning} · notes: {note}", **counts)
    if any(counts.values()):
        count += ". " + say("`ledger audit {contract}` shows them.", contract=replay["contract"])
    return [*blocks, Paragraph(count)]


def view(say: Language, replay: Replay) -> list[Block]:
    return [
        *title(say, replay),
        *section(say, Text("Where it stands"), *standing(say, replay)),
        *section(say, Text("History"), timeline(say, replay["timeline"])),
        *section(say, Text("Balance"), balance(say, replay)),
        *(section(say, Text("FRi history"), factors(say, replay)) if replay["method"] != "itemised" else []),
        *redeterminations(say, replay),
        *certificates(say, replay),
        *pending.view(say, replay["pending"]),
        *units(say, replay),
        *definitive(say, replay),
        *guarantee(say, replay),
        *term(say, replay),
        *section(
            say, Text("Account", context="title"), *account.summary(say, replay["account"], replay["account_remarks"])
        ),
        *missing(say, replay, whole=False),
    ]
