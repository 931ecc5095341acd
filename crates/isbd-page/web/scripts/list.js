// The list of records, a page at a time. It is one stop for the Tab key, and the arrow keys move within it.

import * as choice from "./choice.js";
import { all, byId, make, on, say, setPager } from "./dom.js";
import { announce, when } from "./events.js";
import { findingsOf, gravest } from "./findings.js";
import { search, sorted } from "./search.js";
import { date, number, word } from "./words.js";

/** @import { Row } from "./types.js" */

const PAGE = 50;

const body = byId("rows");
const query = byId("search", HTMLInputElement);
const tickAll = byId("tick-all", HTMLInputElement);

/** @type {Row[]} */
let rows = [];
/** The rows that the filters and the search leave, in the order of the list. @type {Row[]} */
let listed = [];
let order = { column: "position", isDescending: false };
let page = 0;
/** The position of the record on display. */
let current = 0;

/** @param {Row[]} others */
export function setRows(others) {
  rows = others;
  say("records-count", rows.length > 0 ? number(rows.length) : "");
  arrange();
}

export function reset() {
  query.value = "";
  page = 0;
}

/**
 * The record so many places after the current one: in the list if it is listed, and otherwise in the file.
 *
 * @param {number} distance
 */
export function neighbour(distance) {
  const among = listed.some(({ position }) => position === current) ? listed : rows;
  return among[among.findIndex(({ position }) => position === current) + distance]?.position;
}

export const first = () => listed.at(0)?.position;

/**
 * Marks the record on display, and turns to its page.
 *
 * @param {number} position
 */
export function setCurrent(position) {
  current = position;
  const index = listed.findIndex((row) => row.position === position);
  if (index >= 0) page = Math.floor(index / PAGE);
  draw();
  // Only the list scrolls. `scrollIntoView` would move the whole page, away from the editor or the display.
  const [table, row] = [byId("table"), all("tr[aria-current=true]", body).at(0)];
  if (!row) return;
  const [frame, { top, bottom }] = [table.getBoundingClientRect(), row.getBoundingClientRect()];
  const belowHead = frame.top + all("thead", table)[0].offsetHeight;
  table.scrollTop += Math.min(top - belowHead, Math.max(0, bottom - frame.bottom));
}

function arrange() {
  listed = sorted(search(rows.filter(choice.isAdmitted), query.value), order.column, order.isDescending);
  draw();
}

export function draw() {
  const pages = Math.ceil(listed.length / PAGE);
  page = Math.max(0, Math.min(page, pages - 1));
  const shown = listed.slice(page * PAGE, (page + 1) * PAGE);
  const stop = shown.find(({ position }) => position === current) ?? shown[0];
  // The rows are made anew, so the focus is handed to the same control of the new row.
  const focused = body.contains(document.activeElement) ? document.activeElement?.id : undefined;
  body.replaceChildren(...shown.map((row) => tableRow(row, row === stop)));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });

  const readable = listed.filter(({ isReadable }) => isReadable);
  const ticked = readable.filter(choice.isTicked).length;
  tickAll.checked = ticked > 0 && ticked === readable.length;
  tickAll.indeterminate = ticked > 0 && ticked < readable.length;
  byId("tick-found").hidden = query.value.trim() === "" || readable.length === 0;
  const range = { first: page * PAGE + 1, last: page * PAGE + shown.length, of: listed.length };
  say("listed", listed.length > 0 ? word("listed", range) : word("none-listed"));
  setPager("page", page + 1, pages);
}

/**
 * @param {Row} row
 * @param {boolean} isTabStop
 */
function tableRow(row, isTabStop) {
  const { position, isReadable } = row;
  const tabIndex = isTabStop ? 0 : -1;
  const title = isReadable ? row.title || word("untitled") : word("unreadable-record");
  const box = make("input", {
    type: "checkbox",
    id: `tick-${position}`,
    tabIndex,
    checked: choice.isTicked(row),
    disabled: !isReadable,
    ariaLabel: word("tick", { title }),
  });
  box.addEventListener("change", () => choice.tick([row], box.checked));
  const opener = make(
    "button",
    { type: "button", id: `row-${position}`, className: "link", dir: "auto", tabIndex },
    make("span", {}, title),
  );
  const findings = findingsOf(position);
  const severity = gravest(findings)?.severity;
  const ariaLabel = word("findings-of-record", { n: findings.length });
  const badge = make(
    "span",
    { className: `badge ${severity}`, role: "img", ariaLabel, title: ariaLabel },
    number(findings.length),
  );
  const day = row.date && date(row.date);
  const line = make(
    "tr",
    { ariaCurrent: String(position === current) },
    make("td", { className: "tick" }, make("label", {}, box)),
    make("td", { className: "position" }, String(position)),
    make("td", { className: "heading" }, make("bdi", {}, row.heading)),
    make("td", { className: "title" }, make("span", { className: "entry" }, opener, severity ? badge : "")),
    make("td", { className: "year" }, row.year),
    make("td", { className: "call-number" }, row.callNumber),
    make("td", { className: "date" }, day),
  );
  line.addEventListener("click", ({ target }) => {
    if (target instanceof Element && !target.closest(".tick")) announce("record", { position, opener });
  });
  line.addEventListener("keydown", (event) => move(event, row));
  return line;
}

/**
 * @param {KeyboardEvent} event
 * @param {Row} from
 */
function move(event, from) {
  const isOnTitle = event.target instanceof HTMLButtonElement;
  if (event.key === " " && isOnTitle) {
    event.preventDefault();
    return choice.tick([from], !choice.isTicked(from));
  }
  const distance = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE, PageDown: PAGE, Home: -Infinity, End: Infinity }[
    event.key
  ];
  if (distance === undefined) return;
  event.preventDefault();
  const { position, isReadable } = listed[Math.max(0, Math.min(listed.indexOf(from) + distance, listed.length - 1))];
  announce("record", { position });
  byId(`${isOnTitle || !isReadable ? "row" : "tick"}-${position}`).focus();
}

/** @param {number} wanted */
function turnTo(wanted) {
  page = wanted;
  draw();
  byId("table").scrollTop = 0;
}

for (const header of all("th[data-column]")) {
  header.addEventListener("click", () => {
    const column = header.dataset.column ?? "";
    order = { column, isDescending: order.column === column && !order.isDescending };
    for (const other of all("th[data-column]")) other.ariaSort = null;
    header.ariaSort = order.isDescending ? "descending" : "ascending";
    arrange();
    turnTo(0);
  });
}

on("search", "input", () => {
  arrange();
  turnTo(0);
});
on("search", "keydown", ({ key }) => {
  if (key !== "Enter" || listed.length === 0) return;
  announce("record", { position: listed[0].position, opener: query });
});
on("tick-all", "change", () => choice.tick(listed, tickAll.checked));
on("tick-found", "click", () => choice.tickOnly(listed));
on("tick-none", "click", () => choice.tickOnly([]));
on("previous-page", "click", () => turnTo(page - 1));
on("next-page", "click", () => turnTo(page + 1));
when("choice", arrange);
