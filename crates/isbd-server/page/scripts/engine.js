// Asks the engine questions. Whether it runs in a service or in a worker is known only to the courier.

import { make } from "./dom.js";
import { sentence, word } from "./words.js";

/** @import { Answers, Courier, Details, Errand, Options, Step } from "./types.js" */

/** What every question is about. The engine keeps nothing, so all of it goes with each. */
export const material = {
  records: new Blob(),
  /** @type {File | null} */
  profile: null,
  /** @type {File[]} */
  fonts: [],
  /** @type {Options} */
  settings: {},
};

/** @type {Record<keyof Answers, { queue: Errand["queue"], needsFonts: boolean }>} */
const QUESTIONS = {
  settings: { queue: "catalogue", needsFonts: true },
  records: { queue: "catalogue", needsFonts: false },
  selection: { queue: "catalogue", needsFonts: false },
  findings: { queue: "catalogue", needsFonts: false },
  record: { queue: "display", needsFonts: true },
  count: { queue: "press", needsFonts: true },
  print: { queue: "press", needsFonts: true },
};

/** @type {Courier} */
let courier;

/** @param {Courier} chosen */
export function connect(chosen) {
  courier = chosen;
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
 * @param {{ signal?: AbortSignal, onStep?: (step: Step) => void, about?: Partial<typeof material> }} [manner]
 * @returns {Promise<{ answer: Answers[Question], file: Blob }>}
 */
export async function ask(question, details, { signal = new AbortController().signal, onStep = () => {}, about } = {}) {
  const { records, profile, fonts: allFonts, settings } = { ...material, ...about };
  const { queue, needsFonts } = QUESTIONS[question];
  const fonts = needsFonts ? allFonts : [];
  const head = { question, settings, ...details, profileSize: profile?.size, fontSizes: fonts.map(({ size }) => size) };
  const request = new Blob([JSON.stringify(head), "\n", profile ?? "", ...fonts, records]);
  const { verdict, file } = await courier({ request, queue, signal, onStep });
  signal.throwIfAborted();
  if ("answer" in verdict) return { answer: /** @type {Answers[Question]} */ (verdict.answer), file };
  throw new Refusal(verdict);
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
