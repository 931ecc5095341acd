// Sends what is typed or dropped to the service, and shows what comes back.

import { showCards } from "./cards.js";
import { showNothing, showProblem, showReport } from "./diagnostics.js";
import * as editor from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { byId, language, make, setLanguage, setPager, word } from "./words.js";

const TYPING_PAUSE_MS = 120;
/** A larger file is sent as it is, without going into the text area. */
const LARGEST_EDITED = 200_000;

// The only markup that enters the page is the service's own, in which record text is escaped.
const asIs = { createHTML: (html) => html };
const display = window.trustedTypes?.createPolicy("display", asIs) ?? asIs;

/** The file that stands in for the text area, if any. */
let file = null;
/** Which record to show: `{ position }`, or the one on a `{ line }`. */
let choice = { position: 1 };
let shown = { position: 0, count: 0 };
let request = new AbortController();
let timer;

/** Resolves to the response, or rejects with a problem document. */
async function post(path, parameters, signal) {
  const query = new URLSearchParams({ lang: language(), profile: byId("profile").value, set: byId("set").value, ...parameters });
  if (byId("blank").checked) query.set("blank", "_");
  const response = await fetch(`${path}?${query}`, { method: "POST", body: file ?? editor.text(), signal });
  if (!response.ok) throw await response.json();
  return response;
}

const asProblem = (failure) => (failure.detail ? failure : { detail: word("offline") });

async function refresh() {
  clearTimeout(timer);
  request.abort();
  const { signal } = (request = new AbortController());
  if (!file && !editor.text().trim()) {
    showNothing();
    editor.markFaults([]);
    return setState("empty");
  }
  try {
    const preview = await (await post("page/preview", choice, signal)).json();
    preview.report.diagnostics = editor.withFieldLines(preview.report.diagnostics);
    showReport(preview.report, !file);
    editor.markFaults(file ? [] : preview.report.diagnostics);
    const { position, count } = preview;
    const isOnShow = ["shown", "stale"].includes(byId("results").dataset.state) && (count < 2 || position === shown.position);
    shown = { position, count };
    setPager("record", "position", position, count);
    if (preview.shown) await show(preview.shown, count);
    else setState(isOnShow ? "stale" : count > 1 ? "broken" : "nothing");
  } catch (failure) {
    if (signal.aborted) return;
    showProblem(asProblem(failure));
    setState("nothing");
  }
}

async function show({ isbd, labelled, forms, cards }, count) {
  setState("shown");
  byId("isbd").innerHTML = display.createHTML(isbd);
  byId("labelled").innerHTML = display.createHTML(labelled);
  // Following a link of the record must not lose what was typed.
  for (const link of byId("results").querySelectorAll("a")) link.target = "_blank";
  for (const cell of document.querySelectorAll("[data-form]")) cell.textContent = forms[cell.dataset.form] || "—";
  byId("download").textContent = word((byId("download").dataset.word = count > 1 ? "download-all" : "download"));
  await showCards(cards);
}

function setState(state) {
  byId("results").dataset.state = state;
  byId("notice").replaceChildren(state === "shown" ? "" : word(state));
  byId("download").disabled = state !== "shown";
  byId("download-problem").textContent = "";
}

/** Starts over with a text, or with a file that cannot be edited as text. */
function load(text, opened = null) {
  file = opened;
  editor.setText(text);
  choice = { position: 1 };
  byId("editor").hidden = Boolean(file);
  byId("file").hidden = !file;
  // What is on show is no version of the new input.
  if (byId("results").dataset.state !== "empty") byId("results").dataset.state = "replaced";
  refresh();
}

async function open(chosen) {
  if (!chosen) return;
  try {
    const text = chosen.size <= LARGEST_EDITED ? await chosen.text() : "";
    // ISO 2709, gzip and legacy encodings must reach the service as the bytes they are.
    if (text && !/[\0-\x08\x0e-\x1f\ufffd]/.test(text)) return load(text);
    byId("file-name").textContent = chosen.name;
    byId("file-size").textContent = `${Math.ceil(chosen.size / 1000).toLocaleString(language())} kB`;
    load("", chosen);
  } catch {
    showProblem({ detail: word("unreadable-file") });
  }
}

async function download() {
  const button = byId("download");
  if (button.ariaBusy === "true") return;
  button.ariaBusy = true;
  byId("download-problem").textContent = "";
  try {
    const pdf = await (await post("v1/cards", { sheet: byId("sheet").value })).blob();
    const link = make("a", { href: URL.createObjectURL(pdf), download: word("file-name") });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  } catch (failure) {
    byId("download-problem").textContent = word(`fault-${failure.code}`) ?? asProblem(failure).detail;
  }
  button.ariaBusy = false;
}

function followCaret() {
  choice = { line: editor.caretLine() };
  request.abort();
  clearTimeout(timer);
  timer = setTimeout(refresh, TYPING_PAUSE_MS);
}

function turnTo(position) {
  choice = { position: Math.max(1, Math.min(position, shown.count)) };
  refresh();
}

function clear() {
  load("");
  byId("record").focus();
}

const on = (id, event, listener) => byId(id).addEventListener(event, listener);

on("record", "input", followCaret);
for (const event of ["click", "keyup"]) {
  on("record", event, ({ key }) => {
    const hasMoved = key !== "Tab" && key !== "Shift" && choice.line !== editor.caretLine();
    if (hasMoved) followCaret();
  });
}
for (const id of ["blank", "profile", "set"]) on(id, "change", refresh);
on("previous-record", "click", () => turnTo(shown.position - 1));
on("next-record", "click", () => turnTo(shown.position + 1));
on("download", "click", download);
on("clear", "click", clear);
on("close", "click", clear);
on("open", "click", () => byId("chooser").click());
on("chooser", "change", ({ target }) => open(target.files[0]).then(() => (target.value = "")));

for (const button of document.querySelectorAll("[data-example]")) {
  button.addEventListener("click", () => load(EXAMPLES[button.dataset.example]));
}

const languages = document.querySelectorAll(".languages button");
for (const button of languages) {
  button.addEventListener("click", () => {
    for (const other of languages) other.ariaPressed = other === button;
    setLanguage(button.lang);
    history.replaceState(null, "", `?lang=${button.lang}`);
    refresh();
  });
}

for (const type of ["dragover", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").hidden = type === "drop";
    if (type === "drop") open(event.dataTransfer.files[0]);
  });
}
on("drop", "dragleave", () => (byId("drop").hidden = true));

load(editor.text() || EXAMPLES[language() === "cs" ? "czech" : "english"]);
