// The entry of the page that `isbd serve` serves. Its engine is the service.

import { start } from "./page.js";

/** @import { Courier, Step, Verdict } from "./types.js" */

const NEWLINE = 10;

/**
 * A reply is a line for each step of progress, then the verdict's line, and then the bytes of any file.
 *
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} body
 * @param {(step: Step) => void} onStep
 */
async function readReply(body, onStep) {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  /** @type {BlobPart[]} */
  const parts = [];
  /** @type {Verdict | undefined} */
  let verdict;
  let line = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    let rest = chunk.value;
    while (!verdict && rest.length > 0) {
      const end = rest.indexOf(NEWLINE) + 1 || rest.length;
      line += decoder.decode(rest.subarray(0, end), { stream: true });
      const isWhole = rest[end - 1] === NEWLINE;
      rest = rest.subarray(end);
      if (!isWhole) continue;
      const message = JSON.parse(line);
      if (message.step) onStep(message.step);
      else verdict = message;
      line = "";
    }
    parts.push(rest);
  }
  if (!verdict) throw new Error("the reply is cut off");
  return { verdict, file: new Blob(parts) };
}

/** @type {Courier} */
async function post({ request, queue, signal, onStep }) {
  try {
    const response = await fetch(queue === "press" ? "page/press" : "page/ask", {
      method: "POST",
      body: request,
      signal,
    });
    return await readReply(response.body ?? new Blob().stream(), onStep);
  } catch {
    return { verdict: { code: "no-service", detail: "" }, file: new Blob() };
  }
}

start(post);
