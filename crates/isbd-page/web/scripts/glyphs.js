// Names the characters that no font has.

import { byId, make } from "./dom.js";
import { word } from "./words.js";

/** @import { Finding } from "./types.js" */

export const MISSING_GLYPH = "missing-glyph";
const MOST_NAMED = 60;

/**
 * Fills or hides one of the page's notices, from the warnings of a run.
 *
 * @param {string} id
 * @param {Finding[]} warnings
 */
export function nameMissing(id, warnings) {
  const causes = warnings.filter(({ code }) => code === MISSING_GLYPH).map(({ cause }) => cause);
  const codes = [...new Set(causes.flatMap((cause) => cause.match(/U\+[0-9A-F]{4,6}/g) ?? []))].sort();
  const named = codes.slice(0, MOST_NAMED).map((code) => {
    const character = String.fromCodePoint(parseInt(code.slice(2), 16));
    return make("li", {}, make("bdi", {}, character), " ", make("small", {}, code));
  });
  // A warning names only the first few characters of its record, and counts the others.
  const areMore = codes.length > MOST_NAMED || causes.some((cause) => cause.endsWith(" more"));
  byId(id).hidden = causes.length === 0;
  byId(id)
    .querySelector("ul")
    ?.replaceChildren(...named, ...(areMore ? [make("li", {}, word("and-others"))] : []));
}
