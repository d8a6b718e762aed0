/** The effect, and the palette, speed and intensity entities that belong to a light. */

import { changeDetector, create, menuButton } from "./dom.js";
import { EffectGallery } from "./effect-gallery.js";
import { createMessageForm } from "./message-form.js";
import { ModifierPanel } from "./modifier-panel.js";
import { PalettePicker } from "./palette-picker.js";
import { PatternEditor } from "./pattern-editor.js";
import { Slider } from "./slider.js";
import { say } from "./text.js";

/** @import { Drawers } from "./drawers.js" */

export const NO_EFFECT = "off";
const DEFAULT_PALETTE = "default";
// The effect that shows a palette and nothing else.
const PLAIN_EFFECT = "Still Palette";
const SLIDERS = /** @type {const} */ (["speed", "intensity"]);

export class EffectPanel {
  #value = create("span", { class: "value" });
  #palette;
  #sliders;
  #pattern;
  #modifiers;
  /** The light's controls, by translation key. @type {Record<string, string>} */
  #controls = {};
  /** @type {Palettes} */
  #colors = { palettes: {}, effects: {} };
  /** @type {Record<string, string>} */
  #lists = {};
  /** The last that the light reported: an effect with its own colours hides it. */
  #lightColor = "";
  /** Unknown until the server has answered. @type {Settings | undefined} */
  #settings;
  #isOn = false;
  #isLive = false;
  #perform;
  #ask;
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
    this.message = createMessageForm(perform);
    this.#perform = perform;
    this.#ask = ask;
    this.#palette = new PalettePicker(perform, ask, drawers, async (option) => {
      await this.#choosePalette(option);
      await this.#refresh();
    });
    const setter = (/** @type {string} */ key) => (/** @type {number} */ value) =>
      perform("number.set_value", { entity_id: this.#controls[key], value });
    this.#sliders = {
      speed: new Slider(say("effects.speed"), "speedometer", 0, setter("effect_speed")),
      intensity: new Slider(
        say("effects.intensity"),
        "tune",
        0,
        setter("effect_intensity"),
      ),
    };
    const button = menuButton("creation", say("effects.effect"), this.#value);
    drawers.add(button, this.gallery.element, (open) => this.gallery.setOpen(open));
    this.#pattern = new PatternEditor(perform, ask, drawers);
    this.#modifiers = new ModifierPanel(perform, drawers, () => this.#refreshPattern());
    const sliders = Object.values(this.#sliders).map((slider) => slider.element);
    this.element = create(
      "div",
      { class: "panel" },
      create("div", { class: "pair" }, button, this.#palette.button),
      this.gallery.element,
      this.#palette.element,
      create("div", { class: "pair" }, ...sliders),
      create("div", { class: "pair" }, this.#pattern.button, this.#modifiers.button),
      this.#pattern.element,
      this.#modifiers.element,
      this.message,
    );
  }

  /** @param {boolean} live Whether the card is seen, and its strip is running. */
  setLive(live) {
    this.#isLive = live;
    this.gallery.setLive(live);
    if (live) void this.#refresh();
  }

  /**
   * Select a palette, and see to it that it shows.
   * @param {string} option
   */
  async #choosePalette(option) {
    const data = { entity_id: this.#controls.palette, option };
    if (!(await this.#perform("select.select_option", data))) return;
    /** @type {Settings | undefined} */
    const settings = await this.#ask("settings", {}, { quiet: true });
    if (!settings) return;
    if (settings.palette !== null) {
      if (!this.#isOn) await this.#perform("light.turn_on");
    } else if (option !== DEFAULT_PALETTE) {
      await this.#perform("light.turn_on", { effect: PLAIN_EFFECT });
    }
  }

  /** Ask what is in use: a light's entities do not say what its segments run. */
  async #refresh() {
    if (this.#isLive) void this.#refreshPattern();
    if (this.#isLive) this.#settings = await this.#ask("settings", {}, { quiet: true });
    this.#render();
  }

  async #refreshPattern() {
    /** @type {ShownPattern | undefined} */
    const shown = await this.#ask("pattern", {}, { quiet: true });
    if (!shown) return;
    this.#pattern.show(shown);
    this.#modifiers.show(shown.modifiers, shown.length);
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
    if (!this.#statesChanged(hass.formatEntityState, light, ...controls)) return;
    this.#isOn = light.state === "on";
    this.#showEffect(hass, light);
    void this.#refresh();
  }

  /**
   * @param {Hass} hass
   * @param {HassState} light
   */
  #showEffect(hass, light) {
    const current = light.attributes.effect ?? NO_EFFECT;
    const label = (/** @type {string} */ effect) =>
      effect === NO_EFFECT
        ? say("effects.none")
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
    const settings = this.#settings;
    const shown = settings ? (settings.palette ?? DEFAULT_PALETTE) : select?.state;
    this.#palette.update(hass, select, shown ?? "", {
      builtIn: palettes,
      lists: this.#lists,
      own,
    });
    for (const key of SLIDERS) {
      const slider = this.#sliders[key];
      const value = (this.#isOn ? settings?.[key] : null) ?? null;
      slider.element.hidden = !hass.states[this.#controls[`effect_${key}`]];
      slider.disable(value === null ? say("effects.unused") : "");
      slider.show(value);
    }
  }
}
