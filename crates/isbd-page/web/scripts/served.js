// The entry of the page that `isbd serve` serves. Its engine is the service.

import { start } from "./page.js";

/** @import { Transport, Progress, Outcome } from "./types.js" */

const NEWLINE = 10;

/**
 * A reply is a line for each state of the progress bar, then the outcome's line, and then the bytes of any file.
 *
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} body
 * @param {(progress: Progress) => void} onProgress
 */
async function readReply(body, onProgress) {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  /** @type {BlobPart[]} */
  const parts = [];
  /** @type {Outcome | undefined} */
  let outcome;
  let line = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    let rest = chunk.value;
    while (!outcome && rest.length > 0) {
      const end = rest.indexOf(NEWLINE) + 1 || rest.length;
      line += decoder.decode(rest.subarray(0, end), { stream: true });
      const isWhole = rest[end - 1] === NEWLINE;
      rest = rest.subarray(end);
      if (!isWhole) continue;
      const parsed = JSON.parse(line);
      if (parsed.progress) onProgress(parsed.progress);
      else outcome = parsed;
      line = "";
    }
    parts.push(rest);
  }
  if (!outcome) throw new Error("the reply is cut off");
  return { outcome, file: new Blob(parts) };
}

/** @type {Transport} */
async function post({ request, queue, signal, onProgress }) {
  try {
    const response = await fetch(queue === "print" ? "page/print" : "page/ask", {
      method: "POST",
      body: request,
      signal,
    });
    return await readReply(response.body ?? new Blob().stream(), onProgress);
  } catch {
    return { outcome: { code: "no-service", detail: "" }, file: new Blob() };
  }
}

start(post);
