/** A button in the light's colour, which opens sliders for hue, saturation and white. */

import { gradientOf, offers, toRgb } from "./colors.js";
import { create, icon } from "./dom.js";
import { Slider } from "./slider.js";
import { say } from "./text.js";

/** @import { Drawers } from "./drawers.js" */

const [WARMEST, COOLEST] = [1500, 9000];

/**
 * Return whether rounding to RGB explains how far a colour is from a hue. White has any.
 * @param {[number, number]} color
 * @param {number} wanted
 */
function couldHaveHue([hue, saturation], wanted) {
  const degrees = Math.abs(((hue - wanted + 540) % 360) - 180);
  // Each 60 degrees have as many steps as the channels are apart.
  return degrees * 2.55 * saturation <= 60;
}

export class ColorPanel {
  button = create(
    "button",
    {
      type: "button",
      class: "menu square",
      title: say("light.colorAndWhite"),
      "aria-label": say("light.colorAndWhite"),
    },
    icon("palette"),
  );
  /** The light's, while it shows a colour. @type {[number, number] | null} */
  #color = null;
  /** The hue to go on with, which a pale colour's RGB has all but lost. */
  #keptHue = 0;
  #hue;
  #saturation;
  #white;

  /**
   * @param {Perform} perform
   * @param {Drawers} drawers
   */
  constructor(perform, drawers) {
    const set = (/** @type {object} */ data) => perform("light.turn_on", data);
    this.#hue = new Slider(
      say("light.hue"),
      "palette",
      0,
      // A hue would change nothing in a white.
      (hue) => set({ hs_color: [(this.#keptHue = hue), this.#color?.[1] || 100] }),
      { highest: 359, unit: "°" },
    );
    this.#saturation = new Slider(
      say("light.saturation"),
      "water-opacity",
      0,
      (saturation) => set({ hs_color: [this.#keptHue, saturation] }),
    );
    this.#white = new Slider(
      say("light.white"),
      "thermometer",
      WARMEST,
      (kelvin) => set({ color_temp_kelvin: kelvin }),
      { unit: " K" },
    );
    this.#hue.setTrack(
      "linear-gradient(90deg, #f66, #ff6, #6f6, #6ff, #88f, #f6f, #f66)",
    );
    const sliders = [this.#hue, this.#saturation, this.#white];
    this.element = create(
      "div",
      { class: "panel" },
      ...sliders.map((one) => one.element),
    );
    this.close = drawers.add(this.button, this.element);
  }

  /** @param {HassState} light */
  update(light) {
    const { attributes } = light;
    const { color_mode: mode, hs_color: color, color_temp_kelvin: kelvin } = attributes;
    const hasColor = offers(light, "rgb");
    this.#hue.element.hidden = this.#saturation.element.hidden = !hasColor;
    this.button.title = hasColor ? say("light.colorAndWhite") : say("light.white");
    this.button.setAttribute("aria-label", this.button.title);
    this.#offerWhites(
      attributes.min_color_temp_kelvin ?? WARMEST,
      attributes.max_color_temp_kelvin ?? COOLEST,
    );
    this.#color = mode === "rgb" && color ? color : null;
    if (this.#color && !couldHaveHue(this.#color, this.#keptHue))
      this.#keptHue = Math.round(this.#color[0]) % 360;
    this.#hue.show(this.#color && this.#keptHue);
    this.#saturation.show(this.#color && Math.round(this.#color[1]));
    this.#saturation.setTrack(
      `linear-gradient(90deg, #fff, hsl(${this.#keptHue} 100% 70%))`,
    );
    this.#white.show(kelvin ?? null);
  }

  /**
   * @param {number} warmest
   * @param {number} coolest
   */
  #offerWhites(warmest, coolest) {
    this.#white.setRange(warmest, coolest, warmest % 100 || coolest % 100 ? 10 : 100);
    const whites = [0, 0.2, 0.4, 0.6, 0.8, 1].map((share) =>
      toRgb(`${warmest + share * (coolest - warmest)}K`),
    );
    this.#white.setTrack(gradientOf(whites));
  }
}
