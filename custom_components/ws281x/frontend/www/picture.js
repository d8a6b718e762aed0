/** The live picture of the strip, with its segments' names beneath. */

import { changeDetector, create, fire } from "./dom.js";
import { cleared, keyColor } from "./drawing.js";
import { LineView } from "./line-view.js";
import { MatrixView } from "./matrix-view.js";
import { describeSpan } from "./places.js";
import { PointsView } from "./points-view.js";
import { RingView } from "./ring-view.js";
import { Turning } from "./turning.js";
import { INSET, clamp } from "./viewport.js";

/** @param {Frame} frame */
function viewOf({ shape, count, cells, points, width = 1, columns = 1 }) {
  if (points) return new PointsView(count, points);
  if (shape === "matrix")
    return new MatrixView(count, cells.length / 3, width, columns);
  return new (shape === "ring" ? RingView : LineView)(count, cells.length / 3);
}

export class Picture {
  canvas = create("canvas", { role: "img" });
  #labels = create("div", { class: "segments", hidden: "" });
  #turning = new Turning(this);
  element = create(
    "div",
    { class: "picture" },
    this.canvas,
    this.#turning.element,
    this.#labels,
  );

  /** @type {LineView | MatrixView} */
  view = new LineView(1, 1);
  /** The cell that the brush is on. @type {number | null} */
  cursor = null;
  /** The segment that is being edited. @type {Box | null} */
  box = null;
  /** Called after the strip's shape or the picture's width has changed. @type {(() => void)[]} */
  onResize = [];
  /** Called when the strip has started, perhaps with other segments. */
  onSegments = () => {};
  /** Takes a press on a segment's name, in place of its dialog. @type {((entityId: string) => void) | null} */
  onLabel = null;

  /** @type {Frame | null} */
  #frame = null;
  /** @type {Segment[]} */
  #segments = [];
  /** @type {(entityId: string | null) => string} */
  #nameOf = () => "";
  #shapeChanged = changeDetector();
  #labelsChanged = changeDetector();
  #drawRequested = false;

  constructor() {
    new ResizeObserver(([{ contentRect }]) => {
      this.view.width = contentRect.width;
      // Not at once: what follows may change the layout that is being observed.
      requestAnimationFrame(() => this.#resized());
      this.redraw();
    }).observe(this.canvas);
  }

  /** @param {Frame | null} frame */
  show(frame) {
    this.#frame = frame;
    if (
      frame &&
      this.#shapeChanged(frame.count, frame.shape, frame.width, frame.points)
    ) {
      this.view = Object.assign(viewOf(frame), { width: this.view.width });
      this.#resized();
    }
    // The labels stay through a reload, so that the card keeps its height.
    if (frame && frame.segments !== this.#segments) {
      this.#segments = frame.segments;
      this.onSegments();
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
      const { canvas, view } = this;
      if (view.width <= 2 * INSET) return;
      canvas.classList.toggle("line", view.shape === "line");
      this.#turning.refresh();
      canvas.style.height = `${view.height}px`;
      const context = cleared(canvas, view.width, view.height);
      if (context && this.#frame) view.draw(context, this.#frame, this);
      this.#placeLabels();
    });
  }

  #resized() {
    for (const listener of this.onResize) listener();
  }

  #placeLabels() {
    const { view } = this;
    const segments = this.#segments;
    const names = segments.map((segment) => this.#nameOf(segment.entity_id));
    const { first, shown } = view.axes[0];
    if (!this.#labelsChanged(segments, view, view.width, first, shown, ...names))
      return;

    const place = (/** @type {number} */ x) =>
      clamp(view.placeOf({ x, y: 0 }).x, INSET, view.width - INSET);
    const labels = segments.flatMap((segment, at) => {
      const { entity_id: entityId, start, count } = segment;
      if (!entityId || !names[at]) return [];
      const title = `${names[at]}: ${describeSpan(segment, view)}`;
      const label = create("button", { type: "button", title }, names[at]);
      label.addEventListener("click", () =>
        this.onLabel
          ? this.onLabel(entityId)
          : fire(label, "hass-more-info", { entityId }),
      );
      if (view.shape !== "line") {
        label.style.setProperty("--key", keyColor(at));
        return [label];
      }
      const [left, right] = [place(start), place(start + count)];
      Object.assign(label.style, { left: `${left}px`, width: `${right - left}px` });
      return right > left ? [label] : [];
    });
    this.#labels.classList.toggle("legend", view.shape !== "line");
    this.#labels.replaceChildren(...labels);
    this.#labels.hidden = !names.some(Boolean);
  }
}
