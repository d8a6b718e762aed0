/** Makes a palette from a few colours, or changes or deletes a saved one. */

import { gradientOf, toHex, toRgb } from "./colors.js";
import { create, iconButton } from "./dom.js";
import { NameForm } from "./name-form.js";
import { TEXT } from "./text.js";

const MAX_COLORS = 16;

export class PaletteEditor {
  /** Whites stay in kelvin until they are changed. @type {string[]} */
  #colors = [];
  #saved = "";
  #gradient = create("span", { class: "gradient" });
  #stops = create("div", { class: "stops" });
  #remove = iconButton("minus", TEXT.removeColor, () =>
    this.#setColors(this.#colors.slice(0, -1)),
  );
  #add = iconButton("plus", TEXT.addColor, () =>
    this.#setColors([...this.#colors, "#ffffff"]),
  );
  #form;

  /**
   * @param {Perform} perform
   * @param {(name: string) => boolean} isTaken
   * @param {(saved?: string) => void} onEnd
   */
  constructor(perform, isTaken, onEnd) {
    // These actions are for all strips, and take no light.
    const act = (/** @type {string} */ action, /** @type {object} */ data) =>
      perform(`ws281x.${action}`, { entity_id: undefined, ...data });
    this.#form = new NameForm(
      {
        label: TEXT.paletteName,
        action: TEXT.save,
        onSave: async (name) => {
          if (await act("save_palette", { name, colors: this.#colors })) onEnd(name);
        },
        onCancel: () => onEnd(),
        onDelete: async () => {
          if (await act("delete_palette", { name: this.#saved })) onEnd();
        },
      },
      this.#gradient,
      create("div", { class: "tools" }, this.#stops, this.#remove, this.#add),
    );
    const { input } = this.#form;
    // Saving would replace the other palette without a word.
    input.addEventListener("input", () => {
      const name = input.value.trim();
      const isOwn = name.toLowerCase() === this.#saved.toLowerCase();
      input.setCustomValidity(!isOwn && isTaken(name) ? TEXT.paletteTaken : "");
    });
    this.element = this.#form.element;
    this.element.hidden = true;
  }

  /**
   * @param {string[]} colors
   * @param {string} saved The name of the palette to change.
   */
  open(colors, saved = "") {
    this.#saved = saved;
    this.#setColors(colors.slice(0, MAX_COLORS));
    this.#form.open(saved, saved && TEXT.deletePalette(saved));
    this.#form.input.setCustomValidity("");
    this.#form.focus();
  }

  /** @param {string[]} colors */
  #setColors(colors) {
    this.#colors = colors;
    const paint = () =>
      (this.#gradient.style.backgroundImage = gradientOf(colors.map(toRgb)));
    const swatches = colors.map((color, at) => {
      const value = toHex(toRgb(color));
      const input = create("input", {
        type: "color",
        value,
        "aria-label": TEXT.nthColor(at + 1),
      });
      const swatch = create("label", { class: "swatch" }, input);
      swatch.style.background = value;
      input.addEventListener("input", () => {
        swatch.style.background = colors[at] = input.value;
        paint();
      });
      return swatch;
    });
    this.#stops.replaceChildren(...swatches);
    this.#remove.disabled = colors.length <= 1;
    this.#add.disabled = colors.length >= MAX_COLORS;
    paint();
  }
}
