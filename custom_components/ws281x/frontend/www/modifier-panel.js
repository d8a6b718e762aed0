/** Reverses, mirrors and groups what a light shows, and gives it a background. */

import { toHex, toRgb } from "./colors.js";
import { create, labelled, menuButton } from "./dom.js";
import { enable } from "./focus.js";
import { say } from "./text.js";

/** @import { Drawers } from "./drawers.js" */

const checkbox = () => create("input", { type: "checkbox" });
const numberFrom = (/** @type {number} */ min) =>
  create("input", { type: "number", min, inputmode: "numeric" });
/** @type {(input: HTMLElement, label: string) => HTMLElement} */
const check = (input, label) => create("label", { class: "check" }, input, label);

export class ModifierPanel {
  #value = create("span", { class: "value" });
  #reverse = checkbox();
  #mirror = checkbox();
  #pixel = numberFrom(2);
  #group = numberFrom(1);
  #spacing = numberFrom(0);
  #hasBackground = checkbox();
  #background = create("input", {
    type: "color",
    value: "#000060",
    "aria-label": say("modifiers.backgroundColor"),
  });
  #swatch = create("label", { class: "swatch" }, this.#background);
  /** The field that holds what has been typed but not sent. @type {EventTarget | null} */
  #typing = null;
  #close;
  button = menuButton("flip-horizontal", say("modifiers.title"), this.#value);
  element = create("div", { class: "sheet panel" });

  /**
   * @param {Perform} perform
   * @param {Drawers} drawers
   * @param {() => Promise<void>} refresh
   */
  constructor(perform, drawers, refresh) {
    /** @type {[HTMLInputElement, () => object][]} */
    const changes = [
      [this.#reverse, () => ({ reverse: this.#reverse.checked })],
      [this.#mirror, () => ({ mirror: this.#mirror.checked })],
      [this.#pixel, () => ({ mirror: this.#pixel.value || true })],
      [this.#group, () => ({ group: this.#group.value || 1 })],
      [this.#spacing, () => ({ spacing: this.#spacing.value || 0 })],
      [this.#background, () => ({ background: this.#background.value })],
      [
        this.#hasBackground,
        () => ({ background: this.#hasBackground.checked && this.#background.value }),
      ],
    ];
    for (const [input, data] of changes) {
      input.addEventListener("input", () => (this.#typing = input));
      input.addEventListener("blur", () => (this.#typing = null));
      input.addEventListener("change", async () => {
        await perform("ws281x.set_effect", data());
        if (this.#typing === input) this.#typing = null;
        // A value that was refused goes back to the one in force.
        await refresh();
      });
    }
    this.#pixel.placeholder = say("modifiers.middle");
    const rows = [
      create(
        "div",
        { class: "pair" },
        check(this.#reverse, say("form.reverse")),
        check(this.#mirror, say("modifiers.mirror")),
      ),
      create(
        "div",
        { class: "fields" },
        labelled(say("modifiers.group"), this.#group),
        labelled(say("modifiers.spacing"), this.#spacing),
        labelled(say("modifiers.mirrorAt"), this.#pixel),
      ),
      create(
        "div",
        { class: "tools" },
        check(this.#hasBackground, say("modifiers.background")),
        create("div", { class: "stops" }, this.#swatch),
      ),
    ];
    this.#close = drawers.add(this.button, this.element, (open) =>
      this.element.replaceChildren(...(open ? rows : [])),
    );
    this.show(null, 0);
  }

  /**
   * @param {Modifiers | null} modifiers Null while no effect or pattern shows.
   * @param {number} length
   */
  show(modifiers, length) {
    enable(this.button, modifiers);
    this.button.title = modifiers ? "" : say("effects.unused");
    this.#value.textContent =
      (modifiers && summary(modifiers)) || say("modifiers.none");
    if (!modifiers) return this.#close();
    const { reverse, mirror, group, spacing, background } = modifiers;
    /** @type {(input: HTMLInputElement, value: string | number) => void} */
    const fill = (input, value) => {
      if (input !== this.#typing) input.value = String(value);
    };
    this.#reverse.checked = reverse;
    this.#mirror.checked = Boolean(mirror);
    this.#hasBackground.checked = Boolean(background);
    this.#pixel.max = String(length - 1);
    fill(this.#pixel, typeof mirror === "number" ? mirror : "");
    fill(this.#group, group);
    fill(this.#spacing, spacing);
    if (background) fill(this.#background, toHex(toRgb(background)));
    this.#swatch.style.background = this.#background.value;
  }
}

/** @param {Modifiers} modifiers */
function summary({ reverse, mirror, group, spacing, background }) {
  return [
    reverse && say("form.reverse"),
    mirror && say("modifiers.mirror"),
    group > 1 && say("modifiers.groupOf", { number: group }),
    spacing && say("modifiers.spacingOf", { number: spacing }),
    background && say("modifiers.background"),
  ]
    .filter(Boolean)
    .join(", ");
}
