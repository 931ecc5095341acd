// Displays, keys and checking, on the engine that has no fonts and no PDF writer.

import { displaysOn } from "./displays.js";
import { load } from "./engines/display.js";

export { InputError } from "./job.js";
export const { Renderer, render, keys, check, stylesheet } = displaysOn(load);
