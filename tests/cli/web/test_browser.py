"""A real Chromium on the installed command."""

import csv
import json
import shutil
from datetime import date
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

import projections
import scenarios
from ledger import open_ledger
from ledger.wording import Language
from tests.scenarios.test_examples import EXPECTED, as_expected
from tests.support.command import answer
from tests.support.contracts import monthly, write_contract
from tests.support.workbench import contract_workbook, serving

# So that it asks nothing of the network.
QUIET = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
QUIET += ["--disable-component-update", "--disable-sync"]
# This list replaces Playwright's. Chromium's own address bar is made of web pages, which cost more than ours do.
UNUSED = ["OptimizationHints", "NetworkTimeServiceQuerying", "PreconnectToSearch", "AimEnabled", "MediaRouter"]
UNUSED += ["HttpsUpgrades", "PaintHolding", "LensOverlay", "WebUIOmniboxPopup", "WebUIOmniboxAimPopup"]
UNUSED += ["PreloadTopChromeWebUI", "SpareRendererForSitePerProcess", "RenderDocument"]
QUIET.append(f"--disable-features={','.join(UNUSED)}")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no browser: install Debian's chromium")
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as driver, driver.chromium.launch(executable_path=CHROMIUM, args=QUIET) as chromium:
        yield chromium


@pytest.fixture(scope="module")
def examples_address(tmp_path_factory):
    with serving("--lang", "en", cwd=tmp_path_factory.mktemp("empty")) as (_, address):
        yield address


