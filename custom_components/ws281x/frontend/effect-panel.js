/** The effect, and the palette, speed and intensity entities that belong to a light. */

import { changeDetector, create, icon } from "./dom.js";
import { EffectGallery } from "./effect-gallery.js";
import { PalettePicker } from "./palette-picker.js";
import { Slider } from "./slider.js";
import { TEXT } from "./text.js";

/** @import { Drawers } from "./drawers.js" */

export const NO_EFFECT = "off";

export class EffectPanel {
  #value = create("span", { class: "value" });
  #palette;
  #sliders;
  /** The light's controls, by translation key. @type {Record<string, string>} */
  #controls = {};
  /** @type {Palettes} */
  #colors = { palettes: {}, effects: {} };
  /** @type {Record<string, string>} */
  #lists = {};
  /** The last that the light reported: an effect with its own colours hides it. */
  #lightColor = "";
  #registryChanged = changeDetector();
  #statesChanged = changeDetector();
  #render = () => {};

  /**
   * @param {Perform} perform
   * @param {Ask} ask
   * @param {Drawers} drawers
   */
  constructor(perform, ask, drawers) {
    this.gallery = new EffectGallery(perform, ask);
    this.#palette = new PalettePicker(perform, drawers, async (option) => {
      const data = { entity_id: this.#controls.palette, option };
      if (!(await perform("select.select_option", data))) this.#render();
    });
    const setter = (/** @type {string} */ key) => (/** @type {number} */ value) =>
      perform("number.set_value", { entity_id: this.#controls[key], value });
    this.#sliders = {
      effect_speed: new Slider(TEXT.speed, "speedometer", 0, setter("effect_speed")),
      effect_intensity: new Slider(
        TEXT.intensity,
        "tune",
        0,
        setter("effect_intensity"),
      ),
    };
    const button = create(
      "button",
      { type: "button", class: "menu" },
      icon("creation"),
      create(
        "span",
        { class: "lines" },
        create("small", {}, TEXT.effect),
        " ",
        this.#value,
      ),
      icon("menu-down"),
    );
    drawers.add(button, this.gallery.element, (open) => this.gallery.setOpen(open));
    const sliders = Object.values(this.#sliders).map((slider) => slider.element);
    this.element = create(
      "div",
      { class: "panel" },
      create("div", { class: "pair" }, button, this.#palette.button),
      this.gallery.element,
      this.#palette.element,
      create("div", { class: "pair" }, ...sliders),
    );
  }

  /** @param {Record<string, string>} lists Of saved palettes, and a followed picture. */
  showLists(lists) {
    if (lists === this.#lists) return;
    this.#lists = lists;
    this.#render();
  }

  /** @param {HassConnection} connection */
  async loadPalettes(connection) {
    try {
      this.#colors = await connection.sendMessagePromise({ type: "ws281x/palettes" });
    } catch {
      // The connection was lost. The card asks again when its frames come back.
      return;
    }
    this.#render();
  }

  /**
   * @param {Hass} hass
   * @param {HassState} light
   */
  update(hass, light) {
    if (this.#registryChanged(hass.entities, light.entity_id)) {
      const device = hass.entities[light.entity_id]?.device_id;
      this.#controls = Object.fromEntries(
        Object.values(hass.entities)
          .filter(
            (entity) => entity.platform === "ws281x" && entity.device_id === device,
          )
          .map((entity) => [entity.translation_key, entity.entity_id]),
      );
    }
    this.#render = () => {
      this.#showEffect(hass, light);
      this.#showControls(hass, light);
    };
    const controls = Object.values(this.#controls).map((id) => hass.states[id]);
    if (this.#statesChanged(hass.formatEntityState, light, ...controls)) this.#render();
  }

  /**
   * @param {Hass} hass
   * @param {HassState} light
   */
  #showEffect(hass, light) {
    const current = light.attributes.effect ?? NO_EFFECT;
    const label = (/** @type {string} */ effect) =>
      effect === NO_EFFECT
        ? TEXT.noEffect
        : hass.formatEntityAttributeValue(light, "effect", effect);
    const palette = hass.states[this.#controls.palette]?.state ?? "";
    this.#lightColor = light.attributes.rgb_color?.join() ?? this.#lightColor;
    const colors = [this.#lightColor, palette, this.#lists[palette]].join();
    this.gallery.update(light, current, label, colors);
    this.#value.textContent = label(current);
  }

  /**
   * @param {Hass} hass
   * @param {HassState} light
   */
  #showControls(hass, light) {
    const { palettes, effects } = this.#colors;
    const { effect, rgb_color: color } = light.attributes;
    const own = palettes[effects[effect ?? ""] ?? ""] ?? (color ? [color] : []);
    const select = hass.states[this.#controls.palette];
    this.#palette.update(hass, select, { builtIn: palettes, lists: this.#lists, own });
    for (const [key, slider] of Object.entries(this.#sliders)) {
      const number = hass.states[this.#controls[key]];
      slider.element.hidden = !number;
      slider.show(Math.round(Number(number?.state)) || 0);
    }
  }
}
