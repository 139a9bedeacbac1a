"""What is said about a contract: each key with its English and its Spanish, in a file for each subject."""

from ledger.wording.keyed import (
    account,
    causes,
    codes,
    conclusion,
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
    *(labels, account, conclusion, findings, causes, codes, readings),
    *(derivations, page, papers, workbook, indices, storage, workbench),
)
CATALOGUE: dict[str, tuple[str, str]] = {key: said for subject in SUBJECTS for key, said in subject.TEXTS.items()}
