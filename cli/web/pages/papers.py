"""One act's draft, to take away and sign."""

import re
from typing import get_args

from flask import Blueprint
from werkzeug import Response

from cli.session import parsed
from cli.web.frame import framed
from cli.web.pages.downloads import attachment
from cli.web.visit import Visit
from ledger.errors import Refused
from ledger.intake.reading import dates
from projections.reports.document.printed import printed
from projections.reports.papers.acts import Act, Kind
from projections.reports.papers.writing import described

pages = Blueprint("papers", __name__)


def _act(visit: Visit) -> Act:
    kinds: list[Kind] = [kind for kind in get_args(Kind) if visit.asked(kind)]
    numbers = [*map(visit.asked, kinds), visit.asked("bis") or "0"]
    if len(kinds) != 1 or not all(re.fullmatch("[0-9]{1,9}", one) for one in numbers):
        raise Refused(visit.say("the address names no act"), visit.say("Use a button on the contract's page."))
    month = parsed(dates.month, visit.asked("month"), visit.say("Month")) if visit.asked("month") else None
    return Act(kinds[0], int(numbers[0]), month, int(numbers[1]))


@pages.get("/contracts/<contract>/paper.<any(docx, html):ending>")
def paper(contract: str, ending: str) -> Response:
    from projections.reports.document.word import word_file

    frame = framed(contract)
    say = frame.visit.say
    document = described(say, frame.calculation, _act(frame.visit))
    content = word_file(document, say) if ending == "docx" else printed(document, say).encode()
    name = "-".join(re.findall(r"\w+", document.title.replace("n.º", "")))
    return attachment(content, f"{frame.id}-{name}.{ending}")
