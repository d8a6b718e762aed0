/** An indicator's colours: a row for each state of its source, or for each range. */

import { SWATCHES, toHex, toRgb } from "./colors.js";
import { create, iconButton, labelled, textButton } from "./dom.js";
import { say } from "./text.js";

const UNAVAILABLE = "unavailable";
const STEADY = "off";
const OFF = "#000000";
// A state that needs attention, and its opposite.
const PAIRS = [
  ["on", "off"],
  ["open", "closed"],
  ["unlocked", "locked"],
  ["not_home", "home"],
];

/**
 * Return a list of choices, with one more if its value is not among them.
 * @param {string} label
 * @param {Record<string, string>} choices
 * @param {string} value
 */
export function dropdown(label, choices, value) {
  const all = Object.entries(
    value in choices ? choices : { ...choices, [value]: value },
  );
  const options = all.map(([key, text]) => create("option", { value: key }, text));
  const select = create("select", { "aria-label": label }, ...options);
  select.value = value;
  return select;
}

export class IndicatorColors {
  /** The colours that the light can show. */
  offered = SWATCHES.colors;
  #list = create("ol", { class: "states" });
  #add = textButton(say("indicators.addRow"), () => {
    const row = this.#row({ when: "", color: this.#usual[0], effect: STEADY });
    this.#list.lastElementChild?.before(row);
    row.querySelector("input")?.focus();
  });
  element = create("div", { class: "panel", hidden: "" }, this.#list, this.#add);
  /** @type {WeakMap<Element, () => IndicatorColor>} */
  #readers = new WeakMap();
  #isNumber = false;

  /** The first colours of a state that needs attention, and of one that does not. */
  get #usual() {
    return "#ff0000" in this.offered ? ["#ff0000", "#00ff00"] : ["#ffffff", OFF];
  }

  /** Each row's state or number, and its colour. */
  get rows() {
    return [...this.#list.children].flatMap((row) => this.#readers.get(row)?.() ?? []);
  }

  /**
   * @param {PossibleStates} possible
   * @param {IndicatorColor[]} earlier Those of them that suit the source are kept.
   * @param {(state: string) => string} wordFor
   * @param {boolean} isSame Whether `earlier` are this source's own, and so all suit it.
   */
  show({ states, complete, number }, earlier, wordFor, isSame) {
    const plain = (/** @type {string} */ when, /** @type {string | null} */ color) => ({
      when,
      color,
      effect: STEADY,
    });
    const suits = (/** @type {IndicatorColor} */ { when }) =>
      isSame || (typeof when === "number" ? number : states.includes(when));
    let kept = earlier.filter((one) => one.when !== UNAVAILABLE && suits(one));
    const [alarming, calm] = this.#usual;
    if (!kept.length && !isSame) {
      if (!complete) kept = [plain(number ? "0" : "", number ? calm : alarming)];
      else {
        const pair = PAIRS.find((both) => both.every((one) => states.includes(one)));
        kept = pair
          ? [plain(pair[0], alarming), plain(pair[1], calm)]
          : [plain(states[0], alarming)];
      }
    }
    const listed = complete ? [...states, ...kept.map((one) => String(one.when))] : [];
    this.#isNumber = number;
    this.#list.replaceChildren(
      ...(complete ? [] : kept).map((one) => this.#row(one)),
      ...[...new Set([...listed, UNAVAILABLE])].map((state) => {
        const from = state === UNAVAILABLE ? earlier : kept;
        const one = from.find(({ when }) => String(when) === state);
        return this.#row(one ?? plain(state, null), wordFor(state), Boolean(one));
      }),
    );
    this.#add.hidden = complete;
    this.element.hidden = false;
  }

  /**
   * @param {IndicatorColor} shown
   * @param {string} [word] Without one, the state or number is typed.
   * @param {boolean} isGiven
   */
  #row({ when, color, effect }, word, isGiven = true) {
    const caption =
      word ?? (this.#isNumber ? say("indicators.from") : say("indicators.state"));
    const typed = create("input", { required: "", value: when, autocomplete: "off" });
    // A row that is left out of the call is transparent, or else shows the warning.
    /** @type {Record<string, string>} */
    const leftOut =
      when === UNAVAILABLE && word ? { "": say("indicators.warning") } : {};
    const named = Object.entries(this.offered).map(([one, key]) => [one, say(key)]);
    const hue = dropdown(
      say("indicators.colorOf", { state: caption }),
      {
        ...leftOut,
        transparent: say("indicators.transparent"),
        ...Object.fromEntries(named),
        [OFF]: say("indicators.off"),
      },
      color ?? ("" in leftOut && !isGiven ? "" : "transparent"),
    );
    if (!color && effect !== STEADY)
      hue.add(new Option(say("palettes.ownColors"), "own", true, true));
    // The others are effects, whose names are the same in every language.
    const effects = {
      [STEADY]: say("indicators.steady"),
      Blink: "Blink",
      Breathe: "Breathe",
    };
    const moves = dropdown(
      say("indicators.effectOf", { state: caption }),
      effects,
      effect,
    );
    const picker = create("input", {
      type: "color",
      "aria-label": say("color.custom"),
    });
    const swatch = create("label", { class: "swatch" }, picker);
    const refresh = () => {
      const isColor = /^[#\d]/.test(hue.value);
      picker.value = isColor ? toHex(toRgb(hue.value)) : "#ffffff";
      swatch.style.background = isColor ? picker.value : "";
      moves.hidden = ["", "transparent", OFF].includes(hue.value);
      if (moves.hidden) moves.value = STEADY;
    };
    hue.addEventListener("change", refresh);
    picker.addEventListener("change", () => {
      const { value } = picker;
      if (![...hue.options].some((one) => one.value === value))
        hue.add(new Option(value));
      hue.value = value;
      refresh();
    });
    refresh();
    const remove = iconButton("close", say("indicators.removeRow"), () => {
      row.remove();
      this.#add.focus();
    });
    const field = labelled(caption, typed);
    const row = create(
      "li",
      {},
      word ? create("span", { class: "label", title: word }, word) : field,
      ...(word ? [] : [remove]),
      create("div", { class: "tools" }, swatch, hue, moves),
    );
    this.#readers.set(row, () => ({
      when: word ? when : typed.value.trim(),
      color: hue.value === "own" ? null : hue.value,
      effect: moves.value,
      // It is there only to be chosen.
      isUnset:
        !hue.value || Boolean(word && !("" in leftOut) && hue.value === "transparent"),
    }));
    return row;
  }
}
