// The functions that both engines offer.

import { Job, objectsOf, runOnce } from "./job.js";

/** @import { Engine } from "./engines/engine.js" */
/** @import * as Public from "./types/index.js" */

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * @param {() => Engine} load
 * @returns {Omit<typeof Public, "InputError">}
 */
export function displaysOn(load) {
  class Renderer {
    #job;

    /** @param {Public.RenderOptions} [options] */
    constructor(options) {
      this.#job = new Job(load(), "render", options);
    }

    /** @param {Public.Data} data */
    render(data) {
      return decoder.decode(this.#job.run(data));
    }
  }

  /** @type {typeof Public.render} */
  const render = (data, options) => decoder.decode(runOnce(load(), "render", data, options));

  /** @type {typeof Public.keys} */
  function keys(data, options) {
    const lines = decoder.decode(runOnce(load(), "keys", data, options)).split("\n").slice(0, -1);
    return lines.map((line) => line.split("\t")).map(([id, form, key]) => ({ id, form, key }));
  }

  /**
   * @param {Public.Data} data
   * @param {Public.CheckOptions & { format?: "text" | "json" }} [options]
   */
  function check(data, options) {
    const output = decoder.decode(runOnce(load(), "check", data, { ...options, format: options?.format ?? "json" }));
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
