/** A segment's name, pixels and direction, as fields. */

import { create } from "./dom.js";
import { NameForm } from "./name-form.js";
import { say } from "./text.js";

/** @import { Area } from "./boxes.js" */

const SIDES = /** @type {const} */ (["x", "y", "width", "height"]);

export class SegmentForm extends NameForm {
  #fields;

  /**
   * @param {Omit<ConstructorParameters<typeof NameForm>[0], "label" | "action">} handlers
   * @param {(box: Box) => void} onTyped
   */
  constructor(handlers, onTyped) {
    const fields = SIDES.map((side) => {
      const input = create("input", {
        type: "number",
        required: "",
        inputmode: "numeric",
      });
      const caption = create("small");
      return {
        side,
        input,
        caption,
        label: create("label", { class: "field" }, caption, input),
      };
    });
    const reverse = create("input", { type: "checkbox" });
    super(
      { label: say("segments.name"), action: say("form.save"), ...handlers },
      create("div", { class: "fields" }, ...fields.map((one) => one.label)),
      create("label", { class: "check" }, reverse, say("form.reverse")),
    );
    this.reverse = reverse;
    this.#fields = fields;
    for (const { input } of fields) {
      input.addEventListener("input", () => {
        if (fields.some((one) => !one.input.validity.valid)) return;
        const [x, y, width, height] = fields.map((one) => one.input.valueAsNumber);
        onTyped({ x, y, width, height });
      });
    }
  }

  /**
   * @param {Box} box
   * @param {Area} area
   */
  show(box, { shape, columns, rows }) {
    const captions =
      shape === "matrix"
        ? [
            say("segments.left"),
            say("segments.top"),
            say("segments.width"),
            say("segments.height"),
          ]
        : [say("segments.start"), "", say("segments.count"), ""];
    this.#fields.forEach(({ side, input, caption, label }, at) => {
      const lowest = at < 2 ? 0 : 1;
      caption.textContent = captions[at];
      label.hidden = !captions[at];
      input.min = String(lowest);
      input.max = String((at % 2 ? rows : columns) - 1 + lowest);
      input.valueAsNumber = box[side];
    });
  }
}
