/** The light's icon, name and state, with the segments, paint and power buttons. */

import { changeDetector, create, iconButton } from "./dom.js";
import { NO_EFFECT } from "./effect-panel.js";
import { say } from "./text.js";

export class Header {
  #icon = create("ha-state-icon");
  #name = create("span", { class: "name" });
  #state = create("span", { class: "state" });
  #changed = changeDetector();

  /** @param {Record<"onOpen" | "onSegments" | "onPaint" | "onPower", () => void>} handlers */
  constructor({ onOpen, onSegments, onPaint, onPower }) {
    const title = create(
      "button",
      { type: "button", class: "title", "aria-haspopup": "dialog" },
      create("span", { class: "badge" }, this.#icon),
      create("span", { class: "lines" }, this.#name, " ", this.#state),
    );
    title.addEventListener("click", onOpen);
    this.segments = iconButton("content-cut", say("segments.edit"), onSegments);
    this.paint = iconButton("brush", say("paint.title"), onPaint);
    this.power = iconButton("power", say("light.power"), onPower);
    this.element = create(
      "div",
      { class: "header" },
      title,
      this.segments,
      this.paint,
      this.power,
    );
  }

  /**
   * @param {Hass} hass
   * @param {HassState} light
   * @param {string | undefined} name In place of the light's own.
   */
  update(hass, light, name) {
    if (!this.#changed(hass.formatEntityState, light, name)) return;
    const { friendly_name: ownName, effect } = light.attributes;
    const on = light.state === "on";
    const state = [
      on
        ? hass.formatEntityAttributeValue(light, "brightness")
        : hass.formatEntityState(light),
    ];
    if (on && effect && effect !== NO_EFFECT) {
      state.push(hass.formatEntityAttributeValue(light, "effect"));
    }
    Object.assign(this.#icon, { hass, stateObj: light });
    this.#name.textContent = name || ownName || light.entity_id;
    this.#state.textContent = state.join(" · ");
    this.power.setAttribute("aria-pressed", String(on));
  }
}
