/** The card's options: their checks, the visual editor and the picker's first guess. */

import { lookUp, say } from "./text.js";

const SWITCHES = /** @type {const} */ ([
  "hide_brightness",
  "hide_effects",
  "hide_segments",
  "hide_paint",
]);

/**
 * @param {Hass} hass
 * @param {string} entityId
 */
export function isStripLight(hass, entityId) {
  return (
    entityId.startsWith("light.") && hass.entities[entityId]?.platform === "ws281x"
  );
}

/**
 * Return whether a light is a whole strip's: a segment's device lies beneath another.
 * @param {Hass} hass
 * @param {string} entityId
 */
export function isWholeStrip(hass, entityId) {
  return hass.devices[hass.entities[entityId]?.device_id ?? ""]?.via_device_id === null;
}

/**
 * Throw what Home Assistant should show in place of the card.
 * @param {CardConfig} config
 */
export function checkConfig(config) {
  if (typeof config.entity !== "string") throw new Error(say("card.noStrip"));
  // YAML reads a name such as 2700 as a number.
  if (!["string", "number"].includes(typeof (config.name ?? ""))) {
    throw new Error(say("card.notText", { option: "name" }));
  }
  for (const option of SWITCHES) {
    if (typeof (config[option] ?? false) !== "boolean") {
      throw new Error(say("card.notBoolean", { option }));
    }
  }
}

/**
 * @param {Hass} hass
 * @returns {CardConfig}
 */
export function stubConfig(hass) {
  const lights = Object.keys(hass.entities).filter((id) => isStripLight(hass, id));
  const lit = lights.find((id) => hass.states[id]?.state === "on");
  return { entity: lit ?? lights[0] ?? "" };
}

export function configForm() {
  return {
    schema: [
      {
        name: "entity",
        required: true,
        selector: { entity: { filter: { integration: "ws281x", domain: "light" } } },
      },
      { name: "name", selector: { text: {} } },
      ...SWITCHES.map((name) => ({ name, selector: { boolean: {} } })),
    ],
    // Home Assistant labels `entity` and `name` itself, in the user's language.
    computeLabel: (/** @type {{name: string}} */ field) =>
      lookUp(`option.${field.name}`),
  };
}
