// All that index.js has and all that is printed, on the larger engine. A program needs only one of the two.

import { displaysOn } from "./displays.js";
import { load } from "./engines/print.js";
import { runOnce } from "./job.js";

/** @import * as Public from "./types/print.js" */

export { InputError } from "./job.js";
export const { Renderer, render, keys, check, stylesheet } = displaysOn(load);

/** @type {typeof Public.cards} */
export const cards = (data, options) => runOnce(load(), "cards", data, options);

/** @type {typeof Public.spineLabels} */
export const spineLabels = (data, options) => runOnce(load(), "spine-labels", data, options);

/** @type {typeof Public.list} */
export const list = (data, options) => runOnce(load(), "list", data, options);
