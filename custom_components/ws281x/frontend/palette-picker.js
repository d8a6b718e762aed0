/** A button that shows the palette as a gradient, and opens a list of them all. */

import { changeDetector, create, icon } from "./dom.js";
import { TEXT } from "./text.js";

export class PalettePicker {
  #value = create("span", { class: "value" });
  #gradient = create("span", { class: "gradient" });
  button = create(
    "button",
    { type: "button", class: "menu", "aria-expanded": "false" },
    this.#gradient,
    create(
      "span",
      { class: "lines" },
      create("small", {}, TEXT.palette),
      " ",
      this.#value,
    ),
    icon("menu-down"),
  );
  list = create("div", {
    class: "palettes",
    role: "radiogroup",
    "aria-label": TEXT.palette,
    hidden: "",
  });
  #optionsChanged = changeDetector();
  /** @type {{option: string, radio: HTMLInputElement, gradient: HTMLElement}[]} */
  #choices = [];
  #onChange;

  /** @param {(option: string) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.button.addEventListener("click", () => this.#open(Boolean(this.list.hidden)));
    this.list.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      this.#open(false);
      this.button.focus();
    });
  }

  /**
   * @param {Hass} hass
   * @param {HassState | undefined} select The palette's entity, unless it is disabled.
   * @param {(option: string) => Rgb[]} colorsOf
   */
  update(hass, select, colorsOf) {
    this.button.hidden = !select;
    if (!select) return this.#open(false);
    const options = select.attributes.options ?? [];
    const labels = options.map((option) => hass.formatEntityState(select, option));
    if (this.#optionsChanged(...options, ...labels)) this.#fill(options, labels);

    const paint = (
      /** @type {HTMLElement} */ element,
      /** @type {string} */ option,
    ) => {
      const stops = colorsOf(option).map((rgb) => `rgb(${rgb.join(" ")})`);
      if (stops.length === 1) stops.push(stops[0]);
      element.style.backgroundImage = stops.length
        ? `linear-gradient(90deg, ${stops})`
        : "";
    };
    this.#value.textContent = hass.formatEntityState(select);
    paint(this.#gradient, select.state);
    for (const { option, radio, gradient } of this.#choices) {
      radio.checked = option === select.state;
      paint(gradient, option);
    }
  }

  /**
   * @param {string[]} options
   * @param {string[]} labels
   */
  #fill(options, labels) {
    this.#choices = options.map((option) => {
      const radio = create("input", { type: "radio", name: "palette" });
      radio.addEventListener("change", () => this.#onChange(option));
      return { option, radio, gradient: create("span", { class: "gradient" }) };
    });
    this.list.replaceChildren(
      ...this.#choices.map(({ radio, gradient }, at) =>
        create(
          "label",
          {},
          gradient,
          create("span", { class: "value" }, labels[at]),
          radio,
        ),
      ),
    );
  }

  /** @param {boolean} open */
  #open(open) {
    this.list.hidden = !open;
    this.button.setAttribute("aria-expanded", String(open));
  }
}
