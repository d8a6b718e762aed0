/** The element that Home Assistant makes. Its body is built anew for each language. */

import { CardBody } from "./card-body.js";
import { checkConfig, configForm, stubConfig } from "./config.js";
import { create } from "./dom.js";
import { NARROW_STYLES } from "./narrow-styles.js";
import { PANEL_STYLES } from "./panel-styles.js";
import { STYLES } from "./styles.js";
import { loadedFor, useLanguage } from "./text.js";

export class StripCard extends HTMLElement {
  static getConfigForm = configForm;
  static getStubConfig = stubConfig;

  /** @type {Hass | undefined} */
  #hass;
  /** @type {CardConfig} */
  #config = { entity: "" };
  /** @type {CardBody | undefined} */
  #body;
  #builtFor = "";
  #onScreen = false;
  #root = this.attachShadow({ mode: "open" });
  #observer = new IntersectionObserver((entries) => {
    this.#onScreen = entries[entries.length - 1].isIntersecting;
    this.#updateSeen();
  });

  /** @param {CardConfig} config */
  setConfig(config) {
    checkConfig(config);
    this.#config = config;
    this.#update();
  }

  get hass() {
    return this.#hass;
  }

  set hass(hass) {
    this.#hass = hass;
    this.#update();
  }

  /** The height in a masonry view, in units of 50 px. */
  getCardSize() {
    const { hide_brightness: noBrightness, hide_effects: noEffects } = this.#config;
    const picture = Math.max(Math.round((this.#body?.pictureHeight ?? 0) / 50), 1);
    return 2 + picture + (noBrightness ? 0 : 1) + (noEffects ? 0 : 3);
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6, rows: "auto" };
  }

  connectedCallback() {
    this.#observer.observe(this);
    document.addEventListener("visibilitychange", this.#updateSeen);
  }

  disconnectedCallback() {
    this.#observer.disconnect();
    document.removeEventListener("visibilitychange", this.#updateSeen);
    this.#onScreen = false;
    this.#updateSeen();
  }

  #updateSeen = () => this.#body?.setSeen(this.#onScreen && !document.hidden);

  #update() {
    const hass = this.#hass;
    if (!hass) return;
    const { language } = hass.locale;
    if (language !== loadedFor)
      void useLanguage(language).then((isLoaded) => isLoaded && this.#update());
    else if (language !== this.#builtFor) {
      this.#builtFor = language;
      this.#body?.setSeen(false);
      this.#body = new CardBody(this);
      this.#root.replaceChildren(
        create("style", {}, STYLES, PANEL_STYLES, NARROW_STYLES),
        this.#body.element,
      );
      this.#updateSeen();
    }
    this.#body?.show(hass, this.#config);
  }
}
