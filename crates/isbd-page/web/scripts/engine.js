// Asks the engine questions. Whether it runs in a service or in a worker is known only to the transport.

import { make } from "./dom.js";
import { sentence, word } from "./words.js";

/** @import { Answers, Transport, Details, Message, Options, Progress } from "./types.js" */

/** What every question is about. The engine keeps nothing, so all of it goes with each. */
export const inputs = {
  records: new Blob(),
  /** @type {File | null} */
  profile: null,
  /** @type {File[]} */
  fonts: [],
  /** @type {Options} */
  settings: {},
};

/** @type {Record<keyof Answers, { queue: Message["queue"], needsFonts: boolean }>} */
const QUESTIONS = {
  settings: { queue: "list", needsFonts: true },
  records: { queue: "list", needsFonts: false },
  selection: { queue: "list", needsFonts: false },
  findings: { queue: "list", needsFonts: false },
  record: { queue: "display", needsFonts: true },
  count: { queue: "print", needsFonts: true },
  print: { queue: "print", needsFonts: true },
};

/** @type {Transport} */
let transport;

/** @param {Transport} chosen */
export function connect(chosen) {
  transport = chosen;
}

/** The engine's reason for giving no answer. */
class Refusal extends Error {
  /** @param {{ code: string, detail: string }} problem */
  constructor({ code, detail }) {
    super(detail);
    this.code = code;
  }
}

/**
 * Rejects if the engine refuses, and as soon as the signal is aborted.
 *
 * @template {keyof Answers} Question
 * @param {Question} question
 * @param {Details} details
 * @param {{ signal?: AbortSignal, onProgress?: (progress: Progress) => void, about?: Partial<typeof inputs> }} [manner]
 * @returns {Promise<{ answer: Answers[Question], file: Blob }>}
 */
export async function ask(question, details, manner = {}) {
  const { signal = new AbortController().signal, onProgress = () => {}, about } = manner;
  const { records, profile, fonts: allFonts, settings } = { ...inputs, ...about };
  const { queue, needsFonts } = QUESTIONS[question];
  const fonts = needsFonts ? allFonts : [];
  const head = { question, settings, ...details, profileSize: profile?.size, fontSizes: fonts.map(({ size }) => size) };
  const request = new Blob([JSON.stringify(head), "\n", profile ?? "", ...fonts, records]);
  const { outcome, file } = await transport({ request, queue, signal, onProgress });
  signal.throwIfAborted();
  if ("answer" in outcome) return { answer: /** @type {Answers[Question]} */ (outcome.answer), file };
  throw new Refusal(outcome);
}

/** For a question of which only the latest counts: each call aborts the one before, and gives a new signal. */
export function latestOnly() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

/**
 * Says why a question failed. The engine's details are in English, so the page's own words come first.
 *
 * @param {unknown} failure
 */
export function explain(failure) {
  const summary = word(`problem-${failure instanceof Refusal ? failure.code : "internal"}`);
  const detail = failure instanceof Error ? failure.message : String(failure);
  return [summary, " ", make("span", { lang: "en" }, ...sentence(detail))];
}

/**
 * A copy in memory. A browser refuses to read a file again once it has changed on the disk.
 *
 * @param {File} file
 */
export const snapshot = async (file) => new File([await file.arrayBuffer()], file.name);
