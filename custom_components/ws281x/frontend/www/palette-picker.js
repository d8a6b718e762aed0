/** A button that shows the palette as a gradient, and opens a list of them all. */

import { gradientOf, listedColors, toHex, toRgb } from "./colors.js";
import { changeDetector, create, icon, textButton } from "./dom.js";
import { PaletteEditor } from "./palette-editor.js";
import { say } from "./text.js";

/** @import { Drawers } from "./drawers.js" */

const FIRST_COLORS = ["#ff4000", "#ff00a0", "#0060ff"];

export class PalettePicker {
  #value = create("span", { class: "value" });
  #gradient = create("span", { class: "gradient" });
  button = create(
    "button",
    { type: "button", class: "menu" },
    this.#gradient,
    create(
      "span",
      { class: "lines" },
      create("small", {}, say("palettes.palette")),
      " ",
      this.#value,
    ),
    icon("menu-down"),
  );
  #list = create("div", {
    class: "palettes",
    role: "radiogroup",
    "aria-label": say("palettes.palette"),
  });
  #edit = textButton(say("palettes.edit"), () => this.#openEditor(this.#chosen));
  #new = textButton(say("palettes.new"), () => this.#openEditor(""));
  #actions = create("div", { class: "actions" }, this.#edit, this.#new);
  #editor;
  #close;
  #optionsChanged = changeDetector();
  /** @type {{option: string, label: string, radio: HTMLInputElement, gradient: HTMLElement}[]} */
  #choices = [];
  #chosen = "";
  /** The chosen palette's colours, or else the effect's. @type {string[] | undefined} */
  #colors;
  #onChange;

  /**
   * @param {Perform} perform
   * @param {Ask} ask
   * @param {Drawers} drawers
   * @param {(option: string) => void} onChange
   */
  constructor(perform, ask, drawers, onChange) {
    this.#onChange = onChange;
    this.#editor = new PaletteEditor(perform, ask, (added) => {
      this.#showEditor(false);
      this.#new.focus();
      if (added) onChange(added);
    });
    this.element = create(
      "div",
      { class: "panel" },
      this.#list,
      this.#actions,
      this.#editor.element,
    );
    this.#close = drawers.add(this.button, this.element, () => this.#showEditor(false));
  }

  /**
   * @param {Hass} hass
   * @param {HassState | undefined} select The palette's entity, unless it is disabled.
   * @param {string} shown The palette in force, which may be a segment's or the strip's.
   * @param {object} known
   * @param {Palettes["palettes"]} known.builtIn
   * @param {Record<string, string>} known.lists Of saved palettes, and a followed picture.
   * @param {Rgb[]} known.own The effect's colours, or the light's.
   */
  update(hass, select, shown, { builtIn, lists, own }) {
    this.button.hidden = !select;
    if (!select) return this.#close();
    const isSaved = (/** @type {string} */ option) =>
      Object.hasOwn(lists, option) && !Object.hasOwn(hass.states, option);
    const colorsOf = (/** @type {string} */ option) =>
      Object.hasOwn(builtIn, option)
        ? builtIn[option]?.map(toHex)
        : listedColors(Object.hasOwn(lists, option) ? lists[option] : option);
    const labelOf = (/** @type {string} */ option) => {
      if (isSaved(option)) return option;
      if (listedColors(option)) return say("palettes.ownColors");
      return (
        hass.states[option]?.attributes?.friendly_name ??
        hass.formatEntityState(select, option)
      );
    };
    const options = select.attributes.options ?? [];
    const labels = options.map(labelOf);
    if (this.#optionsChanged(...options, ...labels)) this.#fill(options, labels);

    const gradientFor = (/** @type {string} */ option) =>
      gradientOf(colorsOf(option)?.map(toRgb) ?? own);
    this.#chosen = shown;
    this.#colors = colorsOf(shown) ?? (own.length > 1 ? own.map(toHex) : undefined);
    this.#edit.hidden = !isSaved(shown);
    this.#value.textContent = labelOf(shown);
    this.#gradient.style.backgroundImage = gradientFor(shown);
    for (const { option, radio, gradient } of this.#choices) {
      radio.checked = option === shown;
      gradient.style.backgroundImage = gradientFor(option);
    }
  }

  /**
   * @param {string[]} options
   * @param {string[]} labels
   */
  #fill(options, labels) {
    const focused = this.#choices.find(({ radio }) => radio.matches(":focus"))?.option;
    this.#choices = options.map((option, at) => {
      const radio = create("input", { type: "radio", name: "palette" });
      radio.addEventListener("change", () => this.#onChange(option));
      // The chosen one sends no change, but the light may be off or its segments differ.
      radio.addEventListener("click", () => {
        if (option === this.#chosen) this.#onChange(option);
      });
      return {
        option,
        label: labels[at],
        radio,
        gradient: create("span", { class: "gradient" }),
      };
    });
    this.#list.replaceChildren(
      ...this.#choices.map(({ label, radio, gradient }) =>
        create(
          "label",
          { title: label },
          gradient,
          create("span", { class: "value" }, label),
          radio,
        ),
      ),
    );
    this.#choices.find(({ option }) => option === focused)?.radio.focus();
  }

  /** @param {string} saved */
  #openEditor(saved) {
    this.#showEditor(true);
    this.#editor.open(this.#colors ?? FIRST_COLORS, saved);
  }

  /** @param {boolean} shown */
  #showEditor(shown) {
    this.#editor.element.hidden = !shown;
    this.#list.hidden = this.#actions.hidden = shown;
  }
}
