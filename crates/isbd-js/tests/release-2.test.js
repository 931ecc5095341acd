// A program written against release 2. It uses every public item and option, and must never be edited.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

import * as displays from "isbd";
import { IsbdRecord } from "isbd/element";
import * as print from "isbd/print";

const RIVERS = "001 b1\n020 ## $a0306406153\n245 00 $aRivers$ba history\n952 ## $aMAIN$d2025-01-14$i2025/1$o551 RIV\n";
const LAKES = "001 b2\n245 00 $aLakes\n952 ## $aEAST$d2025-03-03$i2025/2$o551 LAK\n";
const DAMAGED = "001 b3\n245 1? $aSeas\n";
const BOOKS = `${RIVERS}\n${LAKES}`;

const SHARED = {
  lang: "en",
  profile: "[display]\nhide = ['020']",
  sort: "title",
  from: "notation",
  encoding: "utf-8",
  blank: "_",
  library: "MAIN",
  ids: new Set(["b1", "b2"]),
  since: new Date(2025, 0, 2),
  until: "2025-12-31",
  strict: false,
  onDiagnostic: () => {},
};

const bytes = (text) => new TextEncoder().encode(text);
const text = (file) => new TextDecoder().decode(file);

for (const [name, module] of Object.entries({ isbd: displays, "isbd/print": print })) {
  const { InputError, Renderer, check, keys, render, stylesheet } = module;

  test(`${name} makes displays`, () => {
    const options = { ...SHARED, format: "text", view: "isbd", layout: "run-in", standalone: false };
    assert.equal(render(BOOKS, options), "Rivers : a history\n");
    assert.equal(new Renderer(options).render(BOOKS), "Rivers : a history\n");
    assert.equal(new Renderer().render(LAKES), "Lakes\n");
    assert.match(render(LAKES, { standalone: true, profile: bytes("version = 1") }), /^<!DOCTYPE html>/);
    assert.match(stylesheet(), /\.isbd-heading/);
  });

  test(`${name} takes every kind of data`, () => {
    const inJson = { fields: [{ 245: { ind1: "0", ind2: "0", subfields: [{ a: "Lakes" }] } }] };
    for (const data of [bytes(LAKES), bytes(LAKES).buffer, inJson, new Set([LAKES])]) {
      assert.equal(render(data), "Lakes\n");
    }
  });

  test(`${name} makes keys and findings`, () => {
    const [{ id, form, key }] = keys(BOOKS, { ...SHARED, by: "title" });
    assert.deepEqual([id, form], ["b1", "Rivers : a history"]);
    assert.match(key, /^[0-9a-f]+$/);
    const finding = check(BOOKS, { ...SHARED, rules: "marc21" }).find(({ code }) => code === "bad-isbn");
    assert.deepEqual([finding.severity, finding.record, finding.id, finding.tag], ["error", 1, "b1", "020"]);
    assert.match(check(RIVERS, { format: "text" }), /bad-isbn/);
    assert.match(check(RIVERS, { format: "json" }), /"code":"bad-isbn"/);
  });

  test(`${name} tells of faults`, () => {
    const faults = [];
    assert.equal(render(`${LAKES}\n${DAMAGED}`, { onDiagnostic: (fault) => faults.push(fault) }), "Lakes\n");
    for (const member of "code severity record id tag line column byte cause remedy".split(" ")) {
      assert.ok(member in faults[0], member);
    }
    const isRight = (error) =>
      error instanceof InputError && error.code === "syntax" && error.diagnostics[0].line === 6;
    assert.throws(() => render(`${LAKES}\n${DAMAGED}`, { strict: true }), isRight);
    assert.throws(() => render(LAKES, { view: "no such view" }), RangeError);
    assert.throws(() => render(7), TypeError);
  });
}

test("isbd/print prints", () => {
  const { cards, list, spineLabels } = print;
  const places = { ...SHARED, font: [], skip: 1, testSheet: false };
  const pdf = cards(BOOKS, { ...places, set: "full", sheet: "a4", format: "pdf" });
  assert.ok(pdf instanceof Uint8Array && text(pdf).startsWith("%PDF-"));
  assert.match(text(cards(BOOKS, { ...places, stock: "avery-5388", format: "html" })), /Rivers/);
  assert.match(text(spineLabels(BOOKS, { ...places, stock: "avery-5160", pocket: true, format: "html" })), /RIV/);
  const paper = { ...SHARED, sections: "letters", sheet: "letter", title: "Waters" };
  assert.match(text(list(BOOKS, { ...paper, kind: "bibliography", format: "html" })), /<title>Waters</);
  assert.match(text(list(BOOKS, { kind: "accessions", format: "csv" })), /2025\/2/);
  assert.throws(() => cards(BOOKS, { font: bytes("no font") }), /font/);
});

test("the element has its attributes and its property", () => {
  for (const attribute of ["src", "profile", "lang", "view", "layout", "from", "encoding", "blank"]) {
    assert.ok(IsbdRecord.observedAttributes.includes(attribute), attribute);
  }
  assert.ok("record" in IsbdRecord.prototype);
});

test("the declarations have their types and events", () => {
  const require = createRequire(import.meta.url);
  const { exports } = require("isbd/package.json");
  const declared = {
    ".": "Bytes RecordObject Data Order Diagnostic Options RenderOptions KeyOptions CheckOptions Key",
    "./print": "PrintOptions StockOptions CardOptions LabelOptions ListOptions",
  };
  const declarations = (path) => readFileSync(`node_modules/isbd/${exports[path].types}`, "utf8");
  for (const [path, names] of Object.entries(declared)) {
    for (const name of names.split(" ")) {
      assert.match(declarations(path), new RegExp(`export (type|interface) ${name}\\b`));
    }
  }
  for (const event of ["isbd-render", "isbd-error"]) assert.ok(declarations("./element").includes(`"${event}"`), event);
});
