// The list of faults.

import { goTo } from "./editor.js";
import { byId, make, word } from "./words.js";

const LISTED = 200;

/** `canGo` says whether the places lie in the text area. */
export function showReport({ records, errors, warnings, diagnostics }, canGo) {
  const counts = Object.entries({ errors, warnings }).filter(([, n]) => n > 0);
  const summary = counts.map(([key, n]) => word(key, { n })).join(" · ");
  setVerdict(summary || word("clean"), errors ? "error" : warnings ? "warning" : "clean");

  const those = (severity) => diagnostics.filter((fault) => fault.severity === severity);
  const listed = [...those("error"), ...those("warning")].slice(0, LISTED);
  const namesRecord = records > 1 || diagnostics.some((fault) => fault.record > 1);
  const items = listed.map((fault) => item(fault, place(fault, namesRecord, canGo)));
  const rest = errors + warnings - listed.length;
  byId("diagnostics").replaceChildren(...items, ...(rest > 0 ? [make("li", {}, word("more", { n: rest }))] : []));
}

/** Shows why the service refused the request, or that it did not answer. */
export function showProblem({ code, detail, remedy }) {
  setVerdict(word("error"), "error");
  byId("diagnostics").replaceChildren(item({ severity: "error", code, cause: detail, remedy }, ""));
}

export function showNothing() {
  setVerdict("", "");
  byId("diagnostics").replaceChildren();
}

function setVerdict(text, className) {
  // A screen reader reads the status out each time it is set.
  if (byId("verdict").textContent !== text) Object.assign(byId("verdict"), { textContent: text, className });
}

function place(fault, namesRecord, canGo) {
  const parts = [...(namesRecord ? ["record"] : []), "tag", ...(fault.line ? ["line", "column"] : ["byte"])];
  const known = parts.filter((part) => fault[part] !== null);
  const text = known.map((part) => word(`place-${part}`, { n: String(fault[part]) })).join(", ");
  return canGo && fault.line
    ? make("button", { type: "button", className: "place", onclick: () => goTo(fault) }, text)
    : make("span", { className: "place" }, text);
}

/** The service speaks English. Another language leads with its own summary of the kind of fault. */
function item({ severity, code, cause, remedy }, where) {
  const summary = word(`fault-${code}`);
  // The page's own messages have no remedy, and are in its language.
  const lang = remedy ? { lang: "en" } : {};
  return make(
    "li",
    { className: severity },
    make("p", { className: "where" }, make("strong", {}, word(severity)), where),
    ...(summary ? [make("p", {}, summary)] : []),
    make("p", { className: summary ? "aside" : "", ...lang }, ...quoted(cause)),
    ...(remedy ? [make("p", { className: "aside", ...lang }, ...quoted(remedy))] : []),
  );
}

function quoted(message) {
  const sentence = message.replace(/^[a-z]/, (letter) => letter.toUpperCase());
  return sentence.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? make("code", {}, piece) : piece));
}
