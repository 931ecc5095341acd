// A worker of isbd.html. It takes one request at a time, and sends back steps of progress and then the reply.

import { load } from "isbd-engine";

const progress = { report: (/** @type {string} */ line) => postMessage(JSON.parse(line)) };

addEventListener("message", async ({ data }) => {
  try {
    const reply = load().askPage(new Uint8Array(await data.arrayBuffer()), progress);
    postMessage({ verdict: JSON.parse(reply.verdict()), file: new Blob([reply.intoFile()]) });
  } catch (crash) {
    // WebAssembly that ran out of memory cannot go on, so the page replaces this worker.
    postMessage({ crash: String(crash) });
  }
});
