"""An item of the agenda. Its sentence and its form follow from its figures, so a stored row can be said again."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Literal, NamedTuple, TypedDict

from ledger.domain import events as ev
from ledger.wording import Text
from projections.answers.columns import MONTH, NO_COLUMN, ContractId

TaskName = Literal[
    "adjust",
    "redetermine-advance",
    "indices",
    "top-up",
    "threshold",
    "decide",
    "notify",
    "difference",
    "enmienda",
    "completion",
    "file-definitive",
    "settle",
    "refund",
]
Fields = dict[str, int | str | Decimal]
_SERIES_NAMED = 3


class AgendaItem(TypedDict):
    contract: ContractId
    task: Annotated[TaskName, "What is to be done: adjust, indices, top-up, completion and so on"]
    day: Annotated[date, "Its deadline, the day since which it waits, or the day when its indices are usually out"]
    certificate: Annotated[int | None, "The certificate that it is about"]
    amount: Annotated[Decimal | None, "What would be due on the as-of day"]
    message: Annotated[Text, "The task, in a sentence"]
    deadline: Annotated[bool, "True when its day is a deadline"]
    overdue: Annotated[bool, "True when that deadline has passed"]
    event: Annotated[str | None, "The event that deals with it; null for indices"]
    # What that event's form starts with, by the names of its fields.
    fields: Annotated[Fields, NO_COLUMN]
    number: Annotated[int | None, "That event's number"]
    period: Annotated[str | None, MONTH, "The month that it is about, as its first day"]
    fallback_month: Annotated[str | None, MONTH, "The earlier month whose indices give the amount, if one does"]
    series: Annotated[str | None, "The series that lack values, separated by spaces"]


class Task(NamedTuple):
    task: TaskName
    day: date
    amount: Decimal | None = None
    certificate: int | None = None
    number: int | None = None
    period: str | None = None
    fallback_month: str | None = None
    series: str | None = None
    deadline: bool = False
    # Where it is not the task's usual one.
    event: str | None = None


class _Kind(NamedTuple):
    name: Text
    event: type[ev.Event] | None
    fields: tuple[str, ...]
    sentence: Text


_KINDS: dict[TaskName, _Kind] = {
    "adjust": _Kind(
        Text("Adjust", context="task"),
        ev.Adjustment,
        ("certificate", "amount"),
        Text("Certificate {certificate}, for {period:period}, has no adjustment."),
    ),
    "redetermine-advance": _Kind(
        Text("Redetermine the advance", context="task"),
        ev.AdvanceRedetermination,
        ("period", "amount"),
        Text("The advance of {period:period} has not been redetermined."),
    ),
    "indices": _Kind(
        Text("Enter indices"),
        None,
        (),
        Text("Index values are lacking, the first for {period:period}, usually out by {day}: {series}."),
    ),
    "top-up": _Kind(
        Text("Top up the guarantee", context="task"),
        ev.Guarantee,
        ("amount",),
        Text("The performance guarantee is {amount:pesos} short."),
    ),
    "threshold": _Kind(
        Text("Threshold crossed", context="task"),
        ev.Redetermination,
        ("number", "period"),
        Text("Costs crossed the threshold in {period:period}, and prices have not been redetermined."),
    ),
    "decide": _Kind(
        Text("Decide a request", context="task"),
        ev.Redetermination,
        ("number", "period"),
        Text("Request {number}, for {period:period}, has been neither approved nor rejected."),
    ),
    "notify": _Kind(
        Text("Notify", context="task"),
        ev.Notification,
        ("number",),
        Text("Decision {number}, of {day}, has no notification on record."),
    ),
    "difference": _Kind(
        Text("Certify a difference", context="task"),
        ev.DifferenceCertificate,
        ("number", "amount"),
        Text("Redetermination {number} has no difference certificate, for {amount:pesos}."),
    ),
    "enmienda": _Kind(
        Text("Sign an enmienda", context="task"),
        ev.Enmienda,
        ("number", "period", "amount"),
        Text("The redetermination for {period:period} has no enmienda."),
    ),
    "completion": _Kind(
        Text("End of the term", context="task"),
        ev.Extension,
        (),
        Text("The work has to be received, or its term extended."),
    ),
    "file-definitive": _Kind(
        Text("File the definitive", context="task"),
        ev.DefinitiveFiled,
        (),
        Text("The contractor has yet to file the definitive redetermination."),
    ),
    "settle": _Kind(
        Text("Settle the definitive", context="task"),
        ev.Definitive,
        ("number", "amount"),
        Text("The work has ended, and some certificates have no definitive redetermination."),
    ),
    "refund": _Kind(
        Text("Recover a balance", context="task"),
        ev.Payment,
        ("amount",),
        Text("The contractor has to give back {amount:pesos}."),
    ),
}
TASK_NAMES = {task: kind.name for task, kind in _KINDS.items()}
# For the tasks that are named after what happened, by the event that deals with them.
_ACTIONS: dict[tuple[TaskName, str | None], Text] = {
    ("threshold", ev.Request.TOPIC): Text("Record the request"),
    ("threshold", ev.Redetermination.TOPIC): Text("Record the redetermination"),
    ("completion", ev.Extension.TOPIC): Text("Record an extension"),
}


def action(one: AgendaItem) -> Text:
    """What the form that deals with it does."""
    return _ACTIONS.get((one["task"], one["event"]), TASK_NAMES[one["task"]])


def message_naming(one: AgendaItem, name_of: Callable[[str], str]) -> Text:
    """Its sentence, with each series called by more than its code."""
    figures: dict[str, Any] = {key: value for key, value in one.items() if key in Task._fields}
    return _message(Task(**figures), one["overdue"], name_of)


def item(contract: str, task: Task, as_of: date) -> AgendaItem:
    usual, overdue = _KINDS[task.task].event, task.deadline and task.day < as_of
    return {
        "contract": contract,
        "task": task.task,
        "day": task.day,
        "certificate": task.certificate,
        "amount": task.amount,
        "message": _message(task, overdue),
        "deadline": task.deadline,
        "overdue": overdue,
        "event": task.event or (usual.TOPIC if usual else None),
        "fields": _fields(task),
        "number": task.number,
        "period": task.period,
        "fallback_month": task.fallback_month,
        "series": task.series,
    }


def _fields(task: Task) -> Fields:
    fields: Fields = {name: value for name in _KINDS[task.task].fields if (value := getattr(task, name)) is not None}
    if task.task == "enmienda":
        fields["kind"] = "redetermination"
    elif task.task == "refund" and task.amount:
        fields["amount"] = task.amount.copy_negate()
    return fields


def _message(task: Task, overdue: bool, name_of: Callable[[str], str] = str) -> Text:
    said = [_KINDS[task.task].sentence.filled(**task._asdict() | {"series": _some(task.series, name_of)})]
    if task.amount is not None and task.task in ("adjust", "redetermine-advance", "settle"):
        said.append(Text("{amount:pesos} would be due.", amount=task.amount))
    if task.fallback_month:
        said.append(Text("That is with the indices of {month:period}, the last held.", month=task.fallback_month))
    if overdue:
        said.append(Text("The deadline was {day}.", day=task.day))
    elif task.deadline:
        said.append(Text("The deadline is {day}.", day=task.day))
    return Text("{parts:sentences}", parts=said)


def _some(series: str | None, name_of: Callable[[str], str]) -> Text | list[str]:
    names = [name_of(code) for code in (series or "").split()]
    if len(names) <= _SERIES_NAMED:
        return names
    return Text("{named} and {count} more", named=names[:_SERIES_NAMED], count=len(names) - _SERIES_NAMED)
