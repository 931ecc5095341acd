// Hands a call's options and records to the engine, and its output or its faults back.

import { Feed, bytesOf, inputsOf } from "./inputs.js";

/** @import { Engine } from "./engines/engine.js" */
/** @import { Data, Diagnostic } from "./types/index.js" */

/** The longest string of V8, which Node.js and Chromium run on. Other browsers allow more. */
const LONGEST_TEXT = 2 ** 29 - 24;

/** A file is in the engine's memory more than once while it is made, and that ends at 4 GiB. */
const LARGEST_FILE = 2 ** 30;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class InputError extends Error {
  name = "InputError";

  /**
   * @param {string} message
   * @param {Diagnostic[]} diagnostics
   */
  constructor(message, diagnostics) {
    super(message);
    this.diagnostics = diagnostics;
    this.code = (diagnostics.find(({ severity }) => severity === "error") ?? diagnostics.at(0))?.code ?? null;
  }
}

/** A product with its checked options. */
export class Job {
  #call;
  /** @type {((diagnostic: Diagnostic) => void) | undefined} */
  #onDiagnostic;

  /**
   * @param {Engine} engine
   * @param {string} product
   * @param {object} [options]
   */
  constructor(engine, product, options = {}) {
    if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
    const { onDiagnostic, profile, font, ...parameters } = /** @type {Record<string, any>} */ (options);
    if (onDiagnostic != null && typeof onDiagnostic !== "function") {
      throw new TypeError("`onDiagnostic` must be a function");
    }
    this.#onDiagnostic = onDiagnostic;

    const collected = new engine.Options();
    if (profile != null) collected.profile(contentOf("profile", profile));
    for (const file of [font ?? []].flat()) collected.font(contentOf("font", file));
    for (const [name, value] of Object.entries(parameters)) {
      const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      if (value != null) collected.parameter(flag, textOf(value));
    }
    this.#call = withRangeError(() => new engine.Call(product, collected));
  }

  /** @param {Data} data */
  text(data) {
    return decoder.decode(this.#run(data, LONGEST_TEXT));
  }

  /** @param {Data} data */
  file(data) {
    return this.#run(data, LARGEST_FILE);
  }

  /**
   * @param {Data} data
   * @param {number} mostBytes
   */
  #run(data, mostBytes) {
    const feed = new Feed(inputsOf(data));
    const outcome = withRangeError(() => this.#call.run(feed, mostBytes));
    try {
      const [refusal, loss] = [outcome.refusal(), outcome.loss()];
      const diagnostics = refusal || this.#onDiagnostic ? objectsOf(outcome.report()) : [];
      for (const diagnostic of diagnostics) this.#onDiagnostic?.(diagnostic);
      if (refusal) throw new InputError(refusal, diagnostics);
      if (loss && !this.#onDiagnostic) console.warn(`isbd: ${loss}`);
      return outcome.take_output();
    } finally {
      outcome.free();
    }
  }

  /** Gives the engine's memory back at once. Otherwise that waits for the garbage collector. */
  free() {
    this.#call.free();
  }
}

/**
 * Lends a job for one call.
 *
 * @template T
 * @param {Job} job
 * @param {(job: Job) => T} use
 */
export function once(job, use) {
  try {
    return use(job);
  } finally {
    job.free();
  }
}

/**
 * The engine throws plain errors, for a wrong option or for output that is too large.
 *
 * @template T
 * @param {() => T} call
 */
function withRangeError(call) {
  try {
    return call();
  } catch (error) {
    throw error instanceof Error && error.name === "Error" ? new RangeError(error.message) : error;
  }
}

/**
 * @param {string} lines One JSON object a line.
 * @returns {Diagnostic[]}
 */
export function objectsOf(lines) {
  return lines.split("\n").slice(0, -1).map((line) => JSON.parse(line));
}

/**
 * @param {string} option
 * @param {unknown} file
 */
function contentOf(option, file) {
  const bytes = bytesOf(file);
  if (!bytes) throw new TypeError(`\`${option}\` takes the contents of a file`);
  return bytes;
}

/**
 * An option's value as the command would get it. A list has one item a line.
 *
 * @param {any} value
 */
function textOf(value) {
  if (value instanceof Date) {
    const parts = [value.getFullYear(), value.getMonth() + 1, value.getDate()];
    return parts.map((part) => String(part).padStart(2, "0")).join("-");
  }
  return typeof value === "object" && Symbol.iterator in value ? [...value].join("\n") : String(value);
}
