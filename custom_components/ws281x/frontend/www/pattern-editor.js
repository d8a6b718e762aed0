/** Makes a pattern: typed, or tapped out a pixel at a time. */

import { toHex, toRgb } from "./colors.js";
import { create, icon, iconButton, menuButton } from "./dom.js";
import { say } from "./text.js";

/** @import { Drawers } from "./drawers.js" */

const OFF = "#000000";
// By the names that the action reads.
const COLORS = /** @type {const} */ ([
  ["red", "#ff0000"],
  ["orange", "#ffa500"],
  ["yellow", "#ffff00"],
  ["lime", "#00ff00"],
  ["blue", "#0000ff"],
  ["magenta", "#ff00ff"],
  ["white", "#ffffff"],
  ["warm white", "2700K"],
  ["off", OFF],
]);
const MOST_PIXELS = 60;
const FEWEST_PIXELS = 20;

/**
 * Return the first pixels of a pattern, as a background image.
 * @param {Band[]} bands
 * @param {number} count
 */
function imageOf(bands, count) {
  const repeat = bands.flatMap(({ count: pixels, color }) =>
    Array(Math.min(pixels, count)).fill(toHex(toRgb(color))),
  );
  const stops = Array.from(
    { length: count },
    (_, at) => `${repeat[at % repeat.length]} 0 ${(100 * (at + 1)) / count}%`,
  );
  return repeat.length ? `linear-gradient(90deg, ${stops})` : "";
}

const lengthOf = (/** @type {Band[]} */ bands) =>
  bands.reduce((sum, band) => sum + band.count, 0);

export class PatternEditor {
  #value = create("span", { class: "value" });
  #preview = create("span", { class: "gradient leds" });
  #text = create("input", {
    type: "text",
    required: "",
    autocomplete: "off",
    autocapitalize: "none",
    placeholder: say("pattern.example"),
    "aria-label": say("pattern.title"),
  });
  #moving = create("input", { type: "checkbox" });
  /** @type {ShownPattern} */
  #shown = { length: 0, modifiers: null, pattern: null };
  #ask;
  button = menuButton("dots-horizontal", say("pattern.title"), this.#value);
  element = create("form", { class: "sheet panel pattern" });

  /**
   * @param {Perform} perform
   * @param {Ask} ask
   * @param {Drawers} drawers
   */
  constructor(perform, ask, drawers) {
    this.#ask = ask;
    const rows = [
      this.#preview,
      create(
        "div",
        { class: "tools" },
        this.#text,
        iconButton("backspace-outline", say("pattern.remove"), () => this.#add(null)),
      ),
      create("div", { class: "swatches" }, ...this.#swatches()),
      create(
        "div",
        { class: "actions" },
        create("label", { class: "check" }, this.#moving, say("pattern.moving")),
        create("button", { class: "primary" }, say("pattern.show")),
      ),
    ];
    this.#text.addEventListener("input", () => this.#drawPreview());
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      void perform("ws281x.show_pattern", {
        // A pattern that is being changed stays mirrored or grouped.
        ...(this.#shown.pattern?.shows ? this.#shown.modifiers : {}),
        pattern: this.#typed,
        moving: this.#moving.checked,
      });
    });
    drawers.add(this.button, this.element, (open) => {
      this.element.replaceChildren(...(open ? rows : []));
      if (!open) return;
      this.#text.value = this.#shown.pattern?.text ?? "";
      this.#moving.checked = this.#shown.pattern?.moving ?? false;
      void this.#drawPreview();
    });
    this.show(this.#shown);
  }

  /** @param {ShownPattern} shown */
  show(shown) {
    this.#shown = shown;
    this.#value.textContent = shown.pattern?.shows
      ? shown.pattern.text
      : say("pattern.none");
  }

  /** The text without a last comma, which the action takes for a text cut short. */
  get #typed() {
    return this.#text.value.replace(/[\s,;]+$/, "");
  }

  #swatches() {
    const named = COLORS.map(([name, color]) => {
      const label = say(`pattern.add.${name}`);
      const swatch = create(
        "button",
        { type: "button", class: "swatch", title: label, "aria-label": label },
        ...(color === OFF ? [icon("led-off")] : []),
      );
      if (color !== OFF) swatch.style.background = toHex(toRgb(color));
      swatch.addEventListener("click", () => this.#add(name));
      return swatch;
    });
    const picker = create("input", {
      type: "color",
      "aria-label": say("pattern.addCustom"),
    });
    picker.addEventListener("change", () => this.#add(picker.value));
    const custom = create("label", { class: "swatch custom" }, picker, icon("plus"));
    return [...named, custom];
  }

  /** @param {string | null} color Of one more pixel, or null to take the last away. */
  #add(color) {
    const text = this.#typed;
    // The last band, or nothing. A comma in brackets does not begin one.
    const [last] = text.match(/(?:[([][^)\]]*[)\]]|[^,;])*$/) ?? [""];
    const before = text.slice(0, text.length - last.length).replace(/[,;]$/, "");
    const [, count = "1", name = last] = last.match(/^\s*(\d+) (.+)$/) ?? [];
    const pixels = Number(count) + (color ? 1 : -1);
    const bands =
      color && color !== name.trim()
        ? [text, `1 ${color}`]
        : [before, pixels > 0 && `${pixels} ${name.trim()}`];
    this.#text.value = bands.filter(Boolean).join(", ");
    this.#text.scrollLeft = this.#text.scrollWidth;
    void this.#drawPreview();
  }

  /** The server reads the text, so the preview is what the action would show. */
  async #drawPreview() {
    const fields = { entity_id: undefined, text: this.#typed };
    /** @type {{bands: Band[]} | undefined} */
    const read = await this.#ask("read_pattern", fields, { quiet: true });
    if (fields.text !== this.#typed) return;
    const bands = read?.bands ?? [];
    const count = Math.min(Math.max(2 * lengthOf(bands), FEWEST_PIXELS), MOST_PIXELS);
    this.#preview.style.backgroundImage = imageOf(bands, count);
    this.#preview.style.setProperty("--pixels", String(count));
  }
}
