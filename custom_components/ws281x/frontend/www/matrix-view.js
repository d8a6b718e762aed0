/** A matrix, as its panel. Cells and pixels are in rows from the top left. */

import { boxesOf } from "./boxes.js";
import {
  BACKGROUND,
  UNLIT,
  drawHandles,
  imageOf,
  keyColor,
  outline,
} from "./drawing.js";
import { HEIGHT } from "./line-drawing.js";
import { describeArea } from "./places.js";
import { INSET, TOUCHABLE, Viewport, clamp } from "./viewport.js";

const TALLEST = 256;
const LARGEST_PITCH = 28;
const SMALLEST_DOT_PITCH = 7;

/** @type {Record<string, [number, number] | undefined>} */
const STEPS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  PageUp: [0, -10],
  PageDown: [0, 10],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

export class MatrixView {
  /** @type {Shape} */
  shape = "matrix";
  width = 0;

  /**
   * @param {number} pixels
   * @param {number} cells
   * @param {number} columns Of pixels.
   * @param {number} cellColumns
   */
  constructor(pixels, cells, columns, cellColumns) {
    this.pixels = pixels;
    this.cells = cells;
    this.columns = columns;
    this.rows = pixels / columns;
    this.across = new Viewport(columns, cellColumns);
    this.down = new Viewport(this.rows, cells / cellColumns);
    this.axes = [this.across, this.down];
  }

  get height() {
    const pitch = Math.min((this.width - 2 * INSET) / this.across.shown, LARGEST_PITCH);
    const panel = Math.min(pitch * this.down.cells, TALLEST);
    return Math.max(Math.round(panel) + 2 * INSET, HEIGHT);
  }

  get pitch() {
    return Math.min(
      (this.width - 2 * INSET) / this.across.shown,
      (this.height - 2 * INSET) / this.down.shown,
    );
  }

