"""A subscription for both databases. The library has none for SQLite, and its LISTEN does not pass a pooler."""

from collections import deque
from collections.abc import Sequence
from threading import Event

from eventsourcing.persistence import ApplicationRecorder, Notification, Subscription

_PAGE = 500
_PAUSE_SECONDS = 0.2


class Polling(Subscription[ApplicationRecorder]):
    def __init__(self, recorder: ApplicationRecorder, gt: int | None = None, topics: Sequence[str] = ()) -> None:
        super().__init__(recorder, gt, topics)
        self.recorder, self.position, self.topics = recorder, gt, topics
        self.waiting: deque[Notification] = deque()
        self.stopped = Event()

    def stop(self) -> None:
        super().stop()
        self.stopped.set()

    def __next__(self) -> Notification:
        while not self.stopped.is_set():
            if self.waiting:
                self.position = self.waiting[0].id
                return self.waiting.popleft()
            self.waiting += self.recorder.select_notifications(
                self.position, _PAGE, topics=self.topics, inclusive_of_start=False
            )
            if not self.waiting:
                self.stopped.wait(_PAUSE_SECONDS)
        raise StopIteration
