// The language, the profile, the further fonts, and the way that records are read.

import { all, byId, make, on, say } from "./dom.js";
import { ask, explain, inputs, snapshot } from "./engine.js";
import { announce } from "./events.js";
import { setStocks } from "./options.js";
import { showTab } from "./tabs.js";
import { language, setLanguage, word } from "./words.js";

/** @typedef {Partial<Pick<typeof inputs, "profile" | "fonts">>} Files */

/** @param {string} id */
const chosen = (id) => byId(id, HTMLSelectElement).value;

/**
 * Takes over the controls' values and some files, unless the engine refuses them.
 *
 * @param {Files} files
 * @param {string} name What to call the files in a refusal.
 */
export async function apply(files = {}, name = "") {
  const settings = {
    lang: chosen("output-language") || language(),
    profile: chosen("profile"),
    style: chosen("style"),
    encoding: chosen("encoding"),
    blank: byId("blank", HTMLInputElement).checked ? "_" : "",
  };
  inputs.settings = Object.fromEntries(Object.entries(settings).filter(([, value]) => value));
  try {
    const { answer } = await ask("settings", {}, { about: { ...files, records: new Blob() } });
    Object.assign(inputs, files);
    setStocks(answer);
    say("profile-note", answer.hasLostStaff ? word("staff-refused") : answer.isStaff ? word("staff") : "");
    say("settings-problem", "");
  } catch (failure) {
    byId("settings-problem").replaceChildren(name && `${word("not-opened", { name })} `, ...explain(failure));
    if (name) return showTab("settings");
  }
  listFiles();
  announce("settings");
}

/** @param {File} file */
export const openProfile = async (file) => apply({ profile: await snapshot(file) }, file.name);

/** @param {File[]} files */
export async function openFonts(files) {
  for (const file of files) {
    const others = inputs.fonts.filter(({ name }) => name !== file.name);
    await apply({ fonts: [...others, await snapshot(file)] }, file.name);
  }
}

function listFiles() {
  const { profile, fonts } = inputs;
  byId("profile", HTMLSelectElement).disabled = profile !== null;
  byId("profiles").replaceChildren(...(profile ? [chip(profile, "open-profile", { profile: null })] : []));
  const without = (/** @type {File} */ font) => ({ fonts: fonts.filter((other) => other !== font) });
  byId("fonts").replaceChildren(...fonts.map((font) => chip(font, "open-font", without(font))));
  say("settings-count", String(fonts.length + (profile ? 1 : 0) || ""));
}

/**
 * An opened file, with a button that closes it.
 *
 * @param {File} file
 * @param {string} opener The id of the button that takes the focus afterwards.
 * @param {Files} without
 */
function chip({ name }, opener, without) {
  const onclick = () => apply(without).then(() => byId(opener).focus());
  const ariaLabel = word("close-named", { name });
  return make("li", {}, name, make("button", { type: "button", className: "quiet", ariaLabel, onclick }, "×"));
}

/**
 * @param {string} kind
 * @param {(files: File[]) => Promise<void>} open
 */
function offer(kind, open) {
  const chooser = byId(`${kind}-chooser`, HTMLInputElement);
  for (const button of all(`[data-opens=${kind}]`)) button.addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const files = [...(chooser.files ?? [])];
    if (files.length > 0) await open(files).catch(() => say("settings-problem", word("unreadable-file")));
    chooser.value = "";
  });
}

offer("profile", ([file]) => openProfile(file));
offer("font", openFonts);
for (const id of ["output-language", "profile", "style", "encoding", "blank"]) on(id, "change", () => apply());

for (const button of all(".languages button")) {
  button.addEventListener("click", () => {
    setLanguage(button.lang);
    history.replaceState(null, "", `?lang=${button.lang}`);
    apply();
  });
}
