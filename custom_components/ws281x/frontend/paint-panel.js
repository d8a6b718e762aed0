/** Paint mode's controls: the colours, the zoom, and saving a look. */

import { Brush } from "./brush.js";
import { create, fire, icon, iconButton } from "./dom.js";
import { PaintQueue } from "./paint-queue.js";
import { TEXT } from "./text.js";

/** @import { Picture } from "./picture.js" */

const ERASER = "#000000";

/**
 * @param {string} hex
 * @returns {Rgb}
 */
function toRgb(hex) {
  const value = parseInt(hex.slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

export class PaintPanel {
  #picture;
  #perform;
  #queue;
  #brush;
  #color = Object.keys(TEXT.colors)[0];

  #hint = create("span", { class: "hint" });
  #scroll = create("input", {
    type: "range",
    class: "scroll",
    "aria-label": TEXT.scroll,
  });
  #zoomOut = iconButton("magnify-minus-outline", TEXT.zoomOut, () => this.#zoom(1 / 2));
  #zoomIn = iconButton("magnify-plus-outline", TEXT.zoomIn, () => this.#zoom(2));
  #name = create("input", {
    type: "text",
    required: "",
    placeholder: TEXT.lookName,
    "aria-label": TEXT.lookName,
  });

  /**
   * @param {Picture} picture
   * @param {Perform} perform
   */
  constructor(picture, perform) {
    this.#picture = picture;
    this.#perform = perform;
    this.#queue = new PaintQueue(perform);
    const paint = (/** @type {{start: number, stop: number}} */ run) =>
      this.#queue.paint(run, toRgb(this.#color));
    this.#brush = new Brush(picture, paint, () => this.#refresh());
    picture.onResize = () => {
      this.#brush.describe();
      this.#refresh();
    };
    this.#scroll.addEventListener("input", () => {
      picture.view.scrollTo(this.#scroll.valueAsNumber);
      picture.redraw();
      this.#refresh();
    });
    const fill = iconButton("format-color-fill", TEXT.fill, () =>
      paint({ start: 0, stop: picture.view.pixels }),
    );
    this.element = create(
      "div",
      { class: "panel", hidden: "" },
      this.#scroll,
      create("div", { class: "tools" }, this.#hint, this.#zoomOut, this.#zoomIn, fill),
      this.#createSwatches(),
      this.#createSaveForm(),
    );
    this.#brush.describe();
  }

  /** @param {boolean} active */
  activate(active) {
    if (this.element.hidden === !active) return;
    this.element.hidden = !active;
    this.#picture.view.zoom(0, 0);
    this.#brush.activate(active);
  }

  #createSwatches() {
    /** @type {HTMLInputElement[]} */
    const radios = [];
    const custom = create("input", {
      type: "color",
      value: "#ffb060",
      "aria-label": TEXT.customColor,
    });
    const customSwatch = create(
      "label",
      { class: "swatch custom", title: TEXT.customColor },
      custom,
      icon("plus"),
    );
    const swatches = Object.entries({ ...TEXT.colors, [ERASER]: TEXT.eraser }).map(
      ([color, label]) => {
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
      },
    );
    // A click chooses it too: picking the same colour again sends no input event.
    for (const type of ["click", "input"]) {
      custom.addEventListener(type, () => {
        this.#color = custom.value;
        customSwatch.style.setProperty("--custom", custom.value);
        customSwatch.classList.add("chosen");
        for (const radio of radios) radio.checked = false;
      });
    }
    const group = { class: "swatches", role: "group", "aria-label": TEXT.color };
    return create("div", group, ...swatches, customSwatch);
  }

  #createSaveForm() {
    const save = create("button", { class: "primary" }, TEXT.saveLook);
    const form = create("form", { class: "save" }, this.#name, save);
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const name = this.#name.value.trim();
      if (!(await this.#queue.settled())) return;
      if (!(await this.#perform("ws281x.save_look", { name }))) return;
      this.#name.value = "";
      fire(form, "hass-notification", { message: TEXT.saved(name) });
    });
    return form;
  }

  /** @param {number} factor */
  #zoom(factor) {
    this.#picture.view.zoom(factor, this.#brush.cell);
    this.#picture.redraw();
    this.#refresh();
  }

  #refresh() {
    const { view, cursor } = this.#picture;
    const inView = view.pixelsOf(view.first, view.first + view.shown - 1);
    const resting = view.canZoomOut ? TEXT.pixels(inView) : TEXT.paintHint;
    this.#hint.textContent =
      cursor === null ? resting : TEXT.pixels(view.pixelsOf(cursor));
    this.#zoomIn.hidden = this.#zoomOut.hidden = !view.canZoomIn && !view.canZoomOut;
    this.#zoomIn.disabled = !view.canZoomIn;
    this.#zoomOut.disabled = this.#scroll.disabled = !view.canZoomOut;
    this.#scroll.hidden = this.#zoomIn.hidden;
    this.#scroll.max = String(view.cells - view.shown);
    this.#scroll.valueAsNumber = view.first;
    this.#scroll.style.setProperty("--thumb", `${(100 * view.shown) / view.cells}%`);
    this.#scroll.setAttribute("aria-valuetext", TEXT.pixels(inView));
  }
}
