/** Turns the pointer and the keyboard into strokes on the picture. */

import { pointOf } from "./dom.js";
import { watchPresses } from "./press.js";
import { say } from "./text.js";

/** @import { Picture } from "./picture.js" */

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
   * @param {(runs: Run[], isNew: boolean) => void} onStroke
   * @param {() => void} onMove
   */
  constructor(picture, onStroke, onMove) {
    this.#picture = picture;
    this.#onStroke = onStroke;
    this.#onMove = onMove;
    const { canvas } = picture;
    watchPresses(canvas, (event, point) => this.#press(event, point));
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
    const [run] = view.runsOf(this.cell, this.cell);
    const slider = {
      tabindex: 0,
      "aria-valuemin": 0,
      "aria-valuemax": view.pixels - 1,
      "aria-valuenow": run.start,
      "aria-valuetext": view.describe(this.cell),
    };
    for (const [name, value] of Object.entries(slider)) {
      if (this.#active) canvas.setAttribute(name, String(value));
      else canvas.removeAttribute(name);
    }
    canvas.setAttribute("role", this.#active ? "slider" : "img");
    canvas.setAttribute(
      "aria-label",
      this.#active ? say("paint.keys") : say("picture.label", { count: view.pixels }),
    );
  }

  /**
   * @param {PointerEvent} event
   * @param {Point} point
   */
  #press(event, point) {
    if (!this.#active) return;
    this.#pointerId = event.pointerId;
    this.#picture.canvas.setPointerCapture(event.pointerId);
    this.#moveTo(this.#picture.view.cellAt(point));
    this.#strokeFrom(this.cell, true);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (!this.#active || !event.isPrimary) return;
    const from = this.cell;
    this.#moveTo(this.#picture.view.cellAt(pointOf(event)));
    if (event.pointerId === this.#pointerId && this.cell !== from)
      this.#strokeFrom(from, false);
  }

  /** @param {KeyboardEvent} event */
  #type(event) {
    if (!this.#active || event.altKey || event.ctrlKey || event.metaKey) return;
    const { view } = this.#picture;
    const next = view.step(this.cell, event.key);
    const paints = event.key === " " || event.key === "Enter";
    if (next === undefined && !paints) return;
    event.preventDefault();
    const from = this.cell;
    view.reveal(next ?? from);
    this.#moveTo(next ?? from);
    if (paints || event.shiftKey) this.#strokeFrom(from, !event.repeat);
  }

  /**
   * @param {number} from
   * @param {boolean} isNew False while the pointer or the key is still held.
   */
  #strokeFrom(from, isNew) {
    this.#onStroke(this.#picture.view.runsOf(from, this.cell), isNew);
  }

  /** @param {number} cell */
  #moveTo(cell) {
    this.cell = this.#picture.cursor = this.#picture.view.nearestInView(cell);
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
