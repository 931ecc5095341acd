// What the installed package takes, and how it tells of faults.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { brotliDecompressSync, gzipSync } from "node:zlib";

import { InputError, Renderer, keys, render } from "isbd";
import * as print from "isbd/print";

const tools = createRequire(`${process.env.ISBD_NODE_TOOLS}/`);
const marcjs = tools("marcjs");
const { MarcRecord } = tools("@natlibfi/marc-record");

const BOOK = readFileSync(`${process.env.ISBD_TESTDATA}/packages/book.mrc`);
const DISPLAY = "Čapek, Karel, 1890-1938\nKrakatit : román / Karel Čapek. – Praha : Aventinum, 1924\n";
const ONE_LOST = "245 00 $aRivers\n\n001 b2\n245 1? $aLakes\n\n245 00 $aSeas";

test("every kind of input gives the same display", () => {
  const ofMarcjs = marcjs.Marc.parse(BOOK, "iso2709");
  const padded = new Uint8Array([1, ...BOOK, 1]);
  const kinds = {
    Buffer: BOOK,
    ArrayBuffer: padded.buffer.slice(1, -1),
    "a view of a part": new DataView(padded.buffer, 1, BOOK.length),
    text: BOOK.toString(),
    marcjs: ofMarcjs,
    "MARC-in-JSON": JSON.parse(ofMarcjs.as("mij")),
    "@natlibfi/marc-record": MarcRecord.fromString(
      [
        "LDR    00000nam a2200000 i 4500",
        "001    b7",
        "100 1  ‡aČapek, Karel,‡d1890-1938",
        "245 10 ‡aKrakatit :‡bromán /‡cKarel Čapek",
        "264  1 ‡aPraha :‡bAventinum,‡c1924",
      ].join("\n"),
    ),
    iterator: new Set([ofMarcjs]).values(),
  };
  for (const [kind, data] of Object.entries(kinds)) assert.equal(render(data, { strict: true }), DISPLAY, kind);
});

test("a record that a program builds needs no leader, and its text stays text", () => {
  const title = 'Ke$ha "{dollar}" \\';
  const records = [
    new marcjs.Record().append(["245", "00", "a", title]),
    new MarcRecord().appendField({ tag: "245", ind1: "0", ind2: "0", subfields: [{ code: "a", value: title }] }),
  ];
  assert.equal(render(records, { strict: true }), `${title}\n\n${title}\n`);
});

test("many inputs are one run", () => {
  const sorted = keys(["245 00 $aChaty", BOOK, Buffer.from("245 00 $aHory")], { sort: "title", lang: "cs" });
  assert.deepEqual(sorted.map(({ id }) => id), ["3", "1", "b7"]);
  assert.ok(sorted[0].key < sorted[1].key && sorted[1].key < sorted[2].key);
});

test("no records make no text and no cards", () => {
  assert.deepEqual([render([]), keys([])], ["", []]);
  assert.throws(() => print.cards([]), InputError);
});

test("other things are refused", () => {
  for (const data of [undefined, null, 7, {}, [7], Promise.resolve("")]) assert.throws(() => render(data), TypeError);
  assert.throws(() => render(new Blob([BOOK])), /arrayBuffer/);
});

test("a lost record loses no other", () => {
  const found = [];
  const renderer = new Renderer({ onDiagnostic: (one) => found.push([one.code, one.record, one.line, one.column]) });
  assert.equal(renderer.render(ONE_LOST), "Rivers\n\nSeas\n");
  assert.equal(renderer.render(BOOK), DISPLAY);
  assert.deepEqual(found, [["syntax", 2, 4, 6]]);
});

test("a lost record is never silent", ({ mock }) => {
  const warn = mock.method(console, "warn", () => {});
  render(ONE_LOST);
  assert.match(warn.mock.calls[0].arguments[0], /record 2 \(b2\), line 4/);
});

test("an exception has the code and the place", () => {
  const isRight = (error) =>
    error instanceof InputError && error.code === "syntax" && error.diagnostics[0].column === 6;
  assert.throws(() => render("245 1? $aLakes"), isRight);
  assert.throws(() => render(ONE_LOST, { strict: true }), isRight);
});

test("wrong options are named", () => {
  const refused = (message) => ({ name: "RangeError", message });
  assert.throws(() => new Renderer({ view: "labeled" }), refused(/labelled/));
  assert.throws(() => new Renderer({ veiw: "labelled" }), refused(/`veiw`/));
  assert.throws(() => new Renderer({ profile: "[display]\nhied = []" }), refused(/line 2.*hied/));
  assert.throws(() => print.cards(BOOK, { font: new Uint8Array(9) }), refused(/font 1/));
  assert.equal(render(BOOK), DISPLAY);
});

test("displays load without the PDF writer, and all loads in 2.5 MB", () => {
  const [display, all] = ["display", "print"].map((name) => `${readFileSync(`node_modules/isbd/engines/${name}.js`)}`);
  const packed = (engine) => engine.split('"').find((text) => text.length > 100_000);
  const writesPdf = (engine) => brotliDecompressSync(Buffer.from(packed(engine), "base64")).includes("FontDescriptor");
  assert.deepEqual([writesPdf(display), writesPdf(all)], [false, true]);
  // The rest is room for the small scripts.
  assert.ok(gzipSync(all).length < 2_480_000, `${gzipSync(all).length} bytes`);
});

test("a holdings record finds its record in the item before it", () => {
  const display = render(["001 b1\n245 00 $aRivers", "004 b1\n852 ## $aMain$hRIVERS 1"], { view: "labelled", strict: true });
  assert.match(display, /RIVERS 1/);
});

test("a renderer can be freed, by name or by its symbol, and more than once", () => {
  const kept = new Renderer();
  for (const method of ["free", Symbol.dispose]) {
    const renderer = new Renderer();
    renderer[method]();
    renderer[method]();
    assert.throws(() => renderer.render(BOOK), { name: "TypeError", message: /freed/ });
  }
  assert.equal(kept.render(BOOK), DISPLAY);
});

test("equal renderers share their memory", () => {
  const before = process.memoryUsage.rss();
  const renderers = Array.from({ length: 8000 }, () => new Renderer());
  assert.ok(process.memoryUsage.rss() - before < 80e6);
  assert.equal(renderers.at(-1).render(BOOK), DISPLAY);
});

test("output that is too long for a string gets a clear error", () => {
  const profile = `[labels.en]\n"caption.title" = "${"x".repeat(4 << 20)}"`;
  const tooLong = () => render("245 00 $aRivers\n\n".repeat(140), { view: "labelled", profile });
  assert.throws(tooLong, { name: "RangeError", message: /512 MiB .* fewer records/ });
  assert.equal(render(BOOK), DISPLAY);
});
