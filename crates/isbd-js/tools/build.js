// Builds the npm package in target/npm: node build.js PROFILE

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";

const TARGET = "wasm32-unknown-unknown";
const CRATE = "crates/isbd-js";
const PACKAGE = "target/npm";
const TOOLS = resolve(".ci/tools/node_modules");
const TOOLCHAIN = process.env.ISBD_TOOLCHAIN ?? "target/toolchain";

const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 10, [constants.BROTLI_PARAM_LGWIN]: 23 } };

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
 * Compiles an engine, and gives the folder that has its bindings and its packed WebAssembly.
 *
 * @param {string} engine The name of its target and of its feature.
 * @param {string} profile
 */
function compile(engine, profile) {
  const what = ["--locked", "--package", "isbd-js", "--example", engine, "--features", engine, "--profile", profile];
  const simd = `--config=target.${TARGET}.rustflags=["-Ctarget-feature=+simd128"]`;
  // The compiler may be another than the workspace's, so it has a folder of its own.
  run(`${CRATE}/tools/toolchain.sh`, "build", ...what, "--target", TARGET, simd, "--target-dir", "target/wasm");

  const folder = `target/wasm/${TARGET}/${profile === "dev" ? "debug" : profile}/examples/${engine}`;
  const [module, packed] = [`${folder}.wasm`, `${folder}/packed.txt`];
  if (!existsSync(packed) || statSync(packed).mtimeMs < statSync(module).mtimeMs) {
    const bindgen = ["--manifest-path", `${CRATE}/.bindgen/Cargo.toml`, "--target-dir", `${TOOLCHAIN}/bindgen`];
    run("cargo", "run", "--quiet", "--locked", ...bindgen, "--", module, folder);
    writeFileSync(packed, brotliCompressSync(readFileSync(`${folder}/bindings_bg.wasm`), BROTLI).toString("base64"));
  }
  return folder;
}

/**
 * @param {string} engine
 * @param {string} folder
 */
function bundle(engine, folder) {
  esbuild.buildSync({
    stdin: { contents: readFileSync(`${CRATE}/tools/engine.js`), resolveDir: folder },
    outfile: `${PACKAGE}/engines/${engine}.js`,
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
  const filter = (/** @type {string} */ path) => !path.endsWith("engines");
  cpSync(`${CRATE}/package`, PACKAGE, { recursive: true, dereference: true, filter });

  const version = readFileSync("Cargo.toml", "utf8").match(/^version = "(.+)"$/m)?.[1];
  const manifest = JSON.parse(readFileSync(`${PACKAGE}/package.json`, "utf8"));
  writeFileSync(`${PACKAGE}/package.json`, JSON.stringify({ name: manifest.name, version, ...manifest }, null, 2));
}

copySources();
for (const engine of ["display", "print"]) bundle(engine, compile(engine, process.argv[2]));
