"""What a fetch asks of a service."""

from collections.abc import Callable, Collection
from datetime import date
from typing import NamedTuple

from ledger.fetching.services import Service
from ledger.intake.report import Intake


class Asking(NamedTuple):
    service: Service
    # None for all that the service has.
    series: Collection[str] | None
    today: date
    intake: Intake
    progress: Callable[[int, int], None]

    def wants(self, series: str) -> bool:
        return self.series is None or series in self.series
