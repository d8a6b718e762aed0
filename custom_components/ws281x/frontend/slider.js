/** A labelled slider from 0 to 100, in the style of Home Assistant's tile features. */

import { create, icon } from "./dom.js";

// Time for the new state to reach the card after the action has returned.
const SETTLE_MS = 500;

export class Slider {
  #input;
  #readout = create("span", { class: "readout" });
  #actual = 0;
  #dragging = false;
  #calls = 0;

  /**
   * @param {string} label
   * @param {string} iconName
   * @param {number} lowest
   * @param {(value: number) => Promise<unknown>} onChange
   */
  constructor(label, iconName, lowest, onChange) {
    const input = create("input", { type: "range", min: lowest, "aria-label": label });
    this.#input = input;
    const caption = create(
      "div",
      { class: "caption", "aria-hidden": "true" },
      icon(iconName),
      create("span", { class: "label" }, label),
      this.#readout,
    );
    this.element = create("div", { class: "slider" }, caption, input);

    input.addEventListener("pointerdown", () => (this.#dragging = true));
    for (const type of ["pointerup", "pointercancel", "blur"]) {
      input.addEventListener(type, () => {
        this.#dragging = false;
        setTimeout(() => this.#settle(), SETTLE_MS);
      });
    }
    input.addEventListener("input", () => this.#draw(input.valueAsNumber));
    input.addEventListener("change", async () => {
      this.#calls++;
      await onChange(input.valueAsNumber);
      setTimeout(() => {
        this.#calls--;
        this.#settle();
      }, SETTLE_MS);
    });
  }

  /** @param {number} value */
  show(value) {
    this.#actual = value;
    this.#settle();
  }

  /** Show the entity's value, unless the user is in the middle of changing it. */
  #settle() {
    if (this.#dragging || this.#calls) return;
    this.#input.valueAsNumber = this.#actual;
    this.#draw(this.#actual);
  }

  /** @param {number} value */
  #draw(value) {
    this.element.style.setProperty("--value", `${value}%`);
    this.#readout.textContent = `${value}%`;
  }
}
