/** What the card says, in the user's language. The words are in `translations/`. */

/** @typedef {keyof typeof import("./translations/en.json")} Key */
/** @typedef {Record<string, string | number>} Values */

/** @type {Record<string, string | Record<string, string> | undefined>} */
let words = {};
let wanted = "";
let loading = Promise.resolve(false);
/** The user's language, once its words have come. */
export let loadedFor = "";
/** The language of those words: `de` for `de-CH`, and `en` if there are no others. */
export let language = "en";

/**
 * Load a language. Return false if that failed, or another was asked for meanwhile.
 * @param {string} code
 */
export function useLanguage(code) {
  if (code !== wanted) loading = load((wanted = code));
  return loading;
}

/** @param {string} code */
async function load(code) {
  try {
    const reply = await fetch(new URL(`translations/${code}.json`, import.meta.url));
    const found = await reply.json();
    if (code !== wanted) return false;
    ({ words, language } = found);
    loadedFor = code;
    return true;
  } catch {
    // The next call tries again.
    if (code === wanted) wanted = "";
    return false;
  }
}

/** @type {(template: string, values: Values) => string} */
export const filled = (template, values) =>
  template.replace(/\{(\w+)\}/g, (all, name) => String(values[name] ?? all));

/**
 * Return the words for a key that the server chose, if there are any.
 * @param {string} key
 * @param {Values} values `count` chooses among plural forms.
 */
export function lookUp(key, values = {}) {
  const found = words[key];
  if (typeof found !== "object") return found && filled(found, values);
  const form = new Intl.PluralRules(language).select(Number(values.count));
  return filled(found[form] ?? found.other, values);
}

/** @type {(key: Key, values?: Values) => string} */
export const say = (key, values) => lookUp(key, values) ?? key;
