"""The one catalogue: each key has its English and its Spanish. It is kept in a file for each subject."""

from projections.texts import (
    account,
    causes,
    codes,
    derivations,
    findings,
    indices,
    labels,
    page,
    papers,
    readings,
    storage,
    workbench,
    workbook,
)

SUBJECTS = (
    *(labels, account, findings, causes, codes, readings),
    *(derivations, page, papers, workbook, indices, storage, workbench),
)
CATALOGUE: dict[str, tuple[str, str]] = {key: said for subject in SUBJECTS for key, said in subject.TEXTS.items()}
