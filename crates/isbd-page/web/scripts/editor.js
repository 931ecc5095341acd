// The text area. A copy of its text lies behind it, with line numbers, colours and the places of findings.

import { byId, make } from "./dom.js";
import { gravest } from "./findings.js";

/** @import { Finding, Row } from "./types.js" */

/** Longer text is shown plain, so that typing stays quick. */
const LONGEST_COLOURED = 40_000;

const area = byId("record", HTMLTextAreaElement);
/** @type {Finding[]} */
let findings = [];
/** The text as it was last set. */
let loaded = area.value;

export const text = () => area.value;

/** @param {string} value */
export function setText(value) {
  // Only the editing command lets Ctrl-Z bring back what someone typed.
  if (area.value !== loaded && value.length <= LONGEST_COLOURED) {
    area.focus({ preventScroll: true });
    area.select();
    if (document.activeElement === area) document.execCommand(value ? "insertText" : "delete", false, value);
  }
  if (area.value !== value) area.value = value;
  loaded = area.value;
  area.setSelectionRange(0, 0);
  byId("editor").scrollTop = 0;
  mark([]);
}

/** @param {Finding[]} found */
export function mark(found) {
  findings = found;
  paint();
}

/**
 * The position of the record that the caret is in.
 *
 * @param {Row[]} rows
 */
export function recordAtCaret(rows) {
  const lines = area.value.split("\n");
  const caret = area.value.slice(0, area.selectionStart).split("\n").length;
  const isBreakBefore = (/** @type {number} */ line) => lines.slice(caret - 1, line - 1).some((one) => !one.trim());
  const before = rows.findLast(({ line }) => (line ?? Infinity) <= caret);
  // An unreadable record is known by the line of its fault, which may lie below the caret.
  const next = rows.find(({ line }) => (line ?? 0) > caret);
  const isInNext = next && !next.isReadable && !isBreakBefore(next.line ?? 0);
  return (isInNext ? next : (before ?? rows[0]))?.position ?? 1;
}

/**
 * Puts the caret at a finding. Its column counts characters, but a selection counts UTF-16 units.
 *
 * @param {number} line
 * @param {number | null} column
 */
export function goTo(line, column) {
  const lines = area.value.split("\n");
  const characters = [...(lines[line - 1] ?? "")];
  const start = [...lines.slice(0, line - 1), characters.slice(0, (column ?? 1) - 1).join("")].join("\n").length;
  const selected = column ? (characters[column - 1] ?? "") : "";
  area.setSelectionRange(start, start + selected.length);
  // Plain text has no copy to scroll to, but a text area that gains the focus shows its caret.
  area.blur();
  area.focus({ preventScroll: !isPlain() });
  byId("mirror").children[line - 1]?.scrollIntoView({ block: "nearest" });
}

const isPlain = () => area.value.length > LONGEST_COLOURED;

function paint() {
  byId("editor").classList.toggle("plain", isPlain());
  const lines = isPlain() ? [] : area.value.split("\n");
  const rows = lines.map((line, index) => {
    const finding = gravest(findings.filter((one) => one.line === index + 1));
    return make("div", { className: finding?.severity ?? "" }, ...coloured(line, finding?.column));
  });
  byId("mirror").replaceChildren(...rows);
}

/**
 * A field with its tag and its subfield codes in colour, and the character in one column marked.
 *
 * @param {string} line
 * @param {number | null} [column]
 */
export function coloured(line, column) {
  const tag = line.match(/^=?(\d{3}|LDR)/)?.[0] ?? "";
  const marked = column ? [...line].slice(0, column - 1).join("").length : -1;
  let offset = 0;
  return [tag, ...line.slice(tag.length).split(/([$‡]\$?[a-z0-9])/)].map((part, index) => {
    const className = index === 0 ? "tag" : index % 2 === 0 ? "code" : "";
    const at = marked - offset;
    offset += part.length;
    const [character] = at >= 0 ? part.slice(at) : "";
    if (!character) return make("span", { className }, part);
    return make(
      "span",
      { className },
      part.slice(0, at),
      make("mark", {}, character),
      part.slice(at + character.length),
    );
  });
}

area.addEventListener("input", paint);
