// The page's words, in the language of the document. They come from `../words/`, by way of the template.

import { all, byId, make } from "./dom.js";

/** @type {Record<string, Record<string, string>>} */
const words = JSON.parse(byId("words").textContent);
const TRANSLATED_ATTRIBUTES = ["aria-label", "label", "placeholder", "title"];

export const language = () => document.documentElement.lang;

/** @param {number} value */
export const number = (value) => value.toLocaleString(language());

/**
 * A day in the page's language, and as the reader's region writes it.
 *
 * @param {string} day YYYY-MM-DD
 */
export function date(day) {
  const locale = navigator.languages.find((wish) => new RegExp(`^${language()}-[A-Z]{2}$`).test(wish));
  return new Date(day).toLocaleDateString(locale ?? language(), { timeZone: "UTC", dateStyle: "medium" });
}

/**
 * The words for a key with their {places} filled. An unknown key has none.
 *
 * @param {string} key
 * @param {Record<string, string | number>} values
 */
export function word(key, values = {}) {
  return (words[language()][key] ?? "").replace(/\{(\w+)\}/g, (_, name) => values[name].toLocaleString(language()));
}

/**
 * The first of some language tags, such as `cs-CZ` or `en_GB`, that the page has words for.
 *
 * @param {readonly string[]} wishes
 */
export function bestLanguage(wishes) {
  return wishes.map((wish) => wish.toLowerCase().split(/[-_]/)[0]).find((code) => Object.hasOwn(words, code)) ?? "en";
}

/** @param {string} code */
export function setLanguage(code) {
  document.documentElement.lang = code;
  for (const button of all(".languages button")) button.ariaPressed = String(button.lang === code);
  for (const element of all("[data-word]")) element.textContent = word(element.dataset.word ?? "");
  for (const name of TRANSLATED_ATTRIBUTES) {
    for (const element of all(`[data-word-${name}]`)) {
      element.setAttribute(name, word(element.getAttribute(`data-word-${name}`) ?? ""));
    }
  }
}

/**
 * A message of the engine as a sentence, with what it quotes in backticks set as code.
 *
 * @param {string} message
 */
export function sentence(message) {
  const text = message.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? make("code", {}, part) : part));
}
