"""Reading back a document that we wrote."""

import re
import shutil
import subprocess
from html import unescape

import docx
import pdfplumber
import pytest


def rows_of(path):
    """Each row of its tables, as the text of its cells."""
    if path.suffix == ".docx":
        rows = docx.Document(str(path)).element.body.xpath("w:tbl/w:tr")
        return [["\n".join(line.text for line in cell.p_lst) for cell in row.tc_lst] for row in rows]
    rows = re.findall(r"<tr\b.*?</tr>", path.read_text("utf-8"), re.S)
    return [[_plain(cell) for cell in re.findall(r"<t[dh]\b.*?</t[dh]>", row, re.S)] for row in rows]


def text_of(path):
    """A line for each paragraph and each cell."""
    if path.suffix == ".docx":
        return "\n".join(line.text for line in docx.Document(str(path)).element.body.xpath(".//w:p"))
    return _plain(path.read_text("utf-8").partition("<main>")[2].partition("</main>")[0])


def _plain(html):
    return unescape(re.sub(r"\s*(<[^>]*>\s*)+", "\n", html)).strip()


def pages_in_libreoffice(path):
    """The size in points and the text of each page."""
    if not shutil.which("lowriter"):
        pytest.skip("LibreOffice Writer is not installed")
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", path.parent, path]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    with pdfplumber.open(path.with_suffix(".pdf")) as pdf:
        return [((round(page.width), round(page.height)), page.extract_text()) for page in pdf.pages]
