// Finding and ordering the rows of the list.

/** @import { Row } from "./types.js" */

/** Letters that keep their stroke when Unicode takes the accents off. @type {Record<string, string>} */
const PLAIN_LETTERS = { ł: "l", ø: "o", đ: "d", ß: "ss", æ: "ae", œ: "oe", ı: "i" };

/**
 * Without case, accents and hyphens, so that `capek` finds Čapek and an ISBN is found in either form.
 *
 * @param {string} text
 */
function folded(text) {
  const bare = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’ʻ-]/gu, "");
  return bare.replace(/[łøđßæœı]/g, (letter) => PLAIN_LETTERS[letter]);
}

/** @type {WeakMap<Row, string>} */
const searched = new WeakMap();

/** @param {Row} row */
function textOf(row) {
  const text =
    searched.get(row) ?? folded([row.heading, row.title, row.year, row.callNumber, ...row.numbers].join(" "));
  searched.set(row, text);
  return text;
}

/**
 * The rows that have every word of a query. `#95` is the 95th record.
 *
 * @param {Row[]} rows
 * @param {string} query
 */
export function search(rows, query) {
  const words = folded(query).split(/\s+/).filter(Boolean);
  return rows.filter((row) => words.every((word) => word === `#${row.position}` || textOf(row).includes(word)));
}

/**
 * What each column is sorted by. Words go by the engine's filing keys, as on the cards.
 *
 * @type {Record<string, (row: Row) => number | string>}
 */
const SORT_KEYS = {
  position: (row) => row.position,
  heading: (row) => row.ranks[0],
  title: (row) => row.ranks[1],
  "call-number": (row) => (row.callNumber ? row.ranks[2] : ""),
  year: (row) => row.year,
  date: (row) => row.date,
};

/**
 * Rows with nothing in the column come last, in either direction.
 *
 * @param {Row[]} rows
 * @param {string} column
 * @param {boolean} isDescending
 */
export function sorted(rows, column, isDescending) {
  const key = (/** @type {Row} */ row) => (row.isReadable || column === "position" ? SORT_KEYS[column](row) : "");
  return rows.toSorted((one, other) => {
    const [a, b] = [key(one), key(other)];
    if (a === "" || b === "") return Number(a === "") - Number(b === "");
    return (Number(a > b) - Number(a < b)) * (isDescending ? -1 : 1);
  });
}
