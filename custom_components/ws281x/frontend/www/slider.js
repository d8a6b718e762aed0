/** A labelled slider in the style of Home Assistant's tile features. */

import { create, icon } from "./dom.js";
import { watchPresses } from "./press.js";
import { say } from "./text.js";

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
   * @param {{highest?: number, step?: number, unit?: string}} scale Without a unit, it is a percentage.
   */
  constructor(
    label,
    iconName,
    lowest,
    onChange,
    { highest = 100, step = 1, unit = "" } = {},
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

    input.addEventListener("input", () => this.#draw(input.valueAsNumber));
    const send = async () => {
      this.#calls++;
      await onChange(input.valueAsNumber);
      setTimeout(() => {
        this.#calls--;
        this.#settle();
      }, SETTLE_MS);
    };
    input.addEventListener("change", send);
    this.#followPointer(send);
  }

  /**
   * The browser's own slider jumps to a finger before it knows that the page is scrolling.
   * @param {() => Promise<void>} send
   */
  #followPointer(send) {
    const [element, input] = [this.element, this.#input];
    const moveTo = (/** @type {PointerEvent} */ event) => {
      if (!this.#dragging || !event.isPrimary) return;
      const { left, width } = element.getBoundingClientRect();
      const along = (event.clientX - left) / width;
      const share = getComputedStyle(element).direction === "rtl" ? 1 - along : along;
      const [lowest, highest] = [Number(input.min), Number(input.max)];
      // The input rounds it to a step within its range.
      input.valueAsNumber = lowest + share * (highest - lowest);
      this.#draw(input.valueAsNumber);
    };
    watchPresses(element, (event) => {
      if (input.matches(":disabled")) return;
      this.#dragging = true;
      element.setPointerCapture(event.pointerId);
      input.focus({ preventScroll: true });
      moveTo(event);
    });
    // It would take the focus from the input.
    element.addEventListener("mousedown", (event) => event.preventDefault());
    element.addEventListener("pointermove", moveTo);
    element.addEventListener("pointerup", (event) => {
      if (!this.#dragging || !event.isPrimary) return;
      this.#dragging = false;
      void send();
    });
    element.addEventListener("pointercancel", () => {
      this.#dragging = false;
      this.#settle();
    });
  }

  /**
   * @param {number} lowest
   * @param {number} highest
   * @param {number} step
   */
  setRange(lowest, highest, step) {
    Object.assign(this.#input, { min: lowest, max: highest, step });
  }

  /** @param {string} gradient Fills it, with a handle in place of the bar. */
  setTrack(gradient) {
    this.element.classList.add("track");
    this.element.style.setProperty("--track", gradient);
  }

  /** @param {string} reason Why it cannot be moved, or nothing if it can. */
  disable(reason) {
    this.#input.disabled = Boolean(reason);
    this.element.title = reason;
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
    this.#readout.textContent = value === null ? "" : this.#withUnit(value);
  }

  /** @param {number} value */
  #withUnit(value) {
    return this.#unit ? `${value}${this.#unit}` : say("light.percent", { value });
  }
}
