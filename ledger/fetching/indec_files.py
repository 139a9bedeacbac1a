"""INDEC's files, which need no token."""

import re

from ledger.domain.shared_facts import IndexValue, SeriesDescribed
from ledger.fetching.asking import Asking
from ledger.fetching.client import Client
from ledger.fetching.services import Download
from ledger.intake.publishers.recognise import IndexFile
from ledger.intake.publishers.replies import indec_file
from ledger.intake.report import Stated
from ledger.wording import tr

_SERIES = re.compile(r"\b(?:icc|ipib|sipm|ipc)[a-z-]*:[a-z0-9.-]*[a-z0-9]")
_STEPS_A_FILE = 100


def fetch(asking: Asking) -> IndexFile:
    client = Client(asking.service.address())
    facts = [fact for download in asking.service.downloads for fact in _file(asking, client, download)]
    notes = asking.intake.notes
    notes[:] = [note for note in notes if all(map(asking.wants, _SERIES.findall(note)))]
    return IndexFile(facts, restates=True)


def _file(asking: Asking, client: Client, download: Download) -> list[Stated]:
    downloads, intake = asking.service.downloads, asking.intake

    def advance(done: int, total: int) -> None:
        # The last step is the reading.
        steps = downloads.index(download) * _STEPS_A_FILE + done * (_STEPS_A_FILE - 1) // total
        asking.progress(steps, len(downloads) * _STEPS_A_FILE)

    reply = client.get(download.name, progress=advance)
    facts = reply.facts(indec_file(reply, download.name, intake), asking.today)
    intake.finish()
    named = [(one.fact.series, one) for one in facts if isinstance(one.fact, (IndexValue, SeriesDescribed))]
    if not named or not all(download.has(series) for series, _ in named):
        raise reply.unexpected(tr("it does not hold the series of {file}", file=download.name))
    return [one for series, one in named if asking.wants(series)]
