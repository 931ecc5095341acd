// A worker of isbd.html. It takes one request at a time, and sends back its progress and then the reply.

import { load } from "isbd-engine";

const progress = { report: (/** @type {string} */ line) => postMessage(JSON.parse(line)) };

addEventListener("message", async ({ data }) => {
  try {
    const answer = load().askPage(new Uint8Array(await data.arrayBuffer()), progress);
    postMessage({ outcome: JSON.parse(answer.json()), file: new Blob([answer.intoFile()]) });
  } catch (failure) {
    const isRefusal = typeof failure === "string";
    // After anything else, such as running out of memory, WebAssembly cannot go on, and the page replaces this worker.
    postMessage(isRefusal ? { outcome: { code: "bad-parameter", detail: failure } } : { crash: String(failure) });
  }
});
