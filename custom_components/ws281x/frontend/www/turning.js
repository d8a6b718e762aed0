/** Turns a picture of points: by dragging, and by buttons while a drag has other work. */

import { create, iconButton, pointOf } from "./dom.js";
import { PointsView } from "./points-view.js";
import { watchPresses } from "./press.js";
import { say } from "./text.js";

/** @import { Picture } from "./picture.js" */

const RADIANS_A_PIXEL = 1 / 80;
const STEP = Math.PI / 6;
// The canvas while it is painted on, or pixels are picked on it.
const BUSY = '[role="slider"], .dividing, .picking';

export class Turning {
  #picture;
  /** @type {Point | null} */
  #held = null;
  element = create(
    "div",
    { class: "turning", hidden: "" },
    iconButton("rotate-right", say("picture.turnLeft"), () => this.#turn(-STEP, 0)),
    iconButton("rotate-left", say("picture.turnRight"), () => this.#turn(STEP, 0)),
  );

  /** @param {Picture} picture */
  constructor(picture) {
    this.#picture = picture;
    const { canvas } = picture;
    watchPresses(canvas, (event, point) => {
      if (this.element.hidden || canvas.matches(BUSY)) return;
      this.#held = point;
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (!this.#held || !event.isPrimary) return;
      const [from, to] = [this.#held, pointOf(event)];
      this.#held = to;
      this.#turn((to.x - from.x) * RADIANS_A_PIXEL, (to.y - from.y) * RADIANS_A_PIXEL);
    });
    canvas.addEventListener("lostpointercapture", () => (this.#held = null));
  }

  refresh() {
    const { view, canvas } = this.#picture;
    const canTurn = view instanceof PointsView && view.canTurn;
    this.element.hidden = !canTurn;
    canvas.classList.toggle("turnable", canTurn && !canvas.matches(BUSY));
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  #turn(right, down) {
    const { view } = this.#picture;
    if (view instanceof PointsView) view.turn(right, down);
    this.#picture.redraw();
  }
}