@pytest.fixture
def visit(browser, examples_address):
    """Opens a page, and afterwards checks that no script failed, and that the policy blocked nothing."""
    contexts, complaints = [], []

    def open_page(path, address=examples_address, **options):
        home, token = address.split("/?")
        contexts.append(browser.new_context(base_url=home, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", complaints.append)
        page.on("console", lambda said: "Content Security" in said.text and complaints.append(said.text))
        page.on("request", lambda sent: sent.url.startswith(home) or complaints.append(sent.url))
        page.goto(f"{path}{'&' if '?' in path else '?'}{token}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert complaints == []


def go(control):
    """A click returns once the next page starts to arrive: this waits for the whole of it."""
    with control.page.expect_navigation():
        control.click()


def drop(page, path):
    """As the browser does when a file is let go over the page."""
    session, box = page.context.new_cdp_session(page), page.locator("#drop-contract").bounding_box()
    data = {"items": [], "files": [str(Path(path).absolute())], "dragOperationsMask": 1}
    for kind in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": kind, "x": box["x"] + 20, "y": box["y"] + 20, "data": data})


def test_open_the_examples_move_to_a_day_and_unfold_a_derivation(visit, stored_examples):
    with open_ledger(stored_examples) as ledger:
        replay = projections.replay(ledger, "contract-620", as_of=date(2025, 9, 30))
    page = visit("/")
    expect(page.get_by_text("these are the bundled examples")).to_be_visible()
    go(page.get_by_role("link", name="contract-620").last)
    page.evaluate("window.neverReloaded = true")
    page.get_by_label("As of").fill("2025-09-30")
    page.wait_for_url("**/contracts/contract-620?as_of=2025-09-30")
    for part in ("balance", "guarantee", "definitive"):
        for value in filter(lambda value: value and not isinstance(value, str), replay[part].values()):
            expect(page.locator(f"#{part}")).to_contain_text(Language().number(value))
    expect(page.locator(".months li").last).to_have_text("2025-08 1.1245")
    expect(page.get_by_role("slider")).to_have_value("225")
    assert page.evaluate("window.neverReloaded")

    go(page.get_by_role("link", name="2,450,328.46").first)
    index = page.locator("#tree .step:visible", has_text="published 2025-04")
    assert not index.count()
    while not index.count():
        page.locator("#tree details:not([open]) > summary:visible").first.click()
        expect(page.locator("#tree details[open][data-more] > .more")).to_have_count(0)
    assert "step=" not in page.url and page.locator("#tree cite:visible").count()


def test_drag_and_step_by_mouse_and_by_keyboard(visit):
    page = visit("/contracts/contract-620?as_of=2025-09-30")
    event, box = page.locator("#event"), page.get_by_role("slider").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"], box["y"] + box["height"] / 2, steps=5)
    # The figures follow before the button is let go.
    expect(event).to_contain_text("Event 3 of")
    page.mouse.up()
    page.keyboard.press("ArrowRight")
    page.wait_for_url("**as_of=2025-02-18")
    page.get_by_role("link", name="Next event").focus()
    for key in ("Enter", "Enter", "ArrowRight"):
        page.keyboard.press(key)
    expect(event).to_contain_text("Adjustment of certificate 1")
    expect(event).to_contain_text("+2,450,328.46")
    expect(page.get_by_label("As of")).to_have_value("2025-04-24")
    expect(page.get_by_role("link", name="Next event")).to_be_focused()
    page.wait_for_url("**as_of=2025-04-24&event=*")
    page.get_by_label("As known at").fill(str(int(page.url.rpartition("=")[2]) - 1))
    page.keyboard.press("Enter")
    expect(page.get_by_text("what was recorded later is hidden")).to_be_visible()
    expect(page.locator("#balance")).not_to_contain_text("2,450,328.46")


def test_drop_a_faulty_workbook_and_see_its_cell_then_a_sound_one_and_import_it(visit, tmp_path):
    with serving("--lang", "en", "--db", "own.db") as (_, address):
        page = visit("/import", address)
        drop(page, contract_workbook("escuela.xlsx", gross="doscientos mil"))
        expect(page.locator("#problems")).to_contain_text("cell F3")
        expect(page.locator("#problems mark")).to_have_text("doscientos mil")
        page.wait_for_load_state()
        page.get_by_label("Choose files").set_input_files(contract_workbook("escuela.xlsx"))
        expect(page.locator("#outcome")).to_contain_text("Ready to import")
        assert not Path("own.db").exists()
        go(page.get_by_role("button", name="Import"))
        page.get_by_role("link", name="Open escuela").click()
        expect(page.locator("#balance")).to_contain_text("19,000.00")

        page.goto("/import")
        drop(page, write_contract(tmp_path / "obra", "2025-02-01 guarantee amount=50000", monthly(mar=110)))
        expect(page.locator("#understood")).to_contain_text("obra/events.csv")
    with open_ledger("own.db") as ledger:
        assert ledger.contracts() == ["escuela"]


def test_it_reads_without_scripts(visit):
    page = visit("/contracts/contract-620?as_of=2025-04-07", java_script_enabled=False)
    page.get_by_role("slider").fill("225")
    go(page.locator("#slider").get_by_role("button"))
    expect(page.locator("#guarantee")).to_contain_text("8,151,542.47")
    page.get_by_role("link", name="Next event").click()
    expect(page.get_by_label("As of")).to_have_value("2025-10-01")


def test_no_page_is_wider_than_a_phone(visit):
    page = visit("/?lang=es", viewport={"width": 360, "height": 740})
    tabs = (
        "",
        "/findings",
        "/account",
        "/history",
        "/changes",
        "/charts",
        "/readings",
        "/indices",
        "/explain?month=2025-05",
    )
    for path in (
        "/?",
        "/agenda",
        "/help",
        "/import?",
        "/sql?q=FROM findings",
        *(f"/contracts/audit-exercise{tab}" for tab in tabs),
    ):
        page.goto(f"{path}{'&' if '?' in path else '?'}lang=es")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path


# The texts under WCAG's 4.5 to 1, against the nearest background that is painted.
FAINT = """() => {
  const channels = (colour) => colour.match(/[\\d.]+/g).map(Number);
  const linear = (value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const light = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
  const behind = (element) => {
    const colour = channels(getComputedStyle(element).backgroundColor);
    return colour[3] === 0 ? behind(element.parentElement) : colour;
  };
  const isFaint = (element) => {
    const style = getComputedStyle(element, element.placeholder ? "::placeholder" : null);
    const ratio = light(channels(element instanceof SVGElement ? style.fill : style.color)) / light(behind(element));
    return Math.max(ratio, 1 / ratio) < 4.5;
  };
  const hasText = (element) => [...element.childNodes].some((node) => node.nodeType === 3 && node.data.trim());
  return [...document.querySelectorAll("body *:not([aria-disabled])")]
    .filter((element) => (element.placeholder || hasText(element)) && element.checkVisibility() && isFaint(element))
    .map((element) => element.outerHTML.slice(0, 120));
}"""


def test_every_text_has_aa_contrast(visit):
    page = visit("/")
    tabs = ("", "?as_of=2025-06-12", "/findings", "/account", "/charts", "/indices", "/record")
    for path in ("/", "/agenda", "/help", "/import", "/sql", *(f"/contracts/audit-exercise{tab}" for tab in tabs)):
        page.goto(path)
        assert page.evaluate(FAINT) == [], path
    page.locator("h1").evaluate("(title) => title.style.color = '#888'")
    assert len(page.evaluate(FAINT)) == 1


def test_on_a_phone_the_figures_come_before_the_timeline(visit):
    page = visit("/contracts/audit-exercise", viewport={"width": 360, "height": 740})
    tops = [page.locator(part).bounding_box()["y"] for part in (".conclusion", "#balance", "#event", ".time")]
    assert tops == sorted(tops) and tops[0] < 500


def before_the_month(folder, day):
    """A ledger with an example up to a day, and the index values that were published after it."""
    shutil.copytree(scenarios.example_folder(folder), folder)
    later = []
    for name, column in (("events", "date"), ("indices", "published")):
        path = Path(folder, f"{name}.csv")
        rows = list(csv.DictReader(path.read_text("utf-8").splitlines()))
        later = [row for row in rows if row[column] > day]
        with path.open("w", encoding="utf-8", newline="") as file:
            table = csv.DictWriter(file, list(rows[0]))
            table.writeheader()
            table.writerows(row for row in rows if row[column] <= day)
    with open_ledger("ledger.db") as ledger:
        ledger.import_folders(folder)
    return later


def test_a_whole_month_with_no_terminal_no_file_and_no_scripts(visit):
    later = before_the_month("salta-agua-segura", "2025-07-03")
    out = [row for row in later if row["published"] in ("2025-07-15", "2025-07-20")]
    typed = {(row["series"], row["period"]): row["value"].replace(".", ",") for row in out}

    def follow(link):
        go(page.get_by_role("link", name=link, exact=True).first)

    def fill(**labelled):
        for label, value in labelled.items():
            page.get_by_label(label).fill(value)

    def store(*said, then="Registrar otra cosa"):
        go(page.locator("#check"))
        for words in said:
            expect(page.locator("#preview")).to_contain_text(words)
        go(page.locator("#store"))
        expect(page.locator("[role=status]")).to_be_visible()
        if then:
            follow(then)

    def proposed(event, day, amount):
        follow(event)
        fill(Fecha=day)
        go(page.locator("#propose"))
        expect(page.locator("#amount")).to_have_value(amount)

    with serving("--db", "ledger.db", "--lang", "es") as (_, address):
        page = visit("/contracts/salta-agua-segura/record", address, java_script_enabled=False)
        follow("Certificado")
        expect(page.locator("#number")).to_have_value("3")
        expect(page.locator("#period")).to_have_value("06/2025")
        fill(Fecha="7/7/2025", Importe="203.792.400")
        store("203.792.400")
        follow("Rectificar: Certificado 3, 06/2025, 07/07/2025")
        fill(Importe="203.729.400,00", Motivo="Dos cifras invertidas")
        store("203.792.400", "203.729.400,00")

        follow("Cargar índices")
        page.locator("#published").fill("20/7/2025")
        go(page.get_by_role("button", name="Agregar filas"))
        rows = page.locator(".rows.lone [name$=series]").evaluate_all("all => all.map(one => one.value)")
        for number, series in enumerate(rows, 1):
            page.fill(f"[id='month.{number}.value']", typed.pop((series, "2025-06")))
        # What is left: the rate, and that edition's revisions of the labour index.
        for number, ((series, period), value) in enumerate(sorted(typed.items()), 1):
            if series == "icc:a":
                page.fill(f"[id='other.{number}.series']", "Mano de obra [icc:a]")
            page.fill(f"[id='other.{number}.period']", "/".join(period.split("-")[::-1]))
            page.fill(f"[id='other.{number}.value']", value)
        store(then=None)

        proposed("Adecuación", "22/7/2025", "17.290.514,18")
        store()
        proposed("Garantía", "24/7/2025", "1.021.335,34")
        store()
        proposed("Pago", "31/7/2025", "200.646.974,18")
        store("No genera ningún hallazgo")
        follow("Pago")
        fill(Fecha="30/7/2025", Certificado="3", Importe="200.646.974,18")
        store("Hallazgos nuevos", then="Anular")
        fill(Motivo="Cargado dos veces")
        store("Hallazgos que desaparecen")
    want = json.loads((EXPECTED / "salta-agua-segura/2025-07-31.json").read_text())
    assert as_expected(answer("replay", "salta-agua-segura", "--as-of", "2025-07-31"), want) == want


def test_a_double_click_on_a_phone_stores_one_payment(visit):
    with open_ledger("ledger.db") as ledger:
        ledger.import_folders(contract_workbook("escuela.xlsx"))
        before = ledger.known_at().position
    with serving("--db", "ledger.db", "--lang", "en") as (_, address):
        path = "/contracts/escuela/record/payment?date=2025-05-02&amount=1500.50"
        page = visit(path, address, viewport={"width": 360, "height": 740})
        page.get_by_label("Amount").press("Enter")
        expect(page.locator("#preview")).to_contain_text("1.500,50")
        page.wait_for_load_state()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        page.locator("#store").dblclick()
        expect(page.locator("#outcome-of")).to_contain_text(f"Stored, as entry {before + 1}")
    with open_ledger("ledger.db") as ledger:
        assert ledger.known_at().position == before + 1
