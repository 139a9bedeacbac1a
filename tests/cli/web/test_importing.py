import re
import tempfile
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest

from cli.web import uploads
from ledger import open_ledger
from ledger.domain import limits
from ledger.domain.history import load_history
from tests.support.command import run
from tests.support.contracts import monthly, write_contract
from tests.support.workbench import contract_workbook, workbench


def store(client, preview, status=200):
    assert 'id="store"' in preview.html, preview.text
    return client.open(preview.address, status, method="POST")


def marked(page):
    return re.findall(r"<mark>(.*?)</mark>", page.html)


def as_dropped(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder.parent).as_posix(): path.read_bytes() for path in files}


def test_a_workbook_is_understood_and_audited_with_nothing_stored(own):
    page = own.drop([contract_workbook("escuela.xlsx", adjustment=20_000)])
    assert (
        "Ready to import. Entries (terms, items, events and index values): 6 new" in page.part("outcome")
        and not Path("own.db").exists()
    )
    assert "escuela.xlsx, sheet 'Eventos' A row for each event · header in row 1 · rows: 3" in page.text
    assert "F Importe → amount" in page.text and "full-share" in page.text
    assert "$ 1,000.00, approved over what is due" in page.text


def test_one_button_stores_what_the_command_would(own):
    preview = own.drop([contract_workbook("escuela.xlsx")])
    done = store(own, preview)
    assert "Adjustments due 19,000.00" in own.open(done.links("Open escuela")[0]).part("balance")
    assert store(own, preview).text == done.text
    run("import", "escuela.xlsx", "--db", "typed.db")
    with open_ledger("own.db") as dropped, open_ledger("typed.db") as typed:
        one, other = (load_history(ledger.known_at(), "escuela").stream for ledger in (dropped, typed))
        assert [(e.fact, e.source, e.position) for e in one] == [(e.fact, e.source, e.position) for e in other]
    again = own.drop([Path("escuela.xlsx")])
    assert "nothing new" in again.text and 'id="store"' not in again.html


def test_a_problem_is_shown_at_its_cell_under_the_files_own_name(own):
    page = own.drop([contract_workbook("escuela.xlsx", gross="doscientos mil")], 422)
    assert "escuela.xlsx, sheet 'Eventos', row 3, column Importe (cell F3)" in page.part("problems")
    assert marked(page) == ["doscientos mil"] and "Fecha Evento Número" in page.part("problems")
    assert "How it was understood" in page.text and 'id="store"' not in page.html
    assert tempfile.gettempdir() not in page.text.replace(str(Path.cwd()), "")
    own.open(page.address, 422, method="POST")
    assert not Path("own.db").exists()


def test_a_folder_keeps_its_years_and_a_line_of_its_terms_is_shown(own, tmp_path):
    folder = write_contract(tmp_path / "Obra nº 7", "2025-02-01 guarantee amount=50000", monthly(mar=110))
    (folder / "2025").mkdir()
    (folder / "2025/certificados.csv").write_text("fecha;número;período;monto\n05/04/2025;1;03/2025;200000\n", "utf-8")
    assert "Entries (terms, items, events and index values): 5 new" in own.drop(as_dropped(folder)).text
    assert (
        "Entries (terms, items, events and index values): 4 new"
        in own.drop([path for path in folder.iterdir() if path.is_file()]).text
    )
    files = as_dropped(folder)
    files["Obra nº 7/contract.toml"] = files["Obra nº 7/contract.toml"].replace(b"mop-2023", b"mop")
    assert marked(own.drop(files, 422)) == ["regime = &#34;mop&#34;"]


def test_a_changed_row_is_a_correction_only_with_a_reason(own):
    store(own, own.drop([contract_workbook("escuela.xlsx")]))
    refused = own.drop([contract_workbook("escuela.xlsx", gross=210_000)], 422)
    assert 'id="options" open' in refused.html
    assert "“Take changed rows as corrections”" in refused.part("problems") and "--" not in refused.text
    preview = own.open(f"{refused.address}reason=Foja 12")
    assert "0 new, 1 amended" in preview.text
    store(own, preview)
    assert "Foja 12" in own.open("/contracts/escuela/history").text


