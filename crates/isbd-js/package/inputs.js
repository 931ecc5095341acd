// Turns whatever a caller gives as records into bytes that the engine reads.

const encoder = new TextEncoder();

/**
 * The bytes of a text or of any kind of buffer.
 *
 * @param {unknown} value
 */
export function bytesOf(value) {
  if (typeof value === "string") return encoder.encode(value);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  // `instanceof` would miss a buffer from another frame, or from outside a test runner's sandbox.
  return kindOf(value).endsWith("ArrayBuffer") ? new Uint8Array(/** @type {ArrayBuffer} */ (value)) : undefined;
}

/**
 * Each text or buffer is an input, as each file is for the command. Records that follow one another make one
 * input together, so that a diagnostic counts them as the caller does.
 *
 * @param {any} data
 */
export function inputsOf(data) {
  const bytes = bytesOf(data);
  if (bytes) return [bytes];
  /** @type {(Uint8Array | string[])[]} */
  const inputs = [];
  for (const item of !isRecord(data) && data?.[Symbol.iterator] ? data : [data]) {
    const last = inputs.at(-1);
    if (!isRecord(item)) inputs.push(bytesOf(item) ?? refuse(item));
    else if (Array.isArray(last)) last.push(jsonOf(item));
    else inputs.push([jsonOf(item)]);
  }
  return inputs.map((input) => (Array.isArray(input) ? encoder.encode(input.join("\n")) : input));
}

/** Lets the engine read the inputs a piece at a time. */
export class Feed {
  #inputs;
  /** @type {Uint8Array} */
  #rest = new Uint8Array();

  /** @param {Uint8Array[]} inputs */
  constructor(inputs) {
    this.#inputs = inputs.values();
  }

  nextInput() {
    const { done, value } = this.#inputs.next();
    if (!done) this.#rest = value;
    return !done;
  }

  /** @param {Uint8Array} buffer */
  fill(buffer) {
    const piece = this.#rest.subarray(0, buffer.length);
    buffer.set(piece);
    this.#rest = this.#rest.subarray(piece.length);
    return piece.length;
  }
}

/** @param {any} value */
function isRecord(value) {
  return Array.isArray(value?.fields);
}

/**
 * The engine reads the fields of marcjs, of @natlibfi/marc-record and of MARC-in-JSON as they are.
 *
 * @param {{ leader?: unknown, fields: unknown[] }} record
 */
function jsonOf({ leader, fields }) {
  // A new record of marcjs has twelve spaces for a leader.
  return JSON.stringify({ leader: String(leader ?? "").trim() ? leader : "", fields });
}

/** @param {unknown} value */
function kindOf(value) {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/**
 * @param {unknown} value
 * @returns {never}
 */
function refuse(value) {
  const kind = kindOf(value);
  const remedy = ["Blob", "File", "Response"].includes(kind) ? "; give `await it.arrayBuffer()`" : "";
  throw new TypeError(`records are text, bytes or objects with \`fields\`, but this is ${kind}${remedy}`);
}
