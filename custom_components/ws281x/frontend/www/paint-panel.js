/** Paint mode's controls: the colours, the zoom, undo, and saving a look. */

import { Brush } from "./brush.js";
import { SWATCHES, offers, toRgb } from "./colors.js";
import { create, icon, iconButton } from "./dom.js";
import { createLookForm } from "./look-form.js";
import { PaintQueue } from "./paint-queue.js";
import { say } from "./text.js";
import { UndoButtons } from "./undo-buttons.js";
import { ZoomBar } from "./zoom-bar.js";

/** @import { Picture } from "./picture.js" */

const ERASER = "#000000";

export class PaintPanel {
  #picture;
  #form;
  #queue;
  #brush;
  #ask;
  #undo = new UndoButtons((direction) => this.#queue.step(direction));
  #offered = SWATCHES.colors;
  #color = ERASER;
  #swatches = this.#createSwatches();

  /**
   * @param {Picture} picture
   * @param {Perform} perform
   * @param {Ask} ask
   */
  constructor(picture, perform, ask) {
    this.#picture = picture;
    this.#ask = ask;
    this.#queue = new PaintQueue((command, fields) => this.#command(command, fields));
    const paint = (/** @type {Run[]} */ runs, /** @type {boolean} */ isNew) => {
      const { shape, columns } = picture.view;
      this.#queue.width = shape === "matrix" ? columns : 0;
      if (isNew) this.#queue.endStroke();
      for (const run of runs) this.#queue.paint(run, toRgb(this.#color));
    };
    this.#brush = new Brush(picture, paint, () => bar.refresh());
    picture.onResize.push(() => this.#brush.describe());
    const fill = iconButton("format-color-fill", say("paint.fill"), () =>
      paint([{ start: 0, stop: picture.view.pixels }], true),
    );
    const bar = new ZoomBar(
      picture,
      (shape) => say(`paint.hint.${shape}`),
      () => this.#brush.cell,
    );
    this.#form = createLookForm(
      say("looks.name"),
      ask,
      async (look) =>
        (await this.#queue.settled()) && perform("ws281x.save_look", look),
    );
    this.element = create(
      "div",
      { class: "panel", hidden: "" },
      ...bar.elements,
      this.#swatches,
      create("div", { class: "tools spread" }, ...this.#undo.elements, fill),
      this.#form.element,
    );
    this.#brush.describe();
  }

  /** @param {HassState} light Its swatches are those that it can show. */
  update(light) {
    const whites = offers(light, "color_temp") ? SWATCHES.whites : SWATCHES.levels;
    const offered = offers(light, "rgb") ? SWATCHES.colors : whites;
    if (offered === this.#offered) return;
    this.#offered = offered;
    const old = this.#swatches;
    this.#swatches = this.#createSwatches();
    old.replaceWith(this.#swatches);
  }

  /** @param {boolean} active */
  activate(active) {
    if (this.element.hidden === !active) return;
    this.element.hidden = !active;
    this.#picture.view.zoom(0, 0);
    this.#brush.activate(active);
    this.#form.dropQuestion();
    this.countSteps();
  }

  /** The steps are kept with the light, so another card or a reload can change them. */
  countSteps() {
    if (!this.element.hidden) void this.#command("paint_history", {}, true);
  }

  /** @param {KeyboardEvent} event A key pressed anywhere in the card. */
  type(event) {
    if (!this.element.hidden) this.#undo.type(event);
  }

  /**
   * @param {string} command
   * @param {object} fields
   */
  async #command(command, fields, quiet = false) {
    /** @type {StepCounts | undefined} */
    const counts = await this.#ask(command, fields, { quiet });
    if (counts) this.#undo.show(counts);
    return Boolean(counts);
  }

  #createSwatches() {
    this.#color = Object.keys(this.#offered)[0];
    /** @type {HTMLInputElement[]} */
    const radios = [];
    const custom = create("input", {
      type: "color",
      value: "#ffb060",
      "aria-label": say("color.custom"),
    });
    const customSwatch = create(
      "label",
      { class: "swatch custom", title: say("color.custom") },
      custom,
      icon("plus"),
    );
    /** @type {import("./colors.js").Swatches} */
    const offered = { ...this.#offered, [ERASER]: "color.eraser" };
    const swatches = Object.entries(offered).map(([color, key]) => {
      const label = say(key);
      const radio = create("input", {
        type: "radio",
        name: "color",
        "aria-label": label,
      });
      radio.checked = color === this.#color;
      radio.addEventListener("change", () => {
        this.#color = color;
        customSwatch.classList.remove("chosen");
      });
      radios.push(radio);
      const swatch = create("label", { class: "swatch", title: label }, radio);
      if (color === ERASER) swatch.append(icon("eraser"));
      else swatch.style.background = color;
      return swatch;
    });
    // A click chooses it too: picking the same colour again sends no input event.
    for (const type of ["click", "input"]) {
      custom.addEventListener(type, () => {
        this.#color = custom.value;
        customSwatch.style.setProperty("--custom", custom.value);
        customSwatch.classList.add("chosen");
        for (const radio of radios) radio.checked = false;
      });
    }
    const group = {
      class: "swatches",
      role: "group",
      "aria-label": say("paint.color"),
    };
    return create("div", group, ...swatches, customSwatch);
  }
}
