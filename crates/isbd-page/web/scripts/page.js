// Holds the page together: when the records or the settings change, it asks the engine again and fills each part.

import * as choice from "./choice.js";
import * as display from "./display.js";
import { byId, on, say } from "./dom.js";
import * as editor from "./editor.js";
import { ask, connect, latestOnly } from "./engine.js";
import { when } from "./events.js";
import { EXAMPLES } from "./examples.js";
import { showFindings } from "./findings.js";
import * as list from "./list.js";
import * as printing from "./printing.js";
import { apply } from "./settings.js";
import { isTyped, load } from "./source.js";
import { isOnShow, showTab } from "./tabs.js";
import { language, word } from "./words.js";

/** @import { Transport, Finding, Row } from "./types.js" */

const TYPING_PAUSE_MS = 120;

const jump = byId("record-number", HTMLInputElement);
const nextSignal = latestOnly();
/** The display lies below the list, not beside it. `styles/page.css` has the same width. */
const narrow = matchMedia("(max-width: 60rem)");

/** @type {Row[]} */
let rows = [];
/** The position of the record on display. */
let current = 1;
/** Whether the display follows the caret, as it does from typing until a record is chosen in another way. */
let followsCaret = false;
/** Whether the records were opened and have not been listed yet. */
let areNew = false;
let timer = 0;

/** @param {Row[]} others */
function setRows(others) {
  rows = others;
  list.setRows(rows);
  printing.setRows(rows);
  choice.setRows(rows);
}

/** @param {Finding[] | null} findings */
function setFindings(findings) {
  showFindings(findings, rows);
  editor.mark(isTyped() ? (findings ?? []) : []);
  list.draw();
  display.drawFields();
}

async function read() {
  clearTimeout(timer);
  const signal = nextSignal();
  if (isTyped() && !editor.text().trim()) return forget("empty");
  try {
    setRows((await ask("records", {}, { signal })).answer);
    // Several records are best met as a list, and one, or none, by what is wrong with it.
    if (areNew && (isOnShow("records") || isOnShow("findings") || !isTyped()))
      showTab(rows.length > 1 ? "records" : "findings");
    areNew = false;
    if (rows.length === 0) display.setState("nothing");
    else show(followsCaret ? editor.recordAtCaret(rows) : current);

    if (!isTyped()) say("verdict", word("checking"));
    const { answer, file } = await ask("findings", { product: "check", options: { format: "json" } }, { signal });
    const lines = (await file.text()).split("\n").filter(Boolean);
    if (!signal.aborted) setFindings([...lines.map((line) => JSON.parse(line)), ...answer.diagnostics]);
  } catch (failure) {
    if (signal.aborted) return;
    forget("nothing");
    display.showFailure(failure);
  }
}

/** @param {"empty" | "reading" | "nothing"} state */
function forget(state) {
  setRows([]);
  setFindings(null);
  display.setState(state);
}

/** @param {number} wanted */
function show(wanted) {
  const last = rows.at(-1)?.position ?? 1;
  current = rows.find(({ position }) => position >= wanted)?.position ?? last;
  list.setCurrent(current);
  Object.assign(jump, { value: current, max: last });
  say("record-total", word("of", { of: last }));
  setArrows();
  return display.showRecord(current, isTyped());
}

function setArrows() {
  byId("record-pager").hidden = rows.length < 2;
  byId("previous-record").ariaDisabled = String(!list.neighbour(-1));
  byId("next-record").ariaDisabled = String(!list.neighbour(1));
}

/** @param {number | undefined} position */
async function turnTo(position) {
  followsCaret = false;
  return Boolean(position && rows.length > 0 && (await show(position)));
}

function followCaret() {
  followsCaret = true;
  if (rows.length > 0 && editor.recordAtCaret(rows) !== current) show(editor.recordAtCaret(rows));
}

when("records", ({ isNew }) => {
  followsCaret = !isNew;
  if (isNew) {
    [current, areNew] = [1, true];
    choice.reset();
    list.reset();
    forget("reading");
  }
  nextSignal();
  clearTimeout(timer);
  timer = setTimeout(read, isNew ? 0 : TYPING_PAUSE_MS);
});
when("settings", read);
// The preview of the print lies near the top of the display.
when("tab", () => isOnShow("print") && byId("results").scrollTo(0, 0));
when("options", () => rows.length > 0 && show(current));
when("filters", () => {
  const isLeftOut = rows.some((row) => row.position === current && !choice.isAdmitted(row));
  turnTo((isLeftOut && list.first()) || current);
});
when("record", async ({ position, opener }) => {
  if ((await turnTo(position)) && opener && narrow.matches) display.lead(opener);
});
when("finding", async ({ finding, opener }) => {
  const { record, line, column } = finding;
  if (isTyped() && line) editor.goTo(line, column);
  if ((await turnTo(record ?? undefined)) && !(isTyped() && line))
    display.lead(opener, isTyped() ? undefined : finding);
});

on("record", "click", followCaret);
on("record", "keyup", ({ key }) => /^(Arrow|Page|Home|End)/.test(key) && followCaret());
on("previous-record", "click", () => turnTo(list.neighbour(-1)));
on("next-record", "click", () => turnTo(list.neighbour(1)));
on("record-number", "change", () => turnTo(Math.max(1, jump.valueAsNumber || current)));
on("save-one", "click", () => printing.saveOne(current));
// Searching, sorting and filtering change which records lie before and after this one.
for (const type of /** @type {const} */ (["input", "click"])) on("records-panel", type, setArrows);
when("choice", setArrows);

/** @param {Transport} transport */
export function start(transport) {
  connect(transport);
  apply();
  load(editor.text() || EXAMPLES[["cs", "sk"].includes(language()) ? "czech" : "english"]);
}
