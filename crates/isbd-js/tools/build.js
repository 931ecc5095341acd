// Builds the npm package in target/npm: node build.js PROFILE

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";

const TARGET = "wasm32-unknown-unknown";
const CRATE = "crates/isbd-js";
const PACKAGE = "target/npm";
const TOOLS = resolve(".ci/tools/node_modules");
const TOOLCHAIN = process.env.ISBD_TOOLCHAIN ?? "target/toolchain";

/** @type {typeof import("../../../.ci/tools/node_modules/esbuild/lib/main.js")} */
const esbuild = createRequire(`${TOOLS}/`)("esbuild");

/**
 * @param {string} program
 * @param {...string} words
 */
function run(program, ...words) {
  execFileSync(program, words, { stdio: "inherit" });
}

/**
 * Compiles the crate with one feature, and bundles it as the engine of that name.
 *
 * @param {string} feature
 * @param {string} profile
 */
function buildEngine(feature, profile) {
  // The compiler may be another than the workspace's, so it has a folder of its own.
  const compiled = ["--target", TARGET, "--target-dir", "target/wasm", "--profile", profile];
  const simd = `--config=target.${TARGET}.rustflags=["-Ctarget-feature=+simd128"]`;
  run(`${CRATE}/tools/toolchain.sh`, "build", "--locked", "-p", "isbd-js", "--features", feature, simd, ...compiled);

  const module = `target/wasm/${TARGET}/${profile === "dev" ? "debug" : profile}/isbd_js.wasm`;
  const folder = `target/wasm/${feature}`;
  const bindgen = ["--manifest-path", `${CRATE}/.bindgen/Cargo.toml`, "--target-dir", `${TOOLCHAIN}/bindgen`];
  run("cargo", "run", "--quiet", "--locked", ...bindgen, "--", module, folder);

  const packed = gzipSync(readFileSync(`${folder}/bindings_bg.wasm`), { level: 9 });
  writeFileSync(`${folder}/packed.txt`, packed.toString("base64"));
  esbuild.buildSync({
    stdin: { contents: readFileSync(`${CRATE}/tools/engine.js`), resolveDir: folder },
    outfile: `${PACKAGE}/engines/${feature}.js`,
    bundle: true,
    format: "esm",
    minify: true,
    nodePaths: [TOOLS],
    target: "es2022",
  });
}

function copySources() {
  rmSync(PACKAGE, { recursive: true, force: true });
  mkdirSync(PACKAGE, { recursive: true });
  // The declarations in engines/ only let the sources be checked before the engines are built.
  cpSync(`${CRATE}/package`, PACKAGE, { recursive: true, dereference: true, filter: (path) => !path.endsWith("engines") });
  cpSync(`${TOOLS}/fflate/LICENSE`, `${PACKAGE}/licences/LICENSE-FFLATE`);

  const version = readFileSync("Cargo.toml", "utf8").match(/^version = "(.+)"$/m)?.[1];
  const manifest = JSON.parse(readFileSync(`${PACKAGE}/package.json`, "utf8"));
  writeFileSync(`${PACKAGE}/package.json`, `${JSON.stringify({ name: manifest.name, version, ...manifest }, null, 2)}\n`);
}

copySources();
for (const feature of ["display", "print"]) buildEngine(feature, process.argv[2]);
