// How the parts of the page tell each other what the user did, without knowing each other.

/** @import { Finding } from "./types.js" */

/**
 * @typedef {object} Events
 * @property {{ isNew: boolean }} records The text was edited, or other records were opened.
 * @property {undefined} settings The language, the profile, the fonts or the way to read has changed.
 * @property {undefined} choice Other records are chosen for printing.
 * @property {undefined} filters The user has set another library, period or list of numbers.
 * @property {undefined} options Another product or stock is to be printed.
 * @property {undefined} tab Another panel is on show.
 * @property {{ position: number, opener?: HTMLElement }} record This record is to be shown.
 * @property {{ finding: Finding, opener: HTMLElement }} finding This finding's place is to be shown.
 */

const target = new EventTarget();

/**
 * @template {keyof Events} Topic
 * @param {Topic} topic
 * @param {Events[Topic]} [detail]
 */
export function announce(topic, detail) {
  target.dispatchEvent(new CustomEvent(topic, { detail }));
}

/**
 * @template {keyof Events} Topic
 * @param {Topic} topic
 * @param {(detail: Events[Topic]) => void} listener
 */
export function when(topic, listener) {
  target.addEventListener(topic, (event) => listener(/** @type {CustomEvent} */ (event).detail));
}