  /** The top left of what is in view. */
  get #origin() {
    return {
      x: (this.width - this.pitch * this.across.shown) / 2,
      y: (this.height - this.pitch * this.down.shown) / 2,
    };
  }

  get canZoomIn() {
    return this.pitch < TOUCHABLE && this.axes.some((axis) => axis.shown > 1);
  }

  get canZoomOut() {
    return this.axes.some((axis) => axis.canZoomOut);
  }

  /** @param {number} cell */
  #split(cell) {
    return [cell % this.across.cells, Math.floor(cell / this.across.cells)];
  }

  /**
   * @param {number} factor
   * @param {number} cell It stays where it is.
   */
  zoom(factor, cell) {
    const pitch = Math.max(this.pitch * factor, Number.EPSILON);
    const room = [Math.max(this.width - 2 * INSET, 1), TALLEST];
    this.#split(cell).forEach((at, axis) =>
      this.axes[axis].fit(Math.round(room[axis] / pitch), at),
    );
  }

  /** @param {number} cell */
  reveal(cell) {
    this.#split(cell).forEach((at, axis) => this.axes[axis].reveal(at));
  }

  /**
   * @param {number} column
   * @param {number} row
   */
  #inView(column, row) {
    const [x, y] = [column, row].map((at, axis) => {
      const { first, shown } = this.axes[axis];
      return clamp(at, first, first + shown - 1);
    });
    return y * this.across.cells + x;
  }

  /** @param {number} cell */
  nearestInView(cell) {
    const [column, row] = this.#split(cell);
    return this.#inView(column, row);
  }

  /** @param {Point} point */
  cellAt({ x, y }) {
    const origin = this.#origin;
    return this.#inView(
      this.across.first + Math.floor((x - origin.x) / this.pitch),
      this.down.first + Math.floor((y - origin.y) / this.pitch),
    );
  }

  /** @param {Point} point */
  pixelAt(point) {
    const [x, y] = this.#split(this.cellAt(point)).map((at, axis) => {
      const { start, stop } = this.axes[axis].pixelsOf(at);
      return at === this.axes[axis].cells - 1 ? stop - 1 : start;
    });
    return { x, y };
  }

  /** @param {Point} pixel */
  placeOf({ x, y }) {
    const [left, top] = [x, y].map((at, axis) => {
      const { cells, pixels, first } = this.axes[axis];
      return ((at * cells) / pixels - first) * this.pitch;
    });
    return { x: this.#origin.x + left, y: this.#origin.y + top };
  }

  /**
   * @param {number} cell
   * @param {string} key
   */
  step(cell, key) {
    const step = STEPS[key];
    if (!step) return undefined;
    const [x, y] = this.#split(cell).map((at, axis) =>
      clamp(at + step[axis], 0, this.axes[axis].cells - 1),
    );
    return y * this.across.cells + x;
  }

  /**
   * Return the pixels of a straight stroke from one cell to another.
   * @param {number} from
   * @param {number} to
   */
  runsOf(from, to) {
    const [[x, y], [lastX, lastY]] = [this.#split(from), this.#split(to)];
    const steps = Math.max(Math.abs(lastX - x), Math.abs(lastY - y));
    const runs = [];
    for (let step = 0; step <= steps; step++) {
      const share = step / (steps || 1);
      const { start, stop } = this.across.pixelsOf(Math.round(x + share * (lastX - x)));
      const rows = this.down.pixelsOf(Math.round(y + share * (lastY - y)));
      for (let row = rows.start; row < rows.stop; row++) {
        runs.push({
          start: row * this.columns + start,
          stop: row * this.columns + stop,
        });
      }
    }
    return runs;
  }

  /** @param {number} cell */
  describe(cell) {
    const [column, row] = this.#split(cell);
    return describeArea(this.across.pixelsOf(column), this.down.pixelsOf(row));
  }

  describeView() {
    const [columns, rows] = this.axes.map((axis) =>
      axis.pixelsOf(axis.first, axis.first + axis.shown - 1),
    );
    return describeArea(columns, rows);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   * @param {Marks} marks
   */
  draw(context, frame, { cursor, box }) {
    this.#drawCells(context, frame);
    /** @type {(box: Box, inset: number) => Point[]} */
    const trace = ({ x, y, width, height }, inset) => {
      const [a, b] = [
        this.placeOf({ x, y }),
        this.placeOf({ x: x + width, y: y + height }),
      ];
      context.beginPath();
      context.roundRect(
        a.x + inset,
        a.y + inset,
        b.x - a.x - 2 * inset,
        b.y - a.y - 2 * inset,
        3,
      );
      return [a, b, { x: a.x, y: b.y }, { x: b.x, y: a.y }];
    };
    frame.segments.forEach((segment, index) => {
      for (const part of boxesOf(segment, this)) {
        trace(part, 0.75);
        outline(context, BACKGROUND, 3);
        outline(context, keyColor(index));
      }
    });
    if (cursor !== null) {
      const [across, down] = this.#split(cursor).map((at, axis) =>
        this.axes[axis].pixelsOf(at),
      );
      const [x, y] = [across.start, down.start];
      trace({ x, y, width: across.stop - x, height: down.stop - y }, -1);
      outline(context);
    }
    if (box) {
      const corners = trace(box, 0);
      outline(context);
      if (!box.isFixed) drawHandles(context, corners);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   */
  #drawCells(context, { cells, empty }) {
    const { across, down, pitch } = this;
    const { x: left, y: top } = this.#origin;
    const [width, height] = [across.shown * pitch, down.shown * pitch];
    const image = imageOf(cells, across.cells);
    const hasDots = pitch >= SMALLEST_DOT_PITCH;
    const [leds, gaps] = [new Path2D(), new Path2D()];
    if (!hasDots) leds.rect(left, top, width, height);
    for (let row = 0; row < down.shown; row++) {
      for (let column = 0; column < across.shown; column++) {
        const cell = (down.first + row) * across.cells + across.first + column;
        const [x, y] = [left + column * pitch, top + row * pitch];
        if (empty && empty[cell >> 3] & (128 >> (cell & 7)))
          gaps.rect(x, y, pitch, pitch);
        else if (hasDots)
          leds.roundRect(
            x + 0.1 * pitch,
            y + 0.1 * pitch,
            0.8 * pitch,
            0.8 * pitch,
            0.28 * pitch,
          );
      }
    }
    context.save();
    context.clip(leds);
    context.fillStyle = UNLIT;
    context.fillRect(left, top, width, height);
    context.imageSmoothingEnabled = false;
    context.globalCompositeOperation = "lighten";

    context.drawImage(
      image,
      across.first,
      down.first,
      across.shown,
      down.shown,
      left,
      top,
      width,
      height,
    );
    context.restore();
    context.fillStyle = BACKGROUND;
    context.fill(gaps);
  }
}
