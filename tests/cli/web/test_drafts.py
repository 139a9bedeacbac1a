import pytest

from tests.support.documents import text_of


@pytest.mark.parametrize(
    ("contract", "kinds"),
    [
        ("contract-620", {"certificate", "definitive"}),
        ("lomas-05-17", {"certificate", "redetermination"}),
        ("bolivar-camino", {"certificate", "advance"}),
    ],
)
def test_each_kind_of_act_has_a_button_for_each_form(stored, tmp_path, contract, kinds):
    page = stored.open(f"/contracts/{contract}?lang=es")
    for kind in kinds:
        for form, ending in (("Word", "docx"), ("HTML", "html")):
            address = next(one for one in page.links(form) if f"paper.{ending}" in one and f"{kind}=" in one)
            (path := tmp_path / f"paper.{ending}").write_bytes(stored.download(address))
            assert "Por el Comitente" in text_of(path)


@pytest.mark.parametrize(
    ("asked", "words"),
    [("", "names no act"), ("certificate=x", "names no act"), ("certificate=99", "99 is not on record")],
)
def test_what_cannot_be_drafted_is_refused_in_words(stored, asked, words):
    assert words in stored.open(f"/contracts/contract-620/paper.docx?lang=en&{asked}", 400).text
