// The installed declarations take right calls and refuse wrong ones.

import { InputError, Renderer, check, render, type Diagnostic } from "isbd";
import "isbd/element";
import { cards } from "isbd/print";

export const html: string = render(new Uint8Array(), { format: "html", view: "labelled", lang: "cs" });
export const findings: Diagnostic[] = check("", { rules: "czech" });
export const report: string = check("", { format: "text" });
export const pdf = new Blob([cards([{ fields: [] }], { set: "full" })]);
export const code = (error: unknown) => error instanceof InputError && error.code;
new Renderer().free();
new Renderer()[Symbol.dispose]();
document.createElement("isbd-record").record = "";

// @ts-expect-error: there is no such view.
render("", { view: "labeled" });
// @ts-expect-error: a number is no record.
render(7);
