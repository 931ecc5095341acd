// The card in its frame: the service's HTML cards, one at a time, scaled to fit.

import { byId, setPager } from "./words.js";

const frame = byId("frame");
const ready = new Promise((resolve) => {
  if (frame.contentDocument?.getElementById("card")) resolve();
  else frame.addEventListener("load", resolve, { once: true });
});

let sheets = [];
let position = 1;

export async function showCards(html) {
  await ready;
  // Parsed in the frame, whose policy allows the inline styles of cards and no script.
  const parsed = frame.contentDocument.createElement("template");
  parsed.innerHTML = html;
  const before = sheets.length;
  sheets = [...parsed.content.querySelectorAll(".isbd-sheet")];
  // Fonts that are loaded again would flicker at each key.
  const css = [...parsed.content.querySelectorAll("style")].map((style) => style.textContent).join("\n");
  const style = frame.contentDocument.getElementById("fonts");
  if (style.textContent !== css) style.textContent = css;
  turnTo(sheets.length === before ? position : 1);
}

function turnTo(wanted) {
  position = Math.max(1, Math.min(wanted, sheets.length));
  frame.contentDocument.getElementById("card").replaceChildren(sheets[position - 1] ?? "");
  byId("stack").classList.toggle("several", sheets.length > 1);
  setPager("card", "card-position", position, sheets.length);
  fit();
}

function fit() {
  const sheet = sheets[position - 1];
  if (!sheet?.offsetWidth) return;
  frame.style.aspectRatio = sheet.offsetWidth / sheet.offsetHeight;
  sheet.style.setProperty("--scale", frame.clientWidth / sheet.offsetWidth);
}

new ResizeObserver(() => requestAnimationFrame(fit)).observe(byId("stack"));
byId("previous-card").addEventListener("click", () => turnTo(position - 1));
byId("next-card").addEventListener("click", () => turnTo(position + 1));
