// The findings of reading and checking, grouped by kind.

import { byId, make, say } from "./dom.js";
import { announce } from "./news.js";
import { number, sentence, word } from "./words.js";

/** @import { Finding, Row, Severity } from "./types.js" */

/** Gravest first. @type {Severity[]} */
const SEVERITIES = ["error", "warning", "hint"];
/** A group lists so many findings at a time. */
const PORTION = 50;
/** So few findings in all are shown without a click. */
const FEW = 6;

/** @type {Map<number | null, Finding[]>} */
let byRecord = new Map();
/** The kinds that the user has opened, which stay open while a record is corrected. @type {Set<string>} */
const opened = new Set();

/** @param {number} position */
export const findingsOf = (position) => byRecord.get(position) ?? [];

/** @param {Finding} finding */
const gravity = ({ severity }) => SEVERITIES.indexOf(severity);

/**
 * @param {Finding[]} findings
 * @returns {Finding | undefined}
 */
export const gravest = (findings) => findings.toSorted((one, other) => gravity(one) - gravity(other))[0];

/**
 * @template Key
 * @param {Finding[]} findings
 * @param {(finding: Finding) => Key} keyOf
 */
function grouped(findings, keyOf) {
  /** @type {Map<Key, Finding[]>} */
  const groups = new Map();
  for (const finding of findings) {
    const group = groups.get(keyOf(finding)) ?? [];
    group.push(finding);
    groups.set(keyOf(finding), group);
  }
  return groups;
}

/**
 * Shows the findings of all records. Null says that there is nothing to judge.
 *
 * @param {Finding[] | null} judged
 * @param {Row[]} rows
 */
export function showFindings(judged, rows) {
  const findings = judged ?? [];
  byRecord = grouped(findings, ({ record }) => record);
  const counts = grouped(findings, ({ severity }) => severity);
  const present = SEVERITIES.filter((severity) => counts.has(severity));
  const summary = present.map((severity) => word(`${severity}s`, { n: counts.get(severity)?.length ?? 0 })).join(" · ");
  say("verdict", judged ? summary || word("clean") : "");
  say("findings-count", judged ? (findings.length > 0 ? number(findings.length) : "✓") : "");
  for (const id of ["verdict", "findings-count"]) byId(id).className = `badge ${present[0] ?? "clean"}`;
  byId("findings").replaceChildren(...kinds(findings, rows, findings.length <= FEW));
}

/**
 * A group for each kind of finding: the gravest first, and among those the commonest.
 *
 * @param {Finding[]} findings
 * @param {Row[]} rows
 * @param {boolean} areOpen
 */
export function kinds(findings, rows, areOpen) {
  const titles = new Map(rows.length > 1 ? rows.map(({ position, title }) => [position, title]) : []);
  const groups = [...grouped(findings, ({ code }) => code).values()];
  groups.sort((one, other) => gravity(one[0]) - gravity(other[0]) || other.length - one.length);
  return groups.map((group) => kind(group, titles, areOpen));
}

/**
 * @param {Finding[]} group
 * @param {Map<number, string>} titles
 * @param {boolean} isOpen
 */
function kind(group, titles, isOpen) {
  const [first] = group;
  const isAlike = group.every(({ cause }) => cause === first.cause);
  const summary = make(
    "summary",
    { onclick: () => opened[details.open ? "delete" : "add"](first.code) },
    make("strong", {}, word(first.severity)),
    make(
      "span",
      {},
      ...sentence(first.cause),
      ...(isAlike ? [] : [" ", make("i", { className: "aside" }, word("and-similar"))]),
    ),
    ...(group.length > 1 ? [make("span", { className: "badge" }, number(group.length))] : []),
  );
  const list = make("ol", {});
  const more = make("button", { type: "button", className: "quiet" });
  const listMore = () => {
    const portion = group.slice(list.children.length, list.children.length + PORTION);
    list.append(...portion.map((finding) => item(finding, titles, { isAlike, remedy: first.remedy })));
    more.textContent = word("more", { n: group.length - list.children.length });
    more.hidden = list.children.length === group.length;
  };
  more.addEventListener("click", () => {
    const next = list.children.length;
    listMore();
    list.children[next].querySelector("button")?.focus();
  });
  const remedy = make(
    "p",
    { className: "aside" },
    ...sentence(first.remedy),
    " ",
    make("code", { className: "rule" }, first.code),
  );
  const details = make(
    "details",
    { className: first.severity, open: isOpen || opened.has(first.code) },
    summary,
    remedy,
    list,
    more,
  );
  // A closed group gets its list when it is first opened.
  if (details.open) listMore();
  else details.addEventListener("toggle", listMore, { once: true });
  return details;
}

/**
 * @param {Finding} finding
 * @param {Map<number, string>} titles Empty where there is only one record.
 * @param {{ isAlike: boolean, remedy: string }} group What the head of the group has said already.
 */
function item(finding, titles, group) {
  const { record, tag, line, column, byte, cause, remedy } = finding;
  const parts = {
    record: titles.size > 0 || !(tag || line) ? record : null,
    tag,
    line,
    column,
    byte: line || tag ? null : byte,
  };
  const known = Object.entries(parts).filter(([, value]) => value !== null && value !== undefined);
  const place = known.map(([part, value]) => word(`place-${part}`, { n: String(value) })).join(", ");
  const opener = make("button", { type: "button", className: "link" }, place);
  opener.addEventListener("click", () => announce("finding", { finding, opener }));
  return make(
    "li",
    {},
    make(
      "p",
      {},
      record || line ? opener : place,
      " ",
      make("bdi", { className: "aside" }, titles.get(record ?? 0) ?? ""),
    ),
    ...(group.isAlike ? [] : [make("p", {}, ...sentence(cause))]),
    ...(remedy === group.remedy ? [] : [make("p", { className: "aside" }, ...sentence(remedy))]),
  );
}
