/** Makes a palette from a few colours, or changes or deletes a saved one. */

import { gradientOf, toHex, toRgb } from "./colors.js";
import { create, iconButton } from "./dom.js";
import { enable } from "./focus.js";
import { NameForm } from "./name-form.js";
import { say } from "./text.js";

const MAX_COLORS = 16;

export class PaletteEditor {
  /** Whites stay in kelvin until they are changed. @type {string[]} */
  #colors = [];
  #saved = "";
  #gradient = create("span", { class: "gradient" });
  #stops = create("div", { class: "stops" });
  #remove = iconButton("minus", say("palettes.removeColor"), () =>
    this.#setColors(this.#colors.slice(0, -1)),
  );
  #add = iconButton("plus", say("palettes.addColor"), () =>
    this.#setColors([...this.#colors, "#ffffff"]),
  );
  #form;

  /**
   * @param {Perform} perform
   * @param {Ask} ask
   * @param {(added?: string) => void} onEnd Given the name of a new palette.
   */
  constructor(perform, ask, onEnd) {
    // Palettes are for all strips, so nothing here names a light.
    const act = (/** @type {string} */ action, /** @type {object} */ data) =>
      perform(`ws281x.${action}`, { entity_id: undefined, ...data });
    /** @type {(name: string) => Promise<{name: string | null} | undefined>} */
    const find = (name) => ask("find_palette", { entity_id: undefined, name });
    const save = async (/** @type {string} */ name) => {
      // The server has the last word on its spelling.
      if (await act("save_palette", { name, colors: this.#colors }))
        onEnd((await find(name))?.name ?? undefined);
    };
    const add = async (/** @type {string} */ name) => {
      const found = await find(name);
      if (!found) return;
      const taken = found.name;
      if (taken)
        this.#form.confirm(
          say("palettes.replace", { name: taken }),
          say("form.replace"),
          () => save(taken),
        );
      else await save(name);
    };
    const edit = async (/** @type {string} */ name) => {
      const fields = { name: this.#saved, new_name: name, colors: this.#colors };
      if (await ask("edit_palette", { entity_id: undefined, ...fields })) onEnd();
    };
    this.#form = new NameForm(
      {
        label: say("palettes.name"),
        action: say("form.save"),
        onSave: (name) => (this.#saved ? edit(name) : add(name)),
        onCancel: () => onEnd(),
        onDelete: async () => {
          if (await act("delete_palette", { name: this.#saved })) onEnd();
        },
      },
      this.#gradient,
      create("div", { class: "tools" }, this.#stops, this.#remove, this.#add),
    );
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
    this.#form.open(saved, saved && say("palettes.delete", { name: saved }));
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
        "aria-label": say("palettes.nthColor", { number: at + 1 }),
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
    enable(this.#remove, colors.length > 1);
    enable(this.#add, colors.length < MAX_COLORS);
    paint();
  }
}
