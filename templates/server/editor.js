// The text area. A copy of its text lies behind it, with line numbers, colours and the places of faults.

import { byId, make } from "./words.js";

/** Longer text is shown plain, so that typing stays quick. */
const LONGEST_COLOURED = 40_000;

const area = byId("record");
let faults = [];
/** The text as it was last set. */
let loaded = area.value;

export const text = () => area.value;

export const caretLine = () => area.value.slice(0, area.selectionStart).split("\n").length;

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
  markFaults([]);
}

export function markFaults(diagnostics) {
  faults = diagnostics;
  paint();
}

/** A fault of filing or printing knows its field, but only the line that its record starts on. */
export function withFieldLines(diagnostics) {
  const lines = area.value.split("\n");
  return diagnostics.map((fault) => {
    if (!fault.tag || !fault.line || fault.column) return fault;
    let index = fault.line - 1;
    const isField = () => lines[index]?.replace(/^=/, "").startsWith(fault.tag);
    while (lines[index]?.trim() && !isField()) index += 1;
    return isField() ? { ...fault, line: index + 1 } : fault;
  });
}

/** Puts the caret at a fault. Its column counts characters, but a selection counts UTF-16 units. */
export function goTo({ line, column }) {
  const lines = area.value.split("\n");
  const characters = [...(lines[line - 1] ?? "")];
  const start = [...lines.slice(0, line - 1), characters.slice(0, (column ?? 1) - 1).join("")].join("\n").length;
  area.setSelectionRange(start, start + (characters[column - 1]?.length ?? 0));
  area.focus({ preventScroll: true });
  (byId("mirror").children[line - 1] ?? area).scrollIntoView({ block: "nearest" });
}

function paint() {
  const isPlain = area.value.length > LONGEST_COLOURED;
  byId("editor").classList.toggle("plain", isPlain);
  const lines = isPlain ? [] : area.value.split("\n");
  byId("mirror").replaceChildren(...lines.map((line, index) => paintLine(line, index + 1)));
}

function paintLine(line, number) {
  const here = faults.filter((fault) => fault.line === number);
  const fault = here.find(({ severity }) => severity === "error") ?? here[0];
  const tag = line.match(/^=?(\d{3}|LDR)/)?.[0] ?? "";
  const marked = fault?.column ? [...line].slice(0, fault.column - 1).join("").length : -1;
  const row = make("div", { className: fault?.severity ?? "" });
  let offset = 0;
  for (const [index, piece] of [tag, ...line.slice(tag.length).split(/([$‡]\$?[a-z0-9])/)].entries()) {
    const className = index === 0 ? "tag" : index % 2 === 0 ? "code" : "";
    const at = marked - offset;
    const [character] = at >= 0 ? piece.slice(at) : "";
    const parts = character
      ? [piece.slice(0, at), make("mark", {}, character), piece.slice(at + character.length)]
      : [piece];
    row.append(make("span", { className }, ...parts));
    offset += piece.length;
  }
  return row;
}

area.addEventListener("input", paint);
