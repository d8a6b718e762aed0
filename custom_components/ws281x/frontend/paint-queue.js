/** Turns strokes into `set_pixels` calls, one at a time however fast the hand moves. */

export class PaintQueue {
  /** @type {Map<number, Rgb>} */
  #waiting = new Map();
  /** @type {Promise<boolean> | null} */
  #sending = null;
  #perform;
  /** A matrix's width, or 0. */
  width = 0;

  /** @param {Perform} perform */
  constructor(perform) {
    this.#perform = perform;
  }

  /**
   * @param {Run} run
   * @param {Rgb} color
   */
  paint({ start, stop }, color) {
    for (let pixel = start; pixel < stop; pixel++) this.#waiting.set(pixel, color);
    if (this.#waiting.size) this.#sending ??= this.#send();
  }

  /** Return whether the strokes under way arrived, once they have. */
  async settled() {
    return (await this.#sending) ?? true;
  }

  async #send() {
    let arrived = true;
    while (arrived && this.#waiting.size) {
      arrived = await this.#perform("ws281x.set_pixels", {
        ...(this.width ? this.#takeRectangle() : this.#takeRun()),
        transition: 0,
      });
    }
    // After a failure the rest would fail too, each with its own message.
    this.#waiting.clear();
    this.#sending = null;
    return arrived;
  }

  /** Remove and return the neighbouring pixels around the one that has waited longest. */
  #takeRun() {
    let [start] = this.#waiting.keys();
    while (this.#waiting.has(start - 1)) start--;
    const colors = [];
    for (let pixel = start; this.#waiting.has(pixel); pixel++) {
      colors.push(this.#waiting.get(pixel));
      this.#waiting.delete(pixel);
    }
    return { start, colors };
  }

  /** Remove and return a rectangle whose top row has the pixel that has waited longest. */
  #takeRectangle() {
    const { width } = this;
    const waiting = this.#waiting;
    let [start] = waiting.keys();
    while (start % width && waiting.has(start - 1)) start--;
    let row = [start];
    for (let next = start + 1; next % width && waiting.has(next); next++)
      row.push(next);
    const colors = [];
    while (row.every((pixel) => waiting.has(pixel))) {
      colors.push(row.map((pixel) => waiting.get(pixel)));
      for (const pixel of row) waiting.delete(pixel);
      row = row.map((pixel) => pixel + width);
    }
    return { x: start % width, y: Math.floor(start / width), colors };
  }
}
