// Builds isbd.html from the page's one source and the unpacked npm package: node offline-page.js PACKAGE OUTPUT

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";

const PAGE = "crates/isbd-page/web";
const [npmPackage, output] = process.argv.slice(2);

/** @type {typeof import("../../../.ci/tools/node_modules/esbuild/lib/main.js")} */
const esbuild = createRequire(resolve(".ci/tools/package.json"))("esbuild");

/**
 * A file with all that it imports. It is left readable, so that anyone can see what the page does.
 *
 * @param {string} entry
 */
function bundled(entry) {
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [`${PAGE}/${entry}`],
    alias: { "isbd-engine": resolve(npmPackage, "engines/print.js") },
    bundle: true,
    charset: "utf8",
    format: "iife",
    logOverride: { "empty-import-meta": "silent" },
    write: false,
  });
  const { text } = outputFiles[0];
  if (/<\/script|<!--/i.test(text)) throw new Error(`${entry} has text that would end its element`);
  return text;
}

const script = bundled("scripts/offline.js");
// The browser itself keeps the promise that nothing leaves the computer: no source of the policy is an address.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "font-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
const licences = readdirSync(`${npmPackage}/licences`)
  .map((name) => `${name}\n\n${readFileSync(`${npmPackage}/licences/${name}`, "utf8")}`)
  .join("\n\n");
const bundle = { policy, script, licences, worker: bundled("scripts/worker.js") };

const page = execFileSync(
  "cargo",
  ["run", "--quiet", "--locked", "--package", "isbd-page", "--example", "offline_page"],
  {
    input: JSON.stringify(bundle),
    maxBuffer: Infinity,
    stdio: ["pipe", "pipe", "inherit"],
  },
);
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
