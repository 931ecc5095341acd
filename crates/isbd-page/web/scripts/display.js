// The record on display: its fields, its cards, its description, its labelled view and its filing forms.

import { all, byId, make, on, say, trusted } from "./dom.js";
import { coloured } from "./editor.js";
import { ask, explain, latestOnly } from "./engine.js";
import { findingsOf, gravest, grouped } from "./findings.js";
import { nameMissing } from "./glyphs.js";
import { singleJob } from "./options.js";
import { showPreview } from "./preview.js";
import { sentence, word } from "./words.js";

/** @import { Field, Finding, Views } from "./types.js" */

const results = byId("results");
const nextSignal = latestOnly();

/** The position of the record whose views are in the page. */
let shown = 0;
/** @type {{ position: number, fields: Field[] }} */
let recorded = { position: 0, fields: [] };
/** The control that led here. It is looked up again by its id, if the list has been drawn anew. @type {HTMLElement | null} */
let opener = null;

/** @param {"empty" | "reading" | "nothing" | "broken" | "stale" | "shown" | "failed"} state */
export function setState(state) {
  results.dataset.state = state;
  say("notice", word(`state-${state}`));
  if (["empty", "reading", "nothing"].includes(state)) {
    nextSignal();
    shown = 0;
  }
}

/** @param {unknown} failure */
export function showFailure(failure) {
  setState("failed");
  byId("notice").replaceChildren(...explain(failure));
}

/**
 * Resolves to whether the record is on display, which it is not if another was asked for meanwhile.
 *
 * @param {number} position
 * @param {boolean} isTyped
 */
export async function showRecord(position, isTyped) {
  const [job, signal] = [singleJob(position, "html"), nextSignal()];
  try {
    const { answer } = await ask("record", job, { signal });
    if (recorded.position !== position) results.scrollTop = 0;
    recorded = { position, fields: answer.fields };
    drawFields();
    if (answer.views) await showViews(answer.views, position, job.product === "cards" ? "card" : "label");
    // While a record is typed, a slip should not make its display vanish.
    else setState(isTyped && shown === position ? "stale" : "broken");
    return true;
  } catch (failure) {
    if (!signal.aborted) showFailure(failure);
    return false;
  }
}

/**
 * @param {Views} views
 * @param {number} position
 * @param {"card" | "label"} kind
 */
function showViews({ isbd, labelled, forms, printed, report }, position, kind) {
  const isSameRecord = shown === position;
  shown = position;
  setState("shown");
  byId("isbd").innerHTML = trusted.createHTML(isbd);
  byId("labelled").innerHTML = trusted.createHTML(labelled);
  // Following a link of the record must not lose what was typed or ticked.
  for (const link of results.querySelectorAll("a")) link.target = "_blank";
  for (const cell of all("[data-form]")) cell.textContent = forms[cell.dataset.form ?? ""] || "—";
  nameMissing("missing-here", report.diagnostics);
  return showPreview(printed, kind, isSameRecord);
}

/**
 * The index of a finding's field, or -1. One without a position is placed by its line, else by its tag.
 *
 * @param {Finding} finding
 */
function fieldOf({ code, tag, position, line, column }) {
  const { fields } = recorded;
  // The list opens with the leader, which has no position.
  const index = (position ?? NaN) - (fields[0]?.tag === "LDR" ? 0 : 1);
  if (tag && fields[index]?.tag === tag) return index;
  const wanted = tag ?? (code.includes("leader") ? "LDR" : null);
  const isOnLine = (/** @type {Field} */ field) => line !== null && field.line === line;
  // A line without a column may be only where the record starts. The lines of an unreadable record have no tags.
  const isMeant = (/** @type {Field} */ field) => !field.tag || (wanted ? field.tag === wanted : column !== null);
  const exact = fields.findIndex((field) => isOnLine(field) && isMeant(field));
  return exact >= 0 ? exact : fields.findIndex((field) => field.tag === wanted);
}

/** Lists the record's fields, each with its findings below it. Those of no field come first. */
export function drawFields() {
  const byField = grouped(findingsOf(recorded.position), fieldOf);
  const at = (/** @type {number} */ index) => byField.get(index) ?? [];
  const note = (/** @type {Finding} */ { severity, cause }) =>
    make("p", { className: `note ${severity}` }, make("strong", {}, word(severity)), " ", ...sentence(cause));
  const lines = recorded.fields.map(({ line, tag, text }, index) => {
    const finding = gravest(at(index));
    const isNewLine = line !== recorded.fields[index - 1]?.line;
    const content = coloured([tag, text].filter(Boolean).join(" "), tag ? null : finding?.column);
    if (text === null) content.push(make("span", { className: "aside" }, ` ${word("private")}`));
    const field = make(
      "p",
      { className: "field" },
      make("span", { className: "line" }, isNewLine ? String(line ?? "") : ""),
      make("span", {}, ...content),
    );
    return make(
      "div",
      { id: `field-${index}`, className: finding?.severity ?? "", tabIndex: -1 },
      field,
      ...at(index).map(note),
    );
  });
  const longest = Math.max(0, ...recorded.fields.map(({ line }) => String(line ?? "").length));
  byId("fields").style.setProperty("--digits", `${longest}ch`);
  const focused = byId("fields").contains(document.activeElement) ? document.activeElement?.id : undefined;
  byId("fields").replaceChildren(make("div", { id: "field--1", tabIndex: -1 }, ...at(-1).map(note)), ...lines);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/**
 * Moves the focus to a finding's line, or without one to the display, and offers a way back.
 *
 * @param {HTMLElement} from
 * @param {Finding} [finding]
 */
export function lead(from, finding) {
  opener = from;
  byId("back").hidden = false;
  if (finding) byId("marc", HTMLDetailsElement).open = true;
  const target = finding ? byId(`field-${fieldOf(finding)}`) : results;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: finding ? "center" : "start" });
}

function goBack() {
  byId("back").hidden = true;
  const control = opener?.isConnected ? opener : document.getElementById(opener?.id ?? "");
  (control?.offsetParent ? control : all("[role=tab][aria-selected=true]")[0]).focus();
}

on("back", "click", goBack);
on("results", "keydown", ({ key }) => key === "Escape" && goBack());
