/** Draws a frame: LEDs with a glow, or a band of light where they would run together. */

import { INSET } from "./viewport.js";

/** @import { Viewport } from "./viewport.js" */

export const HEIGHT = 64;
const MIDDLE = HEIGHT / 2;
const SMALLEST_DOT_PITCH = 4.5;
const LARGEST_DOT = 24;
const BAND_HEIGHT = 10;
const GLOW_SPACING = 10;
// An unlit LED. Light is blended over it, so that a dim one is never darker.
const UNLIT = "#26272b";

/**
 * Return the mean colour of some cells, as CSS channels.
 * @param {Uint8Array} cells
 * @param {number} start
 * @param {number} stop
 */
function channels(cells, start, stop = start + 1) {
  const sums = [0, 0, 0];
  for (let at = 3 * start; at < 3 * stop; at++) sums[at % 3] += cells[at];
  return sums.map((sum) => Math.round(sum / (stop - start))).join(" ");
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Uint8Array} cells
 * @param {Viewport} view
 */
function drawGlow(context, cells, view) {
  const group = Math.ceil(GLOW_SPACING / view.pitch);
  const last = view.first + view.shown;
  for (let start = view.first; start < last; start += group) {
    const stop = Math.min(start + group, last);
    const color = channels(cells, start, stop);
    const x = view.leftOfCell((start + stop) / 2);
    // Close glows add up, so each is weaker.
    const strength = Math.min(((stop - start) * view.pitch) / 52, 0.8);
    const glow = context.createRadialGradient(x, MIDDLE, 0, x, MIDDLE, MIDDLE);
    for (const distance of [0, 0.25, 0.5, 0.75, 1]) {
      glow.addColorStop(
        distance,
        `rgb(${color} / ${strength * (1 - distance) ** 1.7})`,
      );
    }
    context.fillStyle = glow;
    context.fillRect(x - MIDDLE, 0, HEIGHT, HEIGHT);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Uint8Array} cells
 * @param {Viewport} view
 */
function drawDots(context, cells, view) {
  const radius = Math.min(0.76 * view.pitch, LARGEST_DOT) / 2;
  for (let cell = view.first; cell < view.first + view.shown; cell++) {
    context.beginPath();
    context.arc(view.leftOfCell(cell + 0.5), MIDDLE, radius, 0, 2 * Math.PI);
    context.globalCompositeOperation = "source-over";
    context.fillStyle = UNLIT;
    context.fill();
    context.globalCompositeOperation = "lighten";
    context.fillStyle = `rgb(${channels(cells, cell)})`;
    context.fill();
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Uint8Array} cells
 * @param {Viewport} view
 * @param {number} scale Device pixels to a CSS pixel.
 */
function drawBand(context, cells, view, scale) {
  const top = MIDDLE - BAND_HEIGHT / 2;
  const snap = (/** @type {number} */ x) => Math.round(x * scale) / scale;
  context.save();
  context.beginPath();
  context.roundRect(INSET, top, view.width - 2 * INSET, BAND_HEIGHT, 3);
  context.clip();
  context.globalCompositeOperation = "source-over";
  context.fillStyle = UNLIT;
  context.fill();
  // Cells that share a device pixel show the brightest, so none is lost.
  context.globalCompositeOperation = "lighten";
  for (let cell = view.first; cell < view.first + view.shown; cell++) {
    const left = snap(view.leftOfCell(cell));
    const width = Math.max(snap(view.leftOfCell(cell + 1)) - left, 1 / scale);
    context.fillStyle = `rgb(${channels(cells, cell)})`;
    context.fillRect(left, top, width, BAND_HEIGHT);
  }
  context.restore();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Segment[]} segments
 * @param {Viewport} view
 */
function drawBoundaries(context, segments, view) {
  const edges = new Set(segments.flatMap(({ start, count }) => [start, start + count]));
  context.fillStyle = "rgb(255 255 255 / 0.55)";
  for (const pixel of edges) {
    if (pixel === 0 || pixel === view.pixels) continue;
    const x = Math.round(view.leftOfPixel(pixel)) - 0.5;
    // Above and below the pixels, which on a long strip are thinner than the line.
    context.fillRect(x, 8, 1, MIDDLE - 16);
    context.fillRect(x, MIDDLE + 8, 1, MIDDLE - 16);
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Frame | null} frame
 * @param {Viewport} view
 * @param {number | null} cursor The cell to ring.
 */
export function draw(canvas, frame, view, cursor) {
  const scale = window.devicePixelRatio;
  const [width, height] = [Math.round(view.width * scale), Math.round(HEIGHT * scale)];
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
  }
  const context = canvas.getContext("2d");
  if (!context) return;
  context.setTransform(scale, 0, 0, scale, 0, 0);
  context.globalCompositeOperation = "source-over";
  // Dark in either theme: nothing can glow on white.
  context.fillStyle = "#0c0d10";
  context.fillRect(0, 0, width, height);
  if (!frame || view.pitch <= 0) return;

  context.globalCompositeOperation = "screen";
  drawGlow(context, frame.cells, view);
  if (view.pitch >= SMALLEST_DOT_PITCH) drawDots(context, frame.cells, view);
  else drawBand(context, frame.cells, view, scale);

  context.globalCompositeOperation = "source-over";
  drawBoundaries(context, frame.segments, view);
  if (cursor === null) return;
  const size = Math.min(Math.max(view.pitch + 2, 6), LARGEST_DOT + 8);
  context.beginPath();
  context.roundRect(view.leftOfCell(cursor + 0.5) - size / 2, MIDDLE - 16, size, 32, 8);
  context.strokeStyle = "#fff";
  context.lineWidth = 1.5;
  context.stroke();
}
