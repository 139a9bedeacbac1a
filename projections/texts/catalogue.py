"""The one catalogue: each key has its English and its Spanish. It is kept in a file for each subject."""

from projections.texts import derivations, findings, indices, labels, papers, storage

SUBJECTS = (labels, findings, derivations, papers, indices, storage)
CATALOGUE: dict[str, tuple[str, str]] = {key: said for subject in SUBJECTS for key, said in subject.TEXTS.items()}
