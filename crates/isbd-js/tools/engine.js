// The entry from which build.js bundles each engine: the bindings, and their WebAssembly as Brotli in Base64.
//
// With the WebAssembly inside a script, no bundler and no web server needs a setting for it. The server's own
// gzip takes away again what Base64 adds, and Brotli is a sixth smaller than gzip alone would be.

/*! Holds the decoder of brotli.js: copyright Devon Govett (MIT) and Google Inc. (Apache-2.0). */

import { decompress } from "brotli/decompress";
import * as bindings from "./bindings.js";
import packed from "./packed.txt";

let isLoaded = false;

/** Starts the engine at the first call, and gives all that the crate exports. */
export function load() {
  if (!isLoaded) {
    bindings.initSync({ module: unpack() });
    isLoaded = true;
  }
  return bindings;
}

function unpack() {
  // Node's own code is several times as fast. Asked for in this way, it stays out of a browser's bundle.
  const node = globalThis.process?.getBuiltinModule;
  if (node) return node("node:zlib").brotliDecompressSync(node("node:buffer").Buffer.from(packed, "base64"));
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at += 1) bytes[at] = text.charCodeAt(at);
  return decompress(bytes);
}
