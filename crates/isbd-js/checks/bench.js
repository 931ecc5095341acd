// Times the package in target/npm beside the command, and prints rows of the table in docs/performance.md.
//
//     node bench.js COMMAND FILE…
//
// The records are ISO 2709, gzipped or not; several files are joined.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

const PACKAGE = "target/npm";
const ROUNDS = 7;
const AIM = 3;
const LARGEST_DOWNLOAD = 2.5;

// Each round is a new process. Its first time holds the start of the engine and the compiling of its code.
const RENDER = `
  import { readFileSync } from "node:fs";
  async function time() {
    const start = performance.now();
    const { render } = await import("./${PACKAGE}/index.js");
    if (!render(readFileSync(process.argv[1]))) throw new Error("the input gave no display");
    return performance.now() - start;
  }
  console.log(JSON.stringify([await time(), await time()]));
`;

/**
 * @param {string} file
 * @returns {number[]}
 */
function inNode(file) {
  return JSON.parse(String(execFileSync(process.execPath, ["--input-type=module", "--eval", RENDER, file])));
}

/**
 * @param {string} command
 * @param {string} file
 */
function natively(command, file) {
  const start = performance.now();
  const { status } = spawnSync(command, ["render", "--jobs", "1", file], { stdio: "ignore" });
  // Status 1 only says that some record was damaged.
  if (status !== 0 && status !== 1) throw new Error(`${command} ended with status ${status}`);
  return performance.now() - start;
}

/** @param {number[]} times */
function median(times) {
  return times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)];
}

/** @param {string} engine */
function megabytes(engine) {
  const scripts = [...readdirSync(PACKAGE).filter((name) => name.endsWith(".js")), `engines/${engine}.js`];
  return scripts.reduce((sum, name) => sum + gzipSync(readFileSync(join(PACKAGE, name))).length, 0) / 1e6;
}

/** @param {...(string | boolean)} cells */
function row(...cells) {
  if (cells.includes(false)) process.exitCode = 1;
  console.log(`| ${cells.map((cell) => (cell === true ? "yes" : cell === false ? "no" : cell)).join(" | ")} |`);
}

const [command, ...names] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "isbd-"));
try {
  const file = join(folder, "records.mrc");
  const files = names.map((name) => readFileSync(name));
  writeFileSync(file, Buffer.concat(files.map((bytes) => (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes))));
  const rounds = Array.from({ length: ROUNDS }, () => [natively(command, file), ...inNode(file)]);
  const [native, first, second] = [0, 1, 2].map((at) => median(rounds.map((round) => round[at])));
  const against = `\`isbd render --jobs 1\`, ${native.toFixed(0)} ms`;
  for (const [call, ours] of Object.entries({ "with the engine's start": first, "a second time": second })) {
    const [work, ratio] = [`Node, a file to text, ${call}`, ours / native];
    row(work, `${ours.toFixed(0)} ms`, against, ratio.toFixed(2), `ratio ${AIM}`, ratio <= AIM);
  }
} finally {
  rmSync(folder, { recursive: true });
}
const [displays, all] = ["display", "print"].map(megabytes);
row("JavaScript download, displays", `${displays.toFixed(2)} MB gzipped`, "", "", "", "");
const verdict = [`${LARGEST_DOWNLOAD} MB`, all < LARGEST_DOWNLOAD];
row("JavaScript download, with printing", `${all.toFixed(2)} MB gzipped`, "", "", ...verdict);
