// Moving in time without leaving the page, and unfolding a derivation.
import { fetchPage } from "./pages.js";

const DAY = 24 * 60 * 60 * 1000;
const byId = (id) => document.getElementById(id);
const slider = document.querySelector("#slider #day");
// One request at a time. Of those asked for meanwhile, only the last matters; steps all do.
let waiting = [];
let busy = false;
let shownAddress = null;
let lastPushed = 0;
let remembering;

// `address` is a function, since where a step leads depends on the page that the one before it brought.
function move(address, { replaces = true } = {}) {
  waiting = replaces ? [address] : [...waiting, address];
  if (!busy) follow();
}

async function follow() {
  busy = true;
  document.body.setAttribute("aria-busy", "true");
  while (waiting.length) {
    const address = waiting.shift()();
    const found = address && (await fetchPage(address));
    if (found && !found.page.getElementById("day")) location.assign(address);
    else if (found) show(found.page, address);
  }
  document.body.removeAttribute("aria-busy");
  busy = false;
  if (shownAddress) remember(shownAddress);
}

// A drag is one entry of the history, and browsers limit how often a page may write there.
function remember(address) {
  clearTimeout(remembering);
  const sinceLast = Date.now() - lastPushed;
  if (sinceLast < 150) {
    remembering = setTimeout(remember, 150, address);
  } else if (new URL(address, location).href !== location.href) {
    history[sinceLast > 1500 ? "pushState" : "replaceState"](null, "", address);
    lastPushed = Date.now();
  }
}

function totals() {
  const links = [...document.querySelectorAll(".totals a")];
  return new Map(links.map((link) => [new URL(link.href).searchParams.get("figure"), link]));
}

function show(page, address) {
  const focused = document.activeElement.id;
  const before = totals();
  const tabsAt = byId("tabs").scrollLeft;
  for (const region of document.querySelectorAll("[data-live]")) region.replaceWith(page.getElementById(region.id));
  for (const [figure, link] of totals()) {
    link.classList.toggle("moved", before.get(figure)?.textContent !== link.textContent);
  }
  byId("tabs").scrollLeft = tabsAt;
  byId("spoken").textContent = page.getElementById("spoken").textContent;
  document.title = page.title;
  shownAddress = address;
  // The controls stay in place, and are left alone while they are ahead of the page.
  if (!waiting.length) {
    for (const name of ["max", "aria-valuetext"]) slider.setAttribute(name, page.getElementById("day").getAttribute(name));
    for (const id of ["day", "as_of", "known_at"]) {
      if (id !== "as_of" || id !== focused) byId(id).value = page.getElementById(id).value;
    }
  }
  if (focused && document.activeElement.id !== focused) byId(focused)?.focus({ preventScroll: true });
}

function asked() {
  const form = byId("when");
  const fields = [...new FormData(form)].filter(([, value]) => value);
  return form.reportValidity() && `${form.getAttribute("action")}?${new URLSearchParams(fields)}`;
}

function step(way) {
  move(() => byId(way).getAttribute("href"), { replaces: false });
}

if (slider) {
  slider.addEventListener("input", () => {
    const day = new Date(Date.parse(byId("marks").dataset.start) + slider.valueAsNumber * DAY);
    byId("as_of").value = day.toISOString().slice(0, 10);
    move(asked);
  });
  // A day that is being typed passes through years such as 0002.
  byId("when").addEventListener("change", () => {
    if (byId("as_of").value && byId("as_of").validity.valid) move(asked);
  });
  for (const form of [byId("when"), byId("slider")]) {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      move(asked);
    });
  }
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-step]");
    if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
      event.preventDefault();
      step(link.id);
    }
  });
  document.addEventListener("keydown", (event) => {
    const way = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
    const isFree = !event.target.closest("input, select, textarea, .scroll");
    if (way && isFree && !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey)) {
      event.preventDefault();
      step(way);
    }
  });
  addEventListener("popstate", () => {
    if (shownAddress && new URL(shownAddress, location).search !== location.search) location.reload();
  });
  document.querySelector("#tabs [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
}

// Toggles do not bubble.
document.addEventListener(
  "toggle",
  async ({ target }) => {
    const link = target.open && target.dataset.more && target.querySelector(":scope > .more");
    if (!link) return;
    const steps = (await fetchPage(target.dataset.more))?.page.getElementById("tree");
    if (!steps) return;
    for (const opened of steps.querySelectorAll("details[open]")) opened.open = false;
    link.replaceWith(...steps.children);
  },
  true,
);
