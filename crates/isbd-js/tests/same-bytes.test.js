// The installed package gives what the command gives. ISBD_COMMAND and ISBD_TESTDATA say where those are.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";

import * as displays from "isbd";
import * as print from "isbd/print";

const { ISBD_COMMAND, ISBD_TESTDATA } = process.env;
const read = (name) => readFileSync(`${ISBD_TESTDATA}/${name}`);
const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

function byCommand(product, input, options) {
  writeFileSync("ids", (options.ids ?? []).join("\n"));
  const files = { ids: "ids", profile: `${ISBD_TESTDATA}/${options.profile}` };
  const flagOf = ([name, value]) => (value === true ? `--${name}` : `--${name}=${files[name] ?? value}`);
  const words = [product, ...Object.entries(options).map(flagOf), "-o", "-", "--report", "report"];
  const { stdout } = spawnSync(ISBD_COMMAND, words, { input });
  const lines = readFileSync("report", "utf8").split("\n").filter(Boolean);
  const diagnostics = lines.map((line) => JSON.parse(line, (name, value) => (name === "file" ? undefined : value)));
  // The command has a name for its input, and the package has none.
  const output = product === "check" ? Buffer.from(String(stdout).replaceAll('"standard input"', "null")) : stdout;
  return { output, diagnostics };
}

function byPackage(entry, product, input, options) {
  const diagnostics = [];
  const output = entry[camelCase(product)](input, {
    ...Object.fromEntries(Object.entries(options).map(([name, value]) => [camelCase(name), value])),
    profile: options.profile && read(options.profile),
    onDiagnostic: (diagnostic) => diagnostics.push(diagnostic),
  });
  const lines = () => output.map(({ id, form, key }) => `${id}\t${form}\t${key}\n`).join("");
  return { output: Buffer.from(product === "keys" ? lines() : output), diagnostics };
}

for (const [product, file, options] of JSON.parse(read("packages/calls.json"))) {
  test(`${product} ${file} ${JSON.stringify(options)}`, () => {
    const expected = byCommand(product, read(file), options);
    assert.ok(expected.output.length > 0);
    for (const entry of ["render", "keys", "check"].includes(product) ? [displays, print] : [print]) {
      const { output, diagnostics } = byPackage(entry, product, read(file), options);
      assert.ok(output.equals(expected.output), "the bytes differ");
      if (product !== "check") assert.deepEqual(diagnostics, expected.diagnostics);
    }
  });
}
