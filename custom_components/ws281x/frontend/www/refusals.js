/** Puts what the server refused into the user's language, and the card's terms. */

import { nameOf } from "./entity-field.js";
import { filled, language, lookUp, say } from "./text.js";

/** Home Assistant's translations, by what was asked for. @type {Map<string, Promise<Record<string, string | undefined>>>} */
const fetched = new Map();

/**
 * @param {Hass} hass
 * @param {string} integration
 * @param {string} key An exception's, or else a whole path, such as a form's error has.
 */
async function templateOf(hass, integration, key) {
  const path = key.includes(".") ? key : `exceptions.${key}.message`;
  const request = { language, integration, category: path.split(".")[0] };
  const id = JSON.stringify(request);
  const resources =
    fetched.get(id) ??
    hass.connection
      .sendMessagePromise({ type: "frontend/get_translations", ...request })
      .then(
        (reply) => reply.resources,
        () => (fetched.delete(id), {}),
      );
  fetched.set(id, resources);
  return (await resources)[`component.${integration}.${path}`];
}

/**
 * @param {Hass} hass
 * @param {Refusal} refusal
 * @returns {Promise<string>}
 */
export async function explain(hass, refusal) {
  const { code, message, translation_domain: domain, translation_key: key } = refusal;
  // Only the server's errors have a word for a code.
  if (typeof code !== "string" && !key) return say("error.noConnection");
  if (code === "unauthorized") return say("error.notAllowed");
  // Without a key, the message is a schema's or a programmer's.
  if (!domain || !key)
    return say(code === "invalid_format" ? "error.invalid" : "error.unknown");
  const values = { ...refusal.translation_placeholders };
  for (const name of ["entity_id", "source"])
    values[name] &&= nameOf(hass, values[name]);
  // An action's own words name its fields, which nobody sees on the card.
  const own = domain === "ws281x" && lookUp(`refusal.${key}`, values);
  if (own) return own;
  const template = await templateOf(hass, domain, key);
  return template ? filled(template, values) : (message ?? say("error.unknown"));
}
