/** A labelled slider in the style of Home Assistant's tile features. */

import { create, icon } from "./dom.js";

// Time for the new state to reach the card after the action has returned.
const SETTLE_MS = 500;

export class Slider {
  #input;
  #readout = create("span", { class: "readout" });
  /** @type {number | null} */
  #actual = 0;
  #unit;
  #dragging = false;
  #calls = 0;

  /**
   * @param {string} label
   * @param {string} iconName
   * @param {number} lowest
   * @param {(value: number) => Promise<unknown>} onChange
   * @param {{highest?: number, step?: number, unit?: string}} scale
   */
  constructor(
    label,
    iconName,
    lowest,
    onChange,
    { highest = 100, step = 1, unit = "%" } = {},
  ) {
    this.#unit = unit;
    const input = create("input", {
      type: "range",
      min: lowest,
      max: highest,
      step,
      "aria-label": label,
    });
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

  /** @param {string} gradient Fills it, with a handle in place of the bar. */
  setTrack(gradient) {
    this.element.classList.add("track");
    this.element.style.setProperty("--track", gradient);
  }

  /** @param {number | null} value Null while it does not apply. */
  show(value) {
    this.#actual = value;
    this.#settle();
  }

  /** Show the entity's value, unless the user is in the middle of changing it. */
  #settle() {
    if (this.#dragging || this.#calls) return;
    this.#input.valueAsNumber = this.#actual ?? NaN;
    this.#draw(this.#actual);
  }

  /** @param {number | null} value */
  #draw(value) {
    // A bar grows from 0, even where the lowest value is 1.
    const lowest = this.element.classList.contains("track")
      ? Number(this.#input.min)
      : 0;
    const share = ((value ?? 0) - lowest) / (Number(this.#input.max) - lowest);
    this.element.style.setProperty("--value", `${100 * share}%`);
    this.element.classList.toggle("unset", value === null);
    this.#readout.textContent = value === null ? "" : `${value}${this.#unit}`;
  }
}
