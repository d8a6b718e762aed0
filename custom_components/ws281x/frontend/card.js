/** The card itself: it joins the parts, and keeps a subscription only while it is seen. */

import { checkConfig, configForm, isStripLight, stubConfig } from "./config.js";
import { changeDetector, create, fire, icon } from "./dom.js";
import { EffectPanel } from "./effect-panel.js";
import { FrameFeed } from "./feed.js";
import { Header } from "./header.js";
import { PaintPanel } from "./paint-panel.js";
import { Picture } from "./picture.js";
import { Slider } from "./slider.js";
import { STYLES } from "./styles.js";
import { TEXT } from "./text.js";

/**
 * Return the colour for a light's icon and slider, which must show on white and on black.
 * @param {HassState} light
 */
function accentOf({ state, attributes: { rgb_color: rgb } }) {
  if (state !== "on") return "var(--state-inactive-color)";
  const pale = !rgb || Math.max(...rgb) - Math.min(...rgb) < 80;
  return pale ? "var(--state-light-active-color)" : `rgb(${rgb.join(" ")})`;
}

export class StripCard extends HTMLElement {
  static getConfigForm = configForm;
  static getStubConfig = stubConfig;

  /** @type {Hass | undefined} */
  #hass;
  /** @type {CardConfig} */
  #config = { entity: "" };
  /** @type {FrameFeed | undefined} */
  #feed;
  #feedChanged = changeDetector();
  #onScreen = false;
  #live = false;
  #painting = false;

  /** @type {Perform} */
  #perform = async (action, data) => {
    const [domain, name] = action.split(".");
    try {
      await this.#hass?.callService(domain, name, {
        entity_id: this.#config.entity,
        ...data,
      });
      return true;
    } catch {
      // Home Assistant has shown the translated error.
      return false;
    }
  };

  #header = new Header({
    onOpen: () => fire(this, "hass-more-info", { entityId: this.#config.entity }),
    onPower: () => this.#perform("light.toggle"),
    onPaint: () => {
      this.#painting = !this.#painting;
      this.#update();
    },
  });
  #picture = new Picture();
  #brightness = new Slider(TEXT.brightness, "brightness-6", 1, (percent) =>
    this.#perform("light.turn_on", { brightness_pct: percent }),
  );
  #effects = new EffectPanel(this.#perform);
  #paint = new PaintPanel(this.#picture, this.#perform);
  #controls = create(
    "fieldset",
    {},
    this.#paint.element,
    this.#brightness.element,
    this.#effects.element,
  );
  #body = create(
    "div",
    { class: "body" },
    this.#header.element,
    this.#picture.element,
    this.#controls,
  );
  #problemText = create("span");
  #problem = create(
    "div",
    { class: "problem", role: "alert" },
    icon("alert-outline"),
    this.#problemText,
  );
  #card = create("ha-card", { hidden: "" }, this.#problem, this.#body);

  #observer = new IntersectionObserver((entries) => {
    this.#onScreen = entries[entries.length - 1].isIntersecting;
    this.#updateFeed();
  });

  constructor() {
    super();
    this.attachShadow({ mode: "open" }).append(create("style", {}, STYLES), this.#card);
  }

  /** @param {CardConfig} config */
  setConfig(config) {
    checkConfig(config);
    if (config.entity !== this.#config.entity) {
      this.#painting = false;
      this.#picture.show(null);
    }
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
    return (
      3 + (this.#config.hide_brightness ? 0 : 1) + (this.#config.hide_effects ? 0 : 2)
    );
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6, rows: "auto" };
  }

  connectedCallback() {
    this.#observer.observe(this);
    document.addEventListener("visibilitychange", this.#updateFeed);
  }

  disconnectedCallback() {
    this.#observer.disconnect();
    document.removeEventListener("visibilitychange", this.#updateFeed);
    this.#onScreen = false;
    this.#updateFeed();
  }

  /** @param {Hass} hass */
  #findProblem(hass) {
    const { entity } = this.#config;
    if (!entity) return TEXT.noStrip;
    if (!hass.states[entity]) {
      return hass.config.state === "NOT_RUNNING" ? TEXT.starting : TEXT.missing(entity);
    }
    return isStripLight(hass, entity) ? "" : TEXT.foreign(entity);
  }

  #update() {
    const hass = this.#hass;
    if (!hass) return;
    const config = this.#config;
    const problem = this.#findProblem(hass);
    if (problem !== this.#problemText.textContent)
      this.#problemText.textContent = problem;
    this.#problem.hidden = !problem;
    this.#body.hidden = Boolean(problem);
    this.#card.hidden = false;
    this.#updateFeed();
    const light = hass.states[config.entity];
    if (problem || !light) return;

    const unavailable = light.state === "unavailable";
    const painting = this.#painting && !unavailable && !config.hide_paint;
    const { paint, power } = this.#header;
    this.#card.style.setProperty("--light-color", accentOf(light));
    this.#card.style.colorScheme = hass.themes.darkMode ? "dark" : "light";
    this.#card.classList.toggle("unavailable", unavailable);
    this.#controls.disabled = paint.disabled = power.disabled = unavailable;
    paint.hidden = Boolean(config.hide_paint);
    paint.setAttribute("aria-pressed", String(painting));
    this.#paint.activate(painting);
    this.#brightness.element.hidden = Boolean(config.hide_brightness);
    this.#effects.element.hidden = painting || Boolean(config.hide_effects);

    this.#header.update(hass, light, config.name);
    this.#picture.update(hass);
    this.#effects.update(hass, light);
    const { brightness } = light.attributes;
    this.#brightness.show(brightness ? Math.max(Math.round(brightness / 2.55), 1) : 0);
  }

  #updateFeed = () => {
    const hass = this.#hass;
    const wanted =
      hass && this.#onScreen && !document.hidden && !this.#findProblem(hass);
    const connection = wanted ? hass.connection : undefined;
    if (!this.#feedChanged(connection, this.#config.entity)) return;
    this.#feed?.close();
    this.#live = false;
    this.#feed =
      connection &&
      new FrameFeed(connection, this.#config.entity, (frame) => {
        // A frame shows that the integration has loaded, and so has this command.
        if (frame && !this.#live) void this.#effects.loadPalettes(connection);
        this.#live = Boolean(frame);
        this.#picture.show(frame);
      });
  };
}
