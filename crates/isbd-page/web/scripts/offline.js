// The entry of isbd.html. Its engine runs in workers, whose script lies in the page itself.

import { byId } from "./dom.js";
import { start } from "./page.js";
import { bestLanguage, setLanguage } from "./words.js";

/** @import { Transport, Message } from "./types.js" */

const script = URL.createObjectURL(new Blob([byId("worker").textContent], { type: "text/javascript" }));

/** Messages that one worker answers in turn. */
class Queue {
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Promise<unknown>} */
  #last = Promise.resolve();

  /** @type {Transport} */
  add(message) {
    const reply = this.#last.then(() => this.#run(message));
    this.#last = reply.catch(() => {});
    return reply;
  }

  /** @type {Transport} */
  #run({ request, queue, signal, onProgress }) {
    signal.throwIfAborted();
    const worker = (this.#worker ??= new Worker(script));
    const done = new AbortController();
    /** @type {ReturnType<Transport>} */
    const reply = new Promise((resolve, reject) => {
      // A busy worker hears nothing, so the only way to stop it is to end it.
      const stop = (/** @type {unknown} */ reason) => {
        worker.terminate();
        this.#worker = null;
        reject(reason);
      };
      // Short work is left to finish, which takes less time than starting another worker.
      if (queue === "print") signal.addEventListener("abort", () => stop(signal.reason), { signal: done.signal });
      worker.onerror = ({ message }) => stop(new Error(message));
      worker.onmessage = ({ data }) => {
        if (data.progress) onProgress(data.progress);
        else if (data.crash) stop(new Error(data.crash));
        else resolve(data);
      };
      worker.postMessage(request);
    });
    return reply.finally(() => done.abort());
  }
}

/** @type {Record<Message["queue"], Queue>} */
const queues = { list: new Queue(), display: new Queue(), print: new Queue() };

setLanguage(bestLanguage([...new URLSearchParams(location.search).getAll("lang"), ...navigator.languages]));
start((message) => queues[message.queue].add(message));
