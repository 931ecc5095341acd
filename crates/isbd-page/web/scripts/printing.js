// Counting and printing the chosen records, with progress and a way to cancel.

import { chosen, filters } from "./choice.js";
import { byId, make, on, say } from "./dom.js";
import { ask, explain, latestOnly } from "./engine.js";
import { when } from "./events.js";
import { kinds } from "./findings.js";
import { MISSING_GLYPH, nameMissing } from "./glyphs.js";
import { chosenKind, chosenJob, singleJob } from "./options.js";
import { isOnShow, showTab } from "./tabs.js";
import { number, word } from "./words.js";

/** @import { Details, Row, Progress, Tally } from "./types.js" */

/** Several changes in a row make one count. */
const PAUSE_MS = 250;
/** The time that a browser gets to save a file, before its memory is given back. */
const SAVING_MS = 120_000;

const bar = byId("progress", HTMLProgressElement);
const nextSignal = latestOnly();

/** @type {Row[]} */
let rows = [];
/** @type {"idle" | "count" | "print"} */
let task = "idle";
/** Whether the counts on show are those of the present choice. */
let isCounted = false;
/** Rises whenever the records, the choice or the options change. */
let version = 0;
let timer = 0;

/** @param {Row[]} others */
export function setRows(others) {
  rows = others;
}

/** @returns {Details} */
function wholeJob() {
  const { product, options } = chosenJob();
  // The page's period is that in which copies came, and for withdrawals the engine would take it as that in which they went.
  const applies = (/** @type {string[]} */ [name]) => options.kind !== "withdrawals" || !["since", "until"].includes(name);
  const chosenBy = Object.fromEntries(Object.entries(filters()).filter(applies));
  return { product, options: { ...options, ...chosenBy }, positions: chosen() };
}

/** @param {typeof task} next */
function setTask(next) {
  task = next;
  const hadFocus = document.activeElement === byId("cancel");
  byId("working").hidden = task === "idle";
  if (hadFocus && task === "idle") byId("download").focus();
  byId("download").ariaDisabled = String(task === "print" || chosen().length === 0);
  bar.removeAttribute("value");
  say("stage", task === "idle" ? "" : word(`task-${task}`));
  say("step", "");
}

/** @param {Progress} progress */
function showProgress({ stage, done, of }) {
  Object.assign(bar, { max: of, value: done });
  say("step", word(`stage-${stage}`, { n: done, of, percent: Math.floor((100 * done) / of) }));
}

/**
 * Resolves to nothing if the work fails or is cancelled.
 *
 * @param {"count" | "print"} question
 * @param {Details} details
 */
async function run(question, details) {
  const signal = nextSignal();
  clearTimeout(timer);
  setTask(question);
  for (const id of ["print-problem", "saved"]) say(id, "");
  try {
    return await ask(question, details, { signal, onProgress: showProgress });
  } catch (failure) {
    if (!signal.aborted) byId("print-problem").replaceChildren(...explain(failure));
  } finally {
    if (!signal.aborted) setTask("idle");
  }
}

/** @param {Tally | null} tally */
function showTally(tally) {
  say("units-name", word(`units-${chosenKind()}`));
  const counts = { records: tally?.records, units: tally?.units, sheets: tally?.sheets };
  for (const [name, count] of Object.entries(counts))
    say(`tally-${name}`, typeof count === "number" ? number(count) : "–");
  // A list has pages to count only as a PDF.
  const { product, options } = chosenJob();
  byId("sheets").hidden = product === "list" && options.format !== "pdf";
  const warnings = tally?.report.diagnostics ?? [];
  nameMissing("missing", warnings);
  const others = warnings.filter(({ code }) => code !== MISSING_GLYPH);
  byId("print-warnings").replaceChildren(...kinds(others, rows, { headline: (code) => word(`warning-${code}`) }));
}

/** Counting takes about as long as printing, so it waits until someone looks. */
async function count() {
  if (isCounted || task === "print" || !isOnShow("print")) return;
  isCounted = true;
  const counted = chosen().length > 0 ? await run("count", wholeJob()) : null;
  if (!counted) return;
  showTally(counted.answer);
  if (counted.answer.units > 0) return;
  say("saved", word("nothing-to-print"));
  byId("download").ariaDisabled = "true";
}

function outdate() {
  version += 1;
  isCounted = false;
  showTally(null);
  if (task === "print") return;
  nextSignal();
  setTask("idle");
  for (const id of ["print-problem", "saved"]) say(id, "");
  clearTimeout(timer);
  timer = setTimeout(count, PAUSE_MS);
}

/**
 * @param {Details} details
 * @param {string} name The key of the file's name among the page's words.
 */
async function save(details, name) {
  if (task === "print") return;
  // A count that this interrupts is taken up again afterwards.
  if (task === "count") isCounted = false;
  const printed = await run("print", details);
  if (!printed) return;
  const { answer, file } = printed;
  const href = URL.createObjectURL(new Blob([file], { type: answer.mediaType }));
  const download = `${word(`file-${name}`)}.${answer.extension}`;
  make("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
  return { tally: answer, download };
}

async function saveChosen() {
  if (byId("download").ariaDisabled === "true") return;
  const [kind, details, printedVersion] = [chosenKind(), wholeJob(), version];
  const saved = await save(details, kind);
  if (!saved) return;
  isCounted = version === printedVersion;
  if (isCounted) showTally(saved.tally);
  else count();
  say("saved", word(details.product === "list" ? "saved" : "saved-to-scale", { name: saved.download }));
}

/**
 * Saves the cards or labels of one record, whether it is chosen or not.
 *
 * @param {number} position
 */
export async function saveOne(position) {
  const details = singleJob(position, "pdf");
  const saved = await save(details, details.product);
  // Progress and refusals are shown in one place.
  if (saved) count();
  else showTab("print");
}

on("download", "click", saveChosen);
on("test-sheet", "click", async () => {
  const { product, options } = chosenJob();
  if (await save({ product, options: { ...options, "test-sheet": "true" } }, "test-sheet")) count();
});
on("cancel", "click", () => {
  nextSignal();
  setTask("idle");
  say("saved", word("cancelled"));
});

function nameFormat() {
  say("download", word("download", { format: (chosenJob().options.format ?? "pdf").toUpperCase() }));
}

for (const topic of /** @type {const} */ (["choice", "options"])) {
  when(topic, () => {
    nameFormat();
    outdate();
  });
}
when("tab", () => {
  // A count that nobody waits for would only hold up a later one.
  if (task === "count" && !isOnShow("print")) outdate();
  else count();
});
