"""The Spanish of each message, under its English, in a file for each subject. Fields may name `spanish.STYLES`."""

from ledger.wording.messages import (
    answers,
    commands,
    contracts,
    examples,
    help,
    indices,
    reading,
    schema,
    storage,
    tables,
    templates,
    usage,
)

SUBJECTS = (answers, commands, contracts, examples, help, indices, reading, schema, storage, tables, templates, usage)
MESSAGES = {english: spanish for subject in SUBJECTS for english, spanish in subject.SPANISH.items()}
