// The record's cards or labels in their frame, one at a time and scaled to fit.

import { all, byId, on, say, setPager, trusted } from "./dom.js";
import { word } from "./words.js";

/** A small label is not blown up to the width of a card. */
const LARGEST_SCALE = 1.6;

const frame = byId("frame", HTMLIFrameElement);
const holder = () => frame.contentDocument?.getElementById("card");
const ready = new Promise((resolve) =>
  holder() ? resolve(null) : frame.addEventListener("load", resolve, { once: true }),
);

/** @type {HTMLElement[]} */
let units = [];
let position = 1;
let noun = "card";

/**
 * @param {string} html A document of cards or labels.
 * @param {"card" | "label"} kind
 * @param {boolean} isSameRecord
 */
export async function showPreview(html, kind, isSameRecord) {
  await ready;
  const inside = frame.contentDocument;
  const style = inside?.getElementById("fonts");
  if (!inside || !style) return;
  // Parsed in the frame, whose policy allows the inline styles of cards and no script.
  const parsed = inside.createElement("template");
  parsed.innerHTML = trusted.createHTML(html);
  // Fonts that are loaded again would flicker at each key.
  const css = all("style", parsed.content)
    .map(({ textContent }) => textContent)
    .join("\n");
  if (style.textContent !== css) style.textContent = css;
  const before = units.length;
  [units, noun] = [all("article", parsed.content), kind];
  say("preview-title", word(kind));
  say("no-preview", units.length > 0 ? "" : word(`no-${kind}`));
  byId("stack").hidden = units.length === 0;
  turnTo(isSameRecord && units.length === before ? position : 1);
}

/** @param {number} wanted */
function turnTo(wanted) {
  position = Math.max(1, Math.min(wanted, units.length));
  holder()?.replaceChildren(units[position - 1] ?? "");
  byId("stack").classList.toggle("several", units.length > 1);
  say("card-position", word(`${noun}-position`, { n: position, of: units.length }));
  setPager("card", position, units.length);
  fit();
}

function fit() {
  const unit = units[position - 1];
  if (!unit?.offsetWidth) return;
  byId("stack").style.maxWidth = `${unit.offsetWidth * LARGEST_SCALE}px`;
  frame.style.aspectRatio = String(unit.offsetWidth / unit.offsetHeight);
  unit.style.scale = String(frame.clientWidth / unit.offsetWidth);
}

new ResizeObserver(() => requestAnimationFrame(fit)).observe(byId("stack"));
on("previous-card", "click", () => turnTo(position - 1));
on("next-card", "click", () => turnTo(position + 1));
