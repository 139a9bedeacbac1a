"""Which series a column or a row is: by the id in its label, or by what --series says."""

import re
from collections.abc import Mapping, Sequence

from ledger.domain.values import SERIES_PATTERN
from ledger.errors import Refused, excerpt, suggestion
from ledger.intake.reading.text import fold
from ledger.wording import tr

OPTION = "--series"


def id_in(label: str) -> str | None:
    """The id in `icc:a`, `icc:a Mano de obra` or `Mano de obra (icc:a)`."""
    parts = [part.strip("()[],") for part in label.lower().split()] if ":" in label else []
    found = [part for part in parts if re.match(SERIES_PATTERN, part) and not part[0].isdigit()]
    if len(parts) == 1 and re.match(SERIES_PATTERN, parts[0]):
        return parts[0]
    return found[0] if len(found) == 1 else None


def description_in(labels: Sequence[str]) -> str | None:
    """The longest wording of some labels, less any id."""
    worded = (re.sub(r"[(\[]?[\w.-]+:[\w.:-]+[)\]]?", "", label).strip(" -–,") for label in labels)
    return max((" ".join(text.split()) for text in worded if sum(map(str.isalpha, text)) > 2), key=len, default=None)


class Naming:
    """The pairs of --series. Each must name exactly one series of the file."""

    def __init__(self, pairs: Mapping[str, str]) -> None:
        self.pairs = {label.strip(): series.strip().lower() for label, series in pairs.items()}
        self._folded = {fold(label): label for label in self.pairs}
        self._used: set[str] = set()
        self._seen: set[str] = set()
        ids = list(self.pairs.values())
        for series in ids:
            if not re.match(SERIES_PATTERN, series):
                cause = tr("{value} is not a series id, which is source:code, as in icc:a", value=excerpt(series))
                raise Refused(cause, tr("Write it as COLUMN=ID."), OPTION)
            if ids.count(series) > 1:
                raise Refused(tr("{series} is given twice", series=series), tr("Give each column its own id."), OPTION)

    def given(self, labels: Sequence[str]) -> str | None:
        """The id that --series gives to any of these labels."""
        if not self.pairs:
            return None
        self._seen.update(labels)
        exact = [label for label in labels if label in self.pairs]
        alike = [self._folded[word] for word in map(fold, [*labels, " ".join(labels)]) if word and word in self._folded]
        for label in (*exact, *alike):
            self._used.add(label)
            return self.pairs[label]
        return None

    def finish(self) -> None:
        for label in sorted(self.pairs.keys() - self._used):
            raise Refused(
                tr("no column or row of the file is called {label}", label=excerpt(label)),
                suggestion(label, sorted(self._seen)) + tr("Write its name as the file does."),
                OPTION,
            )


def unnamed(labels: Sequence[str], where: str) -> Refused:
    shown = ", ".join(map(excerpt, labels[:8])) + ", …" * (len(labels) > 8)
    return Refused(
        tr("nothing shows whose series these are: {labels}", labels=shown),
        tr(
            'Name each one that you want, as in --series "{label}=source:code", or write its id in the table.',
            label=labels[0][:60],
        ),
        where,
    )
