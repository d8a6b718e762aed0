/** A line of pixels on the canvas. A ring's view and a matrix's have the same members. */

import { HEIGHT, MIDDLE, drawLine } from "./line-drawing.js";
import { describeRun } from "./places.js";
import { Viewport, clamp } from "./viewport.js";

/** @type {Record<string, number | undefined>} */
export const STEPS = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

export class LineView {
  /** @type {Shape} */
  shape = "line";
  /** Its height in pixels of the strip. */
  rows = 1;

  /**
   * @param {number} pixels
   * @param {number} cells
   */
  constructor(pixels, cells) {
    this.pixels = this.columns = pixels;
    this.cells = cells;
    this.along = new Viewport(pixels, cells);
    /** What can be scrolled. */
    this.axes = [this.along];
  }

  get width() {
    return this.along.width;
  }

  set width(width) {
    this.along.width = width;
  }

  get height() {
    return HEIGHT;
  }

  get canZoomIn() {
    return this.along.canZoomIn;
  }

  get canZoomOut() {
    return this.along.canZoomOut;
  }

  /**
   * @param {number} factor
   * @param {number} cell It stays where it is.
   */
  zoom(factor, cell) {
    this.along.zoom(factor, cell);
  }

  /** @param {number} cell */
  reveal(cell) {
    this.along.reveal(cell);
  }

  /** @param {number} cell */
  nearestInView(cell) {
    const { first, shown } = this.along;
    return clamp(cell, first, first + shown - 1);
  }

  /** @param {Point} point */
  cellAt(point) {
    return this.along.cellAt(point.x);
  }

  /**
   * Return the column and row of the pixel at a point on the canvas.
   * @param {Point} point
   */
  pixelAt(point) {
    const cell = this.cellAt(point);
    const { start, stop } = this.along.pixelsOf(cell);
    return { x: cell === this.cells - 1 ? stop - 1 : start, y: 0 };
  }

  /**
   * Return where on the canvas a pixel's corner is; fractions lie within the pixel.
   * @param {Point} pixel
   */
  placeOf({ x }) {
    return { x: this.along.leftOfPixel(x), y: MIDDLE };
  }

  /**
   * Return the cell that a key leads to, if it is one that moves.
   * @param {number} cell
   * @param {string} key
   */
  step(cell, key) {
    const step = STEPS[key];
    return step && clamp(cell + step, 0, this.cells - 1);
  }

  /**
   * Return the pixels of a stroke from one cell to another.
   * @param {number} from
   * @param {number} to
   */
  runsOf(from, to) {
    return [this.along.pixelsOf(from, to)];
  }

  /** @param {number} cell */
  describe(cell) {
    return describeRun(this.along.pixelsOf(cell));
  }

  /** Return what is in view. */
  describeView() {
    const { first, shown } = this.along;
    return describeRun(this.along.pixelsOf(first, first + shown - 1));
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Frame} frame
   * @param {Marks} marks
   */
  draw(context, frame, marks) {
    drawLine(context, frame, this.along, marks);
  }
}
