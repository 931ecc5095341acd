// The page's words, in the language of the document.

const words = await (await fetch("page/words.json")).json();
const TRANSLATED_ATTRIBUTES = ["aria-label", "placeholder", "title"];

export const language = () => document.documentElement.lang;

/** The words for a key with their {places} filled, or undefined where this language has none. */
export function word(key, values = {}) {
  return words[language()][key]?.replace(/\{(\w+)\}/g, (_, name) => values[name].toLocaleString(language()));
}

export function setLanguage(code) {
  document.documentElement.lang = code;
  for (const element of document.querySelectorAll("[data-word]")) element.textContent = word(element.dataset.word);
  for (const name of TRANSLATED_ATTRIBUTES) {
    for (const element of document.querySelectorAll(`[data-word-${name}]`)) {
      element.setAttribute(name, word(element.getAttribute(`data-word-${name}`)));
    }
  }
}

/** Makes an element. Strings among its children become text, never markup. */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const byId = (id) => document.getElementById(id);

/** Sets the "2 of 5" of records or cards. Its buttons are never `disabled`, which would drop the focus. */
export function setPager(name, key, position, count) {
  byId(`${name}-pager`).hidden = count < 2;
  byId(`${name}-position`).textContent = word(key, { n: position, of: count });
  byId(`previous-${name}`).ariaDisabled = position <= 1;
  byId(`next-${name}`).ariaDisabled = position >= count;
}
