/** Says which pixels are meant. */

import { say } from "./text.js";

/** @param {Run} run */
export const describeRun = ({ start, stop }) =>
  say(stop - start === 1 ? "picture.pixel" : "picture.pixels", {
    first: start,
    last: stop - 1,
  });

/** @type {(columns: Run, rows: Run) => string} */
export function describeArea(columns, rows) {
  const [left, right] = [columns.start, columns.stop - 1];
  const [top, bottom] = [rows.start, rows.stop - 1];
  return say(
    `picture.${left === right ? "column" : "columns"}${top === bottom ? "Row" : "Rows"}`,
    { left, right, top, bottom },
  );
}

/** @type {(span: Span, strip: {pixels: number, columns: number}) => string} */
export function describeSpan({ start, count, width }, { pixels, columns }) {
  if (!width) return describeRun({ start, stop: ((start + count - 1) % pixels) + 1 });
  const [x, y] = [start % columns, Math.floor(start / columns)];
  return describeArea(
    { start: x, stop: x + width },
    { start: y, stop: y + count / width },
  );
}
