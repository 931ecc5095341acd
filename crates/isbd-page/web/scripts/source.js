// Where the records come from: the text area, an example, or a file that was opened or dropped.

import { all, byId, on, say } from "./dom.js";
import * as editor from "./editor.js";
import { inputs, snapshot } from "./engine.js";
import { announce } from "./events.js";
import { EXAMPLES } from "./examples.js";
import { openFonts, openProfile } from "./settings.js";
import { word } from "./words.js";

/** A larger file does not go into the text area. */
const LARGEST_EDITED = 200_000;

/** Whether the records are those of the text area. */
export const isTyped = () => !byId("editor").hidden;

/**
 * Starts over with a text, or with a file that is not to be edited.
 *
 * @param {string | File} records
 */
export function load(records) {
  const isFile = records instanceof File;
  byId("editor").hidden = isFile;
  byId("file").hidden = !isFile;
  document.body.classList.toggle("has-file", isFile);
  editor.setText(isFile ? "" : records);
  say("file-name", isFile ? records.name : "");
  inputs.records = new Blob([records]);
  announce("records", { isNew: true });
}

/** @param {File} file */
async function openRecords(file) {
  const copy = await snapshot(file);
  const text = copy.size <= LARGEST_EDITED ? await copy.text() : "";
  // ISO 2709, archives and legacy encodings must reach the engine as the bytes they are.
  const isText = text.trim() !== "" && !/[^\P{Cc}\t\n\r]|\ufffd/u.test(text);
  load(isText ? text : copy);
}

/**
 * Opens each file as what its name says that it is.
 *
 * @param {File[]} files
 */
async function open(files) {
  const profiles = files.filter(({ name }) => /\.toml$/i.test(name));
  const fonts = files.filter(({ name }) => /\.[ot]t[fc]$/i.test(name));
  const [records, ...others] = files.filter((file) => !profiles.includes(file) && !fonts.includes(file));
  say("source-problem", others.length > 0 ? word("one-file", { name: records.name }) : "");
  try {
    if (profiles.length > 0) await openProfile(profiles[0]);
    if (fonts.length > 0) await openFonts(fonts);
    if (records) await openRecords(records);
  } catch {
    say("source-problem", word("unreadable-file"));
  }
}

function clear() {
  say("source-problem", "");
  load("");
  byId("record").focus();
}

on("record", "input", () => {
  inputs.records = new Blob([editor.text()]);
  announce("records", { isNew: false });
});
on("clear", "click", clear);
on("close", "click", clear);
on("open", "click", () => byId("chooser").click());
on("chooser", "change", async () => {
  const chooser = byId("chooser", HTMLInputElement);
  await open([...(chooser.files ?? [])]);
  chooser.value = "";
});
for (const button of all("[data-example]")) {
  button.addEventListener("click", () => load(EXAMPLES[button.dataset.example ?? ""]));
}

for (const type of /** @type {const} */ (["dragover", "drop"])) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    byId("drop").hidden = type === "drop";
    if (type === "drop") open([...event.dataTransfer.files]);
  });
}
on("drop", "dragleave", () => (byId("drop").hidden = true));
