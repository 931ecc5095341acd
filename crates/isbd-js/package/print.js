// All that index.js has and all that is printed, on the larger engine. A program needs only one of the two.

import { displaysOn } from "./displays.js";
import { load } from "./engines/print.js";
import { Job, once } from "./job.js";

/** @import * as Public from "./types/print.js" */

export { InputError } from "./job.js";
export const { Renderer, render, keys, check, stylesheet } = displaysOn(load);

/**
 * @param {string} product
 * @param {Public.Data} data
 * @param {object} [options]
 */
const fileOf = (product, data, options) => once(new Job(load(), product, options), (job) => job.file(data));

/** @type {typeof Public.cards} */
export const cards = (data, options) => fileOf("cards", data, options);

/** @type {typeof Public.spineLabels} */
export const spineLabels = (data, options) => fileOf("spine-labels", data, options);

/** @type {typeof Public.list} */
export const list = (data, options) => fileOf("list", data, options);
