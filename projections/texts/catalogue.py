"""The one catalogue: each key has its English and its Spanish. It is kept in a file for each subject."""

from projections.texts import derivations, findings, labels, papers

CATALOGUE: dict[str, tuple[str, str]] = labels.TEXTS | findings.TEXTS | derivations.TEXTS | papers.TEXTS
