// Small helpers for the document.

/**
 * The element with this id, which the template must have.
 *
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof (kind ?? HTMLElement))) throw new Error(`the page has no element #${id} of this kind`);
  return /** @type {T} */ (element);
}

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export const all = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/**
 * Makes an element. Strings among its children become text, never markup.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {NoInfer<HTMLElementTagNameMap[Tag]>}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementEventMap} Type
 * @param {string} id
 * @param {Type} type
 * @param {(event: HTMLElementEventMap[Type]) => void} listener
 */
export const on = (id, type, listener) => byId(id).addEventListener(type, listener);

/**
 * Sets a text only if it is new, since a screen reader reads a status out each time that it is set.
 *
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/**
 * Sets the buttons of a "2 of 5". They are never `disabled`, which would drop the focus.
 *
 * @param {string} name
 * @param {number} position
 * @param {number} count
 */
export function setPager(name, position, count) {
  byId(`${name}-pager`).hidden = count < 2;
  byId(`previous-${name}`).ariaDisabled = String(position <= 1);
  byId(`next-${name}`).ariaDisabled = String(position >= count);
}

const asIs = { createHTML: (/** @type {string} */ html) => html };

/** Marks HTML as the engine's own, in which record text is escaped. No other markup can enter the page. */
export const trusted = /** @type {typeof asIs} */ (
  Reflect.get(window, "trustedTypes")?.createPolicy("display", asIs) ?? asIs
);
