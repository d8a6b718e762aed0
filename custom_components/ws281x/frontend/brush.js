/** Turns the pointer and the keyboard into strokes on the picture. */

import { TEXT } from "./text.js";
import { clamp } from "./viewport.js";

/** @import { Picture } from "./picture.js" */

/** @type {Record<string, number | undefined>} */
const STEPS = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

export class Brush {
  /** The cell that was last pointed at. */
  cell = 0;
  #active = false;
  /** @type {number | null} */
  #pointerId = null;
  #picture;
  #onStroke;
  #onMove;

  /**
   * @param {Picture} picture
   * @param {(run: {start: number, stop: number}) => void} onStroke
   * @param {() => void} onMove
   */
  constructor(picture, onStroke, onMove) {
    this.#picture = picture;
    this.#onStroke = onStroke;
    this.#onMove = onMove;
    const { canvas } = picture;
    canvas.addEventListener("pointerdown", (event) => this.#press(event));
    canvas.addEventListener("pointermove", (event) => this.#drag(event));
    canvas.addEventListener("lostpointercapture", () => (this.#pointerId = null));
    canvas.addEventListener("keydown", (event) => this.#type(event));
    canvas.addEventListener("focus", () => this.#moveTo(this.cell));
    canvas.addEventListener("pointerleave", () => this.#hideCursor());
    canvas.addEventListener("blur", () => this.#hideCursor());
  }

  /** @param {boolean} active */
  activate(active) {
    this.#active = active;
    this.#pointerId = null;
    this.#hideCursor();
    this.describe();
  }

  /** Tell assistive technology what the canvas is: a picture, or a position on a strip. */
  describe() {
    const { canvas, view } = this.#picture;
    this.cell = Math.min(this.cell, view.cells - 1);
    const run = view.pixelsOf(this.cell);
    const slider = {
      tabindex: 0,
      "aria-valuemin": 0,
      "aria-valuemax": view.pixels - 1,
      "aria-valuenow": run.start,
      "aria-valuetext": TEXT.pixels(run),
    };
    for (const [name, value] of Object.entries(slider)) {
      if (this.#active) canvas.setAttribute(name, String(value));
      else canvas.removeAttribute(name);
    }
    canvas.setAttribute("role", this.#active ? "slider" : "img");
    canvas.setAttribute(
      "aria-label",
      this.#active ? TEXT.paintKeys : TEXT.picture(view.pixels),
    );
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (!this.#active || event.button !== 0 || !event.isPrimary) return;
    this.#pointerId = event.pointerId;
    this.#picture.canvas.setPointerCapture(event.pointerId);
    this.#moveTo(this.#picture.view.cellAt(event.offsetX));
    this.#strokeFrom(this.cell);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (!this.#active || !event.isPrimary) return;
    const from = this.cell;
    this.#moveTo(this.#picture.view.cellAt(event.offsetX));
    if (event.pointerId === this.#pointerId && this.cell !== from)
      this.#strokeFrom(from);
  }

  /** @param {KeyboardEvent} event */
  #type(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const step = STEPS[event.key];
    const paints = event.key === " " || event.key === "Enter";
    if (!step && !paints) return;
    event.preventDefault();
    const from = this.cell;
    this.#picture.view.reveal(from + (step ?? 0));
    this.#moveTo(from + (step ?? 0));
    if (paints || event.shiftKey) this.#strokeFrom(from);
  }

  /** @param {number} from */
  #strokeFrom(from) {
    this.#onStroke(this.#picture.view.pixelsOf(from, this.cell));
  }

  /** @param {number} cell */
  #moveTo(cell) {
    const { first, shown } = this.#picture.view;
    this.cell = this.#picture.cursor = clamp(cell, first, first + shown - 1);
    this.#picture.redraw();
    this.describe();
    this.#onMove();
  }

  #hideCursor() {
    this.#picture.cursor = null;
    this.#picture.redraw();
    this.#onMove();
  }
}
