"""LibreOffice as a peer: it opens a contract's workbook, and has to work out its figures."""

import csv
import re
import zipfile

from python_calamine import CalamineWorkbook

# The first sheet alone, the summary, so that writing takes no time; its figures as they are, not as they are shown.
CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,false,false"


def strip_cached_values(whole, path):
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            part = re.sub(rb"</f><v>[^<]*</v>", b"</f>", source.read(name))
            assert b"</f><v" not in part, name
            target.writestr(name, part)


def summary_figures(path):
    """By row and column."""
    rows = CalamineWorkbook.from_path(str(path)).get_sheet_by_index(0).to_python(skip_empty_area=False)
    cells = {(row, column): value for row, values in enumerate(rows) for column, value in enumerate(values)}
    return {place: value for place, value in cells.items() if isinstance(value, float)}


class Recalculation:
    def __init__(self, whole):
        folder, stripped = whole.parent, whole.with_name("stripped.xlsx")
        strip_cached_values(whole, stripped)
        kept = summary_figures(stripped)
        self.expected = {place: value for place, value in summary_figures(whole).items() if place not in kept}
        assert any(self.expected.values()), "the summary has no figure left to work out"
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        self.command = "soffice", profile, "--headless", "--convert-to", CSV, "--outdir", folder, stripped
        self.output = stripped.with_suffix(".csv")

    def check(self):
        """That the last run gave back, to the cent, each figure that was stripped from the summary."""
        with self.output.open(encoding="utf-8", newline="") as file:
            rows = list(csv.reader(file))
        self.output.unlink()
        for (row, column), value in self.expected.items():
            found = rows[row][column]
            assert found and abs(float(found) - value) < 0.005, f"LibreOffice gave {rows[row]}, and not {value}"
