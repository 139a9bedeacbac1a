// Dropping files, and a few conveniences.
import { fetchPage } from "./pages.js";

// Deeper folders are only named as unread, so one file is enough to show that they are there.
const FOLDERS_DEEP = 3;

async function filesIn(entry, depth = 0) {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((...settle) => entry.file(...settle))]];
  if (depth >= FOLDERS_DEEP - 1) return [[`${entry.fullPath.slice(1)}/-`, new Blob()]];
  const reader = entry.createReader();
  const files = [];
  for (let batch; (batch = await new Promise((...settle) => reader.readEntries(...settle))).length; ) {
    for (const inner of batch) files.push(...(await filesIn(inner, depth + 1)));
  }
  return files;
}

async function send(form, files) {
  const bytes = files.reduce((sum, [, file]) => sum + file.size, 0);
  const tooLarge = bytes > form.dataset.mostBytes || files.length > form.dataset.mostFiles;
  form.querySelector(".too-large").hidden = !tooLarge;
  form.scrollIntoView({ block: "nearest" });
  if (tooLarge) return;
  const body = new FormData();
  for (const [name, file] of files) body.append("files", file, name);
  form.setAttribute("aria-busy", "true");
  const found = await fetchPage(form.action, { method: "POST", body, headers: { Accept: "text/uri-list" } });
  if (found?.ok) return location.assign(found.page.body.textContent);
  form.removeAttribute("aria-busy");
  if (found) document.getElementById("content").replaceWith(found.page.getElementById("content"));
}

// Anywhere on the page will do: a browser would otherwise leave it, to open the file.
function zone(event) {
  const hasFiles = event.dataTransfer.types.includes("Files");
  return hasFiles && (event.target.closest?.("form.drop") ?? document.querySelector("form.drop"));
}

function point(form) {
  for (const one of document.querySelectorAll("form.drop")) one.classList.toggle("over", one === form);
}

document.addEventListener("dragover", (event) => {
  const form = zone(event);
  if (form) event.preventDefault();
  point(form);
});
document.addEventListener("dragleave", () => point(null));
document.addEventListener("drop", async (event) => {
  const form = zone(event);
  point(null);
  if (!form) return;
  event.preventDefault();
  // The items are gone once this handler waits for anything.
  const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
  const found = items.map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesIn(entry) : [[file.name, file]];
  });
  send(form, (await Promise.all(found)).flat());
});
document.addEventListener("change", ({ target }) => {
  if (!target.matches("form.drop input[type=file]")) return;
  const files = [...target.files].map((file) => [file.webkitRelativePath || file.name, file]);
  // The same file is chosen again once it is mended.
  target.value = "";
  if (files.length) send(target.form, files);
});
addEventListener("pageshow", () => document.querySelector("form.drop[aria-busy]")?.removeAttribute("aria-busy"));

document.addEventListener("click", async ({ target }) => {
  if (target.matches("[data-back]")) history.back();
  if (target.matches("[data-copy]")) {
    await navigator.clipboard.writeText(target.dataset.copy);
    target.textContent = target.dataset.done;
  }
});
document.getElementById("q")?.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.target.form.requestSubmit();
});
