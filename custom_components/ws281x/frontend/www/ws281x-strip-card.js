/** The module that Home Assistant loads: it defines the card and lists it in the picker. */

import { isStripLight } from "./config.js";
import { say, useLanguage } from "./text.js";

const TAG = "ws281x-strip-card";

// The picker names the card even where there is none yet to be told the language.
const followLanguage = () =>
  useLanguage(document.querySelector("home-assistant")?.hass?.locale.language ?? "en");

// This module races Home Assistant's own, which replaces `customElements` and
// `HTMLElement` with a polyfill's. A class made before that is never found.
await customElements.whenDefined("home-assistant");
const { StripCard } = await import("./card.js");
new MutationObserver(followLanguage).observe(document.documentElement, {
  attributeFilter: ["lang"],
});
await followLanguage();

// After an update, a page that stayed open is sent the new version as well.
if (!customElements.get(TAG)) {
  customElements.define(TAG, StripCard);
  (window.customCards ??= []).push({
    type: TAG,
    get name() {
      return say("card.name");
    },
    get description() {
      return say("card.description");
    },
    preview: true,
    /** @type {(hass: Hass, entity: string) => object | null} */
    getEntitySuggestion: (hass, entity) =>
      isStripLight(hass, entity) ? { config: { type: `custom:${TAG}`, entity } } : null,
  });
}
