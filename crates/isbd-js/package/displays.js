// The functions that both engines offer.

import { Job, objectsOf, once } from "./job.js";

/** @import { Engine } from "./engines/engine.js" */
/** @import * as Public from "./types/index.js" */

// Where the symbol is not yet defined, compilers that offer `using` take this one.
/** @type {typeof Symbol.dispose} */
const dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/**
 * @param {() => Engine} load
 * @returns {Omit<typeof Public, "InputError">}
 */
export function displaysOn(load) {
  class Renderer {
    /** @type {Job | undefined} */
    #job;

    /** @param {Public.RenderOptions} [options] */
    constructor(options) {
      this.#job = new Job(load(), "render", options);
    }

    /** @param {Public.Data} data */
    render(data) {
      if (!this.#job) throw new TypeError("the renderer has been freed");
      return this.#job.text(data);
    }

    free() {
      this.#job?.free();
      this.#job = undefined;
    }

    [dispose]() {
      this.free();
    }
  }

  /**
   * @param {string} product
   * @param {Public.Data} data
   * @param {object} [options]
   */
  const textOf = (product, data, options) => once(new Job(load(), product, options), (job) => job.text(data));

  /** @type {typeof Public.render} */
  const render = (data, options) => textOf("render", data, options);

  /** @type {typeof Public.keys} */
  function keys(data, options) {
    const lines = textOf("keys", data, options).split("\n").slice(0, -1);
    return lines.map((line) => line.split("\t")).map(([id, form, key]) => ({ id, form, key }));
  }

  /**
   * @param {Public.Data} data
   * @param {Public.CheckOptions & { format?: "text" | "json" }} [options]
   */
  function check(data, options) {
    const output = textOf("check", data, { ...options, format: options?.format ?? "json" });
    return options?.format ? output : objectsOf(output);
  }

  return {
    Renderer,
    render,
    keys,
    check: /** @type {typeof Public.check} */ (check),
    stylesheet: () => load().stylesheet(),
  };
}
