// The form that says what to print. Its controls have the names of the command's flags.

import { filtersFor } from "./choice.js";
import { all, byId, on } from "./dom.js";
import { announce } from "./events.js";
import { number, word } from "./words.js";

/** @import { Options, Settings, Stock } from "./types.js" */

/** Stock that is narrower or lower than this, in millimetres, is not offered for cards. */
const SMALLEST_CARD = [80, 45];
/** The regions where offices have Letter paper rather than A4. */
const LETTER_REGION = /[-_](US|CA|MX|PH)$/i;

const form = byId("order", HTMLFormElement);
const hasLetter = LETTER_REGION.test(navigator.language);

/** It is chosen once, when its profile is opened. @type {string | undefined} */
let profilesLabelStock;

/** `cards`, `spine-labels`, `accessions`, `withdrawals` or `bibliography`. */
export const chosenKind = () => String(new FormData(form).get("kind"));

/**
 * The command and the flags that a kind of document has in the form.
 *
 * @param {string} kind
 * @returns {{ product: string, options: Options }}
 */
export function chosenJob(kind = chosenKind()) {
  const group = byId(`${kind}-options`);
  const controls = /** @type {HTMLInputElement[]} */ (all("[name]", group));
  const pairs = controls
    .filter(({ type, checked, value }) => (type === "checkbox" ? checked : value.trim()))
    .map(({ name, value }) =>
      // The paper of cards is either a plain sheet or a stock, so each of its values names its own flag.
      name === "paper" ? value.split(/=(.*)/s, 2) : [name, value.trim()],
    );
  const options = Object.fromEntries(pairs);
  return group.dataset.isList === undefined
    ? { product: kind, options }
    : { product: "list", options: { kind, ...options } };
}

/**
 * The job for one record: for its labels while labels are chosen, and otherwise for its cards.
 *
 * @param {number} position
 * @param {"html" | "pdf"} format
 */
export function singleJob(position, format) {
  const { product, options } = chosenJob(chosenKind() === "spine-labels" ? "spine-labels" : "cards");
  // A preview shows no sheet, and starts with the main entry.
  const isWanted = (/** @type {string[]} */ [name]) => format === "pdf" || !["skip", "sort"].includes(name);
  const wanted = Object.fromEntries(Object.entries(options).filter(isWanted));
  return { product, options: { ...wanted, ...filtersFor(position), format }, positions: [position] };
}

/**
 * Offers the presets and the profile's own stock.
 *
 * @param {Settings} settings
 */
export function setStocks({ stocks, labelStock }) {
  const isForCards = (/** @type {Stock} */ { size }) => size.every((side, axis) => side >= SMALLEST_CARD[axis]);
  offer("card-stocks", stocks.filter(isForCards), "stock=", hasLetter ? "sheet=letter" : "sheet=a4");
  offer("label-stock", stocks, "", hasLetter ? "avery-5160" : "zweckform-3474");
  const isNamed = (/** @type {Stock} */ { name }) => name.toLowerCase() === labelStock?.toLowerCase();
  const own = stocks.find(isNamed)?.name;
  if (own && own !== profilesLabelStock) byId("label-stock", HTMLSelectElement).value = own;
  profilesLabelStock = own;
}

/**
 * @param {string} id A select, or a group in one.
 * @param {Stock[]} stocks
 * @param {string} prefix
 * @param {string} fallback The value to choose if the chosen one is gone.
 */
function offer(id, stocks, prefix, fallback) {
  const select = byId(id).closest("select");
  if (!select) return;
  const before = select.value;
  const options = stocks.map(({ name, size, count }) => {
    const [width, height] = size.map((side) => number(Math.round(side * 10) / 10));
    return new Option(word(count > 1 ? "stock-sheet" : "stock-single", { name, width, height, count }), prefix + name);
  });
  byId(id).replaceChildren(...options);
  select.value = before;
  if (select.selectedIndex < 0) select.value = fallback;
}

function showGroup() {
  for (const group of all("[id$=-options]", form)) group.hidden = group.id !== `${chosenKind()}-options`;
  byId("test-sheet").hidden = chosenJob().product === "list";
}

for (const select of form.querySelectorAll("select[name=sheet]"))
  Object.assign(select, { value: hasLetter ? "letter" : "a4" });
byId("paper", HTMLSelectElement).value = hasLetter ? "sheet=letter" : "sheet=a4";
showGroup();

form.addEventListener("submit", (event) => event.preventDefault());
on("order", "input", () => {
  showGroup();
  announce("options");
});
