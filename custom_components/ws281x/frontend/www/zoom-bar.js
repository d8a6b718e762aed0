/** Says where the pointer is, and zooms and scrolls the picture where pixels are small. */

import { create, icon, iconButton } from "./dom.js";
import { enable } from "./focus.js";
import { say } from "./text.js";

/** @import { Picture } from "./picture.js" */

const PANEL_SCROLLS = /** @type {const} */ ([
  "picture.scrollAcross",
  "picture.scrollDown",
]);

export class ZoomBar {
  #picture;
  #resting;
  #hint = create("span", { class: "hint" });
  #scrolls = [0, 1].map(() => create("input", { type: "range", class: "scroll" }));
  #rows = ["arrow-left-right", "arrow-up-down"].map((name, at) =>
    create("div", { class: "scrolling" }, icon(name), this.#scrolls[at]),
  );
  #zoomOut;
  #zoomIn;

  /**
   * @param {Picture} picture
   * @param {(shape: Shape) => string} resting What it says while nothing is pointed at.
   * @param {() => number} focus The cell that stays in place.
   * @param {Node[]} tools
   */
  constructor(picture, resting, focus, ...tools) {
    this.#picture = picture;
    this.#resting = resting;
    const change = (/** @type {() => void} */ job) => () => {
      job();
      picture.redraw();
      this.refresh();
    };
    this.#zoomOut = iconButton(
      "magnify-minus-outline",
      say("picture.zoomOut"),
      change(() => picture.view.zoom(1 / 2, focus())),
    );
    this.#zoomIn = iconButton(
      "magnify-plus-outline",
      say("picture.zoomIn"),
      change(() => picture.view.zoom(2, focus())),
    );
    this.#scrolls.forEach((scroll, at) =>
      scroll.addEventListener(
        "input",
        change(() => picture.view.axes[at].scrollTo(scroll.valueAsNumber)),
      ),
    );
    picture.onResize.push(() => this.refresh());
    this.elements = [
      ...this.#rows,
      create(
        "div",
        { class: "tools" },
        this.#hint,
        this.#zoomOut,
        this.#zoomIn,
        ...tools,
      ),
    ];
  }

  refresh() {
    const { view, cursor } = this.#picture;
    const resting = view.canZoomOut ? view.describeView() : this.#resting(view.shape);
    this.#hint.textContent = cursor === null ? resting : view.describe(cursor);
    this.#zoomIn.hidden = this.#zoomOut.hidden = !view.canZoomIn && !view.canZoomOut;
    enable(this.#zoomIn, view.canZoomIn);
    enable(this.#zoomOut, view.canZoomOut);
    this.#scrolls.forEach((scroll, at) => {
      const axis = view.axes[at];
      this.#rows[at].hidden = !axis?.canZoomOut;
      if (!axis?.canZoomOut) return;
      scroll.max = String(axis.cells - axis.shown);
      scroll.valueAsNumber = axis.first;
      scroll.style.setProperty("--thumb", `${(100 * axis.shown) / axis.cells}%`);
      scroll.setAttribute(
        "aria-label",
        say(view.shape === "matrix" ? PANEL_SCROLLS[at] : "picture.scroll"),
      );
      scroll.setAttribute("aria-valuetext", view.describeView());
    });
  }
}
