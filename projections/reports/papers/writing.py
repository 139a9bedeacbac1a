"""An act's papers as one document, each from a page of its own."""

from pathlib import Path

from ledger.wording import Language
from projections.calculation.fold import Calculation
from projections.reports.document.parts import Document, Facts, NewPage, Part, Signatures
from projections.reports.document.saving import write_document
from projections.reports.papers.acts import Act, papers_of
from projections.reports.papers.drafting import Paper
from projections.views.blocks import Heading, Paragraph


def write_paper(calculation: Calculation, act: Act, path: Path, say: Language, *, force: bool = False) -> None:
    write_document(lambda: described(say, calculation, act), path, say, force=force)


def described(say: Language, calculation: Calculation, act: Act) -> Document:
    first, *others = papers_of(say, calculation, act)
    parts = _body(say, first)
    for paper in others:
        parts += [NewPage(), *_above(paper), Heading(paper.title), *_body(say, paper)]
    terms, position = calculation.terms, calculation.book.log.position
    header = f"{terms.file} · {terms.name}" if terms.file else terms.name
    footer = say("Figures as of {day}, up to event #{position}", day=calculation.as_of, position=position)
    return Document(first.title, header, parts, footer, _above(first))


def _above(paper: Paper) -> list[Part]:
    return [*(Paragraph(remark, "banner") for remark in paper.remarks), Paragraph(paper.dateline, "right")]


def _body(say: Language, paper: Paper) -> list[Part]:
    signatures = Signatures(paper.signers, say("Signature and name"))
    return [Facts(paper.facts), *paper.parts, signatures, *([NewPage(), *paper.annexes] if paper.annexes else [])]
