/** The live picture of the strip, with its segments' names beneath. */

import { changeDetector, create, fire } from "./dom.js";
import { draw } from "./drawing.js";
import { TEXT } from "./text.js";
import { INSET, Viewport, clamp } from "./viewport.js";

export class Picture {
  canvas = create("canvas", { role: "img" });
  #labels = create("div", { class: "segments", hidden: "" });
  element = create("div", { class: "picture" }, this.canvas, this.#labels);

  view = new Viewport(1, 1);
  /** @type {number | null} */
  cursor = null;
  /** Called after the strip's length or the picture's width has changed. */
  onResize = () => {};

  /** @type {Frame | null} */
  #frame = null;
  /** @type {Segment[]} */
  #segments = [];
  /** @type {(entityId: string | null) => string} */
  #nameOf = () => "";
  #labelsChanged = changeDetector();
  #drawRequested = false;

  constructor() {
    new ResizeObserver(([{ contentRect }]) => {
      this.view.width = contentRect.width;
      // Not at once: what follows may change the layout that is being observed.
      requestAnimationFrame(() => this.onResize());
      this.redraw();
    }).observe(this.canvas);
  }

  /** @param {Frame | null} frame */
  show(frame) {
    this.#frame = frame;
    // The labels stay through a reload, so that the card keeps its height.
    this.#segments = frame?.segments ?? this.#segments;
    if (frame && frame.count !== this.view.pixels) {
      const { width } = this.view;
      this.view = Object.assign(new Viewport(frame.count, frame.cells.length / 3), {
        width,
      });
      this.onResize();
    }
    this.redraw();
  }

  /** @param {Hass} hass */
  update(hass) {
    this.#nameOf = (entityId) =>
      hass.states[entityId ?? ""]?.attributes.friendly_name ?? "";
    this.#placeLabels();
  }

  redraw() {
    if (this.#drawRequested) return;
    this.#drawRequested = true;
    requestAnimationFrame(() => {
      this.#drawRequested = false;
      draw(this.canvas, this.#frame, this.view, this.cursor);
      this.#placeLabels();
    });
  }

  #placeLabels() {
    const { view } = this;
    const segments = this.#segments;
    const names = segments.map((segment) => this.#nameOf(segment.entity_id));
    if (!this.#labelsChanged(segments, view, view.first, view.pitch, ...names)) return;

    const place = (/** @type {number} */ pixel) =>
      clamp(view.leftOfPixel(pixel), INSET, view.width - INSET);
    const labels = segments.flatMap(({ entity_id: entityId, start, count }, at) => {
      const [left, right] = [place(start), place(start + count)];
      if (!names[at] || right <= left) return [];
      const title = `${names[at]}: ${TEXT.pixels({ start, stop: start + count })}`;
      const label = create("button", { type: "button", title }, names[at]);
      Object.assign(label.style, { left: `${left}px`, width: `${right - left}px` });
      label.addEventListener("click", () =>
        fire(label, "hass-more-info", { entityId }),
      );
      return [label];
    });
    this.#labels.replaceChildren(...labels);
    this.#labels.hidden = !names.some(Boolean);
  }
}
