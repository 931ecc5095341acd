// The tabs under the records, with the keys that WAI-ARIA gives to tabs.

import { all, byId } from "./dom.js";
import { announce } from "./events.js";

const tabs = all("[role=tab]");

/** @param {string} name */
export const isOnShow = (name) => !byId(`${name}-panel`).hidden;

/** @param {string} name */
export function showTab(name) {
  for (const tab of tabs) {
    const isSelected = tab.dataset.tab === name;
    tab.ariaSelected = String(isSelected);
    tab.tabIndex = isSelected ? 0 : -1;
    byId(`${tab.dataset.tab}-panel`).hidden = !isSelected;
  }
  announce("tab");
}

for (const [index, tab] of tabs.entries()) {
  tab.addEventListener("keydown", (event) => {
    const wanted = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined || event.altKey) return;
    event.preventDefault();
    tabs.at(wanted % tabs.length)?.click();
  });
}

// Buttons in the panels may lead to another panel too.
for (const button of all("[data-tab]")) {
  button.addEventListener("click", () => {
    showTab(button.dataset.tab ?? "");
    byId(`${button.dataset.tab}-tab`).focus();
  });
}
