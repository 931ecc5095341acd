// What the scripts use of src/lib.rs. The engines themselves are built by tools/build.js.

export interface Options {
  parameter(name: string, value: string): void;
  profile(file: Uint8Array): void;
  font(file: Uint8Array): void;
}

export interface Feed {
  nextInput(): boolean;
  fill(buffer: Uint8Array): number;
}

export interface Call {
  run(feed: Feed, mostBytes: number): Outcome;
  free(): void;
}

export interface Outcome {
  report(): string;
  refusal(): string | undefined;
  loss(): string | undefined;
  take_output(): Uint8Array<ArrayBuffer>;
  free(): void;
}

export interface Engine {
  Options: new () => Options;
  Call: new (product: string, options: Options) => Call;
  stylesheet(): string;
}

export function load(): Engine;
