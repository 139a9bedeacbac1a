"""What the files leave in doubt is refused with a question, which the user answers once."""

from collections.abc import Sequence

from ledger.errors import excerpt
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake, Question
from ledger.intake.tables.mapping import Meaning
from ledger.intake.tables.table import Table
from ledger.intake.tables.vocabulary import answer_named, spanish_answer
from ledger.wording import Text, shown, tr

# Each answer of vocabulary.toml, and what it does.
EFFECTS = {
    "count": Text("read it as it stands"),
    "skip": Text("leave it out"),
    "subtract": Text("read it with the other sign"),
    "cumulative": Text("each amount includes those before it"),
    "swap": Text("put day and month back"),
    "year": Text("take the day for the year"),
    "pesos": Text("the amounts are pesos"),
    "percent": Text("it is a percentage of the whole"),
    "quantity": Text("they are quantities"),
    "points": Text("they are percentages of each item, as 25"),
    "fraction": Text("they are fractions of each item, as 0.25"),
    "performance": Text("it guarantees performance"),
    "advance": Text("it guarantees the advance"),
    "retention": Text("it stands in for the retention fund"),
}


def answer_to(table: Table, words: str, choices: Sequence[str]) -> str | None:
    """What the user has said of these words, for this table or else for all, if it is one of the choices."""
    if not table.intake.answers:
        return None
    names = set(map(fold, table.names))
    for given in sorted(table.intake.answers, key=lambda one: not one.scope):
        applies = _key(given.name) == _key(words) and (not given.scope or fold(given.scope) in names)
        if applies and (answer := answer_named(given.means)) in choices:
            given.used = True
            return answer
    return None


def _key(words: str) -> str:
    return fold(words) or words


def ask(table: Table, where: str, words: str, doubt: str, choices: Sequence[str]) -> str | None:
    """The answer about `words`, which are the file's own. With none, it refuses once for the table, and gives None.

    `doubt` is the refusal's cause, and `choices` are keys of `EFFECTS`.
    """
    answer = answer_to(table, words, choices)
    if answer is None and table.is_first("question", _key(words)):
        words = " ".join(words.split())
        table.intake.questions.append(Question(where, doubt, words, table.names[0], tuple(choices)))
        table.intake.refuse(doubt, _how_to_answer(words, choices), where)
    return answer


def ask_currency(table: Table, where: str, words: str) -> bool:
    doubt = tr(
        "{words} may give the amounts in dollars or another unit, and only pesos can be stored", words=excerpt(words)
    )
    return ask(table, where, words, doubt, ("pesos",)) is not None


def _how_to_answer(words: str, choices: Sequence[str]) -> str:
    listed = "; ".join(f"{one} / {spanish_answer(one)} ({shown(EFFECTS[one], '')})" for one in choices)
    return tr(
        "Answer for {words} under [answers], in the sheet Respuestas or on the import page: {choices}.",
        words=repr(words[:200]),
        choices=listed,
    )


def check_answers(answers: Sequence[Meaning], intake: Intake) -> None:
    for given in answers:
        if answer_named(given.means) is None:
            remedy = tr("It must be one of: {choices}.", choices=", ".join(EFFECTS))
            intake.refuse(tr("{value} is not an answer", value=excerpt(given.means)), remedy, given.where)
        elif not given.used:
            intake.note(given.where, tr("nothing about {words} takes this answer", words=excerpt(given.name)))
