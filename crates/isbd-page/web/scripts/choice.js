// Which records are to be printed: those that are ticked, among those of the library, the period and the numbers.

import { byId, make, on, say } from "./dom.js";
import { ask, explain, latestOnly } from "./engine.js";
import { announce } from "./events.js";
import { number, sentence, word } from "./words.js";

/** @import { Options, Row } from "./types.js" */

const FILTERS = ["library", "since", "until", "ids"];
const TYPING_PAUSE_MS = 300;

const form = byId("filters", HTMLFormElement);
const nextSignal = latestOnly();

/** @type {Row[]} */
let rows = [];
/** Records start out ticked, and so do those that are typed later. @type {Set<number>} */
const unticked = new Set();
/** The records that the filters let through, or null without filters. @type {Set<number> | null} */
let admitted = null;
let timer = 0;

/** The filters as options of a command. They choose among a record's copies too. @returns {Options} */
export function filters() {
  const values = new FormData(form);
  return Object.fromEntries(
    FILTERS.map((name) => [name, String(values.get(name) ?? "").trim()]).filter(([, value]) => value),
  );
}

/** @param {Row} row */
export const isAdmitted = ({ position }) => admitted?.has(position) ?? true;

/** @param {Row} row */
export const isTicked = ({ position, isReadable }) => isReadable && !unticked.has(position);

/**
 * The filters for one record's own cards. One that they leave out is shown as it is without them.
 *
 * @param {number} position
 */
export const filtersFor = (position) => (admitted?.has(position) ? filters() : {});

export const chosen = () => rows.filter((row) => isAdmitted(row) && isTicked(row)).map(({ position }) => position);

/**
 * @param {Row[]} those
 * @param {boolean} isWanted
 */
export function tick(those, isWanted) {
  for (const { position } of those) unticked[isWanted ? "delete" : "add"](position);
  changed();
}

/** @param {Row[]} those */
export function tickOnly(those) {
  for (const { position } of rows) unticked.add(position);
  tick(those, true);
}

/** Forgets the choice that was made among other records. */
export function reset() {
  unticked.clear();
  form.reset();
  admitted = null;
}

/** @param {Row[]} all */
export function setRows(all) {
  rows = all;
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const code of rows.flatMap(({ libraries }) => libraries)) counts.set(code, (counts.get(code) ?? 0) + 1);
  const select = byId("library", HTMLSelectElement);
  const before = select.value;
  const options = [...counts].sort(([one], [other]) => one.localeCompare(other));
  select.replaceChildren(select.options[0], ...options.map(([code, n]) => new Option(`${code} (${number(n)})`, code)));
  select.value = counts.has(before) ? before : "";
  select.disabled = counts.size === 0;
  return filter();
}

/** The engine knows how a library or a date chooses a record, so it is asked. */
async function filter() {
  const [options, signal] = [filters(), nextSignal()];
  say("filter-problem", "");
  if (Object.keys(options).length === 0) {
    admitted = null;
    return changed();
  }
  try {
    const { answer } = await ask("selection", { product: "keys", options }, { signal });
    admitted = new Set(answer.positions);
    const unknown = answer.report.diagnostics.filter(({ code }) => code === "id-not-found" || code === "copy-left-out");
    const causes = unknown.map(({ cause }) => make("span", { lang: "en" }, ...sentence(cause), ". "));
    if (causes.length > 0) byId("filter-problem").replaceChildren(`${word("ids-missing")} `, ...causes.slice(0, 20));
  } catch (failure) {
    if (signal.aborted) return;
    admitted = new Set();
    byId("filter-problem").replaceChildren(...explain(failure));
  }
  changed();
}

const refilter = () => filter().then(() => announce("filters"));

function changed() {
  const text = word("chosen", { n: chosen().length, of: rows.length });
  say("chosen", text);
  say("chosen-to-print", text);
  byId("reset-filters").hidden = Object.keys(filters()).length === 0;
  announce("choice");
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(refilter, TYPING_PAUSE_MS);
});
on("reset-filters", "click", () => {
  form.reset();
  byId("since").focus();
  refilter();
});
