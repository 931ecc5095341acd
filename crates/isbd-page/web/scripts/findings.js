// The findings of reading and checking, grouped by kind.

import { byId, make, say } from "./dom.js";
import { announce } from "./events.js";
import { number, sentence, word } from "./words.js";

/** @import { Finding, Row, Severity } from "./types.js" */

/** Gravest first. @type {Severity[]} */
const SEVERITIES = ["error", "warning", "hint"];
/** A group lists so many findings at a time. */
const PORTION = 20;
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
export function grouped(findings, keyOf) {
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
  byId("findings").replaceChildren(...kinds(findings, rows, { areOpen: findings.length <= FEW }));
}

/**
 * A group for each kind of finding: the gravest first, and among those the commonest.
 *
 * @param {Finding[]} findings
 * @param {Row[]} rows
 * @param {{ areOpen?: boolean, headline?: (code: string) => string }} manner A headline puts a kind in the page's
 *   own words. Without one, a group is headed by its first finding.
 */
export function kinds(findings, rows, { areOpen = false, headline = () => "" }) {
  const titles = new Map(rows.length > 1 ? rows.map(({ position, title }) => [position, title]) : []);
  const groups = [...grouped(findings, ({ code }) => code).values()];
  groups.sort((one, other) => gravity(one[0]) - gravity(other[0]) || other.length - one.length);
  return groups.map((group) => kind(group, titles, headline(group[0].code), areOpen));
}

/**
 * @param {Finding[]} group
 * @param {Map<number, string>} titles
 * @param {string} headline
 * @param {boolean} isOpen
 */
function kind(group, titles, headline, isOpen) {
  const [{ code, severity, cause, remedy }] = group;
  const isAlike = group.every((finding) => finding.cause === cause);
  const similar = isAlike ? [] : [" ", make("i", { className: "aside" }, word("and-similar"))];
  const summary = make(
    "summary",
    {},
    make("strong", {}, word(severity)),
    make("span", {}, ...(headline ? [headline] : [...sentence(cause), ...similar])),
    group.length > 1 ? make("span", { className: "badge" }, number(group.length)) : "",
  );
  // The engine's remedies name the command's flags, so a headline takes their place.
  const advice = make(
    "p",
    { className: "aside" },
    ...sentence(headline ? "" : remedy),
    " ",
    make("code", { className: "rule" }, code),
  );
  const [list, more] = [make("ol", {}), make("button", { type: "button", className: "quiet" })];
  const details = make(
    "details",
    { className: severity, open: isOpen || opened.has(code) },
    summary,
    advice,
    list,
    more,
  );
  summary.addEventListener("click", () => opened[details.open ? "delete" : "add"](code));

  const listMore = () => {
    for (const finding of group.slice(list.children.length, list.children.length + PORTION)) {
      const entry = make("li", {}, place(finding, titles));
      if (headline || !isAlike) entry.append(make("p", headline ? { lang: "en" } : {}, ...sentence(finding.cause)));
      if (finding.remedy !== remedy) entry.append(make("p", { className: "aside" }, ...sentence(finding.remedy)));
      list.append(entry);
    }
    more.textContent = word("more", { n: group.length - list.children.length });
    more.hidden = list.children.length === group.length;
  };
  more.addEventListener("click", () => {
    const next = list.children.length;
    listMore();
    list.children[next].querySelector("button")?.focus();
  });
  // A closed group gets its list when it is first opened.
  if (details.open) listMore();
  else details.addEventListener("toggle", listMore, { once: true });
  return details;
}

/**
 * Where a finding is, as a button that leads there, and the title of its record.
 *
 * @param {Finding} finding
 * @param {Map<number, string>} titles Empty where there is only one record.
 */
function place(finding, titles) {
  const { member, record, tag, line, column, byte } = finding;
  const isInField = Boolean(tag || line);
  const parts = {
    member,
    record: titles.size > 0 || !isInField ? record : null,
    tag,
    line,
    column,
    byte: isInField ? null : byte,
  };
  const known = Object.entries(parts).filter(([, value]) => value !== null && value !== undefined);
  const text = known.map(([part, value]) => word(`place-${part}`, { n: String(value) })).join(", ");
  const opener = make("button", { type: "button", className: "link" }, text);
  opener.addEventListener("click", () => announce("finding", { finding, opener }));
  const title = make("bdi", { className: "aside" }, titles.get(record ?? 0) ?? "");
  return make("p", { className: "place" }, record || line ? opener : text, title);
}
