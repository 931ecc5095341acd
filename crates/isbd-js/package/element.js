// <isbd-record> shows a record that the document holds or names.

import { render, stylesheet } from "./index.js";

/** @import { Data, RenderOptions } from "./types/index.js" */

/** The attributes that are options of `render` as they stand. */
const OPTIONS = ["view", "layout", "from", "encoding", "blank"];

/** A list of results names one profile many times, but a document has few. */
const PROFILES_KEPT = 8;

/** @type {Map<string, Promise<ArrayBuffer>>} */
const profiles = new Map();

/** @type {CSSStyleSheet | undefined} */
let styles;

// A framework that renders on the server imports this file where there are no elements.
const Element = globalThis.HTMLElement ?? Object;

export class IsbdRecord extends Element {
  static observedAttributes = ["src", "profile", "lang", "isbd-style", ...OPTIONS];

  /** @type {Data | undefined} */
  #record;
  /** The text that the element held before a display took its place. */
  #held = "";
  /** @type {{ address: string, bytes: ArrayBuffer } | undefined} */
  #fetched;
  /** Counts the changes, so that a slow answer does not replace a later one. */
  #turn = 0;
  #hasShown = false;

  get record() {
    return this.#record;
  }

  set record(data) {
    this.#record = data;
    this.#update();
  }

  connectedCallback() {
    // A `record` that was set before this script ran hides the setter above.
    if (Object.hasOwn(this, "record")) {
      this.#record = this.record;
      Reflect.deleteProperty(this, "record");
    }
    this.#update();
  }

  attributeChangedCallback() {
    this.#update();
  }

  async #update() {
    const turn = ++this.#turn;
    await parsed(this.ownerDocument);
    if (turn !== this.#turn || !this.isConnected) return;
    try {
      const [data, profile] = await Promise.all([this.#data(), this.#profile()]);
      if (turn !== this.#turn) return;
      if (data) this.#show(data, profile);
      else this.#clear();
    } catch (error) {
      if (turn !== this.#turn) return;
      this.#clear();
      if (this.#tell("isbd-error", error)) console.error("<isbd-record>:", error);
    }
  }

  /** Takes away the display of an earlier record. What the document itself put here stays. */
  #clear() {
    if (this.#hasShown) this.replaceChildren();
  }

  async #data() {
    const address = this.getAttribute("src");
    if (this.#record != null) return this.#record;
    if (address) {
      const fetched = this.#fetched?.address === address ? this.#fetched : { address, bytes: await get(address) };
      this.#fetched = fetched;
      return fetched.bytes;
    }
    // A copy of an element that was already shown holds a display, and no record.
    if (!this.querySelector(":scope > .isbd")) {
      const text = (this.querySelector("script, [hidden]") ?? this).textContent ?? "";
      this.#held = text.trim() ? text : this.#held;
    }
    return this.#held;
  }

  #profile() {
    const address = this.getAttribute("profile");
    if (!address) return undefined;
    if (!profiles.has(address)) {
      if (profiles.size >= PROFILES_KEPT) profiles.clear();
      const profile = get(address);
      profiles.set(address, profile);
      profile.catch(() => profiles.delete(address));
    }
    return profiles.get(address);
  }

  /**
   * @param {Data} data
   * @param {ArrayBuffer | undefined} profile
   */
  #show(data, profile) {
    /** @type {unknown[]} */
    const diagnostics = [];
    /** @type {RenderOptions} */
    const options = {
      ...Object.fromEntries(OPTIONS.map((name) => [name, this.getAttribute(name) || undefined])),
      // The attribute `style` belongs to CSS.
      style: /** @type {RenderOptions["style"]} */ (this.getAttribute("isbd-style") || undefined),
      format: "html",
      profile,
      lang: this.#language(profile),
      onDiagnostic: (diagnostic) => diagnostics.push(diagnostic),
    };
    // The engine has escaped all record text.
    this.innerHTML = render(data, options);
    this.#hasShown = true;
    addStyles(/** @type {Document | ShadowRoot} */ (this.getRootNode()));
    this.#tell("isbd-render", diagnostics);
  }

  /**
   * The language of the document at this place, if there are labels in it. Otherwise each record gets its own.
   *
   * @param {ArrayBuffer | undefined} profile
   */
  #language(profile) {
    const lang = this.closest("[lang]")?.getAttribute("lang") || undefined;
    try {
      render([], { lang, profile });
      return lang;
    } catch {
      return undefined;
    }
  }

  /**
   * Says whether no listener has called `preventDefault`.
   *
   * @param {string} type
   * @param {unknown} detail
   */
  #tell(type, detail) {
    return this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, cancelable: true }));
  }
}

/**
 * Waits until the parser has given every element its children.
 *
 * @param {Document} owner
 */
async function parsed(owner) {
  if (owner.readyState !== "loading") return;
  await new Promise((resolve) => owner.addEventListener("DOMContentLoaded", resolve, { once: true }));
}

/** @param {string} address */
async function get(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} answered with status ${response.status}`);
  return response.arrayBuffer();
}

/**
 * In a layer, the styles give way to every rule of the document. An adopted sheet needs no leave from a content
 * security policy.
 *
 * @param {Document | ShadowRoot} root
 */
function addStyles(root) {
  if (!styles) {
    styles = new CSSStyleSheet();
    styles.replaceSync(`@layer isbd { isbd-record:not([hidden]) { display: block; } ${stylesheet()} }`);
  }
  if (root.adoptedStyleSheets?.includes(styles) === false) root.adoptedStyleSheets.push(styles);
}

if (globalThis.customElements && !customElements.get("isbd-record")) customElements.define("isbd-record", IsbdRecord);
