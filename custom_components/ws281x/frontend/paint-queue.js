/** Turns strokes into `set_pixels` calls, one at a time however fast the hand moves. */

export class PaintQueue {
  /** @type {Map<number, Rgb>} */
  #waiting = new Map();
  /** @type {Promise<boolean> | null} */
  #sending = null;
  #perform;

  /** @param {Perform} perform */
  constructor(perform) {
    this.#perform = perform;
  }

  /**
   * @param {{start: number, stop: number}} run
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
        ...this.#takeRun(),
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
}
