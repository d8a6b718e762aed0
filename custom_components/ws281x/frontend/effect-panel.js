/** The effect, and the palette, speed and intensity entities that belong to a light. */

import { changeDetector, create, icon } from "./dom.js";
import { PalettePicker } from "./palette-picker.js";
import { Slider } from "./slider.js";
import { TEXT } from "./text.js";

export const NO_EFFECT = "off";

export class EffectPanel {
  #select = create("select", { "aria-label": TEXT.effect });
  #value = create("span", { class: "value" });
  #palette;
  #sliders;
  /** The light's controls, by translation key. @type {Record<string, string>} */
  #controls = {};
  /** @type {Palettes} */
  #colors = { palettes: {}, effects: {} };
  #registryChanged = changeDetector();
  #effectsChanged = changeDetector();
  #statesChanged = changeDetector();
  #render = () => {};

  /** @param {Perform} perform */
  constructor(perform) {
    this.#select.addEventListener("change", async () => {
      if (!(await perform("light.turn_on", { effect: this.#select.value })))
        this.#render();
    });
    this.#palette = new PalettePicker(async (option) => {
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
    const face = create(
      "span",
      { class: "lines", "aria-hidden": "true" },
      create("small", {}, TEXT.effect),
      this.#value,
    );
    const menu = [icon("creation"), face, icon("menu-down"), this.#select];
    const sliders = Object.values(this.#sliders).map((slider) => slider.element);
    this.element = create(
      "div",
      { class: "panel" },
      create(
        "div",
        { class: "pair" },
        create("div", { class: "menu" }, ...menu),
        this.#palette.button,
      ),
      this.#palette.list,
      create("div", { class: "pair" }, ...sliders),
    );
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
    const listed = [...new Set([NO_EFFECT, ...(light.attributes.effect_list ?? [])])];
    const label = (/** @type {string} */ effect) =>
      effect === NO_EFFECT
        ? TEXT.noEffect
        : hass.formatEntityAttributeValue(light, "effect", effect);
    // Such as `Pixels`: it says what is showing, but cannot be chosen.
    const unlisted = listed.includes(current) ? [] : [current];
    if (this.#effectsChanged(...listed, null, ...unlisted)) {
      this.#select.replaceChildren(
        ...unlisted.map((value) =>
          create("option", { value, disabled: "" }, label(value)),
        ),
        ...listed.map((value) => create("option", { value }, label(value))),
      );
    }
    this.#select.value = current;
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
    this.#palette.update(hass, select, (option) => palettes[option] ?? own);
    for (const [key, slider] of Object.entries(this.#sliders)) {
      const number = hass.states[this.#controls[key]];
      slider.element.hidden = !number;
      slider.show(Math.round(Number(number?.state)) || 0);
    }
  }
}