def test_missing_indices_are_filled_in_and_dropped_back(own):
    store(own, own.drop([contract_workbook("escuela.xlsx", indices=False)]))
    wanting = own.open("/contracts/escuela/indices")
    book = openpyxl.load_workbook(BytesIO(own.download(wanting.links("Table to fill in")[0])))
    rows = list(book.active.iter_rows(min_row=2))
    assert f"Values missing: {len(rows)}" in wanting.text
    for row in rows:
        row[3].value = 100 if row[2].value == "2024-12" else 110
    book.save("faltan.xlsx")
    undated = own.drop([Path("faltan.xlsx")], 422, to="/import/indices?contract=escuela")
    preview = own.open(f"{undated.address}&published=2025-04-20")
    assert "would still lack: 0" in preview.text and "x:a 2025-03 110 2025-04-20" in preview.part("values")
    done = store(own, preview)
    assert "Adjustments due 19,000.00" in own.open(done.links("Open escuela")[0]).part("balance")


def test_the_examples_give_way_to_the_first_import_and_never_join_it():
    with workbench() as client:
        assert "these are the bundled examples" in client.open("/contracts/contract-620").text
        assert "no seal" in client.open("/seal").text
        preview = client.drop([contract_workbook("escuela.xlsx")])
        assert "none of the examples" in preview.text and not Path("ledger.db").exists()
        assert "position 6" in store(client, preview).text
        assert "bundled examples" not in client.open("/contracts/contract-620", 404).text


def test_the_blank_workbook_is_the_commands(own):
    address = own.open("/import").links("municipal")[0]
    run("new", "obra.xlsx", "--regime", "municipal")
    assert (
        openpyxl.load_workbook(BytesIO(own.download(address))).sheetnames
        == openpyxl.load_workbook("obra.xlsx").sheetnames
    )
    own.open("/blank.xlsx?regime=../none", 400)


@pytest.mark.parametrize(
    "name", ["../../{}", "{home}/{}", "..\\..\\{}", "C:\\Obras\\{}", "a/../../../{}", "ñ" * 300 + "{}"]
)
def test_a_files_name_never_leads_out_of_its_own_folder(own, tmp_path, monkeypatch, name):
    content = contract_workbook("source.xlsx").read_bytes()
    (scratch := tmp_path / "a/b").mkdir(parents=True)
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    assert "Ready to import" in own.drop({name.format("x.xlsx", home=tmp_path): content}).text
    (saved,) = set(tmp_path.rglob("*.xlsx")) - {tmp_path / "source.xlsx"}
    assert saved.is_relative_to(next(scratch.iterdir()))
    own.workbench.close()
    assert not list(scratch.iterdir())


def test_uploads_are_held_to_the_limits(own):
    assert "limit" in own.drop({"events.xlsx": bytes(limits.FILE_BYTES + 9)}, 422).part("problems")
    assert "1000 files" in own.drop({f"{n}.csv": b"" for n in range(uploads.MOST_FILES + 2)}, 413).text
    too_long = {"CONTENT_LENGTH": str(uploads.MOST_BYTES + 1)}
    page = own.open(
        "/import/contract", 413, method="POST", data={"files": (BytesIO(), "a")}, environ_overrides=too_long
    )
    assert "200 MB" in page.text


def test_odd_uploads_are_refused_in_words(own):
    assert "No file was chosen" in own.open("/import/contract", 400, method="POST").text
    assert "Two files are named" in own.drop({"a/x.csv": b"", "a": b""}, 400).text
    assert "one file at a time" in own.drop({"a.csv": b"", "b.csv": b""}, 400, to="/import/indices").text
    assert "not a file's name" in own.drop({"..": b""}, 400).text
    assert "PDF" in own.drop({"acta.pdf": b"%PDF-1.4"}, 422).part("problems")
    assert "no longer here" in own.open("/import/files/0123", 400, method="POST").text


def test_several_folders_are_several_contracts(own, tmp_path):
    one, other = (as_dropped(write_contract(tmp_path / name, id=name)) for name in ("norte", "sur"))
    preview = own.drop(one | other)
    assert "norte · Audit as of" in preview.text and "sur · Audit as of" in preview.text
    assert len(store(own, preview).links("Open ")) == 2
