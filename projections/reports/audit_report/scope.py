"""What was examined, what was checked and what could not be, and the readings taken."""

from collections import Counter
from collections.abc import Sequence

from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from ledger.wording import Language, Text
from projections.answers import evidence
from projections.answers.replay import Replay
from projections.calculation.fold import Calculation
from projections.calculation.indices.publications import Publication
from projections.explain import verdicts
from projections.reports.document.parts import Part, Subheading
from projections.reports.readings import other_readings, readings
from projections.texts.labels import STATUSES
from projections.views import audit
from projections.views import replay as views
from projections.views.blocks import Column, Heading, Paragraph, Table, cell
from projections.views.events import correction, event_name


def scope(say: Language, calculation: Calculation, replay: Replay, used: Sequence[Publication]) -> list[Part]:
    parts: list[Part] = [
        Heading(say("Documents examined")),
        Paragraph(say("The report names each by its position in the ledger, as in “event #12”."), "quiet"),
        _documents(say, calculation, replay),
        Heading(say("Files examined")),
        *_files(say, calculation, used),
        Heading(say("What was checked")),
        *_checked(say, calculation),
        Heading(say("What could not be checked")),
        *_unchecked(say, calculation, replay),
        *readings(say, calculation),
        *other_readings(say, calculation),
    ]
    limits = say(
        "The amounts that the documents state were worked out again by the contract's rules, but for those in 2.4, and "
        "payments, guarantees and deadlines were set against those rules. The documents are taken as they were "
        "recorded: this report does not establish that they are genuine, or that the work certified was built."
    )
    return [Heading("2. " + say("Scope")), Paragraph(limits), *numbered("2", parts)]


def numbered(section: str, parts: Sequence[Part]) -> list[Part]:
    """Its headings become those of a section's parts."""
    found: list[Part] = []
    count = 0
    for part in parts:
        if isinstance(part, Heading):
            count += 1
            found.append(Subheading(f"{section}.{count} {part.text}"))
        else:
            found.append(part)
    return found


def _documents(say: Language, calculation: Calculation, replay: Replay) -> Table:
    assumed = {one.position for one in calculation.history.stream if getattr(one.fact, "day_assumed", False)}
    rows, details = [], {}
    for place, row in enumerate(replay["timeline"]):
        name = say.capital(event_name(say, row))
        if row["status"] != "standing":
            name += f" ({say(STATUSES[row['status']])})"
        rows.append([str(row["position"]), say.show(row["date"]), name, row["ref"] or "", say.show(row["amount"])])
        details[place] = correction(say, row["event"], row["corrects"], row["reason"])
        if row["position"] in assumed:
            details[place].append(say("day assumed: {day}", day=row["date"]))
        if row["note"] and row["event"] != "contract":
            details[place].append(row["note"])
    columns = [
        Column(say("#"), numeric=True),
        Column(say("Date")),
        Column(say("Document"), wraps=True),
        Column(say("Its reference"), wraps=True),
        Column(say("Amount stated"), numeric=True),
    ]
    return Table(columns, rows, details=details)


def _files(say: Language, calculation: Calculation, used: Sequence[Publication]) -> list[Part]:
    facts: list[Entry[Fact] | Publication] = [
        *(one for one in calculation.history.stream if one.fact.date <= calculation.as_of),
        *used,
    ]
    files = Counter((one.source.file, one.source.sha256) for one in facts if one.source)
    columns = [Column(say("File", context="on disk"), wraps=True), Column("SHA-256", wraps=True)]
    rows = [[file, digest, str(count)] for (file, digest), count in files.items()]
    parts: list[Part] = [Table([*columns, Column(say("Records"), numeric=True)], rows)]
    if typed := len(facts) - files.total():
        parts.append(Paragraph(say("Records entered directly, from no file: {count}.", count=typed)))
    return parts


def _checked(say: Language, calculation: Calculation) -> list[Part]:
    rows: list[list[str]] = []
    details = {}
    for check in calculation.checks:
        if check.verdict != "unchecked":
            row = evidence.check_row(check, calculation.terms.id)
            figures = [cell(say, "amount", one) for one in (row["recorded"], row["due"], row["difference"])]
            if check.why or check.corrects:
                details[len(rows)] = [say(verdicts.reason(check))]
            name = _name(say, check.entry, row["certificate"])
            rows.append([str(row["position"]), name, *figures, say(verdicts.VERDICT_NAMES[check.verdict])])
    columns = [
        Column(say("#"), numeric=True),
        Column(say("Document"), wraps=True),
        *(Column(say(one), numeric=True) for one in (Text("Amount stated"), Text("Due"), Text("Difference"))),
        Column(say("Verdict")),
    ]
    return [Table(columns, rows, details=details) if rows else Paragraph(say("No stated amount could be checked."))]


def _unchecked(say: Language, calculation: Calculation, replay: Replay) -> list[Part]:
    rows = [
        [
            str(check.entry.position),
            _name(say, check.entry, check.statement.certificate),
            cell(say, "amount", check.stated),
            say.capital(verdicts.reason(check)),
        ]
        for check in calculation.checks
        if check.verdict == "unchecked"
    ]
    columns = [
        Column(say("#"), numeric=True),
        Column(say("Document"), wraps=True),
        Column(say("Amount stated"), numeric=True),
        Column(say("Why not"), wraps=True),
    ]
    return [
        Table(columns, rows) if rows else Paragraph(say("No amount that a document states was left unchecked.")),
        *(Paragraph(say.show(one)) for one in replay["conclusion"]["to_bring"]),
        *views.missing(say, replay)[1:],
    ]


def _name(say: Language, entry: Entry[Fact], certificate: int | None) -> str:
    """With the certificate, where it is one row of a document about several."""
    name = say.capital(audit.named(say, entry))
    if certificate is None or hasattr(entry.fact, "certificate") or entry.fact.TOPIC == "certificate":
        return name
    return say("{document}, for certificate {number}", document=name, number=certificate)
