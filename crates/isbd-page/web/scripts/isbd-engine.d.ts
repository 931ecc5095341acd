// What the worker uses of the WebAssembly engine: the exports of `crates/isbd-js/src/page.rs`.

declare module "isbd-engine" {
  export function load(): {
    askPage(
      request: Uint8Array,
      progress: { report(line: string): void },
    ): { json(): string; intoFile(): Uint8Array<ArrayBuffer> };
  };
}
